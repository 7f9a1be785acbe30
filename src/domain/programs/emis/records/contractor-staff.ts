import type { Books } from '../../../books/books.js';
import type { Row } from '../../../books/tables.js';
import { CJ } from '../../../layouts/emis.js';
import { addUp } from '../../../money.js';
import { personWithId, positionsOf, type Position } from '../positions.js';
import {
  contractCodeOf,
  defineRecord,
  doubt,
  employeeIdRule,
  knownIdRule,
  nameOfStaff,
  rowsFor,
  sameIdRule,
  wrong,
  type Ruled,
} from './kind.js';

type Lent = Row<'emis_contractor_staff'>;

function isOf(row: Lent, { code, contract }: Position): boolean {
  return row.position_code === code && contractCodeOf(row) === contract;
}

/** A CJ extends a CK, so it needs a reported job with the same position and local contract code. */
function jobRule(row: Lent, books: Books, year: number): Ruled {
  const employee = personWithId(books, row.employee_id);
  if (!employee) return knownIdRule(row.employee_id, books);
  const theirs = positionsOf(books, employee);
  const position = theirs.find((one) => isOf(row, one));
  if (!position) {
    const held =
      theirs.map(({ code, contract }) => `${code ?? 'blank'} under ${contract}`).join(', ') || 'none';
    return wrong(`no job of theirs has that position and local contract code (they hold ${held})`);
  }
  if (!position.isReported)
    return wrong(`job ${position.job.job} is not reported to EMIS, and a CJ needs its CK`);
  const shares = rowsFor(books, 'emis_contractor_staff', year).filter(
    (other) => personWithId(books, other.employee_id) === employee && isOf(other, position),
  );
  const [lent, { fte }] = [addUp(shares, (share) => share.fte ?? 0), position.job];
  return (
    row === shares[0] &&
    fte !== null &&
    lent.gt(fte) &&
    doubt(`the districts' shares add up to ${lent.toString()} FTE, and the job has ${fte}`)
  );
}

export const contractorStaff = defineRecord({
  type: 'CJ',
  table: 'emis_contractor_staff',
  title: 'Staff who serve other districts',
  purpose:
    'One of your own staff whom another district contracts for. Enter one for each position and each district served.',
  layout: CJ,
  key: ['employee_id', 'position_code', 'contracting_irn', 'local_contract_code'],
  personOf: (row, books) => personWithId(books, row.employee_id),
  nameOf: (row, books) => `${nameOfStaff(row, books)}, serving ${row.contracting_irn ?? 'no district'}`,
  rules: (row) => [employeeIdRule(row.employee_id)],
  rulesIn: (row, books, { number }) => [
    row.contracting_irn === books.district.irn &&
      wrong("the contracting district's IRN is this district's own"),
    jobRule(row, books, number),
    sameIdRule(row.employee_id, books),
  ],
});
