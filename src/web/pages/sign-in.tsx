import type { FastifyRequest } from 'fastify';
import type { FirstAdmin } from '../../services/people.js';
import type { Person } from '../../services/services.js';
import { Callout, Field, Once } from './parts/basics.js';
import { NewPassword } from './parts/new-password.js';
import type { Page, Site } from './site.js';

/** Counted by account, since behind a proxy everyone comes from one address. */
const GUESSES = {
  rateLimit: {
    max: 10,
    timeWindow: '1 minute',
    hook: 'preHandler',
    keyGenerator: ({ body }: FastifyRequest): string =>
      JSON.stringify((body as { email?: unknown } | undefined)?.email ?? '')
        .replace(/\s|\\[nrt]/g, '')
        .toLowerCase(),
  },
};

const signInPage: Page<Person | null> = ({ param, typed }) => ({
  title: 'Sign in',
  body: (
    <form method="post" action="/sign-in" class="card narrow">
      <input type="hidden" name="next" value={typed.next ?? param('next')} />
      <Field label="E-mail address" name="email" type="email" value={typed.email} autocomplete="username" />
      <Field label="Password" name="password" type="password" autocomplete="current-password" />
      <button>Sign in</button>
    </form>
  ),
});

/** A link must not be able to send someone on to another site. */
function ownPath(path = ''): string {
  return /^\/(?![/\\])[!-~]*$/.test(path) ? path : '/';
}

export function signInRoutes(site: Site<Person | null>, firstAdmin: FirstAdmin): void {
  site.page('/sign-in', async (visit) => {
    const { title, body } = await signInPage(visit);
    const hint = (await firstAdmin.isWanted()) && (
      <Callout tone="plain">
        There is no administrator yet. The server printed a link for creating one when it started.
      </Callout>
    );
    return { title, body: [hint, body] };
  });
  site.form(
    '/sign-in',
    signInPage,
    async ({ services }, { fields: { email = '', password = '', next } }) => ({
      cookies: await services.auth.signIn(email.trim(), password),
      goTo: ownPath(next),
    }),
    { config: GUESSES },
  );
  site.form('/sign-out', signInPage, async ({ services, cookie }) => ({
    cookies: await services.auth.signOut(cookie),
    goTo: '/sign-in',
  }));

  const firstAdminPage: Page<Person | null> = async ({ param, typed }) => {
    await firstAdmin.check(param('token'));
    return {
      title: 'Create the first administrator',
      body: (
        <form method="post" class="card narrow">
          <p>The administrator adds the districts and their people. This link works once.</p>
          <Once />
          <Field label="Your name" name="name" value={typed.name} autocomplete="name" />
          <Field
            label="E-mail address"
            name="email"
            type="email"
            value={typed.email}
            autocomplete="username"
          />
          <NewPassword label="Password" name="password" />
          <button>Create and sign in</button>
        </form>
      ),
    };
  };
  site.page('/set-up/:token', firstAdminPage);
  site.form(
    '/set-up/:token',
    firstAdminPage,
    async ({ services, param }, { fields: { name = '', email = '', password = '' } }) => {
      await firstAdmin.create(param('token'), { name, email, password });
      return { cookies: await services.auth.signIn(email.trim(), password), goTo: '/' };
    },
  );
}
