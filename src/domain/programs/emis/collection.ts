import type { Books } from '../../books/books.js';
import { WORK_DAYS } from '../../books/days-worked.js';
import { TEACHER } from '../../books/emis-codes.js';
import type { COLLECTIONS } from '../../books/emis-tables.js';
import { addDays, dayOf, within, yearOf, type Span } from '../../day.js';
import { flatMap, groupsOf } from '../../grouping.js';
import type { Law } from '../../law/law.js';
import type { WindowKey } from '../../law/windows.js';
import type { Layouts } from '../../layouts/supplied.js';
import { fiscalYear, type Period } from '../../period.js';
import { option, type Option } from '../options.js';
import { allPositions } from './positions.js';

export type Which = (typeof COLLECTIONS)[number];

/** One of a fiscal year's two staff collections. Each of school's days is the span in which it may have fallen. */
export interface Collection {
  readonly which: Which;
  readonly year: Period;
  /** The year in which it ends. */
  readonly number: number;
  readonly lastSchoolEnded: Span;
  readonly schoolStarts: Span;
  readonly schoolEnds: Span;
  readonly initialWindow: Span | null;
  readonly layouts: Layouts;
}

export function collectionOption(usual: Which): Option<Which> {
  return option.choice('Collection', { initial: 'Initial', final: 'Final' }, usual);
}

export function windowKeyOf(which: Which): WindowKey {
  return `emis_${which}_window`;
}

/** `the initial collection of FY2022`. */
export function nameOfCollection({ which, number }: Pick<Collection, 'which' | 'number'>): string {
  return `the ${which} collection of FY${number}`;
}

/** Teachers start up to this many days before their students, and end as many after. */
const TEACHERS_MARGIN = 7;

function teachersCalendar(books: Books): string | null {
  const teachers = allPositions(books).filter(({ code, job }) => code === TEACHER && job.calendar !== null);
  const [commonest] = groupsOf(teachers, ({ job }) => job.calendar ?? '').sort(
    (one, other) => other.length - one.length,
  );
  return commonest?.[0].job.calendar ?? null;
}

/** Exact if the district names its students' calendar, close if there is a teachers' one, and otherwise by the season. */
function schoolDaysIn(books: Books, year: number): { starts: Span; ends: Span } {
  const named = books.calendar(books.district.school_calendar);
  const margin = named.length > 0 ? 0 : TEACHERS_MARGIN;
  const starts = { from: dayOf(year - 1, 7, 15), to: dayOf(year - 1, 9, 30) };
  const ends = { from: dayOf(year, 5, 1), to: dayOf(year, 6, 30) };
  const span = fiscalYear(year);
  const days = flatMap(named.length > 0 ? named : books.calendar(teachersCalendar(books)), ({ date, type }) =>
    within(date, span) && WORK_DAYS.includes(type) ? date : [],
  ).sort();
  // An export may hold only part of a year's calendar.
  const [first = '', last = ''] = [days[0], days.at(-1)];
  return {
    starts: within(first, starts) ? { from: first, to: addDays(first, margin) } : starts,
    ends: within(last, ends) ? { from: addDays(last, -margin), to: last } : ends,
  };
}

export function collectionOf(books: Books, year: Period, which: Which, law: Law): Collection {
  const number = yearOf(year.to);
  const { starts, ends } = schoolDaysIn(books, number);
  return {
    which,
    year,
    number,
    lastSchoolEnded: schoolDaysIn(books, number - 1).ends,
    schoolStarts: starts,
    schoolEnds: ends,
    layouts: law.layoutsOn(year.to),
    initialWindow: law.window(windowKeyOf('initial'), number),
  };
}
