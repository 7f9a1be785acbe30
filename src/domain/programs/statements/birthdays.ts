import { mainJob, staffOn } from '../../books/staff.js';
import { spoken, yearsBetween } from '../../day.js';
import { by } from '../../grouping.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';

/** Outside these ages, a birth date is likelier mistyped than true. */
const [YOUNGEST, OLDEST] = [14, 100];

export const birthdays = defineProgram({
  name: 'staff-by-birth-date',
  classic: 'BIRTHDAYS',
  title: 'Staff by date of birth',
  period: 'fiscal-year',
  anyPeriod: true,
  needs: { employees: ['birth_date'] },
  run({ books, period }) {
    const staff = staffOn(books, period.to)
      .map((employee) => ({
        employee,
        age: employee.birth_date === null ? null : yearsBetween(employee.birth_date, period.to),
      }))
      .sort(by(({ employee }) => employee.birth_date ?? '~'));
    return {
      totals: [countTotal('employees', 'Staff', staff.length)],
      tables: [
        table('employees', 'Staff by date of birth', staff, {
          ...PERSON,
          birth_date: column.text('Born', ({ employee }) => employee.birth_date),
          age: column.number(`Age on ${spoken(period.to)}`, ({ age }) => age),
          hire_date: column.text('Hired', ({ employee }) => employee.hire_date),
          years: column.number('Recorded years', ({ employee }) => employee.total_years),
          system: column.text('System', ({ employee }) => mainJob(books, employee)?.retirement),
        }),
      ],
      findings: staff.flatMap(({ employee, age }) => {
        if (age === null)
          return warning('birth-date-blank', { employee }, 'the birth date is blank. Enter it.');
        return age < YOUNGEST || age > OLDEST
          ? warning(
              'birth-date-unlikely',
              { employee },
              `the birth date makes them ${age} years old. Check it.`,
            )
          : [];
      }),
    };
  },
});
