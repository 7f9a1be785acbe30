import type { Day } from '../day.js';
import type { Books } from './books.js';
import type { Employee, Job } from './tables.js';

/** A job with no status is taken to be active. */
export function isActive(job: Job): boolean {
  return (job.status ?? 'active') === 'active';
}

/** In order of number. */
export function activeJobs(books: Books, employee: Employee): Job[] {
  return books
    .of(employee, 'jobs')
    .filter(isActive)
    .toSorted((one, other) => one.job - other.job);
}

/** The first active job, or failing that the first of any. */
export function mainJob(books: Books, employee: Employee): Job | undefined {
  return (
    activeJobs(books, employee)[0] ??
    books.of(employee, 'jobs').toSorted((one, other) => one.job - other.job)[0]
  );
}

/** The termination date is the last day employed. */
export function leftBefore(employee: Employee, day: Day): boolean {
  return employee.termination_date !== null && employee.termination_date < day;
}

export function leftBy(employee: Employee, day: Day): boolean {
  return employee.termination_date !== null && employee.termination_date <= day;
}

/** On the staff on a day: hired by then, not gone and not concealed. */
export function staffOn(books: Books, day: Day): Employee[] {
  return books.employees.filter(
    (employee) => !employee.concealed && !leftBefore(employee, day) && (employee.hire_date ?? day) <= day,
  );
}

/** Tutors and substitutes paid by the day have no contract. */
export function hasContract(job: Pick<Job, 'obligation' | 'pays'>): boolean {
  return (job.obligation ?? 0) > 0 || (job.pays ?? 0) > 0;
}

export function paysLeft(job: Job): number {
  return Math.max(0, (job.pays ?? 0) - (job.pays_paid ?? 0));
}

export function isSubstitute(job: Job): boolean {
  return !hasContract(job) && /\bsub(stitute)?s?\b/i.test(job.title ?? '');
}

/** Certified staff hold a teaching license; the rest are classified. */
export function isCertified(job: Job): boolean {
  return job.appointment_type === '1' || (job.appointment_type !== '2' && job.retirement === 'STRS');
}
