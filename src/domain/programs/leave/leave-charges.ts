import { charged, withObject } from '../../books/accounts.js';
import type { Books } from '../../books/books.js';
import { entriesOf, totalLength } from '../../books/days-worked.js';
import { isCertified, mainJob } from '../../books/staff.js';
import { LEAVE_TYPES, type Employee, type Job, type LeaveType } from '../../books/tables.js';
import type { Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { dollars, sum, type Decimal } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { general, PERSON_AND_JOB, warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram, incomplete } from '../program.js';
import { CATEGORIES } from './balances.js';

interface Absence {
  readonly employee: Employee;
  readonly job?: Job;
  readonly type: LeaveType;
  readonly days: Decimal;
}

function absencesOf(books: Books, employee: Employee, span: Span): Absence[] {
  return LEAVE_TYPES.flatMap((type) =>
    groupsOf(entriesOf(books.of(employee, 'attendance'), span, 'AB', CATEGORIES[type]), (entry) =>
      String(entry.job),
    ).map((entries) => ({
      employee,
      job: books.job(employee, entries[0].job) ?? mainJob(books, employee),
      type,
      days: totalLength(entries),
    })),
  ).filter(({ days }) => !days.isZero());
}

export const leaveCharges = defineProgram({
  name: 'leave-charges',
  classic: 'LEVPRO',
  redesign: 'Leave Projection Report',
  title: 'Absences to charge to leave accounts',
  period: 'month',
  anyPeriod: true,
  options: {
    sick: option.list('Objects for sick leave: certified, then classified'),
    vacation: option.list('Objects for vacation: certified, then classified'),
    personal: option.list('Objects for personal leave: certified, then classified', '122 152'),
  },
  needs: { jobs: ['daily_rate'], attendance: ['category'] },
  run({ books, period, options }) {
    const wrong = LEAVE_TYPES.filter((type) => !/^(\d{3} \d{3})?$/.test(options[type].join(' ')));
    if (wrong.length > 0) {
      const message = `Give two objects of three digits for ${wrong.join(' and ')} leave, such as 122 152.`;
      return incomplete([general('error', 'option-wrong', message)]);
    }
    const absences = books.employees.flatMap((employee) => absencesOf(books, employee, period));
    const charges = absences.flatMap((absence) => {
      const { employee, job, type, days } = absence;
      const object = job && options[type][isCertified(job) ? 0 : 1];
      return charged(books, employee, job, period.to, dollars(days.mul(job?.daily_rate ?? 0))).map(
        (charge) => ({
          ...absence,
          ...charge,
          to: object ? withObject(charge.account, object) : null,
        }),
      );
    });
    return {
      summary: charges.some(({ to }) => to === null)
        ? 'Where the leave account is blank, Closebell does not know its object: give it in the options.'
        : undefined,
      totals: [sumTotal('amount', 'To charge', charges, ({ amount }) => amount)],
      tables: [
        table(
          'accounts',
          'Absences by account',
          groupsOf(charges, ({ account, type, to }) => `${account} ${type} ${to ?? ''}`),
          {
            account: column.text('From account', ([{ account }]) => account),
            type: column.text('Leave', ([{ type }]) => type),
            leave_account: column.text('To leave account', ([{ to }]) => to),
            amount: column.money('Amount', (group) => sum(group, ({ amount }) => amount)),
          },
        ),
        table('employees', 'Absences by employee and account', charges, {
          ...PERSON_AND_JOB,
          type: column.text('Leave', ({ type }) => type),
          days: column.number('Days', ({ days }) => days),
          account: column.text('Account', ({ account }) => account),
          amount: column.money('Amount', ({ amount }) => amount),
        }),
      ],
      findings: absences
        .filter(({ job }) => !job?.daily_rate)
        .map((absence) =>
          warning(
            'leave-has-no-rate',
            absence,
            `${absence.days.toString()} days of ${absence.type} leave cannot be charged without a daily rate. Enter one.`,
          ),
        ),
    };
  },
});
