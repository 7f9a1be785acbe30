import type { Books } from '../books/books.js';
import { TABLE_NAMES, type ColumnName, type TableName } from '../books/tables.js';
import type { Law } from '../law/law.js';
import type { Period, PeriodKind } from '../period.js';
import { result, type Finding, type Result } from '../result.js';

export interface ProgramInput {
  readonly books: Books;
  readonly period: Period;
  readonly law: Law;
}

/** Tables, each with the columns in it that the figures cannot do without. */
type Needs = { readonly [T in TableName]?: readonly ColumnName<T>[] };

/** A pure function of books, period and law. It serves a step, a rehearsal and the command line alike. */
export interface Program {
  readonly name: string;
  /** Its name in the Classic payroll system, if it had one. */
  readonly classic?: string;
  readonly title: string;
  readonly period: PeriodKind;
  readonly needs: Needs | ((books: Books) => Needs);
  run(input: ProgramInput): Partial<Result>;
}

export function defineProgram(program: Program): Program {
  return program;
}

function missingFrom(books: Books, needs: Needs): Finding[] {
  return TABLE_NAMES.flatMap((table): Finding[] => {
    const [wanted, had] = [needs[table], books.tables[table]?.columns];
    if (!wanted) return [];
    if (!had) {
      const message = `The books have no "${table}" table. Import them again with ${table}.csv.`;
      return [{ code: 'table-missing', severity: 'error', message }];
    }
    return wanted
      .filter((name) => !had.includes(name))
      .map((name) => ({
        code: 'column-missing',
        severity: 'error',
        message: `The "${table}" table has no "${name}" column. Import the books again with that column.`,
      }));
  });
}

/** What a program gives when it cannot compute its figures. */
export function incomplete(findings: readonly Finding[]): Partial<Result> {
  return { findings, incomplete: true };
}

export function runProgram(program: Program, input: ProgramInput): Result {
  const needs = typeof program.needs === 'function' ? program.needs(input.books) : program.needs;
  const missing = missingFrom(input.books, needs);
  const found = result({
    title: `${program.title}, ${input.period.name}`,
    ...(missing.length > 0 ? incomplete(missing) : program.run(input)),
  });
  const errorsFirst = (finding: Finding): number => (finding.severity === 'error' ? 0 : 1);
  return {
    ...found,
    findings: found.findings.toSorted((one, other) => errorsFirst(one) - errorsFirst(other)),
  };
}
