import type { Cell } from '../domain/books/columns.js';
import { blankRow, cellsOf } from '../domain/books/rows.js';
import { TABLE_NAMES, type Table, type TableName, type Tables } from '../domain/books/tables.js';
import type { Day } from '../domain/day.js';
import { getJson, putBytes } from './blobs.js';
import { linked } from './chain.js';
import { asJson, type Store } from './store.js';
import { momentOf } from './today.js';
import { takeUpload } from './uploads.js';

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

export async function getTables(store: Store, index: TableIndex): Promise<Tables> {
  const tables: Partial<Record<TableName, unknown>> = {};
  for (const name of TABLE_NAMES) {
    const place = index[name];
    if (!place) continue;
    // A copy, because V8 clones an object made by spreading much faster than one made from entries.
    const [blank, rows] = [{ ...blankRow(name) }, new Array<Record<string, Cell>>()];
    for await (const part of partsOf(store, place.blob)) {
      const columns = Object.entries(part.columns);
      for (let at = 0; at < part.rows; at++) {
        const row = { ...blank };
        for (const [column, cells] of columns) row[column] = cells[at] ?? null;
        rows.push(row);
      }
      tables[name] = { columns: Object.keys(part.columns), rows };
    }
  }
  return tables as Tables;
}

/** The largest books are a hundred megabytes to move. */
const LONGEST_MS = 120_000;

interface Conditions {
  /** The import that must still be the latest, or null for none. */
  readonly after?: number | null;
  /** The upload that must still be waiting. It goes as the snapshot comes, but for the parts that hold the tables. */
  readonly upload?: { readonly id: string; readonly parts: readonly string[] };
}

/** Null, with nothing changed, if another import has overtaken it. */
export async function addSnapshot(
  store: Store,
  snapshot: Omit<Snapshot, 'id' | 'importedAt'>,
  { after, upload }: Conditions = {},
): Promise<Snapshot | null> {
  const { irn } = snapshot;
  const data = {
    ...snapshot,
    tables: asJson(snapshot.tables),
    notices: [...snapshot.notices],
    importedAt: await momentOf(store),
  };
  return store.db.$transaction(
    async (db) => {
      await db.$executeRaw`SELECT 1 FROM "District" WHERE irn = ${irn} FOR NO KEY UPDATE`;
      const latest = await db.snapshot.findFirst({
        where: { irn },
        orderBy: { id: 'desc' },
        select: { id: true },
      });
      if (after !== undefined && after !== (latest?.id ?? null)) return null;
      if (upload && !(await takeUpload(db, upload.id, upload.parts))) return null;
      // Events name an import by its id, so its link covers that too.
      const [{ id }] = await db.$queryRaw<[{ id: number }]>`SELECT nextval('"Snapshot_id_seq"')::int AS id`;
      await db.snapshot.createMany({
        data: await linked(db, store.secret, { table: 'Snapshot', of: irn }, [{ ...data, id }]),
      });
      return { ...snapshot, id, importedAt: data.importedAt };
    },
    { timeout: LONGEST_MS },
  );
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
