import { BadInput } from '../../domain/bad-input.js';
import { keyIdIn } from '../../store/migrations.js';
import { keyWithId } from '../../store/store.js';
import type { DataFolder } from '../embedded/data-folder.js';
import type { UndoList } from '../undo-list.js';
import { reachDatabase } from './database.js';
import { keysAmong, keysInSettings, type Keys } from './keys.js';

export interface Existing {
  readonly url: string;
  readonly keys: Keys;
  /** The one that the database is under. */
  readonly key: Buffer;
}

/** For the commands that look after an installation. A mistyped folder must not become an empty one that passes. */
export async function findExisting(
  folder: DataFolder,
  env: NodeJS.ProcessEnv,
  undo: UndoList,
  reach = reachDatabase,
): Promise<Existing> {
  const secrets = await folder.secretsIfAny();
  const keys = (await keysInSettings(env)) ?? (secrets && keysAmong(secrets));
  if (!keys || (!secrets && !env.DATABASE_URL)) {
    throw new BadInput(
      `Closebell has not run on ${folder.path}. Name its data folder with --data, or set DATABASE_URL and CLOSEBELL_KEY.`,
    );
  }
  const url = await reach(folder, env, undo);
  const keyId = await keyIdIn(url);
  if (keyId === null) throw new BadInput('Closebell has not run on this database.');
  return { url, keys, key: keyWithId(keys, keyId) };
}
