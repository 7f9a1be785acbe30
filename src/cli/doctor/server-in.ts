import { BadInput } from '../../domain/bad-input.js';

/**
 * The host and port in a setting that may hold a password too.
 * @throws BadInput, quoting nothing, where a sign in the password would make a part of it pass for the host or the path
 */
export function serverIn(name: string, address: string, usualPort: number): string {
  // With no host, `pg` takes one from the query, such as the folder of a socket.
  const whole = address.replace('@/', '@localhost/');
  const url = URL.canParse(whole) ? new URL(whole) : null;
  if (!url || /^[^=]*@/.test(url.pathname + url.search + url.hash))
    throw new BadInput(
      `${name} cannot be read as an address. In its password, write / as %2F, ? as %3F, # as %23, @ as %40 and % as %25.`,
    );
  return url.searchParams.get('host') ?? `${url.hostname || 'localhost'}:${url.port || usualPort}`;
}
