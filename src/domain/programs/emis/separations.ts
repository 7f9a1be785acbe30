import type { Books } from '../../books/books.js';
import { isActive } from '../../books/staff.js';
import type { Day } from '../../day.js';
import { column, table, type ResultTable } from '../../result.js';
import { PERSON_AND_JOB } from '../findings.js';
import type { Collection } from './collection.js';
import { enteredLastDay, hasWorkedIn, lastDayOf } from './employment.js';
import { isSupplemental, stateIdOf, type Position } from './positions.js';
import { recordOfLeaving } from './records/kind.js';
import { initialBefore, isEmployment, isSeparation, lastYearsFinal } from './reported.js';

/** What a position that has ended must show: status U, its last status, nothing new yet, or nothing at all. */
export type Entry = 'gone' | 'separated' | 'not-yet' | 'unreported';

const ENTRIES: Record<Entry, string> = {
  gone: 'Report it with position status U, a separation date and a reason',
  separated: 'Report it with the position status of the last day worked, a separation date and a reason',
  'not-yet': 'Keep the position status. The separation date and reason can wait for the next collection',
  unreported: 'Set Report to EMIS to N',
};

/** The five scenarios of leaving, and what becomes of them in the collections before and after. */
const CASES = {
  afterLastDay: { scenario: 1, entry: 'gone', words: 'left after the last day of school, by June 30' },
  summer: { scenario: 2, entry: 'gone', words: 'left after June 30, and worked no day of this year' },
  autumn: { scenario: 3, entry: 'separated', words: 'left after working days of this year' },
  midYear: { scenario: 4, entry: 'separated', words: 'left during the school year' },
  supplemental: { scenario: 5, entry: 'unreported', words: 'did not return to a supplemental contract' },
  afterInitial: { scenario: 4, entry: 'not-yet', words: 'leave after the initial collection' },
  yearEnd: { scenario: 1, entry: 'not-yet', words: 'leave after the last day of school, by June 30' },
  nextYear: { scenario: 2, entry: 'not-yet', words: 'leave after this fiscal year' },
  told: { scenario: null, entry: 'unreported', words: 'were reported as separated before' },
  byRecord: { scenario: null, entry: 'unreported', words: 'are reported as separated by a CL or CP record' },
  earlier: { scenario: null, entry: 'unreported', words: 'left in an earlier school year' },
  unknownToState: {
    scenario: null,
    entry: 'unreported',
    words: "left, and were not in last year's final collection",
  },
} satisfies Record<string, { scenario: number | null; entry: Entry; words: string }>;

export interface Separation extends Position {
  readonly scenario: number | null;
  readonly entry: Entry;
  /** What happened, as the rest of a sentence that starts with "they". */
  readonly words: string;
  /** The last day, if the books have it anywhere. */
  readonly left: Day | null;
  readonly hasWorked: boolean;
  /** A date or status U says so, and not just a job that was stopped. */
  readonly isStated: boolean;
}

function hasRecord(books: Books, { employee }: Position, collection: Collection): boolean {
  const sent = initialBefore(books, collection)?.of(employee) ?? [];
  return recordOfLeaving(books, stateIdOf(employee), collection) !== null || !sent.every(isEmployment);
}

function afterWork(books: Books, left: Day | null, collection: Collection): keyof typeof CASES {
  const { which, year, schoolEnds, initialWindow } = collection;
  if (left === null) return which === 'initial' ? 'autumn' : 'midYear';
  if (left > year.to) return 'nextYear';
  if (which === 'initial') return left <= (initialWindow?.to ?? books.asOf) ? 'autumn' : 'afterInitial';
  if (left >= schoolEnds.from) return 'yearEnd';
  return initialWindow && left <= initialWindow.to ? 'autumn' : 'midYear';
}

function withoutWork(
  books: Books,
  position: Position,
  left: Day | null,
  collection: Collection,
): keyof typeof CASES {
  if (isSupplemental(position)) return 'supplemental';
  const final = lastYearsFinal(books, collection);
  const then = final?.recordOf(position);
  if (then && isSeparation(then)) return 'told';
  if (left !== null && left < collection.lastSchoolEnded.from) return 'earlier';
  if (!position.isReported && hasRecord(books, position, collection)) return 'byRecord';
  if (final?.of(position.employee).length === 0 && !initialBefore(books, collection)?.recordOf(position))
    return 'unknownToState';
  return left !== null && left < collection.year.from ? 'afterLastDay' : 'summer';
}

/** How a position ended, and so what the collection must show of it. Null if it goes on. */
export function separationOf(books: Books, position: Position, collection: Collection): Separation | null {
  const { job, status } = position;
  const left = lastDayOf(books, position);
  const isStated = enteredLastDay(books, position) !== null || status === 'U';
  const stopped = job.contract_stop ?? job.calendar_stop ?? collection.year.to;
  const hasStopped = isSupplemental(position)
    ? !isActive(job) || stopped < collection.year.from
    : left !== null || job.status === 'terminated';
  if (!isStated && !hasStopped) return null;
  const hasWorked = hasWorkedIn(books, position, collection);
  // A supplemental's season ends every year, and that is no separation.
  if (!isStated && hasWorked && isSupplemental(position)) return null;
  const name =
    hasWorked || (left !== null && left > collection.year.to)
      ? afterWork(books, left, collection)
      : withoutWork(books, position, left, collection);
  return { ...position, ...CASES[name], left, hasWorked, isStated };
}

export function entryInWords({ entry }: Separation): string {
  return ENTRIES[entry];
}

/** Whether the books show what the collection must. */
export function isEntered({ entry, isReported, status, reason, job }: Separation): boolean {
  if (entry === 'unreported') return !isReported;
  const isSeparated = entry === 'not-yet' || (job.separation_date !== null && reason !== null);
  return isReported && isSeparated && (status === 'U') === (entry === 'gone');
}

export function separationsTable(separations: readonly Separation[]): ResultTable {
  return table('separations', 'Those who left, and what to enter', separations, {
    ...PERSON_AND_JOB,
    left: column.text('Last day', ({ left }) => left),
    scenario: column.text('Scenario', ({ scenario }) => scenario),
    what: column.text('What happened', ({ words }) => `They ${words}`),
    entry: column.text('The right entry', entryInWords),
    entered: column.flag('Entered so', isEntered),
  });
}
