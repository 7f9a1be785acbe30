import { existsSync } from 'node:fs';
import { access, constants, stat, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { BadInput } from '../../domain/bad-input.js';
import { withCommas } from '../../domain/shown.js';
import { RESERVE_BYTES } from '../embedded/data-folder.js';
import { settingsOf } from '../settings.js';
import { OLDEST_NODE } from '../version.js';
import { failed, fine, skipped, warning, type Check, type Diagnosis } from './check.js';
import type { Site } from './site.js';

const AMPLE_BYTES = 2 ** 30;

export function judgeNode(version: string): Diagnosis {
  return version.localeCompare(OLDEST_NODE, 'en', { numeric: true }) >= 0
    ? fine(`Version ${version}.`)
    : failed(`Version ${version} is too old.`, `Install Node ${OLDEST_NODE} or later.`);
}

export const node: Check = { id: 'node', title: 'Node', run: () => judgeNode(process.versions.node) };

/** Those that name no server. Each is read alone, so that one wrong setting hides no other. */
export const settings: Check = {
  id: 'settings',
  title: 'Settings',
  run({ env }) {
    const own = Object.entries(env).filter(([name]) => /^CLOSEBELL_(?!URL$)/.test(name));
    const faults = own.flatMap(([name, value]) => {
      try {
        settingsOf({ [name]: value });
        return [];
      } catch (cause) {
        if (cause instanceof BadInput) return cause.headline;
        throw cause;
      }
    });
    return faults.length === 0
      ? fine('Each has the right form.')
      : failed('Closebell would not start with these.', faults.join(' '));
  },
};

function needsNoFolder({ env, folder }: Site): boolean {
  const { DATABASE_URL, TEMPORAL_ADDRESS, SMTP_URL, CLOSEBELL_KEY, CLOSEBELL_KEY_FILE } = env;
  const isAllOutside = DATABASE_URL && TEMPORAL_ADDRESS && SMTP_URL && (CLOSEBELL_KEY || CLOSEBELL_KEY_FILE);
  return Boolean(isAllOutside) && !existsSync(folder.path);
}

/** The path itself, or the folder in which it would be made. */
function nearest(path: string): string {
  return existsSync(path) ? path : nearest(dirname(path));
}

export const dataFolder: Check = {
  id: 'data-folder',
  title: 'Data folder',
  async run(site) {
    if (needsNoFolder(site)) return fine('None is needed: the servers and the key are all outside.');
    const { path } = site.folder;
    const there = nearest(path);
    if (!(await stat(there)).isDirectory())
      return failed(`${there} is a file.`, 'Name a folder with --data, or in CLOSEBELL_DATA.');
    try {
      await access(there, constants.W_OK | constants.X_OK);
    } catch (cause) {
      const fix = 'Run this as the user that runs Closebell, or give that user the folder.';
      return failed(`${there} cannot be written to.`, fix, cause);
    }
    if (there !== path)
      return warning(
        `${path} is not there. The first start makes it.`,
        'If Closebell has run before, name its folder with --data.',
      );
    const secrets = join(path, 'secrets.json');
    if (!(await site.folder.secretsIfAny())) {
      const fix = 'Put back your copy of secrets.json. It has the key, and the password of that database.';
      if (existsSync(join(path, 'postgres')))
        return failed(`${path} has a database, and no secrets.json.`, fix);
    } else if (((await stat(secrets)).mode & 0o077) !== 0) {
      return warning(`Others may read ${secrets}, which has the key.`, `Run: chmod 600 ${secrets}`);
    }
    return fine(`${path} can be written to.`);
  },
};

export function judgeRoom(bytes: number, path: string): Diagnosis {
  const free = `${withCommas(Math.floor(bytes / 2 ** 20))} MB are free at ${path}.`;
  if (bytes >= AMPLE_BYTES) return fine(free);
  const fix = `Make room. With under ${RESERVE_BYTES / 2 ** 20} MB, Closebell refuses every change, and does not start.`;
  return bytes < RESERVE_BYTES ? failed(`Only ${free}`, fix) : warning(`Only ${free}`, fix);
}

export const disk: Check = {
  id: 'disk',
  title: 'Disk',
  async run(site) {
    if (needsNoFolder(site)) return skipped('Closebell keeps nothing on it.');
    const there = nearest(site.folder.path);
    const { bavail, bsize } = await statfs(there);
    return judgeRoom(bavail * bsize, there);
  },
};
