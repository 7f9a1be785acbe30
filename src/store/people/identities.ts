import type { Store } from '../store.js';

export interface Identity {
  readonly issuer: string;
  readonly subject: string;
  readonly userId: string;
}

export function findIdentity({ db }: Store, issuer: string, subject: string): Promise<Identity | null> {
  return db.identity.findUnique({ where: { issuer_subject: { issuer, subject } } });
}

export function identitiesOf({ db }: Store, userId: string): Promise<Identity[]> {
  return db.identity.findMany({ where: { userId }, orderBy: { issuer: 'asc' } });
}

/** False if the person is already someone to that issuer. */
export async function addIdentity({ db }: Store, identity: Identity): Promise<boolean> {
  return (await db.identity.createMany({ data: identity, skipDuplicates: true })).count > 0;
}

/** It signs them out everywhere. False if they had none. */
export function deleteIdentities({ db }: Store, userId: string): Promise<boolean> {
  return db.$transaction(async (tx) => {
    const { count } = await tx.identity.deleteMany({ where: { userId } });
    if (count > 0) await tx.session.deleteMany({ where: { userId } });
    return count > 0;
  });
}
