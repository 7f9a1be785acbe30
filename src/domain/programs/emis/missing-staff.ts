import { nameOf, type Books } from '../../books/books.js';
import { codeOf } from '../../books/emis-codes.js';
import type { Employee } from '../../books/tables.js';
import { spoken, type Day } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { column, countTotal, table, type Finding } from '../../result.js';
import { defineProgram } from '../program.js';
import { collectionOf, collectionOption, nameOfCollection, type Collection } from './collection.js';
import { hasWorkedIn, lastDayOf } from './employment.js';
import { holdersOf, isReported, isSupplemental, personWithId, positionsOf, stateIdOf } from './positions.js';
import { recordOfLeaving } from './records/kind.js';
import {
  collectionsBefore,
  isEmployment,
  isSeparation,
  type Reported,
  type ReportedRow,
} from './reported.js';
import { shownId, shownStateId } from './shown-ids.js';

const REMEDIES = {
  report: 'They still work here: set Report to EMIS to Y on the person and the job, and do not conceal them.',
  separation:
    'Report the job again with the position status of the last day worked, a separation date and a reason.',
  'status U': 'Report the job again with position status U, a separation date and a reason.',
  CL: 'Enter a CL record, or report the job again with position status U, a separation date and a reason.',
  CP: 'Their separation belonged in an earlier collection: enter a CP override.',
  'help desk':
    'Their state staff ID has changed, which no record can say: ask the ITC for an override from the EMIS help desk.',
};

/** For someone whose last day the books do not have. */
const UNLESS: Partial<Record<keyof typeof REMEDIES, string>> = {
  CP: ' If they worked days of this year, report the job again with its separation instead.',
  CL: ' If they left before the last day of school, enter a CP override instead.',
  separation: ' If they worked no day of this year, enter a CP override instead.',
};

interface Absent {
  readonly row: ReportedRow;
  readonly last: Reported;
  readonly employee: Employee | undefined;
  readonly left: Day | null;
  readonly needs: keyof typeof REMEDIES;
  /** The record that accounts for them, if one has been entered. */
  readonly record: 'CL' | 'CP' | null;
}

/** Those whom the state last heard of as holding a position. It does not look for supplementals. */
function expectedAfter(earlier: readonly Reported[]): { row: ReportedRow; last: Reported }[] {
  const whose = (row: ReportedRow): string => stateIdOf(row) ?? row.employee_id ?? row.name ?? '';
  const lastHeard = new Map(
    earlier.flatMap((last) =>
      groupsOf(last.rows, whose).map((rows) => [whose(rows[0]), { rows, last }] as const),
    ),
  );
  return [...lastHeard.values()].flatMap(({ rows, last }) => {
    const row = rows.find(
      (one) =>
        !isSeparation(one) &&
        !isSupplemental({ type: codeOf(one.position_type), code: codeOf(one.position_code) }),
    );
    return row && rows.every(isEmployment) ? { row, last } : [];
  });
}

function needOf(
  books: Books,
  employee: Employee | undefined,
  last: Reported,
  collection: Collection,
): Pick<Absent, 'left' | 'needs'> {
  const overSummer = collection.which === 'initial' ? 'CL' : 'CP';
  const held = (employee ? positionsOf(books, employee) : []).filter((position) => !isSupplemental(position));
  // A retiree who substitutes has still left the position that the state knows of.
  const known = held.filter((position) => last.recordOf(position));
  const positions = known.length > 0 ? known : held;
  if (!employee || positions.length === 0)
    return { left: null, needs: last.number === collection.number ? 'separation' : overSummer };
  if (isReported(books, employee)) return { left: null, needs: 'help desk' };
  const days = positions.map((position) => lastDayOf(books, position));
  const goesOn = positions.some(({ job, status }, at) =>
    (days[at] ?? null) === null
      ? job.status !== 'terminated' && status !== 'U'
      : (days[at] ?? '') > collection.year.to,
  );
  if (goesOn) return { left: null, needs: 'report' };
  const left =
    days
      .filter((day) => day !== null)
      .sort()
      .at(-1) ?? null;
  if (left !== null && left < collection.lastSchoolEnded.from) return { left, needs: 'CP' };
  // A CL takes only a day after the last of school.
  if (left === collection.lastSchoolEnded.from && overSummer === 'CL') return { left, needs: 'status U' };
  return {
    left,
    needs: positions.some((position) => hasWorkedIn(books, position, collection)) ? 'separation' : overSummer,
  };
}

