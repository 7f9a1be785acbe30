import type { Books } from '../../books/books.js';
import { jobsIn } from '../../books/days-worked.js';
import { mainJob } from '../../books/staff.js';
import type { Employee } from '../../books/tables.js';
import { within, type Day, type Span } from '../../day.js';
import { column, countTotal, table, type Finding, type Result } from '../../result.js';
import { error, PERSON } from '../findings.js';
import type { System } from './systems.js';

export interface NewHire {
  readonly employee: Employee;
  readonly firstDay: Day;
}

// prettier-ignore
const FIELDS = {
  ssn: 'SSN', first_name: 'first name', last_name: 'last name', birth_date: 'birth date', gender: 'gender',
  street: 'street', city: 'city', state: 'state', zip: 'ZIP code',
};
type Field = keyof typeof FIELDS;

export const NAME_AND_ADDRESS: readonly Field[] = [
  'ssn',
  'first_name',
  'last_name',
  'street',
  'city',
  'state',
  'zip',
];

/** A re-employed retiree is reported anew. */
export function newHiresIn(books: Books, span: Span): NewHire[] {
  return books.employees.flatMap((employee) => {
    const firstDay = [employee.rehired_date, employee.hire_date].find(
      (day) => day !== null && within(day, span),
    );
    return firstDay ? { employee, firstDay } : [];
  });
}

/** Someone on the staff who takes a first job under the other system is new to it too, as is anyone flagged so. */
export function newMembersIn(system: System, books: Books, span: Span): NewHire[] {
  const hires = new Map(newHiresIn(books, span).map((hire) => [hire.employee, hire.firstDay]));
  return books.employees.flatMap((employee) => {
    const jobs = jobsIn(books, employee, system.name);
    const [started] = jobs.map((job) => job.position_start ?? '').sort();
    const isAlsoInOther = jobs.length < books.of(employee, 'jobs').length;
    const flagged = books
      .of(employee, 'employee_deductions')
      .find((row) => row.new_employee && books.code(row.code)?.kind === system.kinds[0]);
    const firstDay =
      hires.get(employee) ??
      (isAlsoInOther && started && within(started, span) ? started : null) ??
      (flagged && (flagged.start_date ?? employee.hire_date));
    return jobs.length > 0 && firstDay && firstDay <= span.to ? { employee, firstDay } : [];
  });
}

function blanksOf({ employee }: NewHire, agency: string, fields: readonly Field[]): Finding[] {
  const blank = fields.filter((field) => employee[field] === null).map((field) => FIELDS[field]);
  const text = `${agency} cannot be told of this new hire without: ${blank.join(', ')}. Enter that, and import the books again.`;
  return blank.length > 0 ? [error('new-hire-incomplete', { employee }, text)] : [];
}

/** No result holds an SSN, so the list gives its last four digits, by which to check the agency's file. */
export function listOfHires(
  books: Books,
  hires: readonly NewHire[],
  agency: string,
  fields: readonly Field[],
): Pick<Result, 'totals' | 'tables' | 'findings'> {
  return {
    totals: [countTotal('new_hires', 'New hires', hires.length)],
    tables: [
      table('employees', `New hires for ${agency}`, hires, {
        ...PERSON,
        ssn_ends: column.text('SSN ends', ({ employee }) => employee.ssn?.slice(-4)),
        first_day: column.text('First day', ({ firstDay }) => firstDay),
        birth_date: column.text('Born', ({ employee }) => employee.birth_date),
        gender: column.text('Gender', ({ employee }) => employee.gender),
        title: column.text('Job', ({ employee }) => mainJob(books, employee)?.title),
        retiree: column.flag('Retiree', ({ employee }) => employee.retiree === true),
        street: column.text('Street', ({ employee }) => employee.street),
        city: column.text('City', ({ employee }) => employee.city),
        state: column.text('State', ({ employee }) => employee.state),
        zip: column.text('ZIP', ({ employee }) => employee.zip),
      }),
    ],
    findings: hires.flatMap((hire) => blanksOf(hire, agency, fields)),
  };
}
