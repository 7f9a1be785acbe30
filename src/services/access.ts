import { actsAs, type Actor, type Role } from '../domain/checklist/roles.js';
import { findClose, type Close } from '../store/closes/closes.js';
import { findDistrict, type District, type Reach } from '../store/districts.js';
import { rolesIn, type Person } from '../store/people/people.js';
import type { Store } from '../store/store.js';
import { Refused } from './refused.js';

export function reachOf(person: Person): Reach {
  const irns = person.grants.map((grant) => grant.irn);
  return irns.includes(null) ? 'all' : irns.filter((irn) => irn !== null);
}

export function actorIn(person: Person, irn: string): Actor {
  const lent = person.grants.flatMap(({ role, irn: there, standsInFor }) =>
    there === irn && standsInFor ? [[role, standsInFor] as const] : [],
  );
  return {
    id: person.id,
    roles: rolesIn(person, irn),
    ...(lent.length > 0 && { standsInFor: Object.fromEntries(lent) }),
  };
}

function holdsEverywhere(person: Person, ...roles: Role[]): boolean {
  return person.grants.some((grant) => grant.irn === null && roles.includes(grant.role));
}

/** May change what holds for every district, such as the legal figures. */
export function runsTheItc(person: Person): boolean {
  return holdsEverywhere(person, 'admin', 'itc');
}

/** Works for the ITC, in all its districts or in some. */
export function isOfTheItc(person: Person): boolean {
  return actsAs({ roles: person.grants.map(({ role }) => role) }, 'itc');
}

export function isAdmin(person: Person): boolean {
  return holdsEverywhere(person, 'admin');
}

/** May import a district's books and start its closes. */
export function worksIn(actor: Actor): boolean {
  return actsAs(actor, 'emis', 'itc');
}

export function must(allowed: boolean, message: string): void {
  if (!allowed) throw new Refused('person', message);
}

/** Another district's is answered as if it did not exist. */
export async function districtFor(
  store: Store,
  person: Person,
  irn: string,
): Promise<{ district: District; actor: Actor }> {
  const actor = actorIn(person, irn);
  const district = actor.roles.length > 0 ? await findDistrict(store, irn) : null;
  if (!district) throw new Refused('unknown', 'There is no such district.');
  return { district, actor };
}

export const NO_SUCH_CLOSE = 'There is no such close.';

export async function closeFor(
  store: Store,
  person: Person,
  id: string,
): Promise<{ close: Close; actor: Actor }> {
  // A batch names its closes in the body, and PostgreSQL cannot be asked for a NUL.
  const close = id.includes('\0') ? null : await findClose(store, id);
  const actor = close && actorIn(person, close.irn);
  if (!close || !actor?.roles.length) throw new Refused('unknown', NO_SUCH_CLOSE);
  return { close, actor };
}
