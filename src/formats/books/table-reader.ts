import type { Cell } from '../../domain/books/columns.js';
import { KEYS, type Table, type TableName, type Tables } from '../../domain/books/tables.js';
import type { Law } from '../../domain/law/law.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { keyOf } from '../../domain/reading/words.js';
import { counted } from '../../domain/shown.js';
import { isFilled, letterOf } from '../grid.js';
import { Problems, quoted, safeToShow } from '../problems.js';
import { fieldsOf, type Field } from './fields.js';
import type { Header } from './header.js';
import type { Links } from './links.js';
import type { Placed } from './placing.js';
import { rowDoubtsOf, type RowDoubts } from './row-doubts.js';
import { isDecoration, keyOfTitle, loneCellOf, misshapen, plainlyDataIn, repeatsOf } from './row-shape.js';
import { RowValues } from './row-values.js';
import { TotalsRows } from './totals-rows.js';
import { compensationRules, type CompensationRules } from './usps-r.js';

export interface TableRead {
  readonly table: Table;
  /** Its columns that are not read. */
  readonly ignored: readonly string[];
  /** What a person should look at, though it could be read. */
  readonly doubts: readonly string[];
  /** The kinds of row that hold no data, in words. */
  readonly passedOver: readonly string[];
  /** The columns whose leading zeros were put back. */
  readonly restored: Set<string>;
}

type NoData = 'repeated header' | 'totals row' | 'title or footer row' | 'archived compensation' | 'deposit';

/** A table may lack its amounts, but that is seldom meant. */
const AMOUNTS: Partial<Record<TableName, string>> = { earnings: 'amount', withholdings: 'employee_amount' };

const NOTE = 'it holds only a note or a title. Delete it.';
const OTHER_HEADER =
  'it is a header again, with other columns or in another order. Give all the rows the same columns.';
const NO_RATE =
  'its unitAmount gives no daily rate. That takes a payUnit of Daily, or of Hourly with hoursInDay.';

/** Turns the rows of one sheet into a table. */
export class TableReader {
  readonly #rows: Record<string, Cell>[] = [];
  readonly #restored = new Set<string>();
  readonly #passedOver = new Map<NoData, number>();
  readonly #doubts = new Problems();
  readonly #titles = new Set<string>();
  readonly #rowOfKey = new Map<string, number>();
  readonly #key: readonly string[] | undefined;
  readonly #fields: Field[];
  readonly #values: RowValues;
  readonly #isHeader: ReturnType<typeof repeatsOf>;
  readonly #isPlainlyData: (cells: readonly string[]) => boolean;
  readonly #emptyUnnamed: Set<number>;
  readonly #totals: TotalsRows;
  readonly #compensation: CompensationRules | null;
  readonly #doubtsOf: RowDoubts | undefined;
  /** Whether a row can be read and still be no data. */
  readonly #takesAnyRow: boolean;
  /** The last row that was data. */
  #last: number;

