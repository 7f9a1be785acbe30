import { BadInput } from '../bad-input.js';
import { addBusinessDays, addWorkingDays } from '../business-days.js';
import type { Day } from '../day.js';
import type { Period } from '../period.js';
import type { ChecklistDefinition, StepDefinition } from './definition.js';
import { dueDateIn, leadOf } from './due-dates.js';
import { planOf } from './plan.js';
import { stepsBefore, type Plan } from './state.js';
import type { StepKind } from './step-kind.js';

export interface FrozenStep extends Omit<StepDefinition, 'due'> {
  readonly phase: string;
  readonly due: Day;
  /** For a step that is due so many business days from the deadline. */
  readonly lead?: number;
  /** Its due date is counted in business days, and is no agency's. */
  readonly paced?: boolean;
}

/** A close's own copy of its checklist, in the order that people read it. */
export interface FrozenChecklist {
  readonly title: string;
  readonly steps: readonly FrozenStep[];
  /** The versions of the ITC's files that it was made from. */
  readonly versions?: readonly number[];
  /** The ITC's own, once it has been laid over the due dates. */
  readonly deadline?: Day;
}

/** Checks a checklist, and works out its plan and its due dates for one period. */
export function freeze(
  definition: ChecklistDefinition,
  kinds: readonly StepKind[],
  period: Period,
): { checklist: FrozenChecklist; plan: Plan } {
  const written = definition.phases.flatMap((phase) =>
    phase.steps.map((step) => ({ ...step, phase: phase.title })),
  );
  const { plan, flaws } = planOf(definition, kinds);
  if (flaws.length > 0)
    throw new BadInput(
      `The checklist "${definition.name}" cannot be used.`,
      flaws.map(({ step, why }) => `${step}: ${why}`),
    );
  const steps = written.map((step) => ({
    ...step,
    due: dueDateIn(definition, step, period),
    lead: leadOf(step.due),
    paced: 'business_days' in step.due,
  }));
  return { checklist: { title: definition.title, steps }, plan };
}

/** The steps that the ITC's deadline is for are due on it, and all that they wait for by then at the latest. */
export function withDeadline(checklist: FrozenChecklist, deadline: Day): FrozenChecklist {
  const { steps } = checklist;
  const bound = new Set(
    steps.filter((step) => step.itc_deadline).flatMap((step) => stepsBefore(steps, step)),
  );
  return {
    ...checklist,
    deadline,
    steps: steps.map((step) => {
      if (step.lead !== undefined) return { ...step, due: addBusinessDays(deadline, step.lead) };
      return step.itc_deadline || (bound.has(step) && step.due > deadline)
        ? { ...step, due: deadline }
        : step;
    }),
  };
}

/** A paced step that falls on one of the ITC's holidays is due on the working day before, since early is never late. */
export function withHolidays(checklist: FrozenChecklist, daysOff: ReadonlySet<Day>): FrozenChecklist {
  const moves = ({ paced, due, itc_deadline }: FrozenStep): boolean =>
    paced === true && daysOff.has(due) && !(itc_deadline && checklist.deadline);
  return {
    ...checklist,
    steps: checklist.steps.map((step) =>
      moves(step) ? { ...step, due: addWorkingDays(step.due, -1, daysOff) } : step,
    ),
  };
}
