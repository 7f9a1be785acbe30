import { randomBytes } from 'node:crypto';
import { BadInput } from '../../domain/bad-input.js';
import { counted } from '../../domain/shown.js';
import { keyIdOf } from '../../store/sealed/sealing.js';
import { isInUseElsewhere, rotateKey } from '../../store/upkeep/rotation.js';
import { DataFolder } from '../embedded/data-folder.js';
import { holdFolder, startDatabase, storeAt } from '../installation/database.js';
import { findExisting } from '../installation/existing.js';
import { keepKeys, keysInSettings } from '../installation/keys.js';
import { EXIT, print, progress } from '../output/output.js';
import { withUndo } from '../undo-list.js';

const STOP_FIRST = 'Stop it, rotate the key, and start it again.';

export function newKey(): void {
  print(randomBytes(32).toString('hex'));
}

export function rotate({ data }: { readonly data: string }): Promise<number> {
  const { env } = process;
  return withUndo(async (undo) => {
    const [folder, isSet] = [await DataFolder.open(data), (await keysInSettings(env)) !== null];
    const { url, keys, key } = await findExisting(folder, env, undo, async () => {
      if (!isSet || !env.DATABASE_URL) await holdFolder(folder, undo, STOP_FIRST);
      return (await startDatabase(folder, env, undo)).url;
    });
    const store = await storeAt(url, keys, undo);
    if (await isInUseElsewhere(store))
      throw new BadInput(`Another Closebell is using the database. ${STOP_FIRST}`);

    // A newer key than the database's is one that a person has just set, or that an interrupted rotation left.
    const hasNewer = !keys[0].equals(key);
    if (isSet && !hasNewer) {
      throw new BadInput(
        'The database is under the first key in the settings. Make another with "closebell key new", and put it first: CLOSEBELL_KEY=NEW,OLD.',
      );
    }
    const next = hasNewer ? keys[0] : randomBytes(32);
    if (!hasNewer) await keepKeys(folder, [next, ...keys]);
    const { resealed, damaged } = await rotateKey(store, next, progress);
    print(
      [
        ...damaged.map((name) => `The stored file ${name} is damaged, and was left as it is.`),
        `Encrypted ${counted(resealed, 'stored file')} under the key with the id ${keyIdOf(next)}. Everybody is signed out.`,
        `Take a new backup, and a copy of ${isSet ? 'the new key' : 'secrets.json'}. Earlier backups still need the key with the id ${keyIdOf(key)}.`,
      ].join('\n'),
    );
    return damaged.length === 0 ? EXIT.fine : EXIT.errorsFound;
  });
}
