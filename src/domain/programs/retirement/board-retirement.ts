import { byAccount, fundOf } from '../../books/accounts.js';
import { jobsIn, onJobs } from '../../books/days-worked.js';
import { payIn } from '../../books/pay-history.js';
import { percentOf, ZERO } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { following, withoutAccount } from '../deductions/distribution.js';
import { defineProgram, incomplete } from '../program.js';
import { earningsOf, SYSTEMS, totalsOf } from '../retirement/systems.js';

const GENERAL_FUND = '001';

export const boardRetirement = defineProgram({
  name: 'board-retirement',
  classic: 'BRDRET',
  redesign: 'Employer Retirement Share',
  title: "The board's retirement share by account",
  period: 'quarter',
  anyPeriod: true,
  needs: { jobs: ['retirement'], earnings: ['amount'], deduction_codes: [], withholdings: ['gross'] },
  run({ books, period, law }) {
    const { figures, findings } = law.on(period.to, ['strs_employer_rate', 'sers_employer_rate']);
    if (!figures) return incomplete(findings);
    const people = SYSTEMS.flatMap((system) =>
      books.employees.map((employee) => {
        const earnings = earningsOf(system, totalsOf(system, books, employee, period));
        if (earnings === 0) return { system, employee, charges: [] };
        const pay = onJobs(payIn(books, employee, period), jobsIn(books, employee, system.name));
        return { system, employee, charges: following(books, employee, pay)(earnings) };
      }),
    );
    const rows = SYSTEMS.flatMap((system) =>
      byAccount(people.flatMap((person) => (person.system === system ? person.charges : []))).map(
        ({ account, amount }) => ({
          system,
          account,
          earnings: amount,
          share: percentOf(amount, figures[system.employerRate]),
        }),
      ),
    );
    const others = rows.filter(({ account }) => account !== '' && fundOf(account) !== GENERAL_FUND);
    return {
      totals: [
        sumTotal('amount', 'To charge to other funds', others, ({ share }) => share),
        sumTotal('general_fund', 'Left with the general fund', rows, (row) =>
          others.includes(row) ? ZERO : row.share,
        ),
        sumTotal('earnings', 'Earnings in other funds', others, ({ earnings }) => earnings),
      ],
      tables: [
        table('accounts', 'Retirement to charge outside the general fund', others, {
          system: column.text('System', ({ system }) => system.name),
          account: column.text('Pay account', ({ account }) => account),
          earnings: column.money('Earnings', ({ earnings }) => earnings),
          amount: column.money("Board's share", ({ share }) => share),
        }),
      ],
      findings: [
        ...findings,
        ...people.flatMap(({ employee, charges }) => withoutAccount(employee, charges)),
      ],
    };
  },
});
