import type { FastifyRequest } from 'fastify';
import type { FirstAdmin } from '../../services/people.js';
import type { Person } from '../../services/services.js';
import { ownPath } from './parts/address.js';
import { Callout } from './parts/basics.js';
import { Field, Form } from './parts/forms.js';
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
  width: 'narrow',
  body: (
    <form method="post" action="/sign-in" class="card">
      <input type="hidden" name="next" value={typed.next ?? param('next')} />
      <Field label="E-mail address" name="email" type="email" value={typed.email} autocomplete="username" />
      <Field label="Password" name="password" type="password" autocomplete="current-password" />
      <button>Sign in</button>
      <p class="muted small">No account, or a forgotten password? Your ITC can send you a link.</p>
    </form>
  ),
});

export function signInRoutes(site: Site<Person | null>, firstAdmin: FirstAdmin): void {
  site.page('/sign-in', async (visit) => {
    const { body, ...rest } = await signInPage(visit);
    const hint = (await firstAdmin.isWanted()) && (
      <Callout tone="plain">
        There is no administrator yet. The server printed a link for creating one when it started.
      </Callout>
    );
    return { ...rest, body: [hint, body] };
  });
  site.form(
    '/sign-in',
    signInPage,
    async ({ services }, { fields: { email = '', password = '', next } }) => ({
      cookies: await services.auth.signIn(email.trim(), password),
      goTo: ownPath(next) ?? '/',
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
      width: 'narrow',
      body: (
        <Form class="card">
          <p>The administrator adds the districts and their people. This link works once.</p>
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
        </Form>
      ),
    };
  };
  site.page('/set-up/:token', firstAdminPage);
  site.form(
    '/set-up/:token',
    firstAdminPage,
    async ({ services, param }, { fields: { name = '', email = '', password = '' } }) => {
      await firstAdmin.create(param('token'), { name, email, password });
      return { cookies: await services.auth.signIn(email.trim(), password), goTo: '/set-up' };
    },
  );
}
