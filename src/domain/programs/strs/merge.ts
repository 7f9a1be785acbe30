import { Law } from '../../law/law.js';
import { holds, joinRecords, splitFixedRecords } from '../../layouts/record.js';
import { cents, Decimal } from '../../money.js';
import type { Period } from '../../period.js';
import { column, result, table, type Finding, type Result, type ResultFile } from '../../result.js';
import { general } from '../findings.js';
import {
  annualLayoutIn,
  controlTotals,
  readAnnualRecords,
  totalsOf,
  type AnnualLayout,
  type AnnualRecord,
} from './annual-records.js';

const MOST_PROBLEMS = 50;
const END_OF_FILE = 0x1a;
const NEVER_BLANK = ['lastName', 'firstName', 'address1', 'city', 'state', 'zip'] as const;

function nameIn(record: AnnualRecord): string {
  return `${record.lastName}, ${record.firstName}`;
}

/** The same person twice is for a person to judge: their contributions may add up, but their credit does not. */
function repeatedMembers(
  ours: readonly AnnualRecord[],
  theirs: readonly AnnualRecord[],
  fileName: string,
): Finding[] {
  const seen = new Set(ours.map((record) => record.ssn));
  return theirs.flatMap((record): Finding[] => {
    const repeated = seen.has(record.ssn);
    seen.add(record.ssn);
    const message = `${nameIn(record)} (${fileName}, line ${record.number}) already has a record with the same SSN. Both are kept. Make sure that no pay is reported twice and that the credit is at most 1.00 in all.`;
    return repeated ? [{ code: 'member-repeated', severity: 'warning', message }] : [];
  });
}

/** STRS takes no blank in a name or an address, whoever wrote the record. */
function blanksIn(layout: AnnualLayout, record: AnnualRecord): string[] {
  return NEVER_BLANK.filter((name) => holds(layout, name) && record[name] === '').map(
    (name) => `line ${record.number}: ${layout.fields[name].label} is blank`,
  );
}

function refusals(code: string, fileName: string, problems: readonly string[], remedy: string): Finding[] {
  const more = problems.length - MOST_PROBLEMS;
  return [...problems.slice(0, MOST_PROBLEMS), ...(more > 0 ? [`more problems: ${more}`] : [])].map(
    (problem) => ({ code, severity: 'error', message: `${fileName}, ${problem}. ${remedy}` }),
  );
}

/**
 * Mail programs and editors trim the spaces at the end of each line. A line is filled out again only if none has kept
 * them and it reaches past the last amount, so a record that was cut short is still refused.
 */
function asSent({ length, fields }: AnnualLayout, bytes: Uint8Array): { number: number; line: string }[] {
  const lastAmount = Math.max(fields.taxed.to, fields.taxDeferred.to, fields.accrued.to);
  const records = splitFixedRecords(bytes.at(-1) === END_OF_FILE ? bytes.subarray(0, -1) : bytes, length);
  if (records.some(({ line }) => line.endsWith(' '))) return records;
  return records.map(({ number, line }) => ({
    number,
    line: line.length >= lastAmount ? line.padEnd(length) : line,
  }));
}

const LAYOUT_CHANGED =
  "The ITC's layout has changed since the advance was made final, and the district's records stay as they were approved. So the merged file is in the earlier layout. The payroll system's own file can be filed in its place.";

/** STRSMRG: the district's records, unchanged, and then a third party's, which must be in the same layout. */
export function mergeAnnualFiles(
  own: ResultFile,
  supplied: { name: string; bytes: Uint8Array },
  year: Period,
  law = new Law(),
): Result {
  const layout = annualLayoutIn(law.layoutsOf(own));
  const isOutdated = JSON.stringify(layout) !== JSON.stringify(annualLayoutIn(law.layoutsOn(year.to)));
  const outdated = isOutdated ? [general('warning', 'layout-changed', LAYOUT_CHANGED)] : [];
  const title = `STRS annual file with a third party's members, ${year.name}`;
  const { records: ours, problems: ownProblems } = readAnnualRecords(layout, own.bytes, year, null);
  const { records: theirs, problems } = readAnnualRecords(
    layout,
    supplied.bytes,
    year,
    ours[0]?.employer ?? null,
    (sent) => asSent(layout, sent),
  );
  const refused = [
    // A record of the district's that cannot be read would drop out of the merge. Having no members is no fault.
    ...(own.bytes.length > 0
      ? refusals('own-file-unusable', own.name, ownProblems, 'Make the file again.')
      : []),
    ...refusals(
      'third-party-file-unusable',
      supplied.name,
      [...problems, ...theirs.flatMap((record) => blanksIn(layout, record))],
      'Ask its sender for a corrected file.',
    ),
  ];
  if (refused.length > 0) return result({ title, findings: [...refused, ...outdated], incomplete: true });

  const bytes = joinRecords([...ours, ...theirs].map((record) => record.line));
  // The merged totals are read back from the bytes that will be filed.
  const merged = controlTotals(readAnnualRecords(layout, bytes, year, null).records);
  const sources = [
    { source: 'The district', ...controlTotals(ours) },
    { source: 'The third party', ...controlTotals(theirs) },
    { source: 'Merged file', ...merged },
  ];
  return result({
    title,
    totals: totalsOf(merged),
    tables: [
      table('control', 'Control totals', sources, {
        source: column.text('Source', (row) => row.source),
        records: column.number('Records', (row) => row.records),
        taxed: column.money('Taxed', (row) => row.taxed),
        tax_deferred: column.money('Tax-deferred', (row) => row.taxDeferred),
        accrued: column.money('Accrued', (row) => row.accrued),
      }),
      table('added', "The third party's members", theirs, {
        name: column.text('Name', nameIn),
        taxed: column.money('Taxed', (record) => cents(Number(record.taxed))),
        tax_deferred: column.money('Tax-deferred', (record) => cents(Number(record.taxDeferred))),
        accrued: column.money('Accrued', (record) => cents(Number(record.accrued))),
        credit: column.number('Credit', (record) => new Decimal(record.credit).div(100).toFixed(2)),
      }),
    ],
    findings: [...repeatedMembers(ours, theirs, supplied.name), ...outdated],
    files: [{ ...own, bytes }],
    reports: [{ name: 'STRSMERGE.TXT', title: 'Merge', tables: ['control', 'added'], findings: true }],
  });
}
