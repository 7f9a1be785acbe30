import type { Books } from '../../books/books.js';
import { spoken, within, type Day } from '../../day.js';
import { update, type Edit } from '../../edits.js';
import { extended } from '../../extended.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { PERSON_AND_JOB, warning, type Subject } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { collectionOf, collectionOption, type Collection } from './collection.js';
import { allPositions, isFlagged, positionsOf, type Position } from './positions.js';
import { lastYearsFinal } from './reported.js';
import { separationOf } from './separations.js';

interface Change extends Subject {
  readonly what: string;
  readonly why: string;
  readonly edits: Edit[];
}

const NOT_REPORTED = 'Report to EMIS becomes N';

/** A reason that has its date belongs to someone who is about to leave, and stays. */
function reasonsCleared(positions: readonly Position[]): Change[] {
  return positions
    .filter(({ job, reason }) => job.status === 'active' && reason !== null && job.separation_date === null)
    .map((position) => ({
      ...position,
      what: 'The separation reason becomes * (not applicable)',
      why: 'the job is active, and has no separation date',
      edits: update('jobs', position.job, { separation_reason: '*' }),
    }));
}

/** A job whose contract is still last year's, or is next year's already, keeps them. */
function contractsCleared(positions: readonly Position[], { year }: Collection): Change[] {
  const blank = { emis_amount: null, emis_work_days: null, emis_hours_per_day: null };
  return positions
    .filter(({ job }) => job.contract_start !== null && within(job.contract_start, year))
    .map((position) => ({
      ...position,
      what: 'The EMIS contract fields are cleared',
      why: "the job has this year's contract",
      edits: update('jobs', position.job, blank),
    }))
    .filter(({ edits }) => edits.length > 0);
}

/** Why a job need not be reported any more, if it need not. */
function whyEnded(
  books: Books,
  position: Position,
  collection: Collection,
  through: Day | null,
): string | null {
  const { separation_date: day } = position.job;
  if (through !== null) return day !== null && day <= through ? `separated on ${spoken(day)}` : null;
  // As if it were off already, since that is when a CL or CP record takes its place.
  const separation = separationOf(books, extended(position, { isReported: false }), collection);
  return separation?.entry === 'unreported' ? `they ${separation.words}` : null;
}

function peopleTurnedOff(books: Books, ended: readonly Change[]): Change[] {
  const jobs = new Set(ended.map(({ job }) => job));
  return [...new Set(ended.map(({ employee }) => employee))]
    .filter(isFlagged)
    .filter((employee) => positionsOf(books, employee).every(({ job }) => jobs.has(job) || !isFlagged(job)))
    .map((employee) => ({
      employee,
      what: NOT_REPORTED,
      why: 'no reported job is left',
      edits: update('employees', employee, { report_to_emis: false }),
    }));
}

function stillOwed(books: Books, position: Position, collection: Collection): Finding[] {
  const separation = separationOf(books, { ...position, isReported: false }, collection);
  // Without last year's collection, only the district knows whether it reported a separation in June.
  const mayBeTold = separation?.scenario === 1 && !lastYearsFinal(books, collection);
  if (!separation || separation.entry === 'unreported' || mayBeTold) return [];
  const text = `they ${separation.words}, so this collection should still hold the job. Choose an earlier date, or none.`;
  return [warning('still-to-report', position, text)];
}

export const emisFlags = defineProgram({
  name: 'emis-flags',
  classic: 'USPCHG',
  title: 'Changes to EMIS flags and separation reasons',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: {
    collection: collectionOption('initial'),
    reasons: option.flag('Clear the separation reason of active jobs', true),
    flags: option.flag('Stop reporting jobs that have ended', true),
    separated_by: option.day('Those separated by this day (blank for all that the state needs no more)'),
    contracts: option.flag("Clear last year's EMIS contract fields", false),
  },
  needs: { employees: ['report_to_emis'], jobs: ['report_to_emis'] },
  run({ books, period, law, options }) {
    const collection = collectionOf(books, period, options.collection, law);
    const positions = allPositions(books);
    const ended = (options.flags ? positions : [])
      .filter(({ job }) => isFlagged(job))
      .flatMap((position) => {
        const why = whyEnded(books, position, collection, options.separated_by);
        const edits = update('jobs', position.job, { report_to_emis: false });
        return why === null ? [] : { ...position, what: NOT_REPORTED, why, edits };
      });
    const [reasons, people] = [
      options.reasons ? reasonsCleared(positions) : [],
      peopleTurnedOff(books, ended),
    ];
    const contracts = options.contracts ? contractsCleared(positions, collection) : [];
    const changes = [...reasons, ...ended, ...people, ...contracts];
    return {
      totals: [
        countTotal('reasons', 'Reasons cleared', reasons.length),
        countTotal('jobs', 'Jobs no longer reported', ended.length),
        countTotal('employees', 'People no longer reported', people.length),
        countTotal('contracts', 'EMIS contracts cleared', contracts.length),
      ],
      tables: [
        table('changes', 'Changes', changes, {
          ...PERSON_AND_JOB,
          change: column.text('Change', ({ what }) => what),
          why: column.text('Why', ({ why }) => why),
        }),
      ],
      findings: ended.flatMap((position) => stillOwed(books, position, collection)),
      changes: { edits: changes.flatMap(({ edits }) => edits) },
    };
  },
});
