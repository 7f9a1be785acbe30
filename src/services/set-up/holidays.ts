import { BadInput } from '../../domain/bad-input.js';
import { federalHolidays, isBusinessDay, type Holiday } from '../../domain/business-days.js';
import { addDays, addYears, lengthOf, within, yearOf } from '../../domain/day.js';
import { addHolidays, deleteHoliday, listHolidays } from '../../store/set-up/holidays.js';
import { todayAt } from '../../store/today.js';
import { must, runsTheItc } from '../access.js';
import { checked, dayField, lineField } from '../fields.js';
import type { Person, Services } from '../services.js';

const ITC_ONLY = 'Only the ITC can set its holidays.';
const LONGEST_BREAK = 31;

/** The ITC's own from a year ago on, and the federal ones of the next twelve months. */
export async function viewHolidays(
  { store, now }: Services,
  person: Person,
): Promise<{ own: Holiday[]; federal: Holiday[] }> {
  must(runsTheItc(person), ITC_ONLY);
  const today = await todayAt(store, now());
  const year = { from: today, to: addDays(addYears(today, 1), -1) };
  return {
    own: (await listHolidays(store)).filter(({ day }) => day >= addYears(today, -1)),
    federal: [0, 1, 2]
      .flatMap((ahead) => federalHolidays(yearOf(today) + ahead))
      .filter(({ day }) => within(day, year)),
  };
}

/** One day, or each business day of a break. Gives how many days that is. */
export async function addHoliday(
  { store }: Services,
  person: Person,
  typed: { name: string; from: string; to?: string },
): Promise<number> {
  must(runsTheItc(person), ITC_ONLY);
  const name = checked(lineField("the holiday's name"), typed.name);
  const span = { from: checked(dayField, typed.from), to: checked(dayField, typed.to || typed.from) };
  if (span.to < span.from) throw new BadInput('The last day is before the first.');
  if (lengthOf(span) > LONGEST_BREAK) throw new BadInput(`A break may last up to ${LONGEST_BREAK} days.`);
  const days = Array.from({ length: lengthOf(span) }, (_, at) => addDays(span.from, at)).filter(
    isBusinessDay,
  );
  if (days.length === 0)
    throw new BadInput('That is a weekend or a federal holiday, so it is a day off already.');
  await addHolidays(
    store,
    days.map((day) => ({ day, name })),
  );
  return days.length;
}

export async function removeHoliday({ store }: Services, person: Person, day: string): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  await deleteHoliday(store, checked(dayField, day));
}
