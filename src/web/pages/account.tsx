import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { Callout, Field, Once } from './parts/basics.js';
import { NewPassword } from './parts/new-password.js';
import type { Page, Site } from './site.js';

const accountPage: Page = ({ person, param }) => ({
  title: person.name,
  body: (
    <>
      <p class="muted">
        {person.email} ·{' '}
        {[...new Set(person.grants.map(({ role }) => ROLE_NAMES[role]))].join(', ') || 'No role'}
      </p>
      {param('changed') && (
        <Callout tone="good">Your password is changed, and you are signed out everywhere else.</Callout>
      )}
      <form method="post" action="/account" class="card narrow">
        <h2>Change your password</h2>
        <Once />
        <Field label="Current password" name="current" type="password" autocomplete="current-password" />
        <NewPassword label="New password" name="next" />
        <button>Change password</button>
      </form>
    </>
  ),
});

export function accountRoutes(site: Site): void {
  site.page('/account', accountPage);
  site.form(
    '/account',
    accountPage,
    async ({ services, cookie }, { fields: { current = '', next = '' } }) => ({
      cookies: await services.auth.changePassword(cookie, current, next),
      goTo: '/account?changed=yes',
    }),
  );
}
