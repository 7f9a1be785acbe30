import { dayInOhio } from '../domain/day.js';
import type { Period } from '../domain/period.js';
import { readSetting } from './settings.js';
import type { Store } from './store.js';

export const RESTORED = 'restored';

/** Between these two moments things may have been filed and posted of which the database knows nothing. */
export interface Restoration {
  readonly takenAt: string;
  readonly restoredAt: string;
  /** The last entry of any trail in the backup. */
  readonly lastEntry: number;
}

/** Null if the database was not restored, or an administrator has said that all is accounted for. */
export async function restorationOf({ db }: Store): Promise<Restoration | null> {
  return (await readSetting(db, RESTORED)) as Restoration | null;
}

export async function endRestoration({ db }: Store): Promise<void> {
  await db.setting.deleteMany({ where: { key: RESTORED } });
}

/** Nothing can have been filed for a period that began after the restore. */
export async function restorationSince(store: Store, period: Period): Promise<Restoration | null> {
  const restoration = await restorationOf(store);
  return restoration && period.from <= dayInOhio(new Date(restoration.restoredAt)) ? restoration : null;
}

/** The restoration that puts a step in doubt, until a person has said that its file did not arrive. */
export async function doubtAbout(
  store: Store,
  closeId: string,
  step: string,
  period: Period,
): Promise<Restoration | null> {
  const restoration = await restorationSince(store, period);
  if (!restoration) return null;
  const words = await store.db.trailEntry.count({
    where: { closeId, step, id: { gt: restoration.lastEntry }, data: { path: ['resend'], equals: true } },
  });
  return words > 0 ? null : restoration;
}
