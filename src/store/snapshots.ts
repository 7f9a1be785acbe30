import type { Cell } from '../domain/books/columns.js';
import { blankRow, cellsOf } from '../domain/books/rows.js';
import { TABLE_NAMES, type Table, type TableName, type Tables } from '../domain/books/tables.js';
import type { Day } from '../domain/day.js';
import { getJson, putJson } from './blobs.js';
import { asJson, type Store } from './store.js';
import { momentOf } from './today.js';

/** Where each table is stored. */
export type TableIndex = Partial<Record<TableName, { readonly blob: string; readonly rows: number }>>;

export interface Snapshot {
  readonly id: number;
  readonly irn: string;
  readonly asOf: Day;
  readonly tables: TableIndex;
  readonly notices: readonly string[];
  readonly importedBy: string;
  readonly importedAt: Date;
}

/** Values are stored as they were read, so a later release never has to read the district's files again. */
interface StoredTable {
  readonly format: 1;
  readonly rows: number;
  readonly columns: Readonly<Record<string, readonly Cell[]>>;
}

export async function putTables(store: Store, tables: Tables): Promise<TableIndex> {
  const index: TableIndex = {};
  for (const name of TABLE_NAMES) {
    const table: Table | undefined = tables[name];
    if (!table) continue;
    const columns = table.columns.map(
      (column) => [column, table.rows.map((row) => cellsOf(row)[column] ?? null)] as const,
    );
    const stored: StoredTable = { format: 1, rows: table.rows.length, columns: Object.fromEntries(columns) };
    index[name] = { blob: await putJson(store, stored), rows: stored.rows };
  }
  return index;
}

export async function getTables(store: Store, index: TableIndex): Promise<Tables> {
  const tables: Partial<Record<TableName, unknown>> = {};
  for (const name of TABLE_NAMES) {
    const place = index[name];
    if (!place) continue;
    const stored = (await getJson(store, place.blob)) as StoredTable;
    const [blank, columns] = [blankRow(name), Object.entries(stored.columns)];
    const rows = Array.from({ length: stored.rows }, (_, at) => {
      const row = { ...blank };
      for (const [column, cells] of columns) row[column] = cells[at] ?? null;
      return row;
    });
    tables[name] = { columns: Object.keys(stored.columns), rows };
  }
  return tables as Tables;
}

export async function addSnapshot(
  store: Store,
  snapshot: Omit<Snapshot, 'id' | 'importedAt'>,
): Promise<Snapshot> {
  const data = {
    ...snapshot,
    tables: asJson(snapshot.tables),
    notices: [...snapshot.notices],
    importedAt: await momentOf(store),
  };
  return (await store.db.snapshot.create({ data })) as Snapshot;
}

export async function getSnapshot({ db }: Store, id: number): Promise<Snapshot> {
  return (await db.snapshot.findUniqueOrThrow({ where: { id } })) as Snapshot;
}

/** Oldest first. */
export async function snapshotsBefore({ db }: Store, { irn, id }: Snapshot): Promise<Snapshot[]> {
  return (await db.snapshot.findMany({
    where: { irn, id: { lt: id } },
    orderBy: { id: 'asc' },
  })) as Snapshot[];
}

/** Newest first. */
export async function snapshotsOf({ db }: Store, irn: string, most: number): Promise<Snapshot[]> {
  return (await db.snapshot.findMany({ where: { irn }, orderBy: { id: 'desc' }, take: most })) as Snapshot[];
}

export async function hasSnapshot({ db }: Store, irn: string, id: number): Promise<boolean> {
  return (await db.snapshot.count({ where: { id, irn } })) > 0;
}
