import type { Books } from '../../books/books.js';
import { attendedDays, calendarDays, onJobs, WORK_DAYS } from '../../books/days-worked.js';
import { isActive } from '../../books/staff.js';
import { addDays, narrowed, within, type Day } from '../../day.js';
import type { Collection } from './collection.js';
import type { Position } from './positions.js';

/** When a position ended and whether it was worked, from whatever signs the books have. */

/** Payoffs and severance are no sign of work. */
const PAY_FOR_WORK = ['REG', 'IRR', 'MIS', 'OT', 'SHP'];

/** Stretch pay runs on for a summer after the last day, and some exports show it as regular pay. */
const LONGEST_PAY_OUT_IN_DAYS = 120;

function payForWork(books: Books, { employee, job }: Position): { day: Day; isExact: boolean }[] {
  return onJobs(books.of(employee, 'earnings'), [job])
    .filter((line) => PAY_FOR_WORK.includes(line.pay_type))
    .map((line) => ({ day: line.period_start ?? line.pay_date, isExact: line.period_start !== null }));
}

/** Someone who came back may still carry the date on which they once left. */
export function hasReturnedSince(books: Books, position: Position, day: Day): boolean {
  const paidOut = addDays(day, LONGEST_PAY_OUT_IN_DAYS);
  return isActive(position.job) && payForWork(books, position).some((pay) => pay.day > paidOut);
}

/** The last day as it was entered, on the job or the person. */
export function enteredLastDay(books: Books, position: Position): Day | null {
  const { employee, job } = position;
  const terminated = employee.termination_date;
  const starts = [job.position_start, ...(isActive(job) ? [employee.hire_date, employee.rehired_date] : [])];
  const ofPerson = starts.some((start) => (start ?? '') > (terminated ?? '')) ? null : terminated;
  const days = [job.separation_date, job.termination_date, ofPerson];
  return days.find((day) => day !== null && !hasReturnedSince(books, position, day)) ?? null;
}

/** Failing that, the day on which a job that is not active was stopped. A leave of absence stops a job too, but ends none. */
export function lastDayOf(books: Books, position: Position): Day | null {
  const { job, status } = position;
  const entered = enteredLastDay(books, position);
  const stopped = isActive(job) || status === 'P' ? null : (job.calendar_stop ?? job.contract_stop);
  if (entered === null || stopped === null) return entered ?? stopped;
  // The person's own last day says nothing of a job that they gave up years before.
  const isOwn = entered === job.separation_date || entered === job.termination_date;
  return !isOwn && addDays(stopped, LONGEST_PAY_OUT_IN_DAYS) < entered ? stopped : entered;
}

export function hasWorkedIn(books: Books, position: Position, { year, schoolStarts }: Collection): boolean {
  const { employee, job, status } = position;
  const left = lastDayOf(books, position);
  if ((left ?? year.to) < year.from) return false;
  if (attendedDays(onJobs(books.of(employee, 'attendance'), [job]), year).length > 0) return true;
  // A calendar that nobody stopped says nothing about a job that has ended.
  const goesOn = isActive(job) && (job.contract_stop ?? year.to) >= year.from;
  if (books.calendar(job.calendar).length > 0 && (left !== null || goesOn))
    return calendarDays(books, [job], narrowed(year, null, left), WORK_DAYS).size > 0;
  const span = narrowed(year, null, left);
  return (
    (left !== null && left > schoolStarts.to && status !== 'U') ||
    (job.contract_start !== null && within(job.contract_start, span) && job.paid > 0) ||
    payForWork(books, position).some(
      ({ day, isExact }) => within(day, span) && ((isExact && !job.stretch_pay) || day >= schoolStarts.from),
    )
  );
}

export function startsAfter({ employee, job }: Position, { year }: Collection): boolean {
  return (job.position_start ?? employee.hire_date ?? '') > year.to;
}

export const STARTS_LATER =
  'the position starts after this fiscal year. Set Report to EMIS to N until the next collection.';
