import type { Holiday } from '../../domain/business-days.js';
import type { Day } from '../../domain/day.js';
import type { Store } from '../store.js';

export function listHolidays({ db }: Store): Promise<Holiday[]> {
  return db.holiday.findMany({ orderBy: { day: 'asc' } });
}

export async function daysOffIn(store: Store): Promise<Set<Day>> {
  return new Set((await listHolidays(store)).map(({ day }) => day));
}

/** A day that is a holiday already keeps its name. */
export async function addHolidays({ db }: Store, holidays: readonly Holiday[]): Promise<void> {
  await db.holiday.createMany({ data: [...holidays], skipDuplicates: true });
}

export async function deleteHoliday({ db }: Store, day: Day): Promise<void> {
  await db.holiday.deleteMany({ where: { day } });
}
