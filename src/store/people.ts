import { MAY_ACT_AS, type Owner, type Role } from '../domain/checklist/roles.js';
import type { Store } from './store.js';

export interface Grant {
  readonly role: Role;
  /** Null for all districts. */
  readonly irn: string | null;
}

export interface Person {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly grants: readonly Grant[];
}

const PERSON = {
  id: true,
  name: true,
  email: true,
  grants: { select: { role: true, irn: true }, orderBy: { id: 'asc' } },
} as const;

export function rolesIn(person: Person, irn: string): Role[] {
  return [...new Set(person.grants.filter((grant) => (grant.irn ?? irn) === irn).map((grant) => grant.role))];
}

/** Who is told of an owner's work: the assignee, or those in the role, or failing them those who may stand in. */
export function whoDoes(
  people: readonly Person[],
  irn: string,
  owner: Owner,
  assignee: string | null = null,
): Person[] {
  const members = people.filter((person) => rolesIn(person, irn).length > 0);
  const choices = [
    members.filter((person) => person.id === assignee),
    ...MAY_ACT_AS[owner].map((role) => members.filter((person) => rolesIn(person, irn).includes(role))),
  ];
  return choices.find((choice) => choice.length > 0) ?? [];
}

export async function findPerson(
  { db }: Store,
  where: { id: string } | { email: string },
): Promise<Person | null> {
  return (await db.user.findUnique({ where, select: PERSON })) as Person | null;
}

/** Everyone, or everyone with a role in a district. */
export async function listPeople({ db }: Store, irn?: string): Promise<Person[]> {
  const where = irn === undefined ? {} : { grants: { some: { OR: [{ irn }, { irn: null }] } } };
  return (await db.user.findMany({
    where,
    select: PERSON,
    orderBy: [{ name: 'asc' }, { email: 'asc' }],
  })) as Person[];
}

export async function peopleWithIds({ db }: Store, ids: readonly string[]): Promise<Map<string, Person>> {
  const people = (await db.user.findMany({
    where: { id: { in: [...new Set(ids)] } },
    select: PERSON,
  })) as Person[];
  return new Map(people.map((person) => [person.id, person]));
}

export async function hasAdmin({ db }: Store): Promise<boolean> {
  return (await db.grant.count({ where: { role: 'admin' } })) > 0;
}

export async function addGrant({ db }: Store, userId: string, grant: Grant): Promise<void> {
  // The unique key does not see two grants for all districts as the same.
  if ((await db.grant.count({ where: { userId, ...grant } })) > 0) return;
  await db.grant.createMany({ data: { userId, ...grant }, skipDuplicates: true });
}

export async function removeGrant({ db }: Store, userId: string, grant: Grant): Promise<void> {
  await db.grant.deleteMany({ where: { userId, ...grant } });
}

export async function addToken({ db }: Store, userId: string, digest: string): Promise<void> {
  await db.apiToken.create({ data: { userId, digest } });
}

export async function personWithToken({ db }: Store, digest: string): Promise<Person | null> {
  const token = await db.apiToken.findUnique({ where: { digest }, select: { user: { select: PERSON } } });
  return (token?.user ?? null) as Person | null;
}
