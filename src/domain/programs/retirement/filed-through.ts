import { daysBetween, spoken, type Day } from '../../day.js';
import type { Period } from '../../period.js';
import type { Finding } from '../../result.js';
import { general } from '../findings.js';
import { option, orNone } from '../options.js';
import type { System } from './systems.js';

/** A payroll is due within five business days, so by the month's end most have been filed, and must not go again. */

/** A day, `all` or `none`. Null until a person has said. */
type FiledThrough = Day | null;

const LABEL = 'Payrolls already filed through';

export const FILED_THROUGH = orNone(
  LABEL,
  'a date, such as 2021-06-10, or all, or none',
  (typed) => /^(all|none)$/.exec(typed.toLowerCase())?.[0] ?? option.day(LABEL).read(typed) ?? undefined,
);

export function isFiled(date: Day, through: FiledThrough): boolean {
  return through === 'all' || (through !== null && through !== 'none' && date <= through);
}

const LIST = new Intl.ListFormat('en-US');

function listed(dates: readonly Day[]): string {
  return LIST.format(dates.map((date) => spoken(date)));
}

/** Which pay dates are left out, for whoever signs. */
export function leftOutInWords(
  { name }: System,
  dates: readonly Day[],
  through: FiledThrough,
): string | null {
  const filed = dates.filter((date) => isFiled(date, through));
  if (filed.length === 0) return null;
  return filed.length === dates.length
    ? `No ${name} payroll file is made, since a person files every payroll.`
    : `No ${name} file is made for what has been filed already: ${listed(filed)}. The totals are still of every pay date.`;
}

const DAYS_TO_FILE = 7;

/** It goes by the period's end, and not by the books' date, so that a new import leaves an approval standing. */
export function mayBeFiled({ name }: System, dates: readonly Day[], period: Period): Finding[] {
  const earlier = dates.filter(
    (date) => date !== dates.at(-1) || daysBetween(date, period.to) >= DAYS_TO_FILE,
  );
  const message =
    `${name} wants each payroll within five business days, so what was paid on ${listed(earlier)} may have been filed ` +
    `already, and would go twice. Under "${LABEL}" (filed_through), give the last pay date that was filed, or none.`;
  return earlier.length > 0 ? [general('warning', 'payroll-may-be-filed', message)] : [];
}
