import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { gunzip, gunzipSync, gzip, gzipSync } from 'node:zlib';

/** A sealed blob is: format (1 byte), key id (8), nonce (12), tag (16), then AES-256-GCM of the gzipped bytes. */
const FORMAT = 1;
const [KEY_ID_AT, NONCE_AT, TAG_AT, BODY_AT] = [1, 9, 21, 37];

/** Handing less than this to zlib's threads costs more than packing it here. */
const WORTH_A_THREAD = 16_384;
const CHUNK = 2 ** 18;
/** The usual level takes over twice as long, to save a sixteenth. */
const PACKING = { level: 4 };

export function digestOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function keyIdOf(key: Buffer): string {
  return digestOf(key).slice(0, 2 * (NONCE_AT - KEY_ID_AT));
}

function encrypt(key: Buffer, name: string, bytes: Uint8Array): Buffer<ArrayBuffer> {
  const nonce = randomBytes(TAG_AT - NONCE_AT);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(name));
  const body = [cipher.update(bytes), cipher.final()];
  const keyId = Buffer.from(keyIdOf(key), 'hex');
  return Buffer.concat([Buffer.of(FORMAT), keyId, nonce, cipher.getAuthTag(), ...body]);
}

/** Null if it has been changed, or is under another key. */
function decrypt(key: Buffer, name: string, sealed: Uint8Array): Buffer | null {
  if (sealed[0] !== FORMAT || sealed.length < BODY_AT) return null;
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(NONCE_AT, TAG_AT));
  decipher.setAAD(Buffer.from(name)).setAuthTag(sealed.subarray(TAG_AT, BODY_AT));
  try {
    return Buffer.concat([decipher.update(sealed.subarray(BODY_AT)), decipher.final()]);
  } catch {
    return null;
  }
}

/** @param name is sealed in as well, so that one blob cannot be passed off as another */
export async function seal(key: Buffer, name: string, bytes: Uint8Array): Promise<Buffer<ArrayBuffer>> {
  const isShort = bytes.length < WORTH_A_THREAD;
  return encrypt(key, name, isShort ? gzipSync(bytes, PACKING) : await promisify(gzip)(bytes, PACKING));
}

export class Damaged extends Error {}

/** @throws Damaged */
export async function unseal(key: Buffer, name: string, sealed: Uint8Array): Promise<Buffer> {
  const packed = decrypt(key, name, sealed);
  if (!packed) throw new Damaged(`The stored file ${name} has been changed, or is under another key.`);
  return packed.length < WORTH_A_THREAD
    ? gunzipSync(packed)
    : promisify(gunzip)(packed, { chunkSize: CHUNK });
}

/** Null if it cannot be opened. */
export function reseal(from: Buffer, to: Buffer, name: string, sealed: Uint8Array): Buffer | null {
  const packed = decrypt(from, name, sealed);
  return packed && encrypt(to, name, packed);
}
