import type { Books } from '../../books/books.js';
import { boardShareOn, ofKind, withheldOn, type DeductionLine } from '../../books/pay-history.js';
import type { ColumnName } from '../../books/tables.js';
import { sum, type Cents } from '../../money.js';
import { codesOf } from '../deductions/by-code.js';

/** A member's STRS contributions, by the deduction that carried them. */
export interface Contributions {
  /** Withheld after tax (Classic's 450). */
  readonly taxed: Cents;
  /** Withheld before tax (591). */
  readonly deferred: Cents;
  /** Paid by the board for the member (691). */
  readonly pickedUp: Cents;
}

export const CONTRIBUTION_PARTS = ['taxed', 'deferred', 'pickedUp'] as const;

/** The board's column is needed only where the board picks up someone's contribution. */
export function contributionColumns(books: Books): ColumnName<'withholdings'>[] {
  const codes = codesOf(books, 'strs_pickup').map(({ code }) => code);
  const picksUp = codes.length > 0 && books.rows('withholdings').some(({ code }) => codes.includes(code));
  return picksUp ? ['employee_amount', 'board_amount'] : ['employee_amount'];
}

export function contributionsOf(lines: readonly DeductionLine[]): Contributions {
  return {
    taxed: withheldOn(ofKind(lines, 'strs')),
    deferred: withheldOn(ofKind(lines, 'strs_annuity')),
    pickedUp: boardShareOn(ofKind(lines, 'strs_pickup')),
  };
}

export function depositOf(contributions: Contributions): Cents {
  return sum(CONTRIBUTION_PARTS, (part) => contributions[part]);
}
