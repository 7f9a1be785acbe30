import { nameOf, type Books } from '../../../books/books.js';
import { codeOf } from '../../../books/emis-codes.js';
import type { ColumnName, Employee } from '../../../books/tables.js';
import { by } from '../../../grouping.js';
import { column, countTotal, table, type Finding } from '../../../result.js';
import { general, PERSON_AND_JOB, type Subject } from '../../findings.js';
import { option, type Chosen } from '../../options.js';
import { defineProgram } from '../../program.js';
import { inPayGroups, isListed, selected, SELECTION, unknownIn } from '../../selection.js';
import { CONCEALED, isChosen, reportableOption } from '../choosing.js';
import { collectionOf, collectionOption, type Collection } from '../collection.js';
import { isSupplemental, positionsOf, type Position } from '../positions.js';
import { separationOf, separationsTable, type Separation } from '../separations.js';
import { demographicsTable, employmentTable } from '../staff-tables.js';
import { contractChecks } from './contract-checks.js';
import { findingOf, SIGNS, type Checked, type Mark } from './marks.js';
import { personChecks } from './person-checks.js';
import { isTitleOneParaprofessional, positionChecks } from './position-checks.js';
import { separationChecks } from './separation-checks.js';
import { flagCheck, inclusionCheck } from './who-is-reported.js';

const SORTS = {
  id: () => '',
  name: ({ employee }) => nameOf(employee).toLowerCase(),
  building: ({ job }) => job.building_irn,
  pay_group: ({ job }) => job.pay_group,
  assignment_area: ({ area }) => area,
  position_code: ({ code }) => code,
  appointment_type: ({ appointment }) => appointment,
} satisfies Record<string, (position: Position) => string | null>;

const OPTIONS = {
  collection: collectionOption('final'),
  part: option.choice(
    'Part',
    {
      all: 'Everything',
      people: 'Demographics',
      positions: 'Positions and separations',
      contracts: 'Pay, days and hours',
      supplementals: 'Supplemental contracts',
    },
    'all',
  ),
  errors_only: option.flag('List only people with a mark', false),
  sort: option.choice(
    'Sort by',
    {
      id: 'ID',
      name: 'Name',
      building: 'Building',
      pay_group: 'Pay group',
      assignment_area: 'Assignment area',
      position_code: 'Position code',
      appointment_type: 'Appointment type',
    },
    'id',
  ),
  reportable: reportableOption('B'),
  concealed: CONCEALED,
  ...SELECTION,
  buildings: option.list('Only these building IRNs'),
  position_codes: option.list('Only these position codes'),
  position_statuses: option.list('Only these position statuses, such as U'),
  appointment_types: option.list('Only these appointment types'),
};
type Choices = Chosen<typeof OPTIONS>;

/** Each record needs these. Where the books lack one, that is said once, and not for every person. */
// prettier-ignore
const EXPECTED: { employees: ColumnName<'employees'>[]; jobs: ColumnName<'jobs'>[] } = {
  employees: [
    'first_name', 'last_name', 'state_staff_id', 'birth_date', 'gender', 'race', 'education_level', 'semester_hours',
    'total_years', 'authorized_years',
  ],
  jobs: [
    'assignment_area', 'position_status', 'position_type', 'appointment_type', 'building_irn', 'fte', 'fund_sources',
    'position_start',
  ],
};

/** An export leaves out a column that is blank for everyone, so a missing grade is still a missing grade. */
const CHECKED_IF_ABSENT = ['low_grade'];

interface Detail {
  readonly employee: Employee;
  /** Those that the options chose. */
  readonly positions: readonly Position[];
  readonly separations: readonly Separation[];
  readonly marks: readonly (Mark & Subject)[];
}

function isChosenJob(position: Position, choices: Choices): boolean {
  const { job, code, status, appointment } = position;
  return (
    inPayGroups(job, choices) &&
    isListed(
      job.building_irn,
      choices.buildings.map((irn) => codeOf(irn, 6) ?? ''),
    ) &&
    isListed(code, choices.position_codes) &&
    isListed(status, choices.position_statuses) &&
    isListed(appointment, choices.appointment_types) &&
    (choices.part !== 'supplementals' || isSupplemental(position))
  );
}

function marked<Table extends 'employees' | 'jobs'>(
  books: Books,
  name: Table,
  subject: Subject,
  checks: readonly Checked<Table>[],
): (Mark & Subject)[] {
  const had = [...(books.tables[name]?.columns ?? []), ...CHECKED_IF_ABSENT];
  return checks.flatMap((mark) =>
    mark && had.includes(mark.column) ? { ...mark, employee: subject.employee, job: subject.job } : [],
  );
}

