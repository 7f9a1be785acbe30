import type { Row } from '../books/tables.js';
import { addDays, dayOf, isWeekend, onOrAfter, within, type Day, type Span } from '../day.js';

export const CALENDARS = ['TEACH', 'AIDE', 'YEAR'] as const;
export type CalendarName = (typeof CALENDARS)[number];

const SCHOOL_DAYS = { TEACH: 185, AIDE: 180 };

function weekdaysIn(span: Span): Day[] {
  const days = [];
  for (let day = span.from; day <= span.to; day = addDays(day, 1)) if (!isWeekend(day)) days.push(day);
  return days;
}

/** The contract days of the year that ends in `year`. School is out before the middle of June. */
export function calendarOf(calendar: CalendarName, year: number): Row<'calendars'>[] {
  const thanksgiving = onOrAfter(dayOf(year - 1, 11, 22), 'thursday');
  const springBreak = onOrAfter(dayOf(year, 3, 22), 'monday');
  const breaks = [
    { from: addDays(thanksgiving, 1), to: addDays(thanksgiving, 1) },
    { from: dayOf(year - 1, 12, 23), to: dayOf(year, 1, 2) },
    { from: springBreak, to: addDays(springBreak, 4) },
  ];
  const holidays = [
    onOrAfter(dayOf(year - 1, 9, 1), 'monday'),
    thanksgiving,
    dayOf(year - 1, 12, 25),
    dayOf(year, 1, 1),
    onOrAfter(dayOf(year, 1, 15), 'monday'),
    onOrAfter(dayOf(year, 5, 25), 'monday'),
    dayOf(year, 7, 4),
  ];
  const snowDay = onOrAfter(dayOf(year, 2, 1), 'tuesday');
  const days =
    calendar === 'YEAR'
      ? weekdaysIn({ from: dayOf(year - 1, 8, 1), to: dayOf(year, 7, 31) })
      : weekdaysIn({ from: onOrAfter(dayOf(year - 1, 8, 16), 'monday'), to: dayOf(year, 6, 15) })
          .filter((day) => !breaks.some((span) => within(day, span)))
          .slice(0, SCHOOL_DAYS[calendar]);
  return days.map((date) => ({
    calendar,
    date,
    type: holidays.includes(date) ? 'H' : date === snowDay ? 'C' : 'W',
  }));
}
