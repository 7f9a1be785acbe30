import type { Day } from '../day.js';
import { visible } from '../reading/words.js';

export type Unit =
  | 'dollars'
  | 'percent'
  | 'small-percent'
  | 'days'
  | 'hours'
  | 'rates-by-age'
  | 'ages-and-years';

export interface DatedValue {
  readonly from: Day;
  readonly through: Day;
  readonly value: string;
  readonly source: string;
}

/** One legal figure through the years. It is looked up on the last day of a period, never for today. */
export interface Figure {
  readonly label: string;
  readonly unit: Unit;
  /** The kind of year for which an ITC enters it. */
  readonly year: 'fiscal' | 'calendar';
  /** In order of date. */
  readonly values: readonly DatedValue[];
  /** It seldom changes, so its last value is used after its sources end, with a warning. */
  readonly carriesForward: boolean;
  /** By year: recalled but found in no source. Offered to the ITC, never used. */
  readonly remembered?: Readonly<Record<number, string>>;
}

const FORMS: Record<Unit, { pattern: RegExp; words: string }> = {
  dollars: { pattern: /^[1-9]\d{0,8}(\.\d{1,2})?$/, words: 'an amount in dollars, such as 23000' },
  percent: { pattern: /^[1-9]\d?(\.\d{1,4})?$/, words: 'a percentage, such as 14' },
  'small-percent': { pattern: /^(0\.[1-9]\d{0,3}|[1-9](\.\d{1,4})?)$/, words: 'a percentage, such as 0.9' },
  days: { pattern: /^[1-9]\d{0,2}$/, words: 'a number of days, such as 120' },
  hours: { pattern: /^[1-9]\d{0,2}$/, words: 'a number of hours, such as 30' },
  'ages-and-years': {
    pattern: /^\d{1,2}\/\d{1,2}( \d{1,2}\/\d{1,2})*$/,
    words:
      'pairs of an age and years of service, with spaces between, such as 65/5 0/35 (an age of 0 is any age)',
  },
  'rates-by-age': {
    pattern: /^\d\.\d\d( \d\.\d\d){10}$/,
    words: 'eleven rates with spaces between, from under 25 to 70 and over, such as 0.05 0.06 ...',
  },
};

export function formOf(unit: Unit): string {
  return FORMS[unit].words;
}

/** A value as a person typed it, made plain, or null if it is not of the unit. */
export function readValue(typed: string, unit: Unit): string | null {
  const value = visible(typed)
    .replace(unit === 'dollars' ? /^\$ ?|,(?=\d{3}\b)/g : / ?%$/, '')
    .replace(/^\./, '0.')
    .replace(/\s+/g, ' ');
  return FORMS[unit].pattern.test(value) ? value : null;
}
