import { addIdentity, deleteIdentities, findIdentity, identitiesOf } from '../../store/people/identities.js';
import { deleteLinks } from '../../store/people/invitations.js';
import { sealText, unsealText } from '../../store/sealed/derived-keys.js';
import { accountHolder } from '../people.js';
import { Refused } from '../refused.js';
import type { Directory, Person } from '../services.js';
import { claimsFrom, requestTo, type Checks } from './openid.js';
import { speaksFor, vouchedAddress, type Provider } from './providers.js';
import { nameOf, tell } from './tell.js';

export const SIGN_ON = '/sign-in/with/';
const SECONDS_TO_ANSWER = 600;

/** Kept sealed in a cookie while the person is away, so that any web process can take them back. */
interface Errand extends Checks {
  readonly next: string;
  readonly until: number;
}

export function wayBackFrom({ auth }: Directory, { name }: Provider): string {
  return `${auth.url}${SIGN_ON}${name}/back`;
}

function providerNamed({ auth }: Directory, name: string): Provider {
  const provider = auth.providers.find((one) => one.name === name);
  if (!provider) throw new Refused('unknown', 'There is no such way to sign in.');
  return provider;
}

/** With the prefix, a browser takes the cookie from no other host of the same domain. */
function cookieOf({ auth }: Directory): { name: string; set: (value: string, seconds: number) => string } {
  const [prefix, secure] = auth.url.startsWith('https:') ? ['__Host-', '; Secure'] : ['', ''];
  const name = `${prefix}closebell.sign-on`;
  return {
    name,
    set: (value, seconds) => `${name}=${value}; Max-Age=${seconds}; Path=/; HttpOnly; SameSite=Lax${secure}`,
  };
}

export async function beginSignOn(
  directory: Directory,
  name: string,
  next: string,
): Promise<{ goTo: string; cookies: string[] }> {
  const provider = providerNamed(directory, name);
  const { address, checks } = await requestTo(provider, wayBackFrom(directory, provider)).catch(
    (cause: unknown) => {
      throw new Refused('unsure', `${provider.label} cannot be reached. Try again, or use your password.`, {
        cause,
      });
    },
  );
  const errand: Errand = { ...checks, next, until: Date.now() + SECONDS_TO_ANSWER * 1000 };
  const sealed = await sealText(directory.store, `sign-on/${name}`, JSON.stringify(errand));
  return { goTo: address, cookies: [cookieOf(directory).set(sealed, SECONDS_TO_ANSWER)] };
}

async function errandIn(directory: Directory, { name }: Provider, cookie: string): Promise<Errand> {
  const start = `${cookieOf(directory).name}=`;
  const sealed =
    cookie
      .split(/; */)
      .find((pair) => pair.startsWith(start))
      ?.slice(start.length) ?? '';
  const errand = await unsealText(directory.store, `sign-on/${name}`, sealed).then(
    (text) => JSON.parse(text) as Errand,
    () => null,
  );
  if (!errand || errand.until < Date.now())
    throw new Refused('input', 'That sign-in took too long, or began in another browser. Try again.');
  return errand;
}

/** An address counts the first time alone. From then on it is the provider's own id, which is never given to another. */
async function personKnownAs(
  directory: Directory,
  provider: Provider,
  claims: Readonly<Record<string, unknown>> & { sub: string },
): Promise<Person> {
  const [{ store }, { label }, issuer] = [directory, provider, provider.issuer.href];
  const known = await findIdentity(store, issuer, claims.sub);
  const email = vouchedAddress(provider, claims);
  const where = known ? { id: known.userId } : email && { email };
  if (!where)
    throw new Refused(
      'person',
      `${label} did not confirm a work address for that account. Use your work account, or your password.`,
    );
  const person = await accountHolder(directory, where);
  if (!person || !speaksFor(provider, person.email))
    throw new Refused(
      'person',
      `That ${label} account belongs to nobody in Closebell. Ask your ITC to invite you.`,
    );
  if (known) return person;
  if (!(await addIdentity(store, { issuer, subject: claims.sub, userId: person.id })))
    throw new Refused(
      'person',
      `${person.email} is linked to another ${label} account. Ask your ITC to unlink it.`,
    );
  // An administrator may have been shown their invitation.
  await deleteLinks(store.db, person.id);
  await tell(
    directory,
    person,
    `You signed in to Closebell with ${label}`,
    `That ${label} account is now linked to yours.`,
  );
  return person;
}

/** @param query what the provider sent the browser back with */
export async function finishSignOn(
  directory: Directory,
  name: string,
  cookie: string,
  query: string,
): Promise<{ goTo: string; cookies: string[] }> {
  const provider = providerNamed(directory, name);
  const errand = await errandIn(directory, provider, cookie);
  const answer = new URL(wayBackFrom(directory, provider) + query);
  const claims = await claimsFrom(provider, answer, errand).catch((cause: unknown) => {
    throw new Refused('input', `${provider.label} did not sign you in. Try again, or use your password.`, {
      cause,
    });
  });
  const { id } = await personKnownAs(directory, provider, claims);
  return {
    goTo: errand.next,
    cookies: [...(await directory.auth.signInAs(id)), cookieOf(directory).set('', 0)],
  };
}

/** The providers that a person has signed in with. */
export async function linksOf({ store, auth }: Directory, { id, email }: Person): Promise<string[]> {
  // Districts that use Google all have the same issuer.
  const theirs = auth.providers.filter((provider) => speaksFor(provider, email));
  return (await identitiesOf(store, id)).map(
    ({ issuer }) => theirs.find((provider) => provider.issuer.href === issuer)?.label ?? issuer,
  );
}

/**
 * For someone whose account at the provider was made anew. It signs them out everywhere.
 * @param admin null for whoever holds the data folder
 */
export async function unlink(directory: Directory, person: Person, admin: Person | null): Promise<void> {
  if (!(await deleteIdentities(directory.store, person.id)))
    throw new Refused('moment', `${person.name} has not used single sign-on.`);
  await tell(
    directory,
    person,
    'Your single sign-on was unlinked',
    `${nameOf(admin)} unlinked it. It is linked anew when you next use it.`,
  );
}
