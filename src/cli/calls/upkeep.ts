import type { Command } from 'commander';
import type { VerifyOptions } from '../commands/verify.js';
import { dataOption } from './options.js';

export function upkeepCalls(cli: Command, finish: (status: number) => void): void {
  cli
    .command('backup')
    .description('write everything to one encrypted file, whether or not Closebell is running')
    .argument('<file>', 'a new file, or a folder to put one in')
    .addOption(dataOption())
    .action(async (file: string, options: { data: string }) =>
      (await import('../commands/backup.js')).backup(file, options),
    );

  cli
    .command('restore')
    .description('fill a new data folder, or an empty database, from a backup')
    .argument('<file>')
    .addOption(dataOption())
    .option('--key-file <file>', 'a copy of secrets.json, or a file with the key')
    .action(async (file: string, options: { data: string; keyFile?: string }) =>
      finish(await (await import('../commands/backup.js')).restore(file, options)),
    );

  cli
    .command('verify')
    .description('look for a changed or missing entry in any trail, or stored file')
    .addOption(dataOption())
    .option(
      '--against <backup>',
      'also check that this backup is whole, and that no trail has lost what it has',
    )
    .option('--key-file <file>', "that backup's key, if it is an earlier one")
    .option('--adopt', 'first vouch for what was recorded before Closebell kept links')
    .option('--json', 'print one JSON object')
    .action(async (options: VerifyOptions) =>
      finish(await (await import('../commands/verify.js')).verify(options)),
    );

  const key = cli.command('key').description('manage the encryption key');
  key
    .command('new')
    .description('print a new random key, changing nothing')
    .action(async () => (await import('../commands/key.js')).newKey());
  key
    .command('rotate')
    .description('encrypt everything under a new key, while Closebell is stopped')
    .addOption(dataOption())
    .action(async (options: { data: string }) =>
      finish(await (await import('../commands/key.js')).rotate(options)),
    );
}
