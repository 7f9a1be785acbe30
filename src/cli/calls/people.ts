import { Option } from 'commander';
import { ROLES } from '../../domain/checklist/roles.js';
import type { Place, ResetOptions, TokenOptions, UserOptions } from '../commands/user.js';
import { dataOption } from '../options.js';
import type { Call } from './call.js';

const commands = (): Promise<typeof import('../commands/user.js')> => import('../commands/user.js');

function aboutSomeone(group: Call, name: string, description: string): Call {
  return group.command(name).description(description).argument('<email>').addOption(dataOption());
}

export function peopleCalls(cli: Call): void {
  const user = cli.command('user').description('manage people');
  aboutSomeone(user, 'add', 'give a person a role, and an account if they have none')
    .addOption(new Option('--role <role>').choices(ROLES).makeOptionMandatory())
    .option('--district <irn>', 'the district; without one, admin, itc and auditor hold in all')
    .option('--name <name>', 'the name of a new person')
    .option('--token', 'print a new API token with full access, on the last line')
    .example(
      "A district's payroll clerk",
      'closebell user add ada@example.org --role payroll --district 990001 --name "Ada Birch"',
    )
    .example(
      'Someone at the ITC, for every district',
      'closebell user add help@example.org --role itc --data /srv/closebell',
    )
    .action(async (email: string, options: UserOptions) => (await commands()).addUser(email, options));
  aboutSomeone(user, 'reset', 'let in a person who is locked out, and tell them by mail')
    .option('--authenticator', 'clear their authenticator app')
    .option('--single-sign-on', 'unlink their single sign-on')
    .option('--password', 'print a new password')
    .example('After a lost phone', 'closebell user reset ada@example.org --authenticator')
    .example(
      'After a forgotten password, when mail does not reach them',
      'closebell user reset ada@example.org --password',
    )
    .action(async (email: string, options: ResetOptions) => (await commands()).resetUser(email, options));
  aboutSomeone(user, 'remove', "end all of a person's access at once")
    .example('When someone leaves', 'closebell user remove ada@example.org')
    .action(async (email: string, options: Place) => (await commands()).removeUser(email, options));

  const token = cli.command('token').description("manage people's API tokens");
  aboutSomeone(token, 'add', 'print a new token, on the last line')
    .requiredOption('--scope <scope>', 'read, import or all')
    .option('--name <name>', 'what it is for')
    .option('--district <irn>', "one district; without it, all of the person's")
    .option('--days <days>', 'how long it lasts, up to 366 (default: 90)')
    .example(
      "For a district's nightly import",
      'closebell token add ada@example.org --scope import --district 990001 --days 366 --name "Nightly import"',
    )
    .example(
      'For "closebell status", kept in a file',
      'closebell token add help@example.org --scope read | tail -1 > token.txt',
    )
    .action(async (email: string, options: TokenOptions) => (await commands()).addToken(email, options));
  aboutSomeone(token, 'list', "list a person's tokens")
    .example('See when each expires, and when it was last used', 'closebell token list ada@example.org')
    .action(async (email: string, options: Place) => (await commands()).showTokens(email, options));
  aboutSomeone(token, 'revoke', 'end a token at once')
    .argument('<id>', 'as "closebell token list" shows it')
    .example('End a token that has got out', 'closebell token revoke ada@example.org 3f9a1c07b2')
    .action(async (email: string, id: string, options: Place) =>
      (await commands()).endToken(email, id, options),
    );
}
