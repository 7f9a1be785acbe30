import { createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';
import type { Store } from '../store.js';
import { digestOf, seal, unseal } from './sealing.js';

/** From the secret and not from the store's key, so that it outlives a rotation. */
export function keyFor({ secret }: Store, purpose: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', purpose, 32));
}

/** A digest that the database alone is not enough to work out. */
export function signed(store: Store, purpose: string, text = ''): string {
  return createHmac('sha256', keyFor(store, purpose)).update(text).digest('hex');
}

/** It opens only for the same purpose. */
export async function sealText(store: Store, purpose: string, text: string): Promise<string> {
  return (await seal(keyFor(store, purpose), purpose, Buffer.from(text))).toString('base64url');
}

export async function unsealText(store: Store, purpose: string, sealed: string): Promise<string> {
  return String(await unseal(keyFor(store, purpose), purpose, Buffer.from(sealed, 'base64url')));
}

/** Takes as long wherever the two differ. */
export function isSame(one: string, other: string): boolean {
  return timingSafeEqual(Buffer.from(digestOf(one)), Buffer.from(digestOf(other)));
}
