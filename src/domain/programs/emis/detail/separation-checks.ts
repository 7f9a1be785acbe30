import type { Books } from '../../../books/books.js';
import { calendarDays, WORK_DAYS } from '../../../books/days-worked.js';
import { addDays, narrowed, spoken } from '../../../day.js';
import { SEPARATION_REASONS } from '../../../layouts/emis.js';
import type { Collection } from '../collection.js';
import { hasReturnedSince } from '../employment.js';
import type { Position } from '../positions.js';
import { initialBefore, isSeparation } from '../reported.js';
import { entryInWords, isEntered, type Separation } from '../separations.js';
import { doubtful, invalid, unlessAmong, type Checked } from './marks.js';

function entryCheck(separation: Separation, { lastSchoolEnded }: Collection): Checked<'jobs'> {
  if (isEntered(separation)) return false;
  const { entry, words, left, status, job, hasWorked } = separation;
  const they = `they ${words}${left === null ? '' : ` (last day ${spoken(left)})`}`;
  const remedy = `${entryInWords(separation)}.`;
  if (status === 'U' && entry !== 'gone' && hasWorked)
    return invalid(
      'status-u',
      'position_status',
      `status U is only for someone who worked no day of this year, and they have work days. ${remedy} If they did not work, stop the job's calendar.`,
    );
  if (entry !== 'unreported')
    return separation.isStated
      ? invalid('separation', 'position_status', `${they}. ${remedy}`)
      : doubtful(
          'separation',
          'position_status',
          `the job has been stopped, so it seems that ${they}. ${remedy} For a leave of absence, make the status P instead.`,
        );
  // The state takes no separation date from before the end of last school year.
  const isTooOld = (job.separation_date ?? lastSchoolEnded.from) < lastSchoolEnded.from;
  return (isTooOld ? invalid : doubtful)('separation', 'report_to_emis', `${they}. ${remedy}`);
}

function calendarCheck(
  books: Books,
  { job, left, status, entry }: Separation,
  { year }: Collection,
): Checked<'jobs'> {
  if (entry === 'unreported' || (left === null && status !== 'U')) return false;
  const after = calendarDays(books, [job], narrowed(year, left && addDays(left, 1), null), WORK_DAYS).size;
  return (
    after > 0 &&
    doubtful(
      'calendar-not-stopped',
      'calendar',
      `its calendar has ${after} work days after they left, which count as attendance. Enter the last day worked as the calendar stop date.`,
    )
  );
}

function overrideCheck(books: Books, separation: Separation, collection: Collection): Checked<'jobs'> {
  const then = initialBefore(books, collection)?.recordOf(separation);
  return (
    separation.entry === 'gone' &&
    then !== undefined &&
    !isSeparation(then) &&
    doubtful(
      'separation-late',
      'position_status',
      'the initial collection had them as still employed. If the state lists them as missing, enter a CP override.',
    )
  );
}

export function separationChecks(
  books: Books,
  position: Position,
  separation: Separation | null,
  collection: Collection,
): Checked<'jobs'>[] {
  const { job, reason } = position;
  const day = job.separation_date;
  const entry = separation && entryCheck(separation, collection);
  return [
    entry,
    // The right entry, where there is one to make, has said this already.
    !entry &&
      (day === null) !== (reason === null) &&
      invalid(
        'separation',
        'position_status',
        `it has a separation ${day === null ? 'reason but no date' : 'date but no reason'}. Enter both, or neither.`,
      ),
    reason !== null && unlessAmong('separation_reason', reason, [...Object.keys(SEPARATION_REASONS), '*']),
    day !== null &&
      day < (job.position_start ?? '') &&
      invalid(
        'separation',
        'separation_date',
        `the separation date, ${spoken(day)}, is before the position's start. Correct one of them.`,
      ),
    day !== null &&
      hasReturnedSince(books, position, day) &&
      doubtful(
        'separation',
        'separation_date',
        `the job is active, and has pay for work long after its separation date, ${spoken(day)}. If they came back, clear the date and the reason.`,
      ),
    separation && calendarCheck(books, separation, collection),
    separation && overrideCheck(books, separation, collection),
  ];
}
