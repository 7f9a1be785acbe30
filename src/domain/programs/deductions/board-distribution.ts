import { deductionsIn, payIn } from '../../books/pay-history.js';
import { groupBy, groupsOf } from '../../grouping.js';
import { sum } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { CODE } from './by-code.js';
import { following, withoutAccount } from './distribution.js';

export const boardDistribution = defineProgram({
  name: 'board-distribution',
  classic: 'BRDDIS',
  redesign: 'Employer Distributions',
  title: "The board's share by account",
  period: 'quarter',
  anyPeriod: true,
  options: {
    codes: option.list("Only these codes (blank for all but the employer's share of STRS and SERS)"),
  },
  needs: { jobs: [], earnings: ['amount'], deduction_codes: [], withholdings: ['board_amount'] },
  run({ books, period, options: { codes } }) {
    const people = books.employees.map((employee) => {
      const pay = payIn(books, employee, period);
      const payOn = groupBy(pay, (line) => line.pay_date);
      const charges = deductionsIn(books, employee, period)
        .filter(
          ({ board_amount, deduction: { code, kind } }) =>
            board_amount !== 0 &&
            (codes.length > 0 ? codes.includes(code) : kind !== 'strs' && kind !== 'sers'),
        )
        .flatMap(({ deduction, pay_date, board_amount }) =>
          following(books, employee, payOn.get(pay_date) ?? pay, board_amount).map((charge) => ({
            ...charge,
            deduction,
          })),
        );
      return { employee, charges };
    });
    const rows = groupsOf(
      people.flatMap(({ charges }) => charges),
      ({ deduction, account }) => `${deduction.code} ${account}`,
    ).map((alike) => ({ ...alike[0], amount: sum(alike, ({ amount }) => amount) }));
    return {
      totals: [sumTotal('amount', 'To distribute', rows, ({ amount }) => amount)],
      tables: [
        table('accounts', "The board's share by code and account", rows, {
          ...CODE,
          account: column.text('Pay account', ({ account }) => account),
          amount: column.money('Amount', ({ amount }) => amount),
        }),
      ],
      findings: people.flatMap(({ employee, charges }) => withoutAccount(employee, charges)),
    };
  },
});
