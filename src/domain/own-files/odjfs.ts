import type { Books } from '../books/books.js';
import { EMPLOYEE, EMPLOYER, EMPLOYER_TOTALS, FINAL, TRANSMITTER } from '../layouts/odjfs-wages.js';
import { splitRecords } from '../layouts/record.js';
import { readable, sum } from '../money.js';
import type { Period } from '../period.js';
import { wagesIn } from '../programs/odjfs/wages.js';
import { annualLayoutIn, readAnnualRecords } from '../programs/strs/annual-records.js';
import { countTotal, sumTotal, type Finding, type ResultFile } from '../result.js';
import { amountOn, readByLayout, type ReadLine } from './by-layout.js';
import {
  differs,
  ifPdf,
  peopleFindings,
  unchecked,
  unexpected,
  withoutBooks,
  wrong,
  type Inspection,
} from './inspection.js';

const OWN = { A: TRANSMITTER, E: EMPLOYER, S: EMPLOYEE, T: EMPLOYER_TOTALS, F: FINAL };

function againstBooks(
  { name }: ResultFile,
  lines: readonly ReadLine[],
  period: Period,
  books: Books,
): Finding[] {
  const { ein } = books.district;
  const other = lines.find((line) => line.name === 'E' && ein !== null && (line.values.ein || ein) !== ein);
  if (other)
    return [
      wrong(
        `${name} is not of this district's EIN. Supply this district's file, or correct ein in the books.`,
      ),
    ];
  const employees = lines.filter((line) => line.name === 'S');
  const earners = books.employees
    .map((employee) => ({ employee, ...wagesIn(books, employee, period) }))
    .filter(({ gross, wages }) => gross !== 0 || wages !== 0);
  const [filed, due] = [
    sum(employees, (line) => amountOn(line, 'wages')),
    sum(earners, ({ wages }) => wages),
  ];
  const message = `${name} has wages of ${readable(filed)}, but the books have ${readable(due)} in ${period.name}. Find out why before it is filed.`;
  const ssns = new Set(employees.map(({ values }) => values.ssn ?? ''));
  return [
    ...peopleFindings(
      name,
      books,
      earners.map(({ employee }) => employee),
      ssns,
    ),
    ...(filed === due ? [] : [differs(message)]),
  ];
}

/** ODJFS takes several formats. None is known well enough to read, but for one whose layout the ITC has supplied. */
export const inspectOdjfsFile: Inspection = (file, period, books, layouts) => {
  const supplied = layouts.of('odjfs-wages')?.records;
  const { lines = [], problems = [] } = supplied
    ? readByLayout(file.bytes, { ...OWN, ...supplied }, true)
    : {};
  const employees = lines.filter(({ name, values }) => name === 'S' && /^\d{9}$/.test(values.ssn ?? ''));
  if (employees.length > 0)
    return {
      totals: [
        countTotal('employees', 'Employees', employees.length),
        sumTotal('wages', 'Wages', employees, (line) => amountOn(line, 'wages')),
      ],
      findings: [
        ...unexpected(file, problems),
        ...(books ? againstBooks(file, lines, period, books) : [withoutBooks(file)]),
      ],
    };

  const isForStrs = readAnnualRecords(annualLayoutIn(layouts), file.bytes, period, null).records.length > 0;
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
