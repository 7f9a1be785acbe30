import type { Books } from '../../books/books.js';
import { attendedDays, calendarDays, CONTRACT_DAYS, onJobs } from '../../books/days-worked.js';
import { CERTIFICATED, PRINCIPALS } from '../../books/emis-codes.js';
import type { Employee } from '../../books/tables.js';
import { dayOf, narrowed, within, yearOf } from '../../day.js';
import { update } from '../../edits.js';
import { Decimal } from '../../money.js';
import { fiscalYear, type Period } from '../../period.js';
import { column, countTotal, table, type ColumnOf } from '../../result.js';
import { PERSON } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { isListed } from '../selection.js';
import { lastDayOf } from './employment.js';
import { isSupplemental, positionsOf, type Position } from './positions.js';
import { lastYearsFinal } from './reported.js';

/** The days of one school year that make a year of experience. */
const DAYS_IN_A_YEAR = 120;

const KINDS = ['total', 'authorized', 'principal'] as const;
type Years = Partial<Pick<Employee, `${(typeof KINDS)[number]}_years`>>;

/** Null if the books do not hold that year's calendars. A new contract often moves `calendar_start`, so it is not used. */
function daysServed(
  books: Books,
  employee: Employee,
  positions: readonly Position[],
  year: Period,
): number | null {
  const autumn = { from: year.from, to: dayOf(yearOf(year.from), 9, 30) };
  if (!positions.some(({ job }) => books.calendar(job.calendar).some(({ date }) => within(date, autumn))))
    return null;
  const employed = narrowed(year, employee.hire_date, null);
  const days = positions.flatMap(({ job }) => {
    // Someone with experience may have been moved to a new position in the same job.
    const span = narrowed(
      employed,
      Number(employee.total_years) > 0 ? null : job.position_start,
      job.separation_date,
    );
    return [
      ...calendarDays(books, [{ ...job, calendar_start: null }], span, CONTRACT_DAYS),
      ...attendedDays(onJobs(books.of(employee, 'attendance'), [job]), span),
    ];
  });
  return new Set(days).size;
}

/** @param positions those of theirs in which a year counts */
function whyNot(
  books: Books,
  employee: Employee,
  positions: readonly Position[],
  period: Period,
  excludesNew: boolean,
): string | null {
  const number = yearOf(period.to);
  if (positions.every((position) => (lastDayOf(books, position) ?? period.to) < period.from))
    return 'Left before this year';
  if ((employee.hire_date ?? '') >= period.from) return excludesNew ? 'New to the district' : null;
  const then = lastYearsFinal(books, { number })?.of(employee)[0]?.total_years ?? null;
  if (then !== null && Number(employee.total_years) > Number(then))
    return `Raised already: last year's final collection had ${then}`;
  const days = daysServed(books, employee, positions, fiscalYear(number - 1));
  return days !== null && days < DAYS_IN_A_YEAR
    ? `Served ${days} days last year, of the ${DAYS_IN_A_YEAR} that make a year`
    : null;
}

function wasPrincipal(books: Books, position: Position, period: Period): boolean {
  const { code, job } = position;
  const left = lastDayOf(books, position) ?? (job.status === 'terminated' ? '' : period.to);
  // Whoever held it into May served the school year.
  return (
    PRINCIPALS.includes(code ?? '') &&
    (job.position_start ?? '') < period.from &&
    left >= dayOf(yearOf(period.from), 5, 1)
  );
}

export const experience = defineProgram({
  name: 'emis-experience',
  classic: 'MASINC',
  title: 'Years of experience',
  period: 'fiscal-year',
  posts: 'once',
  options: {
    years: option.some('The years to raise', KINDS, KINDS),
    appointment_types: option.list('Appointment types', CERTIFICATED),
    job_statuses: option.list('Job statuses', 'active'),
    only_reported: option.flag('Only people who are reported to EMIS', true),
    exclude_new: option.flag('Leave out people who are new to the district', true),
  },
  needs: { employees: ['hire_date', 'total_years'], jobs: ['appointment_type'] },
  run({ books, period, options }) {
    const isChosen = (position: Position): boolean =>
      isListed(position.appointment, options.appointment_types) &&
      isListed(position.job.status ?? 'active', options.job_statuses) &&
      (position.isReported || !options.only_reported) &&
      !isSupplemental(position);
    const had = books.tables.employees?.columns ?? [];
    const people = books.employees.flatMap((employee) => {
      const positions = positionsOf(books, employee);
      if (!positions.some(isChosen)) return [];
      const isPrincipal = positions.some((position) => wasPrincipal(books, position, period));
      const counting = positions.filter(
        (one) => isListed(one.appointment, options.appointment_types) && !isSupplemental(one),
      );
      const raised: Years = Object.fromEntries(
        options.years
          .filter((kind) => kind !== 'principal' || isPrincipal)
          .map((kind) => `${kind}_years` as const)
          .filter((name) => had.includes(name))
          .map((name) => [name, new Decimal(employee[name] ?? 0).add(1).toString()]),
      );
      return { employee, raised, why: whyNot(books, employee, counting, period, options.exclude_new) };
    });
    const [rising, staying] = [
      people.filter(({ why }) => why === null),
      people.filter(({ why }) => why !== null),
    ];
    const after = (label: string, name: keyof Years): ColumnOf<(typeof people)[number]> =>
      column.number(label, ({ employee, raised }) => raised[name] ?? employee[name]);
    return {
      totals: [
        countTotal('raised', 'People raised', rising.length),
        countTotal('not_raised', 'Not raised', staying.length),
      ],
      tables: [
        table('employees', 'Years after the raise', rising, {
          ...PERSON,
          total_before: column.number('Total before', ({ employee }) => employee.total_years),
          total_years: after('Total', 'total_years'),
          authorized_years: after('Authorized', 'authorized_years'),
          principal_years: after('As principal', 'principal_years'),
        }),
        table('not_raised', 'Not raised', staying, {
          ...PERSON,
          reason: column.text('Why', ({ why }) => why),
        }),
      ],
      changes: { edits: rising.flatMap(({ employee, raised }) => update('employees', employee, raised)) },
    };
  },
});
