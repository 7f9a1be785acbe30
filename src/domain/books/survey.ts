import type { Day } from '../day.js';
import { oncePerRows } from './once-per-rows.js';

interface Survey {
  /** In order. */
  readonly payDates: readonly Day[];
  readonly codes: readonly string[];
  /** By pay date, as most exports are. */
  readonly isInOrder: boolean;
}

/** What a table of lines holds. One pass in the file's order is far quicker than one for each employee. */
export const surveyOf = oncePerRows((lines: readonly { pay_date: Day; code?: string }[]): Survey => {
  const [payDates, codes] = [new Set<Day>(), new Set<string>()];
  let isInOrder = true;
  let last = '';
  lines.forEach(({ pay_date: day, code }) => {
    if (code !== undefined) codes.add(code);
    if (day === last) return;
    if (day < last) isInOrder = false;
    payDates.add(day);
    last = day;
  });
  return { payDates: [...payDates].sort(), codes: [...codes], isInOrder };
});
