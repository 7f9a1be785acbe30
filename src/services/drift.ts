import { Books } from '../domain/books/books.js';
import { driftIn, reachesBack } from '../domain/drift.js';
import { parsePeriod } from '../domain/period.js';
import { loadedInto } from '../domain/postings.js';
import { actsIn, noteComparison, postedBy } from '../store/acts.js';
import { putResult } from '../store/results.js';
import { getSnapshot, getTables, snapshotsOf, type Snapshot } from '../store/snapshots.js';
import type { Store } from '../store/store.js';
import { recordAside } from '../store/trail.js';

async function booksOf(store: Store, snapshot: Snapshot): Promise<Books> {
  return new Books(await getTables(store, snapshot.tables), snapshot.asOf);
}

/** Compares a district's latest books with all that it has posted and filed, for drift and for postings loaded. */
export async function compareWithFilings(store: Store, irn: string): Promise<void> {
  const [latest] = await snapshotsOf(store, irn, 1);
  if (!latest) return;
  const acts = (await actsIn(store, [irn])).filter(
    (act) => (act.comparedTo ?? act.snapshotId ?? Infinity) < latest.id,
  );
  if (acts.length === 0) return;
  const books = await booksOf(store, latest);

  // A posting and the filing that follows it come from one snapshot, which is opened once.
  let opened: { id: number; filed: Books } | undefined;
  for (const act of acts) {
    if (act.snapshotId === null) continue;
    const period = parsePeriod(act.period);
    if (opened?.id !== act.snapshotId)
      opened = { id: act.snapshotId, filed: await booksOf(store, await getSnapshot(store, act.snapshotId)) };
    const { filed } = opened;
    let drift = act.drift;
    if (reachesBack(period, filed, books)) {
      const found = driftIn(period, filed, books);
      drift = found && (await putResult(store, found)).result;
    }
    if (drift !== null && drift !== act.drift) {
      const found = {
        type: 'drift-found',
        step: act.step,
        period: act.period,
        books: latest.id,
        result: drift,
      } as const;
      await recordAside(store, act.closeId, { ...found, by: null, said: null });
    }
    const posted = await postedBy(store, act);
    const loaded = posted && loadedInto(books.tables, posted);
    await noteComparison(store, act, {
      comparedTo: latest.id,
      drift,
      loaded: loaded === 'not-seen' ? (act.loaded ?? loaded) : loaded,
    });
  }
}
