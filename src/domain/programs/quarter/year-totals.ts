import { sum } from '../../money.js';
import { countTotal, moneyTotal } from '../../result.js';
import { laterVoids } from '../findings.js';
import { defineProgram } from '../program.js';
import { balanceIn } from './balance.js';
import { deductionTotals } from './deduction-totals.js';

/** The figures that a treasurer signs, and that closing the year freezes. */
export const yearTotals = defineProgram({
  name: 'year-totals',
  title: 'Fiscal year totals',
  period: 'fiscal-year',
  needs: { earnings: ['amount'], deduction_codes: [], withholdings: ['employee_amount'] },
  run({ books, period }) {
    const balances = books.employees.map((employee) => balanceIn(books, employee, period));
    return {
      totals: [
        moneyTotal(
          'gross',
          'Gross',
          sum(balances, (balance) => balance.gross),
        ),
        moneyTotal(
          'annuities',
          'Annuities',
          sum(balances, (balance) => balance.annuities),
        ),
        moneyTotal(
          'non_cash',
          'Non-cash pay',
          sum(balances, (balance) => balance.nonCash),
        ),
        countTotal('employees', 'Employees paid', balances.filter((balance) => balance.gross !== 0).length),
      ],
      tables: [deductionTotals(books, period, "The year's deductions")],
      findings: laterVoids(books, period),
      reports: [
        { name: 'YEARTOTALS.TXT', title: 'Totals by deduction', tables: ['deductions'], findings: true },
      ],
    };
  },
});
