import type { Books } from '../books/books.js';
import { spoken, type Day } from '../day.js';
import { SERS_DETAIL, SERS_HEADER } from '../layouts/payroll-reports.js';
import { readRecord, splitRecords } from '../layouts/record.js';
import type { Period } from '../period.js';
import { SERS } from '../programs/retirement/systems.js';
import { countTotal, type Finding, type ResultFile } from '../result.js';
import {
  differs,
  employerFindings,
  peopleFindings,
  unchecked,
  unexpected,
  withoutBooks,
  wrong,
  type Inspection,
} from './inspection.js';
import { payrollsOf } from './payrolls.js';
import { inSuppliedLayout } from './supplied-payroll.js';

/** A header, with the members' records under it. */
interface Group {
  readonly line: number;
  readonly header: Record<keyof typeof SERS_HEADER.fields, string>;
  readonly details: Record<keyof typeof SERS_DETAIL.fields, string>[];
}

function isSpelled(day: Day, digits: string): boolean {
  const [year = '', month = '', date = ''] = day.split('-');
  return digits === year + month + date || digits === month + date + year;
}

function againstBooks(file: ResultFile, groups: readonly Group[], period: Period, books: Books): Finding[] {
  const payrolls = payrollsOf(SERS, books, period);
  const stray = groups.filter(({ header }) => !payrolls.some(({ date }) => isSpelled(date, header.payDate)));
  return [
    ...stray.map(({ line }) =>
      differs(
        `${file.name}, line ${line}: its pay date is none of those on which the books pay SERS members in ${period.name}.`,
      ),
    ),
    ...payrolls.flatMap(({ date, members }) => {
      const ofDay = groups.filter(({ header }) => isSpelled(date, header.payDate));
      if (ofDay.length === 0)
        return unchecked(
          `${file.name} does not hold the payroll of ${spoken(date)}. Make sure that it has been filed.`,
        );
      const ssns = new Set(ofDay.flatMap(({ details }) => details.map(({ ssn }) => ssn)));
      return peopleFindings(`The payroll of ${spoken(date)} in ${file.name}`, books, members, ssns);
    }),
  ];
}

const inspectWhatIsKnown: Inspection = (file, period, books) => {
  const [groups, problems]: [Group[], string[]] = [[], []];
  for (const { number, line } of splitRecords(file.bytes)) {
    const group = groups.at(-1);
    if (line.startsWith('CH'))
      groups.push({ line: number, header: readRecord(SERS_HEADER, line).values, details: [] });
    else if (line.startsWith('CD') && group) group.details.push(readRecord(SERS_DETAIL, line).values);
    else problems.push(`line ${number}: it is neither a header (CH) nor a member's record (CD) under one`);
  }
  const details = groups.flatMap((group) => group.details);
  const totals = [
    countTotal('headers', 'Headers', groups.length),
    countTotal('records', "Members' records", details.length),
  ];
  if (groups.length === 0)
    return {
      totals,
      findings: [wrong(`${file.name} has no CH record. Supply the contribution file for eSERS.`)],
    };
  const miscounted = groups
    .filter(({ header, details: { length } }) => Number(header.count) !== length)
    .map(
      ({ line, header, details: { length } }) =>
        `line ${line}: the header counts ${Number(header.count)} records, and ${length} follow it`,
    );
  return {
    totals,
    findings: [
      ...employerFindings(
        file,
        'SERS',
        [...groups.map(({ header }) => header), ...details].map(({ employer }) => employer),
        books,
      ),
      ...unexpected(file, [...miscounted, ...problems]),
      ...(books ? againstBooks(file, groups, period, books) : [withoutBooks(file)]),
      unchecked(
        `Closebell cannot read the amounts, days and hours in ${file.name}. Compare eSERS's totals with Closebell's.`,
      ),
    ],
  };
};

export const inspectSersFile = inSuppliedLayout(SERS, inspectWhatIsKnown);
