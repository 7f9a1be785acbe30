import type { Books } from '../../books/books.js';
import { boardShareOn, ofKind, withheldOn, type Deducted } from '../../books/pay-history.js';
import { surveyOf } from '../../books/survey.js';
import type { ColumnName } from '../../books/tables.js';
import { sum, type Cents } from '../../money.js';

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
  const picksUp = surveyOf(books.rows('withholdings')).codes.some(
    (code) => books.code(code)?.kind === 'strs_pickup',
  );
  return picksUp ? ['employee_amount', 'board_amount'] : ['employee_amount'];
}

export function contributionsOf(lines: readonly Deducted[]): Contributions {
  return {
    taxed: withheldOn(ofKind(lines, 'strs')),
    deferred: withheldOn(ofKind(lines, 'strs_annuity')),
    pickedUp: boardShareOn(ofKind(lines, 'strs_pickup')),
  };
}

export function depositOf(contributions: Contributions): Cents {
  return sum(CONTRIBUTION_PARTS, (part) => contributions[part]);
}
