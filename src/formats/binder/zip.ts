import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import type { Day } from '../../domain/day.js';

export interface Packed {
  readonly path: string;
  /** Called when its turn comes, so that one stored file at a time is open. */
  readonly read: () => Promise<Uint8Array> | Uint8Array;
}

const DEFLATE = 8;

/** Node compresses off the event loop. fflate would block it, or start a thread for each file. */
class Deflated extends ZipPassThrough {
  override compression = DEFLATE;

  constructor(
    path: string,
    private readonly deflated: Uint8Array<ArrayBuffer>,
  ) {
    super(path);
  }

  protected override process(): void {
    this.ondata(null, this.deflated, true);
  }
}

/** The files, and a `SHA256SUMS` of them as `sha256sum` writes it. A path may hold no backslash or line break. */
export async function zipWithSums(files: readonly Packed[], day: Day): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  async function add(path: string, bytes: Uint8Array): Promise<void> {
    const entry = new Deflated(path, await promisify(deflateRaw)(bytes));
    entry.mtime = `${day}T12:00`;
    zip.add(entry);
    entry.push(bytes, true);
  }

  const sums: string[] = [];
  for (const { path, read } of files) {
    const bytes = await read();
    sums.push(`${createHash('sha256').update(bytes).digest('hex')}  ${path}\n`);
    await add(path, bytes);
  }
  await add('SHA256SUMS', Buffer.from(sums.join('')));
  zip.end();
  return Buffer.concat(chunks);
}
