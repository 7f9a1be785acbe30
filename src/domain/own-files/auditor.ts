import { payIn } from '../books/pay-history.js';
import { splitRecords } from '../layouts/record.js';
import { aFew } from '../programs/findings.js';
import { countTotal } from '../result.js';
import { counted } from '../shown.js';
import { differs, ifPdf, unchecked, withoutBooks, type Inspection } from './inspection.js';

function withoutZeros(number: string): string {
  return number.replace(/^0+(?=\d)/, '');
}

/** The files are CSV with headers that are not known, so each payment's number is looked for in any cell. */
export const inspectAuditorFiles: Inspection = (file, period, books) => {
  const lines = splitRecords(file.bytes);
  const cells = new Set(lines.flatMap(({ line }) => line.split(/[\s,;"]+/).map(withoutZeros)));
  const numbers = new Set(
    books?.employees.flatMap((employee) =>
      payIn(books, employee, period).flatMap(({ payment }) => payment ?? []),
    ),
  );
  const missing = [...numbers].filter((number) => !cells.has(withoutZeros(number))).sort();
  const lacking = `${file.name} lacks ${counted(missing.length, 'payment')} of ${period.name}: ${aFew(missing, 10)}. Check the dates that it was made for.`;
  return {
    totals: [
      countTotal('lines', 'Lines', lines.length),
      countTotal('payments', 'Payments of the books found', numbers.size - missing.length),
    ],
    findings: [
      ...ifPdf(file),
      ...(books ? [] : [withoutBooks(file)]),
      ...(missing.length > 0 ? [differs(lacking)] : []),
      unchecked(`Closebell cannot read the amounts in ${file.name}. Compare its gross with Closebell's.`),
    ],
  };
};
