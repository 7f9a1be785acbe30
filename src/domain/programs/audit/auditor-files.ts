import { grossByAccount } from '../../books/accounts.js';
import { flatMap } from '../../grouping.js';
import { column, countTotal, sumTotal, table } from '../../result.js';
import { ASK_FOR_LAYOUT } from '../agency-file.js';
import { withoutAccount } from '../deductions/distribution.js';
import { PERSON } from '../findings.js';
import { defineProgram } from '../program.js';
import { netFindings, PAYCHECK, paychecksIn, withoutLines, type Paycheck } from '../registers/paychecks.js';
import { filesForAuditor } from './supplied-files.js';

export const auditorFiles = defineProgram({
  name: 'auditor-files',
  classic: 'USPAUDIT',
  redesign: 'Auditor of State CSV Report',
  title: 'Payroll history for the Auditor of State',
  period: 'fiscal-year',
  anyPeriod: true,
  needs: {
    jobs: [],
    earnings: ['payment', 'amount'],
    deduction_codes: [],
    withholdings: ['payment', 'employee_amount'],
  },
  run({ books, period, law }) {
    const people = books.employees.map((employee) => {
      const checks: Paycheck[] = [];
      const charges = flatMap(paychecksIn(books, employee, period, 'kept'), (whole) => {
        const check = withoutLines(whole);
        checks.push(check);
        if (check.isVoid) return [];
        return grossByAccount(books, employee, whole.pay).map(({ account, amount }) => ({
          employee,
          check,
          account,
          amount,
        }));
      });
      return { employee, checks, charges };
    });
    const checks = flatMap(people, (person) => person.checks);
    const standing = checks.filter(({ isVoid }) => !isVoid);
    const charges = flatMap(people, (person) => person.charges);
    const made = filesForAuditor(checks, charges, law.layoutsOn(period.to), { books, period });
    const summary = `The Auditor's own layout is not known, so these are its figures as a spreadsheet. Send the payroll system's files. ${ASK_FOR_LAYOUT}`;
    return {
      ...(made ? { files: made.files } : { summary }),
      totals: [
        countTotal('payments', 'Payments, without voids', standing.length),
        sumTotal('gross', 'Gross', standing, ({ gross }) => gross),
        sumTotal('deductions', 'Deductions', standing, ({ withheld }) => withheld),
        sumTotal('net', 'Net', standing, ({ net }) => net),
      ],
      tables: [
        table('history', 'Payment history', checks, {
          ...PAYCHECK,
          void: column.flag('Void', ({ isVoid }) => isVoid),
        }),
        table('distribution', 'Payment distribution', charges, {
          ...PERSON,
          payment: column.text('Payment', ({ check }) => check.number),
          pay_date: column.text('Pay date', ({ check }) => check.date),
          account: column.text('Account', ({ account }) => account),
          amount: column.money('Amount', ({ amount }) => amount),
        }),
      ],
      findings: [
        ...standing.flatMap(netFindings),
        ...people.flatMap((person) => withoutAccount(person.employee, person.charges)),
        ...(made?.findings ?? []),
      ],
    };
  },
});
