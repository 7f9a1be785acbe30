import { randomUUID } from 'node:crypto';
import { digestOf, seal, unseal } from '../sealed/sealing.js';
import type { Store, Transaction } from '../store.js';

/**
 * Files that wait for a person's word. They are sealed as blobs are, but kept apart, so that nothing of them
 * remains once they are imported, discarded or forgotten.
 */

export interface Upload {
  readonly id: string;
  readonly irn: string;
  readonly madeBy: string;
  readonly madeAt: Date;
  /** The part that describes it. Null while it is being stored. */
  readonly contents: string | null;
}

/** A value in a row has a limit, and each is held whole several times on its way there. */
const PIECE = 2 ** 24;

/** It takes the place of that person's last one for the district. */
export async function addUpload({ db, now }: Store, irn: string, madeBy: string): Promise<Upload> {
  await db.upload.deleteMany({ where: { irn, madeBy } });
  return db.upload.create({ data: { id: randomUUID(), irn, madeBy, madeAt: now() } });
}

export function findUpload({ db }: Store, irn: string, id: string): Promise<Upload | null> {
  return db.upload.findFirst({ where: { id, irn, contents: { not: null } } });
}

export async function hasUpload({ db }: Store, id: string): Promise<boolean> {
  return (await db.upload.count({ where: { id } })) > 0;
}

/** Newest first. */
export function uploadsOf({ db }: Store, irn: string): Promise<Upload[]> {
  return db.upload.findMany({ where: { irn, contents: { not: null } }, orderBy: { madeAt: 'desc' } });
}

export async function deleteUpload({ db }: Store, id: string): Promise<void> {
  await db.upload.deleteMany({ where: { id } });
}

export async function deleteUploadsBefore({ db }: Store, moment: Date): Promise<void> {
  await db.upload.deleteMany({ where: { madeAt: { lt: moment } } });
}

export async function putPart({ db, key }: Store, uploadId: string, bytes: Uint8Array): Promise<string> {
  const digest = digestOf(bytes);
  const sealed = await seal(key, digest, bytes);
  await db.uploadPart.createMany({ data: { uploadId, digest, sealed }, skipDuplicates: true });
  return digest;
}

async function getPart({ db, key }: Store, uploadId: string, digest: string): Promise<Buffer> {
  const { sealed } = await db.uploadPart.findUniqueOrThrow({
    where: { uploadId_digest: { uploadId, digest } },
  });
  return unseal(key, digest, sealed);
}

export async function putPieces(store: Store, uploadId: string, bytes: Uint8Array): Promise<string[]> {
  const digests: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE)
    digests.push(await putPart(store, uploadId, bytes.subarray(at, at + PIECE)));
  return digests;
}

export async function getPieces(store: Store, uploadId: string, digests: readonly string[]): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for (const digest of digests) pieces.push(await getPart(store, uploadId, digest));
  return Buffer.concat(pieces);
}

export async function setContents(store: Store, id: string, contents: object): Promise<string> {
  const digest = await putPart(store, id, Buffer.from(JSON.stringify(contents)));
  await store.db.upload.update({ where: { id }, data: { contents: digest } });
  return digest;
}

export async function contentsOf(store: Store, { id, contents }: Upload): Promise<unknown> {
  return JSON.parse((await getPart(store, id, contents ?? '')).toString());
}

/** Makes blobs of some parts, as they are sealed, and deletes the upload. False if it is gone already. */
export async function takeUpload(db: Transaction, id: string, digests: readonly string[]): Promise<boolean> {
  if ((await db.$executeRaw`SELECT 1 FROM "Upload" WHERE id = ${id} FOR UPDATE`) === 0) return false;
  await db.$executeRaw`
    INSERT INTO "Blob" (digest, sealed)
    SELECT digest, sealed FROM "UploadPart" WHERE "uploadId" = ${id} AND digest = ANY(${digests})
    ON CONFLICT DO NOTHING`;
  await db.upload.delete({ where: { id } });
  return true;
}
