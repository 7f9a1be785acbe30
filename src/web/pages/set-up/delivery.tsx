import { AGENCIES, agencyKey } from '../../../domain/agencies.js';
import { changeDelivery, deliveries } from '../../../services/delivery.js';
import { checked } from '../../../services/fields.js';
import { Choice, Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { SetUpTabs } from './tabs.js';

const CHANNELS = [
  ['hand-off', 'By hand-off'],
  ['folder', 'To a folder'],
] as const;

const deliveryPage: Page = async ({ services, person, param, typed }) => ({
  title: 'Delivery',
  tabs: <SetUpTabs person={person} at="/delivery" />,
  body: (
    <div class="reading">
      <p>
        <strong>By hand-off</strong>, a person downloads the file, uploads it at the agency and records the
        confirmation. <strong>To a folder</strong>, the file counts as filed once it is written under the
        district's IRN and the period, so something of yours must collect it from there.
      </p>
      {(await deliveries(services, person)).map(({ agency, how }) => {
        const { channel, folder }: Partial<Record<string, string>> =
          param('agency') === agency && typed.channel ? typed : how;
        return (
          <Form action={`/delivery/${agency}`} class="card inline">
            <h2>{AGENCIES[agency].name}</h2>
            <Choice label="Files go" name="channel" value={channel} options={CHANNELS} />
            <Field label="Folder on the server" name="folder" value={folder} optional />
            <button class="second">Save</button>
          </Form>
        );
      })}
    </div>
  ),
});

export function deliveryRoutes(site: Site): void {
  site.page('/delivery', deliveryPage);
  site.form(
    '/delivery/:agency',
    deliveryPage,
    async ({ services, person, param }, { fields: { channel, folder = '' } }) => {
      const agency = checked(agencyKey, param('agency'));
      await changeDelivery(
        services,
        person,
        agency,
        channel === 'folder' ? { channel, folder: folder.trim() } : { channel: 'hand-off' },
      );
      return { notice: `Saved for ${AGENCIES[agency].name}.` };
    },
  );
}
