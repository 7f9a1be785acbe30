import type { Store, Transaction } from '../store.js';
import { momentOf } from '../today.js';
import { deleteLinks } from './invitations.js';
import { isLastAdmin } from './people.js';

async function strip(tx: Transaction, userId: string, isRemoved: boolean, at: Date): Promise<void> {
  const where = { userId };
  const { email } = await tx.user.update({ where: { id: userId }, data: { isRemoved, feedSalt: null } });
  await tx.grant.deleteMany({ where });
  await tx.session.deleteMany({ where });
  await tx.apiToken.deleteMany({ where });
  await tx.identity.deleteMany({ where });
  await tx.authenticator.deleteMany({ where });
  await tx.account.updateMany({ where, data: { password: null } });
  await deleteLinks(tx, userId);
  await tx.standIn.updateMany({
    where: { OR: [{ signerId: userId }, { deputyId: userId }], endedAt: null },
    data: { endedAt: at },
  });
  await tx.mail.deleteMany({ where: { recipient: email, sentAt: null } });
}

/** Takes all but their name, at once. False if it would leave no administrator. */
export async function markRemoved(store: Store, userId: string): Promise<boolean> {
  const at = await momentOf(store);
  return store.db.$transaction(async (tx) => {
    if (await isLastAdmin(tx, userId)) return false;
    await strip(tx, userId, true, at);
    return true;
  });
}

/** They are stripped again, since a request that was under way as they were removed may have left a way in. */
export async function restorePerson(store: Store, userId: string): Promise<void> {
  const at = await momentOf(store);
  await store.db.$transaction((tx) => strip(tx, userId, false, at));
}
