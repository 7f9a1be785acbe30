/** Why a server could not be reached, in an administrator's words. */

const AUTHORITY =
  "its certificate is not from an authority that this machine trusts. Have the server send its whole chain, or name your authority's certificate in NODE_EXTRA_CA_CERTS.";

const REASONS: readonly (readonly [RegExp, string])[] = [
  [/ENOTFOUND|EAI_AGAIN/, 'its name is not known. Check the spelling, and the DNS of this machine.'],
  [/ECONNREFUSED/, 'nothing listens there. Check that it is running, and the port.'],
  [/ETIMEDOUT|E(HOST|NET)UNREACH/, 'it does not answer. Check the address, and any firewall on the way.'],
  [/certificate has expired|CERT_HAS_EXPIRED/, 'its certificate has expired. Have it renewed.'],
  [/ALTNAME|altnames/, 'its certificate is for another name. Use the name that is on the certificate.'],
  [/SELF_SIGNED|self.signed|UNABLE_TO_(VERIFY|GET_ISSUER)|unable to (verify|get local)/, AUTHORITY],
  [
    /WRONG_VERSION_NUMBER|wrong version number|packet length too long/,
    'it does not speak TLS on that port. Check the port.',
  ],
  [/ECONNRESET|EPIPE|UND_ERR_SOCKET/, 'it hung up. Check that it is running, and that the port is its own.'],
];

/** An error's message and code, with those of what caused it. */
export function wordsOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const code = 'code' in error && typeof error.code === 'string' ? error.code : '';
  const inner: unknown[] = error instanceof AggregateError ? error.errors : [error.cause];
  const own = code && !error.message.includes(code) ? `${error.message} (${code})` : error.message;
  return [own.trim(), ...inner.filter((cause) => cause instanceof Error).map(wordsOf)].join(': ');
}

/** The end of a sentence, and one on what to do. Null if the error is not one of the network's. */
export function whyUnreachable(error: unknown): string | null {
  const words = wordsOf(error);
  return REASONS.find(([sign]) => sign.test(words))?.[1] ?? null;
}
