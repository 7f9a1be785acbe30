import type { Run } from '../domain/checklist/runs.js';
import { StepFailure, type Act, type Outcome } from '../domain/checklist/step-kind.js';
import { claimAct, type Claim, type StoredAct } from '../store/closes/acts.js';
import type { Close } from '../store/closes/closes.js';
import { getResultWithFiles, putResult } from '../store/closes/results.js';
import type { Store } from '../store/store.js';

/** The run that is about to do something irreversible. */
export interface Acting {
  readonly store: Store;
  readonly close: Close;
  readonly run: Run;
  /** How many actual runs the district had when it began. */
  readonly runsSeen: number;
}

/** Only an actual run, or a step that is marked irreversible, may post or file. */
export function mayAct({ state }: Close, run: Run): boolean {
  return Boolean(run.accepted) || state.plan.some(({ id, irreversible }) => id === run.step && irreversible);
}

/** Claims an act. If it was not won, `act` is what an earlier attempt or another close made of it. */
export async function claim(
  acting: Acting,
  act: Act,
  { state, rows = null, edits = null }: Pick<Claim, 'state'> & Partial<Pick<Claim, 'rows' | 'edits'>>,
): Promise<{ won: boolean; act: StoredAct }> {
  const { store, close, run, runsSeen } = acting;
  if (!mayAct(close, run)) {
    throw new StepFailure('Only an actual run, or a step that is marked irreversible, may post or file.');
  }
  const claimed = await claimAct(
    store,
    {
      irn: close.irn,
      period: act.period.name,
      name: act.name,
      closeId: close.id,
      step: run.step,
      run: run.number,
      state,
      rows,
      edits,
      result: (await putResult(store, act.result)).result,
      snapshotId: run.books,
    },
    runsSeen,
  );
  if (claimed.act.state !== 'done' && !isOwn(acting, claimed.act)) {
    throw new StepFailure(
      'Another close has begun this for the same period. Finish it there, then run this step again.',
    );
  }
  return claimed;
}

function isOwn({ close, run }: Acting, act: StoredAct): boolean {
  return act.closeId === close.id && act.step === run.step;
}

/** An act that is done shows what was done, which is not always what this run had in hand. */
export async function asDone(acting: Acting, act: StoredAct): Promise<Outcome> {
  const result = await getResultWithFiles(acting.store, act.result);
  const elsewhere = `Another close did this for ${act.period}, with these figures. It was not done again.`;
  return { next: 'done', result: isOwn(acting, act) ? result : { ...result, summary: elsewhere } };
}
