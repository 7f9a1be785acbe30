import type { Books } from '../../books/books.js';
import { entriesOf, totalLength, workDaysOf } from '../../books/days-worked.js';
import { oncePerEmployee } from '../../books/once-per-books.js';
import type { Employee, Row } from '../../books/tables.js';
import { ALL_TIME, within, type Day, type Span } from '../../day.js';
import { groupBy } from '../../grouping.js';
import type { Decimal } from '../../money.js';
import { categoryOf } from '../leave/absences.js';
import { option } from '../options.js';

/** What each category of absence does: it counts as absence, only comes off attendance, or changes nothing. */
const ABSENT = ['SI', 'PL', 'DO', 'JD', 'MI', 'OT'];
const CLOSED = ['CA', 'HO'];
const EXCUSED = ['VA', 'PR'];
const KNOWN = [...ABSENT, ...CLOSED, ...EXCUSED];

/** An illness is long-term from this many work days in a row. */
export const LONG_TERM_DAYS = 15;

export const ILLNESS_CATEGORIES = option.list('Categories that are illness', 'SI EB');

export interface EmisDays {
  readonly attendance: Decimal;
  readonly absence: Decimal;
  /** Absences in a category that the state's table does not have. They are not counted. */
  readonly unknown: readonly Row<'attendance'>[];
}

/** The staff's data, their attendance and each extract all show them. */
export const emisDaysOf = oncePerEmployee((books, employee, span: Span): EmisDays => {
  const entries = books.of(employee, 'attendance');
  const absences = entriesOf(entries, span, 'AB');
  const lengthIn = (categories: readonly string[]): Decimal =>
    totalLength(absences.filter((entry) => categories.includes(categoryOf(entry))));
  return {
    attendance: totalLength([...entriesOf(entries, span, 'AT'), ...entriesOf(entries, span, 'AD', 'EA')])
      .add(workDaysOf(books, employee, span).size)
      .sub(lengthIn([...ABSENT, ...CLOSED])),
    absence: lengthIn(ABSENT).add(totalLength(entriesOf(entries, span, 'AD', 'EB'))),
    unknown: absences.filter((entry) => !KNOWN.includes(categoryOf(entry))),
  };
});

export interface Illness extends Span {
  /** Its work days within the period. */
  readonly days: number;
}

/**
 * Whole days of illness on work days that follow one another. Weekends, breaks and closings lie between work days, so
 * they end no illness, and nor does the turn of the fiscal year.
 */
export function longTermIllnesses(
  books: Books,
  employee: Employee,
  span: Span,
  categories: readonly string[],
): Illness[] {
  const wanted = categories.map((category) => category.toUpperCase());
  const entries = books.of(employee, 'attendance').filter(({ type }) => type === 'AB' || type === 'AD');
  const byDay = groupBy(entries, ({ date }) => date);
  if (byDay.size < LONG_TERM_DAYS) return [];
  const isWholly = (day: Day, those: readonly string[]): boolean =>
    totalLength((byDay.get(day) ?? []).filter((entry) => those.includes(categoryOf(entry)))).gte(1);
  const illDays = new Set([...byDay.keys()].filter((day) => isWholly(day, wanted)));
  if (illDays.size < LONG_TERM_DAYS) return [];

  const runs: Day[][] = [[]];
  for (const day of workDaysOf(books, employee, ALL_TIME)) {
    if (illDays.has(day)) runs.at(-1)?.push(day);
    else if (runs.at(-1)?.length && !isWholly(day, CLOSED)) runs.push([]);
  }
  return runs
    .filter((run) => run.length >= LONG_TERM_DAYS)
    .map((run) => ({
      from: run[0] ?? '',
      to: run.at(-1) ?? '',
      days: run.filter((day) => within(day, span)).length,
    }))
    .filter(({ days }) => days > 0);
}

export function daysIn(illnesses: readonly Illness[]): number {
  return illnesses.reduce((total, { days }) => total + days, 0);
}
