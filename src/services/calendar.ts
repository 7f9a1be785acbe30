import { monthOf, yearOf, type Day } from '../domain/day.js';
import { fiscalYear, fiscalYearOf, taxYearBeingClosed, yearBeingClosed } from '../domain/period.js';
import type { Which } from '../domain/programs/emis/collection.js';
import { sampleSetting } from '../store/settings.js';
import { todayAt } from '../store/today.js';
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
