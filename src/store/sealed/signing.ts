import { randomBytes } from 'node:crypto';
import type { PrismaClient } from '../generated/client.js';
import { findSecret, putSecret } from './secrets.js';

const NAME = 'signing';

/** Made at the first start, and kept sealed, so that it outlives a rotation of the key. */
export function signingSecretOf(db: PrismaClient, key: Buffer): Promise<Buffer> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('closebell signing'))`;
    const kept = (await findSecret(tx, key, NAME)) as { secret: string } | null;
    const secret = kept?.secret ?? randomBytes(32).toString('hex');
    if (!kept) await putSecret(tx, key, NAME, { secret });
    return Buffer.from(secret, 'hex');
  });
}
