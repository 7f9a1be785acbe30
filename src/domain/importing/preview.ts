import type { Books } from '../books/books.js';
import { doubtsAbout } from '../books/coverage.js';
import { TABLE_NAMES } from '../books/tables.js';
import { spoken } from '../day.js';
import type { Period } from '../period.js';
import { general } from '../programs/findings.js';
import { result, type Result } from '../result.js';
import { comparison, daysChanged } from './comparison.js';
import { setbacks } from './setbacks.js';

interface Setting {
  readonly last: Books | null;
  readonly today: string;
  /** The periods of the open closes. */
  readonly closing: readonly Period[];
  /** What was doubtful in the files themselves. */
  readonly doubts: readonly string[];
}

/** What a person sees of new books before they count. Each finding is a reason to look again. */
export function previewOf(books: Books, { last, today, closing, doubts }: Setting): Result {
  const days = last ? daysChanged(books.tables, last.tables) : [];
  const lastTables = TABLE_NAMES.filter((name) => last?.tables[name]);
  const warnings = [
    ...doubtsAbout(books, { today, lastTables, closing }),
    ...(last ? setbacks(books, last, days) : []),
    ...doubts,
  ];
  return result({
    title: `The books as of ${spoken(books.asOf)}`,
    summary:
      'Totals are of every row in the files, void payments too, so that they can be compared with the export.',
    tables: comparison(books, last, days),
    findings: warnings.map((message) => general('warning', 'books-doubtful', message)),
  });
}
