import { BadInput } from '../domain/bad-input.js';
import { Books } from '../domain/books/books.js';
import type { Tables } from '../domain/books/tables.js';
import { dayInOhio } from '../domain/day.js';
import { checkEntry, isLawKey, Law } from '../domain/law/law.js';
import type { LayoutVersion } from '../domain/layouts/supplied.js';
import { LIMITS } from '../domain/limits.js';
import type { Typed } from '../domain/programs/options.js';
import type { EarlierBooks } from '../domain/programs/program.js';
import type { Progress } from '../domain/progress.js';
import { fileAt, filesAt } from '../formats/books/from-disk.js';
import { readMapping } from '../formats/books/mapping-file.js';
import { readBooks } from '../formats/books/read-books.js';
import { readLayout } from '../formats/layout-file.js';
import { checked, dayField } from './fields.js';

/** The inputs of a program or a rehearsal that runs with no server. */

export interface BooksFlags {
  readonly books: string;
  readonly earlier?: string;
  readonly mapping?: string;
  readonly asOf?: string;
}

type Found = Omit<Awaited<ReturnType<typeof readBooks>>, 'tables'> & {
  books: Books;
  earlier: EarlierBooks[];
};

export async function booksAt(flags: BooksFlags, now: Date, progress?: Progress, law?: Law): Promise<Found> {
  const asOf = flags.asOf === undefined ? dayInOhio(now) : checked(dayField, flags.asOf);
  const mapping = flags.mapping === undefined ? [] : readMapping(await fileAt(flags.mapping, LIMITS.yamlMb));
  const read = async (path: string, last?: Tables): ReturnType<typeof readBooks> => {
    progress?.(`Opening ${path}`);
    return readBooks(await filesAt(path), { mapping, last, progress, law });
  };
  const last = flags.earlier === undefined ? undefined : (await read(flags.earlier)).tables;
  const { tables, ...report } = await read(flags.books, last);
  const books = new Books(tables, asOf);
  const [irn, earlierIrn] = [books.district.irn, last?.district?.rows[0]?.irn];
  if (last && earlierIrn !== irn)
    throw new BadInput(`The earlier books are of IRN ${earlierIrn ?? ''}, and these are of ${irn}.`);
  return { ...report, books, earlier: last ? [{ asOf, tables: last }] : [] };
}

/** As if the ITC had supplied them in that order. */
export async function layoutsAt(paths: readonly string[] = []): Promise<LayoutVersion[]> {
  const files = await Promise.all(paths.map((path) => fileAt(path, LIMITS.yamlMb)));
  return files.map((file, at) => ({ ...readLayout(file), version: at + 1, isWithdrawn: false }));
}

/**
 * Parts legal figures and file codes from a program's options.
 * @param settings each `KEY=VALUE`
 */
export function readSettings(
  settings: readonly string[],
  layouts: readonly LayoutVersion[] = [],
): { law: Law; options: Typed } {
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
      layouts,
    ),
    options: Object.fromEntries(pairs.filter(([key]) => !isLawKey(key))),
  };
}
