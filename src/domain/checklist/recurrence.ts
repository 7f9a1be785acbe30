import { addDays, addYears, lengthOf, type Day } from '../day.js';
import { periodAfter, periodHolding, type Period, type PeriodKind } from '../period.js';
import { closedBy } from './acts.js';
import type { ChecklistDefinition, StepDefinition } from './definition.js';
import { dueDateIn } from './due-dates.js';
import { stepsIn } from './plan.js';

function dueDays(checklist: ChecklistDefinition, period: Period): Day[] {
  return stepsIn(checklist)
    .map((step) => dueDateIn(checklist, step, period))
    .sort();
}

/** @param lead how many days before its first step is due */
export function openingDay(checklist: ChecklistDefinition, period: Period, lead: number): Day {
  return addDays(dueDays(checklist, period)[0] ?? period.to, -lead);
}

export function lastDueDay(checklist: ChecklistDefinition, period: Period): Day {
  return dueDays(checklist, period).at(-1) ?? period.to;
}

/** The first period whose first step is not due yet. Turning a checklist on never starts a close that is late. */
export function firstToOpen(checklist: ChecklistDefinition, today: Day): Period {
  let period = periodHolding(addYears(today, -1), checklist.period);
  while (openingDay(checklist, period, 0) < today) period = periodAfter(period, checklist.period);
  return period;
}

/** An ITC's own yearly checklist must not stand in for June's close, unless it does close June. */
export function closesA(
  kind: PeriodKind,
  steps: readonly Pick<StepDefinition, 'kind' | 'with'>[],
  ofClose: PeriodKind | null,
): boolean {
  return steps.some((step) => closedBy(step, ofClose).includes(kind));
}

/** The longer closes that hold a period's: a quarter's holds its last month's, and a year's its last quarter's. */
export function closesHolding(
  checklist: ChecklistDefinition,
  period: Period,
  others: readonly ChecklistDefinition[],
): { checklist: string; period: Period }[] {
  const closes = (one: ChecklistDefinition): boolean => closesA(checklist.period, stepsIn(one), one.period);
  return others
    .filter((other) => closes(checklist) && closes(other))
    .map((other) => ({ checklist: other.name, period: periodHolding(period.to, other.period) }))
    .filter(({ period: longer }) => longer.to === period.to && lengthOf(longer) > lengthOf(period));
}
