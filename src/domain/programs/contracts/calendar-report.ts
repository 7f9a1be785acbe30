import type { Books } from '../../books/books.js';
import { CONTRACT_DAYS } from '../../books/days-worked.js';
import { activeJobs, leftBefore } from '../../books/staff.js';
import type { Employee, Job, Row } from '../../books/tables.js';
import { addDays, addYears, dayOf, monthOf, spoken, within, yearOf, type Day, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { decimalOf } from '../../money.js';
import { fiscalYear, type Period } from '../../period.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { counted } from '../../shown.js';
import { aFew, general, missingCalendars } from '../findings.js';
import { defineProgram } from '../program.js';

/** A job's place on a calendar next year. */
interface Use {
  readonly who: string;
  readonly calendar: string;
  readonly span: Span;
  readonly workDays: string | null;
  /** Next year's contract has been entered. If not, this year's stands in for it. */
  readonly isEntered: boolean;
}

type Terms = Pick<Job, 'employee_id' | 'job' | 'calendar' | 'work_days'>;

function useOf(terms: Terms, from: Day, stop: Day | null, isEntered: boolean): Use[] {
  if (terms.calendar === null) return [];
  return [
    {
      who: `${terms.employee_id} job ${terms.job}`,
      calendar: terms.calendar,
      span: { from, to: stop ?? addDays(addYears(from, 1), -1) },
      workDays: terms.work_days && decimalOf(terms.work_days).toString(),
      isEntered,
    },
  ];
}

/** School starts on another date each year, so a contract that is not entered yet is taken to start on the 1st. */
function likelyStart({ contract_start: start }: Job, next: Period): Day {
  if (start === null) return next.from;
  return dayOf(yearOf(monthOf(start) > 6 ? next.from : next.to), monthOf(start), 1);
}

function usesOf(books: Books, employee: Employee, next: Period): Use[] {
  const entered = books.of(employee, 'new_contracts');
  const goingOn = activeJobs(books, employee).filter((job) => !entered.some((one) => one.job === job.job));
  return [
    ...entered.flatMap((contract) => {
      const calendar = contract.calendar ?? books.job(employee, contract.job)?.calendar ?? null;
      return useOf({ ...contract, calendar }, contract.contract_start, contract.contract_stop, true);
    }),
    ...goingOn.flatMap((job) => {
      if (job.contract_start !== null && job.contract_start >= next.from)
        return useOf(job, job.contract_start, job.contract_stop, true);
      const from = likelyStart(job, next);
      const ends = leftBefore(employee, from) || (job.calendar_stop ?? from) < from;
      return ends ? [] : useOf(job, from, null, false);
    }),
  ];
}

interface Year extends Use {
  readonly jobs: readonly string[];
  readonly days: readonly Row<'calendars'>[];
}

function countDays({ days }: Year, ...types: readonly Row<'calendars'>['type'][]): number {
  return days.filter((day) => types.includes(day.type)).length;
}

function findingsOf(books: Books, year: Year): Finding[] {
  const { calendar, span, jobs, workDays, isEntered } = year;
  const [days, dates] = [
    countDays(year, ...CONTRACT_DAYS),
    `from ${spoken(span.from)} to ${spoken(span.to)}`,
  ];
  const users = `${counted(jobs.length, 'job')} (${aFew(jobs)})`;
  // A calendar with no day in any year may be a default one, and is reported as missing already.
  if (books.calendar(calendar).length === 0) return [];
  if (days === 0) {
    const message = `Calendar ${calendar} has no days ${dates}, and is used by ${users}. Add next year's months, and import the books again.`;
    return [general('error', 'calendar-not-extended', message)];
  }
  if (workDays === null || Number(workDays) === days) return [];
  const whose = isEntered ? "next year's" : "this year's";
  const message = `Calendar ${calendar} has ${days} contract days ${dates}, but ${whose} contract has ${workDays} for ${users}. Correct the calendar or the contract.`;
  return [general('warning', 'calendar-days-differ', message)];
}

export const calendarReport = defineProgram({
  name: 'calendar-report',
  classic: 'CALRPT',
  redesign: 'Job Calendar Report',
  title: "Next year's job calendars",
  period: 'fiscal-year',
  needs: { jobs: ['calendar'], calendars: [] },
  run({ books, period }) {
    const next = fiscalYear(yearOf(period.to) + 1);
    const uses = books.employees.flatMap((employee) => usesOf(books, employee, next));
    const years = groupsOf(uses, (use) =>
      JSON.stringify([use.calendar, use.span, use.workDays, use.isEntered]),
    ).map((alike): Year => {
      const [use] = alike;
      const days = books.calendar(use.calendar).filter((day) => within(day.date, use.span));
      return { ...use, jobs: alike.map(({ who }) => who), days };
    });
    return {
      totals: [
        countTotal('calendars', 'Calendars in use', new Set(uses.map((use) => use.calendar)).size),
        countTotal('jobs', 'Jobs on them', uses.length),
      ],
      tables: [
        table('calendars', `Contract years that start in ${next.name}`, years, {
          calendar: column.text('Calendar', (year) => year.calendar),
          from: column.text('From', (year) => year.span.from),
          to: column.text('To', (year) => year.span.to),
          jobs: column.number('Jobs', (year) => year.jobs.length),
          work: column.number('Work', (year) => countDays(year, 'W')),
          holidays: column.number('Holidays', (year) => countDays(year, 'H')),
          calamity: column.number('Calamity', (year) => countDays(year, 'C')),
          make_up: column.number('Make-up', (year) => countDays(year, 'M')),
          days: column.number('Contract days', (year) => countDays(year, ...CONTRACT_DAYS)),
          work_days: column.number('Contracts have', (year) => year.workDays),
        }),
      ],
      findings: [...missingCalendars(books, uses), ...years.flatMap((year) => findingsOf(books, year))],
    };
  },
});