function detailOf(books: Books, employee: Employee, collection: Collection, choices: Choices): Detail | null {
  const all = positionsOf(books, employee);
  const positions = all.filter((position) => isChosenJob(position, choices));
  const isNarrowed = [
    choices.buildings,
    choices.position_codes,
    choices.position_statuses,
    choices.appointment_types,
  ].some((list) => list.length > 0);
  if (positions.length === 0 && (isNarrowed || choices.part === 'supplementals')) return null;
  const reported = all.filter(({ isReported }) => isReported);
  const covers = (...parts: Choices['part'][]): boolean => ['all', ...parts].includes(choices.part);
  const ended = positions.map((position) => separationOf(books, position, collection));

  const ofPerson = [
    covers('people', 'supplementals') && flagCheck(employee, all),
    ...(covers('people') && reported.length > 0 ? personChecks(books, employee, reported, collection) : []),
  ];
  const ofJobs = positions.flatMap((position, at) => {
    const separation = ended[at] ?? null;
    const isPlaced = covers('positions', 'supplementals');
    // What should not be reported at all need not be put right.
    const isKept = position.isReported && separation?.entry !== 'unreported';
    return marked(books, 'jobs', position, [
      isPlaced && inclusionCheck(books, position, separation, collection),
      ...(isPlaced && position.isReported ? separationChecks(books, position, separation, collection) : []),
      ...(isPlaced && isKept ? positionChecks(position, reported) : []),
      ...(covers('contracts') && isKept ? contractChecks(books, position, collection) : []),
    ]);
  });
  return {
    employee,
    positions,
    // Those who left long ago, and are rightly not reported, would crowd the list.
    separations: ended.filter((one) => one !== null).filter((one) => one.isReported || one.scenario !== null),
    marks: [...marked(books, 'employees', { employee }, ofPerson), ...ofJobs],
  };
}

function notChecked(books: Books, positions: readonly Position[]): Finding[] {
  const hasParaprofessionals = positions.some((one) => one.isReported && isTitleOneParaprofessional(one));
  const wanted = {
    ...EXPECTED,
    jobs: [...EXPECTED.jobs, ...(hasParaprofessionals ? ['qualified_paraprofessional'] : [])],
  };
  return (['employees', 'jobs'] as const).flatMap((name) => {
    const lacking = wanted[name].filter((one) => !books.tables[name]?.columns.includes(one));
    const message = `The "${name}" table lacks columns that the state needs, so these were not checked: ${lacking.join(', ')}. Export them too.`;
    return lacking.length > 0 ? general('warning', 'not-checked', message) : [];
  });
}

export const staffDetail = defineProgram({
  name: 'staff-detail',
  classic: 'PERDET',
  redesign: 'EMIS Reports',
  title: 'Staff data for EMIS',
  period: 'fiscal-year',
  options: OPTIONS,
  needs: { employees: ['report_to_emis'], jobs: ['report_to_emis', 'position_code'] },
  run({ books, period, law, options }) {
    const collection = collectionOf(books, period, options.collection, law);
    const keyOf = (position: Position | undefined): string =>
      (position && SORTS[options.sort](position)) ?? '';
    const details = selected(books, options)
      .filter((employee) => isChosen(employee, options))
      .flatMap((employee) => detailOf(books, employee, collection, options) ?? [])
      .sort(by(({ positions }) => keyOf(positions[0])));
    const listed = details.filter(({ marks }) => marks.length > 0 || !options.errors_only);
    const marks = details.flatMap((detail) => detail.marks);
    const positions = listed.flatMap((detail) => detail.positions).sort(by(keyOf));
    const sent = details.flatMap((detail) => detail.positions).filter(({ isReported }) => isReported);
    const people = new Set(sent.map(({ employee }) => employee));
    const { part } = options;
    return {
      totals: [
        countTotal('employees', 'People reported', people.size),
        countTotal('positions', 'Positions reported', sent.length),
        ...Object.entries(SIGNS).map(([sign, { key, words }]) =>
          countTotal(key, `${words} (${sign})`, marks.filter((mark) => mark.sign === sign).length),
        ),
      ],
      tables: [
        table('marks', 'Marks', marks, {
          ...PERSON_AND_JOB,
          mark: column.text('Mark', ({ sign }) => sign),
          meaning: column.text('Meaning', ({ sign }) => SIGNS[sign].words),
          what: column.text('What', ({ text }) => text),
        }),
        part !== 'people' &&
          part !== 'contracts' &&
          separationsTable(listed.flatMap(({ separations }) => separations)),
        (part === 'all' || part === 'people') &&
          demographicsTable(
            books,
            listed.map(({ employee }) => employee),
            collection,
            {
              reported: column.flag('Reported', ({ employee }) => people.has(employee)),
            },
          ),
        part !== 'people' &&
          employmentTable(books, positions, collection, {
            title: column.text('Title', ({ job }) => job.title),
            reported: column.flag('Reported', ({ isReported }) => isReported),
          }),
      ].filter((one) => one !== false),
      findings: [...unknownIn(books, options), ...notChecked(books, sent), ...marks.map(findingOf)],
    };
  },
});
