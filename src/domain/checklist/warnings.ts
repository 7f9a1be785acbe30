import { periodHolding } from '../period.js';
import type { Day } from '../day.js';
import type { ChecklistDefinition, StepDefinition } from './definition.js';
import { dueDateIn } from './due-dates.js';
import { stepsIn } from './plan.js';
import { SIGNERS, type Owner } from './roles.js';
import { stepsBefore, type Plan, type PlannedStep } from './state.js';

/** What a checklist is allowed to say, but may not mean. */

/** Rules of different forms can be compared only in some period. */
const SOME_DAY = '2026-06-30' as Day;

function ofGate(gate: PlannedStep, plan: Plan, figures: StepDefinition): (string | false)[] {
  const isAfterItsAct =
    figures.kind === 'change' ||
    stepsBefore(plan, gate).some(
      ({ id, irreversible, uses }) => irreversible && (id === figures.id || uses.includes(figures.id)),
    );
  return [
    !(SIGNERS as readonly Owner[]).includes(gate.owner) &&
      'it is a gate that neither the treasurer nor the superintendent signs',
    isAfterItsAct && `it signs "${figures.id}" only after that has been carried out`,
    figures.with.advisory === true && `it signs "${figures.id}", whose errors block nothing`,
    figures.with.stays_done === true &&
      `it signs "${figures.id}", which new books do not run again, so its approval never lapses`,
  ];
}

/** @param was the steps that it is compared with. What holds of those too is not told again */
export function warningsOf(
  definition: ChecklistDefinition,
  plan: Plan,
  was: readonly StepDefinition[],
): string[] {
  const steps = stepsIn(definition);
  const dueOf = (step: StepDefinition): Day =>
    dueDateIn(definition, step, periodHolding(SOME_DAY, definition.period));
  const isEarly = (all: readonly StepDefinition[], id: string, other: string): boolean => {
    const [step, earlier] = [id, other].map((wanted) => all.find((one) => one.id === wanted));
    return step !== undefined && earlier !== undefined && dueOf(step) < dueOf(earlier);
  };
  return steps.flatMap((step, at) => {
    const [planned, old] = [plan.find(({ id }) => id === step.id), was.find(({ id }) => id === step.id)];
    const figures = steps.find(({ id }) => id === planned?.signs);
    const below = steps.slice(at).find(({ id }) => step.after.includes(id));
    const later = step.after.find((id) => isEarly(steps, step.id, id) && !isEarly(was, step.id, id));
    const now = planned?.irreversible ? stepsBefore(steps, step) : steps;
    const lost = (old ? stepsBefore(was, old) : []).filter(({ id }) =>
      steps.some((one) => one.id === id && !now.includes(one)),
    );
    return [
      ...(planned && figures ? ofGate(planned, plan, figures) : []),
      lost.length > 0 &&
        `it cannot be undone, and no longer waits for ${lost.map(({ id }) => id).join(', ')}`,
      below && `it is listed above "${below.id}", which it waits for`,
      later && `it is due before "${later}", which it waits for`,
    ].flatMap((warning) => (warning ? `${step.id}: ${warning}` : []));
  });
}
