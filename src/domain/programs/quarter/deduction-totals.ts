import type { Books } from '../../books/books.js';
import { deductedIn } from '../../books/deducted.js';
import { boardShareOn, wagesOn, withheldOn } from '../../books/pay-history.js';
import type { Span } from '../../day.js';
import { flatMap, groupsOf } from '../../grouping.js';
import { column, table, type ResultTable } from '../../result.js';

/** Each deduction code's totals, to compare with the checks that were written for it. */
export function deductionTotals(books: Books, span: Span, title: string): ResultTable {
  const codes = groupsOf(
    flatMap(books.employees, (employee) => deductedIn(books, employee, span)),
    ({ code }) => code,
  );
  return table('deductions', title, codes, {
    code: column.text('Code', ([{ code }]) => code),
    name: column.text('Name', ([{ deduction }]) => deduction.name),
    taxable_gross: column.money('Taxable gross', wagesOn),
    employee_amount: column.money('Withheld', withheldOn),
    board_amount: column.money('Board', boardShareOn),
  });
}
