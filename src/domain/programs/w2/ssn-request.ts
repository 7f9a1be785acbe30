import type { Employee } from '../../books/tables.js';
import { readRecord, unaccented, writeFields } from '../../layouts/record.js';
import { SSNVS_CODES, SSNVS_REQUEST } from '../../layouts/ssnvs.js';
import type { Layouts } from '../../layouts/supplied.js';
import { offered } from '../../layouts/values.js';
import { UNKNOWN_SSN } from '../../ssn.js';
import { PERSON_VALUES } from '../file-values.js';

/** What SSA is asked about someone, as it stands in their record. */
export interface Request extends Readonly<Record<keyof typeof SSNVS_REQUEST.fields, string>> {
  readonly employee: Employee;
  readonly line: string;
  /** Why it cannot be sent, if so. */
  readonly lacks: readonly string[];
}

const TITLE_OR_SUFFIX = /^(DR|MR|MRS|MS)\.? +|[, ]+(JR|SR|II|III|IV)\.?$/g;

/** SSA takes a name's letters alone. One of another alphabet stays, and keeps the record from being written. */
export function lettersOf(name: string | null): string {
  return unaccented(name ?? '')
    .toUpperCase()
    .replace(TITLE_OR_SUFFIX, '')
    .replace(/\P{L}/gu, '');
}

/** SSA expects a long name to be cut. A middle name or an ID that cannot be written is left out. */
export function requestFor(employee: Employee, layouts: Layouts): Request {
  const layout = layouts.corrected('ssnvs', 'request', SSNVS_REQUEST);
  const { line, problems } = writeFields(layout, {
    ...offered(layout, PERSON_VALUES, { employee }),
    ...SSNVS_CODES,
    ssn: employee.ssn === UNKNOWN_SSN ? null : employee.ssn,
    lastName: lettersOf(employee.last_name),
    firstName: lettersOf(employee.first_name),
    middleName: lettersOf(employee.middle_name),
    born: employee.birth_date?.replace(/^(\d{4})-(\d\d)-(\d\d)$/, '$2$3$1'),
    reference: employee.employee_id,
  });
  const lacks = [...problems].flatMap(([name, { severity, cause }]) =>
    severity === 'error' && layout.fields[name].required ? cause : [],
  );
  return { ...readRecord(layout, line).values, employee, line, lacks };
}
