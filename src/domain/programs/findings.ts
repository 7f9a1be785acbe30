import { nameAndIdOf, nameOf, type Books } from '../books/books.js';
import { deductionsIn, hasVoids, payIn } from '../books/pay-history.js';
import type { Employee, Job } from '../books/tables.js';
import { spoken, type Span } from '../day.js';
import { by, flatMap } from '../grouping.js';
import { magnitude, type Cents } from '../money.js';
import { remembered } from '../remembered.js';
import { column, type ColumnOf, type Finding } from '../result.js';

/** Whom a finding is about. */
export interface Subject {
  readonly employee: Employee;
  readonly job?: Job;
}

function about(severity: Finding['severity']): (code: string, subject: Subject, text: string) => Finding {
  return (code, { employee, job }, text) => ({
    code,
    severity,
    message: `${nameAndIdOf(employee)}${job ? `, job ${job.job}` : ''}: ${text}`,
    employee_id: employee.employee_id,
    ...(job && { job: String(job.job) }),
  });
}

export const error = about('error');
export const warning = about('warning');

/** A finding about the district, or about nobody in particular. */
export function general(severity: Finding['severity'], code: string, message: string): Finding {
  return { code, severity, message };
}

/** Findings that say the same are told once. */
export function eachOnce(findings: readonly Finding[]): Finding[] {
  return [...new Map(findings.map((finding) => [finding.message, finding])).values()];
}

/** One person's rows follow one another, and can share one name. */
const lastNamed = remembered(nameOf, 100);

/** The first two columns of every table of people. */
export const PERSON: Record<'employee_id' | 'name', ColumnOf<Subject>> = {
  employee_id: column.text('ID', ({ employee }) => employee.employee_id),
  name: column.text('Name', ({ employee }) => lastNamed(employee)),
};

export const PERSON_AND_JOB: Record<'employee_id' | 'name' | 'job', ColumnOf<Subject>> = {
  ...PERSON,
  job: column.text('Job', ({ job }) => job?.job),
};

/** Each line is rounded by itself, so a few cents, or one for each line, are no difference. */
export function isRounding(difference: Cents, lines: number): boolean {
  return magnitude(difference) <= Math.max(3, lines);
}

/** `a; b; c; and 4 more`. */
export function aFew(items: readonly string[], most = 3): string {
  const more = items.length - most;
  return [...items.slice(0, most), ...(more > 0 ? [`and ${more} more`] : [])].join('; ');
}

/** Payments that a period keeps although they have since been voided. */
export function laterVoids(books: Books, span: Span, employees = books.employees): Finding[] {
  // The STRS programs run on books that have no earnings table.
  const table = books.tables.earnings ? 'earnings' : 'withholdings';
  return employees.flatMap((employee) => {
    if (!hasVoids(books, employee, table)) return [];
    const lines = (table === 'earnings' ? payIn : deductionsIn)(books, employee, span);
    const payments = new Map(lines.map((line) => [line.payment, line]));
    return [...payments.values()]
      .toSorted(by((line) => `${line.pay_date} ${line.payment ?? ''}`))
      .flatMap((line) => {
        const voidedOn = books.voidedOn(line);
        if (voidedOn === null) return [];
        const text =
          `payment ${line.payment ?? ''} of ${spoken(line.pay_date)} was voided on ${spoken(voidedOn)}, after the period ` +
          'ended, so it still counts here. If the period was filed, it may need a correction.';
        return warning('voided-after-period', { employee }, text);
      });
  });
}

/** Days cannot be counted on a calendar that the books lack. */
export function missingCalendars(books: Books, jobs: readonly Pick<Job, 'calendar'>[]): Finding[] {
  const names = new Set(flatMap(jobs, (job) => job.calendar ?? []));
  const missing = [...names].filter((name) => books.calendar(name).length === 0).sort();
  if (missing.length > 0 && !books.tables.calendars) {
    const message =
      'The books have no "calendars" table, so days cannot be counted. Import them again with calendars.csv.';
    return [{ code: 'table-missing', severity: 'error', message }];
  }
  return missing.map((name) => ({
    code: 'calendar-missing',
    severity: 'warning',
    message: `Jobs are on the calendar "${name}", which has no days in the books, so none are counted. Export it too.`,
  }));
}
