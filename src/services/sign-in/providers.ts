import { BadInput } from '../../domain/bad-input.js';
import { capitalized } from '../../domain/shown.js';

/** A provider of single sign-on. It is set on the server, since whoever sets one can sign in as the people of its domains. */
export interface Provider {
  /** In its addresses. */
  readonly name: string;
  readonly label: string;
  readonly kind: 'google' | 'microsoft' | 'other';
  readonly issuer: URL;
  readonly clientId: string;
  readonly clientSecret: string;
  /** It is believed about these mail domains, and no others. */
  readonly domains: readonly string[];
}

const PREFIX = 'CLOSEBELL_SSO_';
const PARTS = ['ISSUER', 'CLIENT_ID', 'CLIENT_SECRET', 'DOMAINS', 'LABEL'] as const;
const SETTING = new RegExp(`^${PREFIX}([A-Z0-9]+(?:_[A-Z0-9]+)*)_(?:${PARTS.join('|')})$`);

const GOOGLE = 'https://accounts.google.com';
const MICROSOFT = /(^|\.)(microsoftonline\.(com|us)|windows\.net|microsoft\.com|live\.com)$/;
const ONE_TENANT = /^\/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\/v2\.0$/;
/** The tenant that holds everybody's personal account. */
const PERSONAL = '9188040d-6c67-4c5b-b112-36a304b66dad';
const LOOPBACK = /^http:\/\/(127\.0\.0\.1|\[::1\]|localhost)(:\d+)?$/;

function providerIn(env: NodeJS.ProcessEnv, key: string): Provider {
  const wrong = (part: (typeof PARTS)[number], rule: string): BadInput =>
    new BadInput(`${PREFIX}${key}_${part} ${rule}`);
  const setting = (part: (typeof PARTS)[number], usual?: string): string => {
    const value = env[`${PREFIX}${key}_${part}`]?.trim() || usual;
    if (!value) throw wrong(part, 'must be set.');
    return value;
  };
  const address = setting('ISSUER', key === 'GOOGLE' ? GOOGLE : undefined);
  const issuer = URL.canParse(address) ? new URL(address) : null;
  const isSafe = issuer?.protocol === 'https:' || LOOPBACK.test(issuer?.origin ?? '');
  // Given the address of the discovery document itself, the library would take any issuer that it names.
  if (!issuer || !isSafe || /[?#]|\/\.well-known\//.test(address))
    throw wrong('ISSUER', 'must look like https://login.example.org, without /.well-known/.');
  const kind = issuer.origin === GOOGLE ? 'google' : MICROSOFT.test(issuer.hostname) ? 'microsoft' : 'other';
  if (kind === 'microsoft' && (!ONE_TENANT.test(issuer.pathname) || address.includes(PERSONAL)))
    throw wrong(
      'ISSUER',
      "must name one organization's tenant, as https://login.microsoftonline.com/TENANT-ID/v2.0.",
    );
  const domains = setting('DOMAINS')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (domains.length === 0 || !domains.every((domain) => /^[a-z0-9-]+(\.[a-z0-9-]+)+$/.test(domain)))
    throw wrong('DOMAINS', 'must list mail domains, as example.org,staff.example.org.');
  const words = key.toLowerCase().split('_');
  return {
    name: words.join('-'),
    label: setting('LABEL', words.map(capitalized).join(' ')),
    kind,
    issuer,
    clientId: setting('CLIENT_ID'),
    clientSecret: setting('CLIENT_SECRET'),
    domains,
  };
}

export function providersIn(env: NodeJS.ProcessEnv): Provider[] {
  const keys = Object.keys(env)
    .filter((name) => name.startsWith(PREFIX) && env[name])
    .map((name) => {
      const key = SETTING.exec(name)?.[1];
      if (!key)
        throw new BadInput(
          `${name} is not a setting. After ${PREFIX} come a name and one of: ${PARTS.join(', ')}.`,
        );
      return key;
    });
  return [...new Set(keys)].sort().map((key) => providerIn(env, key));
}

export function speaksFor({ domains }: Provider, email: string): boolean {
  return domains.includes(email.slice(email.lastIndexOf('@') + 1));
}

function claimedAddress({ kind, domains }: Provider, claims: Readonly<Record<string, unknown>>): unknown {
  if (kind === 'microsoft') {
    const isGuest = claims.idp !== undefined && claims.idp !== claims.iss;
    // Its `email` is free text, unless it says otherwise. A member's sign-in name is in a domain that the tenant has proved.
    return !isGuest && (claims.xms_edov === true ? claims.email : claims.preferred_username);
  }
  // A personal Google account can be opened under a work address, and outlasts the job. It has no `hd`.
  const isManaged = kind !== 'google' || domains.some((domain) => domain === claims.hd);
  return isManaged && claims.email_verified === true && claims.email;
}

/** The e-mail address that a provider can be believed about, if its claims hold one. */
export function vouchedAddress(provider: Provider, claims: Readonly<Record<string, unknown>>): string | null {
  const address = claimedAddress(provider, claims);
  // Only ASCII, since some other letters become plain ones in lower case.
  if (typeof address !== 'string' || !/^[!-~]+@[!-~]+$/.test(address)) return null;
  return speaksFor(provider, address.toLowerCase()) ? address.toLowerCase() : null;
}
