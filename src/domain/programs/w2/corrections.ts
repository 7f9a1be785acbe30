import { Books, nameOf } from '../../books/books.js';
import type { Employee } from '../../books/tables.js';
import type { PaidLine } from '../../books/voids.js';
import { by } from '../../grouping.js';
import type { Law } from '../../law/law.js';
import { BUILT_IN } from '../../layouts/supplied.js';
import { readable, ZERO, type Cents } from '../../money.js';
import type { Period } from '../../period.js';
import { column, countTotal, result, table, type Result } from '../../result.js';
import { maskedSsn } from '../../ssn.js';
import { federalLaw } from '../federal/federal-law.js';
import { formOf } from './boxes.js';
import { employeeYears } from './employee-year.js';
import { formsInFile, type FiledForm } from './files/read-back.js';
import { BOX_12, BOX_NAMES, BOXES, type Box12Code, type W2 } from './form.js';

/** What Form W-2c can correct, by the name of its box. An address is not among it. */
type Figures = ReadonlyMap<string, Cents | boolean | string>;

interface Correction {
  readonly id: string;
  readonly name: string;
  readonly box: string;
  readonly was: string;
  readonly is: string;
  readonly note: string;
}

function federalFigures(
  form: Omit<FiledForm, 'ssn' | 'firstName' | 'lastName'>,
): [string, Cents | boolean][] {
  return [
    ...BOXES.map((box): [string, Cents] => [BOX_NAMES[box], form[box]]),
    ...Object.entries(form.box_12).map(([code, amount]): [string, Cents] => [
      `12 ${code}: ${BOX_12[code as Box12Code]}`,
      amount,
    ]),
    ['13. Retirement plan', form.retirementPlan],
    ['13. Third-party sick pay', form.thirdPartySickPay],
  ];
}

function figuresOf(form: W2): Figures {
  const { ssn, first_name, last_name } = form.employee;
  return new Map<string, Cents | boolean | string>([
    // What a later export leaves out has not changed.
    ...(ssn === null ? [] : [['SSN', ssn] as const]),
    ...(first_name && last_name ? [['Name', `${first_name} ${last_name}`] as const] : []),
    ...federalFigures(form),
    ...form.states.flatMap(
      ({ state, wages, tax }) =>
        [
          [`16. Wages, ${state}`, wages],
          [`17. Tax, ${state}`, tax],
        ] as const,
    ),
    ...form.localities.flatMap(
      ({ deduction: { code }, wages, tax }) =>
        [
          [`18. Wages, code ${code}`, wages],
          [`19. Tax, code ${code}`, tax],
        ] as const,
    ),
  ]);
}

function formsOf(books: Books, year: Period, law: Law): Map<string, W2> | null {
  const { figures } = federalLaw(books, law, year.to);
  if (!figures) return null;
  const forms = new Map<string, W2>();
  for (const person of employeeYears(books, year, figures)) {
    const { form } = formOf(books, person);
    if (form) forms.set(person.employee.employee_id, form);
  }
  return forms;
}

/** The year keeps a payment that is voided after it, but its W-2 must be corrected. */
function withoutVoids(books: Books): Books {
  const { earnings, withholdings } = books.tables;
  const stands = (line: PaidLine): boolean => books.voidedOn(line) === null;
  return new Books(
    {
      ...books.tables,
      earnings: earnings && { ...earnings, rows: earnings.rows.filter(stands) },
      withholdings: withholdings && { ...withholdings, rows: withholdings.rows.filter(stands) },
    },
    books.asOf,
  );
}

function shown(box: string, value: Cents | boolean | string): string {
  if (typeof value === 'number') return readable(value);
  if (typeof value === 'boolean') return value ? 'Checked' : 'Not checked';
  return box === 'SSN' ? maskedSsn(value) : value;
}

