import { Books } from '../domain/books/books.js';
import type { Day } from '../domain/day.js';
import { Law } from '../domain/law/law.js';
import type { Typed } from '../domain/programs/options.js';
import { periodFor, runProgram, type Program } from '../domain/programs/program.js';
import { valuesOf } from '../domain/result.js';
import { generateBooks, type SampleOptions } from '../domain/sample/generate.js';
import { readBooks } from '../formats/books/read-books.js';
import { asResult } from '../plugins/shapes.js';
import { checked, dayField } from '../services/fields.js';
import { DISTRICT, FISCAL_YEAR } from './district.js';

/** An invented district's books, for FY2021 unless another year is named. They are the same each time. */
export function sampleBooks(options: Partial<SampleOptions> = {}): Books {
  const { tables, asOf } = generateBooks({ fiscalYear: FISCAL_YEAR, employees: 12, ...options });
  return new Books(tables, asOf);
}

/** Books from each table's CSV text, read as an import is. Without a `district`, one is made up. */
export async function booksFrom(tables: Readonly<Record<string, string>>, asOf: string): Promise<Books> {
  const files = Object.entries({ district: `irn,name\n${DISTRICT.irn},${DISTRICT.name}`, ...tables }).map(
    ([name, text]) => ({
      name: `${name}.csv`,
      bytes: Buffer.from(text.replace(/^[ \t]+/gm, '').trim()),
    }),
  );
  const day: Day = checked(dayField, asOf);
  return new Books((await readBooks(files, {})).tables, day);
}

/** A program's totals, tables and findings, as `closebell run --json` gives them. */
export function tryProgram(
  program: Program,
  { books = sampleBooks(), period, options }: { books?: Books; period: string; options?: Typed },
): ReturnType<typeof valuesOf> {
  const found = runProgram(program, { books, period: periodFor(program, period), law: new Law(), options });
  return valuesOf(asResult(found, program.name));
}
