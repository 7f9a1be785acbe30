import type { Books } from '../../books/books.js';
import { stateIdOf } from './positions.js';

/** Its last four characters. A person's tax ID is their SSN. */
export function lastFour(id: string | null): string {
  return id === null ? '' : `*****${id.slice(-4)}`;
}

/** Some districts report people under their SSNs, so a long number is shown only if it is an employee ID. */
export function shownId(books: Books | null, id: string | null): string {
  return id !== null && /^\d(-?\d){6,}$/.test(id) && !books?.employee(id) ? lastFour(id) : (id ?? '');
}

/** An SSN is the likeliest thing to be there by mistake. */
export function shownStateId(row: { state_staff_id: string | null }): string {
  return shownId(null, stateIdOf(row));
}

/** The columns of a person in which a district may keep their SSN, besides its own. */
export const MAY_BE_SSN: readonly string[] = ['emis_id', 'state_staff_id'];
