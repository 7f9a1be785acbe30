import { peopleWithoutApp, requireApp } from '../../../services/set-up/security.js';
import { mustHaveApp } from '../../../services/sign-in/authenticator.js';
import { wayBackFrom } from '../../../services/sign-in/single-sign-on.js';
import { Badge, Empty, Table } from '../parts/basics.js';
import { Form } from '../parts/forms.js';
import { DOORS, type Page, type Site } from '../site.js';
import { SetUpTabs } from './tabs.js';

const securityPage: Page = async ({ services, person }) => {
  const [without, isRequired] = [await peopleWithoutApp(services, person), await mustHaveApp(services)];
  const { providers } = services.auth;
  return {
    title: 'Security',
    tabs: <SetUpTabs person={person} at="/security" />,
    body: (
      <>
        <h2>Authenticator app</h2>
        <Form action="/security" class="card reading">
          <p>
            <Badge tone={isRequired ? 'good' : 'warn'}>{isRequired ? 'Required' : 'Not required'}</Badge>{' '}
            While it is required, anyone without an app can do nothing but set one up, even if they are signed
            in already.
          </p>
          {without.some(({ id }) => id === person.id) ? (
            <p>
              To require it, first <a href={`${DOORS.app}?next=/security`}>set up your own</a>.
            </p>
          ) : (
            <button
              name="required"
              value={isRequired ? 'no' : 'yes'}
              class={isRequired ? 'second' : undefined}
            >
              {isRequired ? 'Stop requiring it' : 'Require it of everyone'}
            </button>
          )}
        </Form>
        {without.length > 0 && (
          <details class="more">
            <summary>Who has none yet ({without.length})</summary>
            <ul>
              {without.map(({ name, email }) => (
                <li>
                  {name} <span class="muted">{email}</span>
                </li>
              ))}
            </ul>
          </details>
        )}
        <h2>Single sign-on</h2>
        <p class="reading">
          Whoever sets a provider could sign in as its people, so it is set on the server, and not here.
        </p>
        {providers.length === 0 ? (
          <Empty title="No provider is set.">Everyone signs in with a password.</Empty>
        ) : (
          <Table heads={['Provider', 'Mail domains', 'Redirect address to give it']}>
            {providers.map((provider) => (
              <tr>
                <th scope="row">{provider.label}</th>
                <td>{provider.domains.join(', ')}</td>
                <td>
                  <code>{wayBackFrom(services, provider)}</code>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </>
    ),
  };
};

export function securityRoutes(site: Site): void {
  site.page('/security', securityPage);
  site.form('/security', securityPage, async ({ services, person }, { fields }) => {
    await requireApp(services, person, fields.required !== 'no');
    return { goTo: '/security' };
  });
}
