import type { Day, Span } from '../day.js';
import { cents, ZERO } from '../money.js';
import type { Books } from './books.js';
import { oncePerEmployee } from './once-per-books.js';
import { adjustmentsIn, withholdingsIn, type Deducted, type Withholding } from './pay-history.js';
import type { Employee } from './tables.js';

type Total = { -readonly [Key in keyof Deducted]: Deducted[Key] };

function totalFor(books: Books, totals: Total[], { code, advance_payback }: Withholding): Total | undefined {
  for (const total of totals)
    if (total.code === code && total.advance_payback === advance_payback) return total;
  const deduction = books.code(code);
  if (!deduction) return undefined;
  const total = {
    code,
    deduction,
    adjustment: null,
    advance_payback,
    gross: ZERO,
    taxable_gross: ZERO,
    employee_amount: ZERO,
    board_amount: ZERO,
  };
  totals.push(total);
  return total;
}

const totalsOf = oncePerEmployee((books, employee, from: Day, to: Day): readonly Deducted[] => {
  const totals: Total[] = [];
  withholdingsIn(books, employee, { from, to }).forEach((line) => {
    const total = totalFor(books, totals, line);
    if (!total) return;
    total.gross = cents(total.gross + line.gross);
    total.taxable_gross = cents(total.taxable_gross + line.taxable_gross);
    total.employee_amount = cents(total.employee_amount + line.employee_amount);
    total.board_amount = cents(total.board_amount + line.board_amount);
  });
  return totals.concat(adjustmentsIn(books, employee, { from, to }));
});

/**
 * `deductionsIn`, added up once for all the programs that need only sums. Each code has one total for its payroll
 * lines, and another for those that pay back an advance. The adjustments follow, each by itself.
 */
export function deductedIn(books: Books, employee: Employee, { from, to }: Span): readonly Deducted[] {
  return totalsOf(books, employee, from, to);
}
