import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';

/** A sealed blob is: format (1 byte), key id (8), nonce (12), tag (16), then AES-256-GCM of the gzipped bytes. */
const FORMAT = 1;
const [KEY_ID_AT, NONCE_AT, TAG_AT, BODY_AT] = [1, 9, 21, 37];

export function digestOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function keyIdOf(key: Buffer): Buffer {
  return Buffer.from(digestOf(key), 'hex').subarray(0, NONCE_AT - KEY_ID_AT);
}

/** The digest is sealed in as well, so that one blob cannot be passed off as another. */
export async function seal(key: Buffer, digest: string, bytes: Uint8Array): Promise<Buffer<ArrayBuffer>> {
  const nonce = randomBytes(TAG_AT - NONCE_AT);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(digest));
  const body = [cipher.update(await promisify(gzip)(bytes)), cipher.final()];
  return Buffer.concat([Buffer.of(FORMAT), keyIdOf(key), nonce, cipher.getAuthTag(), ...body]);
}

export async function unseal(key: Buffer, digest: string, sealed: Uint8Array): Promise<Buffer> {
  if (sealed[0] !== FORMAT) throw new Error(`The stored file ${digest} is in an unknown format.`);
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(NONCE_AT, TAG_AT));
  decipher.setAAD(Buffer.from(digest)).setAuthTag(sealed.subarray(TAG_AT, BODY_AT));
  return promisify(gunzip)(Buffer.concat([decipher.update(sealed.subarray(BODY_AT)), decipher.final()]));
}
