import { Temporal } from 'temporal-polyfill';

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

/** A day past the month's end gives the month's last day. */
export function dayOf(year: number, month: number, day: number): Day {
  return Temporal.PlainDate.from({ year, month, day }).toString();
}

export function yearOf(day: Day): number {
  return Number(day.slice(0, 4));
}

export function monthOf(day: Day): number {
  return Number(day.slice(5, 7));
}

export function addDays(day: Day, days: number): Day {
  return Temporal.PlainDate.from(day).add({ days }).toString();
}

export function addYears(day: Day, years: number): Day {
  return Temporal.PlainDate.from(day).add({ years }).toString();
}

/** Whole years from one day to another, as an age is counted. */
export function yearsBetween(from: Day, to: Day): number {
  return yearOf(to) - yearOf(from) - (to.slice(5) < from.slice(5) ? 1 : 0);
}

export function daysBetween(from: Day, to: Day): number {
  return (Date.parse(to) - Date.parse(from)) / 86_400_000;
}

/** That day itself if it is such a weekday, else the next one that is. */
export function onOrAfter(day: Day, weekday: Weekday): Day {
  const ahead = WEEKDAYS.indexOf(weekday) + 1 - Temporal.PlainDate.from(day).dayOfWeek;
  return addDays(day, (ahead + 7) % 7);
}

export function isWeekend(day: Day): boolean {
  return Temporal.PlainDate.from(day).dayOfWeek > 5;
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

/** The day in Ohio at an instant, whatever the host's time zone. */
export function dayInOhio(instant: Date): Day {
  const time = Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(OHIO_TIME_ZONE);
  return time.toPlainDate().toString();
}

const DAY_IN_WORDS = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });

/** `Aug 6, 2021`. */
export function spoken(day: Day): string {
  return DAY_IN_WORDS.format(new Date(`${day}T00:00:00Z`));
}
