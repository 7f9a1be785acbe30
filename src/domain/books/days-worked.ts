import { narrowed, within, type Day, type Span } from '../day.js';
import { alike, flatMap } from '../grouping.js';
import { addUp, decimalOf, type Decimal } from '../money.js';
import { remembered } from '../remembered.js';
import type { Books } from './books.js';
import { oncePerBooks } from './once-per-books.js';
import type { Employee, Job, Row } from './tables.js';

type DayType = Row<'calendars'>['type'];
type Entry = Row<'attendance'>;

/** Days that a contract pays for. A make-up day only replaces a calamity day, which was paid already. */
export const CONTRACT_DAYS: readonly DayType[] = ['W', 'H', 'C'];

/** Days on which people come in. */
export const WORK_DAYS: readonly DayType[] = ['W', 'M'];

const MOST_ASSIGNMENTS = 2000;

/** A calendar's name, and the first and last days on it that count. */
type Assignment = readonly [calendar: string | null, from: Day, to: Day];

/** Most of a staff are on the same few calendars, between the same dates. */
const daysAssigned = oncePerBooks((books) =>
  remembered((asked: string): ReadonlySet<Day> => {
    const [types, assignments] = JSON.parse(asked) as [DayType[], Assignment[]];
    const days = flatMap(assignments, ([calendar, from, to]) =>
      books.calendar(calendar).filter(({ date, type }) => within(date, { from, to }) && types.includes(type)),
    );
    return new Set(days.map(({ date }) => date).sort());
  }, MOST_ASSIGNMENTS),
);

/** The days of some jobs' calendars, between their calendar start and stop dates. In order, and each date once. */
export function calendarDays(
  books: Books,
  jobs: readonly Pick<Job, 'calendar' | 'calendar_start' | 'calendar_stop'>[],
  span: Span,
  types: readonly DayType[],
): ReadonlySet<Day> {
  const assignments = jobs.map((job): Assignment => {
    const { from, to } = narrowed(span, job.calendar_start, job.calendar_stop);
    return [job.calendar, from, to];
  });
  return daysAssigned(books)(JSON.stringify([types, assignments]));
}

export function workDaysOf(books: Books, employee: Employee, span: Span): ReadonlySet<Day> {
  return calendarDays(books, books.of(employee, 'jobs'), span, WORK_DAYS);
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
function lengthOfEntry({ length }: Entry): string | number {
  return length ?? 1;
}

export function totalLength(entries: readonly Entry[]): Decimal {
  return addUp(entries, lengthOfEntry);
}

/** Corrections are entered as negative lengths, so a job's entries for a day are netted before they are judged. */
function daysWhere(entries: readonly Entry[], test: (length: Decimal) => boolean): Day[] {
  const days: Day[] = [];
  for (const ofDay of alike(entries, (entry) => entry.date))
    for (const ofJob of alike(ofDay, (entry) => entry.job))
      if (test(totalLength(ofJob))) days.push(ofJob[0].date);
  return days;
}

export function attendedDays(entries: readonly Entry[], span: Span): Day[] {
  return daysWhere(entriesOf(entries, span, 'AT'), (length) => length.isPositive() && !length.isZero());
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
  if (jobs.length === 0) return decimalOf(0);
  const entries = onJobs(books.of(employee, 'attendance'), jobs);
  const onCalendar = calendarDays(books, jobs, span, CONTRACT_DAYS);
  const besides = new Set(attendedDays(entries, span).filter((day) => !onCalendar.has(day)));
  const docked = new Set(
    daysWhere(entriesOf(entries, span, 'AB', 'DO'), (length) => length.gte(1)).filter(
      (day) => onCalendar.has(day) || besides.has(day),
    ),
  );
  const days = onCalendar.size + besides.size - docked.size;
  const total = addUp([days, ...entriesOf(entries, span, 'AD', 'RE').map(lengthOfEntry)], (length) => length);
  return total.isNegative() ? decimalOf(0) : total;
}
