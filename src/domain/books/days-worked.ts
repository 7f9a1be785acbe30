import { narrowed, within, type Day, type Span } from '../day.js';
import { groupBy } from '../grouping.js';
import { addUp, Decimal } from '../money.js';
import type { Books } from './books.js';
import type { Employee, Job, Row } from './tables.js';

type DayType = Row<'calendars'>['type'];
type Entry = Row<'attendance'>;

/** Days that a contract pays for. A make-up day only replaces a calamity day, which was paid already. */
export const CONTRACT_DAYS: readonly DayType[] = ['W', 'H', 'C'];

/** Days on which people come in. */
export const WORK_DAYS: readonly DayType[] = ['W', 'M'];

/** The days of a job's calendar, between its calendar start and stop dates. */
export function calendarDays(books: Books, job: Job, span: Span, types: readonly DayType[]): Day[] {
  const assigned = narrowed(span, job.calendar_start, job.calendar_stop);
  return books
    .calendar(job.calendar)
    .filter((day) => within(day.date, assigned) && types.includes(day.type))
    .map((day) => day.date);
}

/** In order. A date counts once, however many jobs have it. */
export function workDaysOf(books: Books, employee: Employee, span: Span): Day[] {
  const days = books.of(employee, 'jobs').flatMap((job) => calendarDays(books, job, span, WORK_DAYS));
  return [...new Set(days)].sort();
}

/** Attendance entries of a type, such as `AT`, or of a type and category, such as `AD RE`. */
export function entriesOf(
  entries: readonly Entry[],
  span: Span,
  type: Entry['type'],
  category?: string,
): Entry[] {
  return entries.filter(
    (entry) =>
      entry.type === type &&
      within(entry.date, span) &&
      (category === undefined || entry.category?.toUpperCase() === category),
  );
}

/** An entry with no length is one whole day. */
export function totalLength(entries: readonly Entry[]): Decimal {
  return addUp(entries, (entry) => entry.length ?? 1);
}

/** Corrections are entered as negative lengths, so a job's entries for a day are netted before they are judged. */
function daysWhere(entries: readonly Entry[], test: (length: Decimal) => boolean): Day[] {
  return [...groupBy(entries, (entry) => `${entry.date} ${entry.job ?? ''}`).values()]
    .filter((sameDay) => test(totalLength(sameDay)))
    .flatMap((sameDay) => sameDay.map((entry) => entry.date));
}

export function attendedDays(entries: readonly Entry[], span: Span): Day[] {
  return daysWhere(entriesOf(entries, span, 'AT'), (length) => length.gt(0));
}

export function jobsIn(books: Books, employee: Employee, system: 'STRS' | 'SERS'): Job[] {
  return books.of(employee, 'jobs').filter((job) => job.retirement === system);
}

/** Attendance entries or pay lines of some jobs. One that names no job belongs to them all. */
export function onJobs<Line extends { job: number | null }>(
  lines: readonly Line[],
  jobs: readonly Job[],
): Line[] {
  return lines.filter((line) => jobs.some((job) => line.job === null || line.job === job.job));
}

/** Days of service in one retirement system. A date counts once, however many jobs have it. */
export function serviceDays(books: Books, employee: Employee, system: 'STRS' | 'SERS', span: Span): Decimal {
  const jobs = jobsIn(books, employee, system);
  const entries = onJobs(books.of(employee, 'attendance'), jobs);
  const days = new Set([
    ...jobs.flatMap((job) => calendarDays(books, job, span, CONTRACT_DAYS)),
    ...attendedDays(entries, span),
  ]);
  for (const docked of daysWhere(entriesOf(entries, span, 'AB', 'DO'), (length) => length.gte(1))) {
    days.delete(docked);
  }
  return Decimal.max(0, totalLength(entriesOf(entries, span, 'AD', 'RE')).add(days.size));
}
