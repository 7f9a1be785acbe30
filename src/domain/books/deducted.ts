import type { Day, Span } from '../day.js';
import { cents } from '../money.js';
import type { Books } from './books.js';
import { oncePerEmployee } from './once-per-books.js';
import { adjustmentsIn, withholdingsIn, type Deducted } from './pay-history.js';
import type { Employee } from './tables.js';

type Total = { -readonly [Key in keyof Deducted]: Deducted[Key] };

const totalsOf = oncePerEmployee((books, employee, from: Day, to: Day): readonly Deducted[] => {
  const totals: Total[] = [];
  for (const line of withholdingsIn(books, employee, { from, to })) {
    const { code, advance_payback, gross, taxable_gross, employee_amount, board_amount } = line;
    const deduction = books.code(code);
    const total = totals.find(
      (one) => one.deduction === deduction && one.advance_payback === advance_payback,
    );
    if (total) {
      total.gross = cents(total.gross + gross);
      total.taxable_gross = cents(total.taxable_gross + taxable_gross);
      total.employee_amount = cents(total.employee_amount + employee_amount);
      total.board_amount = cents(total.board_amount + board_amount);
    } else if (deduction) {
      totals.push({
        code,
        deduction,
        adjustment: null,
        advance_payback,
        gross,
        taxable_gross,
        employee_amount,
        board_amount,
      });
    }
  }
  return totals.concat(adjustmentsIn(books, employee, { from, to }));
});

/**
 * `deductionsIn`, added up once for all the programs that need only sums. Each code has one total for its payroll
 * lines, and another for those that pay back an advance. The adjustments follow, each by itself.
 */
export function deductedIn(books: Books, employee: Employee, { from, to }: Span): readonly Deducted[] {
  return totalsOf(books, employee, from, to);
}
