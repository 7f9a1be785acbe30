import type { Books } from '../../books/books.js';
import { deductionsIn } from '../../books/pay-history.js';
import type { DeductionCode } from '../../books/tables.js';
import type { Span } from '../../day.js';
import { by } from '../../grouping.js';
import { cents } from '../../money.js';
import { column, table, type ResultTable } from '../../result.js';

interface CodeTotals {
  taxable: number;
  withheld: number;
  board: number;
}

/** Each deduction code's totals, to compare with the checks that were written for it. */
export function deductionTotals(books: Books, span: Span, title: string): ResultTable {
  // Added up as they come, so that a large district's lines are never all held at once.
  const byCode = new Map<DeductionCode, CodeTotals>();
  for (const employee of books.employees) {
    for (const line of deductionsIn(books, employee, span)) {
      const totals = byCode.get(line.deduction) ?? { taxable: 0, withheld: 0, board: 0 };
      totals.taxable += line.taxable_gross;
      totals.withheld += line.employee_amount;
      totals.board += line.board_amount;
      byCode.set(line.deduction, totals);
    }
  }
  const codes = [...byCode].sort(by(([deduction]) => deduction.code));
  return table('deductions', title, codes, {
    code: column.text('Code', ([deduction]) => deduction.code),
    name: column.text('Name', ([deduction]) => deduction.name ?? ''),
    taxable_gross: column.money('Taxable gross', ([, totals]) => cents(totals.taxable)),
    employee_amount: column.money('Withheld', ([, totals]) => cents(totals.withheld)),
    board_amount: column.money('Board', ([, totals]) => cents(totals.board)),
  });
}
