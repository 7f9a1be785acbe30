import { nameOf, type Books } from '../../books/books.js';
import { grossOf, type PayLine } from '../../books/pay-history.js';
import type { Payment } from '../../books/tables.js';
import type { Day } from '../../day.js';
import type { Cents } from '../../money.js';
import { column, type ColumnOf } from '../../result.js';

/** Warrants and clearances are the accounting system's, and are not drawn on the payroll account. */
export function isOnPayrollAccount({ type }: Payment): boolean {
  return type !== 'warrant' && type !== 'clearance';
}

/** An electronic transfer is reconciled as it is made. */
export function statusOf({ status, type }: Payment): NonNullable<Payment['status']> {
  return type === 'electronic' && status !== 'void' ? 'reconciled' : (status ?? 'paid');
}

/** Written by a day, and neither cleared nor voided until after it. */
export function isOutstandingOn(payment: Payment, day: Day): boolean {
  const isSettled = statusOf(payment) !== 'paid' && (payment.status_date ?? day) <= day;
  return payment.date !== null && payment.date <= day && !isSettled;
}

/** A reissued check has no lines of its own, but pays for those of the check that it replaces. */
export function linesPaidBy(books: Books, payment: Payment): PayLine[] {
  const employee = books.paidBy(payment);
  if (!employee) return [];
  const replaced = books
    .of(employee, 'payments')
    .filter((other) => other.status === 'void' && books.replacementOf(other) === payment);
  return books
    .of(employee, 'earnings')
    .filter((line) =>
      [payment, ...replaced].some((one) => one.payment !== null && one.payment === line.payment),
    );
}

export function grossPaidBy(books: Books, payment: Payment): Cents | null {
  const lines = linesPaidBy(books, payment);
  return lines.length > 0 ? grossOf(lines) : null;
}

export function payeeOf(books: Books, { employee_id, code }: Payment): string {
  const [employee, deduction] = [books.employee(employee_id), books.code(code)];
  return employee ? nameOf(employee) : (deduction?.payee ?? deduction?.name ?? '');
}

/** Numbers sort as numbers, whatever their length. */
export function numberOrder({ payment }: Payment): string {
  return (payment ?? '').padStart(20, '0');
}

export function paymentColumns(books: Books): Record<string, ColumnOf<{ readonly payment: Payment }>> {
  return {
    payment: column.text('Number', ({ payment }) => payment.payment),
    type: column.text('Type', ({ payment }) => payment.type),
    date: column.text('Issued', ({ payment }) => payment.date),
    payee: column.text('ID or code', ({ payment }) => payment.employee_id ?? payment.code),
    name: column.text('Name', ({ payment }) => payeeOf(books, payment)),
    amount: column.money('Amount', ({ payment }) => payment.amount),
  };
}
