import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

/** The file surely did not arrive. */
export class NotDelivered extends Error {}

export function placeIn(folder: string, irn: string, period: string, name: string): string {
  return join(folder, irn, period, basename(name));
}

/** Whether the file is there, byte for byte. If not, it may have been there and been collected. */
export async function isAt(path: string, bytes: Uint8Array): Promise<boolean> {
  const there = await readFile(path).catch(() => null);
  return there?.equals(bytes) ?? false;
}

async function flushed(path: string, flags: string, bytes?: Uint8Array): Promise<void> {
  const handle = await open(path, flags, 0o640);
  try {
    if (bytes) await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Written under another name and then renamed, so that whatever collects it never sees half a file. */
export async function putAt(path: string, bytes: Uint8Array): Promise<void> {
  const partial = join(dirname(path), `.${basename(path)}.partial`);
  try {
    await mkdir(dirname(path), { recursive: true });
    if (await isAt(path, bytes)) return;
    if (await readFile(path).catch(() => null)) throw new Error('another file of that name is there already');
    await flushed(partial, 'w', bytes);
  } catch (cause) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new NotDelivered(cause instanceof Error ? cause.message : String(cause));
  }
  await rename(partial, path);
  await flushed(dirname(path), 'r');
}
