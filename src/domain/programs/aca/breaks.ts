import type { Books } from '../../books/books.js';
import { WORK_DAYS } from '../../books/days-worked.js';
import { addDays, lengthOf, narrowed, spoken, type Span } from '../../day.js';
import type { Finding } from '../../result.js';
import { aFew, general } from '../findings.js';

export interface Break extends Span {
  /** The calendar has no work day on one side of it, so the books may only lack those days. */
  readonly isOpenEnded: boolean;
}

/**
 * The parts of a period that lie in a long run of days without work. A run is measured whole, even where it passes
 * the period's edge, but nothing is assumed of days that are beyond both the period and the calendar.
 */
export function breaksIn(books: Books, calendar: string, period: Span, shortest: number): Break[] {
  const days = books.calendar(calendar);
  const known = [period.from, period.to, ...days.map(({ date }) => date)].sort();
  const worked = days.flatMap(({ date, type }) => (WORK_DAYS.includes(type) ? date : [])).sort();
  return [null, ...worked].flatMap((before, at) => {
    const after = worked[at];
    const run = {
      from: before ? addDays(before, 1) : (known[0] ?? period.from),
      to: after ? addDays(after, -1) : (known.at(-1) ?? period.to),
    };
    const inside = narrowed(period, run.from, run.to);
    return lengthOf(run) >= shortest && lengthOf(inside) > 0
      ? { ...inside, isOpenEnded: !before || !after }
      : [];
  });
}

/** The days of a span that are in no break. */
export function daysCounted(span: Span, breaks: readonly Span[]): number {
  return breaks.reduce((days, { from, to }) => days - lengthOf(narrowed(span, from, to)), lengthOf(span));
}

export function unknownCalendar(books: Books, calendar: string): Finding[] {
  if (calendar === '' || books.calendar(calendar).length > 0) return [];
  const names = [...new Set(books.rows('calendars').map((day) => day.calendar))].sort();
  const way = names.length > 0 ? `They have: ${aFew(names, 20)}.` : 'Import them again with calendars.csv.';
  return [general('error', 'option-wrong', `The books have no calendar "${calendar}". ${way}`)];
}

export function openEndedBreaks(calendar: string, breaks: readonly Break[]): Finding[] {
  return breaks
    .filter(({ isOpenEnded }) => isOpenEnded)
    .map(({ from, to }) =>
      general(
        'warning',
        'break-beyond-calendar',
        `${spoken(from)} to ${spoken(to)} is left out as a break, being beyond the work days that the calendar "${calendar}" has in the books. If school was in session, export those days too.`,
      ),
    );
}
