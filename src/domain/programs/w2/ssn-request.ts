import type { Employee } from '../../books/tables.js';
import { extended } from '../../extended.js';
import { groupsOf } from '../../grouping.js';
import { readRecord, unaccented, writeFields, type Field, type FieldProblem } from '../../layouts/record.js';
import { SSNVS_CODES, SSNVS_REQUEST } from '../../layouts/ssnvs.js';
import type { Layouts } from '../../layouts/supplied.js';
import { offered } from '../../layouts/values.js';
import type { Finding } from '../../result.js';
import { UNKNOWN_SSN } from '../../ssn.js';
import { ASK_TO_CORRECT, fieldFinding, findingAbout, whoseIs } from '../agency-file.js';
import { PERSON_VALUES } from '../file-values.js';
import { eachOnce } from '../findings.js';

/** What SSA is asked about someone, as it stands in their record. */
export interface Request extends Readonly<Record<keyof typeof SSNVS_REQUEST.fields, string>> {
  readonly employee: Employee;
  readonly line: string;
  /** Why it cannot be sent, if so. */
  readonly lacks: readonly FieldProblem[];
  /** What is cut short in fields that the ITC has added. */
  readonly cuts: readonly FieldProblem[];
}

const TITLE_OR_SUFFIX = /^(DR|MR|MRS|MS)\.? +|[, ]+(JR|SR|II|III|IV)\.?$/g;

/** SSA takes a name's letters alone. One of another alphabet stays, and keeps the record from being written. */
export function lettersOf(name: string | null): string {
  return unaccented(name ?? '')
    .toUpperCase()
    .replace(TITLE_OR_SUFFIX, '')
    .replace(/\P{L}/gu, '');
}

const OPTIONAL = ['middleName', 'born', 'reference'];

/** SSA expects a long name to be cut, and does without those three. Nothing is known of a field that the ITC adds. */
function isTolerated(name: string, { value, required }: Field, { severity }: FieldProblem): boolean {
  if (!Object.hasOwn(SSNVS_REQUEST.fields, name) || value !== undefined) return false;
  return severity === 'warning' || (OPTIONAL.includes(name) && !required);
}

export function requestFor(employee: Employee, layouts: Layouts): Request {
  const layout = layouts.corrected('ssnvs', 'request', SSNVS_REQUEST);
  const { line, problems } = writeFields(
    layout,
    extended(offered(layout, PERSON_VALUES, { employee }), {
      ...SSNVS_CODES,
      ssn: employee.ssn === UNKNOWN_SSN ? null : employee.ssn,
      lastName: lettersOf(employee.last_name),
      firstName: lettersOf(employee.first_name),
      middleName: lettersOf(employee.middle_name),
      born: employee.birth_date?.replace(/^(\d{4})-(\d\d)-(\d\d)$/, '$2$3$1'),
      reference: employee.employee_id,
    }),
  );
  const faults = [...problems].flatMap(([name, problem]) =>
    isTolerated(name, layout.fields[name], problem) ? [] : problem,
  );
  const lacks = faults.filter(({ severity }) => severity === 'error');
  const cuts = faults.filter(({ severity }) => severity === 'warning');
  return extended(readRecord(layout, line).values, { employee, line, lacks, cuts });
}

/** Why people are not asked about, and what is cut short in the records of those who are. */
export function requestFindings(requests: readonly Request[]): Finding[] {
  return eachOnce(
    requests.flatMap(({ employee, lacks, cuts }) => {
      if (lacks.length === 0) return cuts.map((cut) => fieldFinding(cut, "SSA's request", { employee }));
      return groupsOf(lacks, ({ ofLayout, ofDistrict }) => `${ofLayout} ${ofDistrict}`).map((alike) => {
        const [first] = alike;
        const causes = alike.map(({ cause }) => cause).join(', and ');
        const text = `${causes}, so SSA is not asked about ${first.ofDistrict ? 'anyone' : 'this person'}.`;
        const about = whoseIs(first, { employee });
        return first.ofLayout
          ? findingAbout(about, 'warning', 'layout-unfit', `${text} ${ASK_TO_CORRECT}`)
          : findingAbout(about, 'warning', 'ssn-not-sent', `${text} Correct it in the payroll system.`);
      });
    }),
  );
}
