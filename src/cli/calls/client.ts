import type { ImportFlags } from '../commands/import.js';
import type { StatusFlags } from '../commands/status.js';
import { repeated } from '../options.js';
import type { Call } from './call.js';

/** There is no flag for the token itself, since `ps` would show it to everybody on the machine. */
function withServer(call: Call): Call {
  return call
    .option('--url <address>', "Closebell's address (default: CLOSEBELL_URL)")
    .option(
      '--token-file <file>',
      'a file that holds the API token (default: CLOSEBELL_TOKEN, or the file in CLOSEBELL_TOKEN_FILE)',
    )
    .option('--allow-http', 'let the address be plain http, though it is not on this machine')
    .option('--json', 'print one JSON object');
}

export function clientCalls(cli: Call, finish: (status: number) => void): void {
  withServer(
    cli
      .command('import')
      .description("send a district's books to Closebell, as a nightly job does")
      .requiredOption('--books <path>', 'a folder or ZIP of CSV files, or an XLSX workbook')
      .option('--district <irn>', 'whose books they must be (default: whoever they say)')
      .option('--as-of <date>', 'count no pay after this day (default: today in Ohio)')
      .option('--keep-others', 'replace only the tables that these files hold')
      .option('--accept <words>', 'import despite a warning that has these words; may be repeated', repeated)
      .option('--accept-all', 'import despite any warning')
      .option('--dry-run', 'have the server check the books, and import nothing')
      .option('--quiet', 'print nothing unless a person is needed'),
  )
    .example(
      'Every night, with mail from cron only when something is wrong',
      'closebell import --books /srv/exports/990001 --url https://closebell.example.org --token-file /etc/closebell/token --quiet',
    )
    .example(
      'With CLOSEBELL_URL and CLOSEBELL_TOKEN set, see what an import would meet',
      'closebell import --books june.zip --district 990001 --as-of 2026-06-30 --dry-run',
    )
    .example(
      'Go ahead despite a warning that you have looked into',
      'closebell import --books books.xlsx --accept "fewer rows than before"',
    )
    .action(async (flags: ImportFlags) => finish(await (await import('../commands/import.js')).send(flags)));

  withServer(
    cli
      .command('status')
      .description('show where the closes under way stand, and how old the books are')
      .option('--district <irn>', 'one district, with the steps that are open or overdue')
      .option('--data <folder>', "read the data folder on the server's own machine, with no token"),
  )
    .example(
      'Every district that a token may see',
      'closebell status --url https://closebell.example.org --token-file token.txt',
    )
    .example(
      "One district, on the server's own machine",
      'closebell status --district 990001 --data /srv/closebell',
    )
    .example('For a script, with CLOSEBELL_URL and CLOSEBELL_TOKEN set', 'closebell status --json')
    .action(async (flags: StatusFlags) => (await import('../commands/status.js')).status(flags));
}
