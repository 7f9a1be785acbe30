import { getHeapStatistics } from 'node:v8';
import { BadInput } from '../domain/bad-input.js';
import { LIMITS, MEGABYTE } from '../domain/limits.js';
import { withCommas } from '../domain/shown.js';
import type { Grid } from './grid.js';
import { linesIn } from './text.js';

/** Past a limit, nothing more of an import is read. */
export class PastLimit extends BadInput {}

/** For a file of an agency's records, which is held whole. */
export function checkLines(bytes: Uint8Array): void {
  if (
    bytes.length > LIMITS.stepFileMb * MEGABYTE ||
    linesIn(bytes, LIMITS.stepFileLines) > LIMITS.stepFileLines
  )
    throw new PastLimit(
      `it is over ${LIMITS.stepFileMb} MB or ${withCommas(LIMITS.stepFileLines)} lines, which no file for an agency is. Check that it is the right one.`,
    );
}

/** What is left over is for the programs that read the rows. */
const SHARE_OF_MEMORY = 0.7;

/** Counts what one import asks for, and refuses it before the memory or the time is spent. */
export class Allowance {
  #unpacked = 0;
  #rows = 0;
  #memory = 0;

  constructor(private readonly unpackedMb = LIMITS.unpackedMb) {}

  unpack(bytes: number): void {
    this.#unpacked += bytes;
    if (this.#unpacked > this.unpackedMb * MEGABYTE)
      throw new PastLimit(
        `it unpacks to over ${withCommas(this.unpackedMb)} MB, with the files before it. Supply less: fewer years, or no other files.`,
      );
  }

  /** @returns about how many rows it has */
  count(grid: Grid): number {
    const rows = grid.countRows(LIMITS.rows - this.#rows);
    this.#rows += rows;
    if (this.#rows > LIMITS.rows)
      throw new PastLimit(
        `it has over ${withCommas(LIMITS.rows)} rows, with the files before it. Export fewer years, and delete any empty rows.`,
      );
    return rows;
  }

  hold(bytes: number): void {
    this.#memory += bytes;
    if (this.#memory > getHeapStatistics().heap_size_limit * SHARE_OF_MEMORY)
      throw new PastLimit(
        'it needs more memory than Closebell has been given. Export fewer years, or have it started with more, as in NODE_OPTIONS=--max-old-space-size=8192.',
      );
  }
}
