import type { Books } from '../../books/books.js';
import { deductedIn } from '../../books/deducted.js';
import { withheldOn } from '../../books/pay-history.js';
import { yearOf, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { readable } from '../../money.js';
import { yearSoFar } from '../../period.js';
import type { Finding } from '../../result.js';
import { warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { balanceByCode } from './by-code.js';
import { PAYMENT_NEEDS } from './tie-out.js';

/** Some exports show the void of last year's check as negative lines in this one. */
function negativeTotals(books: Books, span: Span): Finding[] {
  const year = yearSoFar(span, 'calendar-year');
  return books.employees.flatMap((employee) =>
    groupsOf(deductedIn(books, employee, year), (line) => line.code).flatMap((lines) => {
      const total = withheldOn(lines);
      if (total >= 0) return [];
      const text = `code ${lines[0].code} comes to ${readable(total)} for the year, which a W-2 cannot carry. If a check of ${yearOf(span.to) - 1} was voided, zero this year's total and file a W-2c for that year.`;
      return warning('year-total-negative', { employee }, text);
    }),
  );
}

export const deductionPayments = defineProgram({
  name: 'deduction-payments',
  title: 'Deductions against their payments',
  period: 'quarter',
  anyPeriod: true,
  needs: { ...PAYMENT_NEEDS, deduction_codes: [], withholdings: ['employee_amount'] },
  run({ books, period }) {
    const { findings = [], ...balance } = balanceByCode(books, period, 'employee');
    return { ...balance, findings: [...findings, ...negativeTotals(books, period)] };
  },
});
