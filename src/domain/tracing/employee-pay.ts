import { nameAndIdOf, type Books } from '../books/books.js';
import { grossOf, nonCashOf } from '../books/pay-history.js';
import type { Employee } from '../books/tables.js';
import { spoken, within, type Day } from '../day.js';
import { by } from '../grouping.js';
import { plus } from '../money.js';
import type { Period } from '../period.js';
import { PERSON } from '../programs/findings.js';
import {
  amountColumns,
  paychecksIn,
  totalsOfChecks,
  type Paycheck,
} from '../programs/registers/paychecks.js';
import { column, result, table, type Result } from '../result.js';
import { capitalized } from '../shown.js';

function statusOf(books: Books, { pay, deductions, payments }: Paycheck): string {
  const [line] = [...pay, ...deductions];
  const voidedOn = line && books.voidedOn(line);
  if (voidedOn) return `Voided on ${spoken(voidedOn)}`;
  return [...new Set(payments.map(({ status }) => capitalized(status ?? '')))].join(', ');
}

/** Everything in the books that a period's figures for one employee are made of. */
export function payOfEmployee(books: Books, employee: Employee, period: Period): Result {
  const checks = paychecksIn(books, employee, period, 'kept');
  const adjustments = books
    .of(employee, 'adjustments')
    .filter(({ date }) => within(date, period) && date <= books.asOf)
    .toSorted(by(({ date }) => date));
  return result({
    title: `Pay in ${period.name}`,
    summary: checks.some(({ isVoid }) => isVoid)
      ? 'The totals leave out what was voided in the period.'
      : undefined,
    totals: totalsOfChecks(checks.filter(({ isVoid }) => !isVoid)),
    tables: [
      table('payments', 'Payments', checks, {
        pay_date: column.text('Pay date', ({ date }) => date),
        payment: column.text('Payment', ({ number }) => number),
        ...amountColumns((check: Paycheck) => [check]),
        status: column.text('Status', (check) => statusOf(books, check)),
      }),
      table('adjustments', 'Adjustments made by hand', adjustments, {
        date: column.text('Date', ({ date }) => date),
        code: column.text('Code', ({ code }) => code),
        field: column.text('Field', ({ field }) => field),
        amount: column.money('Amount', ({ amount }) => amount),
        reason: column.text('Reason', ({ reason }) => reason),
      }),
      table('jobs', 'Jobs', books.of(employee, 'jobs'), {
        job: column.text('Job', ({ job }) => job),
        title: column.text('Title', ({ title }) => title),
        status: column.text('Status', ({ status }) => status),
        retirement: column.text('Retirement', ({ retirement }) => retirement),
        obligation: column.money('Contract', ({ obligation }) => obligation),
        paid: column.money('Paid', ({ paid }) => paid),
        docked: column.money('Docked', ({ docked }) => docked),
        pays: column.number('Pays', ({ pays }) => pays),
        pays_paid: column.number('Pays paid', ({ pays_paid }) => pays_paid),
        work_days: column.number('Work days', ({ work_days }) => work_days),
        days_worked: column.number('Days worked', ({ days_worked }) => days_worked),
      }),
    ],
  });
}

/** One payment, line by line. Null if the employee has none of that number on that day. */
export function linesOfPayment(books: Books, employee: Employee, day: Day, number: string): Result | null {
  const check = paychecksIn(books, employee, { from: day, to: day }, 'kept').find(
    (one) => (one.number ?? '') === number,
  );
  if (!check) return null;
  return result({
    title: `Payment ${number && `${number} `}of ${spoken(day)}`,
    summary: [`Paid to ${nameAndIdOf(employee)}`, statusOf(books, check)].filter(Boolean).join('. ') + '.',
    totals: totalsOfChecks([check]),
    tables: [
      table('pay', 'Pay', check.pay, {
        job: column.text('Job', ({ job }) => job),
        pay_type: column.text('Type', ({ pay_type }) => pay_type),
        period_start: column.text('From', ({ period_start }) => period_start),
        period_end: column.text('To', ({ period_end }) => period_end),
        retire_hours: column.number('Hours', ({ retire_hours }) => retire_hours),
        amount: column.money('Amount', (line) => plus(grossOf([line]), nonCashOf([line]))),
        advance_payback: column.flag('Pays out an advance', (line) => Boolean(line.advance_payback)),
      }),
      table('deductions', 'Deductions', check.deductions, {
        code: column.text('Code', ({ code }) => code),
        name: column.text('Name', ({ code }) => books.code(code)?.name),
        gross: column.money('Gross', ({ gross }) => gross),
        taxable_gross: column.money('Taxable gross', ({ taxable_gross }) => taxable_gross),
        deductions: column.money('Withheld', ({ employee_amount }) => employee_amount),
        board_amount: column.money("Board's share", ({ board_amount }) => board_amount),
      }),
    ],
  });
}

/** A row for each person who was paid in the period, for the totals that no table of a result breaks down. */
export function payOfEveryone(books: Books, period: Period): Result {
  const paid = books.employees
    .map((employee) => ({ employee, checks: paychecksIn(books, employee, period) }))
    .filter(({ checks }) => checks.length > 0);
  return result({
    title: `Pay in ${period.name}`,
    totals: totalsOfChecks(paid.flatMap(({ checks }) => checks)),
    tables: [
      table('employees', 'Employees', paid, {
        ...PERSON,
        ...amountColumns(({ checks }: (typeof paid)[number]) => checks),
      }),
    ],
  });
}
