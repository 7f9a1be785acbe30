import { BadInput } from './bad-input.js';
import { addDays, addYears, dayOf, dayInOhio, monthOf, MONTHS, yearOf, type Day, type Span } from './day.js';
import { typedDay } from './reading/dates.js';
import { ifReadable } from './reading/unreadable.js';
import { visible } from './reading/words.js';

export const PERIOD_KINDS = ['fiscal-year', 'quarter', 'month', 'calendar-year'] as const;
export type PeriodKind = (typeof PERIOD_KINDS)[number];

export interface Period extends Span {
  readonly kind: PeriodKind | 'dates';
  /** `FY2021`, `2021-Q2`, `2021-06`, `2021` or `2021-06-01..2021-06-15`. */
  readonly name: string;
}

const FORMS: Record<PeriodKind, { pattern: RegExp; words: string }> = {
  'fiscal-year': { pattern: /^FY((?:19|20)\d\d)$/, words: 'a fiscal year, such as FY2021' },
  quarter: { pattern: /^((?:19|20)\d\d)-Q([1-4])$/, words: 'a quarter, such as 2021-Q2' },
  month: { pattern: /^((?:19|20)\d\d)-(0[1-9]|1[0-2])$/, words: 'a month, such as 2021-06' },
  'calendar-year': { pattern: /^((?:19|20)\d\d)$/, words: 'a calendar year, such as 2021' },
};

const TWO_DATES = 'two dates in order, such as 2021-06-01..2021-06-15';

/** A fiscal year is named for the year in which it ends. */
export function fiscalYear(year: number): Period {
  return { kind: 'fiscal-year', name: `FY${year}`, from: dayOf(year - 1, 7, 1), to: dayOf(year, 6, 30) };
}

export function fiscalYearOf(day: Day): number {
  return yearOf(day) + (monthOf(day) > 6 ? 1 : 0);
}

export function yearThatEndedLast(now: Date): number {
  return fiscalYearOf(dayInOhio(now)) - 1;
}

/** The fiscal year whose close is most likely under way: the work starts in spring and runs on into autumn. */
export function yearBeingClosed(today: Day): Period {
  return fiscalYear(yearOf(today) - (monthOf(today) < 4 ? 1 : 0));
}

/** Likewise for the calendar year, whose work starts in autumn. */
export function taxYearBeingClosed(today: Day): number {
  return yearOf(today) - (monthOf(today) < 10 ? 1 : 0);
}

export function periodHolding(day: Day, kind: PeriodKind): Period {
  const year = yearOf(day);
  const months = (name: string, first: number, last: number): Period => ({
    kind,
    name,
    from: dayOf(year, first, 1),
    to: dayOf(year, last, 31),
  });
  const quarter = Math.ceil(monthOf(day) / 3);
  switch (kind) {
    case 'fiscal-year':
      return fiscalYear(fiscalYearOf(day));
    case 'calendar-year':
      return months(String(year), 1, 12);
    case 'quarter':
      return months(`${year}-Q${quarter}`, quarter * 3 - 2, quarter * 3);
    case 'month':
      return months(day.slice(0, 7), monthOf(day), monthOf(day));
  }
}

export function periodAfter({ to }: Span, kind: PeriodKind): Period {
  return periodHolding(addDays(to, 1), kind);
}

export function periodBefore({ from }: Span, kind: PeriodKind): Period {
  return periodHolding(addDays(from, -1), kind);
}

/** The same month, quarter or year, a year earlier. */
export function yearBefore(period: Period): Period | null {
  return period.kind === 'dates' ? null : periodHolding(addYears(period.from, -1), period.kind);
}

/** The calendar or fiscal year, from its start to the end of a span. */
export function yearSoFar({ to }: Span, kind: 'calendar-year' | 'fiscal-year'): Span {
  return { from: kind === 'fiscal-year' ? `${fiscalYearOf(to) - 1}-07-01` : `${to.slice(0, 4)}-01-01`, to };
}

/** `FY 21`, `Q2 2021`, `6/2021` and `June 2021`, as a period is named. */
function asNamed(typed: string): string {
  const text = visible(typed).toUpperCase();
  const [, word = '', year] = /^([A-Z]{3,9}|\d\d?)[-/ ](\d{4})$/.exec(text) ?? [];
  const month = Number(word) || MONTHS.findIndex((name) => name.startsWith(word.toLowerCase())) + 1;
  if (year && month) return `${year}-${String(month).padStart(2, '0')}`;
  return text
    .replace(/^FY[- ]?(\d\d)$/, 'FY20$1')
    .replace(/^FY[- ]/, 'FY')
    .replace(/^(Q\d)[-/ ]?(\d{4})$/, '$2-$1')
    .replace(/^(\d{4})[/ ]?(Q\d)$/, '$1-$2');
}

const BETWEEN = /\.\.| (?:to|[-–]) /i;

/** Two dates, in order. */
export function typedSpan(typed: string): Span | null {
  const [from, to, ...rest] = typed.split(BETWEEN).map((part) => ifReadable(typedDay(part)));
  return from && to && from <= to && rest.length === 0 ? { from, to } : null;
}

/** Reads a period's name, which must be of the given kind if there is one. */
export function parsePeriod(text: string, wanted?: PeriodKind): Period {
  const span = !wanted && BETWEEN.test(text) && typedSpan(text);
  if (span) return { kind: 'dates', name: `${span.from}..${span.to}`, ...span };
  const kinds = wanted ? [wanted] : PERIOD_KINDS;
  for (const kind of kinds) {
    const [, year, part] = FORMS[kind].pattern.exec(asNamed(text)) ?? [];
    if (year === undefined) continue;
    const month = Number(part ?? 1) * (kind === 'quarter' ? 3 : 1);
    return periodHolding(dayOf(Number(year), month, 1), kind);
  }
  const forms = [...kinds.map((kind) => FORMS[kind].words), ...(wanted ? [] : [TWO_DATES])];
  throw new BadInput(`The period "${text}" is not ${forms.join(', or ')}.`);
}
