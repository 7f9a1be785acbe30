import { dayInOhio, movedTo, type Day } from '../domain/day.js';
import { sampleSetting } from './settings.js';
import type { Store } from './store.js';

/** The day that due dates are judged by. In the sample it stands still. */
export async function todayAt(store: Store, now: Date): Promise<Day> {
  return (await sampleSetting(store))?.today ?? dayInOhio(now);
}

/** When something is said to have happened. In the sample, that is on its own day. */
export async function momentOf(store: Store): Promise<Date> {
  const sample = await sampleSetting(store);
  return sample ? movedTo(sample.today, store.now()) : store.now();
}
