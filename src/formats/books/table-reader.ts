import type { Cell } from '../../domain/books/columns.js';
import { blankRow } from '../../domain/books/rows.js';
import { KEYS, type Row, type Table } from '../../domain/books/tables.js';
import { ownFaultsOf } from '../../domain/programs/emis/records/checked.js';
import type { RecordKind, RecordTable } from '../../domain/programs/emis/records/kind.js';
import { RECORD_KINDS } from '../../domain/programs/emis/records/kinds.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { counted } from '../../domain/shown.js';
import { isFilled, letterOf } from '../grid.js';
import { Problems, quoted } from '../problems.js';
import { fieldsOf, type Field } from './fields.js';
import type { Header } from './header.js';
import type { Links } from './links.js';
import type { Placed } from './placing.js';
import { isDecoration, isNote, keyOfTitle, misshapen, repeatsOf } from './row-shape.js';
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
  readonly restored: ReadonlySet<string>;
}

type NoData = 'repeated header' | 'totals row' | 'title or footer row' | 'archived compensation' | 'deposit';

/** Turns the rows of one sheet into a table. */
export class TableReader {
  readonly #rows: Record<string, Cell>[] = [];
  readonly #restored = new Set<string>();
  readonly #passedOver = new Map<NoData, number>();
  readonly #doubts = new Problems();
  readonly #titles = new Set<string>();
  readonly #rowOfKey = new Map<string, number>();
  readonly #fields: Field[];
  readonly #blank: Record<string, Cell>;
  readonly #isHeader: (cells: readonly string[]) => boolean;
  readonly #emptyUnnamed: Set<number>;
  readonly #totals: TotalsRows;
  readonly #compensation: CompensationRules | null;
  readonly #record: RecordKind | undefined;
  /** Whether a row can be read and still be no data. */
  readonly #takesAnyRow: boolean;
  /** The last row that was data. */
  #last: number;

