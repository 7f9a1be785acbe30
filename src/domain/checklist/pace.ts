import { spoken, type Day } from '../day.js';
import { by, groupBy } from '../grouping.js';
import { counted } from '../shown.js';
import { numberOf } from './definition.js';
import type { StepOutcome } from './rehearsal.js';
import { numbersWith } from './rehearsal.js';
import { countSteps, isOpen, isStopped, needsBooks, type StepLine, type Worked } from './step-lines.js';
import { isFinished } from './survey.js';

/** The most pressing first, each with its words. */
export const PACES = {
  late: 'Late',
  'at-risk': 'At risk',
  'not-started': 'Not started',
  'on-track': 'On track',
  closed: 'Closed',
  cancelled: 'Cancelled',
} as const;
export type Pace = keyof typeof PACES;

export interface Verdict {
  readonly pace: Pace;
  readonly why: string;
}

/**
 * Late once any step is overdue. At risk if, before that, something stands in the way.
 * @param outcomes the rehearsal's, for the steps that are still to do
 */
export function paceOf(
  { state }: Worked,
  steps: readonly StepLine[],
  outcomes: readonly StepOutcome[],
  today: Day,
): Verdict {
  if (state.status === 'closed' || state.status === 'cancelled') return { pace: state.status, why: '' };
  const overdue = countSteps(steps.filter((step) => step.overdue)).of;
  if (overdue > 0) return { pace: 'late', why: `${counted(overdue, 'step')} overdue` };
  const risk = riskIn(steps, outcomes, today);
  return risk ? { pace: 'at-risk', why: risk } : { pace: 'on-track', why: '' };
}

function riskIn(steps: readonly StepLine[], outcomes: readonly StepOutcome[], today: Day): string | null {
  const stopped = steps.find(isStopped);
  if (stopped) return `Step ${numberOf(stopped)} ${stopped.status === 'failed' ? 'failed' : 'is blocked'}`;
  const [ahead] = numbersWith(outcomes, 'blocked');
  if (ahead !== undefined) return `Errors ahead at step ${ahead}`;
  if (steps.some(needsBooks)) return 'No books yet';
  const pressed = steps.find(({ status, due }) => status === 'pending' && due === today);
  return pressed ? `Step ${numberOf(pressed)} is due today, and cannot start yet` : null;
}

/** A district that has not started is late once the checklist's first step is due. */
export function paceBeforeStart(
  steps: readonly { due: Day }[],
  outcomes: readonly StepOutcome[],
  today: Day,
): Verdict {
  const [first] = steps.map(({ due }) => due).sort();
  if (first !== undefined && first < today)
    return { pace: 'late', why: `Not started. Due from ${spoken(first)}` };
  const risk = riskIn([], outcomes, today);
  return risk ? { pace: 'at-risk', why: `Not started. ${risk}` } : { pace: 'not-started', why: '' };
}

export interface PhaseLine {
  readonly title: string;
  readonly steps: readonly StepLine[];
  readonly finished: number;
  readonly of: number;
  readonly state: 'done' | 'blocked' | 'overdue' | 'open' | 'ahead';
  /** That of its last step. */
  readonly due: Day;
}

function stateOf(steps: readonly StepLine[]): PhaseLine['state'] {
  if (steps.every(({ status }) => isFinished(status))) return 'done';
  if (steps.some(isStopped)) return 'blocked';
  // A phase that cannot start is not at fault: the one that holds it up is.
  const open = steps.filter(isOpen);
  if (open.length === 0) return 'ahead';
  return open.some(({ overdue }) => overdue) ? 'overdue' : 'open';
}

export function phasesOf(steps: readonly StepLine[]): PhaseLine[] {
  return [...groupBy(steps, ({ phase }) => phase)].map(([title, ofPhase]) => ({
    title,
    steps: ofPhase,
    ...countSteps(ofPhase),
    state: stateOf(ofPhase),
    due: ofPhase.toSorted(by(({ due }) => due)).at(-1)?.due ?? '',
  }));
}