/** A deduction's set-up has no date, so a change to it may be meant for the new year alone. */
function withOldSetUp(latest: Books, filed: Books): Books {
  const codes = latest.tables.deduction_codes;
  const rows = latest.rows('deduction_codes').map((code) => filed.code(code.code) ?? code);
  return new Books({ ...latest.tables, deduction_codes: codes && { ...codes, rows } }, latest.asOf);
}

function noteOn(box: string, was: string, is: string, isOfSetUp: boolean): string {
  if (box === 'SSN') return was === is ? 'The first five digits differ.' : '';
  if (box === 'Name') return 'Only if the name was wrong when it was filed.';
  return isOfSetUp ? "A deduction code's set-up changed. Only if it was wrong for that year." : '';
}

/** @param asSetUp the figures now, had no deduction code been changed */
function correctionsOf(
  who: Pick<Correction, 'id' | 'name'>,
  then: Figures,
  now: Figures,
  asSetUp: Figures,
): Correction[] {
  return [...new Set([...then.keys(), ...now.keys()])].flatMap((box) => {
    const sample = then.get(box) ?? now.get(box);
    // A name or an SSN is corrected only where there was a form and still is one.
    const blank = typeof sample === 'string' ? sample : typeof sample === 'boolean' ? false : ZERO;
    const [was, is] = [then.get(box) ?? blank, now.get(box) ?? blank];
    return was === is
      ? []
      : {
          ...who,
          box: then.size === 0 ? `${box} (no W-2 was filed)` : box,
          was: shown(box, was),
          is: shown(box, is),
          note: noteOn(box, shown(box, was), shown(box, is), (asSetUp.get(box) ?? blank) === was),
        };
  });
}

/**
 * The W-2c corrections that the latest books call for, or null if there are none.
 * @param file what went to SSA, whose figures are the old ones even if it was the payroll system's own
 * @param layouts those that it was filed in
 */
export function correctionsIn(
  year: Period,
  law: Law,
  filed: Books,
  file: Uint8Array | null,
  latest: Books,
  layouts = BUILT_IN,
): Result | null {
  const standing = withoutVoids(latest);
  const [then, now, asSetUp] = [filed, standing, withOldSetUp(standing, filed)].map((books) =>
    formsOf(books, year, law),
  );
  if (!then || !now || !asSetUp) return null;
  const figuresIn = (forms: ReadonlyMap<string, W2>, id: string): Figures => {
    const form = forms.get(id);
    return form ? figuresOf(form) : new Map();
  };
  const sent = file ? formsInFile(file, layouts) : [];
  const asFiled = (form: W2 | undefined, employee: Employee): Figures => {
    const theirs = sent.filter(({ ssn }) => ssn === (form?.employee ?? employee).ssn);
    if (sent.length > 0 && theirs.length === 0) return new Map();
    const [only] = theirs.length === 1 ? theirs : [];
    return new Map([...(form ? figuresOf(form) : []), ...(only ? federalFigures(only) : [])]);
  };
  const corrections = [...new Map([...then, ...now])].sort(by(([id]) => id)).flatMap(([id, { employee }]) => {
    return correctionsOf(
      { id, name: nameOf(employee) },
      asFiled(then.get(id), employee),
      figuresIn(now, id),
      figuresIn(asSetUp, id),
    );
  });
  if (corrections.length === 0) return null;
  return result({
    title: `W-2c corrections needed for ${year.name}`,
    summary:
      'The books no longer agree with the W-2s that were filed. If the books are right, file a Form W-2c for each of these people, with a Form W-3c, and give them their copies. A change in wages or tax calls for Form 941-X too, and for a correction to the state or city.',
    totals: [countTotal('employees', 'Employees', new Set(corrections.map(({ id }) => id)).size)],
    tables: [
      table('corrections', 'Corrections', corrections, {
        employee_id: column.text('ID', ({ id }) => id),
        name: column.text('Name', ({ name }) => name),
        box: column.text('Box', ({ box }) => box),
        was: column.text('Previously reported', ({ was }) => was),
        is: column.text('Correct information', ({ is }) => is),
        note: column.text('Note', ({ note }) => note),
      }),
    ],
  });
}
