import { Command, CommanderError, Option } from 'commander';
import { BadInput } from '../domain/bad-input.js';
import { FAULTS } from '../domain/sample/generate.js';
import { FORMATS } from '../formats/results/renderings.js';
import { isDiskFull } from '../store/outage.js';
import { wholeNumber } from './calls/options.js';
import { peopleCalls } from './calls/people.js';
import { serverCalls } from './calls/servers.js';
import { upkeepCalls } from './calls/upkeep.js';
import type { PreviewFlags } from './commands/books.js';
import type { BooksOptions, RunOptions } from './commands/run.js';
import type { SampleFlags } from './commands/sample.js';
import { DidNotStart } from './embedded/child-server.js';
import { EXIT, say } from './output.js';
import { VERSION } from './version.js';

function withBooks(command: Command): Command {
  return command
    .requiredOption('--books <path>', 'a folder or ZIP of CSV files, or an XLSX workbook')
    .option('--mapping <file>', 'how to read exports with headings or codes of their own')
    .option('--as-of <date>', 'count no pay after this day (default: today in Ohio)')
    .option('--earlier <path>', 'earlier books, to compare these with');
}

function withPeriod(command: Command): Command {
  return withBooks(command)
    .requiredOption('--period <period>', 'FY2021, 2021-Q2, 2021-06 or 2021')
    .option(
      '--set <key=value>',
      'a legal figure, a file code or an option of the program; may be repeated',
      (one: string, all: string[] | undefined) => [...(all ?? []), one],
    )
    .option(
      '--layout <file>',
      "a record layout of the ITC's; may be repeated",
      (one: string, all: string[] | undefined) => [...(all ?? []), one],
    )
    .option('--out <folder>', 'write the reports and files here')
    .addOption(
      new Option('--format <formats...>', 'the forms of report that --out gets')
        .choices(FORMATS)
        .default(FORMATS),
    )
    .option('--json', 'print one JSON object');
}

/** Each command loads its own code, so that running a program never pays for the servers'. */
function commandLine(finish: (status: number) => void): Command {
  const cli = new Command('closebell')
    .description('Payroll closes for Ohio school districts')
    .version(VERSION)
    .exitOverride();

  withPeriod(cli.command('run'))
    .description('run one program on a set of books, changing nothing')
    .argument('<program>', 'its name or its Classic one, such as STRSAD; "closebell programs" lists them')
    .option('--supplied <file>', "a file for a program that takes one, such as SSA's answer for W2MAINT")
    .option('--whole-ssns', 'with --out, also write the reports that mask SSNs with whole ones')
    .action(async (name: string, options: RunOptions) =>
      finish(await (await import('./commands/run.js')).run(name, options)),
    );

  withPeriod(cli.command('rehearse'))
    .description("run all of a checklist's checks on a set of books, changing nothing")
    .argument('<checklist>', 'its name, such as fiscal-year, quarter or month, or a YAML file')
    .action(async (name: string, options: BooksOptions) =>
      finish(await (await import('./commands/rehearse.js')).rehearse(name, options)),
    );

  withBooks(cli.command('preview'))
    .description('show how a set of books is read, with its row counts and control totals')
    .option('--json', 'print one JSON object')
    .action(async (flags: PreviewFlags) => (await import('./commands/books.js')).preview(flags));

  cli
    .command('templates')
    .description('write a blank file for each table of the books')
    .argument('<folder>')
    .addOption(new Option('--format <format>').choices(['xlsx', 'csv']).default('xlsx'))
    .action(async (folder: string, flags: { format: string }) =>
      (await import('./commands/books.js')).templates(folder, flags),
    );

  cli
    .command('programs')
    .description("list the programs, or one program's options")
    .argument('[program]')
    .action(async (name: string | undefined) => (await import('./commands/programs.js')).programs(name));

  serverCalls(cli);
  upkeepCalls(cli, finish);
  peopleCalls(cli);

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
    .action(async (folder: string, flags: SampleFlags) =>
      (await import('./commands/sample.js')).sample(folder, flags),
    );

  return cli;
}

/** Runs the command line, and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  let status: number = EXIT.fine;
  try {
    await commandLine((given) => (status = given)).parseAsync(argv);
    return status;
  } catch (error) {
    // Commander has printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
    if (error instanceof BadInput) say(error.message);
    else if (isDiskFull(error))
      say(`The disk is full. Make room on it, and try again.\n  ${String(error).trim()}`);
    else if (error instanceof DidNotStart) say(error.message);
    else console.error(error);
    return error instanceof BadInput ? EXIT.wrongCall : EXIT.fault;
  }
}
