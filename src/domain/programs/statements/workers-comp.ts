import { grossByAccount } from '../../books/accounts.js';
import { payIn } from '../../books/pay-history.js';
import { sumTotal } from '../../result.js';
import { withoutAccount } from '../deductions/distribution.js';
import { defineProgram } from '../program.js';
import { tableByAccount } from './by-account.js';

export const workersComp = defineProgram({
  name: 'gross-by-account',
  classic: 'WORKCOMP',
  title: "Gross by account, for workers' compensation",
  period: 'fiscal-year',
  anyPeriod: true,
  needs: { jobs: [], earnings: ['amount'] },
  run({ books, period }) {
    const people = books.employees.map((employee) => ({
      employee,
      charges: grossByAccount(books, employee, payIn(books, employee, period)),
    }));
    const all = people.flatMap(({ charges }) => charges);
    return {
      totals: [sumTotal('gross', 'Gross', all, ({ amount }) => amount)],
      tables: [tableByAccount('Gross by account', 'Gross', all)],
      findings: people.flatMap(({ employee, charges }) => withoutAccount(employee, charges)),
    };
  },
});
