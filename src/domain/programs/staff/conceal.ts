import { leftBy } from '../../books/staff.js';
import { addDays, dayOf, spoken, yearOf } from '../../day.js';
import { update } from '../../edits.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { lastPaid } from './last-paid.js';

export const concealLeavers = defineProgram({
  name: 'conceal-leavers',
  classic: 'MASCONC',
  title: 'Former employees to conceal',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: { left_by: option.day('Conceal those who left by (blank for June 30 of the year before)') },
  needs: { employees: ['termination_date'], earnings: [] },
  run({ books, period, options }) {
    const cutOff = options.left_by ?? addDays(period.from, -1);
    const newYear = dayOf(yearOf(period.to), 1, 1);
    const people = books.employees
      .filter(
        (employee) =>
          employee.concealed ||
          leftBy(employee, cutOff) ||
          (books.of(employee, 'jobs').length > 0 &&
            books.of(employee, 'jobs').every(({ status }) => status === 'terminated')),
      )
      .map((employee) => ({ employee, paid: lastPaid(books, employee) }));
    // With no termination date, a person has left if every job is terminated and nothing was paid after the cut-off.
    const gone = people.filter(
      ({ employee, paid }) =>
        !employee.concealed &&
        (employee.termination_date === null
          ? (paid ?? employee.hire_date ?? cutOff) <= cutOff
          : leftBy(employee, cutOff)),
    );
    const needsW2 = ({ paid }: (typeof people)[number]): boolean => paid !== null && paid >= newYear;
    const concealed = gone.filter((person) => !needsW2(person));
    const paidWords = ({ paid }: (typeof people)[number]): string =>
      `they were paid on ${spoken(paid ?? newYear)}, and need a W-2`;
    return {
      totals: [countTotal('concealed', 'To conceal', concealed.length)],
      tables: [
        table('employees', 'To conceal', concealed, {
          ...PERSON,
          termination_date: column.text('Left', ({ employee }) => employee.termination_date),
          last_paid: column.text('Last paid', ({ paid }) => paid),
        }),
      ],
      findings: [
        ...gone
          .filter(needsW2)
          .map((person) =>
            warning('paid-this-year', person, `${paidWords(person)}, so they are not concealed.`),
          ),
        ...people
          .filter((person) => person.employee.concealed && needsW2(person))
          .map((person) =>
            warning(
              'concealed-but-paid',
              person,
              `${paidWords(person)}, but are concealed. Reveal them in the payroll system.`,
            ),
          ),
      ],
      changes: {
        edits: concealed.flatMap(({ employee }) => update('employees', employee, { concealed: true })),
      },
    };
  },
});
