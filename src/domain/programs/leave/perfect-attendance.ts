import { calendarDays, entriesOf, totalLength, WORK_DAYS } from '../../books/days-worked.js';
import { activeJobs, staffOn } from '../../books/staff.js';
import { groupsOf } from '../../grouping.js';
import { column, countTotal, table } from '../../result.js';
import { missingCalendars, PERSON } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { categoryOf } from './absences.js';

export const perfectAttendance = defineProgram({
  name: 'perfect-attendance',
  classic: 'ABS104',
  redesign: 'Perfect Attendance Report',
  title: 'Perfect attendance',
  period: 'month',
  anyPeriod: true,
  options: { excused: option.list('Categories that do not count, such as PR JD'), ...SELECTION },
  needs: { jobs: ['calendar'], calendars: [], attendance: [] },
  run({ books, period, options }) {
    const excused = options.excused.map((category) => category.toUpperCase());
    const staff = selected(books, options, staffOn(books, period.to));
    const perfect = staff
      .filter((employee) =>
        groupsOf(entriesOf(books.of(employee, 'attendance'), period, 'AB'), categoryOf).every(
          (alike) => excused.includes(categoryOf(alike[0])) || totalLength(alike).lte(0),
        ),
      )
      .map((employee) => ({
        employee,
        days: calendarDays(books, activeJobs(books, employee), period, WORK_DAYS).size,
      }))
      // Someone with no day to work has missed none, but that is no feat.
      .filter(({ days }) => days > 0);
    return {
      totals: [countTotal('employees', 'Employees never absent', perfect.length)],
      tables: [
        table('employees', 'Never absent', perfect, {
          ...PERSON,
          work_days: column.number('Work days', ({ days }) => days),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...missingCalendars(
          books,
          staff.flatMap((employee) => activeJobs(books, employee)),
        ),
      ],
    };
  },
});
