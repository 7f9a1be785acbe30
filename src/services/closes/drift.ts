import { EMIS_ACTS, filingName } from '../../domain/agencies.js';
import type { Books } from '../../domain/books/books.js';
import { layOver } from '../../domain/edits.js';
import { parsePeriod } from '../../domain/period.js';
import { driftIn, reachesBack } from '../../domain/postings/drift.js';
import { checkLoaded } from '../../domain/postings/loading.js';
import { loadedInto } from '../../domain/postings/postings.js';
import { correctionsIn } from '../../domain/programs/w2/corrections.js';
import { agencyFileOf, type Result } from '../../domain/result.js';
import {
  booksOf,
  editsOf,
  isPendingIn,
  postedBy,
  settledOf,
  tablesOf,
  type Settled,
} from '../../store/books/books.js';
import { threadFor } from '../../store/books/threads.js';
import { snapshotsOf, type Snapshot } from '../../store/books/snapshots.js';
import { actsIn, noteComparison, type StoredAct } from '../../store/closes/acts.js';
import { getResultWithFiles, putResult } from '../../store/closes/results.js';
import { recordAside } from '../../store/closes/trail.js';
import { putJson } from '../../store/sealed/blobs.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import type { Store } from '../../store/store.js';
import type { Services } from '../services.js';

export const W2_FILING = filingName('ssa');

function isBehind(act: StoredAct, latest: Snapshot): boolean {
  return (act.comparedTo ?? act.snapshotId ?? Infinity) < latest.id;
}

/** Whether the payroll system has loaded the change files of the actual runs. */
async function confirmEdits(store: Store, pending: readonly StoredAct[], latest: Snapshot): Promise<void> {
  if (!pending.some((act) => isBehind(act, latest))) return;
  const postings = await Promise.all(pending.map((act) => editsOf(store, act, latest.id)));
  const { standings } = layOver(await tablesOf(store, latest), postings);
  for (const [at, act] of pending.entries()) {
    if (!isBehind(act, latest)) continue;
    const { loaded, lacking } = checkLoaded(
      await tablesOf(store, latest),
      postings[at] ?? [],
      standings[at] ?? [],
    );
    const before = await settledOf(store, act);
    const settled: Settled = (standings[at] ?? []).map((as, edit) =>
      as === 'waiting' ? null : { by: before[edit]?.by ?? latest.id, as },
    );
    await noteComparison(store, act, {
      comparedTo: latest.id,
      drift: null,
      settled: await putJson(store, settled),
      loaded,
      notLoaded: lacking && (await putResult(store, lacking)).result,
      loadedIn: settled.includes(null) ? null : latest.id,
    });
  }
}

/** What has changed since the W-2s were filed is told box by box, as Form W-2c wants it. */
async function correctionsOf(
  store: Store,
  act: StoredAct,
  filed: Books,
  latest: Books,
): Promise<Result | null> {
  const file = agencyFileOf(await getResultWithFiles(store, act.result));
  const law = await currentLaw(store);
  const layouts = law.layoutsOf(file ?? {});
  return correctionsIn(parsePeriod(act.period), law, filed, file?.bytes ?? null, latest, layouts);
}

/** Whether pay has changed in a period that was filed or closed. */
async function findDrift(store: Store, acts: readonly StoredAct[], latest: Snapshot): Promise<void> {
  for (const act of acts) {
    if (act.snapshotId === null || !isBehind(act, latest)) continue;
    const period = parsePeriod(act.period);
    const [filed, books] = [await booksOf(store, act.snapshotId, act.at), await booksOf(store, latest.id)];
    let drift = act.drift;
    if (reachesBack(period, filed, books)) {
      const found =
        act.name === W2_FILING
          ? await correctionsOf(store, act, filed, books)
          : driftIn(period, filed, books);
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
    const loaded = posted && loadedInto(await tablesOf(store, latest), posted);
    await noteComparison(store, act, {
      comparedTo: latest.id,
      drift,
      loaded: loaded === 'not-seen' ? (act.loaded ?? loaded) : loaded,
      notLoaded: null,
      settled: null,
      loadedIn: null,
    });
  }
}

/** Compares a district's latest books with all that it has posted and filed. */
export async function compareWithFilings({ store }: Services, irn: string): Promise<void> {
  const [latest] = await snapshotsOf(store, irn, 1);
  if (!latest) return;
  const acts = await actsIn(store, [irn]);
  const pending = acts.filter((act) => isPendingIn(latest.id, act));
  const filed = acts.filter(({ name, edits }) => edits === null && !name.startsWith(EMIS_ACTS));
  if (![...pending, ...filed].some((act) => isBehind(act, latest))) return;
  const thread = await threadFor(store, irn);
  if (thread) return thread.run(import.meta.url, compareWithFilings, irn);
  await confirmEdits(store, pending, latest);
  await findDrift(store, filed, latest);
}
