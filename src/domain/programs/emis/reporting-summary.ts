import type { Books } from '../../books/books.js';
import {
  calendarDays,
  entriesOf,
  serviceDays,
  totalLength,
  WORK_DAYS,
  workDaysOf,
} from '../../books/days-worked.js';
import type { Employee } from '../../books/tables.js';
import { narrowed, spoken, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { addUp, decimalOf } from '../../money.js';
import type { Period } from '../../period.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { aFew, error, missingCalendars, PERSON, warning } from '../findings.js';
import { categoryOf } from '../leave/absences.js';
import { weeksOf, weeksWorked } from '../odjfs/wages.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { isListed, selected, SELECTION, unknownIn } from '../selection.js';
import {
  daysIn,
  emisDaysOf,
  ILLNESS_CATEGORIES,
  LONG_TERM_DAYS,
  longTermIllnesses,
  type EmisDays,
  type Illness,
} from './attendance.js';
import { CONCEALED, isChosen, reportableOption } from './choosing.js';
import { lastDayOf } from './employment.js';
import { isExtracurricular, positionsOf } from './positions.js';

interface Counted extends EmisDays {
  readonly employee: Employee;
  readonly illnesses: readonly Illness[];
}

function illnessFindings(person: Counted): Finding[] {
  const { employee, absence, illnesses } = person;
  const [entered, found] = [decimalOf(employee.long_term_illness_days ?? 0), daysIn(illnesses)];
  const says = `${entered.toString()} days of long-term illness are entered`;
  if (entered.gt(absence)) {
    const text = `${says}, but only ${absence.toString()} days of absence, which must include them. Clear last year's days, or enter the absences.`;
    return [error('illness-over-absence', person, text)];
  }
  if (entered.eq(found)) return [];
  const spans = illnesses.map(({ from, to }) => `${spoken(from)} to ${spoken(to)}`).join(' and ');
  const text =
    found > 0
      ? `${says}, but the attendance shows ${found}, from ${spans}. Enter those, if it was their own or a spouse's, child's or parent's illness.`
      : `${says}, but the attendance shows no ${LONG_TERM_DAYS} work days of illness in a row. Clear them, unless they were posted in a lump or under another category.`;
  return [warning('illness-differs', person, text)];
}

/** Each job's entry counts, so a day entered on two jobs is two days. */
function countedTwice(books: Books, person: Counted, span: Span): Finding[] {
  const dates = groupsOf(entriesOf(books.of(person.employee, 'attendance'), span, 'AB'), ({ date }) => date)
    .filter((sameDay) => new Set(sameDay.map(({ job }) => job)).size > 1 && totalLength(sameDay).gt(1))
    .map(([{ date }]) => spoken(date));
  const text = `absences on several jobs add up to more than a day on ${aFew(dates)}, and all of them count. Correct that with EMIS adjustments (AD EA and AD EB).`;
  return dates.length > 0 ? [warning('absence-on-two-jobs', person, text)] : [];
}

function daysNotEmployed(books: Books, person: Counted, span: Span): Finding[] {
  const { employee } = person;
  const held = positionsOf(books, employee).map((position) => {
    const { calendar, calendar_start, calendar_stop } = position.job;
    const { from, to } = narrowed(
      narrowed(span, calendar_start, calendar_stop),
      employee.hire_date,
      lastDayOf(books, position),
    );
    return { calendar, calendar_start: from, calendar_stop: to };
  });
  const extra = workDaysOf(books, employee, span).size - calendarDays(books, held, span, WORK_DAYS).size;
  const text = `${extra} work days are counted from before they were hired, or after a job ended. Give each of their jobs its calendar start and stop dates.`;
  return extra > 0 ? [warning('days-not-employed', person, text)] : [];
}

function findingsOf(books: Books, person: Counted, period: Period): Finding[] {
  const { employee, attendance, absence, unknown } = person;
  const positions = positionsOf(books, employee).filter(({ isReported }) => isReported);
  if (positions.length === 0) return [];
  const categories = [...new Set(unknown.map((entry) => categoryOf(entry) || 'blank'))].sort();
  const isYear = period.kind === 'fiscal-year';
  const mustAttend = positions.some(
    ({ status, code, job }) =>
      status === 'C' && !isExtracurricular(code) && (job.position_start ?? period.to) <= period.to,
  );
  return [
    (attendance.lt(0) || absence.lt(0)) &&
      error(
        'days-negative',
        person,
        `attendance comes to ${attendance.toString()} days and absence to ${absence.toString()}. Check the job's calendar, and look for entries made twice.`,
      ),
    isYear &&
      mustAttend &&
      attendance.add(absence).isZero() &&
      warning(
        'no-days',
        person,
        'they have no days at all. Give the job a calendar, or enter the days worked.',
      ),
    categories.length > 0 &&
      warning(
        'category-unknown',
        person,
        `the state's table has no category ${categories.join(' or ')}, so ${totalLength(unknown).toString()} days of absence are not counted. Correct the category.`,
      ),
    ...daysNotEmployed(books, person, period),
    ...countedTwice(books, person, period),
    ...(isYear ? illnessFindings(person) : []),
  ].filter((finding) => finding !== false);
}

export const reportingSummary = defineProgram({
  name: 'reporting-summary',
  classic: 'RPTSUM',
  title: 'Days and weeks for EMIS, STRS, SERS and ODJFS',
  period: 'fiscal-year',
  anyPeriod: true,
  options: {
    reportable: reportableOption('Y'),
    concealed: CONCEALED,
    calendars: option.list('Only these calendars'),
    job_statuses: option.list('Only these job statuses, such as active'),
    ...SELECTION,
    illness_categories: ILLNESS_CATEGORIES,
  },
  needs: { jobs: ['calendar'], attendance: ['category'] },
  run({ books, period, options }) {
    const hasChosenJob = (employee: Employee): boolean =>
      options.calendars.length + options.job_statuses.length === 0 ||
      books
        .of(employee, 'jobs')
        .some(
          (job) =>
            isListed(job.calendar, options.calendars) &&
            isListed(job.status ?? 'active', options.job_statuses),
        );
    const people = selected(books, options)
      .filter((employee) => isChosen(employee, options) && hasChosenJob(employee))
      .map((employee): Counted => ({
        employee,
        ...emisDaysOf(books, employee, period),
        illnesses: longTermIllnesses(books, employee, period, options.illness_categories),
      }));
    const illnesses = people.flatMap(({ employee, illnesses: theirs }) =>
      theirs.map((one) => ({ employee, ...one })),
    );
    const weeks = weeksOf(period);
    return {
      totals: [
        countTotal('employees', 'People', people.length),
        countTotal(
          'attendance_days',
          'Days of attendance',
          addUp(people, ({ attendance }) => attendance),
        ),
        countTotal(
          'absence_days',
          'Days of absence',
          addUp(people, ({ absence }) => absence),
        ),
        countTotal('long_term_illness_days', 'Of those, long-term illness', daysIn(illnesses)),
      ],
      tables: [
        table('employees', 'Days and weeks', people, {
          ...PERSON,
          attendance_days: column.number('Attendance', ({ attendance }) => attendance),
          absence_days: column.number('Absence', ({ absence }) => absence),
          illness_found: column.number('Long-term illness found', (person) => daysIn(person.illnesses)),
          illness_entered: column.number('Entered', ({ employee }) => employee.long_term_illness_days),
          strs_days: column.number('STRS days', ({ employee }) =>
            serviceDays(books, employee, 'STRS', period),
          ),
          sers_days: column.number('SERS days', ({ employee }) =>
            serviceDays(books, employee, 'SERS', period),
          ),
          odjfs_weeks: column.number('ODJFS weeks', ({ employee }) =>
            weeksWorked(books, employee, period, weeks),
          ),
        }),
        table('illnesses', 'Long-term illnesses in the attendance', illnesses, {
          ...PERSON,
          from: column.text('From', ({ from }) => from),
          to: column.text('To', ({ to }) => to),
          days: column.number('Work days in the period', ({ days }) => days),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...missingCalendars(
          books,
          people.flatMap(({ employee }) => books.of(employee, 'jobs')),
        ),
        ...people.flatMap((person) => findingsOf(books, person, period)),
      ],
    };
  },
});