  constructor(
    private readonly placed: Placed,
    private readonly header: Header,
    links: Links,
    private readonly problems: Problems,
  ) {
    // A copy, because V8 clones an object made by spreading much faster than one made from entries.
    this.#blank = { ...blankRow(placed.table) };
    this.#isHeader = repeatsOf(header);
    this.#emptyUnnamed = new Set(header.names.flatMap((_, at) => (isFilled(header.cells[at]) ? [] : at)));
    this.#fields = fieldsOf(placed, header, links, this.#restored);
    this.#totals = new TotalsRows(this.#fields, this.#rows, placed.sheet.grid.commaIsDoubtful);
    this.#compensation = compensationRules(placed.table, header.keys, header.positions);
    this.#record = RECORD_KINDS.find(({ table }) => table === placed.table);
    this.#takesAnyRow = this.#fields.every(
      ({ column }) => column.blank !== 'refused' || column.type === 'money',
    );
    this.#last = header.row;
  }

  get count(): number {
    return this.#rows.length;
  }

  /** A row above the header is a title, unless it reads as data: sorting a sheet can move its header down. */
  skipTitle(cells: readonly string[], row: number): void {
    this.#titles.add(keyOfTitle(cells));
    const filled = this.#fields.filter(({ position }) => isFilled(cells[position])).length;
    if (filled < Math.max(2, this.#fields.length / 3)) return;
    // In a table of two text columns anything reads as data, so a phrase or a label gets the benefit of the doubt.
    if (filled === 2 && /\S \S|:$/.test(cells.find(isFilled) ?? '')) return;
    if (this.#totals.isLabelled(cells) || this.#valuesOf(cells) === null) return;
    this.#refuse(
      row,
      `it looks like data, but is above the header in row ${this.header.row}. Move the header to the top.`,
    );
  }

  add(cells: readonly string[], row: number): void {
    const noData = this.#read(cells, row);
    if (noData) this.#passedOver.set(noData, (this.#passedOver.get(noData) ?? 0) + 1);
    else this.#last = row;
  }

  /** Keeps a row or refuses it, or else says what it is. */
  #read(saved: readonly string[], row: number): NoData | null {
    if (this.#isHeader(saved)) return 'repeated header';
    if (this.#totals.isLabelled(saved)) {
      const difference = this.#totals.difference(saved);
      if (difference) this.#doubts.add({ file: this.placed.sheet.place, row }, difference, 'total');
      return 'totals row';
    }
    const fault = misshapen(saved, this.header);
    const cells = fault === undefined && this.#compensation ? this.#compensation.asJob(saved) : saved;
    if (!cells) return 'archived compensation';
    const isProse = isNote(cells, this.header) || isDecoration(cells);
    const values = fault === undefined && !isProse ? this.#valuesOf(cells) : null;
    const noData = values && !this.#takesAnyRow ? undefined : this.#kindOfNoData(cells, row, values === null);
    if (noData) return noData;
    if (isProse) this.#refuse(row, 'it holds only a note or a title. Delete it.');
    else if (fault) this.#refuse(row, fault, 'shape');
    else if (!values) this.#refuseCells(cells, row);
    else if (this.#isNew(values, row)) this.#keep(values, cells, row);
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

  /** Null if any cell cannot be read. */
  #valuesOf(cells: readonly string[]): Record<string, Cell> | null {
    const values = { ...this.#blank };
    for (const { name, position, read } of this.#fields) {
      const value = read(cells[position] ?? '');
      if (value instanceof Unreadable) return null;
      values[name] = value;
    }
    return values;
  }

  #kindOfNoData(cells: readonly string[], row: number, isBroken: boolean): NoData | undefined {
    if (this.#totals.addsUp(cells, isBroken)) return 'totals row';
    if (!isBroken) return undefined;
    // Right under the data, a lone phrase may be the end of a cell that broke in two.
    const standsApart =
      row > this.#last + 1 && isNote(cells, this.header) && !/[,;\t|].*[,;\t|]/.test(cells.join(''));
    if (standsApart || isDecoration(cells) || this.#isTitle(cells)) return 'title or footer row';
    // A bank that lists debits and credits apart leaves a deposit's debit blank.
    const isBlank = (name: string): boolean => !isFilled(cells[this.header.positions.get(name) ?? -1]);
    const isDeposit = this.placed.table === 'bank' && isBlank('payment') && isBlank('amount');
    return isDeposit && cells.length >= this.header.width ? 'deposit' : undefined;
  }

  #isTitle(cells: readonly string[]): boolean {
    return this.#titles.size > 0 && this.#titles.has(keyOfTitle(cells));
  }

  #keep(values: Record<string, Cell>, cells: readonly string[], row: number): void {
    this.#rows.push(values);
    for (const position of this.#emptyUnnamed)
      if (isFilled(cells[position])) this.#emptyUnnamed.delete(position);
    if (!this.#record) return;
    // A wrong record stops its own file and not the import, but only now is its row known.
    for (const { severity, cause } of ownFaultsOf(this.#record, values as Row<RecordTable>))
      if (severity === 'error')
        this.#doubts.add(
          { file: this.placed.sheet.place, row },
          `${cause}. No EMIS file is made until it is corrected.`,
        );
  }

  #isNew(values: Record<string, Cell>, row: number): boolean {
    const names: readonly string[] | undefined = KEYS[this.placed.table];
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

  #refuse(row: number, problem: string, cause?: string): void {
    this.problems.add({ file: this.placed.sheet.place, row }, problem, cause);
  }

  #refuseCells(cells: readonly string[], row: number): void {
    for (const { name, position, read } of this.#fields) {
      const cell = cells[position] ?? '';
      const value = read(cell);
      if (!(value instanceof Unreadable)) continue;
      this.problems.addLazily({ file: this.placed.sheet.place, row, column: name }, value.why, () => {
        // Even a mistyped SSN gives most of one away.
        const isShown = isFilled(cell) && (name !== 'ssn' || /^\d[.,]\d{1,2}E/i.test(cell));
        return `${isShown ? quoted(cell.trim()) : 'the cell'} ${value.why}`;
      });
    }
  }
}
