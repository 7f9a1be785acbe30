import type { Books } from '../../books/books.js';
import { lastPayDate } from '../../books/pay-history.js';
import type { Employee, Job, Row } from '../../books/tables.js';
import { addDays, dayOf, narrowed, within, yearOf, type Day } from '../../day.js';
import { minus, sum, type Cents } from '../../money.js';
import { fiscalYear, type Period } from '../../period.js';
import { linesOf, STRS, totalsOf } from '../retirement/systems.js';
import { contributionsOf, depositOf } from './contributions.js';

/** How much of one employee's advance the summer's pays have repaid. */
export interface Payback {
  readonly employee: Employee;
  readonly advanced: Cents;
  readonly repaid: Cents;
  /** Negative when too much was repaid. */
  readonly remaining: Cents;
  /** No more of it will be repaid. */
  readonly lastPayIsPast: boolean;
}

export function endOfSummer(year: Period): Day {
  return dayOf(yearOf(year.to), 8, 31);
}

function jobsOf(books: Books, employee: Employee, advance: Row<'advances'>): Job[] {
  return books
    .of(employee, 'jobs')
    .filter((job) => (advance.job === null || job.job === advance.job) && job.retirement !== 'SERS');
}

/** What the advanced job's contract says, while the district has paid nothing after August. */
function hadLastPay(
  books: Books,
  employee: Employee,
  advance: Row<'advances'>,
  year: Period,
  repaid: boolean,
): boolean {
  const payDates = new Set(
    books
      .of(employee, 'earnings')
      .filter((line) => line.advance_payback && line.pay_date > year.to)
      .filter((line) => advance.job === null || line.job === null || line.job === advance.job)
      .map((line) => line.pay_date),
  );
  const byTheCalendar = repaid || books.asOf >= endOfSummer(year);
  const jobs = jobsOf(books, employee, advance);
  if (jobs.length === 0) return books.tables.jobs !== undefined || byTheCalendar;
  return jobs.every((job) => {
    if (job.status === 'terminated') return true;
    if (job.pays === null) return byTheCalendar;
    const paysPaid = job.pays_paid ?? 0;
    if (job.contract_start === null || job.contract_start <= year.to) return paysPaid >= job.pays;
    // A new contract can be loaded while the old one still has a pay to come.
    return paysPaid > 0 || repaid || payDates.size >= (advance.pays_left ?? Infinity);
  });
}

/** A contract whose pays began late in September runs into the next September. */
function hasPaysLeft(job: Job, year: Period): boolean {
  const isOldContract = job.contract_start !== null && job.contract_start <= year.to;
  return isOldContract && job.status !== 'terminated' && (job.pays_paid ?? 0) < (job.pays ?? 0);
}

/** Everyone who was advanced in a fiscal year, or who repaid as if they had been. */
export function paybacksOf(books: Books, year: Period): Payback[] {
  const advancedIn = yearOf(year.to);
  const nextYear = fiscalYear(advancedIn + 1);
  const latestPay = lastPayDate(books);
  const summerIsOver = latestPay !== null && latestPay > endOfSummer(year);
  const later = narrowed(nextYear, addDays(books.asOf, 1), null);
  return books.employees.flatMap((employee) => {
    const advances = books.of(employee, 'advances').filter((advance) => advance.fiscal_year === advancedIn);
    const lines = totalsOf(STRS, books, employee, nextYear).filter((line) => line.advance_payback);
    if (advances.length === 0 && lines.length === 0) return [];
    const advanced = sum(advances, (advance) => advance.amount);
    const repaid = depositOf(contributionsOf(lines));
    // Contracts stand as they did on the day of export, which may be later than the as-of date.
    const repaysLater =
      later.from <= later.to &&
      books.of(employee, 'withholdings').some((line) => line.advance_payback && within(line.pay_date, later));
    const isStillRepaying = (): boolean =>
      linesOf(STRS, books, employee, narrowed(nextYear, latestPay, null)).some(
        (line) => line.advance_payback && line.pay_date === latestPay,
      ) && advances.some((advance) => jobsOf(books, employee, advance).some((job) => hasPaysLeft(job, year)));
    const lastPayIsPast =
      books.asOf > year.to &&
      !repaysLater &&
      (summerIsOver
        ? !isStillRepaying()
        : advances.every((advance) => hadLastPay(books, employee, advance, year, repaid >= advanced)));
    return { employee, advanced, repaid, remaining: minus(advanced, repaid), lastPayIsPast };
  });
}
