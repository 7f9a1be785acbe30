import type { DoctorFlags } from '../commands/doctor.js';
import type { VerifyOptions } from '../commands/verify.js';
import { dataOption, wholeNumber } from '../options.js';
import type { Call } from './call.js';

export function upkeepCalls(cli: Call, finish: (status: number) => void): void {
  cli
    .command('doctor')
    .description('check each server that the settings name, and say what to fix')
    .addOption(dataOption())
    .option('--try-delivery', "also write and remove a hidden test file in each agency's folder")
    .option('--timeout <seconds>', 'how long each check may take', wholeNumber(1, 600), 10)
    .option('--json', 'print one JSON object')
    .example("With the server's own settings, and as its user", 'closebell doctor --data /srv/closebell')
    .example('Before a deadline, prove that files can be delivered', 'closebell doctor --try-delivery')
    .action(async (flags: DoctorFlags) =>
      finish(await (await import('../commands/doctor.js')).doctor(flags)),
    );

  cli
    .command('backup')
    .description('write everything to one encrypted file, whether or not Closebell is running')
    .argument('<file>', 'a new file, or a folder to put one in')
    .addOption(dataOption())
    .example(
      'Every night, to a file that is named for the moment',
      'closebell backup /backups/ --data /srv/closebell',
    )
    .example('Before an upgrade', 'closebell backup before-upgrade.backup')
    .action(async (file: string, options: { data: string }) =>
      (await import('../commands/backup.js')).backup(file, options),
    );

  cli
    .command('restore')
    .description('fill a new data folder, or an empty database, from a backup')
    .argument('<file>')
    .addOption(dataOption())
    .option('--key-file <file>', 'a copy of secrets.json, or a file with the key')
    .example(
      'Into a new folder, with the copy of the key',
      'closebell restore june.backup --data /srv/restored --key-file secrets.json',
    )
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
    .example('Check every trail and stored file', 'closebell verify --data /srv/closebell')
    .example(
      'Also check that nothing in a backup has been lost since',
      'closebell verify --against june.backup --json',
    )
    .action(async (options: VerifyOptions) =>
      finish(await (await import('../commands/verify.js')).verify(options)),
    );

  const key = cli.command('key').description('manage the encryption key');
  key
    .command('new')
    .description('print a new random key, changing nothing')
    .example('Make the key for CLOSEBELL_KEY_FILE', 'closebell key new > /etc/closebell/key')
    .action(async () => (await import('../commands/key.js')).newKey());
  key
    .command('rotate')
    .description('encrypt everything under a new key, while Closebell is stopped')
    .addOption(dataOption())
    .example('Rotate the key in a data folder', 'closebell key rotate --data /srv/closebell')
    .action(async (options: { data: string }) =>
      finish(await (await import('../commands/key.js')).rotate(options)),
    );
}
