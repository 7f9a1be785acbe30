import type { Books } from '../../books/books.js';
import type { DeductionCode, DeductionKind } from '../../books/tables.js';
import { within, type Span } from '../../day.js';
import { by, groupsOf } from '../../grouping.js';
import { plus, readable, sum, ZERO, type Cents } from '../../money.js';
import { column, moneyTotal, sumTotal, table, type ColumnOf, type Result } from '../../result.js';
import { general } from '../findings.js';
import { ledgerOf, type Side } from './ledger.js';
import { findingsOfTie, tieOut, untracked } from './tie-out.js';

// prettier-ignore
const USUAL_PAYEES: Partial<Record<DeductionKind, string>> = {
  federal: 'IRS', medicare: 'IRS', medicare_pickup: 'IRS', fica: 'IRS',
  strs: 'STRS', strs_annuity: 'STRS', strs_pickup: 'STRS', sers: 'SERS', sers_annuity: 'SERS', sers_pickup: 'SERS',
};

export function codesOf(books: Books, ...kinds: DeductionKind[]): DeductionCode[] {
  return books
    .rows('deduction_codes')
    .filter(({ kind }) => kinds.length === 0 || kinds.includes(kind))
    .toSorted(by(({ code }) => code));
}

/** One check may pay several codes that have one payee. */
export function codesByPayee(books: Books): DeductionCode[][] {
  return groupsOf(codesOf(books), ({ payee, kind, code }) => payee ?? USUAL_PAYEES[kind] ?? `code ${code}`);
}

export function codeName({ code, name }: DeductionCode): string {
  return `Code ${code}${name ? ` (${name})` : ''}`;
}

export const CODE: Record<'code' | 'name', ColumnOf<{ readonly deduction: DeductionCode }>> = {
  code: column.text('Code', ({ deduction }) => deduction.code),
  name: column.text('Name', ({ deduction }) => deduction.name),
};

/** What was paid to payees under no code of the books, as a check to a vendor may be. */
export function uncodedIn(books: Books, span: Span, side: Side): Cents {
  return sum(
    [...ledgerOf(books).paid].flatMap(([code, paid]) => (books.code(code) ? [] : paid)),
    (paid) => (paid.side === side && within(paid.payroll, span) ? paid.payment.amount : ZERO),
  );
}

const LABELS = {
  employee: { owed: 'Withheld', paid: 'Checks and transfers', title: 'Deductions against their payments' },
  board: { owed: "Board's share", paid: 'Warrants', title: "The board's share against its warrants" },
};

/** Each code's total on one side, against the payments made for it. */
export function balanceByCode(books: Books, span: Span, side: Side): Partial<Result> {
  const payees = codesByPayee(books).map((codes) => ({
    isSettled: tieOut(books, span, codes, side).cause === 'none',
    rows: codes
      .map((deduction) => ({ deduction, ...tieOut(books, span, [deduction], side) }))
      .filter(({ owed, paid }) => owed !== 0 || paid !== 0),
  }));
  const rows = payees.flatMap((payee) => payee.rows).sort(by(({ deduction }) => deduction.code));
  const out = payees.flatMap(({ isSettled, rows: theirs }) => (isSettled ? [] : theirs));
  const uncoded = uncodedIn(books, span, side);
  const isCovered =
    uncoded !== 0 &&
    plus(
      uncoded,
      sum(out, (row) => row.difference),
    ) === 0;
  const stray = `Payments of ${readable(uncoded)} name no deduction code of the books, and do not make up the differences. Give each its code.`;
  const differences = [
    ...out.flatMap((row) => findingsOfTie(codeName(row.deduction), row)),
    ...(uncoded === 0 ? [] : [general('warning', 'payment-without-code', stray)]),
  ];
  const lacking = out.length > 0 ? untracked(books, side) : [];
  const labels = LABELS[side];
  return {
    totals: [
      sumTotal('owed', labels.owed, rows, (row) => row.owed),
      moneyTotal(
        'paid',
        labels.paid,
        plus(
          uncoded,
          sum(rows, (row) => row.paid),
        ),
      ),
      moneyTotal(
        'difference',
        'Difference',
        plus(
          uncoded,
          sum(rows, (row) => row.difference),
        ),
      ),
    ],
    tables: [
      table('codes', labels.title, rows, {
        ...CODE,
        owed: column.money(labels.owed, (row) => row.owed),
        paid: column.money(labels.paid, (row) => row.paid),
        difference: column.money('Difference', (row) => row.difference),
      }),
    ],
    findings: lacking.length > 0 ? lacking : isCovered ? [] : differences,
  };
}
