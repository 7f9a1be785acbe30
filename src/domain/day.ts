import { Temporal } from 'temporal-polyfill';
import { remembered } from './remembered.js';

/** A calendar day as `YYYY-MM-DD`. Days sort and compare as text, and have no time zone. */
export type Day = string;

export interface Span {
  readonly from: Day;
  readonly to: Day;
}

export const OHIO_TIME_ZONE = 'America/New_York';

export const WEEKDAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
] as const;

export function isDay(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text)) return false;
  try {
    Temporal.PlainDate.from(text);
    return true;
  } catch {
    return false;
  }
}

/** The polyfill is slow, and a close asks about the same few days for each employee. */
const dayWith = remembered((parts: string): Day => {
  const [year = NaN, month = NaN, day = NaN] = parts.split(' ').map(Number);
  return Temporal.PlainDate.from({ year, month, day }).toString();
});

/** A day past the month's end gives the month's last day. */
export function dayOf(year: number, month: number, day: number): Day {
  return dayWith(`${year} ${month} ${day}`);
}

export function yearOf(day: Day): number {
  return Number(day.slice(0, 4));
}

export function monthOf(day: Day): number {
  return Number(day.slice(5, 7));
}

const DAY_MS = 86_400_000;

/** A day is midnight in UTC to `Date`, which has no daylight time there and is many times quicker than the polyfill. */
const numberOf = remembered((day: Day) => Date.parse(day) / DAY_MS);
const dayNumbered = remembered((number: number): Day => new Date(number * DAY_MS).toISOString().slice(0, 10));

export function addDays(day: Day, days: number): Day {
  return dayNumbered(numberOf(day) + days);
}

export function addYears(day: Day, years: number): Day {
  return dayOf(yearOf(day) + years, monthOf(day), Number(day.slice(8)));
}

/** Whole years from one day to another, as an age is counted. */
export function yearsBetween(from: Day, to: Day): number {
  return yearOf(to) - yearOf(from) - (to.slice(5) < from.slice(5) ? 1 : 0);
}

export function daysBetween(from: Day, to: Day): number {
  return numberOf(to) - numberOf(from);
}

/** From 0 for Monday. */
function weekdayOf(day: Day): number {
  return (new Date(numberOf(day) * DAY_MS).getUTCDay() + 6) % 7;
}

/** That day itself if it is such a weekday, else the next one that is. */
export function onOrAfter(day: Day, weekday: Weekday): Day {
  const ahead = WEEKDAYS.indexOf(weekday) - weekdayOf(day);
  return addDays(day, (ahead + 7) % 7);
}

export function isWeekend(day: Day): boolean {
  return weekdayOf(day) > 4;
}

/** Every day there is. */
export const ALL_TIME: Span = { from: '', to: '9999-12-31' };

export function within(day: Day, span: Span): boolean {
  return day >= span.from && day <= span.to;
}

/** The part of a span between two days; a blank day is open-ended. `from` is after `to` when nothing is left. */
export function narrowed(span: Span, from: Day | null, to: Day | null): Span {
  return {
    from: from !== null && from > span.from ? from : span.from,
    to: to !== null && to < span.to ? to : span.to,
  };
}

export function lengthOf(span: Span): number {
  return Math.max(0, daysBetween(span.from, span.to) + 1);
}

/** Many times quicker than the polyfill, and the Board asks this of thousands of instants. */
const DAY_IN_OHIO = new Intl.DateTimeFormat('en-US', {
  timeZone: OHIO_TIME_ZONE,
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
});

/** The day in Ohio at an instant, whatever the host's time zone. */
export function dayInOhio(instant: Date): Day {
  const parts = new Map(DAY_IN_OHIO.formatToParts(instant).map(({ type, value }) => [type, value]));
  return [parts.get('year'), parts.get('month'), parts.get('day')].join('-');
}

function inOhio(instant: Date): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(OHIO_TIME_ZONE);
}

/** `2021-07-06T12:00:00-04:00`. */
export function timeInOhio(instant: Date): string {
  return inOhio(instant).toString({ smallestUnit: 'second', timeZoneName: 'never' });
}

/** The same time on Ohio's clocks, on another day. */
export function movedTo(day: Day, instant: Date): Date {
  const moved = Temporal.PlainDate.from(day).toZonedDateTime({
    timeZone: OHIO_TIME_ZONE,
    plainTime: inOhio(instant).toPlainTime(),
  });
  return new Date(moved.epochMilliseconds);
}

const DAY_IN_WORDS = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });

/** `Aug 6, 2021`. */
export const spoken = remembered((day: Day) => DAY_IN_WORDS.format(new Date(`${day}T00:00:00Z`)));

const TIME_IN_WORDS = new Intl.DateTimeFormat('en-US', {
  dateStyle: 'medium',
  timeStyle: 'short',
  timeZone: OHIO_TIME_ZONE,
});

/** `Aug 6, 2021, 7:00 AM`, in Ohio. */
export function spokenTime(instant: Date): string {
  return TIME_IN_WORDS.format(instant);
}

/** `today`, `tomorrow`, `in 3 days`, `yesterday` or `3 days ago`. */
export function relativeTo(today: Day, day: Day): string {
  return RELATIVE.format(daysBetween(today, day), 'day');
}

const RELATIVE = new Intl.RelativeTimeFormat('en-US', { numeric: 'auto' });
