import { prismaAdapter } from 'better-auth/adapters/prisma';
import { createAuthEndpoint, isAPIError } from 'better-auth/api';
import { setSessionCookie } from 'better-auth/cookies';
import { betterAuth } from 'better-auth/minimal';
import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import { keyFor } from '../../store/sealed/derived-keys.js';
import type { Store } from '../../store/store.js';
import { providersIn, type Provider } from './providers.js';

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
  /** Where people reach Closebell. */
  readonly url: string;
  readonly providers: readonly Provider[];
  createAccount(email: string, name: string, password: string): Promise<void>;
  signIn(email: string, password: string): Promise<string[]>;
  /** For someone who has shown who they are in another way. */
  signInAs(userId: string): Promise<string[]>;
  signOut(cookie: string): Promise<string[]>;
  /** It ends all their sessions, and gives the token of a new one. */
  changePassword(
    cookie: string,
    current: string,
    next: string,
  ): Promise<{ cookies: string[]; token: string | null }>;
  /** For someone who has shown who they are in another way. It signs them out everywhere. */
  setPassword(userId: string, password: string): Promise<void>;
  sessionOf(cookie: string): Promise<{ token: string; userId: string } | null>;
}

async function refusedAs<T>(message: string, attempt: Promise<T>): Promise<T> {
  return attempt.catch((cause: unknown) => {
    throw isAPIError(cause) && cause.statusCode < 500 ? new BadInput(message) : cause;
  });
}

const signInAs = createAuthEndpoint.serverOnly(
  { method: 'POST', body: z.object({ userId: z.string() }) },
  async (call) => {
    const { internalAdapter } = call.context;
    const user = await internalAdapter.findUserById(call.body.userId);
    if (!user) throw new Error('There is no such account.');
    await setSessionCookie(call, { user, session: await internalAdapter.createSession(user.id) });
    return null;
  },
);

/** None of better-auth's own routes is served, so nobody can sign up from outside. */
export function createAuth(store: Store, url: string, env: NodeJS.ProcessEnv = {}): Auth {
  const providers = providersIn(env);
  const { api, $context } = betterAuth({
    baseURL: url,
    secret: keyFor(store, 'sign-in').toString('hex'),
    database: prismaAdapter(store.db, { provider: 'postgresql', transaction: true }),
    emailAndPassword: { enabled: true, autoSignIn: false, minPasswordLength: SHORTEST_PASSWORD },
    session: { expiresIn: WORKING_DAY_SECONDS, disableSessionRefresh: true },
    advanced: { cookiePrefix: 'closebell', useSecureCookies: url.startsWith('https:') },
    plugins: [{ id: 'closebell', endpoints: { signInAs } }],
    telemetry: { enabled: false },
    logger: { disabled: true },
  });
  const cookiesOf = ({ headers }: { headers: Headers }): string[] => headers.getSetCookie();
  return {
    url,
    providers,
    async createAccount(email, name, password) {
      await refusedAs(PASSWORD_RULE, api.signUpEmail({ body: { email, name, password } }));
    },
    signIn: (email, password) =>
      refusedAs(
        'That e-mail address and password do not match.',
        api.signInEmail({ body: { email, password }, returnHeaders: true }).then(cookiesOf),
      ),
    signInAs: (userId) => api.signInAs({ body: { userId }, returnHeaders: true }).then(cookiesOf),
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
          .then((answer) => ({ cookies: cookiesOf(answer), token: answer.response.token })),
      ),
    async setPassword(userId, password) {
      const { internalAdapter, password: hashing } = await $context;
      await internalAdapter.updatePassword(userId, await hashing.hash(password));
      await internalAdapter.deleteUserSessions(userId);
    },
    sessionOf: async (cookie) =>
      (await api.getSession({ headers: new Headers({ cookie }) }))?.session ?? null,
  };
}
