import type { Day } from '../day.js';
import type { Period } from '../period.js';
import { counted } from '../shown.js';
import { STEP_NUMBERS } from './amendments.js';
import { countOnPaper, numberOf, type ChecklistDefinition, type StepDefinition } from './definition.js';
import { dueDateIn, dueInWords } from './due-dates.js';
import { planOf, stepsIn } from './plan.js';
import { ROLE_NAMES } from './roles.js';
import { stepsBefore } from './state.js';
import type { StepKind } from './step-kind.js';
import { warningsOf } from './warnings.js';

export interface PreviewedStep extends StepDefinition {
  readonly phase: string;
  readonly dueInWords: string;
  /** Where a period was named. */
  readonly dueOn: Day | null;
  readonly isGate: boolean;
  readonly irreversible: boolean;
  readonly isNew: boolean;
  /** What differs from before, in words. */
  readonly changes: readonly string[];
}

/** A checklist as people will meet it, and how it differs from another. */
export interface Preview {
  readonly name: string;
  readonly title: string;
  readonly period: ChecklistDefinition['period'];
  readonly steps: readonly PreviewedStep[];
  readonly removed: readonly StepDefinition[];
  /** What is allowed, but may not be meant. */
  readonly warnings: readonly string[];
}

function differs(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) !== JSON.stringify(other);
}

function withoutNumbers({ guidance }: StepDefinition): string {
  return guidance.replace(STEP_NUMBERS, '');
}

/** What a step waits for in one checklist, and not in the other, however far back. */
function onlyIn(steps: readonly StepDefinition[], others: readonly StepDefinition[], id: string): string[] {
  const [step, other] = [steps, others].map((all) => all.find((one) => one.id === id));
  const there = other ? stepsBefore(others, other) : [];
  return (step?.after ?? []).filter((earlier) => !there.some((one) => one.id === earlier));
}

function changesIn(
  step: StepDefinition,
  was: StepDefinition,
  { hasMoved, more, fewer }: { hasMoved: boolean; more: string[]; fewer: string[] },
): string[] {
  return [
    hasMoved && `Moved from step ${numberOf(was)}`,
    step.title !== was.title && `Was called "${was.title}"`,
    step.owner !== was.owner && `Was for: ${ROLE_NAMES[was.owner]}`,
    differs(step.due, was.due) && `Was due ${dueInWords(was.due)}`,
    step.optional !== was.optional && (step.optional ? 'May now be skipped' : 'May no longer be skipped'),
    more.length > 0 && `Now waits for ${more.join(', ')}`,
    fewer.length > 0 && `No longer waits for ${fewer.join(', ')}`,
    step.kind === was.kind
      ? differs(step.with, was.with) && 'Has other settings'
      : `Was of the kind ${was.kind}`,
    step.itc_deadline !== was.itc_deadline && "The ITC's deadline differs",
    (withoutNumbers(step) !== withoutNumbers(was) || step.classic !== was.classic) && 'Reworded',
  ].filter((change) => change !== false);
}

/** Those that are not among the most steps that have kept their order. */
function movedAmong(ids: readonly string[], before: readonly string[]): Set<string> {
  const kept = ids.filter((id) => before.includes(id));
  const longestOf = (runs: readonly string[][]): string[] =>
    runs.reduce((one, other) => (other.length > one.length ? other : one), []);
  const runs: string[][] = [];
  for (const id of kept)
    runs.push([
      ...longestOf(runs.filter((run) => before.indexOf(run.at(-1) ?? '') < before.indexOf(id))),
      id,
    ]);
  const stayed = longestOf(runs);
  return new Set(kept.filter((id) => !stayed.includes(id)));
}

export function previewOf(
  definition: ChecklistDefinition,
  kinds: readonly StepKind[],
  { before = null, period = null }: { before?: ChecklistDefinition | null; period?: Period | null } = {},
): Preview {
  const { plan } = planOf(definition, kinds);
  const [now, was] = [stepsIn(definition), before ? stepsIn(before) : []];
  const moved = movedAmong(
    now.map(({ id }) => id),
    was.map(({ id }) => id),
  );
  const signed = new Map(plan.map(({ id, signs }) => [id, signs]));
  const steps = definition.phases.flatMap((phase) =>
    phase.steps.map((step) => {
      const earlier = was.find(({ id }) => id === step.id);
      return {
        ...step,
        phase: phase.title,
        dueInWords: dueInWords(step.due),
        dueOn: period && dueDateIn(definition, step, period),
        isGate: Boolean(signed.get(step.id)),
        irreversible: plan.some(({ id, irreversible }) => id === step.id && irreversible),
        isNew: before !== null && !earlier,
        changes: earlier
          ? changesIn(step, earlier, {
              hasMoved: moved.has(step.id),
              more: onlyIn(now, was, step.id),
              fewer: onlyIn(was, now, step.id).filter((id) => now.some((one) => one.id === id)),
            })
          : [],
      };
    }),
  );
  const removed = was.filter(({ id }) => !now.some((step) => step.id === id));
  const acts =
    before && removed.length > 0 ? planOf(before, kinds).plan.filter(({ irreversible }) => irreversible) : [];
  const undone = acts
    .filter(({ id }) => removed.some((step) => step.id === id))
    .map(({ id }) => `${id}: it is removed, so no close will post or file this`);
  const { name, title } = definition;
  return {
    name,
    title,
    period: definition.period,
    steps,
    removed,
    warnings: [...undone, ...warningsOf(definition, plan, was)],
  };
}

/** Counted as on paper, where the parts of a step share its number. */
export function stepsInWords({ steps }: Preview): string {
  return counted(countOnPaper(steps), 'step');
}
