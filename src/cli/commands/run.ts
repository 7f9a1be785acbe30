import { parsePeriod } from '../../domain/period.js';
import { programNamed } from '../../domain/programs/catalog.js';
import { runProgram } from '../../domain/programs/program.js';
import { countOf, valuesOf } from '../../domain/result.js';
import { oneLine, reportText } from '../../formats/report-text.js';
import { booksAt, lawWith } from '../../services/offline.js';
import { EXIT, print, say } from '../output.js';
import { writeFiles } from '../write-files.js';

export interface BooksOptions {
  readonly books: string;
  readonly period: string;
  readonly asOf?: string;
  readonly set?: readonly string[];
  readonly json?: boolean;
}

export async function run(name: string, options: BooksOptions & { readonly out?: string }): Promise<number> {
  const program = programNamed(name);
  const period = parsePeriod(options.period, program.period);
  const law = lawWith(options.set ?? []);
  const { books, ignored } = await booksAt(options.books, options.asOf, new Date());
  ignored.map(oneLine).forEach(say);
  const result = runProgram(program, { books, period, law });
  const district = books.district.name ?? books.district.irn;

  if (options.out !== undefined) {
    const reports = result.reports.map((report) => ({
      name: report.name,
      bytes: Buffer.from(reportText(result, district, report)),
    }));
    await writeFiles(options.out, [...reports, ...result.files], 0o600);
    for (const file of [...reports, ...result.files])
      say(`Wrote ${file.name}${'provisional' in file && file.provisional ? ' (provisional)' : ''}.`);
  }
  const files = result.files.map(({ name, provisional }) => ({ name, provisional: provisional !== null }));
  const json = {
    program: program.name,
    period: period.name,
    as_of: books.asOf,
    ...valuesOf(result),
    files,
    ignored,
  };
  print(options.json ? JSON.stringify(json, null, 2) : reportText(result, district));
  return countOf(result.findings, 'error') > 0 ? EXIT.errorsFound : EXIT.fine;
}
