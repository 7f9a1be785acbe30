import { BadInput } from '../../domain/bad-input.js';
import { checklistNamed } from '../../domain/checklist/definition.js';
import { dueDateIn } from '../../domain/checklist/due-dates.js';
import { stepsIn } from '../../domain/checklist/plan.js';
import { stepsBefore } from '../../domain/checklist/state.js';
import { ALL_TIME, addDays, spoken, within, type Day, type Span } from '../../domain/day.js';
import { parsePeriod } from '../../domain/period.js';
import { peopleWithIds } from '../../store/people/people.js';
import { findDeadline, putDeadline } from '../../store/set-up/deadlines.js';
import { must, runsTheItc } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { checked, dayField } from '../fields.js';
import type { Person, Services } from '../services.js';

export interface DeadlineView {
  readonly day: Day | null;
  readonly by: string | null;
  /** From the period's end until the agencies' own first due date. */
  readonly allowed: Span;
}

interface Which {
  readonly checklist: string;
  readonly period: string;
}

async function scopeOf(
  services: Services,
  which: Which,
): Promise<{ key: Which; allowed: Span; hasStep: boolean }> {
  const definition = checklistNamed((await checklistsOf(services)).all, which.checklist);
  const period = parsePeriod(which.period, definition.period);
  const steps = stepsIn(definition);
  const marked = steps.filter((step) => step.itc_deadline).map(({ id }) => id);
  const [to = ALL_TIME.to] = steps
    .flatMap((step) =>
      ['filing', 'posting'].includes(step.kind) &&
      stepsBefore(steps, step).some(({ id }) => marked.includes(id))
        ? dueDateIn(definition, step, period)
        : [],
    )
    .sort();
  return {
    key: { checklist: definition.name, period: period.name },
    allowed: { from: addDays(period.to, 1), to },
    hasStep: marked.length > 0,
  };
}

export async function viewDeadline(services: Services, which: Which): Promise<DeadlineView> {
  const { key, allowed } = await scopeOf(services, which);
  const set = await findDeadline(services.store, key);
  const setter = set && (await peopleWithIds(services.store, [set.setBy])).get(set.setBy);
  return { day: set?.day ?? null, by: setter?.name ?? null, allowed };
}

/** It holds for every district, in closes under way too. A blank day takes it back. */
export async function setDeadline(
  services: Services,
  person: Person,
  which: Which & { day?: string | null },
): Promise<void> {
  must(runsTheItc(person), 'Only the ITC can set its deadline.');
  const { key, allowed, hasStep } = await scopeOf(services, which);
  if (!hasStep) throw new BadInput(`The checklist "${key.checklist}" has no step for an ITC's deadline.`);
  const day = which.day ? checked(dayField, which.day) : null;
  if (day !== null && !within(day, allowed))
    throw new BadInput(
      `The deadline must be from ${spoken(allowed.from)} to ${spoken(allowed.to)}, when the filings are due.`,
    );
  await putDeadline(services.store, key, day, person.id);
}
