import type { VNode } from 'preact';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { endStandIn, nameStandIn, viewStandIns } from '../../../services/approval/stand-ins.js';
import { feedAddress, setFeed } from '../../../services/my-work/calendar-feed.js';
import { chooseMail } from '../../../services/people.js';
import type { Person } from '../../../services/services.js';
import { recoveryCodesLeft } from '../../../services/sign-in/authenticator.js';
import { changePassword } from '../../../services/sign-in/passwords.js';
import { Badge, Callout } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import { NewPassword } from '../parts/new-password.js';
import { DOORS, type Page, type Site } from '../site.js';
import { StandIns } from './stand-ins.js';

const DIGESTS: Record<Person['digest'], string> = {
  daily: 'Every working morning that something is waiting for me',
  'when-due': 'Only when something is overdue, or due within three working days',
  never: 'Never',
};

function Mail({ notices, digest }: Person): VNode {
  return (
    <section id="mail">
      <h2>Mail</h2>
      <Form action="/account/mail" class="card">
        <label class="check">
          <input type="checkbox" name="notices" checked={notices} /> Tell me as soon as something becomes mine
        </label>
        <fieldset>
          <legend>One digest at 7:00, for all my districts</legend>
          {Object.entries(DIGESTS).map(([value, words]) => (
            <label class="check">
              <input type="radio" name="digest" value={value} checked={value === digest} /> {words}
            </label>
          ))}
        </fieldset>
        <p class="muted small">
          Some mail always comes: work that has escalated to you, a lapsed signature, a waiver, a nudge from
          the ITC, a change to how you sign in, and the notices that a checklist calls for.
        </p>
        <button>Save my choices</button>
      </Form>
    </section>
  );
}

function Calendar({ address }: { address: string | null }): VNode {
  return (
    <section id="calendar">
      <h2>Due dates in your calendar</h2>
      <Form action="/account/calendar" class="card">
        {address ? (
          <label>
            Your calendar's address
            <small>
              In Outlook or Google Calendar, add a calendar from the web and paste this. Anyone who has it can
              see your steps and their dates, but no pay.
            </small>
            <input type="text" readOnly value={address} data-selects />
          </label>
        ) : (
          <p>
            Your calendar can show each of your steps on the day that it is due, and drop it once it is done.
          </p>
        )}
        <p class="buttons">
          <button name="feed" value="on" class={address ? 'second' : undefined}>
            {address ? 'Replace the address' : 'Get my calendar address'}
          </button>
          {address && (
            <button name="feed" value="off" class="second">
              Turn it off
            </button>
          )}
        </p>
      </Form>
    </section>
  );
}

function WaysIn({ hasApp }: { hasApp: boolean }): VNode {
  return (
    <section>
      <h2>Security</h2>
      <ul class="work">
        <li>
          <div>
            <a href={DOORS.app}>Authenticator app</a>
            <small>A code from your phone at each sign-in, so that a stolen password is not enough.</small>
          </div>
          <div>
            <Badge tone={hasApp ? 'good' : 'warn'}>{hasApp ? 'In use' : 'Not set up'}</Badge>
          </div>
        </li>
        <li>
          <div>
            <a href="/account/tokens">API tokens</a>
            <small>For a program that works in your name, such as a nightly import.</small>
          </div>
        </li>
      </ul>
    </section>
  );
}

const accountPage: Page = async ({ services, person, param, typed }) => ({
  title: person.name,
  width: 'reading',
  body: (
    <>
      <p class="muted">
        {person.email} ·{' '}
        {[...new Set(person.grants.map(({ role }) => ROLE_NAMES[role]))].join(', ') || 'No role'}
      </p>
      {param('changed') && (
        <Callout tone="good">Your password is changed, and you are signed out everywhere else.</Callout>
      )}
      {param('saved') && <Callout tone="good">Your choices are saved.</Callout>}
      <StandIns {...await viewStandIns(services, person)} typed={typed} />
      <Mail {...person} />
      <Calendar address={await feedAddress(services, person)} />
      <WaysIn hasApp={(await recoveryCodesLeft(services, person)) !== null} />
      <h2>Your password</h2>
      <Form action="/account" class="card">
        <Field label="Current password" name="current" type="password" autocomplete="current-password" />
        <NewPassword label="New password" name="next" />
        <button>Change password</button>
      </Form>
    </>
  ),
});

export function accountRoutes(site: Site): void {
  site.page('/account', accountPage);
  site.form('/account', accountPage, async (visit, { fields: { current = '', next = '' } }) => ({
    cookies: await changePassword(visit.services, visit, current, next),
    goTo: '/account?changed=yes',
  }));
  site.form('/account/mail', accountPage, async ({ services, person }, { fields: { notices, digest } }) => {
    await chooseMail(services, person, { notices: notices !== undefined, digest });
    return { goTo: '/account?saved=yes' };
  });
  site.form('/account/calendar', accountPage, async ({ services, person }, { fields }) => {
    await setFeed(services, person, fields.feed !== 'off');
    return { goTo: '/account#calendar' };
  });
  site.form('/account/stand-ins', accountPage, async ({ services, person }, { fields }) => {
    await nameStandIn(services, person, fields);
    return { goTo: '/account' };
  });
  site.form('/account/stand-ins/:id/end', accountPage, async ({ services, person, param }) => {
    await endStandIn(services, person, param('id'));
    return { goTo: '/account' };
  });
}
