import { dayInOhio, type Day } from '../domain/day.js';
import { sampleSetting } from './settings.js';
import type { Store } from './store.js';

/** The day that due dates are judged by. In the sample it stands still. */
export async function todayAt(store: Store, now: Date): Promise<Day> {
  return (await sampleSetting(store))?.today ?? dayInOhio(now);
}
