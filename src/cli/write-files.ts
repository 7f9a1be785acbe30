import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BadInput } from '../domain/bad-input.js';
import type { SuppliedFile } from '../formats/books/read-books.js';

/** @param mode files that hold real SSNs are for their owner's eyes alone */
export async function writeFiles(
  folder: string,
  files: readonly SuppliedFile[],
  mode?: number,
): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    for (const { name, bytes } of files) await writeFile(join(folder, name), bytes, { mode });
  } catch (cause) {
    throw new BadInput(`Nothing can be written to ${folder}.`, [String(cause)]);
  }
}
