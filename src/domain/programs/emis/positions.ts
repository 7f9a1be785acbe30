import type { Books } from '../../books/books.js';
import { AREA, codeOf } from '../../books/emis-codes.js';
import { oncePerBooks, oncePerEmployee } from '../../books/once-per-books.js';
import type { Employee, Job } from '../../books/tables.js';
import { groupBy } from '../../grouping.js';

/** A job as EMIS sees it, with its codes in their proper spelling. */
export interface Position {
  readonly employee: Employee;
  readonly job: Job;
  readonly code: string | null;
  /** Null for none. */
  readonly area: string | null;
  readonly status: string | null;
  readonly type: string | null;
  readonly appointment: string | null;
  /** The local contract code. */
  readonly contract: string;
  readonly reason: string | null;
  /** It goes to the state: both flags allow it, and the person is not concealed. */
  readonly isReported: boolean;
}

/** The payroll system reports whoever is not flagged otherwise. */
export function isFlagged(row: Employee | Job): boolean {
  return row.report_to_emis !== false;
}

export const positionsOf = oncePerEmployee((books, employee): readonly Position[] =>
  books
    .of(employee, 'jobs')
    .toSorted((one, other) => one.job - other.job)
    .map((job) => {
      const area = codeOf(job.assignment_area, 6);
      return {
        employee,
        job,
        code: codeOf(job.position_code),
        area: area === AREA.none ? null : area,
        status: codeOf(job.position_status),
        type: codeOf(job.position_type),
        appointment: codeOf(job.appointment_type),
        contract: codeOf(job.local_contract_code ?? String(job.job), 3) ?? '',
        reason: codeOf(job.separation_reason),
        isReported: isFlagged(employee) && isFlagged(job) && !employee.concealed,
      };
    }),
);

export const allPositions = oncePerBooks((books: Books): readonly Position[] =>
  books.employees.flatMap((employee) => positionsOf(books, employee)),
);

export function isReported(books: Books, employee: Employee): boolean {
  return positionsOf(books, employee).some((position) => position.isReported);
}

/** Coaches, advisors and the like have the codes from 800 to 899. */
export function isExtracurricular(code: string | null): boolean {
  return /^8\d\d$/.test(code ?? '');
}

export function isSupplemental({ type, code }: Pick<Position, 'type' | 'code'>): boolean {
  return type === 'S' || isExtracurricular(code);
}

export function stateIdOf(row: { state_staff_id: string | null }): string | null {
  return codeOf(row.state_staff_id);
}

/** The ID under which all of a person's records go. */
export function emisIdOf(employee: Employee): string {
  return employee.emis_id ?? employee.employee_id;
}

const byStateId = oncePerBooks((books: Books) => groupBy(books.employees, stateIdOf));

export function holdersOf(books: Books, stateId: string | null): readonly Employee[] {
  return (stateId === null ? undefined : byStateId(books).get(stateId)) ?? [];
}

const byAnyId = oncePerBooks(
  (books: Books) =>
    new Map(
      (['ssn', 'state_staff_id', 'emis_id', 'employee_id'] as const).flatMap((column) =>
        books.employees.map((employee) => [employee[column]?.toUpperCase(), employee] as const),
      ),
    ),
);

/** A district may report its people under any of their IDs. */
export function personWithId(books: Books, id: string | null): Employee | undefined {
  return id === null ? undefined : (books.employee(id) ?? byAnyId(books).get(id.toUpperCase()));
}
