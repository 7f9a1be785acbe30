import { daysBetween, type Day } from '../day.js';
import { by, groupBy } from '../grouping.js';
import { oncePerRows } from './once-per-rows.js';
import type { Payment } from './tables.js';

/** A pay line or a deduction line. */
export interface PaidLine {
  readonly payment: string | null;
  readonly employee_id: string;
  readonly pay_date: Day;
}

const MOST_DAYS_OFF = 90;

/** Net pay. A payment with no type is taken for it. */
export function isToEmployee({ type }: Payment): boolean {
  return type === 'check' || type === 'direct_deposit' || type === null;
}

/** Numbers are used again, so a line that is long before a check or long after its void is another check's. */
function isOfItsTime({ date, status_date }: Payment, { pay_date }: PaidLine): boolean {
  const isLongAfter = (earlier: Day | null, later: Day | null): boolean =>
    earlier !== null && later !== null && daysBetween(earlier, later) > MOST_DAYS_OFF;
  return !isLongAfter(pay_date, date) && !isLongAfter(status_date ?? date, pay_date);
}

/** The employee IDs on the void payments. Null is among them if one of those names nobody. */
export const voidPayeesAmong = oncePerRows(
  (payments: readonly Payment[]): ReadonlySet<string | null> =>
    new Set(payments.filter(({ status }) => status === 'void').map((payment) => payment.employee_id)),
);

/** Which payments are void, and which of those were only replaced, as a lost check is. */
export class Voids {
  readonly #replacements = new Map<Payment, Payment>();
  readonly #byNumber: Map<string | null, Payment[]>;

  /** @param hasLines whether a payment has pay of its own, which a replacement has not */
  constructor(payments: readonly Payment[], hasLines: (payment: Payment) => boolean) {
    const voids = payments.filter(({ status }) => status === 'void');
    const amounts = new Set(voids.map(({ amount }) => amount));
    const alike = groupBy(
      payments.filter(({ amount }) => amounts.has(amount)),
      ({ amount }) => amount,
    );
    const taken = new Set<Payment>();
    for (const voided of voids.toSorted(by(({ date }) => date ?? ''))) {
      const others = (alike.get(voided.amount) ?? []).filter(
        (other) => other !== voided && !taken.has(other),
      );
      // A payee may get the same sum every pay day, but an employee's check with no pay of its own can only be a reissue.
      const mayBeLater = hasLines(voided) || (voided.employee_id !== null && taken.has(voided));
      // Few exports say what a check replaces.
      const looksReissued = ({ replaces, date, employee_id, code }: Payment): boolean =>
        replaces === null &&
        date !== null &&
        date !== voided.date &&
        (date === voided.status_date || (mayBeLater && date > (voided.status_date ?? voided.date ?? date))) &&
        employee_id === voided.employee_id &&
        code === voided.code &&
        (employee_id ?? code) !== null;
      const replacement =
        others.find(({ replaces }) => replaces !== null && replaces === voided.payment) ??
        others
          .toSorted(by(({ date }) => date ?? ''))
          .find((other) => looksReissued(other) && !hasLines(other));
      if (!replacement) continue;
      this.#replacements.set(voided, replacement);
      taken.add(replacement);
    }
    this.#byNumber = groupBy(voids.filter(isToEmployee), ({ payment }) => payment);
  }

  /** A replacement may have been replaced in its turn. This is the last of them. */
  replacementOf(payment: Payment): Payment | undefined {
    const chain = new Set([payment]);
    // A set visits what is added while it is being walked, and never twice.
    for (const link of chain) chain.add(this.#replacements.get(link) ?? link);
    return [...chain].slice(1).at(-1);
  }

  /** A void with no date counts from its pay date. */
  dayOf(line: PaidLine): Day | null {
    if (this.#byNumber.size === 0 || line.payment === null) return null;
    const voided = this.#byNumber
      .get(line.payment)
      ?.find(
        (payment) =>
          (payment.employee_id ?? line.employee_id) === line.employee_id && isOfItsTime(payment, line),
      );
    const last = voided && (this.replacementOf(voided) ?? voided);
    return last?.status === 'void' ? (last.status_date ?? line.pay_date) : null;
  }
}
