import { Buffer } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { unzipSync, type UnzipFileFilter } from 'fflate';
import { BadInput } from '../../domain/bad-input.js';

const MEGABYTE = 1_000_000;
/** Just under the longest string that Node can hold. */
export const LARGEST_FILE = 500 * MEGABYTE;
const MOST_UNPACKED = 1000 * MEGABYTE;
const MOST_ENTRIES = 2000;

export const TOO_LARGE = `it is over ${LARGEST_FILE / MEGABYTE} MB. Export fewer years.`;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}

/** Unpacks one import's ZIPs and workbooks, within one allowance, so that a small upload cannot fill the memory. */
export class Unpacker {
  #unpacked = 0;

  /** Every file of a ZIP by name. One that is not wanted is listed with no bytes. */
  unpack(zip: Uint8Array, isWanted: (name: string) => boolean): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    // The first pass unpacks nothing: it checks what the ZIP declares, and fflate never unpacks more than that.
    entriesOf(zip, ({ name, size, originalSize }) => {
      if (name.endsWith('/')) return false;
      if (files.has(name)) throw new BadInput('it holds two files with the same name. Make it again.');
      files.set(name, new Uint8Array());
      if (files.size > MOST_ENTRIES)
        throw new BadInput(`it holds over ${MOST_ENTRIES} files. Pack the books alone.`);
      if (isWanted(name)) this.#allow(Math.max(size, originalSize));
      return false;
    });
    const checksums = checksumsIn(zip);
    for (const [name, bytes] of entriesOf(zip, (entry) => files.has(entry.name) && isWanted(entry.name))) {
      if (!checksums.has(crc32(bytes))) throw damaged();
      files.set(name, bytes);
    }
    return files;
  }

  #allow(size: number): void {
    if (size > LARGEST_FILE || this.#unpacked + size > MOST_UNPACKED) {
      throw new BadInput(
        `it unpacks to over ${LARGEST_FILE / MEGABYTE} MB in one file or ${MOST_UNPACKED / MEGABYTE} MB in all. Export fewer years.`,
      );
    }
    this.#unpacked += size;
  }
}

function damaged(): BadInput {
  return new BadInput(
    'it is damaged, cut short or protected by a password. Save it again, with no password.',
  );
}

function entriesOf(zip: Uint8Array, filter: UnzipFileFilter): [string, Uint8Array][] {
  try {
    return Object.entries(unzipSync(zip, { filter }));
  } catch (error) {
    throw error instanceof BadInput ? error : damaged();
  }
}

/** fflate does not verify checksums, and a changed bit can be a changed amount. Each directory record holds one. */
function checksumsIn(zip: Uint8Array): Set<number> {
  const buffer = Buffer.from(zip.buffer, zip.byteOffset, zip.byteLength);
  const record = 'PK\x01\x02';
  const checksums = new Set<number>();
  for (
    let at = buffer.indexOf(record);
    at >= 0 && at + 20 <= buffer.length;
    at = buffer.indexOf(record, at + 4)
  ) {
    checksums.add(buffer.readUInt32LE(at + 16));
  }
  return checksums;
}
