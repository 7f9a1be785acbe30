import { Books } from '../../domain/books/books.js';
import type { TableName, Tables } from '../../domain/books/tables.js';
import type { Day } from '../../domain/day.js';
import { layOver, type Edit } from '../../domain/edits.js';
import { parsePeriod } from '../../domain/period.js';
import { withPostings, type Posted } from '../../domain/postings/postings.js';
import { withTyped } from '../../domain/programs/emis/records/typed.js';
import type { EarlierBooks } from '../../domain/programs/program.js';
import { actsIn, type StoredAct } from '../closes/acts.js';
import { getJson, putJson } from '../sealed/blobs.js';
import type { Store } from '../store.js';
import { countEmisEntries, emisEntriesOf, standingAmong } from './emis-entries.js';
import { noteOverlays } from './reads.js';
import { keptIn, type Shelf } from './shelf.js';
import { getSnapshot, snapshotsBefore, type Snapshot } from './snapshots.js';
import { getTables, putTables, type TableIndex } from './tables.js';

function opened(store: Store, { id, tables }: Snapshot): ReturnType<Shelf['open']> {
  return store.shelf.open(id, tables, (lacking) => getTables(store, lacking));
}

/** A snapshot as it was imported. */
export function tablesOf(store: Store, snapshot: Snapshot): Promise<Tables> {
  return opened(store, snapshot).tables;
}

/** Stores what an act lays over the books, if it is anything. */
export async function putRows(store: Store, tables: Tables): Promise<string | null> {
  return Object.keys(tables).length === 0 ? null : putJson(store, await putTables(store, tables));
}

export async function postedBy(store: Store, act: StoredAct): Promise<Posted | null> {
  const { rows: digest } = act;
  if (digest === null) return null;
  const load = async (): Promise<Tables> => getTables(store, (await getJson(store, digest)) as TableIndex);
  return {
    period: parsePeriod(act.period),
    rows: await store.shelf.laid(digest, load),
  };
}

/** For each edit, the first snapshot that held it or had moved on from it, if any has. */
export type Settled = readonly ({ readonly by: number; readonly as: Edit['settled'] } | null)[];

export async function settledOf(store: Store, { settled }: StoredAct): Promise<Settled> {
  return settled === null ? [] : ((await getJson(store, settled)) as Settled);
}

/** An actual run's edits, with what the imports before one have settled. */
export async function editsOf(store: Store, act: StoredAct, snapshotId: number): Promise<Edit[]> {
  const { edits: digest } = act;
  if (digest === null) return [];
  const settled = await settledOf(store, act);
  return ((await store.shelf.laid(digest, () => getJson(store, digest))) as Edit[]).map((edit, at) => {
    const one = settled[at];
    return one && one.by < snapshotId ? { ...edit, settled: one.as } : edit;
  });
}

/** An actual run that no import up to this one has been seen to hold. */
export function isPendingIn(snapshotId: number, { edits, loadedIn }: StoredAct): boolean {
  return edits !== null && (loadedIn ?? Infinity) > snapshotId;
}

async function laidOver(store: Store, snapshot: Snapshot, acts: readonly StoredAct[]): Promise<Books> {
  const postings = await Promise.all(acts.map((act) => postedBy(store, act)));
  const edits = await Promise.all(acts.map((act) => editsOf(store, act, snapshot.id)));
  const imported = await tablesOf(store, snapshot);
  const posted = withPostings(
    imported,
    postings.filter((one) => one !== null),
  );
  const records = standingAmong(await emisEntriesOf(store, snapshot.irn));
  const tables = withTyped(layOver(posted, edits).tables, records);
  noteOverlays(tables, imported);
  return new Books(tables, snapshot.asOf);
}

/**
 * A snapshot with the district's postings and typed records laid over it, as programs read it.
 * @param before leaves out what was posted from this moment on
 */
export async function booksOf(store: Store, snapshotId: number, before?: Date): Promise<Books> {
  const snapshot = await getSnapshot(store, snapshotId);
  const acts = (await actsIn(store, [snapshot.irn])).filter(
    (act) => (!before || act.at < before) && (act.rows !== null || isPendingIn(snapshotId, act)),
  );
  const typed = await countEmisEntries(store, snapshot.irn);
  const key = [typed, ...acts.map((act) => [act.rows, act.edits, act.settled])].join();
  return keptIn(opened(store, snapshot).books, key, () => laidOver(store, snapshot, acts));
}

/** Some tables of the imports before one, oldest first, from the last before a day. Each comes only where it differs. */
export async function booksBefore(
  store: Store,
  snapshotId: number,
  names: readonly TableName[],
  since: Day,
): Promise<EarlierBooks[]> {
  const all = await snapshotsBefore(store, await getSnapshot(store, snapshotId));
  const wanted = all.slice(
    Math.max(
      0,
      all.findLastIndex(({ asOf }) => asOf < since),
    ),
  );
  return Promise.all(
    wanted.map(async ({ asOf, tables }, at) => {
      const changed = names.filter((name) => tables[name]?.blob !== wanted[at - 1]?.tables[name]?.blob);
      return {
        asOf,
        tables: await getTables(store, Object.fromEntries(changed.map((name) => [name, tables[name]]))),
      };
    }),
  );
}
