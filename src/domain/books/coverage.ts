import { daysBetween, spoken, within, type Day } from '../day.js';
import type { Period } from '../period.js';
import type { Finding } from '../result.js';
import type { Books } from './books.js';

/** Districts pay every two weeks or twice a month, so a longer gap suggests a payroll that is not in the books. */
const LONGEST_GAP_IN_DAYS = 15;

/** A close must not be signed unawares on the wrong year's books, or on books from before the last pay. */
export function payStopsEarly(books: Books, period: Period): Finding[] {
  let last: Day | null = null;
  for (const table of ['earnings', 'withholdings'] as const) {
    for (const { pay_date: day } of books.rows(table)) {
      if (within(day, period) && day <= books.asOf && (last === null || day > last)) last = day;
    }
  }
  if (last !== null && daysBetween(last, period.to) <= LONGEST_GAP_IN_DAYS) return [];
  const message =
    last === null
      ? `The books hold no pay in ${period.name}. Check that they are the right year's, and their as-of date.`
      : `The books' last pay in ${period.name} is dated ${spoken(last)}. If another falls before ${spoken(period.to)}, these figures are not final: import the books again after it.`;
  return [{ code: 'pay-stops-early', severity: 'warning', message }];
}
