import type { Books } from '../../books/books.js';
import type { DeductionCode } from '../../books/tables.js';
import { spoken, type Day, type Span } from '../../day.js';
import { by, flatMap } from '../../grouping.js';
import { magnitude, minus, readable, sum, ZERO, type Cents } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { general } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { CODE, codeName, codesByPayee } from './by-code.js';
import { ledgerOf, type Side } from './ledger.js';
import { PAYMENT_NEEDS, tieOut, untracked } from './tie-out.js';

/** Payments may be exported for a shorter time than pay, so balances run from the first payroll that has any. */
export function sinceFirstPayment(books: Books, to: Day): Span {
  const payrolls = flatMap(ledgerOf(books).paid.values(), (paid) => paid.map(({ payroll }) => payroll));
  const [from = to] = [...new Set(payrolls)].sort();
  return { from, to };
}

export const unpaidDeductions = defineProgram({
  name: 'unpaid-deductions',
  classic: 'PAYDED',
  title: 'Deductions not yet paid over',
  period: 'month',
  anyPeriod: true,
  options: { codes: option.list('Only these deduction codes') },
  needs: { ...PAYMENT_NEEDS, deduction_codes: [], withholdings: ['employee_amount'] },
  run({ books, period, options }) {
    const lacking = untracked(books, 'employee');
    const since = sinceFirstPayment(books, period.to);
    const span = { ...since, from: since.from < period.from ? since.from : period.from };
    const sides: Side[] = untracked(books, 'board').length > 0 ? ['employee'] : ['employee', 'board'];
    const unpaid = (codes: readonly DeductionCode[], side: Side): Cents =>
      sides.includes(side) ? minus(ZERO, tieOut(books, span, codes, side).difference) : ZERO;
    const balances = codesByPayee(books)
      .filter((codes) => sides.some((side) => unpaid(codes, side) !== 0))
      .flat()
      .filter(({ code }) => options.codes.length === 0 || options.codes.includes(code))
      .map((deduction) => ({
        deduction,
        employee: unpaid([deduction], 'employee'),
        board: unpaid([deduction], 'board'),
      }))
      .filter(({ employee, board }) => employee !== 0 || board !== 0)
      .sort(by(({ deduction }) => deduction.code));
    const findings = balances.flatMap((balance) =>
      sides
        .filter((side) => balance[side] !== 0)
        .map((side) => {
          const amount = `${codeName(balance.deduction)}: ${readable(magnitude(balance[side]))} of ${side === 'board' ? "the board's share" : 'what was withheld'}`;
          return balance[side] > 0
            ? general(
                'warning',
                'deduction-unpaid',
                `${amount} by ${spoken(period.to)} has not been paid over. Pay it, or say why it waits.`,
              )
            : general(
                'warning',
                'deduction-overpaid',
                `${amount} was paid beyond what is owed, as after a void. Take it off the next payment.`,
              );
        }),
    );
    return {
      totals: [
        sumTotal('employee_amount', 'Withheld and not paid', balances, ({ employee }) => employee),
        sumTotal('board_amount', "Board's share not paid", balances, ({ board }) => board),
        sumTotal('unpaid', 'In all', balances, (balance) => sum(sides, (side) => balance[side])),
      ],
      tables: [
        table('codes', 'Codes with a balance', balances, {
          ...CODE,
          employee_amount: column.money('Withheld and not paid', ({ employee }) => employee),
          board_amount: column.money("Board's share not paid", ({ board }) => board),
        }),
      ],
      findings: [
        ...options.codes
          .filter((code) => !books.code(code))
          .map((code) =>
            general(
              'error',
              'option-wrong',
              `The books have no deduction code "${code}". Correct the options.`,
            ),
          ),
        ...(lacking.length > 0 && balances.length > 0 ? lacking : findings),
      ],
      reports: [{ name: 'DEDRPT.TXT', title: 'Codes with a balance', tables: ['codes'], findings: true }],
    };
  },
});
