import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BadInput } from '../../domain/bad-input.js';
import { spokenTime } from '../../domain/day.js';
import { withCommas } from '../../domain/shown.js';
import { withBackup } from '../../store/backup/file.js';
import { restoreBackup } from '../../store/backup/restore.js';
import { takeBackup } from '../../store/backup/take.js';
import { listCloses } from '../../store/closes/closes.js';
import { recordAside } from '../../store/closes/trail.js';
import { keyIdOf } from '../../store/sealed/sealing.js';
import { verify } from '../../store/upkeep/verify.js';
import { DataFolder } from '../embedded/data-folder.js';
import { holdFolder, startDatabase, storeAt } from '../installation/database.js';
import { findExisting } from '../installation/existing.js';
import { keepKeys, keysAmong, keysInFile, keysInSettings } from '../installation/keys.js';
import { print, progress } from '../output/output.js';
import { withUndo } from '../undo-list.js';
import { report } from './verify.js';

/** A folder gets a file that is named for the moment, so that a nightly job needs no name of its own. */
function fileAt(place: string): string {
  if (!existsSync(place)) {
    if (!place.endsWith('/') && existsSync(dirname(place))) return place;
    throw new BadInput(`There is no folder ${place.endsWith('/') ? place : dirname(place)}.`);
  }
  if (!statSync(place).isDirectory())
    throw new BadInput(`${place} is there already, and a backup overwrites nothing.`);
  return fileAt(join(place, `closebell-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.backup`));
}

export function backup(place: string, { data }: { readonly data: string }): Promise<void> {
  return withUndo(async (undo) => {
    const path = fileAt(place);
    const folder = await DataFolder.open(data);
    const { url, key } = await findExisting(folder, process.env, undo);
    await takeBackup(url, key, path, progress).catch((cause: unknown) => {
      throw cause instanceof Error && 'syscall' in cause
        ? new BadInput(`${path} could not be written.`, [String(cause)])
        : cause;
    });
    const source = (await keysInSettings(process.env)) ? 'the settings' : join(folder.path, 'secrets.json');
    print(
      [
        `Wrote the file ${path}, ${withCommas(statSync(path).size)} bytes.`,
        `It is encrypted, and cannot be restored without the key with the id ${keyIdOf(key)}, from ${source}.`,
        'Keep a copy of the key, apart from the backups.',
      ].join('\n'),
    );
  });
}

export function restore(
  path: string,
  { data, keyFile }: { readonly data: string; readonly keyFile?: string },
): Promise<number> {
  const { env } = process;
  return withUndo(async (undo) => {
    const folder = await DataFolder.open(data);
    const [secrets, set] = [await folder.secretsIfAny(), await keysInSettings(env)];
    const own = secrets ? keysAmong(secrets) : [];
    const given = [...(keyFile ? await keysInFile(keyFile) : []), ...(set ?? [])];
    // With an outside database and an outside key, there is no data folder.
    const hasFolder = !env.DATABASE_URL || !set;
    return withBackup(path, [...given, ...own], async (opened) => {
      const { key, contents } = opened;
      if (hasFolder) await holdFolder(folder, undo, 'A restore needs a new folder: name one with --data.');
      const { url } = await startDatabase(folder, env, undo);
      await restoreBackup(
        url,
        opened,
        async () => {
          if (!set) await keepKeys(folder, [key, ...given, ...own]);
        },
        progress,
      );
      const store = await storeAt(url, [key], undo);
      const { takenAt, heads } = contents;
      for (const { id } of await listCloses(store, 'all', ['open']))
        await recordAside(store, id, { type: 'restored', takenAt, by: null, said: null });
      print(
        [
          `Restored the backup of ${spokenTime(new Date(takenAt))}. Whatever was done after that is not in it:`,
          "  Each filing now waits for a person's word that the agency does not have it.",
          '  Whoever was removed since has their access back, and so has a token that was revoked. Look over People.',
          '  If the Closebell that it was made from is still running, stop it before you start this one.',
          ...(key.equals([...given, ...own][0] ?? key)
            ? []
            : ['  It is under a key that has been rotated out since. Rotate the key again.']),
        ].join('\n'),
      );
      return report(await verify(store, heads, progress));
    });
  });
}
