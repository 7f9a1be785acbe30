import type { Books } from '../../books/books.js';
import { deductionsIn } from '../../books/pay-history.js';
import type { Employee, Row } from '../../books/tables.js';
import { dayOf, yearOf } from '../../day.js';
import { minus, sum, type Cents } from '../../money.js';
import { fiscalYear, type Period } from '../../period.js';
import { contributionsOf, depositOf, strsLines } from './contributions.js';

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

function hadLastPay(
  books: Books,
  employee: Employee,
  advance: Row<'advances'>,
  year: Period,
  repaid: boolean,
): boolean {
  const isAdvanced = (job: number | null): boolean =>
    advance.job === null || job === null || job === advance.job;
  const payDates = new Set(
    books
      .of(employee, 'earnings')
      .filter((line) => line.advance_payback && line.pay_date > year.to && isAdvanced(line.job))
      .map((line) => line.pay_date),
  );
  // Contracts stand as they did on the day of export, which may be later than the as-of date.
  if ([...payDates].some((day) => day > books.asOf)) return false;
  const jobs = books.of(employee, 'jobs').filter((job) => isAdvanced(job.job) && job.retirement !== 'SERS');
  if (jobs.length === 0) return books.tables.jobs !== undefined || repaid;
  return jobs.every((job) => {
    if (job.status === 'terminated') return true;
    const paysPaid = job.pays_paid ?? 0;
    if (job.contract_start === null || job.contract_start <= year.to)
      return paysPaid >= (job.pays ?? Infinity);
    // A new contract can be loaded while the old one still has a pay to come.
    return paysPaid > 0 || repaid || payDates.size >= (advance.pays_left ?? Infinity);
  });
}

/** Everyone who was advanced in a fiscal year, or who repaid as if they had been. */
export function paybacksOf(books: Books, year: Period): Payback[] {
  const advancedIn = yearOf(year.to);
  const september = dayOf(advancedIn, 9, 1);
  const summerIsOver = (['earnings', 'withholdings'] as const).some((table) =>
    books.rows(table).some((line) => line.pay_date >= september && line.pay_date <= books.asOf),
  );
  const nextYear = fiscalYear(advancedIn + 1);
  return books.employees.flatMap((employee) => {
    const advances = books.of(employee, 'advances').filter((advance) => advance.fiscal_year === advancedIn);
    const lines = strsLines(deductionsIn(books, employee, nextYear)).filter((line) => line.advance_payback);
    if (advances.length === 0 && lines.length === 0) return [];
    const advanced = sum(advances, (advance) => advance.amount);
    const repaid = depositOf(contributionsOf(lines));
    const lastPayIsPast =
      summerIsOver ||
      (books.asOf > year.to &&
        advances.every((advance) => hadLastPay(books, employee, advance, year, repaid >= advanced)));
    return { employee, advanced, repaid, remaining: minus(advanced, repaid), lastPayIsPast };
  });
}
