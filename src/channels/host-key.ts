import { createHash } from 'node:crypto';

/** As `ssh-keygen -l` prints it. */
export function fingerprintOf(publicKey: Buffer): string {
  return `SHA256:${createHash('sha256').update(publicKey).digest('base64').replace(/=+$/, '')}`;
}

/** Agencies publish a fingerprint, or the key itself as a line of `known_hosts`. Null if it is neither. */
export function fingerprintIn(typed: string): string | null {
  const [, key] = /(?:^|\s)(?:ssh-|ecdsa-)\S+ +(AAAA[\w+/]+=*)/.exec(typed) ?? [];
  if (key !== undefined) return fingerprintOf(Buffer.from(key, 'base64'));
  const [, digest] = /(?:^|\s|SHA256:)([A-Za-z\d+/]{43})=?(?:\s|$)/i.exec(typed) ?? [];
  return digest === undefined ? null : `SHA256:${digest}`;
}
