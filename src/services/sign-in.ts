import { hkdfSync, randomBytes } from 'node:crypto';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { isAPIError } from 'better-auth/api';
import { betterAuth } from 'better-auth/minimal';
import { z } from 'zod';
import { BadInput } from '../domain/bad-input.js';
import { addToken, findPerson, personWithToken, type Person } from '../store/people.js';
import { digestOf } from '../store/sealing.js';
import type { Store } from '../store/store.js';
import type { Directory } from './services.js';

export const SHORTEST_PASSWORD = 12;
const LONGEST_PASSWORD = 128;
const LENGTHS = `${SHORTEST_PASSWORD} to ${LONGEST_PASSWORD} characters`;
const PASSWORD_RULE = `A password must have ${LENGTHS}.`;
export const passwordField = z
  .string()
  .min(SHORTEST_PASSWORD, PASSWORD_RULE)
  .max(LONGEST_PASSWORD, PASSWORD_RULE);

const WORKING_DAY_SECONDS = 12 * 60 * 60;

/** The methods that set cookies give their `Set-Cookie` headers. */
export interface Auth {
  createAccount(email: string, name: string, password: string): Promise<void>;
  signIn(email: string, password: string): Promise<string[]>;
  signOut(cookie: string): Promise<string[]>;
  changePassword(cookie: string, current: string, next: string): Promise<string[]>;
  /** For someone who has shown who they are in another way. It signs them out everywhere. */
  setPassword(userId: string, password: string): Promise<void>;
  userIdOf(cookie: string): Promise<string | null>;
}

async function refusedAs<T>(message: string, attempt: Promise<T>): Promise<T> {
  return attempt.catch((cause: unknown) => {
    throw isAPIError(cause) && cause.statusCode < 500 ? new BadInput(message) : cause;
  });
}

/** None of better-auth's own routes is served, so nobody can sign up from outside. */
export function createAuth(store: Store, url: string, _env: NodeJS.ProcessEnv = {}): Auth {
  const { api, $context } = betterAuth({
    baseURL: url,
    secret: Buffer.from(hkdfSync('sha256', store.secret, '', 'sign-in', 32)).toString('hex'),
    database: prismaAdapter(store.db, { provider: 'postgresql', transaction: true }),
    emailAndPassword: { enabled: true, autoSignIn: false, minPasswordLength: SHORTEST_PASSWORD },
    session: { expiresIn: WORKING_DAY_SECONDS, disableSessionRefresh: true },
    advanced: { cookiePrefix: 'closebell', useSecureCookies: url.startsWith('https:') },
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
  const cookiesOf = ({ headers }: { headers: Headers }): string[] => headers.getSetCookie();
  return {
    async createAccount(email, name, password) {
      await refusedAs(PASSWORD_RULE, api.signUpEmail({ body: { email, name, password } }));
    },
    signIn: (email, password) =>
      refusedAs(
        'That e-mail address and password do not match.',
        api.signInEmail({ body: { email, password }, returnHeaders: true }).then(cookiesOf),
      ),
    signOut: (cookie) =>
      api.signOut({ headers: new Headers({ cookie }), returnHeaders: true }).then(cookiesOf),
    changePassword: (cookie, currentPassword, newPassword) =>
      refusedAs(
        `The password was not changed. Check your current one; the new one must have ${LENGTHS}.`,
        api
          .changePassword({
            headers: new Headers({ cookie }),
            body: { currentPassword, newPassword, revokeOtherSessions: true },
            returnHeaders: true,
          })
          .then(cookiesOf),
      ),
    async setPassword(userId, password) {
      const { internalAdapter, password: hashing } = await $context;
      await internalAdapter.updatePassword(userId, await hashing.hash(password));
      await internalAdapter.deleteUserSessions(userId);
    },
    userIdOf: async (cookie) => (await api.getSession({ headers: new Headers({ cookie }) }))?.user.id ?? null,
  };
}

export async function personWithCookie(
  { store, auth }: Directory,
  cookie: string | undefined,
): Promise<Person | null> {
  const id = cookie === undefined ? null : await auth.userIdOf(cookie);
  return id === null ? null : findPerson(store, { id });
}

export function personWithBearer({ store }: Directory, token: string): Promise<Person | null> {
  return personWithToken(store, digestOf(token));
}

export async function issueToken({ store }: Directory, person: Person): Promise<string> {
  const token = `cb_${randomBytes(24).toString('hex')}`;
  await addToken(store, person.id, digestOf(token));
  return token;
}
