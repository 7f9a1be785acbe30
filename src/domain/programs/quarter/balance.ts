import type { Books } from '../../books/books.js';
import { byPayment } from '../../books/by-payment.js';
import { deductedIn } from '../../books/deducted.js';
import {
  annuitiesOf,
  deductionsIn,
  grossOf,
  nonCashOf,
  ofKind,
  payIn,
  wagesOn,
  type Deducted,
  type PayLine,
} from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { spoken, type Day, type Span } from '../../day.js';
import { by } from '../../grouping.js';
import { minus, plus, readable, type Cents } from '../../money.js';

/** Gross, less annuities, plus non-cash pay should equal what the federal code taxed. */
export interface Balance {
  readonly gross: Cents;
  readonly annuities: Cents;
  readonly nonCash: Cents;
  readonly calculated: Cents;
  readonly reported: Cents;
  readonly difference: Cents;
}

/** A payment or an adjustment that does not balance. One employee's causes add up to their difference. */
export interface Cause {
  readonly employee: Employee;
  readonly date: Day;
  readonly payment: string;
  readonly words: string;
  readonly difference: Cents;
}

function balanceOf(pay: readonly PayLine[], deductions: readonly Deducted[]): Balance {
  const [gross, annuities, nonCash] = [grossOf(pay), annuitiesOf(deductions), nonCashOf(pay)];
  const calculated = plus(minus(gross, annuities), nonCash);
  const reported = wagesOn(ofKind(deductions, 'federal'));
  return { gross, annuities, nonCash, calculated, reported, difference: minus(reported, calculated) };
}

export function balanceIn(books: Books, employee: Employee, span: Span): Balance {
  return balanceOf(payIn(books, employee, span), deductedIn(books, employee, span));
}

export function causesIn(books: Books, employee: Employee, span: Span): Cause[] {
  const deductions = deductionsIn(books, employee, span);
  const inPayrolls = deductions.filter((line) => line.adjustment === null);
  const payments = byPayment(payIn(books, employee, span), inPayrolls).map(
    ({ date, payment, pay, deductions: withheld }) => {
      const { calculated, reported, difference } = balanceOf(pay, withheld);
      const taxed =
        ofKind(withheld, 'federal').length > 0
          ? `its federal taxable gross is ${readable(reported)}`
          : 'it has no federal line';
      const words = `${payment ? `payment ${payment}` : 'the pay'} of ${spoken(date)} comes to ${readable(calculated)}, but ${taxed}`;
      return { employee, date, payment: payment ?? '', words, difference };
    },
  );
  const adjustments = deductions.flatMap((line) => {
    if (line.adjustment === null) return [];
    const { date, amount, field, code, reason } = line.adjustment;
    const words = `an adjustment of ${readable(amount)} to the ${field.replace('_', ' ')} of code ${code} on ${spoken(date)}${reason ? ` ("${reason}")` : ''}`;
    return { employee, date, payment: '', words, difference: balanceOf([], [line]).difference };
  });
  return [...payments, ...adjustments]
    .filter((cause) => cause.difference !== 0)
    .sort(by((cause) => cause.date + cause.words));
}
