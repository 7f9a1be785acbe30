import { calendarFeed } from '../../../services/calendar-feed.js';
import type { Person } from '../../../services/services.js';
import { acceptInvitation, INVITATIONS, invitedBy } from '../../../services/set-up/invitations.js';
import { Form } from '../parts/forms.js';
import { NewPassword } from '../parts/new-password.js';
import type { Page, Site } from '../site.js';

/** Opening the link changes nothing, so a mail scanner that follows it does not use it up. */
const invitationPage: Page<Person | null> = async ({ services, param }) => {
  const { name, email } = await invitedBy(services, param('token'));
  return {
    title: `Welcome, ${name}`,
    width: 'narrow',
    body: (
      <Form class="card">
        <p>Choose a password, and Closebell will show you what is yours to do.</p>
        <label>
          You will sign in as
          <input type="email" readOnly value={email} autocomplete="username" />
        </label>
        <NewPassword label="Password" name="password" />
        <button>Save it and sign in</button>
      </Form>
    ),
  };
};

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
  site.route('GET', '/calendars/:id/:secret/closebell.ics', async ({ services, param }, _, reply) => {
    const feed = await calendarFeed(services, param('id'), param('secret'));
    return reply.type('text/calendar; charset=utf-8').send(feed);
  });
}
