import type { Books } from '../../books/books.js';
import { tableOf } from '../../books/rows.js';
import type { Tables } from '../../books/tables.js';
import { CL_DOUBTS } from '../../layouts/emis.js';
import { addUp, dollars, ZERO } from '../../money.js';
import {
  countTotal,
  rowsOf,
  sumTotal,
  textOf,
  type Finding,
  type Result,
  type ResultTable,
} from '../../result.js';
import { counted } from '../../shown.js';
import { ASK_FOR_LAYOUT } from '../agency-file.js';
import { general, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { collectionOf, collectionOption, type Collection } from './collection.js';
import { contractIn, hasMovedOn, isPurgedEarly, MOVED_ON } from './contract.js';
import { STARTS_LATER, startsAfter } from './employment.js';
import { allPositions, type Position } from './positions.js';
import {
  checkRecords,
  fileOf,
  findingsOf,
  isSent,
  tableOfRecords,
  type CheckedRecord,
} from './records/checked.js';
import { recordKindOf } from './records/kinds.js';
import type { ReportedRow } from './reported.js';
import { staffFile } from './staff-file.js';
import { demographicsTable, employmentTable } from './staff-tables.js';

const NAME = 'emis-extract';

const FROM_PAYROLL =
  'The CI and CK records go to the state from the payroll system; their content is here to read and to keep.';

function nextYearsIn(books: Books, positions: readonly Position[], collection: Collection): Finding[] {
  const purged = positions.filter((position) => isPurgedEarly(position, collection));
  const lost = purged.filter((position) => hasMovedOn(books, position, collection));
  const kept = `Next year's contracts have been purged into ${counted(purged.length - lost.length, 'job')}, whose figures here are those that were frozen before. The Data Collector must take the payroll system's full extract from before the purge, and not its present data.`;
  return [
    ...positions
      .filter((one) => startsAfter(one, collection))
      .map((one) => warning('must-not-be-reported', one, STARTS_LATER)),
    ...lost.map((position) => warning('contract-moved-on', position, MOVED_ON)),
    ...(purged.length > lost.length ? [general('warning', 'contracts-as-frozen', kept)] : []),
  ];
}

export const emisExtract = defineProgram({
  name: NAME,
  classic: 'USPEMX',
  title: 'EMIS staff extract',
  period: 'fiscal-year',
  options: { collection: collectionOption('final') },
  needs: {},
  run({ books, period, law, options }) {
    const collection = collectionOf(books, period, options.collection, law);
    const positions = allPositions(books).filter(({ isReported }) => isReported);
    const people = [...new Set(positions.map(({ employee }) => employee))];
    const kinds = ['CC', 'CJ', 'CL', 'CP'].map(recordKindOf);
    const records = kinds.flatMap((kind) => checkRecords(kind, books, collection));
    const ofTypes = (...types: string[]): CheckedRecord[] =>
      records.filter(({ kind }) => types.includes(kind.type));
    const contracts = positions.map((position) => contractIn(books, position, collection));
    const staff = staffFile(positions, collection, { books, period });
    return {
      summary: staff ? undefined : `${FROM_PAYROLL} ${ASK_FOR_LAYOUT}`,
      totals: [
        countTotal('ci', 'People (CI)', people.length),
        countTotal('ck', 'Positions (CK)', positions.length),
        countTotal(
          'fte',
          'Their FTE',
          addUp(positions, ({ job }) => job.fte ?? 0),
        ),
        sumTotal('salaries', 'Their salaries', contracts, ({ payType, amount }) =>
          payType === 'A' ? (amount ?? ZERO) : ZERO,
        ),
        ...kinds.map(({ type, title }) =>
          countTotal(type.toLowerCase(), `${title} (${type})`, ofTypes(type).filter(isSent).length),
        ),
      ],
      tables: [
        demographicsTable(books, people, collection),
        employmentTable(books, positions, collection),
        ...kinds.map((kind) => tableOfRecords(kind, records, books)),
      ],
      findings: [
        ...findingsOf(records, books),
        ...nextYearsIn(books, positions, collection),
        ...(staff?.findings ?? []),
      ],
      files: [
        ...(staff?.files ?? []),
        ...fileOf('USPEMX_EMISR.SEQ', ofTypes('CC', 'CJ'), collection),
        ...fileOf('USPEMX_CL.SEQ', ofTypes('CL'), collection, CL_DOUBTS),
        ...fileOf('USPEMX_CP.SEQ', ofTypes('CP'), collection),
      ],
    };
  },
});

// prettier-ignore
const KEPT = [
  'state_staff_id', 'employee_id', 'name', 'position_code', 'local_contract_code', 'position_type', 'position_status',
  'separation_date', 'separation_reason', 'work_days', 'hours_per_day',
] as const;

/** What is kept of an extract with the books, for later collections to be compared with. */
export function frozenRowsOf(
  extract: Result,
  { number, which }: Pick<Collection, 'number' | 'which'>,
  submitted: boolean,
): Tables {
  const years = new Map(
    rowsOf(extract, NAME, 'demographics').map((row) => [row.employee_id, textOf(row.total_years)]),
  );
  const kept = (record: ReportedRow['record'], row: ResultTable['rows'][number]): Partial<ReportedRow> => ({
    fiscal_year: number,
    collection: which,
    record,
    ...Object.fromEntries(KEPT.map((name) => [name, textOf(row[name]) || null])),
    total_years: years.get(row.employee_id) || null,
    amount: row.pay_type === 'A' && row.amount ? dollars(textOf(row.amount)) : null,
    submitted,
  });
  return {
    emis_reported: tableOf('emis_reported', [
      ...rowsOf(extract, NAME, 'employment').map((row) => kept('CK', row)),
      // Where the ITC waived a record's errors, its file was never made.
      ...(['CL', 'CP'] as const)
        .filter((type) => extract.files.some(({ name }) => name === `USPEMX_${type}.SEQ`))
        .flatMap((type) => rowsOf(extract, NAME, type.toLowerCase()).map((row) => kept(type, row))),
    ]),
  };
}
