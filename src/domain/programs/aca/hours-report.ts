import { nameOf, type Books } from '../../books/books.js';
import { onJobs } from '../../books/days-worked.js';
import type { Employee } from '../../books/tables.js';
import { lengthOf, spoken, type Span } from '../../day.js';
import { by, flatMap } from '../../grouping.js';
import { column, countTotal, table, type Finding, type ResultTable } from '../../result.js';
import { general, laterVoids, PERSON } from '../findings.js';
import { option } from '../options.js';
import { defineProgram, incomplete } from '../program.js';
import { inPayGroups, selected, SELECTION, unknownIn, type Selection } from '../selection.js';
import { measured, monthsOf, type Measure, type Measured } from './average.js';
import { breaksIn, openEndedBreaks, unknownCalendar } from './breaks.js';
import { exclusionOf, EXCLUSIONS, unknownCoverage } from './exclusions.js';
import { adjustedHours, paidHours, type Hours } from './hours.js';
import { aboutPeriod, aboutPerson, undatedHours } from './messages.js';
import { spreadsheet } from './spreadsheet.js';

const TITLE = 'Hours for the Affordable Care Act';

const OPTIONS = {
  from: option.day("Beginning date, if not the period's"),
  to: option.day("Ending date, if not the period's"),
  basis: option.choice('Average by', { weekly: 'The week', monthly: 'The month' }, 'weekly'),
  calendar: option.text('Calendar whose breaks are left out', ''),
  ...EXCLUSIONS,
  sort: option.choice('Sort by', { id: 'Employee ID', name: 'Name' }, 'id'),
  ...SELECTION,
};

function backwards({ from, to }: Span): Finding[] {
  const message = `The beginning date, ${spoken(from)}, is after the ending date, ${spoken(to)}. Correct the options.`;
  return from > to ? [general('error', 'option-wrong', message)] : [];
}

/** With pay groups, only their jobs' hours count. */
function hoursOf(books: Books, employee: Employee, period: Span, selection: Selection): Hours[] {
  const lines = [...paidHours(books, employee, period), ...adjustedHours(books, employee, period)];
  const jobs = books.of(employee, 'jobs').filter((job) => inPayGroups(job, selection));
  return (selection.pay_groups.length > 0 ? onJobs(lines, jobs) : lines).sort(by(({ date }) => date));
}

function averages(people: readonly Measured[], { months: isMonthly }: Measure): ResultTable {
  return table('employees', 'Average hours', people, {
    ...PERSON,
    from: column.text('From', ({ span }) => span.from),
    to: column.text('To', ({ span }) => span.to),
    hours: column.number('Hours', ({ hours }) => hours),
    days: column.number('Days', ({ days }) => days),
    weeks: column.number('Weeks', ({ weeks }) => weeks.toFixed(2)),
    ...(isMonthly && {
      months: column.number('Months', ({ months }: Measured) => months?.toFixed(2) ?? null),
    }),
    average: column.number(
      `Hours a ${isMonthly ? 'month' : 'week'}`,
      ({ average }) => average?.toFixed(2) ?? null,
    ),
    full_time: column.flag('Full time', ({ isFullTime }) => isFullTime),
  });
}

function detail(books: Books, lines: readonly Hours[]): ResultTable {
  return table('pays', 'Hours by pay', lines, {
    employee_id: column.text('ID', ({ employee }) => employee.employee_id),
    name: column.text('Name', ({ employee }) => nameOf(employee)),
    job: column.text('Job', ({ job }) => job),
    pay_group: column.text('Pay group', ({ employee, job }) => books.job(employee, job)?.pay_group),
    date: column.text('Date', ({ date }) => date),
    period_end: column.text('Period end', ({ isAdjustment, worked }) => (isAdjustment ? null : worked.to)),
    payment: column.text('Payment', ({ payment }) => payment),
    hours: column.number('Retire hours', ({ isAdjustment, hours }) =>
      isAdjustment ? null : hours.toFixed(2),
    ),
    adjustment: column.number('AD RH', ({ isAdjustment, hours }) => (isAdjustment ? hours.toFixed(2) : null)),
  });
}

export const acaHours = defineProgram({
  name: 'aca-hours',
  classic: 'AFFORD',
  title: TITLE,
  period: 'calendar-year',
  anyPeriod: true,
  options: OPTIONS,
  needs: { earnings: ['period_end', 'retire_hours'] },
  run({ books, period: usual, law, options }) {
    const period = { from: options.from ?? usual.from, to: options.to ?? usual.to };
    const { calendar, basis, sort } = options;
    const threshold = `aca_${basis}_hours` as const;
    const { figures, findings: questions } = law.on(period.to, [threshold, 'aca_break_days']);
    const wrong = [...backwards(period), ...unknownCalendar(books, calendar), ...unknownIn(books, options)];
    if (!figures || wrong.length > 0) return incomplete([...wrong, ...questions]);

    const breaks = calendar === '' ? [] : breaksIn(books, calendar, period, Number(figures.aca_break_days));
    const months = basis === 'monthly' ? monthsOf(period) : null;
    const measure = { period, breaks, months, fullTime: figures[threshold] };
    const everyone = selected(books, options)
      .sort(by((employee) => (sort === 'name' ? nameOf(employee).toUpperCase() : '')))
      .map((employee) => ({
        employee,
        lines: hoursOf(books, employee, period, options),
        reason: exclusionOf(books, employee, period.to, options),
      }));
    const kept = everyone.filter(({ reason }) => reason === null);
    const excluded = everyone.filter(({ reason, lines }) => reason !== null && lines.length > 0);
    const people = kept.flatMap(({ employee, lines }) =>
      lines.length > 0 ? measured(books, employee, lines, measure) : [],
    );
    const fullTime = people.filter(({ isFullTime }) => isFullTime);

    return {
      title: `${TITLE}, ${(options.from ?? options.to) ? `${period.from}..${period.to}` : usual.name}`,
      totals: [
        countTotal('employees', 'Employees', people.length),
        countTotal(
          'full_time',
          `At ${measure.fullTime} hours a ${months ? 'month' : 'week'} or more`,
          fullTime.length,
        ),
      ],
      tables: [
        averages(people, measure),
        table('breaks', 'Breaks left out', breaks, {
          from: column.text('From', ({ from }) => from),
          to: column.text('To', ({ to }) => to),
          days: column.number('Days', lengthOf),
        }),
        table('excluded', 'People left out', excluded, {
          ...PERSON,
          reason: column.text('Reason', ({ reason }) => reason),
        }),
        detail(
          books,
          flatMap(people, ({ lines }) => lines),
        ),
        spreadsheet(books, people, period),
      ],
      findings: [
        ...questions,
        ...aboutPeriod(books, measure),
        ...openEndedBreaks(calendar, breaks),
        ...unknownCoverage(books, options),
        ...kept.flatMap(({ employee }) => undatedHours(books, employee, period)),
        ...people.flatMap(aboutPerson),
        ...laterVoids(
          books,
          period,
          people.map(({ employee }) => employee),
        ),
      ],
      reports: [
        {
          name: 'AFFORD.TXT',
          title: 'Averages, and hours by pay',
          tables: ['employees', 'breaks', 'excluded', 'pays'],
          findings: true,
        },
        {
          name: 'AFFORD.CSV',
          title: 'A row for each employee',
          tables: ['spreadsheet'],
          format: 'csv',
          hasSsns: true,
        },
      ],
    };
  },
});