  constructor(
    private readonly placed: Placed,
    private readonly header: Header,
    links: Links,
    last: Tables,
    private readonly problems: Problems,
    law: Law,
  ) {
    this.#key = KEYS[placed.table];
    this.#isHeader = repeatsOf(header);
    this.#emptyUnnamed = new Set(header.names.flatMap((_, at) => (isFilled(header.cells[at]) ? [] : at)));
    this.#fields = fieldsOf(placed, header, links, this.#restored);
    this.#values = new RowValues(placed.table, this.#fields);
    this.#totals = new TotalsRows(this.#fields, this.#rows, placed.sheet.grid.commaIsDoubtful);
    this.#compensation = compensationRules(placed.table, header.keys, header.positions);
    this.#isPlainlyData = this.#compensation ? () => false : plainlyDataIn(header, this.#fields);
    this.#doubtsOf = rowDoubtsOf(placed.table, header, last, law);
    this.#takesAnyRow = this.#fields.every(
      ({ column }) => column.blank !== 'refused' || column.type === 'money',
    );
    this.#last = header.row;
    const amount = AMOUNTS[placed.table];
    if (amount && !header.positions.has(amount))
      this.#doubt(
        header.row,
        `the header has no ${amount} column, so it is zero in every row. Add it, or rename or map the one that holds it.`,
      );
  }

  get count(): number {
    return this.#rows.length;
  }

  get beyondAnyPayroll(): string[] {
    return this.#values.beyondAnyPayroll;
  }

  /** A row above the header is a title, unless it reads as data: sorting a sheet can move its header down. */
  skipTitle(cells: readonly string[], row: number): void {
    // A title of figures alone would be taken for any row of figures.
    if (/\p{L}{2}/u.test(cells.join(''))) this.#titles.add(keyOfTitle(cells));
    const filled = this.#fields.filter(({ position }) => isFilled(cells[position])).length;
    if (filled < Math.max(2, this.#fields.length / 3)) return;
    // In a table of two text columns anything reads as data, so a phrase or a label gets the benefit of the doubt.
    if (filled === 2 && /\S \S|:$/.test(cells.find(isFilled) ?? '')) return;
    if (this.#totals.isLabelled(cells) || this.#values.of(cells) === null) return;
    this.#refuse(
      row,
      `it looks like data, but is above the header in row ${this.header.row}. Move the header to the top.`,
    );
  }

  add(cells: readonly string[], row: number): void {
    const noData = this.#readIfPlain(cells, row) ? null : this.#read(cells, row);
    if (noData) this.#passedOver.set(noData, (this.#passedOver.get(noData) ?? 0) + 1);
    else this.#last = row;
  }

  /** The short way, for a row that is plainly data and can be read. `#read` would do the same with it. */
  #readIfPlain(cells: readonly string[], row: number): boolean {
    const values = this.#isPlainlyData(cells) && !this.#isHeader(cells) ? this.#values.of(cells) : null;
    if (values && this.#isNew(values, row)) this.#keep(values, cells, row);
    return values !== null;
  }

  /** Keeps a row or refuses it, or else says what it is. */
  #read(saved: readonly string[], row: number): NoData | null {
    const repeated = this.#isHeader(saved);
    if (repeated === 'same') return 'repeated header';
    if (this.#totals.isLabelled(saved)) {
      const difference = this.#totals.difference(saved);
      if (difference) this.#doubt(row, difference, 'total');
      return 'totals row';
    }
    const lone = loneCellOf(saved, this.header);
    const isProse = /\S \S/.test(lone ?? '') || isDecoration(saved);
    const fault = repeated ? OTHER_HEADER : isProse ? NOTE : misshapen(saved, this.header);
    const cells = fault === undefined && this.#compensation ? this.#compensation.asJob(saved) : saved;
    if (!cells) return 'archived compensation';
    const values = fault === undefined ? this.#values.of(cells) : null;
    if (!values || lone !== undefined || this.#takesAnyRow) {
      const noData = this.#kindOfNoData(cells, row, lone, values === null);
      if (noData) return noData;
    }
    if (fault) this.#refuse(row, fault, repeated || isProse ? fault : 'shape');
    else if (!values) this.#refuseCells(cells, row);
    else if (
      this.placed.table === 'payments' &&
      this.#fields.length > 1 &&
      this.#totals.isBare(cells, Infinity)
    )
      this.#refuse(
        row,
        'it holds only an amount, which the rows above do not add up to. Complete it, or delete it.',
      );
    else if (this.#isNew(values, row)) this.#keep(values, cells, row);
    if (this.#compensation?.lacksRate(saved)) this.#doubt(row, NO_RATE);
    return null;
  }

  finish(): TableRead {
    const { place } = this.placed.sheet;
    const read = new Set([...this.header.positions.values(), ...(this.#compensation?.positions ?? [])]);
    const ignored = this.header.names.flatMap((name, at) => {
      // Whoever made a mapping has seen the headings that it lists.
      if (read.has(at) || this.#emptyUnnamed.has(at) || this.placed.mapping?.headings?.includes(name))
        return [];
      return isFilled(this.header.cells[at])
        ? `${place}: the column ${quoted(name)} is not one that is read.`
        : `${place}: column ${letterOf(at)} has no heading.`;
    });
    return {
      table: { columns: this.#fields.map(({ name }) => name), rows: this.#rows },
      ignored: this.placed.mapping?.header === false ? [] : ignored,
      doubts: this.#doubts.lines,
      passedOver: [...this.#passedOver].map(([kind, count]) => counted(count, kind)),
      restored: this.#restored,
    };
  }

  #kindOfNoData(
    cells: readonly string[],
    row: number,
    lone: string | undefined,
    isBroken: boolean,
  ): NoData | undefined {
    const isOfBank = this.placed.table === 'bank';
    // A deposit has no number either, and may well be as much as the one line above it.
    if (!(isOfBank && this.count < 2) && this.#totals.addsUp(cells, isBroken)) return 'totals row';
    if (!isBroken && lone === undefined) return undefined;
    if (isDecoration(cells) || this.#titles.has(keyOfTitle(cells))) return 'title or footer row';
    // Right under the data, a lone cell may be the end of a row that broke in two.
    if (lone !== undefined && row > this.#last + 1 && !/[,;\t|].*[,;\t|]/.test(lone)) {
      if (!/\p{L} \p{L}/u.test(lone))
        this.#doubt(row, `it holds only ${quoted(lone)}, and is taken for a footer.`, 'footer');
      return 'title or footer row';
    }
    // A bank that lists debits and credits apart leaves a deposit's debit blank.
    const isBlank = (name: string): boolean => !isFilled(cells[this.header.positions.get(name) ?? -1]);
    return isOfBank && isBlank('payment') && isBlank('amount') && cells.length >= this.header.width
      ? 'deposit'
      : undefined;
  }

  #keep(values: Record<string, Cell>, cells: readonly string[], row: number): void {
    this.#rows.push(values);
    this.#values.tally();
    if (this.#emptyUnnamed.size > 0)
      for (const position of this.#emptyUnnamed)
        if (isFilled(cells[position])) this.#emptyUnnamed.delete(position);
    if (this.#doubtsOf) for (const doubt of this.#doubtsOf(values, cells)) this.#doubt(row, doubt);
  }

  #isNew(values: Record<string, Cell>, row: number): boolean {
    const names = this.#key;
    if (!names) return true;
    const key = JSON.stringify(names.map((name) => values[name]));
    const first = this.#rowOfKey.get(key);
    if (first === undefined) this.#rowOfKey.set(key, row);
    else
      this.problems.addLazily({ file: this.placed.sheet.place, row }, 'key', () => {
        const same = names.map((name) => `${name} ${quoted(String(values[name] ?? ''))}`).join(', ');
        return `${same} is also in row ${first}. Keep one of the two rows.`;
      });
    return first === undefined;
  }

  #doubt(row: number, doubt: string, cause?: string): void {
    this.#doubts.add({ file: this.placed.sheet.place, row }, doubt, cause);
  }

  #refuse(row: number, problem: string, cause?: string): void {
    this.problems.add({ file: this.placed.sheet.place, row }, problem, cause);
  }

  /** With its heading, where the file has another word for it. */
  #nameOf(name: string, position: number): string {
    if (this.header.keys[position] === keyOf(name)) return name;
    return `${name} (${safeToShow(this.header.names[position] ?? '')})`;
  }

  #refuseCells(cells: readonly string[], row: number): void {
    for (const { name, position, read } of this.#fields) {
      const cell = cells[position] ?? '';
      const value = read(cell);
      if (!(value instanceof Unreadable)) continue;
      this.problems.addLazily(
        { file: this.placed.sheet.place, row, column: this.#nameOf(name, position) },
        value.why,
        () => {
          // Even a mistyped SSN gives most of one away.
          const isShown = isFilled(cell) && (name !== 'ssn' || /^\d[.,]\d{1,2}E/i.test(cell));
          return `${isShown ? quoted(cell.trim()) : 'the cell'} ${value.why}`;
        },
      );
    }
  }
}
