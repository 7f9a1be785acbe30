import type { VNode } from 'preact';
import { ROLE_NAMES, type Role } from '../../../domain/checklist/roles.js';
import { searchable } from '../../../domain/tracing/table-pages.js';
import { districtsOf } from '../../../services/districts.js';
import { dismiss, everyone } from '../../../services/people.js';
import type { Person } from '../../../services/services.js';
import { invite, inviteAgain, openInvitations, type Invited } from '../../../services/set-up/invitations.js';
import { AS_TYPED, swapping } from '../parts/address.js';
import { Badge, Callout, Empty, Table } from '../parts/basics.js';
import { Choice, Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { SetUpTabs } from './tabs.js';

const ROLES: Record<Role, string> = {
  payroll: 'works the steps',
  treasurer: 'signs',
  emis: 'reports the staff',
  superintendent: 'signs for EMIS',
  auditor: 'only reads',
  itc: 'files and oversees',
  admin: 'also manages people',
};

export function Invitations({ invited }: { invited: readonly Invited[] }): VNode {
  return (
    <>
      {invited.map(({ person, isNew, link, isStranded }) => (
        <p>
          {person.name} {isNew ? `is invited, at ${person.email}.` : 'has the role, and is told by mail.'}{' '}
          {link && (
            <>
              No mail server is set, so pass this link on yourself: <code>{link}</code>
            </>
          )}
          {isStranded && (
            <>
              No mail server is set, and the link to an account that has been in use is never shown. On the
              server, this prints a password: <code>closebell user reset {person.email} --password</code>
            </>
          )}
        </p>
      ))}
    </>
  );
}

function Roles({ person, placeOf }: { person: Person; placeOf: (irn: string | null) => string }): VNode {
  if (person.grants.length === 0) return <span class="muted">None, so they see nothing</span>;
  return (
    <>
      {person.grants.map(({ role, irn, standsInFor }) => {
        const words = `${ROLE_NAMES[role]}, ${placeOf(irn)}`;
        return standsInFor ? (
          <div>{words} (as stand-in)</div>
        ) : (
          <Form action={`/people/${person.id}/dismiss`}>
            <input type="hidden" name="role" value={role} />
            <input type="hidden" name="irn" value={irn ?? ''} />
            {words}{' '}
            <button class="quiet" aria-label={`Remove from ${person.name}: ${words}`}>
              Remove
            </button>
          </Form>
        );
      })}
    </>
  );
}

const peoplePage: Page = async ({ services, person, param, typed }) => {
  const [all, invitations] = [await everyone(services, person), await openInvitations(services, person)];
  const districts = (await districtsOf(services, person)).map(({ irn, name }) => [irn, name] as const);
  const names = new Map(districts);
  const placeOf = (irn: string | null): string =>
    irn === null ? 'all districts' : (names.get(irn) ?? `IRN ${irn}`);
  const people = all.filter(({ name, email, grants }) =>
    searchable(
      [name, email, ...grants.map(({ role, irn }) => `${ROLE_NAMES[role]} ${placeOf(irn)}`)].join(' '),
    ).includes(searchable(param('q').trim())),
  );
  return {
    title: 'People',
    tabs: <SetUpTabs person={person} at="/people" />,
    body: (
      <>
        {param('removed') && <Callout tone="good">They are removed, and their access has ended.</Callout>}
        <Form action="/people" class="card inline">
          <h2>Invite someone, or give them another role</h2>
          <Field label="E-mail address" name="email" type="email" value={typed.email} />
          <Field label="Name, if they are new" name="name" value={typed.name} optional />
          <Choice
            label="Role"
            name="role"
            value={typed.role ?? param('role')}
            options={Object.entries(ROLES).map(([role, does]) => [
              role,
              `${ROLE_NAMES[role as Role]}: ${does}`,
            ])}
          />
          <Choice
            label="District"
            name="irn"
            value={typed.irn ?? param('irn')}
            options={[['', 'All districts (ITC and auditors)'], ...districts]}
          />
          <button>Send the invitation</button>
        </Form>
        <div id="people">
          <form method="get" action="/people" class="search" {...swapping('people', '/people')} {...AS_TYPED}>
            <Field
              label="Find a person, a role or a district"
              name="q"
              id="q"
              type="search"
              value={param('q')}
              optional
            />
            <button class="second unscripted">Search</button>
          </form>
          {people.length === 0 ? (
            <Empty title="Nobody fits that." />
          ) : (
            <Table heads={['Person', 'Roles', 'Account']}>
              {people.map((one) => {
                const isValid = invitations.get(one.id);
                return (
                  <tr>
                    <th scope="row">
                      <a href={`/people/${one.id}`}>{one.name}</a> <small>{one.email}</small>
                    </th>
                    <td>
                      <Roles person={one} placeOf={placeOf} />
                    </td>
                    <td>
                      <Form action={`/people/${one.id}/invite`}>
                        {isValid === undefined ? (
                          'In use'
                        ) : (
                          <Badge tone={isValid ? 'act' : 'warn'}>
                            {isValid ? 'Link sent' : 'Link out of date'}
                          </Badge>
                        )}{' '}
                        {(isValid !== undefined || !services.mailbox) && (
                          <button class="quiet" aria-label={`Send a new password link to ${one.name}`}>
                            Send a new password link
                          </button>
                        )}
                      </Form>
                    </td>
                  </tr>
                );
              })}
            </Table>
          )}
        </div>
      </>
    ),
  };
};

export function peopleRoutes(site: Site): void {
  site.page('/people', peoplePage);
  site.form(
    '/people',
    peoplePage,
    async ({ services, person }, { fields: { email = '', role = '', name, irn } }) => ({
      notice: <Invitations invited={[await invite(services, person, { email, role, name, irn })]} />,
    }),
  );
  site.form('/people/:id/invite', peoplePage, async ({ services, person, param }) => ({
    notice: <Invitations invited={[await inviteAgain(services, person, param('id'))]} />,
  }));
  site.form(
    '/people/:id/dismiss',
    peoplePage,
    async ({ services, person, param }, { fields: { role = '', irn } }) => {
      await dismiss(services, person, { id: param('id'), role, irn });
      return { goTo: '/people' };
    },
  );
}
