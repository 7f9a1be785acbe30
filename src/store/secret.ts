import { randomBytes } from 'node:crypto';
import { seal, unseal } from './sealing.js';
import type { Transaction } from './store.js';

const NAME = 'secret';

/** Made at the first start, and kept sealed, so that it outlives a rotation of the key. */
export async function secretOf(db: Transaction, key: Buffer): Promise<Buffer> {
  const value = (await seal(key, NAME, randomBytes(32))).toString('base64');
  await db.setting.createMany({ data: { key: NAME, value }, skipDuplicates: true });
  const stored = await db.setting.findUniqueOrThrow({ where: { key: NAME } });
  return unseal(key, NAME, Buffer.from(stored.value as string, 'base64'));
}
