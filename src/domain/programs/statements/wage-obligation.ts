import { charged } from '../../books/accounts.js';
import { calendarDays, CONTRACT_DAYS } from '../../books/days-worked.js';
import { lastPayDate } from '../../books/pay-history.js';
import { hasContract } from '../../books/staff.js';
import { addDays, spoken } from '../../day.js';
import { atLeastZero, Decimal, dollars, lesser, minus, readable, ZERO } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { withoutAccount } from '../deductions/distribution.js';
import { general, PERSON_AND_JOB, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { tableByAccount } from './by-account.js';

export const wageObligation = defineProgram({
  name: 'wage-obligation',
  classic: 'WAGOBL',
  redesign: 'Wage Obligation By Employee, and By Account',
  title: 'Wage obligation',
  period: 'fiscal-year',
  needs: { jobs: ['obligation', 'earned', 'paid'] },
  run({ books, period }) {
    const jobs = books.employees.flatMap((employee) =>
      books
        .of(employee, 'jobs')
        .filter((job) => hasContract(job) && job.earned !== null)
        .toSorted((one, other) => one.job - other.job)
        .map((job) => {
          const [earned, through] = [job.earned ?? ZERO, job.days_worked_through];
          const accrued = minus(earned, job.paid, job.docked);
          const days =
            through === null
              ? 0
              : calendarDays(books, [job], { from: addDays(through, 1), to: period.to }, CONTRACT_DAYS).size;
          const unearned = atLeastZero(minus(job.obligation ?? ZERO, earned));
          const since = lesser(dollars(new Decimal(job.daily_rate ?? 0).mul(days)), unearned);
          return {
            employee,
            job,
            accrued,
            since,
            charges: charged(books, employee, job, period.to, accrued),
          };
        })
        .filter(({ accrued, since }) => accrued !== 0 || since !== 0),
    );
    const last = lastPayDate(books) ?? period.to;
    const movedOn = `The books hold pay of ${spoken(last)}, so their contracts no longer show what was owed on ${spoken(period.to)}. Use books exported before July's first pay.`;
    return {
      totals: [
        sumTotal('amount', 'Accrued wages', jobs, ({ accrued }) => accrued),
        sumTotal('worked_since', 'Worked since the last payroll', jobs, ({ since }) => since),
      ],
      tables: [
        table('employees', 'Wage obligation by employee', jobs, {
          ...PERSON_AND_JOB,
          earned: column.money('Earned', ({ job }) => job.earned),
          paid: column.money('Paid', ({ job }) => job.paid),
          docked: column.money('Docked', ({ job }) => job.docked),
          amount: column.money('Accrued', ({ accrued }) => accrued),
          worked_since: column.money('Worked since', ({ since }) => since),
        }),
        tableByAccount(
          'Wage obligation by account',
          'Accrued',
          jobs.flatMap(({ charges }) => charges).filter(({ amount }) => amount !== 0),
        ),
      ],
      findings: [
        ...(last > period.to ? [general('warning', 'contracts-moved-on', movedOn)] : []),
        ...jobs.flatMap((one) => withoutAccount(one.employee, one.charges)),
        // A contract that is still being worked may be paid a little ahead, which its last days make good.
        ...jobs
          .filter(({ accrued, job }) => accrued < 0 && (job.earned ?? ZERO) >= (job.obligation ?? ZERO))
          .map((one) =>
            warning(
              'paid-over-earned',
              one,
              `${readable(minus(ZERO, one.accrued))} more was paid and docked than the contract earned. Check its amounts.`,
            ),
          ),
      ],
      reports: [
        { name: 'WAGEMP.TXT', title: 'By employee', tables: ['employees'], findings: true },
        { name: 'WAGACT.TXT', title: 'By account', tables: ['accounts'] },
      ],
    };
  },
});
