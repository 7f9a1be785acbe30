import type { Books } from '../../books/books.js';
import { byPayment } from '../../books/by-payment.js';
import { grossOf, hasVoids, payIn } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { addDays, ALL_TIME, spoken, within, yearOf, type Span } from '../../day.js';
import { plus, readable } from '../../money.js';
import type { Finding } from '../../result.js';
import { lateVoidFindings } from '../checks/void-effects.js';
import { inWords } from '../federal/taxed.js';
import { aFew, warning } from '../findings.js';
import type { EmployeeYear } from './employee-year.js';

/** What may be in the wrong year's W-2. */

/** These change nothing in this year's forms, but last year's are wrong now. */
export function voidsOfEarlierYears(books: Books, employee: Employee, year: Span): Finding[] {
  if (!hasVoids(books, employee, 'earnings')) return [];
  const voided = payIn(books, employee, { from: ALL_TIME.from, to: year.to }, 'kept').filter(
    (line) => line.pay_date < year.from && within(books.voidedOn(line) ?? '', year),
  );
  return byPayment(voided).flatMap(({ payment, date: paidOn, pay: lines }) => {
    const date = books.voidedOn({ employee_id: employee.employee_id, payment, pay_date: paidOn }) ?? year.to;
    const words = `payment ${payment ?? ''} of ${spoken(paidOn)}, for a gross of ${readable(grossOf(lines))}, was voided on ${spoken(date)}.`;
    return lateVoidFindings({ employee, paidOn, date }, words);
  });
}

/** Some exports void a check with negative lines, dated on the day of the void. */
export function reversalsOfEarlierYears(books: Books, person: EmployeeYear): Finding[] {
  const payments = person.taxed.filter(({ source }) => source === 'payroll');
  return payments
    .filter(
      ({ due, date }) =>
        due < 0 && !payments.some((other) => other.date <= date && plus(other.due, due) === 0),
    )
    .map((one) => {
      const text = `${inWords(books, person.employee, one)} lowers this year's wages by ${readable(one.due).slice(1)}, and matches no earlier payment of the year. If it takes back a check of ${person.year - 1}, adjust it out of this year and file a W-2c for that one.`;
      return warning('payment-negative', person, text);
    });
}

/** The year's last entries are made in January, and count only if they are dated back. */
export function entriesAfter(books: Books, employee: Employee, year: Span): Finding[] {
  if (!year.to.endsWith('12-31')) return [];
  const january = { from: addDays(year.to, 1), to: addDays(year.to, 31) };
  const late = books.of(employee, 'adjustments').filter(({ date }) => within(date, january));
  const which = late.map(
    ({ field, amount, code, date }) => `${readable(amount)} of ${field} on code ${code}, ${spoken(date)}`,
  );
  const text = `these adjustments are dated after the year, so this W-2 lacks them: ${aFew(which)}. If they are for ${yearOf(year.to)}, date them December 31.`;
  return late.length === 0 ? [] : [warning('entry-after-year', { employee }, text)];
}
