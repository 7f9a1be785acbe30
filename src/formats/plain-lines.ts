import { Buffer } from 'node:buffer';
import { endianness } from 'node:os';

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;

/** V8 goes through an array of a text's characters several times as fast as through the text. */
function codesOf(text: string): Uint16Array {
  const bytes = Buffer.from(text, 'utf16le');
  if (endianness() === 'BE') bytes.swap16();
  return new Uint16Array(bytes.buffer, bytes.byteOffset, text.length);
}

/**
 * Splits lines of CSV for as long as they are plain: each has its line end, and no quote but those around a whole cell.
 * Nearly all are, and the parser takes several times as long over them. A cell that is the same as the one above it is
 * the same string, which costs nothing to make or to compare.
 * @returns how much of the text was visited
 */
export function eachPlainLine(text: string, separator: string, visit: (cells: string[]) => boolean): number {
  const codes = codesOf(text);
  const between = separator.charCodeAt(0);
  const startsAbove: number[] = [];
  let above: string[] = [];
  let visited = 0;
  while (visited < codes.length) {
    const cells = above.slice();
    let at = visited;
    let column = 0;
    let code: number;
    do {
      const isQuoted = codes[at] === QUOTE;
      const start = isQuoted ? at + 1 : at;
      const stop = isQuoted ? QUOTE : between;
      const back = start - (startsAbove[column] ?? 0);
      let differs = 0;
      for (at = start; ; at++) {
        if (at >= codes.length) return visited;
        code = codes[at] ?? 0;
        if (code === stop || (code <= QUOTE && (code === QUOTE || code === LF || code === CR))) break;
        differs |= code ^ (codes[at - back] ?? 0);
      }
      if (differs !== 0 || above[column]?.length !== at - start) cells[column] = text.slice(start, at);
      startsAbove[column++] = start;
      if (isQuoted) {
        if (code !== QUOTE) return visited;
        code = codes[++at] ?? 0;
      }
      at += 1;
    } while (code === between);
    if (code !== LF && code !== CR) return visited;
    if (column < cells.length) cells.length = column;
    visited = code === CR && codes[at] === LF ? at + 1 : at;
    if (!visit(cells)) break;
    above = cells;
  }
  return visited;
}
