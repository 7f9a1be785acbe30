import { leftBy } from '../../books/staff.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';

export const accountsToClose = defineProgram({
  name: 'accounts-to-close',
  title: 'Self-service accounts to deactivate',
  period: 'fiscal-year',
  needs: { employees: ['termination_date'] },
  run({ books }) {
    const listsUsers = books.tables.employees?.columns.includes('kiosk_user') ?? false;
    const former = books.employees
      .filter((employee) => employee.concealed || leftBy(employee, books.asOf))
      .filter(({ kiosk_user }) => !listsUsers || kiosk_user !== null)
      .map((employee) => ({ employee }));
    return {
      summary: listsUsers
        ? undefined
        : 'The books do not say who has an account, so every former employee is listed. Add kiosk_user to employees.csv to narrow the list.',
      totals: [countTotal('accounts', 'To deactivate', former.length)],
      tables: [
        table('employees', 'Former employees', former, {
          ...PERSON,
          kiosk_user: column.text('Account', ({ employee }) => employee.kiosk_user),
          email: column.text('E-mail', ({ employee }) => employee.email),
          termination_date: column.text('Left', ({ employee }) => employee.termination_date),
          concealed: column.flag('Concealed', ({ employee }) => employee.concealed === true),
        }),
      ],
      findings: (listsUsers ? former : []).map((person) =>
        warning(
          'account-still-open',
          person,
          `they have left, and still have the account ${person.employee.kiosk_user ?? ''}. Deactivate it.`,
        ),
      ),
    };
  },
});
