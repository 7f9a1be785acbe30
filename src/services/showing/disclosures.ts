import type { Actor, Role } from '../../domain/checklist/roles.js';
import { disclosuresIn, type Disclosure } from '../../store/disclosures.js';
import { peopleWithIds } from '../../store/people/people.js';
import { districtFor, must } from '../access.js';
import type { Person, Services } from '../services.js';

const OVERSEERS: readonly Role[] = ['admin', 'itc', 'superintendent', 'treasurer', 'auditor'];

export interface DisclosureLine extends Disclosure {
  readonly person: Person | null;
}

export function mayAuditDisclosures(actor: Actor): boolean {
  return actor.roles.some((role) => OVERSEERS.includes(role));
}

/** Who has asked for a district's reports with whole SSNs outside a close, the latest first. */
export async function viewDisclosures(
  { store }: Services,
  person: Person,
  irn: string,
): Promise<DisclosureLine[]> {
  const { actor } = await districtFor(store, person, irn);
  must(
    mayAuditDisclosures(actor),
    'This record is for the treasurer, the superintendent, the ITC and auditors.',
  );
  const disclosures = await disclosuresIn(store, irn);
  const people = await peopleWithIds(
    store,
    disclosures.map(({ userId }) => userId),
  );
  return disclosures.map((one) => ({ ...one, person: people.get(one.userId) ?? null }));
}
