import { promisify } from 'node:util';
import { crc32, deflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import type { Day } from '../domain/day.js';

const DEFLATE = 8;

/** On books, zlib's usual level takes over twice as long, to save a sixteenth. */
const LEVEL = 4;

/** Packs files one at a time. The same files on the same day give the same bytes. */
export class ZipWriter {
  readonly #chunks: Uint8Array[] = [];
  readonly #zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.#chunks.push(chunk);
  });

  constructor(private readonly day: Day) {}

  /** Node compresses, off the event loop and several times as fast as fflate, which only lays out the ZIP. */
  async add(path: string, bytes: Uint8Array): Promise<void> {
    const deflated = await promisify(deflateRaw)(bytes, { level: LEVEL });
    const entry: ZipInputFile = {
      filename: path,
      mtime: `${this.day}T12:00`,
      compression: DEFLATE,
      size: bytes.length,
      crc: crc32(bytes),
    };
    this.#zip.add(entry);
    entry.ondata?.(null, deflated, true);
  }

  finish(): Buffer {
    this.#zip.end();
    return Buffer.concat(this.#chunks);
  }
}
