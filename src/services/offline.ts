import { BadInput } from '../domain/bad-input.js';
import { Books } from '../domain/books/books.js';
import { dayInOhio } from '../domain/day.js';
import { checkEntry, Law } from '../domain/law/law.js';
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

/** @param settings each `KEY=VALUE` */
export function lawWith(settings: readonly string[]): Law {
  return new Law(
    settings.map((setting) => {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
      if (key === undefined || value === undefined)
        throw new BadInput(`--set takes KEY=VALUE, not "${setting}".`);
      return { key: key.trim(), year: null, value: checkEntry(key.trim(), value) };
    }),
  );
}
