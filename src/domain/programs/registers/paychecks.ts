import type { Books } from '../../books/books.js';
import { byPayment } from '../../books/by-payment.js';
import {
  boardShareOn,
  grossOf,
  nonCashOf,
  payIn,
  withheldOn,
  withholdingsIn,
  type PayLine,
  type Withholding,
} from '../../books/pay-history.js';
import type { Employee, Payment } from '../../books/tables.js';
import { isToEmployee } from '../../books/voids.js';
import { spoken, type Day, type Span } from '../../day.js';
import { groupBy } from '../../grouping.js';
import { minus, readable, sum, type Cents } from '../../money.js';
import { column, sumTotal, type ColumnOf, type Finding, type Total } from '../../result.js';
import { PERSON, warning } from '../findings.js';

/** One check or deposit, put together from its lines. */
export interface Paycheck {
  readonly employee: Employee;
  readonly number: string | null;
  readonly date: Day;
  readonly pay: readonly PayLine[];
  readonly deductions: readonly Withholding[];
  readonly gross: Cents;
  readonly nonCash: Cents;
  readonly withheld: Cents;
  readonly board: Cents;
  readonly net: Cents;
  /** Voided by the end of the span. */
  readonly isVoid: boolean;
  /** Its rows in the payments table: several, if the net pay was split. */
  readonly payments: readonly Payment[];
}

const NO_LINES = [] as const;

export function paychecksIn(books: Books, employee: Employee, span: Span, voids?: 'kept'): Paycheck[] {
  const lines = withholdingsIn(books, employee, span, voids);
  const payments = groupBy(books.of(employee, 'payments').filter(isToEmployee), ({ payment }) => payment);
  return byPayment(payIn(books, employee, span, voids), lines).map(
    ({ payment: number, date, pay, deductions }) => {
      const gross = grossOf(pay);
      const withheld = withheldOn(deductions);
      const voidedOn = books.voidedOn({ employee_id: employee.employee_id, payment: number, pay_date: date });
      return {
        employee,
        number,
        date,
        pay,
        deductions,
        gross,
        nonCash: nonCashOf(pay),
        withheld,
        board: boardShareOn(deductions),
        net: minus(gross, withheld),
        isVoid: voidedOn !== null && voidedOn <= span.to,
        payments:
          number === null
            ? []
            : (payments.get(number) ?? []).filter((payment) => (payment.date ?? date) === date),
      };
    },
  );
}

/** For a report that holds a year's payments at once, and needs only their sums. */
export function withoutLines(check: Paycheck): Paycheck {
  return { ...check, pay: NO_LINES, deductions: NO_LINES };
}

export function netFindings(check: Paycheck): Finding[] {
  const paid = sum(check.payments, ({ amount }) => amount);
  if (check.payments.length === 0 || paid === check.net) return [];
  const text = `payment ${check.number ?? ''} of ${spoken(check.date)} is for ${readable(paid)}, but its gross less its deductions is ${readable(check.net)}. Look for a line that the export lacks.`;
  return [warning('net-differs', check, text)];
}

const AMOUNTS = [
  ['gross', 'Gross', 'gross'],
  ['non_cash', 'Non-cash', 'nonCash'],
  ['deductions', 'Deductions', 'withheld'],
  ['net', 'Net', 'net'],
  ['board_amount', "Board's share", 'board'],
] as const;

export function amountColumns<Item>(
  checksOf: (item: Item) => readonly Paycheck[],
): Record<string, ColumnOf<Item>> {
  return Object.fromEntries(
    AMOUNTS.map(([key, label, part]) => [
      key,
      column.money(label, (item: Item) => sum(checksOf(item), (check) => check[part])),
    ]),
  );
}

export function totalsOfChecks(checks: readonly Paycheck[]): Total[] {
  return AMOUNTS.map(([key, label, part]) => sumTotal(key, label, checks, (check) => check[part]));
}

export const PAYCHECK: Record<string, ColumnOf<Paycheck>> = {
  ...PERSON,
  payment: column.text('Payment', ({ number }) => number),
  pay_date: column.text('Pay date', ({ date }) => date),
  ...Object.fromEntries(
    AMOUNTS.map(([key, label, part]) => [key, column.money(label, (check: Paycheck) => check[part])]),
  ),
};
