import type { Books } from '../../books/books.js';
import { deductedIn } from '../../books/deducted.js';
import { enteredIn, payIn, type Deducted, type PayLine } from '../../books/pay-history.js';
import type { Row } from '../../books/tables.js';
import { yearOf, type Span } from '../../day.js';
import { extended } from '../../extended.js';
import type { Cents } from '../../money.js';
import type { FederalLaw } from '../federal/federal-law.js';
import { taxpayerOf, type Taxpayer } from '../federal/taxpayer.js';
import type { Needs } from '../program.js';

export const W2_NEEDS: Needs = {
  earnings: ['amount'],
  deduction_codes: [],
  withholdings: ['taxable_gross', 'employee_amount'],
};

/** All that an employee's W-2 is made from. */
export interface EmployeeYear extends Taxpayer {
  readonly year: number;
  readonly pay: readonly PayLine[];
  /** Each code's total, and each adjustment. */
  readonly deductions: readonly Deducted[];
  readonly entered: (field: Row<'adjustments'>['field']) => Cents;
}

/**
 * Those who have any pay, deduction or adjustment.
 * @param span a calendar year, or its start
 */
export function* employeeYears(
  books: Books,
  span: Span,
  law: FederalLaw,
  among = books.employees,
): Generator<EmployeeYear> {
  for (const employee of among) {
    const taxpayer = taxpayerOf(books, employee, span, law);
    if (taxpayer.taxed.length === 0 && books.of(employee, 'adjustments').length === 0) continue;
    const person = extended(taxpayer, {
      year: yearOf(span.to),
      pay: payIn(books, employee, span),
      deductions: deductedIn(books, employee, span),
      entered: (field: Row<'adjustments'>['field']) => enteredIn(books, employee, span, field),
    });
    yield person;
  }
}
