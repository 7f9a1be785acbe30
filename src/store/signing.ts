import { randomBytes } from 'node:crypto';
import { allChains, linkAnew } from './chain.js';
import type { PrismaClient } from './generated/client.js';
import { findSecret, putSecret } from './secrets.js';

export interface Signing {
  /** In hexadecimal. */
  readonly secret: string;
  /** When it was made. The chains vouch for nothing that was done to the trail before. */
  readonly since: string;
}

/** For a transaction that goes through the whole database. */
export const UNHURRIED = { timeout: 86_400_000 };

/** Made at the first start, and kept sealed, so that it outlives a rotation of the key. */
export async function signingOf(db: PrismaClient, key: Buffer): Promise<Signing> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('closebell signing'))`;
    const kept = (await findSecret(tx, key, 'signing')) as Signing | null;
    if (kept) return kept;
    const [secret, since] = [randomBytes(32), new Date().toISOString()];
    const signing = { secret: secret.toString('hex'), since };
    await putSecret(tx, key, 'signing', signing);
    // A trail that has links under a secret which is gone has been tampered with, and must not be vouched for.
    if ((await tx.chain.count()) === 0)
      for (const chain of await allChains(tx)) await linkAnew(tx, secret, chain);
    return signing;
  }, UNHURRIED);
}
