import { BadInput } from '../../domain/bad-input.js';
import { dayInOhio } from '../../domain/day.js';
import { checkEntry } from '../../domain/law/law.js';
import { LIMITS } from '../../domain/limits.js';
import { programNamed } from '../../domain/programs/catalog.js';
import { readOptions } from '../../domain/programs/options.js';
import { fileNameOf, periodFor, runInstalled } from '../../domain/programs/program.js';
import { countOf, valuesOf } from '../../domain/result.js';
import { fileAt } from '../../formats/books/from-disk.js';
import { changeFilesOf } from '../../formats/change-files.js';
import { renderingsOf, type Format } from '../../formats/results/renderings.js';
import { oneLine, reportText } from '../../formats/results/text.js';
import { withWholeSsns } from '../../formats/results/whole-ssns.js';
import { openedForStep } from '../../formats/step-file.js';
import { booksAt, layoutsAt, readSettings, type BooksFlags } from '../../services/offline.js';
import type { JsonOutputs } from '../json-outputs.js';
import { EXIT, print, printJson, progress, say } from '../output/output.js';
import { writeResult } from '../output/write-files.js';
import { toolsOf } from '../tools.js';

export interface BooksOptions extends BooksFlags {
  readonly period: string;
  readonly set?: readonly string[];
  readonly layout?: readonly string[];
  readonly out?: string;
  readonly format: readonly Format[];
  readonly json?: boolean;
}

export interface RunOptions extends BooksOptions {
  readonly supplied?: string;
  readonly wholeSsns?: boolean;
}

export async function run(name: string, flags: RunOptions): Promise<number> {
  if (flags.wholeSsns && flags.out === undefined)
    throw new BadInput('--whole-ssns needs --out: whole SSNs are only written to files.');
  const program = programNamed(name, (await toolsOf(process.env)).programs);
  if (flags.supplied !== undefined && !program.takesFile)
    throw new BadInput(`${program.title} takes no supplied file.`);
  const period = periodFor(program, flags.period);
  const { law, options } = readSettings(flags.set ?? [], await layoutsAt(flags.layout));
  // A wrong call is refused before large books are read. With no options, a setting was meant for a legal figure.
  if (!program.options) for (const [key, value] of Object.entries(options)) checkEntry(key, value ?? '');
  readOptions(program.options ?? {}, options);
  const supplied =
    flags.supplied === undefined
      ? null
      : await openedForStep(await fileAt(flags.supplied, LIMITS.stepFileMb));
  const { books, earlier, ignored, doubts } = await booksAt(flags, new Date(), progress, law);
  [...doubts, ...ignored].map(oneLine).forEach(say);
  progress(`Running ${program.name}`);
  const result = await runInstalled(program, {
    books,
    period,
    law,
    options,
    supplied,
    earlier,
  });
  const district = books.district.name ?? books.district.irn;
  const hasErrors = countOf(result.findings, 'error') > 0;
  const files = [...result.files, ...(hasErrors ? [] : changeFilesOf(result))];

  const heading = { stem: fileNameOf(program), district, today: dayInOhio(new Date()) };
  const withSsns = result.reports
    .filter(({ hasSsns }) => hasSsns && flags.wholeSsns)
    .map((report) => withWholeSsns(result, report, heading, books));
  if (flags.wholeSsns && !withSsns.some(({ format }) => flags.format.includes(format)))
    say('None of these reports has SSNs, so --whole-ssns adds nothing.');
  await writeResult(flags, [...renderingsOf(result, heading), ...withSsns], files);
  const json: JsonOutputs['run'] = {
    program: program.name,
    period: period.name,
    as_of: books.asOf,
    ...valuesOf(result),
    files: files.map((file) => ({ name: file.name, provisional: file.provisional !== null })),
    ignored,
  };
  if (flags.json) printJson(json);
  else print(reportText(result, district));
  return hasErrors ? EXIT.errorsFound : EXIT.fine;
}
