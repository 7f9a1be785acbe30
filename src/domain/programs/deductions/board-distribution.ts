import { byAccount } from '../../books/accounts.js';
import { deductionsIn, payIn, type DeductionLine } from '../../books/pay-history.js';
import { alike, flatMap, groupsOf } from '../../grouping.js';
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
    const isShared = ({ board_amount, deduction: { code, kind } }: DeductionLine): boolean =>
      board_amount !== 0 && (codes.length > 0 ? codes.includes(code) : kind !== 'strs' && kind !== 'sers');
    const people = books.employees.map((employee) => {
      const pay = payIn(books, employee, period);
      const shares = deductionsIn(books, employee, period).filter(isShared);
      const charges = flatMap(
        alike(shares, (line) => line.pay_date),
        (lines) => {
          const ofDay = pay.filter((line) => line.pay_date === lines[0].pay_date);
          const share = following(books, employee, ofDay.length > 0 ? ofDay : pay);
          return flatMap(lines, ({ deduction, board_amount }) =>
            share(board_amount).map(({ account, amount }) => ({ deduction, account, amount })),
          );
        },
      );
      return { employee, charges };
    });
    const rows = groupsOf(
      flatMap(people, ({ charges }) => charges),
      ({ deduction }) => deduction.code,
    ).flatMap((ofCode) =>
      byAccount(ofCode).map(({ account, amount }) => ({ deduction: ofCode[0].deduction, account, amount })),
    );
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
