import { queueMail, sealLetters, type Letter } from '../outbox.js';
import type { Store } from '../store.js';

/** Its mail goes with it or not at all. */
export async function addReset(
  store: Store,
  reset: { digest: string; userId: string; expiresAt: Date },
  mail: readonly Letter[],
): Promise<void> {
  await store.db.passwordReset.deleteMany({ where: { expiresAt: { lte: new Date() } } });
  const sealed = await sealLetters(store, mail);
  await store.db.$transaction(async (tx) => {
    await tx.passwordReset.create({ data: reset });
    await queueMail(tx, sealed);
  });
}

export function findReset({ db }: Store, digest: string): Promise<{ userId: string } | null> {
  return db.passwordReset.findUnique({ where: { digest, expiresAt: { gt: new Date() } } });
}

/** False if someone else has just used it. */
export async function useReset({ db }: Store, digest: string): Promise<boolean> {
  return (await db.passwordReset.deleteMany({ where: { digest } })).count > 0;
}
