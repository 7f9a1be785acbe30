import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import type { Channel, SftpSecret } from '../domain/agencies.js';
import type { Destination } from './destination.js';
import { openFolder } from './folder.js';
import { openSftp } from './sftp.js';

/** A file is written under a hidden name and then renamed, so that whatever collects it never sees half of it. */

export interface Parcel {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** A parcel that has been written, but not yet under its own name. */
export interface Draft extends Parcel {
  readonly draft: string;
}

export async function openDestination(how: Channel, secret: SftpSecret | null): Promise<Destination> {
  if (how.channel === 'folder') return openFolder(how.folder);
  if (!secret) throw new Error('no password or key has been entered for it');
  return openSftp(how, secret);
}

/** Whether the file is there, byte for byte. If not, it may have been there and been collected. */
export async function isAt(destination: Destination, { path, bytes }: Parcel): Promise<boolean> {
  return (await destination.read(path))?.equals(bytes) ?? false;
}

function hidden(path: string): string {
  return posix.join(posix.dirname(path), `.${posix.basename(path)}.`);
}

export async function discard(
  destination: Destination,
  drafts: readonly Pick<Draft, 'draft'>[],
): Promise<void> {
  for (const { draft } of drafts) await destination.remove(draft).catch(() => undefined);
}

/** Writes those that are not there yet. If it throws, nothing has arrived. */
export async function draftAll(destination: Destination, parcels: readonly Parcel[]): Promise<Draft[]> {
  const drafts: Draft[] = [];
  try {
    for (const parcel of parcels) {
      const there = await destination.read(parcel.path);
      if (there?.equals(parcel.bytes)) continue;
      if (there) throw new Error(`another file named ${posix.basename(parcel.path)} is there already`);
      const draft = `${hidden(parcel.path)}${randomUUID()}.partial`;
      drafts.push({ ...parcel, draft });
      await destination.write(draft, parcel.bytes);
    }
    return drafts;
  } catch (cause) {
    await discard(destination, drafts);
    throw cause;
  }
}

/** Removes other attempts' drafts, so that one which was given up for dead has nothing left to rename. */
export async function sweep(
  destination: Destination,
  parcels: readonly (Parcel & Partial<Draft>)[],
): Promise<void> {
  for (const { path, draft: own } of parcels) {
    const folder = posix.dirname(path);
    const others = (await destination.list(folder).catch(() => []))
      .map((name) => ({ draft: posix.join(folder, name) }))
      .filter(({ draft }) => draft !== own && draft.startsWith(hidden(path)) && draft.endsWith('.partial'));
    await discard(destination, others);
  }
}

export async function publish(destination: Destination, drafts: readonly Draft[]): Promise<void> {
  await sweep(destination, drafts);
  for (const parcel of drafts) {
    if (await isAt(destination, parcel)) await discard(destination, [parcel]);
    else await destination.rename(parcel.draft, parcel.path);
  }
}

/** Does all that a delivery does, in a hidden folder that is then removed. */
export async function tryOut(destination: Destination): Promise<void> {
  const folder = `.closebell-test.${randomUUID()}`;
  const parcel = { path: `${folder}/.test.partial`, bytes: Buffer.from('A test.\n') };
  try {
    await publish(destination, await draftAll(destination, [parcel]));
    await destination.read(parcel.path);
  } finally {
    await sweep(destination, [parcel]);
    await discard(destination, [{ draft: parcel.path }]);
    await destination.removeFolder(folder).catch(() => undefined);
  }
}
