import { Buffer, isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** The UTF-32 mark begins with the UTF-16 one, so it is tried first. */
const MARKS = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;

const PIECE = 2 ** 18;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Text saved as UTF-8, UTF-16, UTF-32 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return [...textInPieces(bytes)].join('');
}

/** `decodeText` a little at a time, since a large district's file is longer than a string can be. */
export function* textInPieces(bytes: Uint8Array): Generator<string> {
  const buffer = asBuffer(bytes);
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => buffer[at] === byte));
  const wide = marked?.[0] ?? unmarkedUtf16(buffer);
  if (wide) {
    const decoder = iconv.getDecoder(wide);
    for (let at = 0; at < buffer.length; at += PIECE) yield decoder.write(buffer.subarray(at, at + PIECE));
    yield decoder.end() ?? '';
    return;
  }
  const decode = isUtf8(buffer) ? (piece: Buffer): string => piece.toString('utf8') : windows1252;
  for (let at = buffer.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0; at < buffer.length;) {
    let end = at + PIECE;
    // A letter of several bytes stays in one piece.
    while (end < at + PIECE + 3 && ((buffer[end] ?? 0) & 0xc0) === 0x80) end += 1;
    yield decode(buffer.subarray(at, end));
    at = end;
  }
}

/** In UTF-16, every other byte of English text is zero. */
function unmarkedUtf16(buffer: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const start = buffer.subarray(0, 512);
  const zeros = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= start.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Latin letters and punctuation in UTF-8, which make no sense as Windows-1252; else any byte past ASCII. */
const NOT_ASCII = /[\xc2-\xc5][\x80-\xbf]|[\xe1\xe2\xef][\x80-\xbf]{2}|[\x80-\xff]/g;

const WINDOWS_1252 = iconv.decode(
  Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  'windows-1252',
);

/** A file that two programs have written to can hold UTF-8 letters among the Windows-1252 ones. */
function windows1252(buffer: Buffer): string {
  return buffer
    .toString('latin1')
    .replace(NOT_ASCII, (bytes) =>
      bytes.length > 1 ? Buffer.from(bytes, 'latin1').toString() : WINDOWS_1252.charAt(bytes.charCodeAt(0)),
    );
}

/** How often something occurs, counted no further than one past `most`. */
export function occurrences(bytes: Uint8Array, of: string | number, most: number): number {
  const buffer = asBuffer(bytes);
  let count = 0;
  for (let at = buffer.indexOf(of); at >= 0 && count <= most; at = buffer.indexOf(of, at + 1)) count += 1;
  return count;
}

/** About how many lines a file has, whichever ends them. */
export function linesIn(bytes: Uint8Array, most: number): number {
  return Math.max(occurrences(bytes, 0x0a, most), occurrences(bytes, 0x0d, most));
}

/** With this mark, Excel reads a CSV file as UTF-8. */
export const UTF8_MARK = '\ufeff';

/** For a file that other programs load too: it has the mark only if Excel would garble it without. */
export function markedIfNeeded(text: string): string {
  return /\P{ASCII}/u.test(text) ? UTF8_MARK + text : text;
}

/** Gathers short texts as UTF-8. Joining millions of them into a string first takes three times as long. */
export class TextBytes {
  #bytes = Buffer.allocUnsafe(2 ** 12);
  #length = 0;

  add(text: string): void {
    // No character takes more than three bytes.
    const most = this.#length + 3 * text.length;
    if (most > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * most);
    const bytes = this.#bytes;
    const start = this.#length;
    let all = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      bytes[start + at] = code;
      all |= code;
    }
    // ASCII is its own UTF-8, and anything else is written over.
    this.#length += all < 0x80 ? text.length : bytes.write(text, start);
  }

  /** As `markedIfNeeded` would have it. */
  markedIfNeeded(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.#length);
    return new Uint8Array(isAscii(bytes) ? bytes : Buffer.concat([Buffer.from(UTF8_MARK), bytes]));
  }
}
