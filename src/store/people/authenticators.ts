import { readSetting, writeSetting } from '../settings.js';
import type { Store } from '../store.js';

export interface Authenticator {
  readonly userId: string;
  /** Sealed. */
  readonly secret: string;
  readonly lastStep: number;
  /** Keyed digests of those that are left. */
  readonly recoveryCodes: string[];
}

const REQUIRED = 'authenticator-required';

export async function isAuthenticatorRequired({ db }: Store): Promise<boolean> {
  return (await readSetting(db, REQUIRED)) === true;
}

export async function setAuthenticatorRequired({ db }: Store, value: boolean): Promise<void> {
  await writeSetting(db, REQUIRED, value);
}

export function findAuthenticator({ db }: Store, userId: string): Promise<Authenticator | null> {
  return db.authenticator.findUnique({ where: { userId } });
}

export async function idsWithAuthenticator({ db }: Store): Promise<Set<string>> {
  return new Set((await db.authenticator.findMany({ select: { userId: true } })).map(({ userId }) => userId));
}

interface Standing {
  readonly hasCode: boolean;
  readonly hasApp: boolean;
  readonly isRequired: boolean;
}

/** One query, since every page makes it. */
export async function standingOf({ db }: Store, token: string): Promise<Standing | null> {
  const rows = await db.$queryRaw<Standing[]>`
    SELECT "hasCode", EXISTS (SELECT FROM "Authenticator" WHERE "userId" = session."userId") AS "hasApp",
      EXISTS (SELECT FROM "Setting" WHERE key = ${REQUIRED} AND value = 'true') AS "isRequired"
    FROM "Session" AS session WHERE token = ${token}`;
  return rows[0] ?? null;
}

export async function markCodeGiven({ db }: Store, token: string): Promise<void> {
  await db.session.updateMany({ where: { token }, data: { hasCode: true } });
}

/** The secret that a session is setting up: the one that it has, or else this one. */
export async function newSecretOf({ db }: Store, token: string, offered: string): Promise<string> {
  await db.session.updateMany({ where: { token, newSecret: null }, data: { newSecret: offered } });
  return (await db.session.findUnique({ where: { token } }))?.newSecret ?? offered;
}

/**
 * Every other session must then give a code. Where an app is required, the tokens that a password alone was enough to
 * make are revoked. False if the person has one already.
 */
export async function addAuthenticator(store: Store, app: Authenticator, token: string): Promise<boolean> {
  const isRequired = await isAuthenticatorRequired(store);
  return store.db.$transaction(async (tx) => {
    if ((await tx.authenticator.createMany({ data: app, skipDuplicates: true })).count === 0) return false;
    await tx.session.updateMany({ where: { userId: app.userId }, data: { hasCode: false, newSecret: null } });
    await tx.session.updateMany({ where: { token }, data: { hasCode: true } });
    if (isRequired) await tx.apiToken.deleteMany({ where: { userId: app.userId, isSelfMade: true } });
    return true;
  });
}

/** It ends the person's sessions but one, or those that still owe a code would be let in. False if they had none. */
export function deleteAuthenticator({ db }: Store, userId: string, keptToken = ''): Promise<boolean> {
  return db.$transaction(async (tx) => {
    const { count } = await tx.authenticator.deleteMany({ where: { userId } });
    if (count > 0) await tx.session.deleteMany({ where: { userId, token: { not: keptToken } } });
    return count > 0;
  });
}

/** False if a code of that half-minute, or of a later one, has been taken. */
export async function useStep({ db }: Store, userId: string, step: number): Promise<boolean> {
  const where = { userId, lastStep: { lt: step } };
  return (await db.authenticator.updateMany({ where, data: { lastStep: step } })).count > 0;
}

export async function useRecoveryCode({ db }: Store, userId: string, digest: string): Promise<boolean> {
  const count = await db.$executeRaw`
    UPDATE "Authenticator" SET "recoveryCodes" = array_remove("recoveryCodes", ${digest})
    WHERE "userId" = ${userId} AND ${digest} = ANY("recoveryCodes")`;
  return count > 0;
}

export async function setRecoveryCodes(
  { db }: Store,
  userId: string,
  recoveryCodes: string[],
): Promise<void> {
  await db.authenticator.updateMany({ where: { userId }, data: { recoveryCodes } });
}
