import type { Store } from '../store.js';
import { digestOf, seal, unseal } from './sealing.js';

/** Fewer bytes are sealed in less time than it takes to ask whether they are there already. */
const WORTH_ASKING = 50_000;

/** Stores bytes once, and gives their digest. */
export async function putBytes({ direct, key }: Store, bytes: Uint8Array): Promise<string> {
  const digest = digestOf(bytes);
  const isThere =
    bytes.length >= WORTH_ASKING &&
    (await direct.$executeRaw`SELECT FROM "Blob" WHERE digest = ${digest}`) > 0;
  if (isThere) return digest;
  const sealed = await seal(key, digest, bytes);
  await direct.$executeRaw`INSERT INTO "Blob" (digest, sealed) VALUES (${digest}, ${sealed}) ON CONFLICT DO NOTHING`;
  return digest;
}

export async function getBytes({ direct, key }: Store, digest: string): Promise<Buffer> {
  const [blob] = await direct.$queryRaw<
    { sealed: Buffer }[]
  >`SELECT sealed FROM "Blob" WHERE digest = ${digest}`;
  if (!blob) throw new RangeError(`The stored file ${digest} is not in the database.`);
  return unseal(key, digest, blob.sealed);
}

export function putJson(store: Store, value: object): Promise<string> {
  return putBytes(store, Buffer.from(JSON.stringify(value)));
}

export async function getJson(store: Store, digest: string): Promise<unknown> {
  return JSON.parse((await getBytes(store, digest)).toString());
}
