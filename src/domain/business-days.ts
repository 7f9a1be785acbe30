import holidays from '@18f/us-federal-holidays';
import { addDays, isWeekend, yearOf, type Day } from './day.js';

/** Monday to Friday, less federal holidays as they are observed. */
export function isBusinessDay(day: Day): boolean {
  // A Saturday New Year's Day is observed in the year before.
  const observed = [yearOf(day), yearOf(day) + 1].flatMap((year) => holidays.allForYear(year));
  return !isWeekend(day) && !observed.some((holiday) => holiday.dateString === day);
}

/** A negative count goes back. */
export function addBusinessDays(day: Day, count: number): Day {
  let reached = day;
  for (let left = Math.abs(count); left > 0;) {
    reached = addDays(reached, Math.sign(count));
    if (isBusinessDay(reached)) left--;
  }
  return reached;
}
