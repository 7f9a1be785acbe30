import type { Day } from '../../domain/day.js';
import { linked } from '../closes/chain.js';
import { asJson, type Store } from '../store.js';
import { momentOf } from '../today.js';
import type { TableIndex } from './tables.js';
import { takeUpload } from './uploads.js';

export interface Snapshot {
  readonly id: number;
  readonly irn: string;
  readonly asOf: Day;
  readonly tables: TableIndex;
  readonly notices: readonly string[];
  readonly importedBy: string;
  readonly importedAt: Date;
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

/** A snapshot never changes, and every run and every view of a close asks for one. */
export async function getSnapshot({ db, snapshots }: Store, id: number): Promise<Snapshot> {
  const snapshot =
    snapshots.get(id) ?? ((await db.snapshot.findUniqueOrThrow({ where: { id } })) as Snapshot);
  snapshots.set(id, snapshot);
  return snapshot;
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
