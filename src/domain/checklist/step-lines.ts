import type { Day } from '../day.js';
import { countOnPaper } from './definition.js';
import type { FrozenChecklist, FrozenStep } from './freeze.js';
import type { Owner } from './roles.js';
import { stepsBefore, type CloseState } from './state.js';
import {
  isFinished,
  isPolling,
  survey,
  waitingFor,
  type Standing,
  type StepStatus,
  type Survey,
} from './survey.js';

/** A close, as far as its steps go. */
export interface Worked {
  readonly frozen: FrozenChecklist;
  readonly state: CloseState;
}

/** A step of a close, as its checklist words it and as it stands. */
export interface StepLine extends FrozenStep {
  readonly standing: Standing;
  readonly status: StepStatus;
  readonly overdue: boolean;
  /** It was let pass with its errors. */
  readonly waived: boolean;
  readonly waitingFor: Owner | null;
}

export function stepsOf(close: Worked, today: Day, all: Survey = survey(close.state)): StepLine[] {
  return close.frozen.steps.flatMap((step) => {
    const standing = all.get(step.id);
    if (!standing) return [];
    const { status } = standing;
    const overdue = close.state.status === 'open' && !isFinished(status) && step.due < today;
    const { report } = standing.step;
    const waived = status === 'done' && report?.next === 'review' && report.errors > 0;
    return { standing, status, overdue, waived, waitingFor: waitingFor(standing)?.owner ?? null, ...step };
  });
}

/** Its turn has come, and it is not finished. */
export function isOpen({ status, standing }: StepLine): boolean {
  return standing.clear && !isFinished(status);
}

export function needsBooks({ status, standing }: StepLine): boolean {
  return status === 'waiting' && standing.step.stage === 'idle';
}

/** Errors or a failure stop it. */
export function isStopped({ status }: Pick<StepLine, 'status'>): boolean {
  return status === 'blocked' || status === 'failed';
}

/** Who must move next for the step to go on, now or when its turn comes. */
export function doerOf(step: StepLine): { owner: Owner; assignee: string | null } {
  const { standing, status, owner } = step;
  if (status === 'blocked' && standing.step.report?.questions.length) return { owner: 'itc', assignee: null };
  if (isPolling(standing)) return { owner: 'itc', assignee: null };
  if (needsBooks(step)) return { owner: 'payroll', assignee: null };
  return waitingFor(standing) ?? { owner, assignee: standing.step.assignee };
}

/** A person is being waited for: to act on it, or to bring the books that it needs. */
export function waitsForPerson(step: StepLine): boolean {
  return isOpen(step) && (step.waitingFor !== null || needsBooks(step) || step.overdue);
}

/** The open steps that keep one from its turn, however far back they are. */
export function heldUpBy<Step extends StepLine>(steps: readonly Step[], step: Step): Step[] {
  return stepsBefore(steps, step).filter(isOpen);
}

export function countSteps(steps: readonly StepLine[]): { finished: number; of: number } {
  const of = countOnPaper(steps);
  return { finished: of - countOnPaper(steps.filter(({ status }) => !isFinished(status))), of };
}

const STATUS_WORDS: Record<StepStatus, string> = {
  pending: 'Not yet',
  waiting: 'Waiting',
  ready: 'Ready',
  running: 'Running',
  'needs-review': 'To review',
  blocked: 'Blocked',
  'needs-approval': 'To approve',
  'needs-confirmation': 'To confirm',
  failed: 'Failed',
  done: 'Done',
  skipped: 'Skipped',
};

export function statusInWords(step: StepLine): string {
  if (step.waived) return 'Waived';
  if (step.status === 'done' && step.standing.planned.signs !== null) return 'Approved';
  return needsBooks(step) ? 'Needs books' : STATUS_WORDS[step.status];
}
