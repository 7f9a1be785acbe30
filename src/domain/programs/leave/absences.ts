import type { Books } from '../../books/books.js';
import { calendarDays, entriesOf, onJobs, totalLength } from '../../books/days-worked.js';
import type { Employee, Row } from '../../books/tables.js';
import { spoken, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';

type Entry = Row<'attendance'>;

export function categoryOf({ category }: Entry): string {
  return category?.toUpperCase() ?? '';
}

function findingsOf(books: Books, employee: Employee, entries: readonly Entry[], span: Span): Finding[] {
  const jobs = books.of(employee, 'jobs').filter((job) => books.calendar(job.calendar).length > 0);
  return groupsOf(entries, (entry) => `${entry.date} ${entry.job ?? ''}`).flatMap((sameDay) => {
    const [[{ date }], length] = [sameDay, totalLength(sameDay)];
    if (length.gt(1))
      return warning(
        'absence-over-a-day',
        { employee },
        `${length.toString()} days of absence are entered for ${spoken(date)}. Look for one entered twice.`,
      );
    const theirs = jobs.filter((job) => onJobs(sameDay, [job]).length > 0);
    const isOff = theirs.length > 0 && !calendarDays(books, theirs, span, ['W', 'H', 'C', 'M']).has(date);
    return isOff && length.gt(0)
      ? warning(
          'absence-on-day-off',
          { employee },
          `an absence is entered for ${spoken(date)}, which is not on their calendar. Correct its date.`,
        )
      : [];
  });
}

export const absenceReport = defineProgram({
  name: 'absence-report',
  classic: 'ABS101',
  title: 'Absences',
  period: 'month',
  anyPeriod: true,
  options: { categories: option.list('Only these categories, such as SI PL'), ...SELECTION },
  needs: { attendance: ['category'] },
  run({ books, period, options }) {
    const wanted = options.categories.map((category) => category.toUpperCase());
    const people = selected(books, options).map((employee) => ({
      employee,
      entries: entriesOf(books.of(employee, 'attendance'), period, 'AB').filter(
        (entry) => wanted.length === 0 || wanted.includes(categoryOf(entry)),
      ),
    }));
    const all = people.flatMap(({ entries }) => entries);
    const lines = people.flatMap(({ employee, entries }) =>
      groupsOf(entries, categoryOf).map((alike) => ({ employee, alike })),
    );
    return {
      totals: [countTotal('days', 'Days absent', totalLength(all))],
      tables: [
        table('categories', 'Absences by category', groupsOf(all, categoryOf), {
          category: column.text('Category', ([entry]) => categoryOf(entry)),
          days: column.number('Days', totalLength),
        }),
        table('employees', 'Absences by employee', lines, {
          ...PERSON,
          category: column.text('Category', ({ alike }) => categoryOf(alike[0])),
          days: column.number('Days', ({ alike }) => totalLength(alike)),
          dates: column.text('Dates', ({ alike }) =>
            [...new Set(alike.map(({ date }) => date))].sort().join(', '),
          ),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...people.flatMap(({ employee, entries }) => findingsOf(books, employee, entries, period)),
      ],
    };
  },
});
