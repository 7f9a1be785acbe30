import type { Cell } from './books/columns.js';
import { Books } from './books/books.js';
import { oncePerRows } from './books/once-per-rows.js';
import { blankRow, cellsOf } from './books/rows.js';
import { columnsOf, KEYS, type Row, type Table, type TableName, type Tables } from './books/tables.js';
import { ALL_TIME, type Day } from './day.js';
import { groupBy } from './grouping.js';
import { decimalOf } from './money.js';
import { remembered } from './remembered.js';

type Cells = Readonly<Record<string, Cell>>;

/** A row that shows that the payroll system has made an edit, though the edited row itself has moved on. */
export interface Witness {
  readonly table: TableName;
  readonly cells: Cells;
  /** How many such rows there were already. */
  readonly beyond?: number;
  /** For a pay line: it must have been paid after this day. */
  readonly paidAfter?: Day;
  /** For a void payment: another must have taken its place, under whatever number. */
  readonly replaced?: boolean;
}

/** One row that an actual run adds or changes. These are stored for good. */
export interface Edit {
  readonly table: TableName;
  /** The cells that find the row. */
  readonly key: Cells;
  /** The cells by which the edit is known to be loaded, as they were. Null if the row is new. */
  readonly before: Cells | null;
  readonly after: Cells;
  /** For a new row: how many rows had the same key already. */
  readonly beyond?: number;
  readonly witness?: Witness;
  /** How an earlier import found it. A row that later comes back to its old values is not edited again. */
  readonly settled?: 'loaded' | 'moved-on';
}

/** An export may be spelled or dated otherwise than the change file, so these are no part of what is looked for. */
const NOT_COMPARED = new Set(['status_date']);

function pick(cells: Cells, names: readonly string[]): Cells {
  const picked: Record<string, Cell> = {};
  for (const name of names) picked[name] = cells[name] ?? null;
  return picked;
}

/** A blank in a change file clears the cell, so what was not given must not be there at all. */
export function withoutBlanks<Some extends Cells>(cells: Some): Partial<Some> {
  return Object.fromEntries(Object.entries(cells).filter(([, cell]) => cell !== null)) as Partial<Some>;
}

/** @returns nothing if the row is so already */
export function update<T extends TableName>(
  table: T,
  row: Row<T>,
  after: Partial<Row<T>>,
  witness?: Witness,
): Edit[] {
  const names: readonly string[] = KEYS[table] ?? ['payment', 'date', 'amount'];
  const compared = Object.keys(after).filter((name) => !NOT_COMPARED.has(name));
  const edit = {
    table,
    key: pick(cellsOf(row), names),
    before: pick(cellsOf(row), compared),
    after: after as Cells,
    witness,
  };
  return isAlike(table, edit.before, edit.after, compared) ? [] : [edit];
}

/** @param key the cells by which a later import is searched for it */
export function insert<T extends TableName>(
  table: T,
  key: Partial<Row<T>>,
  rest: Partial<Row<T>>,
  witness?: Witness,
): Edit {
  return { table, key: key as Cells, before: null, after: rest as Cells, witness };
}

/** `1.50` and `1.5` are one length. */
function isAlike(table: TableName, one: Cells, other: Cells, names: readonly string[]): boolean {
  return names.every((name) => {
    const [cell = null, its = null] = [one[name], other[name]];
    const areLengths =
      typeof cell === 'string' && typeof its === 'string' && columnsOf(table)[name]?.type === 'decimal';
    return cell === its || (areLengths && decimalOf(cell).eq(decimalOf(its)));
  });
}

/** Where each cell of any column is found among some rows. */
function placesByColumn(rows: readonly Cells[]): (column: string) => ReadonlyMap<Cell, number[]> {
  return remembered((column) => groupBy(rows.keys(), (at) => rows[at]?.[column] ?? null));
}

/** An import's rows are searched again at every posting. */
const placesInImport = oncePerRows(placesByColumn);

const blankOf = remembered(blankRow);

/** Columns that leave only a few rows to compare. */
const TELLING = ['payment', 'employee_id'];

/** `waiting` is a row as the projection found it; one that has `moved-on` is neither that nor the edited row. */
export type Standing = 'loaded' | 'waiting' | 'moved-on';

/** Tables that are being edited. Only those that are changed are copied. */
class Draft {
  readonly #rows = new Map<TableName, Cells[]>();
  readonly #searches = new Map<TableName, (cells: Cells) => number[]>();

  #books: Books | undefined;

  constructor(private readonly source: Tables) {}

  get tables(): Tables {
    const edited = [...this.#rows].map(
      ([name, rows]) => [name, { columns: [], ...this.source[name], rows }] as const,
    );
    return { ...this.source, ...Object.fromEntries(edited) };
  }

