import { Option } from 'commander';
import { FAULTS } from '../../domain/sample/generate.js';
import { FORMATS } from '../../formats/results/renderings.js';
import type { PreviewFlags } from '../commands/books.js';
import type { BooksOptions, RunOptions } from '../commands/run.js';
import type { SampleFlags } from '../commands/sample.js';
import { repeated, wholeNumber } from '../options.js';
import type { Call } from './call.js';

function withBooks(call: Call): Call {
  return call
    .requiredOption('--books <path>', 'a folder or ZIP of CSV files, or an XLSX workbook')
    .option('--mapping <file>', 'how to read exports with headings or codes of their own')
    .option('--as-of <date>', 'count no pay after this day (default: today in Ohio)')
    .option('--earlier <path>', 'earlier books, to compare these with');
}

function withPeriod(call: Call): Call {
  return withBooks(call)
    .requiredOption('--period <period>', 'FY2021, 2021-Q2, 2021-06 or 2021')
    .option(
      '--set <key=value>',
      'a legal figure, a file code or an option of the program; may be repeated',
      repeated,
    )
    .option('--layout <file>', "a record layout of the ITC's; may be repeated", repeated)
    .option('--out <folder>', 'write the reports and files here')
    .addOption(
      new Option('--format <formats...>', 'the forms of report that --out gets')
        .choices(FORMATS)
        .default(FORMATS),
    )
    .option('--json', 'print one JSON object');
}

export function booksCalls(cli: Call, finish: (status: number) => void): void {
  withPeriod(cli.command('run'))
    .description('run one program on a set of books, changing nothing')
    .argument('<program>', 'its name or its Classic one, such as STRSAD; "closebell programs" lists them')
    .option('--supplied <file>', "a file for a program that takes one, such as SSA's answer for W2MAINT")
    .option('--whole-ssns', 'with --out, also write the reports that mask SSNs with whole ones')
    .example('Project the STRS advance', 'closebell run STRSAD --books books --period FY2026')
    .example(
      "Write the quarter's report as a PDF and a workbook",
      'closebell run QRTRPT --books books.zip --period 2026-Q2 --out reports --format pdf xlsx',
    )
    .example(
      "Choose one of a program's options, and print the result for a script",
      'closebell run PLTOSI --books books.xlsx --period FY2026 --set method=half --json',
    )
    .action(async (name: string, options: RunOptions) =>
      finish(await (await import('../commands/run.js')).run(name, options)),
    );

  withPeriod(cli.command('rehearse'))
    .description("run all of a checklist's checks on a set of books, changing nothing")
    .argument(
      '<checklist...>',
      'its name, such as fiscal-year, quarter or month, or its YAML files: overlays too',
    )
    .example(
      'Find what would stop the fiscal close',
      'closebell rehearse fiscal-year --books books --period FY2026',
    )
    .example(
      "Keep all of a quarter's findings as a PDF",
      'closebell rehearse quarter --books books.zip --period 2026-Q2 --out rehearsal --format pdf',
    )
    .action(async (names: string[], options: BooksOptions) =>
      finish(await (await import('../commands/rehearse.js')).rehearse(names, options)),
    );

  withBooks(cli.command('preview'))
    .description('show how a set of books is read, with its row counts and control totals')
    .option('--json', 'print one JSON object')
    .example('Check an export before you import it', 'closebell preview --books books')
    .example(
      'See what has changed since the last export',
      'closebell preview --books june.zip --earlier may.zip',
    )
    .action(async (flags: PreviewFlags) => (await import('../commands/books.js')).preview(flags));

  cli
    .command('templates')
    .description('write a blank file for each table of the books')
    .argument('<folder>')
    .addOption(new Option('--format <format>').choices(['xlsx', 'csv']).default('xlsx'))
    .example('Workbooks to fill in', 'closebell templates blank')
    .example('The same as CSV files', 'closebell templates blank --format csv')
    .action(async (folder: string, flags: { format: string }) =>
      (await import('../commands/books.js')).templates(folder, flags),
    );

  cli
    .command('programs')
    .description("list the programs, or one program's options")
    .argument('[program]')
    .example('Every program, with its Classic name', 'closebell programs')
    .example('What one takes after --set', 'closebell programs PLTOSI')
    .action(async (name: string | undefined) => (await import('../commands/programs.js')).programs(name));

  cli
    .command('sample')
    .description("write an invented district's books as CSV files")
    .argument('<folder>')
    .option('--irn <irn>', "the district; 990001 to 990013 are the sample ITC's", '990001')
    .option('--year <year>', 'the fiscal year (default: the one that ended last)', wholeNumber(2019, 2099))
    .addOption(
      new Option('--through <time>', 'how far the pay goes')
        .choices(['june', 'summer', 'september'])
        .default('june'),
    )
    .option('--employees <number>', 'how many people', wholeNumber(12, 25_000))
    .addOption(new Option('--fault <names...>', 'faults to plant').choices(FAULTS))
    .example('Books to try the other commands on', 'closebell sample books')
    .example(
      'A larger district, with a quarter that does not balance',
      'closebell sample books --year 2026 --employees 500 --fault quarter-difference',
    )
    .action(async (folder: string, flags: SampleFlags) =>
      (await import('../commands/sample.js')).sample(folder, flags),
    );
}
