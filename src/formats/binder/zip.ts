import { createHash } from 'node:crypto';
import type { Day } from '../../domain/day.js';
import { ZipWriter } from '../write-zip.js';

export interface Packed {
  readonly path: string;
  /** Called when its turn comes, so that one stored file at a time is open. */
  readonly read: () => Promise<Uint8Array> | Uint8Array;
}

/** The files, and a `SHA256SUMS` of them as `sha256sum` writes it. A path may hold no backslash or line break. */
export async function zipWithSums(files: readonly Packed[], day: Day): Promise<Buffer> {
  const zip = new ZipWriter(day);
  const sums: string[] = [];
  for (const { path, read } of files) {
    const bytes = await read();
    sums.push(`${createHash('sha256').update(bytes).digest('hex')}  ${path}\n`);
    await zip.add(path, bytes);
  }
  await zip.add('SHA256SUMS', Buffer.from(sums.join('')));
  return zip.finish();
}
