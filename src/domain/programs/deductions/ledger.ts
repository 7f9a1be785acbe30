import type { Books } from '../../books/books.js';
import { oncePerBooks } from '../../books/once-per-books.js';
import { adjustmentsIn, hasVoids, withholdingsIn, type Withholding } from '../../books/pay-history.js';
import type { Payment } from '../../books/tables.js';
import { ALL_TIME, type Day } from '../../day.js';
import { groupBy } from '../../grouping.js';
import { cents, ZERO, type Cents } from '../../money.js';

/** What is withheld from employees goes out by check or transfer, and the board's share by warrant. */
export type Side = 'employee' | 'board';

/** What one day's lines owe a code's payee. Void payments' lines are kept apart, by the day of the void. */
export interface Owed {
  readonly date: Day;
  readonly voidedOn: Day | null;
  readonly isAdjustment: boolean;
  employee: Cents;
  board: Cents;
}

export interface Paid {
  readonly payment: Payment;
  readonly side: Side;
  readonly date: Day;
  /** The latest pay date on or before it: a payee is often paid some days after the payroll. */
  readonly payroll: Day;
}

/** All that the books owe to payees and have paid them, by code. */
export interface Ledger {
  readonly owed: ReadonlyMap<string, readonly Owed[]>;
  /** A payment that names no code is under null. */
  readonly paid: ReadonlyMap<string | null, readonly Paid[]>;
}

const SIDES: Partial<Record<NonNullable<Payment['type']>, Side>> = {
  deduction: 'employee',
  group_deduction: 'employee',
  electronic: 'employee',
  refund: 'employee',
  warrant: 'board',
};

function owedIn(books: Books): Ledger['owed'] {
  const byCode = new Map<string, Map<string, Owed>>();
  const add = (line: Withholding, voidedOn: Day | null, isAdjustment: boolean): void => {
    const { code, pay_date: date } = line;
    const key = isAdjustment ? `${date} by hand` : voidedOn === null ? date : date + voidedOn;
    let owed = byCode.get(code)?.get(key);
    if (!owed) {
      owed = { date, voidedOn, isAdjustment, employee: ZERO, board: ZERO };
      byCode.set(code, (byCode.get(code) ?? new Map<string, Owed>()).set(key, owed));
    }
    owed.employee = cents(owed.employee + line.employee_amount);
    owed.board = cents(owed.board + line.board_amount);
  };
  for (const employee of books.employees) {
    const mayBeVoid = hasVoids(books, employee, 'withholdings');
    for (const line of withholdingsIn(books, employee, ALL_TIME, 'kept'))
      add(line, mayBeVoid ? books.voidedOn(line) : null, false);
    for (const line of adjustmentsIn(books, employee, ALL_TIME)) add(line, null, true);
  }
  return new Map([...byCode].map(([code, days]) => [code, [...days.values()]]));
}

/** A reissued check counts once, on the day that it was first written. */
function paidIn(books: Books): Ledger['paid'] {
  const toPayees = books.rows('payments').filter(({ type }) => type !== null && SIDES[type]);
  const firstDates = new Map<Payment, Day>();
  for (const voided of toPayees.filter(({ status }) => status === 'void')) {
    const [last, { date }] = [books.replacementOf(voided), voided];
    if (last && date !== null && date < (firstDates.get(last) ?? ALL_TIME.to)) firstDates.set(last, date);
  }
  const paid = toPayees.flatMap((payment): Paid[] => {
    const [side, date] = [payment.type && SIDES[payment.type], firstDates.get(payment) ?? payment.date];
    if (!side || date === null || date > books.asOf || payment.status === 'void') return [];
    return [{ payment, side, date, payroll: books.payDates.findLast((day) => day <= date) ?? date }];
  });
  return groupBy(paid, ({ payment }) => payment.code);
}

export const ledgerOf = oncePerBooks((books): Ledger => ({ owed: owedIn(books), paid: paidIn(books) }));
