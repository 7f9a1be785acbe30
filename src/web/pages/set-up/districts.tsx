import type { VNode } from 'preact';
import { LIMITS } from '../../../domain/limits.js';
import { counted } from '../../../domain/shown.js';
import { isAdmin } from '../../../services/access.js';
import { addDistrict } from '../../../services/districts.js';
import type { Person } from '../../../services/services.js';
import { BLANK_LIST, importDistricts } from '../../../services/set-up/district-list.js';
import { staffedDistricts } from '../../../services/set-up/overview.js';
import { sendFile } from '../../http.js';
import { Badge, Empty, Table } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { Invitations } from './people.js';
import { SetUpTabs } from './tabs.js';

function Staff({ people, href }: { people: readonly Person[]; href: string | false }): VNode {
  if (people.length > 0) return <>{people.map(({ name }) => name).join(', ')}</>;
  return (
    <>
      <Badge tone="warn">Nobody</Badge> {href && <a href={href}>Invite someone</a>}
    </>
  );
}

const districtsPage: Page = async ({ services, person, typed }) => {
  const districts = await staffedDistricts(services, person);
  return {
    title: 'Districts',
    tabs: <SetUpTabs person={person} at="/districts" />,
    body: (
      <>
        <div class="pair">
          <Form action="/districts" class="card">
            <h2>Add one</h2>
            <Field
              label="IRN"
              name="irn"
              value={typed.irn}
              hint="The state's six-digit number for the district."
            />
            <Field label="Name" name="name" value={typed.name} />
            <button>Add district</button>
          </Form>
          <Form action="/districts/list" class="card" hasFiles working="Adding the districts…">
            <h2>Add many from a spreadsheet</h2>
            <p>
              It needs the columns <code>irn</code> and <code>name</code>.{' '}
              {isAdmin(person) && 'People that it names are invited too. '}
              <a href="/districts/blank-list.csv">Download a blank list</a>
            </p>
            <label>
              The list, as CSV or Excel
              <input type="file" name="file" required />
            </label>
            <button>Add the districts</button>
          </Form>
        </div>
        {districts.length === 0 ? (
          <Empty title="There are no districts yet." />
        ) : (
          <Table heads={['District', 'IRN', 'Treasurer', 'Payroll']}>
            {districts.map((district) => (
              <tr>
                <th scope="row">
                  <a href={`/districts/${district.irn}`}>{district.name}</a>
                </th>
                <td>{district.irn}</td>
                {(['treasurer', 'payroll'] as const).map((role) => (
                  <td>
                    <Staff
                      people={district[role]}
                      href={isAdmin(person) && `/people?irn=${district.irn}&role=${role}`}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </Table>
        )}
      </>
    ),
  };
};

export function districtListRoutes(site: Site): void {
  site.page('/districts', districtsPage);
  site.route('GET', '/districts/blank-list.csv', async (_, __, reply) => sendFile(reply, BLANK_LIST));
  site.form(
    '/districts',
    districtsPage,
    async ({ services, person }, { fields: { irn = '', name = '' } }) => {
      const { district, created } = await addDistrict(services, person, { irn, name });
      return { notice: `${district.name} ${created ? 'is added' : 'was there already'}.` };
    },
  );
  site.form(
    '/districts/list',
    districtsPage,
    async ({ services, person }, { files }) => {
      const { added, had, invited, passedOver } = await importDistricts(services, person, files[0]);
      const notice = (
        <>
          <p>
            Added {counted(added, 'district')}.{' '}
            {had > 0 && `The list also has ${counted(had, 'district')} that you had already.`}
          </p>
          <Invitations invited={invited} />
          {passedOver.length > 0 && (
            <p>
              These have an account but not the role, which may have been taken from them. If they should have
              it, give it under People: {passedOver.join('; ')}.
            </p>
          )}
        </>
      );
      return { notice };
    },
    { largestMb: LIMITS.districtListMb },
  );
}
