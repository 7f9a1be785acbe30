import type { Day } from '../day.js';
import type { PayLine, Withholding } from './pay-history.js';

/** The lines of one check or deposit. */
export interface PaymentLines<Line extends Withholding = Withholding> {
  readonly date: Day;
  readonly payment: string | null;
  readonly pay: PayLine[];
  readonly deductions: Line[];
}

function compare(one: PaymentLines, date: Day, payment: string | null): number {
  if (one.date !== date) return one.date < date ? -1 : 1;
  return one.payment === payment ? 0 : (one.payment ?? '') < (payment ?? '') ? -1 : 1;
}

/**
 * One employee's lines, in order of date and then of number. A day's lines that have no number are one payment.
 * @param unnumbered days on which all lines are taken to have none
 */
export function byPayment<Line extends Withholding>(
  pay: readonly PayLine[],
  deductions: readonly Line[] = [],
  unnumbered?: ReadonlySet<Day>,
): PaymentLines<Line>[] {
  const payments: PaymentLines<Line>[] = [];
  let at = 0;
  // Lines mostly come in this order, so each one's place is sought from that of the line before.
  const paymentOf = (date: Day, number: string | null): PaymentLines<Line> => {
    const payment = unnumbered?.has(date) ? null : number;
    let here = payments[at];
    if (here?.date === date && here.payment === payment) return here;
    while (at > 0 && (!here || compare(here, date, payment) > 0)) here = payments[--at];
    while (here && compare(here, date, payment) < 0) here = payments[++at];
    if (here && compare(here, date, payment) === 0) return here;
    const added = { date, payment, pay: [], deductions: [] };
    if (here) payments.splice(at, 0, added);
    else payments.push(added);
    return added;
  };
  for (const line of pay) paymentOf(line.pay_date, line.payment).pay.push(line);
  at = 0;
  for (const line of deductions) paymentOf(line.pay_date, line.payment).deductions.push(line);
  return payments;
}
