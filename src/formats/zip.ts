import { Buffer } from 'node:buffer';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { BadInput } from '../domain/bad-input.js';
import { LIMITS } from '../domain/limits.js';
import { withCommas } from '../domain/shown.js';
import { PastLimit, type Allowance } from './limits.js';
import { asBuffer, decodeText } from './text.js';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

export function damaged(): BadInput {
  return new BadInput(
    'it is damaged, cut short or protected by a password. Save it again, with no password.',
  );
}

async function orDamaged<Found>(read: () => Promise<Found>): Promise<Found> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof BadInput ? error : damaged();
  }
}

/** A ZIP or a workbook, whose files are listed and not yet unpacked. */
export class Zip {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static open(bytes: Uint8Array): Promise<Zip> {
    return orDamaged(async () => {
      // Nothing is written to disk, so a name may be whatever it likes.
      const zip = await yauzl.fromBufferPromise(asBuffer(bytes), { decodeStrings: false });
      if (zip.entryCount > LIMITS.files)
        throw new PastLimit(`it holds over ${withCommas(LIMITS.files)} files. Pack the books alone.`);
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) {
        const name = decodeText(entry.fileNameRaw).replaceAll('\\', '/');
        if (entries.has(name)) throw new BadInput('it holds two files with the same name. Make it again.');
        if (!name.endsWith('/')) entries.set(name, entry);
      }
      return new Zip(zip, entries);
    });
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  /** The sizes that the ZIP declares are allowed for first, and a file that outgrows its own is damaged. */
  async unpack(names: readonly string[], allowance: Allowance): Promise<Map<string, Uint8Array>> {
    const wanted = [...this.entries].filter(([name]) => names.includes(name));
    for (const [, entry] of wanted) allowance.unpack(entry.uncompressedSize);
    const files = new Map<string, Uint8Array>();
    for (const [name, entry] of wanted) files.set(name, await orDamaged(() => this.#bytesOf(entry)));
    return files;
  }

  async #bytesOf(entry: Entry): Promise<Uint8Array> {
    const bytes = Buffer.allocUnsafe(entry.uncompressedSize);
    let length = 0;
    for await (const piece of await this.zip.openReadStreamPromise(entry))
      length += (piece as Buffer).copy(bytes, length);
    // The library does not verify checksums, and a changed bit can be a changed amount.
    if (length !== bytes.length || crc32(bytes) !== entry.crc32) throw damaged();
    return bytes;
  }
}
