import type { Employee } from '../../books/tables.js';
import { update } from '../../edits.js';
import { column, countTotal, table, type Result } from '../../result.js';
import { PERSON } from '../findings.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { daysIn, ILLNESS_CATEGORIES, longTermIllnesses } from './attendance.js';

interface Setting {
  readonly employee: Employee;
  readonly days: number;
}

function enteredFor(employee: Employee): number {
  return Number(employee.long_term_illness_days);
}

function projection(settings: readonly Setting[], title: string): Partial<Result> {
  return {
    totals: [countTotal('employees', title, settings.length)],
    tables: [
      table('employees', title, settings, {
        ...PERSON,
        before: column.number('Long-term illness days now', ({ employee }) => enteredFor(employee)),
        after: column.number('After', ({ days }) => days),
      }),
    ],
    changes: {
      edits: settings.flatMap(({ employee, days }) =>
        update('employees', employee, { long_term_illness_days: String(days) }),
      ),
    },
  };
}

export const clearIllness = defineProgram({
  name: 'emis-clear-illness',
  classic: 'CLRATD',
  title: "Last year's long-term illness days",
  period: 'fiscal-year',
  posts: 'once',
  options: { illness_categories: ILLNESS_CATEGORIES },
  needs: { employees: ['long_term_illness_days'] },
  run({ books, period, options }) {
    // Days that this year's attendance bears out were entered early, and are not last year's.
    const stale = books.employees.filter(
      (employee) =>
        enteredFor(employee) !== 0 &&
        enteredFor(employee) !==
          daysIn(longTermIllnesses(books, employee, period, options.illness_categories)),
    );
    return projection(
      stale.map((employee) => ({ employee, days: 0 })),
      'People to clear',
    );
  },
});

export const enterIllness = defineProgram({
  name: 'emis-enter-illness',
  title: "This year's long-term illness days",
  period: 'fiscal-year',
  posts: 'in-batches',
  options: { illness_categories: ILLNESS_CATEGORIES, ...SELECTION },
  needs: {
    employees: ['long_term_illness_days'],
    jobs: ['calendar'],
    calendars: [],
    attendance: ['category'],
  },
  run({ books, period, options }) {
    const ill = selected(books, options)
      .map((employee) => ({
        employee,
        days: daysIn(longTermIllnesses(books, employee, period, options.illness_categories)),
      }))
      .filter(({ employee, days }) => days > 0 && days !== enteredFor(employee));
    return { ...projection(ill, 'People to enter'), findings: unknownIn(books, options) };
  },
});
