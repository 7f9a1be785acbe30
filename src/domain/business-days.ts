import holidays from '@18f/us-federal-holidays';
import { addDays, isWeekend, yearOf, type Day } from './day.js';
import { remembered } from './remembered.js';

export interface Holiday {
  readonly day: Day;
  readonly name: string;
}

/** On the days when they are observed. */
export function federalHolidays(year: number): Holiday[] {
  return holidays.allForYear(year).map(({ dateString, name }) => ({ day: dateString, name }));
}

/** The library is slow, and a checklist's due dates ask about a thousand days. */
const holidaysOf = remembered((year: number) => new Set(federalHolidays(year).map(({ day }) => day)));

/** Monday to Friday, less federal holidays as they are observed. */
export function isBusinessDay(day: Day): boolean {
  // A Saturday New Year's Day is observed in the year before.
  return !isWeekend(day) && ![yearOf(day), yearOf(day) + 1].some((year) => holidaysOf(year).has(day));
}

/** Every close of a checklist counts the same days from the ITC's deadline, each time that it is read. */
const counted = new Map<string, Day>();

/** A negative count goes back. */
export function addBusinessDays(day: Day, count: number): Day {
  const key = `${day} ${count}`;
  const reached = counted.get(key) ?? walk(day, count, isBusinessDay);
  counted.set(key, reached);
  return reached;
}

/** A business day on which the ITC is open. Its own holidays move no agency's deadline. */
export function isWorkingDay(day: Day, daysOff: ReadonlySet<Day>): boolean {
  return !daysOff.has(day) && isBusinessDay(day);
}

export function addWorkingDays(day: Day, count: number, daysOff: ReadonlySet<Day>): Day {
  return walk(day, count, (one) => isWorkingDay(one, daysOff));
}

function walk(day: Day, count: number, counts: (day: Day) => boolean): Day {
  let reached = day;
  for (let left = Math.abs(count); left > 0;) {
    reached = addDays(reached, Math.sign(count));
    if (counts(reached)) left--;
  }
  return reached;
}
