import { openingDay } from '../domain/checklist/recurrence.js';
import { addYears, daysBetween, monthOf, yearOf, type Day } from '../domain/day.js';
import {
  fiscalYear,
  fiscalYearOf,
  periodAfter,
  periodHolding,
  taxYearBeingClosed,
  yearBeingClosed,
} from '../domain/period.js';
import { by } from '../domain/grouping.js';
import type { Which } from '../domain/programs/emis/collection.js';
import { sampleSetting } from '../store/settings.js';
import { todayAt } from '../store/today.js';
import { checklistsOf } from './checklists/in-force.js';
import type { Services } from './services.js';

/** The day on which the sample's calendar stands, or null in a real installation. */
export async function sampleDay({ store }: Services): Promise<Day | null> {
  return (await sampleSetting(store))?.today ?? null;
}

/** The period that a page offers first. */
export async function likeliestPeriod({ store, now }: Services): Promise<string> {
  return yearBeingClosed(await todayAt(store, now())).name;
}

export async function likeliestTaxYear({ store, now }: Services): Promise<string> {
  return String(taxYearBeingClosed(await todayAt(store, now())));
}

/** The initial collection runs into winter, and the final one on through the summer after its fiscal year. */
export async function likeliestCollection({
  store,
  now,
}: Services): Promise<{ period: string; which: Which }> {
  const today = await todayAt(store, now());
  const isInitial = monthOf(today) >= 9 || monthOf(today) === 1;
  return isInitial
    ? { period: fiscalYear(fiscalYearOf(today)).name, which: 'initial' }
    : { period: fiscalYear(yearOf(today)).name, which: 'final' };
}

/** A close that someone might want to start today. */
export interface Startable {
  readonly checklist: string;
  readonly title: string;
  readonly period: string;
}

const PERIODS_OFFERED = 3;

/** For each checklist, its latest periods and the next, the one whose work falls nearest to today first. */
export async function startables(services: Services): Promise<Startable[]> {
  const today = await todayAt(services.store, services.now());
  return (await checklistsOf(services)).all.flatMap((checklist) => {
    const periods = [periodHolding(addYears(today, -2), checklist.period)];
    for (let last = periods[0]; last && last.from <= today; last = periods.at(-1))
      periods.push(periodAfter(last, checklist.period));
    const distanceOf = (opens: Day): string => String(Math.abs(daysBetween(opens, today))).padStart(5, '0');
    return periods
      .slice(-PERIODS_OFFERED - 2)
      .map((period) => ({ period, distance: distanceOf(openingDay(checklist, period, 0)) }))
      .sort(by(({ distance }) => distance))
      .slice(0, PERIODS_OFFERED)
      .map(({ period }) => ({ checklist: checklist.name, title: checklist.title, period: period.name }));
  });
}
