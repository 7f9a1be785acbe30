import { textOf, type Result } from '../../../domain/result.js';
import { hrefOf } from './address.js';
import type { RowLink } from './rows.js';

/** The books that a result was computed on. */
export interface Trace {
  readonly irn: string;
  readonly snapshot: number | string;
  /** The page to come back to. */
  readonly back: string;
}

export function pathOfPay({ irn, snapshot }: Omit<Trace, 'back'>): string {
  return `/districts/${irn}/books/${snapshot}/pay`;
}

/** A step may work on a part of its close's period, such as the quarter, and its result's title says so. */
export function periodIn({ title }: Result<unknown>): string | undefined {
  return /, (FY\d{4}|\d{4}(-Q[1-4]|-\d\d)?|\d{4}-\d\d-\d\d\.\.\d{4}-\d\d-\d\d)$/.exec(title)?.[1];
}

/** Leads from a person's row to their pay. */
export function toEmployee(trace: Trace, period: string): RowLink {
  return (row) => {
    const employee = textOf(row.employee_id);
    if (employee === '' || employee.includes('*')) return null;
    return {
      column: row.name ? 'name' : 'employee_id',
      href: hrefOf({ path: pathOfPay(trace), query: { employee, period, back: trace.back } }),
    };
  };
}
