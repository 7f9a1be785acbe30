import type { Books } from '../../books/books.js';
import { activeJobs, hasContract } from '../../books/staff.js';
import type { Employee, Job, Row } from '../../books/tables.js';
import type { Period } from '../../period.js';
import type { ColumnOf, Finding } from '../../result.js';
import { column } from '../../result.js';
import { PERSON, warning } from '../findings.js';

/** A new contract, with the job that it is for. A new job is not among the jobs yet. */
export interface Renewal {
  readonly employee: Employee;
  readonly contract: Row<'new_contracts'>;
  readonly job?: Job;
}

export const RENEWAL: Record<'employee_id' | 'name' | 'job', ColumnOf<Renewal>> = {
  ...PERSON,
  job: column.text('Job', ({ contract }) => contract.job),
};

export function renewalsOf(books: Books, employee: Employee): Renewal[] {
  return books
    .of(employee, 'new_contracts')
    .toSorted((one, other) => one.job - other.job)
    .map((contract) => ({ employee, contract, job: books.job(employee, contract.job) }));
}

export function isPurged({ job, contract }: Renewal): boolean {
  return (job?.contract_start ?? '') >= contract.contract_start;
}

/** Contracts that run out, of people who are staying, with none to follow. */
export function notRenewed(books: Books, employee: Employee, year: Period): Finding[] {
  if (employee.termination_date !== null || employee.concealed) return [];
  const entered = books.of(employee, 'new_contracts');
  return activeJobs(books, employee)
    .filter(
      (job) => hasContract(job) && job.calendar_stop === null && (job.contract_start ?? year.to) <= year.to,
    )
    .filter((job) => !entered.some((contract) => contract.job === job.job))
    .map((job) =>
      warning(
        'no-new-contract',
        { employee, job },
        'there is no contract for next year. Enter one, or a stop date if the job ends.',
      ),
    );
}
