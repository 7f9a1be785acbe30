import type { Books } from '../../../books/books.js';
import { hasContract, isActive, isSubstitute } from '../../../books/staff.js';
import type { Employee, Job } from '../../../books/tables.js';
import type { Collection } from '../collection.js';
import { hasWorkedIn, STARTS_LATER, startsAfter } from '../employment.js';
import { isFlagged, type Position } from '../positions.js';
import type { Separation } from '../separations.js';
import { disagreeing, doubtful, type Checked } from './marks.js';

/** Those whom the state does not want. No field marks them, so they are known by their job's title. */
const NOT_WANTED: readonly (readonly [who: string, title: RegExp])[] = [
  ['a student employee', /\bstudent (worker|employee|help(er)?)\b|^student$/i],
  ['a member of the board', /\bboard (of education )?member\b|^school board$/i],
  ['an adult education teacher', /\badult ed(\.|ucation)?( |$)/i],
  ['a game official or ticket taker', /\b(game (official|worker)|referee|umpire|ticket (taker|seller))s?\b/i],
  ['part-time summer help', /\bsummer (help(er)?|worker|crew)\b/i],
  ['a volunteer', /\bvolunteer\b/i],
];

function notWantedAs(job: Job): string | null {
  // A long-term substitute is often the teacher of record.
  if (isSubstitute(job)) return /\blong[- ]?term\b/i.test(job.title ?? '') ? null : 'a daily substitute';
  return NOT_WANTED.find(([, title]) => title.test(job.title ?? ''))?.[0] ?? null;
}

export function flagCheck(employee: Employee, positions: readonly Position[]): Checked<'employees'> {
  if (employee.concealed) return false;
  const flagged = positions.filter(({ job }) => isFlagged(job)).map(({ job }) => job.job);
  if (isFlagged(employee) === flagged.length > 0) return false;
  const text = isFlagged(employee)
    ? 'Report to EMIS is Y on the person, but on none of their jobs. Set it to Y on a job, or to N on the person.'
    : `Report to EMIS is N on the person, but Y on job ${flagged.join(' and ')}, which is therefore not reported. Make them agree.`;
  return disagreeing('flags-disagree', 'report_to_emis', text);
}

function isOwed(
  books: Books,
  position: Position,
  separation: Separation | null,
  collection: Collection,
): boolean {
  const { job, status } = position;
  if (notWantedAs(job) !== null) return false;
  if (separation) return separation.entry !== 'unreported';
  const holdsIt = isActive(job) && hasContract(job);
  return holdsIt || status === 'P' || hasWorkedIn(books, position, collection);
}

/** Whether a position that must be reported is, and one that must not be is not. */
export function inclusionCheck(
  books: Books,
  position: Position,
  separation: Separation | null,
  collection: Collection,
): Checked<'jobs'> {
  const { employee, job, isReported } = position;
  const startsLater = startsAfter(position, collection);
  if (isReported) {
    const who = notWantedAs(job);
    const unless = isSubstitute(job) ? ', unless they are a teacher of record' : '';
    if (startsLater) return doubtful('must-not-be-reported', 'report_to_emis', STARTS_LATER);
    return (
      who !== null &&
      doubtful(
        'must-not-be-reported',
        'report_to_emis',
        `by its title this is ${who}, whom the state does not want. Set Report to EMIS to N${unless}.`,
      )
    );
  }
  // Flags that disagree have their own mark.
  const isMarked = isFlagged(job) && !isFlagged(employee) && !employee.concealed;
  if (startsLater || isMarked || !isOwed(books, position, separation, collection)) return false;
  const why = separation ? `they ${separation.words}` : 'they hold this position this year';
  const remedy = employee.concealed
    ? 'Nobody who is concealed is reported: reveal them'
    : 'Set Report to EMIS to Y on the person and the job';
  return doubtful('must-be-reported', 'report_to_emis', `${why}, so the state expects it. ${remedy}.`);
}
