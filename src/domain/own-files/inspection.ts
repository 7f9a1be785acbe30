import { nameAndIdOf, type Books } from '../books/books.js';
import type { Employee } from '../books/tables.js';
import type { Layouts } from '../layouts/supplied.js';
import type { Period } from '../period.js';
import { aFew, general } from '../programs/findings.js';
import { isPdf } from '../reading/pdf.js';
import type { Finding, ResultFile, Total } from '../result.js';
import { counted } from '../shown.js';

/**
 * Checks of the payroll system's own file. Our knowledge of a layout may be at fault, so what does not fit it is a
 * warning for the treasurer. Only a file that is plainly something else is an error.
 */
export type Inspection = (
  file: ResultFile,
  period: Period,
  books: Books | null,
  layouts: Layouts,
) => { totals: Total[]; findings: Finding[] };

const MOST_PROBLEMS = 20;

export const wrong = (message: string): Finding => general('error', 'own-file-wrong', message);
export const unchecked = (message: string): Finding => general('warning', 'own-file-unchecked', message);
export const differs = (message: string): Finding => general('warning', 'own-file-differs', message);

export function unexpected({ name }: ResultFile, problems: readonly string[]): Finding[] {
  return problems
    .slice(0, MOST_PROBLEMS)
    .map((problem) =>
      general(
        'warning',
        'own-file-unexpected',
        `${name}, ${problem}. Make sure that this is the right file.`,
      ),
    );
}

export function ifPdf({ name, bytes }: ResultFile): Finding[] {
  return isPdf(bytes)
    ? [wrong(`${name} is a PDF. Supply the file that the payroll system made for the agency.`)]
    : [];
}

export function withoutBooks({ name }: ResultFile): Finding {
  return unchecked(`${name} is not compared with the books, since there were none when it was supplied.`);
}

export function employerFindings(
  { name }: ResultFile,
  system: 'STRS' | 'SERS',
  employers: readonly string[],
  books: Books | null,
): Finding[] {
  const column = system === 'STRS' ? 'strs_employer_id' : 'sers_employer_id';
  const ours = books?.district[column] ?? null;
  if (ours === null) {
    const why = `Closebell had no books with ${column} when it was supplied`;
    return [
      unchecked(
        `${name}: its employer number is not checked, since ${why}. Make sure that it is this district's.`,
      ),
    ];
  }
  const other = employers.find(
    (employer) => employer.toUpperCase() !== ours.toUpperCase().padStart(employer.length, '0'),
  );
  const remedy = `Supply this district's file, or correct ${column} in the books.`;
  return other === undefined
    ? []
    : [wrong(`${name} has records of ${system} employer ${other}, but this district is ${ours}. ${remedy}`)];
}

/** Who is in the books and not in the file, and the other way about. Nobody is named by their SSN. */
export function peopleFindings(
  place: string,
  books: Books,
  expected: readonly Employee[],
  ssns: ReadonlySet<string>,
): Finding[] {
  const named = (people: readonly Employee[]): string => aFew(people.map(nameAndIdOf), 10);
  const [known, wanted] = [
    new Set(books.employees.map(({ ssn }) => ssn)),
    new Set(expected.map(({ ssn }) => ssn)),
  ];
  const missing = expected.filter(({ ssn }) => !ssns.has(ssn ?? ''));
  const extra = books.employees.filter(({ ssn }) => ssns.has(ssn ?? '') && !wanted.has(ssn));
  const strangers = [...ssns].filter((ssn) => !known.has(ssn)).length;
  return [
    missing.length > 0 && `${place} lacks people whom the books call for: ${named(missing)}.`,
    extra.length > 0 && `${place} has people whom the books do not call for: ${named(extra)}.`,
    strangers > 0 && `${place} has ${counted(strangers, 'SSN')} of nobody in the books.`,
  ].flatMap((message) => (message ? differs(`${message} Find out why before it is filed.`) : []));
}
