import type { FrozenStep } from '../domain/checklist/freeze.js';
import type { Owner } from '../domain/checklist/roles.js';
import {
  isFinished,
  survey,
  waitingFor,
  type Standing,
  type StepStatus,
  type Survey,
} from '../domain/checklist/survey.js';
import type { Day } from '../domain/day.js';
import type { Close } from '../store/closes.js';

/** A step of a close, as its checklist words it and as it stands. */
export interface StepLine extends FrozenStep {
  readonly standing: Standing;
  readonly status: StepStatus;
  readonly overdue: boolean;
  /** It was let pass with its errors. */
  readonly waived: boolean;
  readonly waitingFor: Owner | null;
}

export function stepsOf(close: Close, today: Day, all: Survey = survey(close.state)): StepLine[] {
  return close.frozen.steps.flatMap((step) => {
    const standing = all.get(step.id);
    if (!standing) return [];
    const { status } = standing;
    const overdue = close.state.status === 'open' && !isFinished(status) && step.due < today;
    const { report } = standing.step;
    const waived = status === 'done' && report?.next === 'review' && report.errors > 0;
    return { ...step, standing, status, overdue, waived, waitingFor: waitingFor(standing)?.owner ?? null };
  });
}
