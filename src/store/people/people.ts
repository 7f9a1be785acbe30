import { MAY_ACT_AS, type Owner, type Role } from '../../domain/checklist/roles.js';
import { mayBeAssigned } from '../../domain/checklist/rules.js';
import type { PlannedStep } from '../../domain/checklist/state.js';
import { Prisma } from '../generated/client.js';
import type { Store, Transaction } from '../store.js';
import { todayAt } from '../today.js';

export interface Grant {
  readonly role: Role;
  /** Null for all districts. */
  readonly irn: string | null;
  /** The signer whose role this is, if it is only lent for today. */
  readonly standsInFor?: string;
}

export const DIGESTS = ['daily', 'when-due', 'never'] as const;

export interface MailChoices {
  /** A mail when something becomes theirs. */
  readonly notices: boolean;
  readonly digest: (typeof DIGESTS)[number];
}

export interface Person extends MailChoices {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly grants: readonly Grant[];
  /** They have no role and no way in, and are kept so that the trail can name them. */
  readonly isRemoved: boolean;
}

type PersonRow = Omit<Person, 'grants'> & { held: string; lent: string };

/**
 * One query, since every request makes it. A role is lent only on its days, while its signer still holds it, and
 * while the stand-in is still of the district's own staff.
 */
async function peopleWhere(store: Store, condition: Prisma.Sql): Promise<Person[]> {
  const today = await todayAt(store, store.now());
  const rows = await store.direct.$queryRaw<PersonRow[]>`
    SELECT id, name, email, notices, digest, "isRemoved",
      (SELECT coalesce(json_agg(json_build_object('role', role, 'irn', irn) ORDER BY id), '[]')::text
        FROM "Grant" WHERE "userId" = person.id) AS held,
      (SELECT coalesce(json_agg(json_build_object('role', role, 'irn', irn, 'standsInFor', "signerId")), '[]')::text
        FROM "StandIn" JOIN "Grant" USING (role, irn)
        WHERE "deputyId" = person.id AND "userId" = "signerId" AND "endedAt" IS NULL
          AND ${today} BETWEEN "from" AND "to") AS lent
    FROM "User" AS person WHERE ${condition} ORDER BY name, email`;
  return rows.map(({ held, lent, ...person }) => {
    const own = { grants: JSON.parse(held) as Grant[] };
    const borrowed = (JSON.parse(lent) as (Grant & { irn: string })[]).filter(({ role, irn }) => {
      const roles = rolesIn(own, irn);
      return mayStandIn(roles) && !roles.includes(role);
    });
    return { ...person, grants: [...own.grants, ...borrowed] };
  });
}

/** The district's own staff. The ITC waives checks and an auditor examines them, so neither may sign. */
export function mayStandIn(roles: readonly Role[]): boolean {
  return roles.length > 0 && roles.every((role) => role !== 'admin' && role !== 'itc' && role !== 'auditor');
}

export function rolesIn(person: Pick<Person, 'grants'>, irn: string): Role[] {
  return [...new Set(person.grants.filter((grant) => (grant.irn ?? irn) === irn).map((grant) => grant.role))];
}

export function isOrStandsInFor({ id, grants }: Person, irn: string, other: string | null): boolean {
  return id === other || grants.some((grant) => grant.irn === irn && grant.standsInFor === other);
}

/** Who is told of an owner's work: those in the role, or failing them those who may do it too. */
export function whoDoes(people: readonly Person[], irn: string, owner: Owner): Person[] {
  const choices = MAY_ACT_AS[owner].map((role) =>
    people.filter(({ grants }) => grants.some((grant) => grant.role === role && (grant.irn ?? irn) === irn)),
  );
  return choices.find((choice) => choice.length > 0) ?? [];
}

/** Who is told of a step: the person that it was given to, for as long as they may do it, and otherwise its owner. */
export function whoHas(
  people: readonly Person[],
  irn: string,
  planned: PlannedStep,
  { owner, assignee }: { owner: Owner; assignee: string | null },
): Person[] {
  const given = people.filter(
    (person) =>
      isOrStandsInFor(person, irn, assignee) &&
      mayBeAssigned(planned, { id: person.id, roles: rolesIn(person, irn) }),
  );
  return given.length > 0 ? given : whoDoes(people, irn, owner);
}

export async function findPerson(
  store: Store,
  where: { id: string } | { email: string },
): Promise<Person | null> {
  const condition = 'id' in where ? Prisma.sql`id = ${where.id}` : Prisma.sql`email = ${where.email}`;
  return (await peopleWhere(store, condition))[0] ?? null;
}

/** Everyone, or everyone with a role in some districts. */
export function listPeople(store: Store, irns?: string | readonly string[]): Promise<Person[]> {
  if (irns === undefined) return peopleWhere(store, Prisma.sql`TRUE`);
  const granted = Prisma.sql`SELECT "userId" FROM "Grant" WHERE irn = ANY(${[irns].flat()}) OR irn IS NULL`;
  return peopleWhere(store, Prisma.sql`id IN (${granted})`);
}

export async function peopleWithIds(store: Store, ids: readonly string[]): Promise<Map<string, Person>> {
  const people = await peopleWhere(store, Prisma.sql`id = ANY(${[...new Set(ids)]})`);
  return new Map(people.map((person) => [person.id, person]));
}

export async function setMailChoices({ db }: Store, id: string, choices: MailChoices): Promise<void> {
  await db.user.update({ where: { id }, data: choices });
}

export async function feedSaltOf({ db }: Store, id: string): Promise<string | null> {
  return (await db.user.findUnique({ where: { id }, select: { feedSalt: true } }))?.feedSalt ?? null;
}

export async function setFeedSalt({ db }: Store, id: string, feedSalt: string | null): Promise<void> {
  await db.user.update({ where: { id }, data: { feedSalt } });
}

export async function hasAdmin({ db }: Store): Promise<boolean> {
  return (await db.grant.count({ where: { role: 'admin' } })) > 0;
}

export async function addGrant({ db }: Store, userId: string, grant: Grant): Promise<void> {
  // The unique key does not see two grants for all districts as the same.
  if ((await db.grant.count({ where: { userId, ...grant } })) > 0) return;
  await db.grant.createMany({ data: { userId, ...grant }, skipDuplicates: true });
}

/** Holds until the transaction ends, so that two administrators cannot remove each other at once. */
export async function isLastAdmin(tx: Transaction, userId: string): Promise<boolean> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('closebell administrators'))`;
  const admins = await tx.grant.findMany({ where: { role: 'admin' } });
  return admins.length > 0 && admins.every((grant) => grant.userId === userId);
}

/** False if it would leave no administrator. */
export function removeGrant({ db }: Store, userId: string, grant: Grant): Promise<boolean> {
  return db.$transaction(async (tx) => {
    if (grant.role === 'admin' && (await isLastAdmin(tx, userId))) return false;
    await tx.grant.deleteMany({ where: { userId, ...grant } });
    return true;
  });
}

const FIRST_ADMIN = { key: 'first-admin' };

export async function isFirstAdminClaimed({ db }: Store): Promise<boolean> {
  return (await db.setting.count({ where: FIRST_ADMIN })) > 0;
}

/** False if someone else has claimed it. */
export async function claimFirstAdmin({ db }: Store): Promise<boolean> {
  return (
    (await db.setting.createMany({ data: { ...FIRST_ADMIN, value: true }, skipDuplicates: true })).count > 0
  );
}

export async function releaseFirstAdmin({ db }: Store): Promise<void> {
  await db.setting.deleteMany({ where: FIRST_ADMIN });
}
