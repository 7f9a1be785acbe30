import { ROLE_NAMES, ROLES } from '../../domain/checklist/roles.js';
import { districtsOf } from '../../services/districts.js';
import { appointAs, dismiss, everyone } from '../../services/people.js';
import { Choice, Field, Once, Table } from './parts/basics.js';
import type { Page, Site } from './site.js';

const peoplePage: Page = async ({ services, person, param, typed }) => {
  const people = await everyone(services, person);
  const districts = (await districtsOf(services, person)).map(({ irn, name }) => [irn, name] as const);
  const names = new Map(districts);
  return {
    title: 'People',
    body: (
      <>
        <form method="post" action="/people" class="card inline" id="add">
          <h2>Give someone a role</h2>
          <Once />
          <Field label="E-mail address" name="email" type="email" value={typed.email} />
          <Field label="Name, if they are new" name="name" value={typed.name} optional />
          <Choice
            label="Role"
            name="role"
            value={typed.role ?? 'payroll'}
            options={ROLES.map((role) => [role, ROLE_NAMES[role]])}
          />
          <Choice
            label="District"
            name="irn"
            value={typed.irn ?? param('irn')}
            options={[['', 'All districts'], ...districts]}
          />
          <button>Give the role</button>
        </form>
        <Table heads={['Person', 'Roles']}>
          {people.map(({ id, name, email, grants }) => (
            <tr>
              <th scope="row">
                {name} <small>{email}</small>
              </th>
              <td>
                {grants.map(({ role, irn }) => (
                  <form method="post" action={`/people/${id}/dismiss`}>
                    <input type="hidden" name="role" value={role} />
                    <input type="hidden" name="irn" value={irn ?? ''} />
                    {ROLE_NAMES[role]}, {irn === null ? 'all districts' : (names.get(irn) ?? `IRN ${irn}`)}{' '}
                    <button class="quiet">Remove</button>
                  </form>
                ))}
              </td>
            </tr>
          ))}
        </Table>
      </>
    ),
  };
};

export function peopleRoutes(site: Site): void {
  site.page('/people', peoplePage);
  site.form(
    '/people',
    peoplePage,
    async ({ services, person: admin }, { fields: { email = '', role = '', name, irn } }) => {
      const { person, password } = await appointAs(services, admin, { email, role, name, irn });
      return {
        notice: (
          <p>
            {person.name} has the role.{' '}
            {password && (
              <>
                Their first password is <code>{password}</code>. It is shown only now: pass it on, and ask
                them to change it.
              </>
            )}
          </p>
        ),
      };
    },
  );
  site.form(
    '/people/:id/dismiss',
    peoplePage,
    async ({ services, person, param }, { fields: { role = '', irn } }) => {
      await dismiss(services, person, { id: param('id'), role, irn });
      return { goTo: '/people' };
    },
  );
}
