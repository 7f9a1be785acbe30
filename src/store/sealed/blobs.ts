import type { Store } from '../store.js';
import { digestOf, seal, unseal } from './sealing.js';

/** Fewer bytes are sealed in less time than it takes to ask whether they are there already. */
const WORTH_ASKING = 50_000;

/** Stores bytes once, and gives their digest. */
export async function putBytes({ db, key }: Store, bytes: Uint8Array): Promise<string> {
  const digest = digestOf(bytes);
  if (bytes.length >= WORTH_ASKING && (await db.blob.count({ where: { digest } })) > 0) return digest;
  const sealed = await seal(key, digest, bytes);
  await db.$executeRaw`INSERT INTO "Blob" (digest, sealed) VALUES (${digest}, ${sealed}) ON CONFLICT DO NOTHING`;
  return digest;
}

export async function getBytes({ db, key }: Store, digest: string): Promise<Buffer> {
  const { sealed } = await db.blob.findUniqueOrThrow({ where: { digest } });
  return unseal(key, digest, sealed);
}

export function putJson(store: Store, value: object): Promise<string> {
  return putBytes(store, Buffer.from(JSON.stringify(value)));
}

export async function getJson(store: Store, digest: string): Promise<unknown> {
  return JSON.parse((await getBytes(store, digest)).toString());
}
