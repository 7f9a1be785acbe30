import type { Cell } from '../../domain/books/columns.js';
import { rowMakerOf } from '../../domain/books/row-maker.js';
import { blankRow, cellsOf } from '../../domain/books/rows.js';
import { TABLE_NAMES, type Table, type TableName, type Tables } from '../../domain/books/tables.js';
import { getJson, putBytes } from '../sealed/blobs.js';
import type { Store } from '../store.js';

/** Where each table is stored. */
export type TableIndex = Partial<Record<TableName, { readonly blob: string; readonly rows: number }>>;

export function rowsIn(index: TableIndex): number {
  return Object.values(index).reduce((all, { rows }) => all + rows, 0);
}

/** Values are stored as they were read, so a later release never has to read the district's files again. */
interface StoredTable {
  readonly format: 1;
  readonly rows: number;
  readonly columns: Readonly<Record<string, readonly Cell[]>>;
}

/** A table too long for one text is the blobs of its parts, in order. */
interface StoredInParts {
  readonly format: 2;
  readonly parts: readonly string[];
}

const ROWS_IN_A_PART = 250_000;

/** @param put stores bytes, and gives their digest */
export async function putTables(
  store: Store,
  tables: Tables,
  put = (bytes: Uint8Array): Promise<string> => putBytes(store, bytes),
): Promise<TableIndex> {
  const index: TableIndex = {};
  const putPart = (stored: StoredTable | StoredInParts): Promise<string> =>
    put(Buffer.from(JSON.stringify(stored)));
  for (const name of TABLE_NAMES) {
    const table: Table | undefined = tables[name];
    if (!table) continue;
    const parts: string[] = [];
    for (let at = 0; at === 0 || at < table.rows.length; at += ROWS_IN_A_PART) {
      const rows = table.rows.slice(at, at + ROWS_IN_A_PART);
      const columns = table.columns.map(
        (column) => [column, rows.map((row) => cellsOf(row)[column] ?? null)] as const,
      );
      parts.push(await putPart({ format: 1, rows: rows.length, columns: Object.fromEntries(columns) }));
    }
    const [only] = parts.length === 1 ? parts : [];
    index[name] = { blob: only ?? (await putPart({ format: 2, parts })), rows: table.rows.length };
  }
  return index;
}

async function* partsOf(store: Store, blob: string): AsyncGenerator<StoredTable> {
  const stored = (await getJson(store, blob)) as StoredTable | StoredInParts;
  if (stored.format === 1) yield stored;
  else for (const part of stored.parts) yield* partsOf(store, part);
}

function addRows(rows: Record<string, Cell>[], name: TableName, part: StoredTable): void {
  const [make, blank] = [rowMakerOf(name), blankRow(name)];
  const values = Object.values(blank);
  const stored = Object.keys(blank).flatMap((column, index) => {
    const cells = part.columns[column];
    return cells ? { index, cells } : [];
  });
  for (let at = 0; at < part.rows; at++) {
    for (const { index, cells } of stored) values[index] = cells[at] ?? null;
    rows.push(make(values));
  }
}

export async function getTables(store: Store, index: TableIndex): Promise<Tables> {
  const tables: Partial<Record<TableName, unknown>> = {};
  for (const name of TABLE_NAMES) {
    const place = index[name];
    if (!place) continue;
    const rows: Record<string, Cell>[] = [];
    for await (const part of partsOf(store, place.blob)) {
      addRows(rows, name, part);
      tables[name] = { columns: Object.keys(part.columns), rows };
    }
  }
  return tables as Tables;
}
