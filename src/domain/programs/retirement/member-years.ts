import type { Books } from '../../books/books.js';
import { jobsIn, onJobs, serviceDays } from '../../books/days-worked.js';
import { grossOf, payIn } from '../../books/pay-history.js';
import type { Employee, Row } from '../../books/tables.js';
import { yearOf } from '../../day.js';
import { minus, plus, sum, ZERO } from '../../money.js';
import { fiscalYear, type Period } from '../../period.js';
import { column, table, type ResultTable } from '../../result.js';
import { PERSON } from '../findings.js';
import {
  contributionOf,
  earningsOf,
  hoursOf,
  linesOf,
  ofItsYear,
  STRS,
  SYSTEMS,
  totalsOf,
} from './systems.js';

export interface MemberYear extends Row<'retirement_history'> {
  readonly employee: Employee;
}

/**
 * Earnings and contributions are as each system counts its year: for STRS, with the advance and without the payback
 * of the one before. `paid` is the cash that the year's pays came to.
 */
export function memberYears(books: Books, employee: Employee, year: Period): MemberYear[] {
  const fiscal_year = yearOf(year.to);
  return SYSTEMS.flatMap((system) => {
    const lines = ofItsYear(system, totalsOf(system, books, employee, year));
    if (lines.length === 0) return [];
    const advances = books
      .of(employee, 'advances')
      .filter((row) => system === STRS && row.fiscal_year === fiscal_year);
    // Once the summer's pays begin, the contracts no longer show what was left to pay on June 30.
    const summerPay = linesOf(system, books, employee, fiscalYear(fiscal_year + 1)).filter(
      (line) => line.advance_payback,
    );
    const stillDue = sum(advances, (advance) => {
      const job = books.job(employee, advance.job);
      const isOld = job?.obligation && (job.contract_start ?? year.to) <= year.to;
      return isOld ? minus(job.obligation, job.paid, job.docked, job.dock_next_pay) : ZERO;
    });
    const pay = payIn(books, employee, year);
    return {
      employee,
      employee_id: employee.employee_id,
      fiscal_year,
      system: system.name,
      days: serviceDays(books, employee, system.name, year).toString(),
      hours: hoursOf(system, books, employee, pay, year).toString(),
      earnings: plus(
        earningsOf(system, lines),
        stillDue,
        earningsOf(system, advances.length > 0 ? summerPay : []),
      ),
      contributions: plus(
        contributionOf(system, lines),
        sum(advances, (advance) => advance.amount),
      ),
      paid: grossOf(onJobs(pay, jobsIn(books, employee, system.name))),
    };
  });
}

export function tableOfYears(title: string, years: readonly MemberYear[]): ResultTable {
  return table('members', title, years, {
    ...PERSON,
    fiscal_year: column.text('Fiscal year', (year) => year.fiscal_year),
    system: column.text('System', (year) => year.system),
    days: column.number('Days', (year) => year.days),
    hours: column.number('Hours', (year) => year.hours),
    earnings: column.money('Earnings', (year) => year.earnings),
    contributions: column.money('Contributions', (year) => year.contributions),
    paid: column.money('Paid', (year) => year.paid),
  });
}
