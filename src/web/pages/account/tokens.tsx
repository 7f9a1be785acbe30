import { districtsOf } from '../../../services/districts.js';
import {
  listTokens,
  makeOwnToken,
  revokeToken,
  SCOPE_NAMES,
  USUAL_DAYS,
} from '../../../services/sign-in/tokens.js';
import { Badge, Empty, Table, When } from '../parts/basics.js';
import { Choice, Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';

const tokensPage: Page = async ({ services, person, typed }) => {
  const tokens = await listTokens(services, person);
  const districts = new Map((await districtsOf(services, person)).map(({ irn, name }) => [irn, name]));
  return {
    title: 'API tokens',
    crumbs: [['Account', '/account']],
    body: (
      <>
        <p class="reading">
          A program that has a token acts in your name, and can never do more than you can. Only one with full
          access can sign, or download files, which may hold whole SSNs.{' '}
          <a href="/api/docs">See all that the API does</a>.
        </p>
        <Form action="/account/tokens" class="card inline">
          <h2>Make a token</h2>
          <Field label="What it is for" name="name" value={typed.name} />
          <Choice label="Scope" name="scope" value={typed.scope} options={Object.entries(SCOPE_NAMES)} />
          <Choice
            label="District"
            name="irn"
            value={typed.irn}
            options={[['', 'All of mine'], ...districts]}
          />
          <Field
            label="Days until it expires"
            name="days"
            type="number"
            value={typed.days ?? String(USUAL_DAYS)}
          />
          <button>Make the token</button>
        </Form>
        {tokens.length === 0 ? (
          <Empty title="You have no tokens." />
        ) : (
          <Table heads={['Token', 'Scope', 'Expires', 'Last used', 'Action']}>
            {tokens.map(({ id, name, scope, irn, expiresAt, isExpired, lastUsedAt, madeWith }) => (
              <tr>
                <th scope="row">
                  {name}
                  {madeWith && (
                    <small>
                      Made with {tokens.find(({ digest }) => digest === madeWith)?.name}, and ends with it
                    </small>
                  )}
                </th>
                <td>
                  {SCOPE_NAMES[scope]}
                  {irn && `, ${districts.get(irn) ?? `IRN ${irn}`}`}
                </td>
                <td>
                  <When at={expiresAt} /> {isExpired && <Badge tone="warn">Expired</Badge>}
                </td>
                <td>{lastUsedAt ? <When at={lastUsedAt} /> : 'Never'}</td>
                <td>
                  <Form action={`/account/tokens/${id}/revoke`}>
                    <button class="quiet" aria-label={`Revoke ${name}`}>
                      Revoke
                    </button>
                  </Form>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </>
    ),
  };
};

export function tokenRoutes(site: Site): void {
  site.page('/account/tokens', tokensPage);
  site.form('/account/tokens', tokensPage, async ({ services, person }, { fields }) => ({
    notice: (
      <p>
        Copy the token. It is shown only now: <code>{await makeOwnToken(services, person, fields)}</code>
      </p>
    ),
  }));
  site.form('/account/tokens/:id/revoke', tokensPage, async ({ services, person, param }) => ({
    notice: `${(await revokeToken(services, person, param('id'))).name} is revoked.`,
  }));
}
