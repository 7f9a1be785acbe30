import { BadInput } from '../domain/bad-input.js';
import { Books } from '../domain/books/books.js';
import { dayInOhio } from '../domain/day.js';
import { checkEntry, isLawKey, Law } from '../domain/law/law.js';
import type { Typed } from '../domain/programs/options.js';
import type { EarlierBooks } from '../domain/programs/program.js';
import { filesAt } from '../formats/books/from-disk.js';
import { readBooks } from '../formats/books/read-books.js';
import { checked, dayField } from './fields.js';

/** The inputs of a program or a rehearsal that runs with no server. */

export async function booksAt(
  path: string,
  asOf: string | undefined,
  now: Date,
): Promise<{ books: Books; ignored: string[] }> {
  const day = asOf === undefined ? dayInOhio(now) : checked(dayField, asOf);
  const { tables, ignored } = await readBooks(await filesAt(path));
  return { books: new Books(tables, day), ignored };
}

export async function earlierBooksAt(
  path: string | undefined,
  { district, asOf }: Books,
): Promise<EarlierBooks[]> {
  if (path === undefined) return [];
  const { tables } = await readBooks(await filesAt(path));
  const irn = tables.district?.rows[0]?.irn;
  if (irn !== district.irn)
    throw new BadInput(`The earlier books are of IRN ${irn ?? ''}, and these are of ${district.irn}.`);
  return [{ asOf, tables }];
}

/**
 * Parts legal figures and file codes from a program's options.
 * @param settings each `KEY=VALUE`
 */
export function readSettings(settings: readonly string[]): { law: Law; options: Typed } {
  const pairs = settings.map((setting) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (key === undefined || value === undefined)
      throw new BadInput(`--set takes KEY=VALUE, not "${setting}".`);
    return [key.trim(), value] as const;
  });
  return {
    law: new Law(
      pairs.flatMap(([key, value]) =>
        isLawKey(key) ? { key, year: null, value: checkEntry(key, value) } : [],
      ),
    ),
    options: Object.fromEntries(pairs.filter(([key]) => !isLawKey(key))),
  };
}
