import type { Books } from '../../books/books.js';
import { hasContract, leftBy, paysLeft } from '../../books/staff.js';
import { LEAVE_TYPES, type Employee, type Job, type Row } from '../../books/tables.js';
import { dayOf, yearOf, type Day } from '../../day.js';
import { update, type Edit } from '../../edits.js';
import { column, countTotal, table } from '../../result.js';
import { counted } from '../../shown.js';
import { error, PERSON, warning } from '../findings.js';
import { option, type Chosen } from '../options.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { lastPaid } from './last-paid.js';

const USUAL = [
  'termination',
  'jobs',
  'contracts',
  'calendars',
  'benefits',
  'deductions',
  'accounts',
] as const;
/** These are better done one by one, or by another program. */
const ON_REQUEST = ['separation', 'retirement', 'conceal'] as const;

const OPTIONS = {
  ...SELECTION,
  date: option.day('Last day, for those with no termination date'),
  stop: option.some('What to stop or set', [...USUAL, ...ON_REQUEST], USUAL),
  zero_leave: option.some('Leave to zero', LEAVE_TYPES, LEAVE_TYPES),
  separation_reason: option.text('EMIS separation reason, if separation is set', ''),
};
type Choices = Chosen<typeof OPTIONS>;

function editsOf(books: Books, employee: Employee, day: Day, conceals: boolean, options: Choices): Edit[] {
  const sets = (what: Choices['stop'][number]): boolean => options.stop.includes(what);
  // A date that is there already, and earlier, stays.
  const stop = (old: Day | null): Day => (old !== null && old < day ? old : day);
  const ofJob = (job: Job): Partial<Job> => ({
    ...(sets('jobs') && { status: 'terminated', termination_date: stop(job.termination_date) }),
    ...(sets('contracts') && {
      contract_stop: hasContract(job) ? stop(job.contract_stop) : job.contract_stop,
    }),
    ...(sets('calendars') && { calendar_stop: stop(job.calendar_stop) }),
    ...(sets('separation') && {
      separation_date: stop(job.separation_date),
      separation_reason: options.separation_reason || job.separation_reason,
    }),
    ...(sets('retirement') && { retirement: null }),
  });
  const ofLeave = ({ type, balance }: Row<'leave'>): Partial<Row<'leave'>> => ({
    balance: options.zero_leave.includes(type) ? '0' : balance,
    ...(sets('benefits') && { accrual_rate: '0', reset_value: null }),
  });
  return [
    ...update('employees', employee, {
      ...(sets('termination') && { termination_date: day }),
      ...(sets('conceal') && { concealed: conceals || employee.concealed }),
    }),
    ...books.of(employee, 'jobs').flatMap((job) => {
      // Few exports have all of the dates, so the status alone shows that the job was stopped.
      const stopped = {
        table: 'jobs',
        cells: { employee_id: job.employee_id, job: job.job, status: 'terminated' },
      } as const;
      return job.status === 'terminated' && !sets('separation') && !sets('retirement')
        ? []
        : update('jobs', job, ofJob(job), sets('jobs') && job.status !== 'terminated' ? stopped : undefined);
    }),
    ...books.of(employee, 'leave').flatMap((leave) => update('leave', leave, ofLeave(leave))),
    ...(sets('deductions') ? books.of(employee, 'employee_deductions') : []).flatMap((row) =>
      update('employee_deductions', row, { stop_date: stop(row.stop_date) }),
    ),
    ...(sets('accounts') ? books.of(employee, 'accounts') : []).flatMap((row) =>
      update('accounts', row, { stop_date: stop(row.stop_date) }),
    ),
  ];
}

export const stopDates = defineProgram({
  name: 'stop-dates',
  classic: 'MASSTOP',
  title: 'Stop dates for those who left',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: OPTIONS,
  needs: { employees: ['termination_date'], jobs: ['status'] },
  run({ books, period, options }) {
    const isNamed = options.employees.length > 0;
    const people = selected(books, options)
      .filter((employee) => isNamed || (leftBy(employee, books.asOf) && !employee.concealed))
      .map((employee) => ({
        employee,
        day: employee.termination_date ?? options.date,
        pays: Math.max(
          0,
          ...books.of(employee, 'jobs').map((job) => (job.status === 'terminated' ? 0 : paysLeft(job))),
        ),
        needsW2: (lastPaid(books, employee) ?? '') >= dayOf(yearOf(period.to), 1, 1),
      }));
    const stopped = people
      .flatMap(({ day, ...person }) =>
        day === null || person.pays > 0
          ? []
          : { ...person, day, edits: editsOf(books, person.employee, day, !person.needsW2, options) },
      )
      .filter(({ edits }) => edits.length > 0);
    const rows = (name: Edit['table']) => (person: (typeof stopped)[number]) =>
      person.edits.filter((edit) => edit.table === name).length;
    return {
      totals: [countTotal('employees', 'Employees stopped', stopped.length)],
      tables: [
        table('employees', 'Stopped', stopped, {
          ...PERSON,
          stop_date: column.text('Last day', ({ day }) => day),
          jobs: column.number('Jobs', rows('jobs')),
          leave: column.number('Leave balances', rows('leave')),
          deductions: column.number('Deductions', rows('employee_deductions')),
          accounts: column.number('Pay accounts', rows('accounts')),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...people.flatMap((person) => {
          if (person.day === null)
            return error(
              'option-wrong',
              person,
              'there is no termination date. Give their last day in the options.',
            );
          if (person.pays > 0)
            return warning(
              'pays-still-due',
              person,
              `their contract has ${counted(person.pays, 'pay')} left, so nothing is stopped yet. Open this step again after the last.`,
            );
          return options.stop.includes('conceal') && person.needsW2
            ? warning(
                'paid-this-year',
                person,
                'they were paid this calendar year, and need a W-2, so they are not concealed.',
              )
            : [];
        }),
      ],
      changes: { edits: stopped.flatMap(({ edits }) => edits) },
    };
  },
});
