import type { Books } from '../../books/books.js';
import type { DeductionCode, DeductionKind } from '../../books/tables.js';
import { spoken, within, type Day, type Span } from '../../day.js';
import { flatMap } from '../../grouping.js';
import { magnitude, minus, plus, readable, sum, ZERO, type Cents } from '../../money.js';
import type { Finding } from '../../result.js';
import { aFew, general } from '../findings.js';
import type { Needs } from '../program.js';
import { ledgerOf, type Owed, type Paid, type Side } from './ledger.js';

export const PAYMENT_NEEDS: Needs = { payments: ['type', 'date', 'code', 'amount'] };

/** A payee who is paid once a quarter may be seven biweekly payrolls behind, and one paid monthly three. */
const MOST_PAYROLLS_BEHIND = { quarterly: 7, monthly: 3 };

/** Neither the IRS nor the retirement systems wait for a quarter. */
const MAY_BE_QUARTERLY: readonly DeductionKind[] = ['state', 'city', 'osdi', 'annuity', 'other'];

/** What a period owes the payee of some codes, against what was paid for its payrolls. */
export interface Tie {
  readonly side: Side;
  readonly owed: Cents;
  readonly paid: Cents;
  /** Paid, less owed. */
  readonly difference: Cents;
  readonly cause: 'none' | 'voids' | 'timing' | 'unknown';
  /** The days that are out, in words. */
  readonly days: readonly string[];
}

function stands({ voidedOn }: Owed, span: Span): boolean {
  return voidedOn === null || voidedOn > span.to;
}

/**
 * What the payments would come to if they were for a run of payrolls that starts or ends a little off the period.
 * @param isPaid whether a payroll has its own payment, so that it cannot explain one in the period
 */
function shiftedTotals(
  payDates: readonly Day[],
  span: Span,
  mostBehind: number,
  owedOn: (day: Day) => Cents,
  isPaid: (day: Day) => boolean,
): Cents[] {
  const earlier = payDates.filter((day) => day < span.from).slice(-mostBehind);
  const before = earlier.slice(earlier.findLastIndex(isPaid) + 1);
  const inside = payDates.filter((day) => within(day, span));
  const next = payDates.filter((day) => day > span.to).slice(0, 1);
  const days = [...before, ...inside, ...next.filter((day) => !isPaid(day))];
  const amounts = days.map(owedOn);
  const earliestEnd = before.length + inside.length - mostBehind;
  return Array.from({ length: before.length + 2 }, (_, start) =>
    Array.from({ length: days.length + 1 }, (_, end) =>
      end >= Math.max(start, earliestEnd) ? [plus(...amounts.slice(start, end))] : [],
    ).flat(),
  ).flat();
}

/** The board's share may go out with the employees', as in one deposit of federal tax. */
function paidOn(side: Side, payments: readonly Paid[], owed: Readonly<Record<Side, Cents>>): Cents {
  const of = (wanted: Side): Cents =>
    sum(payments, (one) => (one.side === wanted ? one.payment.amount : ZERO));
  const isTogether = of('board') === 0 && of('employee') === plus(owed.employee, owed.board);
  return isTogether ? owed[side] : of(side);
}

