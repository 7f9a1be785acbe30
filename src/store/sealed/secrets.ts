import type { Transaction } from '../store.js';
import { seal, unseal } from './sealing.js';

/** Sealed as blobs are, but under a name, so that one can be replaced and nothing of the last remains. */

export async function putSecret(db: Transaction, key: Buffer, name: string, value: object): Promise<void> {
  const sealed = await seal(key, name, Buffer.from(JSON.stringify(value)));
  await db.secret.upsert({ where: { name }, create: { name, sealed }, update: { sealed } });
}

export async function findSecret(db: Transaction, key: Buffer, name: string): Promise<unknown> {
  const row = await db.secret.findUnique({ where: { name } });
  return row && (JSON.parse((await unseal(key, name, row.sealed)).toString()) as unknown);
}

export async function deleteSecret(db: Transaction, name: string): Promise<void> {
  await db.secret.deleteMany({ where: { name } });
}

/** Of two that are stored at once under a name, the first holds. Gives that one. */
export async function keepSecret(
  db: Transaction,
  key: Buffer,
  name: string,
  value: object,
): Promise<unknown> {
  const sealed = await seal(key, name, Buffer.from(JSON.stringify(value)));
  await db.secret.createMany({ data: { name, sealed }, skipDuplicates: true });
  return findSecret(db, key, name);
}
