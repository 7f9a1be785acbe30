import holidays from '@18f/us-federal-holidays';
import { addDays, isWeekend, yearOf, type Day } from './day.js';

/** The library is slow, and a checklist's due dates ask about a thousand days. */
const holidaysByYear = new Map<number, ReadonlySet<Day>>();

function holidaysOf(year: number): ReadonlySet<Day> {
  const days =
    holidaysByYear.get(year) ?? new Set(holidays.allForYear(year).map(({ dateString }) => dateString));
  holidaysByYear.set(year, days);
  return days;
}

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
  const reached = counted.get(key) ?? walk(day, count);
  counted.set(key, reached);
  return reached;
}

function walk(day: Day, count: number): Day {
  let reached = day;
  for (let left = Math.abs(count); left > 0;) {
    reached = addDays(reached, Math.sign(count));
    if (isBusinessDay(reached)) left--;
  }
  return reached;
}
