import { BadInput } from '../bad-input.js';
import { addBusinessDays, addWorkingDays } from '../business-days.js';
import type { Day } from '../day.js';
import type { Period } from '../period.js';
import type { ChecklistDefinition, StepDefinition } from './definition.js';
import { dueDate, leadOf } from './due-dates.js';
import { stepsBefore, type Plan, type PlannedStep } from './state.js';
import type { StepKind, Traits } from './step-kind.js';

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
  /** The ITC's own, once it has been laid over the due dates. */
  readonly deadline?: Day;
}

type Draft = PlannedStep & Pick<Traits, 'ungated' | 'onlyWithFile'>;

function planStep(step: StepDefinition, kinds: readonly StepKind[], problems: string[]): Draft {
  const kind = kinds.find((known) => known.kind === step.kind);
  const settings = kind?.settings.safeParse(step.with);
  if (!kind) problems.push(`${step.id}: there is no kind of step named "${step.kind}"`);
  for (const issue of settings?.error?.issues ?? []) {
    problems.push(`${step.id}: ${['with', ...issue.path].join('.')}: ${issue.message}`);
  }
  const traits = settings?.success ? kind?.traits?.(settings.data) : undefined;
  const signs = traits?.signs ?? null;
  return {
    id: step.id,
    owner: step.owner,
    after: step.after,
    optional: step.optional,
    runs: kind?.run !== undefined,
    readsBooks: traits?.readsBooks ?? false,
    irreversible: traits?.irreversible ?? false,
    repeatable: traits?.repeatable,
    ungated: traits?.ungated,
    onlyWithFile: traits?.onlyWithFile,
    staysDone: traits?.staysDone ?? false,
    takesOptions: Object.keys((settings?.success && kind?.options?.(settings.data)) || {}).length > 0,
    uses: [...new Set([...(traits?.uses ?? []), ...(signs === null ? [] : [signs])])],
    signs,
    takesFile: traits?.takesFile ?? null,
    agency: traits?.agency,
  };
}

/** Each step after all that it waits for, and otherwise as written. */
function inOrder(steps: readonly Draft[], problems: string[]): Draft[] {
  const placed = new Map<string, Draft>();
  for (let left = steps; left.length > 0; left = left.filter((step) => !placed.has(step.id))) {
    const next = left.find((step) => step.after.every((id) => placed.has(id)));
    if (!next) {
      problems.push(
        `these steps wait for each other, or for one that does: ${left.map((step) => step.id).join(', ')}`,
      );
      break;
    }
    placed.set(next.id, next);
  }
  return [...placed.values()];
}

function checkNames(steps: readonly PlannedStep[], problems: string[]): void {
  const ids = steps.map((step) => step.id);
  for (const [index, step] of steps.entries()) {
    if (ids.indexOf(step.id) !== index) problems.push(`${step.id}: two steps have this id`);
    for (const id of step.after)
      if (!ids.includes(id)) problems.push(`${step.id}: it waits for "${id}", which is no step`);
  }
}

/** Nothing irreversible may work from figures that no gate has signed. */
function checkGates(plan: readonly Draft[], problems: string[]): void {
  for (const step of plan) {
    const before = stepsBefore(plan, step);
    if (step.optional && (step.irreversible || step.signs !== null)) {
      problems.push(`${step.id}: a gate or an irreversible step cannot be optional`);
    }
    if (step.irreversible && step.uses.length === 0)
      problems.push(`${step.id}: it is irreversible, so it must use a signed result`);
    for (const id of step.uses) {
      const source = before.find((other) => other.id === id);
      if (!source) problems.push(`${step.id}: it uses "${id}", but does not wait for it`);
      else if (
        step.irreversible &&
        !step.ungated &&
        !source.irreversible &&
        !before.some((gate) => gate.signs === id && (!gate.onlyWithFile || step.takesFile === 'replacement'))
      ) {
        problems.push(`${step.id}: it is irreversible, but waits for no approval of "${id}"`);
      }
    }
  }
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
  const problems: string[] = [];
  const planned = written.map((step) => planStep(step, kinds, problems));
  checkNames(planned, problems);
  const plan = problems.length === 0 ? inOrder(planned, problems) : [];
  checkGates(plan, problems);
  for (const step of definition.deadline ? [] : written.filter(({ due }) => leadOf(due) !== undefined))
    problems.push(`${step.id}: it is due from the deadline, but the checklist has none`);
  if (problems.length > 0) throw new BadInput(`The checklist "${definition.name}" cannot be used.`, problems);
  const deadline = definition.deadline && dueDate(definition.deadline, period);
  const steps = written.map((step) => ({
    ...step,
    due: dueDate(step.due, period, deadline),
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
