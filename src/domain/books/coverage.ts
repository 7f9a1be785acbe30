import { daysBetween, spoken, type Day } from '../day.js';
import type { Period } from '../period.js';
import type { Finding } from '../result.js';
import { counted } from '../shown.js';
import type { Books } from './books.js';
import { lastPayDate } from './pay-history.js';
import type { TableName } from './tables.js';

/** Districts pay every two weeks or twice a month, so a longer gap suggests a payroll that is not in the books. */
const LONGEST_GAP_IN_DAYS = 15;

function noPayIn(period: Period): string {
  return `The books hold no pay in ${period.name}. Check that they are the right year's, and their as-of date.`;
}

/** A close must not be signed unawares on the wrong year's books, or on books from before the last pay. */
export function payStopsEarly(books: Books, period: Period): Finding[] {
  const last = lastPayDate(books, period);
  if (last !== null && daysBetween(last, period.to) <= LONGEST_GAP_IN_DAYS) return [];
  const message =
    last === null
      ? noPayIn(period)
      : `The books' last pay in ${period.name} is dated ${spoken(last)}. If another falls before ${spoken(period.to)}, these figures are not final: import the books again after it.`;
  return [{ code: 'pay-stops-early', severity: 'warning', message }];
}

interface Expected {
  readonly today: Day;
  /** The tables of the import before. */
  readonly lastTables: readonly TableName[];
  /** The periods of the open closes. */
  readonly closing: readonly Period[];
}

/** What suggests that an import, though readable, is not the one that was meant. */
export function doubtsAbout(books: Books, { today, lastTables, closing }: Expected): string[] {
  const lost = lastTables.filter((name) => !books.tables[name]);
  const later = books.rows('earnings').filter((line) => line.pay_date > books.asOf).length;
  return [
    ...closing.filter((period) => lastPayDate(books, period) === null).map(noPayIn),
    lost.length > 0 &&
      `These books lack tables that the last ones had: ${lost.join(', ')}. Import all the files together.`,
    books.asOf > today && `The as-of date, ${spoken(books.asOf)}, is in the future.`,
    later > 0 && `Not counted, being dated after ${spoken(books.asOf)}: ${counted(later, 'pay line')}.`,
  ].filter((doubt) => doubt !== false);
}
