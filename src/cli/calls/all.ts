import { VERSION } from '../version.js';
import { booksCalls } from './books.js';
import { Call } from './call.js';
import { checklistCalls } from './checklists.js';
import { clientCalls } from './client.js';
import { peopleCalls } from './people.js';
import { serverCalls } from './servers.js';
import { upkeepCalls } from './upkeep.js';

const GROUPS: Record<string, (cli: Call, finish: (status: number) => void) => void> = {
  'On books, with no server:': booksCalls,
  'On checklists, with no server:': checklistCalls,
  'Running Closebell:': serverCalls,
  'With a Closebell that is running:': clientCalls,
  'Looking after it:': upkeepCalls,
  'People:': peopleCalls,
};

/**
 * Each command loads its own code, so that running a program never pays for the servers'.
 * @param finish takes the exit status of a command that has one
 */
export function commandLine(finish: (status: number) => void): Call {
  const cli = new Call('closebell')
    .description('Payroll closes for Ohio school districts')
    .version(VERSION)
    .exitOverride()
    .example('Look round an invented ITC', 'closebell serve --sample')
    .example('Find what would stop a close', 'closebell rehearse fiscal-year --books books --period FY2026')
    .example("See a command's flags and examples", 'closebell import --help');
  for (const [heading, addCalls] of Object.entries(GROUPS)) addCalls(cli.commandsGroup(heading), finish);
  return cli.commandsGroup('Help:').helpCommand('help [command]', "show a command's flags and examples");
}
