import type { Day } from '../domain/day.js';
import { sampleSetting } from '../store/settings.js';
import { todayAt } from '../store/today.js';
import type { Services } from './services.js';

export async function calendarOf({ store, now }: Services): Promise<{ today: Day; isSample: boolean }> {
  return { today: await todayAt(store, now()), isSample: (await sampleSetting(store)) !== null };
}
