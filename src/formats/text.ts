import { Buffer, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** The UTF-32 mark begins with the UTF-16 one, so it is tried first. */
const MARKS = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
] as const;

/** Text saved as UTF-8, UTF-16, UTF-32 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => buffer[at] === byte));
  const wide = marked?.[0] ?? unmarkedUtf16(buffer);
  if (wide) return iconv.decode(buffer, wide);
  const body = buffer.subarray(buffer.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  return isUtf8(body) ? body.toString('utf8') : windows1252(body);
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

/** A file that two programs have written to can hold UTF-8 letters among the Windows-1252 ones. */
function windows1252(buffer: Buffer): string {
  return buffer
    .toString('latin1')
    .replace(NOT_ASCII, (bytes) =>
      iconv.decode(Buffer.from(bytes, 'latin1'), bytes.length > 1 ? 'utf8' : 'windows-1252'),
    );
}
