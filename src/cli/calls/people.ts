import { Option, type Command } from 'commander';
import { ROLES } from '../../domain/checklist/roles.js';
import type { UserOptions } from '../commands/user.js';
import { dataOption } from './options.js';

export function peopleCalls(cli: Command): void {
  cli
    .command('user')
    .description('manage people')
    .command('add')
    .description('give a person a role, and an account if they have none')
    .argument('<email>')
    .addOption(new Option('--role <role>').choices(ROLES).makeOptionMandatory())
    .option('--district <irn>', 'the district; without one, admin, itc and auditor hold in all')
    .option('--name <name>', 'the name of a new person')
    .addOption(dataOption())
    .option('--token', 'print a new API token, on the last line')
    .action(async (email: string, options: UserOptions) =>
      (await import('../commands/user.js')).addUser(email, options),
    );
}
