import type { Books } from '../books/books.js';
import { TABLE_NAMES, type ColumnName, type TableName, type Tables } from '../books/tables.js';
import type { Day } from '../day.js';
import type { Law } from '../law/law.js';
import { parsePeriod, type Period, type PeriodKind } from '../period.js';
import { result, type Finding, type Report, type Result } from '../result.js';
import { optionsInWords, readOptions, type Chosen, type Options, type Typed } from './options.js';

/** An earlier import. Only the tables that a program asks for in `compares` need be there. */
export interface EarlierBooks {
  readonly asOf: Day;
  readonly tables: Tables;
}

export interface ProgramInput<Choices = Typed> {
  readonly books: Books;
  readonly period: Period;
  readonly law: Law;
  readonly options: Choices;
  /** Oldest first. */
  readonly earlier: readonly EarlierBooks[];
  /** The file that a person gave to a program that `takesFile`. */
  readonly supplied: { readonly name: string; readonly bytes: Uint8Array } | null;
}

/** Tables, each with the columns in it that the figures cannot do without. */
export type Needs = { readonly [T in TableName]?: readonly ColumnName<T>[] };

/** A pure function of books, period and law. It serves a step, a rehearsal and the command line alike. */
export interface Program<Its extends Options = Options> {
  readonly name: string;
  /** Its name in the Classic payroll system, if it had one. */
  readonly classic?: string;
  /** Its name in USPS-R, where that is known. */
  readonly redesign?: string;
  readonly title: string;
  readonly period: PeriodKind;
  /** It can also be run for a period of any other kind, or between two dates. */
  readonly anyPeriod?: boolean;
  /** It is a projection, whose actual run is made once in a period, or in as many batches as are wanted. */
  readonly posts?: 'once' | 'in-batches';
  /** The tables that it compares with earlier imports. */
  readonly compares?: readonly TableName[];
  /** What the file is that it can be given, in words: "SSA's answer". */
  readonly takesFile?: string;
  readonly options?: Its;
  readonly needs: Needs | ((books: Books) => Needs);
  run(input: ProgramInput<Chosen<Its>>): Partial<Result>;
}

/** What a program is called with. */
export type Call = Pick<ProgramInput, 'books' | 'period' | 'law'> &
  Partial<ProgramInput> & {
    /** The result is to have no tables. */
    readonly findingsOnly?: boolean;
  };

/** A program as an installation has it. A plug-in's is run apart, where it can be stopped. */
export interface Installed extends Program {
  readonly runApart?: (call: Call) => Promise<Result>;
}

export function defineProgram<Its extends Options>(program: Program<Its>): Program {
  return program;
}

export function periodFor(program: Program, typed: string): Period {
  return parsePeriod(typed, program.anyPeriod ? undefined : program.period);
}

/** What its files are named for: `STRSAD`. */
export function fileNameOf({ classic, name }: Program): string {
  return classic ?? name.replaceAll('-', '').toUpperCase();
}

export function needsOf(program: Program, books: Books): Needs {
  return typeof program.needs === 'function' ? program.needs(books) : program.needs;
}

function missingFrom(books: Books, needs: Needs): Finding[] {
  return TABLE_NAMES.flatMap((table): Finding[] => {
    const wanted = needs[table];
    if (!wanted) return [];
    const had = books.tables[table]?.columns;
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

export function isLack({ code }: Finding): boolean {
  return code === 'table-missing' || code === 'column-missing';
}

/** An actual run is dated in its period, and not after the books. */
export function dayOfRun({ asOf }: Books, { from, to }: Period): Day {
  return asOf >= from && asOf < to ? asOf : to;
}

/** What a program gives when it cannot compute its figures. */
export function incomplete(findings: readonly Finding[]): Partial<Result> {
  return { findings, incomplete: true };
}

export function errorsFirst(findings: readonly Finding[]): Finding[] {
  const rank = ({ severity }: Finding): number => (severity === 'error' ? 0 : 1);
  return findings.toSorted((one, other) => rank(one) - rank(other));
}

/** @throws BadInput if the options cannot be read */
export function runProgram(
  program: Program,
  { options: typed = {}, earlier = [], supplied = null, findingsOnly = false, ...input }: Call,
): Result {
  const options = readOptions(program.options ?? {}, typed);
  const missing = missingFrom(input.books, needsOf(program, input.books));
  const found =
    missing.length > 0 ? incomplete(missing) : program.run({ ...input, options, earlier, supplied });
  const whole: Report = {
    name: `${fileNameOf(program)}.TXT`,
    title: program.title,
    tables: found.tables?.map(({ key }) => key) ?? [],
    findings: true,
  };
  return result({
    title: `${program.title}, ${input.period.name}`,
    options: optionsInWords(program.options ?? {}, typed),
    reports: found.incomplete ? [] : [whole],
    ...found,
    // The copy makes their rows, so the program's work is over once this returns.
    tables: findingsOnly ? [] : (found.tables ?? []).map((table) => ({ ...table })),
    findings: errorsFirst(found.findings ?? []),
  });
}

export async function runInstalled(program: Installed, call: Call): Promise<Result> {
  return program.runApart ? program.runApart(call) : runProgram(program, call);
}
