import type { Books } from '../../books/books.js';
import { oncePerRows } from '../../books/once-per-rows.js';
import type { Payment } from '../../books/tables.js';
import { spoken, type Day } from '../../day.js';
import { insert, update, type Edit } from '../../edits.js';
import { groupBy } from '../../grouping.js';
import { withoutZeros } from '../../reading/words.js';
import type { Finding } from '../../result.js';
import { general } from '../findings.js';
import { isAmong, type NumberRange } from '../options.js';
import { isOnPayrollAccount, statusOf } from './payments.js';

export type Deed = 'reconcile' | 'reverse' | 'void' | 'reissue' | 'unvoid';
type Status = NonNullable<Payment['status']>;

const DONE: Record<Deed, string> = {
  reconcile: 'reconciled',
  reverse: 'reversed',
  void: 'voided',
  reissue: 'reissued',
  unvoid: 'unvoided',
};

const STATUS_AFTER: Record<Deed, Status> = {
  reconcile: 'reconciled',
  reverse: 'paid',
  void: 'void',
  reissue: 'void',
  unvoid: 'void',
};

export interface Entry {
  readonly deed: Deed;
  readonly payment: Payment;
  readonly date: Day;
  /** The check that is written in its place. */
  readonly replacement?: Payment;
}

interface Terms {
  /** The number of the first new check, if it is not the next in the books. */
  readonly firstNumber: string | null;
  readonly transfersAsChecks: boolean;
}

const byNumber = oncePerRows((payments: readonly Payment[]) =>
  groupBy(payments, ({ payment }) => withoutZeros(payment)),
);

/** A batch of changes to payments. Each is judged by the status that those before it left. */
export class CheckBook {
  readonly entries: Entry[] = [];
  readonly refusals: Finding[] = [];
  readonly #latest = new Map<Payment, Entry>();
  #lastWritten: bigint | null = null;

  constructor(
    private readonly books: Books,
    private readonly terms: Terms = { firstNumber: null, transfersAsChecks: false },
  ) {}

  statusOf(payment: Payment): Status {
    const latest = this.#latest.get(payment);
    return latest ? STATUS_AFTER[latest.deed] : statusOf(payment);
  }

  #numbered(number: string | null): readonly Payment[] {
    return number === null ? [] : (byNumber(this.books.rows('payments')).get(withoutZeros(number)) ?? []);
  }

  /** A payment that is named by its number is refused aloud. A range passes over those that do not qualify. */
  each(deed: Deed, ranges: readonly NumberRange[], date: Day): void {
    for (const range of ranges) {
      const isOne = range.from === range.to;
      const found = isOne
        ? this.#numbered(range.from)
        : this.books.rows('payments').filter(({ payment }) => isAmong(payment, [range]));
      const fit = found.filter((payment) => this.whyNot(deed, payment, date) === null);
      const [first] = found;
      if (fit.length === 1 || (fit.length > 1 && !isOne))
        for (const payment of fit) this.enter(deed, payment, date);
      else if (!isOne) this.#refuse(deed, `${range.from} to ${range.to}`, 'no payment in that range can be');
      else if (fit.length > 1)
        this.#refuse(
          deed,
          range.from,
          `${fit.length} payments have that number. Do it in the payroll system`,
        );
      else
        this.#refuse(
          deed,
          range.from,
          (first && this.whyNot(deed, first, date)) ?? 'the books have no such payment',
        );
    }
  }

  whyNot(deed: Deed, payment: Payment, date: Day): string | null {
    const [status, isTransfer] = [this.statusOf(payment), payment.type === 'electronic'];
    if (!isOnPayrollAccount(payment))
      return `it is a ${payment.type ?? ''}, which belongs to the accounting system`;
    if (deed !== 'reverse' && (payment.date ?? date) > date)
      return `it was not issued until ${spoken(payment.date ?? date)}`;
    if (deed === 'unvoid') {
      if (status !== 'void') return 'it is not void';
      const replacement = this.#latest.get(payment)?.replacement ?? this.books.replacementOf(payment);
      if (replacement) return `payment ${replacement.payment ?? ''} has already taken its place`;
      return this.#latest.has(payment) ? 'it is voided in this same batch' : null;
    }
    if (status === 'void') return 'it is void';
    if (deed === 'reconcile' || deed === 'reverse') {
      if (isTransfer) return 'it is an electronic transfer, which is reconciled as it is made';
      if (deed === 'reverse') return status === 'reconciled' ? null : 'it is not reconciled';
    }
    if (status !== 'reconciled' || isTransfer) return null;
    return deed === 'reconcile'
      ? 'it is reconciled already'
      : 'it is reconciled. If that was a mistake, reverse it too';
  }

  enter(deed: Deed, payment: Payment, date: Day): void {
    const writes = deed === 'reissue' || deed === 'unvoid';
    const entry = {
      deed,
      payment,
      date,
      replacement: writes ? this.#replace(deed, payment, date) : undefined,
    };
    this.entries.push(entry);
    this.#latest.set(payment, entry);
  }

  get edits(): Edit[] {
    return [...this.#latest.values()].flatMap(({ deed, payment, date, replacement }) => {
      const status = STATUS_AFTER[deed];
      const changed = update('payments', payment, { status, status_date: status === 'paid' ? null : date });
      if (!replacement) return changed;
      const { payment: number, amount, employee_id, ...rest } = replacement;
      const old = { payment: payment.payment, date: payment.date, amount };
      const witness = { table: 'payments', cells: old, replaced: true } as const;
      return [...changed, insert('payments', { payment: number, amount, employee_id }, rest, witness)];
    });
  }

  #replace(deed: Deed, old: Payment, date: Day): Payment {
    const asCheck = old.code === null ? 'group_deduction' : 'deduction';
    const isKept = old.type === 'electronic' && !this.terms.transfersAsChecks;
    const type =
      old.type === 'direct_deposit' ? 'check' : old.type === 'electronic' && !isKept ? asCheck : old.type;
    const payment = this.#nextNumber(deed, old);
    return {
      ...old,
      payment,
      type,
      date,
      status: isKept ? 'reconciled' : 'paid',
      status_date: isKept ? date : null,
      replaces: old.payment,
    };
  }

  #nextNumber(deed: Deed, old: Payment): string {
    const highest = (): bigint =>
      this.books.rows('payments').reduce((most, payment) => {
        const isCheck =
          isOnPayrollAccount(payment) && payment.type !== 'direct_deposit' && payment.type !== 'electronic';
        const number = isCheck && /^\d+$/.test(payment.payment ?? '') ? BigInt(payment.payment ?? 0) : 0n;
        return number > most ? number : most;
      }, 0n);
    const { firstNumber } = this.terms;
    const isTaken = (number: bigint): boolean => this.#numbered(String(number)).some(isOnPayrollAccount);
    let next = (this.#lastWritten ?? (firstNumber === null ? highest() : BigInt(firstNumber) - 1n)) + 1n;
    if (firstNumber !== null && isTaken(next))
      this.#refuse(deed, old.payment ?? '', `the new number, ${String(next)}, has been used`);
    while (isTaken(next)) next++;
    this.#lastWritten = next;
    return String(next);
  }

  #refuse(deed: Deed, number: string, why: string): void {
    this.refusals.push(
      general(
        'error',
        `${deed}-refused`,
        `Payment ${number} cannot be ${DONE[deed]}: ${why}. Correct the options.`,
      ),
    );
  }
}

export function pastTense(deed: Deed): string {
  return DONE[deed];
}