  standingOf({ table, key, before, after, beyond }: Edit): Standing {
    const rows = this.#found(table, key).slice(beyond);
    const names = Object.keys(before ?? {});
    const isLike = (cells: Cells): boolean => rows.some((row) => isAlike(table, row, cells, names));
    if (isLike(after)) return 'loaded';
    return before === null || isLike(before) ? 'waiting' : 'moved-on';
  }

  apply({ table, key, before, after }: Edit): void {
    if (before !== null) this.set(table, key, after);
    else this.#copy(table).push({ ...blankOf(table), ...key, ...after });
  }

  set(table: TableName, key: Cells, cells: Cells): void {
    const places = this.#placesOf(table, key);
    const rows = this.#copy(table);
    for (const at of places) rows[at] = { ...rows[at], ...cells };
  }

  /** Searches see a posting's edits only once it is whole. */
  finishPosting(): void {
    this.#searches.clear();
  }

  shows(witness: Witness | undefined): boolean {
    if (!witness) return false;
    const { table, cells, beyond, paidAfter, replaced } = witness;
    if (replaced) {
      const books = (this.#books ??= new Books(this.source, ALL_TIME.to));
      return this.#placesOf(table, cells).some((at) => {
        const payment = books.rows('payments')[at];
        return payment && books.replacementOf(payment);
      });
    }
    return this.#found(table, cells)
      .slice(beyond)
      .some((row) => paidAfter === undefined || String(row.pay_date) > paidAfter);
  }

  #read(table: TableName): readonly Cells[] {
    const source: Table | undefined = this.source[table];
    return this.#rows.get(table) ?? source?.rows ?? [];
  }

  #copy(table: TableName): Cells[] {
    const rows = this.#rows.get(table) ?? [...this.#read(table)];
    // A table that the books lack stays absent, or programs would take these few rows for all of it.
    if (this.source[table] || table === 'future_pay') this.#rows.set(table, rows);
    return rows;
  }

  #found(table: TableName, cells: Cells): Cells[] {
    const rows = this.#read(table);
    return this.#placesOf(table, cells).map((at) => rows[at] ?? {});
  }

  #placesOf(table: TableName, cells: Cells): number[] {
    const search = this.#searches.get(table) ?? this.#searchOf(table);
    this.#searches.set(table, search);
    return search(cells);
  }

  #searchOf(table: TableName): (cells: Cells) => number[] {
    const rows = this.#read(table);
    const placesBy = (this.#rows.has(table) ? placesByColumn : placesInImport)(rows);
    return remembered((cells) => {
      const names = Object.keys(cells);
      const column = TELLING.find((name) => (cells[name] ?? null) !== null);
      const near =
        column === undefined ? [...rows.keys()] : (placesBy(column).get(cells[column] ?? null) ?? []);
      return near.filter((at) => isAlike(table, rows[at] ?? {}, cells, names));
    }, Infinity);
  }
}

/** A later posting may have changed the same row again, so the latest is looked for first, and then taken back out. */
function loadedAmong(tables: Tables, postings: readonly (readonly Edit[])[]): Set<Edit> {
  const [draft, loaded] = [new Draft(tables), new Set<Edit>()];
  for (const edits of postings.toReversed()) {
    const seen = new Set(
      edits.filter(
        (one) => one.settled === 'loaded' || draft.standingOf(one) === 'loaded' || draft.shows(one.witness),
      ),
    );
    // A conversion's two balances are loaded together, though one may be back at its old value by now.
    const whose = ({ table, key }: Edit): string | null =>
      table === 'leave' || table === 'attendance' ? String(key.employee_id) : null;
    const people = new Set([...seen].flatMap((one) => whose(one) ?? []));
    for (const edit of edits.filter((one) => seen.has(one) || people.has(whose(one) ?? ''))) {
      loaded.add(edit);
      if (edit.before && !edit.settled) draft.set(edit.table, edit.key, edit.before);
    }
    draft.finishPosting();
  }
  return loaded;
}

/**
 * An import with the edits that it lacks, and how each edit stood in it.
 * Where a row has moved on, the payroll system's word holds.
 * @param postings oldest first
 */
export function layOver(
  tables: Tables,
  postings: readonly (readonly Edit[])[],
): { tables: Tables; standings: Standing[][] } {
  const [draft, loaded] = [new Draft(tables), loadedAmong(tables, postings)];
  const standings = postings.map((edits) => {
    const found = edits.map((edit) =>
      loaded.has(edit) ? 'loaded' : (edit.settled ?? draft.standingOf(edit)),
    );
    for (const edit of edits.filter((_, at) => found[at] === 'waiting')) draft.apply(edit);
    draft.finishPosting();
    return found;
  });
  return { tables: draft.tables, standings };
}
