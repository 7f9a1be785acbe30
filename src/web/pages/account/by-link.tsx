import type { VNode } from 'preact';
import { calendarFeed } from '../../../services/my-work/calendar-feed.js';
import type { Person } from '../../../services/services.js';
import { acceptInvitation, INVITATIONS, invitedBy } from '../../../services/set-up/invitations.js';
import { askForReset, RESETS, resetPassword, resettingBy } from '../../../services/sign-in/passwords.js';
import { speaksFor } from '../../../services/sign-in/providers.js';
import { SIGN_ON } from '../../../services/sign-in/single-sign-on.js';
import { Callout } from '../parts/basics.js';
import { Form, OwnEmail } from '../parts/forms.js';
import { NewPassword } from '../parts/new-password.js';
import type { Page, Site } from '../site.js';

export const FORGOTTEN = '/forgotten-password';

/** Opening a link changes nothing, so a mail scanner that follows it does not use it up. */
function ChoosePassword({ email, children }: { email: string; children: string }): VNode {
  return (
    <Form class="card">
      <p>{children}</p>
      <label>
        You will sign in as
        <input type="email" readOnly value={email} autocomplete="username" />
      </label>
      <NewPassword label="Password" name="password" />
      <button>Save it and sign in</button>
    </Form>
  );
}

const invitationPage: Page<Person | null> = async ({ services, param }) => {
  const { name, email } = await invitedBy(services, param('token'));
  return {
    title: `Welcome, ${name}`,
    width: 'narrow',
    body: (
      <>
        <ChoosePassword email={email}>
          Choose a password, and Closebell will show you what is yours to do.
        </ChoosePassword>
        {services.auth.providers
          .filter((provider) => speaksFor(provider, email))
          .map((provider) => (
            <p>
              Or do without one: <a href={SIGN_ON + provider.name}>sign in with {provider.label}</a>.
            </p>
          ))}
      </>
    ),
  };
};

const resetPage: Page<Person | null> = async ({ services, param }) => ({
  title: 'Choose a new password',
  width: 'narrow',
  body: (
    <ChoosePassword email={(await resettingBy(services, param('token'))).email}>
      Saving it signs you out everywhere else.
    </ChoosePassword>
  ),
});

const forgottenPage: Page<Person | null> = ({ services, param, typed }) => ({
  title: 'Forgot your password?',
  width: 'narrow',
  crumbs: [['Sign in', '/sign-in']],
  body: (
    <>
      {services.mailbox && (
        <Callout tone="warn">
          No mail server is set, so the link will not reach your inbox. Ask your ITC for a new password.
        </Callout>
      )}
      {param('sent') && !services.mailbox && (
        <Callout tone="good">
          If that address has an account, a link is on its way. It works once, within an hour.
        </Callout>
      )}
      <Form action={FORGOTTEN} class="card">
        <OwnEmail value={typed.email} />
        <button>Mail me a link</button>
      </Form>
    </>
  ),
});

/** What is reached by a secret in its address, without signing in. */
export function linkRoutes(site: Site<Person | null>): void {
  site.page(`${INVITATIONS}:token`, invitationPage);
  site.form(
    `${INVITATIONS}:token`,
    invitationPage,
    async ({ services, param }, { fields: { password = '' } }) => ({
      cookies: await acceptInvitation(services, param('token'), password),
      goTo: '/',
    }),
  );
  site.page('/forgotten-password', forgottenPage);
  site.form(FORGOTTEN, forgottenPage, async ({ services, ip }, { fields: { email = '' } }) => {
    await askForReset(services, ip, email);
    return { goTo: `${FORGOTTEN}?sent=yes` };
  });
  site.page(`${RESETS}:token`, resetPage);
  site.form(`${RESETS}:token`, resetPage, async ({ services, param }, { fields: { password = '' } }) => ({
    cookies: await resetPassword(services, param('token'), password),
    goTo: '/',
  }));
  site.route('GET', '/calendars/:id/:secret/closebell.ics', async ({ services, param }, _, reply) => {
    const feed = await calendarFeed(services, param('id'), param('secret'));
    return reply.type('text/calendar; charset=utf-8').send(feed);
  });
}
