import type { Row } from './books/tables.js';
import { splitRecords } from './layouts/record.js';
import { plus } from './money.js';
import type { Period } from './period.js';
import { controlTotals, readAnnualRecords, totalsOf } from './programs/strs/annual-records.js';
import { countTotal, moneyTotal, type Finding, type ResultFile, type Total } from './result.js';

/**
 * Checks of the payroll system's own file. Our knowledge of a layout may be at fault, so what does not fit it is a
 * warning for the treasurer. Only a file that is plainly something else is an error.
 */
export type Inspection = (
  file: ResultFile,
  period: Period,
  district: Row<'district'> | null,
) => { totals: Total[]; findings: Finding[] };

const MOST_PROBLEMS = 20;

const wrong = (message: string): Finding => ({ code: 'own-file-wrong', severity: 'error', message });
const unchecked = (message: string): Finding => ({
  code: 'own-file-unchecked',
  severity: 'warning',
  message,
});

function ifPdf({ name, bytes }: ResultFile): Finding[] {
  const isPdf = String.fromCharCode(...bytes.subarray(0, 4)) === '%PDF';
  return isPdf
    ? [wrong(`${name} is a PDF. Supply the file that the payroll system made for the agency.`)]
    : [];
}

function employerFindings(name: string, employers: readonly string[], ours: string | null): Finding[] {
  if (ours === null) {
    const why = 'Closebell had no books with strs_employer_id when it was supplied';
    return [
      unchecked(
        `${name}: its employer number is not checked, since ${why}. Make sure that it is this district's.`,
      ),
    ];
  }
  const other = employers.find((employer) => employer !== ours.padStart(4, '0'));
  const remedy = "Supply this district's file, or correct strs_employer_id in the books.";
  return other === undefined
    ? []
    : [wrong(`${name} has records of STRS employer ${other}, but this district is ${ours}. ${remedy}`)];
}

export const inspectStrsFile: Inspection = (file, period, district) => {
  const { records, problems } = readAnnualRecords(file.bytes, period, null);
  const control = controlTotals(records);
  const employers = records.map(({ employer }) => employer);
  return {
    totals: [
      moneyTotal('total', 'Total contributions', plus(control.taxed, control.taxDeferred)),
      ...totalsOf(control),
    ],
    findings: [
      ...ifPdf(file),
      ...employerFindings(file.name, employers, district?.strs_employer_id ?? null),
      ...problems.slice(0, MOST_PROBLEMS).map((problem): Finding => ({
        code: 'own-file-unexpected',
        severity: 'warning',
        message: `${file.name}, ${problem}. Make sure that this is the right file.`,
      })),
    ],
  };
};

/** ODJFS takes several formats, and none is known well enough to read. */
export const inspectOdjfsFile: Inspection = (file, period) => {
  const isForStrs = readAnnualRecords(file.bytes, period, null).records.length > 0;
  return {
    totals: [countTotal('lines', 'Lines', splitRecords(file.bytes).length)],
    findings: [
      ...ifPdf(file),
      ...(isForStrs ? [wrong(`${file.name} is an STRS annual file. Supply the wage file for ODJFS.`)] : []),
      unchecked(
        `Closebell cannot read ODJFS's formats. Open ${file.name}, and make sure that it holds this district's wages for ${period.name}.`,
      ),
    ],
  };
};