function absentFrom(books: Books, collection: Collection, earlier: readonly Reported[]): Absent[] {
  return expectedAfter(earlier).flatMap(({ row, last }) => {
    const id = stateIdOf(row);
    const holders = holdersOf(books, id);
    const employee = holders[0] ?? personWithId(books, row.employee_id);
    if ((id === null && employee ? [employee] : holders).some((one) => isReported(books, one))) return [];
    const need = needOf(books, employee, last, collection);
    const under = id ?? (employee ? stateIdOf(employee) : null);
    const entered = recordOfLeaving(books, under, collection);
    // No record stands in for someone who is known to have worked this year.
    const record = need.needs === 'separation' && need.left !== null ? null : entered;
    return { row, last, employee, record, ...need };
  });
}

function nameIn({ employee, row }: Absent): string {
  return employee ? nameOf(employee) : (row.name ?? 'No name');
}

function idOf({ employee, row }: Absent): string {
  return employee?.employee_id ?? shownId(null, row.employee_id);
}

function remedyOf({ needs, left }: Absent): string {
  return REMEDIES[needs] + ((left === null && UNLESS[needs]) || '');
}

function findingOf(absent: Absent): Finding {
  const { row, last, left, needs } = absent;
  const id = idOf(absent);
  const when = left === null ? '' : ` They left on ${spoken(left)}.`;
  return {
    code: needs === 'help desk' ? 'state-id-changed' : 'staff-missing',
    severity: needs === 'help desk' ? 'warning' : 'error',
    message: `${nameIn(absent)} (${shownStateId(row) || id || 'no ID'}): was in ${nameOfCollection(last)}, and is not in this one.${when} ${remedyOf(absent)}`,
    ...(id !== '' && { employee_id: id }),
  };
}

const NOTHING_FROZEN =
  "Closebell holds no earlier collection of this district to compare with. Read the Data Collector's own missing staff report, or import the last collection as emis_reported.csv.";

export const missingStaff = defineProgram({
  name: 'missing-staff',
  title: 'Missing staff',
  period: 'fiscal-year',
  options: { collection: collectionOption('final') },
  needs: { jobs: [] },
  run({ books, period, law, options }) {
    const collection = collectionOf(books, period, options.collection, law);
    const earlier = collectionsBefore(books, collection);
    if (earlier.length === 0) return { summary: NOTHING_FROZEN };
    const absent = absentFrom(books, collection, earlier);
    const open = absent.filter(({ record }) => record === null);
    return {
      summary: `Compared with ${earlier.map(nameOfCollection).join(' and ')}.`,
      totals: [
        countTotal('missing', 'Missing', open.length),
        countTotal('accounted_for', 'Accounted for by a record', absent.length - open.length),
      ],
      tables: [
        table('missing', 'Reported then, and absent now', absent, {
          employee_id: column.text('ID', idOf),
          name: column.text('Name', nameIn),
          state_staff_id: column.text('State ID', ({ row }) => shownStateId(row)),
          position_code: column.text('Position', ({ row }) => row.position_code),
          local_contract_code: column.text('Contract', ({ row }) => codeOf(row.local_contract_code, 3)),
          left: column.text('Last day', ({ left }) => left),
          needs: column.text('Needs', ({ needs }) => needs),
          record: column.text('Record entered', ({ record }) => record),
        }),
      ],
      findings: open.map(findingOf),
    };
  },
});
