import type { Books } from '../../books/books.js';
import { deductionsIn } from '../../books/pay-history.js';
import type { Span } from '../../day.js';
import { by, groupBy } from '../../grouping.js';
import { sum } from '../../money.js';
import { column, table, type ResultTable } from '../../result.js';

/** Each deduction code's totals, to compare with the checks that were written for it. */
export function deductionTotals(books: Books, span: Span, title: string): ResultTable {
  const lines = books.employees.flatMap((employee) => deductionsIn(books, employee, span));
  const codes = [...groupBy(lines, (line) => line.deduction)].sort(by(([deduction]) => deduction.code));
  return table('deductions', title, codes, {
    code: column.text('Code', ([deduction]) => deduction.code),
    name: column.text('Name', ([deduction]) => deduction.name ?? ''),
    taxable_gross: column.money('Taxable gross', ([, own]) => sum(own, (line) => line.taxable_gross)),
    employee_amount: column.money('Withheld', ([, own]) => sum(own, (line) => line.employee_amount)),
    board_amount: column.money('Board', ([, own]) => sum(own, (line) => line.board_amount)),
  });
}
