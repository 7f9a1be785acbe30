import type { Cell } from '../../domain/books/columns.js';
import type { Tables } from '../../domain/books/tables.js';

/** A short number is padded as if a spreadsheet had dropped its zeros, but it may be a digit that was left out. */

type Values = Readonly<Record<string, Cell>>;

function wasPadded(value: Cell | undefined, cell: string): boolean {
  return typeof value === 'string' && value.startsWith('0') && !/^\W*0/.test(cell);
}

/** No ZIP code in Ohio starts with a zero. */
export function isMistypedZip({ zip, state }: Values, cell: string): boolean {
  return state === 'OH' && wasPadded(zip, cell);
}

/** Tells a padded SSN that the last import does not bear out. */
export function unconfirmedSsns(last: Tables): (values: Values, cell: string) => boolean {
  let known: Set<Cell> | undefined;
  return ({ ssn = null }, cell) =>
    wasPadded(ssn, cell) && !(known ??= new Set(last.employees?.rows.map((row) => row.ssn))).has(ssn);
}
