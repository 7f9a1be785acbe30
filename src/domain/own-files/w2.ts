import type { Books } from '../books/books.js';
import { deductionsIn, payIn, withheldOn } from '../books/pay-history.js';
import type { DeductionCode, Employee } from '../books/tables.js';
import { yearOf } from '../day.js';
import { atLeastZero, readable, sum } from '../money.js';
import type { Period } from '../period.js';
import { aFew, general } from '../programs/findings.js';
import { damageInStateFile, inWords } from '../programs/w2/files/damage.js';
import {
  einsIn,
  only,
  otherYearIn,
  readEfw2,
  totalIn,
  totalsFor,
  wagesFor,
  type Efw2Record,
} from '../programs/w2/files/reading.js';
import { RECIPIENTS, type RecipientKey } from '../programs/w2/files/recipients.js';
import { ssaRejections } from '../programs/w2/files/ssa-rules.js';
import { stateOf } from '../programs/w2/state-and-local.js';
import type { Finding, ResultFile } from '../result.js';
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

const MOST_REJECTIONS = 20;

/** SSA's rules are known, so a file that breaks them is refused before it is sent. */
function flawFindings(agency: RecipientKey, file: ResultFile, records: readonly Efw2Record[]): Finding[] {
  if (agency !== 'ssa') return unexpected(file, damageInStateFile(records).map(inWords));
  const rejections = ssaRejections(file.bytes, records);
  const refused = rejections.filter(({ certain }) => certain).map(inWords);
  const message = `SSA would refuse ${file.name}, for ${aFew(refused, MOST_REJECTIONS)}. Correct that in the payroll system, and make the file again.`;
  return [
    ...(refused.length > 0 ? [general('error', 'ssa-would-refuse', message)] : []),
    ...unexpected(file, rejections.filter(({ certain }) => !certain).map(inWords)),
  ];
}

function einFindings({ name }: ResultFile, records: readonly Efw2Record[], books: Books | null): Finding[] {
  const ours = books?.district.ein ?? null;
  if (ours === null) {
    const why = 'Closebell had no books with an EIN when it was supplied';
    return [
      unchecked(`${name}: its EIN is not checked, since ${why}. Make sure that it is this district's.`),
    ];
  }
  const other = einsIn(records).find((ein) => ein !== ours);
  if (other === undefined) return [];
  const remedy = "Supply this district's file, or correct ein in the books.";
  return [wrong(`${name} has W-2s of EIN ${other || '(blank)'}, but this district's is ${ours}. ${remedy}`)];
}

/** Whether a line of that code puts someone in the agency's file. */
function isFor(agency: RecipientKey, code: DeductionCode): boolean {
  const { kind } = code;
  if (agency === 'ssa') return true;
  if (agency === 'rita' || agency === 'cca') return kind === 'city' && code[`${agency}_code`] !== null;
  const isOfState = stateOf(code) === RECIPIENTS[agency].state;
  return isOfState && (kind === 'state' || kind === 'osdi' || (kind === 'city' && agency === 'indiana'));
}

/** The tax that the file and the books must agree on. Wages cannot be compared without figuring each W-2. */
function taxOf(agency: RecipientKey): {
  name: string;
  field: string;
  isOf: (code: DeductionCode) => boolean;
} {
  if (agency === 'ssa') return { name: 'federal', field: 'box_2', isOf: ({ kind }) => kind === 'federal' };
  if (RECIPIENTS[agency].state)
    return { name: 'state', field: 'stateTax', isOf: (code) => code.kind === 'state' && isFor(agency, code) };
  const isOf = (code: DeductionCode): boolean =>
    agency === 'cca' ? code.kind === 'city' : isFor(agency, code);
  return { name: 'city', field: 'localTax', isOf };
}

function againstBooks(
  agency: RecipientKey,
  { name }: ResultFile,
  wages: readonly Efw2Record[],
  year: Period,
  books: Books,
): Finding[] {
  const isExpected = (employee: Employee): boolean =>
    (agency === 'ssa' && payIn(books, employee, year).length > 0) ||
    deductionsIn(books, employee, year).some(({ deduction }) => isFor(agency, deduction));
  const expected = books.employees.filter(isExpected);
  const tax = taxOf(agency);
  const withheld = sum(expected, (employee) => {
    const lines = deductionsIn(books, employee, year).filter(({ deduction }) => tax.isOf(deduction));
    return atLeastZero(withheldOn(lines));
  });
  const filed = totalIn(wages, tax.field);
  const message = `${name} has ${tax.name} tax of ${readable(filed)}, but the books have ${readable(withheld)}. Find out why before it is filed.`;
  return [
    ...peopleFindings(name, books, expected, new Set(wages.map(({ values }) => values.ssn ?? ''))),
    ...(filed === withheld ? [] : [differs(message)]),
  ];
}

/** Checks the payroll system's own W-2 file for an agency. */
export function inspectW2File(agency: RecipientKey): Inspection {
  return (file, period, books, layouts) => {
    const records = readEfw2(file.bytes, { agency, layouts });
    const wages = wagesFor(agency, records);
    const totals = totalsFor(agency, wages);
    const [pdf] = ifPdf(file);
    if (pdf) return { totals, findings: [pdf] };
    const { name } = RECIPIENTS[agency];
    const lacks =
      only('RE', records).length === 0 ? 'RE' : wages.length > 0 ? null : agency === 'ssa' ? 'RW' : 'RS';
    const mistake = lacks ? `has no ${lacks} record for ${name}` : otherYearIn(records, yearOf(period.to));
    if (mistake)
      return {
        totals,
        findings: [wrong(`${file.name} ${mistake}. Supply the ${period.name} W-2 file for ${name}.`)],
      };
    const ofEin = einFindings(file, records, books);
    if (ofEin.some(({ severity }) => severity === 'error')) return { totals, findings: ofEin };
    return {
      totals,
      findings: [
        ...flawFindings(agency, file, records),
        ...ofEin,
        ...(books ? againstBooks(agency, file, wages, period, books) : [withoutBooks(file)]),
      ],
    };
  };
}
