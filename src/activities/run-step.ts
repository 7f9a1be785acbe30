import type { RunOutcome } from '../domain/checklist/commands.js';
import type { FrozenStep } from '../domain/checklist/freeze.js';
import { pathOf } from '../domain/checklist/paths.js';
import type { Run } from '../domain/checklist/runs.js';
import type { RunReport } from '../domain/checklist/state.js';
import { kindOf, StepFailure, type Outcome, type StepContext } from '../domain/checklist/step-kind.js';
import { parsePeriod } from '../domain/period.js';
import { countOf, result } from '../domain/result.js';
import { booksBefore, booksOf } from '../store/books/books.js';
import { threadForRows } from '../store/books/threads.js';
import { getSnapshot } from '../store/books/snapshots.js';
import { rowsIn } from '../store/books/tables.js';
import { actsIn, actsOfClose, countActualRuns, Overtaken, type StoredAct } from '../store/closes/acts.js';
import { getClose, type Close } from '../store/closes/closes.js';
import { getOptions } from '../store/closes/remarks.js';
import { getResultWithFiles, putResult } from '../store/closes/results.js';
import { isOutage } from '../store/outage.js';
import { digestOf } from '../store/sealed/sealing.js';
import { currentLaw } from '../store/set-up/law-entries.js';
import type { Store } from '../store/store.js';
import { deliver } from './delivery/deliver.js';
import { tell } from './mail/notices.js';
import { mayAct } from './once.js';
import { post } from './post.js';
import { remembered } from './remembered.js';
import type { Surroundings } from './surroundings.js';
import { watching } from './watching.js';

type Performed = Outcome & { readonly reads: () => Promise<RunReport['reads']> };

async function perform(around: Surroundings, close: Close, step: FrozenStep, run: Run): Promise<Performed> {
  const { store } = around;
  const { kind, settings } = kindOf(around.kinds, step) ?? {};
  if (!kind?.run)
    throw new StepFailure(
      `This installation cannot run this step, of the kind "${step.kind}". A plug-in that it needs is missing, or has changed. Ask the ITC to put that back, and run the step again.`,
    );
  const open = async (id: string | null = null): ReturnType<StepContext<unknown>['supplied']> =>
    id === null ? null : getResultWithFiles(store, id);
  const snapshot = (): number => {
    if (run.books === null) throw new StepFailure('No books have been imported.');
    return run.books;
  };
  const acting = {
    store,
    close,
    run,
    runsSeen: mayAct(close, run) ? await countActualRuns(store.db, close.irn) : 0,
  };
  const { context, reads } = watching({
    settings,
    title: step.title,
    district: close.district,
    period: parsePeriod(close.period),
    link: around.url + pathOf(close, step.id),
    law: await currentLaw(store),
    isRehearsal: false,
    options: await getOptions(store, run.options),
    books: () => booksOf(store, snapshot()),
    earlierBooks: (tables, since) => booksBefore(store, snapshot(), tables, since),
    accepted: await open(run.accepted),
    async done(name, period) {
      const acts = await actsIn(store, [close.irn]);
      const same = acts.filter(
        (act) => act.period === period.name && act.name.startsWith(name) && act.state === 'done',
      );
      return Promise.all(same.map((act) => getResultWithFiles(store, act.result)));
    },
    resultOf: (id) => open(run.sources.find((source) => source.step === id)?.result),
    supplied: () => open(run.supplied),
    post: (act, rows) => post(acting, act, rows),
    deliver: (act, agency, files, rows) =>
      deliver({ ...around, ...acting }, act, agency, [files ?? []].flat(), rows),
    once: (name, work) => remembered(acting, name, work),
    tell: (role, subject, text) => tell(around, close, run, role, subject, text),
  });
  try {
    return { ...(await kind.run(context)), reads };
  } catch (cause) {
    if (cause instanceof Overtaken) return perform(around, close, step, run);
    throw cause;
  }
}

async function reportOf(store: Store, run: Run, outcome: Performed): Promise<RunReport> {
  const { findings, incomplete = false, changes, agencies } = outcome.result;
  const errors = countOf(findings, 'error');
  const stored = await putResult(store, outcome.result);
  return {
    next: outcome.next,
    result: stored.result,
    // A person's word about one attempt says nothing of the next.
    digest: outcome.inDoubt ? digestOf(`${stored.digest}/${run.number}`) : stored.digest,
    errors,
    warnings: countOf(findings, 'warning'),
    incomplete,
    questions: findings.flatMap(({ severity, setting }) => (severity === 'error' ? (setting ?? []) : [])),
    inDoubt: outcome.inDoubt ?? false,
    polls: outcome.polls ?? false,
    // A waiver lets a projection with errors pass, but posts nothing of it.
    posts: outcome.next === 'review' && errors === 0 && (changes?.edits.length ?? 0) > 0,
    agencies,
    books: run.books,
    // Last, since storing the result may have read more.
    reads: await outcome.reads(),
  };
}

/** Whatever a step throws fails that step alone, and is kept out of Temporal's history, since it could hold anything. */
export async function runStep(around: Surroundings, closeId: string, run: Run): Promise<RunOutcome> {
  const { store } = around;
  const close = await getClose(store, closeId);
  const thread =
    run.books !== null && threadForRows(store, rowsIn((await getSnapshot(store, run.books)).tables));
  if (thread) return thread.run(import.meta.url, runStep, closeId, run);
  const step = close.frozen.steps.find(({ id }) => id === run.step);
  if (!step) throw new RangeError(`The close has no step "${run.step}".`);
  try {
    return { report: await reportOf(store, run, await perform(around, close, step, run)) };
  } catch (cause) {
    // That is no fault of the step's, so Temporal tries it again.
    if (isOutage(cause)) throw cause;
    const foreseen = cause instanceof StepFailure;
    around.log[foreseen ? 'warn' : 'error'](
      { err: cause, irn: close.irn, close: closeId, step: run.step },
      'A step failed.',
    );
    const summary = foreseen
      ? cause.message
      : "Something unforeseen went wrong. The server's log has the details.";
    const { result: failure } = await putResult(store, result({ title: step.title, summary }));
    const repeats = close.state.plan.some(({ id, repeatable }) => id === run.step && repeatable);
    const isEarlier = (act: StoredAct): boolean => repeats && act.state === 'done' && act.run < run.number;
    const acts = await actsOfClose(store, closeId);
    return { failure, nothingDone: !acts.some((act) => act.step === run.step && !isEarlier(act)) };
  }
}