export function tieOut(books: Books, span: Span, codes: readonly DeductionCode[], side: Side): Tie {
  const ledger = ledgerOf(books);
  const lines = flatMap(codes, ({ code }) => ledger.owed.get(code) ?? []);
  const everPaid = flatMap(codes, ({ code }) => ledger.paid.get(code) ?? []);
  const payments = everPaid.filter(({ payroll }) => within(payroll, span));
  const total = (counts: (line: Owed) => boolean, of = side): Cents =>
    sum(lines.filter(counts), (line) => line[of]);
  const belongs = (line: Owed): boolean => within(line.date, span) && stands(line, span);
  const owed = total(belongs);
  const paid = paidOn(side, payments, {
    employee: total(belongs, 'employee'),
    board: total(belongs, 'board'),
  });
  const difference = minus(paid, owed);
  if (difference === 0) return { side, owed, paid, difference, cause: 'none', days: [] };

  // A payee may have been paid for a check that was then voided, or been shorted to make up for an earlier one.
  const isVoidedHere = ({ voidedOn }: Owed): boolean => voidedOn !== null && within(voidedOn, span);
  const overpaid = total((line) => isVoidedHere(line) && line.date >= span.from);
  const recovered = total((line) => isVoidedHere(line) && line.date < span.from);
  const byVoids = [overpaid, minus(ZERO, recovered), minus(overpaid, recovered)];
  const owedOn = (day: Day): Cents => total((line) => line.date === day && stands(line, span));
  const sentOn = (day: Day): Cents =>
    sum(everPaid, (one) => (one.payroll === day && one.side === side ? one.payment.amount : ZERO));
  const isPaid = (day: Day): boolean => sentOn(day) !== 0 && sentOn(day) === owedOn(day);
  const mostBehind =
    MOST_PAYROLLS_BEHIND[
      codes.every(({ kind }) => MAY_BE_QUARTERLY.includes(kind)) ? 'quarterly' : 'monthly'
    ];
  const isTiming = shiftedTotals(books.payDates, span, mostBehind, owedOn, isPaid).some((shifted) =>
    [ZERO, ...byVoids].includes(minus(paid, shifted)),
  );
  const dates = new Set([
    ...lines.filter(belongs).map(({ date }) => date),
    ...payments.map(({ payroll }) => payroll),
  ]);
  const days = [...dates].sort().flatMap((day) => {
    const sent = sentOn(day);
    const byHand = total((line) => line.date === day && line.isAdjustment);
    const note = byHand === 0 ? '' : ` (with an adjustment of ${readable(byHand)})`;
    return sent === owedOn(day)
      ? []
      : `${spoken(day)}, ${readable(owedOn(day))} owed${note} and ${readable(sent)} paid`;
  });
  const cause = byVoids.includes(difference) ? 'voids' : isTiming ? 'timing' : 'unknown';
  return { side, owed, paid, difference, cause, days };
}

const WORDS = {
  employee: { owed: 'was withheld', paid: 'checks and transfers', code: 'deduction-payments-differ' },
  board: { owed: "is the board's share", paid: 'warrants', code: 'warrants-differ' },
};

/** Only a difference that neither voids nor timing explain is an error. */
export function findingsOfTie(payee: string, { side, owed, paid, difference, cause, days }: Tie): Finding[] {
  if (cause === 'none') return [];
  const words = WORDS[side];
  const gap = `${readable(magnitude(difference))} ${difference > 0 ? 'more' : 'less'}`;
  const facts = `${payee}: ${readable(owed)} ${words.owed}, and the ${words.paid} come to ${readable(paid)}, which is ${gap}.`;
  const finding = {
    voids: general(
      'warning',
      'payee-paid-for-void',
      `${facts} That is the share of checks that were voided. See that it is settled with the payee.`,
    ),
    timing: general(
      'warning',
      'payee-paid-off-period',
      `${facts} That is the amount of whole payrolls, as when a payee is paid later. See that each is paid once: ${aFew(days)}.`,
    ),
    unknown: general(
      'error',
      words.code,
      `${facts} Out are: ${aFew(days)}. Correct the side that is wrong, and import the books again.`,
    ),
  };
  return [finding[cause]];
}

/** Books with no payment at all of a kind do not track them, so there is nothing to compare. */
export function untracked(books: Books, side: Side): Finding[] {
  if ([...ledgerOf(books).paid.values()].some((all) => all.some((paid) => paid.side === side))) return [];
  const message = `The books hold no ${WORDS[side].paid} to deductions' payees. Add them to payments.csv, or compare these totals with them yourself.`;
  return [general('warning', 'payments-not-in-books', message)];
}
