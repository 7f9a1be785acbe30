import type { FirstAdmin } from '../../services/people.js';
import type { Person } from '../../services/services.js';
import { giveCode } from '../../services/sign-in/authenticator.js';
import { signIn } from '../../services/sign-in/passwords.js';
import { beginSignOn, finishSignOn, SIGN_ON } from '../../services/sign-in/single-sign-on.js';
import { problemOf } from '../http.js';
import { FORGOTTEN } from './account/by-link.js';
import { hrefOf, ownPath } from './parts/address.js';
import { Callout } from './parts/basics.js';
import { CodeField, Field, Form, OwnEmail } from './parts/forms.js';
import { NewPassword } from './parts/new-password.js';
import { DOORS, sendPage, type Page, type Site, type Visit } from './site.js';

type Anyone = Person | null;

const nextOf = ({ param }: Visit<Anyone>): string => ownPath(param('next')) ?? '/';

const signInPage: Page<Anyone> = ({ services, param, typed }) => {
  const next = typed.next ?? param('next');
  const { providers } = services.auth;
  return {
    title: 'Sign in',
    width: 'narrow',
    body: (
      <>
        {providers.length > 0 && (
          // Links, since the pages' policy lets no form lead to another site.
          <div class="card providers">
            {providers.map(({ name, label }) => (
              <a class="button second" href={hrefOf({ path: SIGN_ON + name, query: { next } })}>
                Sign in with {label}
              </a>
            ))}
          </div>
        )}
        <form method="post" action="/sign-in" class="card">
          <input type="hidden" name="next" value={next} />
          <OwnEmail value={typed.email} />
          <Field label="Password" name="password" type="password" autocomplete="current-password" />
          <button>Sign in</button>
          <p class="muted small">
            <a href={FORGOTTEN}>Forgot your password?</a> If you have no account, ask your ITC to invite you.
          </p>
        </form>
      </>
    ),
  };
};

const codePage: Page<Anyone> = (visit) =>
  visit.session?.owes === 'code'
    ? {
        title: 'Enter your code',
        width: 'narrow',
        signsOut: true,
        body: (
          <Form action={hrefOf({ path: DOORS.code, query: { next: visit.param('next') } })} class="card">
            <p>Open your authenticator app, and find Closebell: {visit.session.person.email}.</p>
            <CodeField />
            <button>Go on</button>
            <p class="muted small">
              Lost your phone? Type one of your recovery codes here, or ask your ITC to clear the app.
            </p>
          </Form>
        ),
      }
    : signInPage(visit);

function signOnRoutes(site: Site<Anyone>): void {
  const leg = (
    path: string,
    go: (visit: Visit<Anyone>, query: string) => ReturnType<typeof beginSignOn>,
  ): void =>
    site.route('GET', path, async (visit, request, reply) => {
      try {
        const { goTo, cookies } = await go(visit, new URL(request.url, visit.services.url).search);
        return await reply.header('set-cookie', cookies).redirect(goTo, 303);
      } catch (error) {
        const problem = problemOf(error);
        if (!problem) throw error;
        // The cause in words alone, since the error itself may hold the provider's tokens.
        request.log.warn(
          { provider: visit.param('provider'), why: reasonsFor(error) },
          'Single sign-on failed.',
        );
        return sendPage(
          visit.services,
          reply,
          visit.person,
          { ...(await signInPage(visit)), problem },
          '/sign-in',
        );
      }
    });
  leg(`${SIGN_ON}:provider`, (visit) => beginSignOn(visit.services, visit.param('provider'), nextOf(visit)));
  leg(`${SIGN_ON}:provider/back`, ({ services, param, cookie }, query) =>
    finishSignOn(services, param('provider'), cookie, query),
  );
}

function reasonsFor(error: unknown): string[] {
  if (!(error instanceof Error)) return [];
  return [error.message, ...('error' in error ? [String(error.error)] : []), ...reasonsFor(error.cause)];
}

export function signInRoutes(site: Site<Anyone>, firstAdmin: FirstAdmin): void {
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
    async ({ services, ip }, { fields: { email = '', password = '', next } }) => ({
      cookies: await signIn(services, ip, email, password),
      goTo: ownPath(next) ?? '/',
    }),
  );
  site.page('/sign-in/code', codePage);
  site.form('/sign-in/code', codePage, async (visit, { fields: { code = '' } }) => {
    const { services, session, ip } = visit;
    if (session?.owes === 'code') await giveCode(services, session, ip, code);
    return { goTo: nextOf(visit) };
  });
  signOnRoutes(site);
  site.form('/sign-out', signInPage, async ({ services, cookie }) => ({
    cookies: await services.auth.signOut(cookie),
    goTo: '/sign-in',
  }));

  const firstAdminPage: Page<Anyone> = async ({ param, typed }) => {
    await firstAdmin.check(param('token'));
    return {
      title: 'Create the first administrator',
      width: 'narrow',
      body: (
        <Form class="card">
          <p>The administrator adds the districts and their people. This link works once.</p>
          <Field label="Your name" name="name" value={typed.name} autocomplete="name" />
          <OwnEmail value={typed.email} />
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
      const { id } = await firstAdmin.create(param('token'), { name, email, password });
      return { cookies: await services.auth.signInAs(id), goTo: '/set-up' };
    },
  );
}
