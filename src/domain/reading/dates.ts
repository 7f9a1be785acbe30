import { addDays, dayInOhio, isDay, MONTHS, type Day } from '../day.js';
import { Unreadable } from './unreadable.js';
import { visible } from './words.js';

const REMEDY = 'Write it like 2021-06-30 or 6/30/2021.';
const NOT_A_DATE = new Unreadable(`is not a date. ${REMEDY}`);
const NO_SUCH_DAY = new Unreadable('is not a day in the calendar from 1900 to 2099. Correct the date.');
const DAY_FIRST = new Unreadable(
  `seems to have the day before the month, so other dates in the file may too. ${REMEDY}`,
);
const DOTTED = new Unreadable(`could have either the day or the month first. ${REMEDY}`);
const OTHER_ZONE = new Unreadable('falls on another day in Ohio. Write the day alone, without a time.');

const TIME = /(?:T|,?\s+|:)(\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?)\s*(?:[ap]m)?\s*(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
/** A spreadsheet makes 0 of `00000000`, and shows that as `1/0/1900`. */
const NO_DATE = /^(0{1,4}[-/]0{1,2}[-/]0{1,4}|0{1,8}|0?1\/0?0\/(19)?00)$/;

/** The orders of year, month and day that cannot be taken for one another. */
const FORMS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d{4}|\d\d)$/,
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<month>0?[1-9]|1[0-2])(?<day>\d\d)(?<year>(?:19|20)\d\d)$/,
  /^(?<day>\d\d?)[-/ ]?(?<month>[a-z]{3,9})\.?[-/ ]?(?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[- ])(?<year>\d{4}|\d\d)$/i,
];

/** Excel counts days from here. Only serials for 1927 to 2049 are taken: other numbers are likelier a mistake. */
const SERIALS = { epoch: '1899-12-30', last: 54_788 };

const LONGEST_DATE = 60;

/**
 * Slow, so callers remember its answers. Zeros, which old payroll systems write for no date, give null.
 * @param latestYear the last that two digits can stand for
 */
export function readDay(cell: string, latestYear: number): Day | null | Unreadable {
  if (cell.length > LONGEST_DATE) return NOT_A_DATE;
  const time = TIME.exec(cell);
  const date = cell.slice(0, time?.index).replace(WEEKDAY, '');
  if (NO_DATE.test(date)) return null;
  const day = dayIn(date, latestYear);
  const [, clock = '', zone] = time ?? [];
  // Midnight stands for the whole day, in whatever zone the exporting program ran.
  if (day instanceof Unreadable || !zone || !/[1-9]/.test(clock)) return day;
  const instant = new Date(`${day} ${clock} ${zone}`);
  if (Number.isNaN(instant.getTime())) return NOT_A_DATE;
  return dayInOhio(instant) === day ? day : OTHER_ZONE;
}

/** A date in a form or a flag. It is of this century, and five digits are likelier `41521` for April 15 than a serial. */
export function typedDay(typed: string): Day | Unreadable {
  const text = visible(typed);
  return (/^\d{5}(\.|$)/.test(text) ? null : readDay(text, 2099)) ?? NOT_A_DATE;
}

function dayIn(date: string, latestYear: number): Day | Unreadable {
  if (/^[1-9]\d{4}(\.\d+)?$/.test(date)) {
    const serial = Math.floor(Number(date));
    return serial <= SERIALS.last ? addDays(SERIALS.epoch, serial) : NOT_A_DATE;
  }
  const parts = FORMS.find((form) => form.test(date))?.exec(date)?.groups;
  if (!parts) return /^\d\d?\.\d\d?\.\d{2,4}$/.test(date) ? DOTTED : NOT_A_DATE;
  const { year = '', month = '', day = '' } = parts;
  const fullYear = year.length === 2 ? yearEndingIn(Number(year), latestYear) : Number(year);
  const monthNumber = /^\d/.test(month)
    ? Number(month)
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  if (monthNumber > 12 && monthNumber <= 31 && Number(day) <= 12) return DAY_FIRST;
  const iso = `${fullYear}-${String(monthNumber).padStart(2, '0')}-${day.padStart(2, '0')}`;
  // Some systems write the last day of 9999 for "no end".
  const plausible = (fullYear >= 1900 && fullYear <= 2099) || iso === '9999-12-31';
  return plausible && isDay(iso) ? iso : NO_SUCH_DAY;
}

function yearEndingIn(digits: number, latest: number): number {
  return 2000 + digits <= latest ? 2000 + digits : 1900 + digits;
}
