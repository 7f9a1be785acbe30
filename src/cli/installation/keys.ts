import { readFile } from 'node:fs/promises';
import { BadInput } from '../../domain/bad-input.js';
import type { DataFolder, Secrets } from '../embedded/data-folder.js';

/** The newest first. */
export type Keys = readonly [Buffer, ...Buffer[]];

function keysIn(typed: readonly unknown[], where: string): Keys {
  const [first, ...others] = typed.map((key) => {
    if (typeof key === 'string' && /^[0-9a-f]{64}$/i.test(key)) return Buffer.from(key, 'hex');
    throw new BadInput(`${where} must hold a key of 64 hexadecimal digits, or several with commas between.`);
  });
  if (!first) throw new BadInput(`${where} holds no key.`);
  return [first, ...others];
}

function listed(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** A data folder's `secrets.json`, or just the keys. */
export async function keysInFile(path: string): Promise<Keys> {
  const bytes = await readFile(path, 'latin1').catch((cause: unknown) => {
    throw new BadInput(`The key file ${path} cannot be read.`, [String(cause)]);
  });
  // A key is plain ASCII, so this reads it whichever way an editor has saved it.
  const text = bytes.replace(/[^\s!-~]|\xa0/g, '');
  return keysIn(
    text.trim().startsWith('{') ? (text.match(/(?<=")[0-9a-f]{64}(?=")/gi) ?? []) : listed(text),
    path,
  );
}

export async function keysInSettings(env: NodeJS.ProcessEnv): Promise<Keys | null> {
  if (env.CLOSEBELL_KEY) return keysIn(listed(env.CLOSEBELL_KEY), 'CLOSEBELL_KEY');
  return env.CLOSEBELL_KEY_FILE ? keysInFile(env.CLOSEBELL_KEY_FILE) : null;
}

export function keysAmong({ key, earlierKeys = [] }: Secrets): Keys {
  return keysIn([key, ...earlierKeys], 'secrets.json');
}

export async function keysOf(folder: DataFolder, env: NodeJS.ProcessEnv): Promise<Keys> {
  return (await keysInSettings(env)) ?? keysAmong(await folder.secrets());
}

export function keepKeys(folder: DataFolder, [key, ...earlier]: Keys): Promise<void> {
  const [newest, others] = [key.toString('hex'), new Set(earlier.map((one) => one.toString('hex')))];
  others.delete(newest);
  return folder.setKeys(newest, [...others]);
}
