import type { Books } from '../books/books.js';
import { STRS_PAYROLL_HEADER } from '../layouts/payroll-reports.js';
import { readRecord, splitRecords } from '../layouts/record.js';
import { cents, dollars, readable, sum, type Cents } from '../money.js';
import type { Period } from '../period.js';
import { aFew } from '../programs/findings.js';
import { STRS } from '../programs/retirement/systems.js';
import { countTotal, moneyTotal, type Finding, type ResultFile } from '../result.js';
import {
  differs,
  employerFindings,
  ifPdf,
  peopleFindings,
  unchecked,
  withoutBooks,
  wrong,
  type Inspection,
} from './inspection.js';
import { payrollsOf } from './payrolls.js';
import { inSuppliedLayout } from './supplied-payroll.js';

function amountOf(text: string): Cents[] {
  if (/^\d{1,13}$/.test(text)) return [cents(Number(text))];
  return /^\d{1,10}\.\d\d$/.test(text) ? [dollars(text)] : [];
}

/** Since a member's record is not known, each SSN of the books is looked for anywhere in a line. */
function ssnsIn(lines: readonly string[], books: Books): Set<string> {
  const known = new Set(books.employees.map(({ ssn }) => ssn));
  const candidates = lines.flatMap((line) =>
    [...line.matchAll(/(?=(\d{9}))/g)].map(([, digits = '']) => digits),
  );
  return new Set(candidates.filter((digits) => known.has(digits)));
}

function againstBooks(
  file: ResultFile,
  lines: readonly string[],
  amounts: readonly Cents[],
  period: Period,
  books: Books,
): Finding[] {
  const [payrolls, ssns] = [payrollsOf(STRS, books, period), ssnsIn(lines, books)];
  // The file may be of one payroll or of them all, and is judged by whichever it is most like.
  const [people = []] = [
    [...new Set(payrolls.flatMap(({ members }) => members))],
    ...payrolls.map(({ members }) => members),
  ]
    .map((members) => peopleFindings(file.name, books, members, ssns))
    .sort((one, other) => JSON.stringify(one).length - JSON.stringify(other).length);
  const due = [
    ...payrolls.map(({ contributions }) => contributions),
    sum(payrolls, ({ contributions }) => contributions),
  ];
  const each = aFew(
    payrolls.map(({ date, contributions }) => `${date}, ${readable(contributions)}`),
    6,
  );
  return [
    ...people,
    ...amounts
      .filter((amount) => !due.includes(amount))
      .map((amount) =>
        differs(
          `${file.name} has a header with a payment of ${readable(amount)}, which is no payroll's contributions in the books: ${each}.`,
        ),
      ),
  ];
}

const inspectWhatIsKnown: Inspection = (file, period, books) => {
  const lines = splitRecords(file.bytes).map(({ line }) => line);
  const headers = lines
    .filter((line) => line.startsWith('RH '))
    .map((line) => readRecord(STRS_PAYROLL_HEADER, line).values);
  const amounts = headers.flatMap(({ amount }) => amountOf(amount));
  return {
    totals: [
      countTotal('lines', 'Lines', lines.length),
      ...(amounts.length > 0
        ? [
            moneyTotal(
              'payment',
              'Payment',
              sum(amounts, (amount) => amount),
            ),
          ]
        : []),
    ],
    findings: [
      ...ifPdf(file),
      ...(/^CH\d/.test(lines[0] ?? '')
        ? [wrong(`${file.name} is a file for eSERS. Supply the payroll file for STRS.`)]
        : []),
      ...employerFindings(
        file,
        'STRS',
        headers.map(({ employer }) => employer),
        books,
      ),
      ...(books ? againstBooks(file, lines, amounts, period, books) : [withoutBooks(file)]),
      unchecked(
        `Closebell cannot read the members' amounts in ${file.name}. Compare STRS's totals with Closebell's.`,
      ),
    ],
  };
};

export const inspectStrsPayrollFile = inSuppliedLayout(STRS, inspectWhatIsKnown);
