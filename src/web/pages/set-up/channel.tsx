import { agencyKey, agencyOf } from '../../../domain/agencies.js';
import { checked } from '../../../services/fields.js';
import { Refused } from '../../../services/refused.js';
import { deliveries } from '../../../services/set-up/delivery.js';
import { channelNamed, deliverByPlugin } from '../../../services/set-up/plugin-delivery.js';
import { Field, fieldsUnder, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';

const PATH = '/delivery/:agency/channels/:channel';
const PREFIX = 'setting.';

const channelPage: Page = async ({ services, person, param, typed }) => {
  const { channel, title, fields } = channelNamed(services, person, param('channel'));
  const found = (await deliveries(services, person)).find(({ agency }) => agency === param('agency'));
  if (!found) throw new Refused('unknown', 'There is no such agency.');
  const saved = found.how.channel === 'plug-in' && found.how.name === channel ? found.how.settings : null;
  const kept = saved ? ' Leave it blank to keep what is stored, if nothing else changes.' : '';
  return {
    title: `Files for ${agencyOf(found.agency).name}, to ${title}`,
    crumbs: [['Delivery', '/delivery']],
    width: 'reading',
    body: (
      <Form class="card" working="Trying the settings">
        <p>
          One of your ITC's plug-ins delivers the files, and a file counts as filed once it says so. If it has
          a way to try these settings, it does so as you save them.
        </p>
        {Object.entries(fields).map(([key, { label, secret, optional }]) =>
          secret ? (
            <Field
              label={label}
              name={PREFIX + key}
              type="password"
              hint={`It is stored encrypted, and never shown.${kept}`}
              autocomplete="new-password"
              optional={optional === true || saved !== null}
            />
          ) : (
            <Field
              label={label}
              name={PREFIX + key}
              value={typed[PREFIX + key] ?? saved?.[key]}
              optional={optional}
            />
          ),
        )}
        <button>Save</button>
      </Form>
    ),
  };
};

export function channelRoutes(site: Site): void {
  site.page(PATH, channelPage);
  site.form(PATH, channelPage, async ({ services, person, param }, { fields }) => {
    const agency = checked(agencyKey, param('agency'));
    const { title } = await deliverByPlugin(
      services,
      person,
      agency,
      param('channel'),
      fieldsUnder(PREFIX, fields),
    );
    return { notice: `Files for ${agencyOf(agency).name} now go to ${title}.` };
  });
}
