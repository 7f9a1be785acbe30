import { nameAndIdOf, type Books } from '../../../books/books.js';
import { codeOf, isAllNines, isStateStaffId } from '../../../books/emis-codes.js';
import type { ColumnName, Employee, Row } from '../../../books/tables.js';
import { spoken, type Span } from '../../../day.js';
import type { FieldProblem, Layout } from '../../../layouts/record.js';
import type { Collection } from '../collection.js';
import { emisIdOf, holdersOf, personWithId, stateIdOf } from '../positions.js';
import { shownId } from '../shown-ids.js';

export type RecordTable =
  | 'emis_contracts'
  | 'emis_contractor_staff'
  | 'emis_overrides'
  | 'emis_summer_separations'
  | 'emis_contacts';

export interface Fault extends FieldProblem {
  /** The record is no part of this collection, and is not written. */
  readonly leavesOut?: boolean;
}

/** What a list of rules gives: a fault, or false where the rule holds. */
export type Ruled = Fault | false;

/** One of the records that a district keeps beside its payroll. */
export interface RecordKind<Table extends RecordTable = RecordTable> {
  readonly type: 'CC' | 'CJ' | 'CP' | 'CL' | 'CD';
  readonly table: Table;
  readonly title: string;
  /** Whom it is for, in a sentence. */
  readonly purpose: string;
  readonly layout: Layout;
  /** The columns that tell its records apart. */
  readonly key: readonly string[];
  /** As a message names it. */
  nameOf(row: Row<Table>, books: Books): string;
  personOf?(row: Row<Table>, books: Books): Employee | undefined;
  /** Its manual's rules that go beyond the layout, and that a record can break by itself. */
  rules?(row: Row<Table>): Ruled[];
  /** Those that depend on the books and on the collection. */
  rulesIn(row: Row<Table>, books: Books, collection: Collection): Ruled[];
}

export function defineRecord<Table extends RecordTable>(
  kind: RecordKind<Table> & { key: readonly ColumnName<Table>[] },
): RecordKind {
  return kind;
}

export const wrong = (cause: string): Fault => ({ severity: 'error', cause });
export const doubt = (cause: string): Fault => ({ severity: 'warning', cause });
export const leftOut = (cause: string): Fault => ({ ...doubt(cause), leavesOut: true });

export function rowsFor<Table extends RecordTable>(books: Books, table: Table, year: number): Row<Table>[] {
  return books.rows(table).filter((row: Row<RecordTable>) => (row.fiscal_year ?? year) === year);
}

/** The record that reports someone's leaving in place of their own. A CL counts in the initial collection only. */
export function recordOfLeaving(
  books: Books,
  stateId: string | null,
  { number, which }: Collection,
): 'CP' | 'CL' | null {
  const isIn = (table: 'emis_overrides' | 'emis_summer_separations'): boolean =>
    stateId !== null && rowsFor(books, table, number).some((row) => stateIdOf(row) === stateId);
  if (isIn('emis_overrides')) return 'CP';
  return which === 'initial' && isIn('emis_summer_separations') ? 'CL' : null;
}

export function nameOfStaff({ employee_id: id }: { employee_id: string | null }, books: Books): string {
  const employee = personWithId(books, id);
  return employee ? nameAndIdOf(employee) : shownId(books, id) || 'no ID';
}

export function knownIdRule(id: string | null, books: Books): Ruled {
  return id !== null && !personWithId(books, id) && wrong('nobody in the books has that ID');
}

/** A record goes under the same ID as its person's CI, whichever of their IDs it names. */
export function sameIdRule(id: string | null, books: Books): Ruled {
  const person = personWithId(books, id);
  const own = [person?.employee_id, person?.emis_id].map((one) => one?.toUpperCase());
  return (
    person !== undefined &&
    !own.includes(id?.toUpperCase()) &&
    doubt(
      `it names them by another ID, and is written under ${shownId(books, emisIdOf(person))}: if the payroll system reports them under the other, export that as their emis_id`,
    )
  );
}

export function employeeIdRule(id: string | null): Ruled {
  return id !== null && isAllNines(id) && wrong('an employee ID of all nines is not allowed');
}

export function stateIdRule(row: { state_staff_id: string | null }): Ruled {
  const id = stateIdOf(row);
  return (
    id !== null && !isStateStaffId(id) && wrong('the state staff ID is not two letters and seven digits')
  );
}

export function holderOf(row: { state_staff_id: string | null }, books: Books): Employee | undefined {
  return holdersOf(books, stateIdOf(row))[0];
}

export function contractCodeOf(row: { local_contract_code: string | null }): string | null {
  return codeOf(row.local_contract_code, 3);
}

/** One of school's days, as well as it is known. */
export function dayInWords({ from, to }: Span): string {
  return from === to ? spoken(from) : `between ${spoken(from)} and ${spoken(to)}, as far as the books tell`;
}
