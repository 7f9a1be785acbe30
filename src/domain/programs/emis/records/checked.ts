import type { Books } from '../../../books/books.js';
import { spelled } from '../../../books/rows.js';
import type { Row } from '../../../books/tables.js';
import { by } from '../../../grouping.js';
import { EMIS_FILES } from '../../../layouts/emis.js';
import { joinRecords } from '../../../layouts/record.js';
import type { Layouts } from '../../../layouts/supplied.js';
import { table, type ColumnOf, type Finding, type ResultFile, type ResultTable } from '../../../result.js';
import { capitalized } from '../../../shown.js';
import { ASK_TO_CORRECT, fieldFinding } from '../../agency-file.js';
import { eachOnce } from '../../findings.js';
import type { Collection } from '../collection.js';
import { emisIdOf } from '../positions.js';
import { initialBefore } from '../reported.js';
import { lastFour, shownId } from '../shown-ids.js';
import { rowsFor, wrong, type Fault, type RecordKind, type RecordTable } from './kind.js';
import { cellOf, fieldsOf, lineOf } from './lines.js';

export interface CheckedRecord {
  readonly kind: RecordKind;
  readonly row: Row<RecordTable>;
  readonly line: string;
  readonly faults: readonly Fault[];
}

/** What is wrong with a record whatever the books hold. */
export function ownFaultsOf(kind: RecordKind, row: Row<RecordTable>, layouts: Layouts): Fault[] {
  const { faults } = lineOf(
    kind,
    row,
    {
      fiscal_year: 2000,
      data_set: kind.type === 'CD' ? 'E' : 'L',
      irn: '000000',
    },
    layouts,
  );
  // The heading above is made up.
  const own = faults.filter(({ ofDistrict }) => !ofDistrict);
  return [...own, ...(kind.rules?.(row) ?? []).filter((fault) => fault !== false)];
}

/** The same for two records that the state would take for one. */
export function keyOfRecord(kind: RecordKind, row: Row<RecordTable>): string {
  return JSON.stringify(kind.key.map((name) => cellOf(row, name)));
}

function asReported(kind: RecordKind, row: Row<RecordTable>, books: Books): Row<RecordTable> {
  const person = kind.personOf?.(row, books);
  return 'employee_id' in row && person ? Object.assign({}, row, { employee_id: emisIdOf(person) }) : row;
}

/** A CL that went with the initial collection has done its work. */
function isSpent(kind: RecordKind, row: Row<RecordTable>, books: Books, collection: Collection): boolean {
  const sent = initialBefore(books, collection)?.withStateId(String(cellOf(row, 'state_staff_id')));
  return kind.type === 'CL' && (sent ?? []).some(({ record }) => record === 'CL');
}

/** A year's records of one kind, in order of key, each with all that its manual has against it. */
export function checkRecords(
  kind: RecordKind,
  books: Books,
  collection: Collection,
  dataSet = 'L',
): CheckedRecord[] {
  const heading = { fiscal_year: collection.number, data_set: dataSet, irn: books.district.irn };
  const labels = kind.key.map((name) => kind.layout.fields[name]?.label.replace(/^the /, ''));
  const seen = new Set<string>();
  return rowsFor(books, kind.table, collection.number)
    .filter((row) => !isSpent(kind, row, books, collection))
    .map((row) => ({ row, reported: asReported(kind, row, books) }))
    .sort(by(({ reported }) => keyOfRecord(kind, reported)))
    .map(({ row, reported }) => {
      const { line, faults } = lineOf(kind, reported, heading, collection.layouts);
      const [record, ofHeading] = [{ kind, row, line }, faults.filter(({ ofDistrict }) => ofDistrict)];
      const inBooks = kind.rulesIn(row, books, collection).filter((fault) => fault !== false);
      if (inBooks.some(({ leavesOut }) => leavesOut)) return { ...record, faults: inBooks };
      const key = keyOfRecord(kind, reported);
      const twice = seen.has(key) ? [wrong(`another record has the same ${labels.join(', ')}`)] : [];
      seen.add(key);
      return {
        ...record,
        faults: [...ownFaultsOf(kind, reported, collection.layouts), ...ofHeading, ...twice, ...inBooks],
      };
    });
}

export function isSent({ faults }: CheckedRecord): boolean {
  return !faults.some(({ leavesOut }) => leavesOut);
}

const CORRECT_IT = 'Correct it under EMIS records, or where it was exported from.';

export function findingsOf(records: readonly CheckedRecord[], books: Books): Finding[] {
  const once = records.flatMap(({ kind, faults }) =>
    faults
      .filter(({ ofDistrict }) => ofDistrict)
      .map((fault) => fieldFinding(fault, `the ${kind.type} records`)),
  );
  const each = records.flatMap(({ kind, row, faults }) => {
    const person = kind.personOf?.(row, books);
    return faults
      .filter(({ ofDistrict }) => !ofDistrict)
      .map(({ severity, cause, ofLayout }) => ({
        code: ofLayout ? 'layout-unfit' : `${kind.type.toLowerCase()}-record`,
        severity,
        message: `The ${kind.type} record for ${kind.nameOf(row, books)}: ${cause}.${severity === 'error' ? ` ${ofLayout ? ASK_TO_CORRECT : CORRECT_IT}` : ''}`,
        ...(person && { employee_id: person.employee_id }),
      }));
  });
  return [...eachOnce(once), ...each];
}

/** `the position code` as a heading. */
export function headingOf(label: string): string {
  return capitalized(label.replace(/^the /, ''));
}

/** A record's cells as people may see them. */
export function shownCells(
  kind: RecordKind,
  row: Row<RecordTable>,
  books: Books | null,
): Record<string, string> {
  return Object.fromEntries(
    fieldsOf(kind).map(({ name, column }) => {
      const text = spelled(cellOf(row, name), column);
      if (name === 'federal_tax_id') return [name, lastFour(text || null)];
      return [name, name.endsWith('_id') ? shownId(books, text) : text];
    }),
  );
}

export function tableOfRecords(
  kind: RecordKind,
  records: readonly CheckedRecord[],
  books: Books,
): ResultTable {
  const columns = fieldsOf(kind).map(
    ({ name, field, column: { type } }): [string, ColumnOf<Record<string, string>>] => [
      name,
      {
        label: headingOf(field.label),
        type: type === 'money' ? 'money' : type === 'decimal' ? 'number' : 'text',
        value: (cells) => cells[name] ?? '',
      },
    ],
  );
  const rows = records
    .filter((record) => record.kind === kind && isSent(record))
    .map(({ row }) => shownCells(kind, row, books));
  return table(kind.type.toLowerCase(), `${kind.title} (${kind.type})`, rows, Object.fromEntries(columns));
}

/** No file is made of no records, or while one of them is wrong. */
export function fileOf(
  name: string,
  records: readonly CheckedRecord[],
  { layouts }: Collection,
  doubts: string | null = null,
): ResultFile[] {
  const sent = records.filter(isSent);
  if (!sent[0] || sent.some(({ faults }) => faults.some(({ severity }) => severity === 'error'))) return [];
  return [
    {
      name,
      purpose: 'agency',
      agency: 'emis',
      provisional: layouts.doubts(EMIS_FILES[sent[0].kind.type], doubts),
      bytes: joinRecords(sent.map(({ line }) => line)),
    },
  ];
}
