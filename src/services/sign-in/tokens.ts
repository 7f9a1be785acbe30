import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import { spokenTime } from '../../domain/day.js';
import {
  addToken,
  deleteToken,
  findToken,
  markUsed,
  SCOPES,
  tokensOf,
  type ApiToken,
  type Scope,
} from '../../store/people/api-tokens.js';
import { findAuthenticator, isAuthenticatorRequired } from '../../store/people/authenticators.js';
import { findPerson, rolesIn } from '../../store/people/people.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { must } from '../access.js';
import { checked, irnField, lineField } from '../fields.js';
import { Refused } from '../refused.js';
import type { Directory, Person } from '../services.js';
import { tell } from './tell.js';

export { SCOPES, type Scope };

export const SCOPE_NAMES: Record<Scope, string> = {
  read: 'Read only',
  import: 'Import books only',
  all: 'Full access',
};

export const USUAL_DAYS = 90;
const MOST_DAYS = 366;
const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
const DAYS_RULE = `A token lasts from 1 to ${MOST_DAYS} days.`;
const daysField = z.coerce.number(DAYS_RULE).int(DAYS_RULE).min(1, DAYS_RULE).max(MOST_DAYS, DAYS_RULE);

export type TokenWish = Partial<Record<'name' | 'scope' | 'irn' | 'days', string>>;

export interface TokenLine extends ApiToken {
  readonly id: string;
  readonly isExpired: boolean;
}

/** A request's token, and the person that it acts as. */
export interface Bearer {
  readonly person: Person;
  readonly token: TokenLine;
}

function lineOf(token: ApiToken): TokenLine {
  return { ...token, id: token.digest.slice(0, 10), isExpired: token.expiresAt <= new Date() };
}

/** The token itself, which cannot be had again, and what is kept of it. */
function draft(
  person: Person,
  wish: TokenWish,
  isSelfMade: boolean,
): { secret: string; token: Omit<ApiToken, 'lastUsedAt'> } {
  const irn = wish.irn ? checked(irnField, wish.irn) : null;
  if (irn && rolesIn(person, irn).length === 0)
    throw new BadInput(`${person.email} has no role in district ${irn}.`);
  const secret = `cb_${randomBytes(24).toString('hex')}`;
  const token = {
    digest: digestOf(secret),
    userId: person.id,
    name: checked(lineField("the token's name"), wish.name ?? ''),
    scope: checked(z.enum(SCOPES, `The scope must be one of: ${SCOPES.join(', ')}.`), wish.scope),
    irn,
    expiresAt: new Date(Date.now() + checked(daysField, wish.days ?? USUAL_DAYS) * DAY_MS),
    isSelfMade,
    madeWith: null,
  };
  return { secret, token };
}

async function make(
  { store }: Directory,
  person: Person,
  wish: TokenWish,
  isSelfMade: boolean,
): Promise<string> {
  const { secret, token } = draft(person, wish, isSelfMade);
  await addToken(store, token);
  return secret;
}

function tellOfToken(directory: Directory, person: Person, how = ''): Promise<void> {
  return tell(
    directory,
    person,
    'An API token was made for you',
    `${how}A program that has it can act in your name. You can revoke it under Account.`,
  );
}

/** It checks nobody's permission: it is for whoever holds the data folder. */
export function issueToken(directory: Directory, person: Person, wish: TokenWish = {}): Promise<string> {
  return make(
    directory,
    person,
    { ...wish, name: wish.name ?? 'Command line', scope: wish.scope ?? 'all' },
    false,
  );
}

export async function makeOwnToken(directory: Directory, person: Person, wish: TokenWish): Promise<string> {
  const token = await make(directory, person, wish, true);
  await tellOfToken(directory, person);
  return token;
}

/** It can do no more than the token that makes it, and ends with that one, by expiry or by being revoked. */
export async function makeTokenWith(
  directory: Directory,
  { person, token: maker }: Bearer,
  wish: TokenWish,
): Promise<{ secret: string; token: TokenLine }> {
  const irn = wish.irn || maker.irn;
  must(
    (maker.irn ?? irn) === irn,
    `This token is for district ${maker.irn ?? ''}, and so is any that it makes.`,
  );
  const { secret, token: wished } = draft(person, { ...wish, irn: irn ?? undefined }, maker.isSelfMade);
  must(maker.scope === 'all' || maker.scope === wished.scope, 'A token cannot make one of another scope.');
  const expiresAt = wished.expiresAt < maker.expiresAt ? wished.expiresAt : maker.expiresAt;
  const token = { ...wished, expiresAt, madeWith: maker.digest };
  await addToken(directory.store, token);
  await tellOfToken(
    directory,
    person,
    `It was made with your token "${maker.name}", and ends with that one. `,
  );
  return { secret, token: lineOf({ ...token, lastUsedAt: null }) };
}

/** @param irn only those that are for this district */
export async function listTokens(
  { store }: Directory,
  person: Person,
  irn: string | null = null,
): Promise<TokenLine[]> {
  return (await tokensOf(store, person.id)).filter((token) => irn === null || token.irn === irn).map(lineOf);
}

/** Those that were made with it end too. */
export async function revokeToken(
  directory: Directory,
  person: Person,
  id: string,
  irn: string | null = null,
): Promise<TokenLine> {
  const token = (await listTokens(directory, person, irn)).find((one) => one.id === id);
  if (!token) throw new Refused('unknown', 'There is no such token.');
  await deleteToken(directory.store, token.digest);
  return token;
}

/** For what is the person's in all their districts, such as their mail. */
export function wholePersonOf({ person, token }: Bearer): Person {
  must(token.irn === null, 'That is about all your districts, and this token is for one.');
  return person;
}

function narrowedTo(person: Person, irn: string): Person {
  const grants = person.grants
    .filter((grant) => (grant.irn ?? irn) === irn)
    .map((grant) => ({ ...grant, irn }));
  return { ...person, grants };
}

/**
 * The person that a token acts as, with the roles that they hold now, or why it is no good.
 * @param scopes those besides `all` that may make this request
 */
export async function personWithBearer(
  { store }: Directory,
  bearer: string,
  scopes: readonly Scope[],
): Promise<Bearer | { readonly fault: string }> {
  const token = await findToken(store, digestOf(bearer));
  const person = token && (await findPerson(store, { id: token.userId }));
  if (!token || !person || person.isRemoved)
    return { fault: 'Send a valid token as "Authorization: Bearer TOKEN".' };
  if (token.expiresAt <= new Date())
    return { fault: `This token expired on ${spokenTime(token.expiresAt)}. Make a new one.` };
  if (Date.now() - Number(token.lastUsedAt) > MINUTE_MS) await markUsed(store, token.digest);
  // A password alone was enough to make it.
  if (token.isSelfMade && (await isAuthenticatorRequired(store)))
    must(
      (await findAuthenticator(store, person.id)) !== null,
      'An authenticator app is now required. The owner of this token must set one up, and make a new token.',
    );
  must(
    token.scope === 'all' || scopes.includes(token.scope),
    `This token's scope is "${token.scope}", which does not allow that.`,
  );
  return { person: token.irn === null ? person : narrowedTo(person, token.irn), token: lineOf(token) };
}
