import { queueMail, sealLetters, type Letter } from '../outbox.js';
import type { Store, Transaction } from '../store.js';

export interface Invitation {
  readonly userId: string;
  readonly digest: string;
  readonly expiresAt: Date;
  /** Nothing has been done in the account's name yet. */
  readonly isFirst: boolean;
}

/** It takes the place of the person's last one, and its mail goes with it or not at all. */
export async function putInvitation(
  store: Store,
  invitation: Invitation,
  mail: readonly Letter[],
): Promise<void> {
  const sealed = await sealLetters(store, mail);
  await store.db.$transaction(async (tx) => {
    await tx.invitation.upsert({
      where: { userId: invitation.userId },
      create: invitation,
      update: invitation,
    });
    await queueMail(tx, sealed);
  });
}

export function findInvitation({ db }: Store, digest: string): Promise<Invitation | null> {
  return db.invitation.findUnique({ where: { digest } });
}

export function listInvitations({ db }: Store): Promise<Invitation[]> {
  return db.invitation.findMany();
}

/** False if someone else has just used it. */
export async function useInvitation({ db }: Store, digest: string): Promise<boolean> {
  return (await db.invitation.deleteMany({ where: { digest } })).count > 0;
}

/** Every link by which the person's password could be chosen. */
export async function deleteLinks(db: Transaction, userId: string): Promise<void> {
  await db.invitation.deleteMany({ where: { userId } });
  await db.passwordReset.deleteMany({ where: { userId } });
}
