import { BadInput } from '../../../src/domain/bad-input.js';
import type { SuppliedFile } from '../../../src/domain/supplied-file.js';
import { readBooks, type ReadOptions } from '../../../src/formats/books/read-books.js';

export const DISTRICT = 'irn,name\n092201,Example Local\n';
export const EMPLOYEES = 'employee_id,last_name\nE1,Birch\nE2,Cedar\n';

type Contents = Record<string, string | Uint8Array>;

export function files(contents: Contents): SuppliedFile[] {
  return Object.entries(contents).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
}

/** The smallest books, with these files added or put in place. */
export function books(contents: Contents = {}): SuppliedFile[] {
  return files({ 'district.csv': DISTRICT, 'employees.csv': EMPLOYEES, ...contents });
}

export async function problemsOf(
  supplied: SuppliedFile[],
  options?: ReadOptions,
): Promise<readonly string[]> {
  try {
    await readBooks(supplied, options);
    return [];
  } catch (error) {
    if (error instanceof BadInput) return error.problems;
    throw error;
  }
}
