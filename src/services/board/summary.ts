import { paceOf, phasesOf, type PhaseLine, type Verdict } from '../../domain/checklist/pace.js';
import { countSteps, isOpen, isStopped, stepsOf, type StepLine } from '../../domain/checklist/step-lines.js';
import { isFinished } from '../../domain/checklist/survey.js';
import type { Day } from '../../domain/day.js';
import type { Close } from '../../store/closes/closes.js';
import { isSame, type StoredRehearsal } from '../../store/closes/rehearsals.js';

export type Readiness = Pick<StoredRehearsal, 'irn' | 'checklist' | 'period' | 'outcomes'>;

/** Where a close stands, in brief. */
export interface CloseSummary extends Verdict {
  readonly close: Close;
  readonly steps: readonly StepLine[];
  readonly phases: readonly PhaseLine[];
  /** Of the paper checklist's steps, each of which may have several parts. */
  readonly finished: number;
  readonly of: number;
  /** Errors, failures and approvals first, then the earliest that is open. */
  readonly next: StepLine | null;
  readonly readiness: Readiness | null;
}

/** A step that is finished can stop nothing, whatever the rehearsal makes of it. */
function readinessOf(
  close: Close,
  steps: readonly StepLine[],
  rehearsals: readonly StoredRehearsal[],
): Readiness | null {
  const rehearsal = close.state.status === 'open' && rehearsals.find((one) => isSame(one, close));
  const finished = new Set(steps.filter(({ status }) => isFinished(status)).map(({ id }) => id));
  return rehearsal
    ? { ...rehearsal, outcomes: rehearsal.outcomes.filter(({ id }) => !finished.has(id)) }
    : null;
}

export function summaryOf(
  close: Close,
  today: Day,
  rehearsals: readonly StoredRehearsal[] = [],
  steps: readonly StepLine[] = stepsOf(close, today),
): CloseSummary {
  const open = close.state.status === 'open' ? steps.filter(isOpen) : [];
  const urgent = open.find((step) => isStopped(step) || step.status === 'needs-approval');
  const readiness = readinessOf(close, steps, rehearsals);
  return {
    close,
    steps,
    phases: phasesOf(steps),
    ...countSteps(steps),
    ...paceOf(close, steps, readiness?.outcomes ?? [], today),
    next: urgent ?? open[0] ?? null,
    readiness,
  };
}

/** The rehearsal of a fiscal year whose close has not been started. */
export function readinessAhead(
  irn: string,
  closes: readonly Close[],
  rehearsals: readonly StoredRehearsal[],
): Readiness | null {
  const year = rehearsals.find((one) => one.irn === irn && one.checklist === 'fiscal-year');
  return year && !closes.some((close) => isSame(close, year)) ? year : null;
}
