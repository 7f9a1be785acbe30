import type { Happening } from './events.js';
import { basisOf, type CloseState } from './state.js';
import { isFinished, survey, type Standing } from './survey.js';

/** A step stands only while the results that it used do. */
function undoing(state: CloseState, { planned, step }: Standing): Happening | null {
  if (step.basis === null || step.committed || step.basis === basisOf(state, planned)) return null;
  const [signer, signed] =
    planned.signs !== null && step.stage === 'done'
      ? [step.finishedBy, step.report]
      : [step.supplied?.approvedBy, step.supplied];
  return signer && signed
    ? { type: 'approval-lapsed', step: planned.id, signer: signer.id, signed: signed.result }
    : { type: 'step-reset', step: planned.id };
}

/**
 * A step that has run is checked against new books at once, even if an earlier one is open again:
 * an approval must lapse when its figures change, not when the clerk gets back to them.
 */
function starting({ planned, step, status, stale }: Standing): Happening | null {
  const due = !step.running && (stale || (status === 'ready' && planned.runs && !planned.irreversible));
  return due ? { type: 'run-started', step: planned.id, resend: false } : null;
}

/** What the close does next by itself. It is at rest when this gives nothing. */
export function followUp(state: CloseState): Happening[] {
  if (state.status !== 'open') return [];
  const standings = [...survey(state).values()];
  const undone = standings.flatMap((standing) => undoing(state, standing) ?? []);
  if (undone.length > 0) return undone;
  if (standings.every(({ status }) => isFinished(status))) return [{ type: 'close-closed' }];
  return standings.flatMap((standing) => starting(standing) ?? []);
}
