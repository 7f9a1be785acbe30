import type { VNode } from 'preact';
import { AGENCIES, agencyKey, placeOf } from '../../../domain/agencies.js';
import { checked } from '../../../services/fields.js';
import { changeDelivery, deliveries } from '../../../services/set-up/delivery.js';
import { liftHold, viewRestoration } from '../../../services/set-up/restoration.js';
import { ActionForm } from '../parts/action-form.js';
import { Callout, When } from '../parts/basics.js';
import { Choice, Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { channelRoutes } from './channel.js';
import { sftpRoutes } from './sftp.js';
import { SetUpTabs } from './tabs.js';

const CHANNELS = [
  ['hand-off', 'By hand-off'],
  ['folder', 'To a folder'],
  ['sftp', 'By SFTP'],
] as const;

/** A plug-in's channel is chosen by the path of its own page. */
const PLUGIN = 'channels/';

function Held({ takenAt, note }: { takenAt: string; note?: string }): VNode {
  return (
    <Callout tone="warn">
      <p>
        <strong>Filings wait for a person's word.</strong> Closebell was restored from a backup of{' '}
        <When at={new Date(takenAt)} />, and knows nothing of what was filed after that. So before it sends a
        file, it asks whether the agency has it. Once every filing made since is recorded again, you can end
        that.
      </p>
      <ActionForm
        path="/restoration/end"
        button="Stop holding filings"
        note={{ label: 'How do you know that none is left?', required: true, typed: note }}
      />
    </Callout>
  );
}

const deliveryPage: Page = async ({ services, person, param, typed }) => {
  const channels = [
    ...CHANNELS,
    ...services.channels.map(({ channel, title }) => [PLUGIN + channel, `To ${title}`] as const),
  ];
  const [all, restoration] = [await deliveries(services, person), await viewRestoration(services, person)];
  return {
    title: 'Delivery',
    tabs: <SetUpTabs person={person} at="/delivery" />,
    body: (
      <div class="reading">
        {restoration && <Held takenAt={restoration.takenAt} note={typed.note} />}
        <p>
          <strong>By hand-off</strong>, a person downloads the file, uploads it at the agency and records the
          confirmation. <strong>To a folder</strong> or <strong>by SFTP</strong>, the file counts as filed
          once it is written under the district's IRN and the period, so something must collect it from there.
        </p>
        {all.map(({ agency, how }) => {
          const saved = {
            channel: how.channel === 'plug-in' ? PLUGIN + how.name : how.channel,
            folder: how.channel === 'folder' ? how.folder : undefined,
          };
          const { channel, folder } = param('agency') === agency && typed.channel ? typed : saved;
          return (
            <Form action={`/delivery/${agency}`} class="card inline">
              <h2>{AGENCIES[agency].name}</h2>
              <Choice label="Files go" name="channel" value={channel} options={channels} />
              <Field label="Folder on the server" name="folder" value={folder} optional />
              <button class="second">Save</button>
              {(how.channel === 'sftp' || how.channel === 'plug-in') && (
                <p>
                  Files go to <a href={`/delivery/${agency}/${saved.channel}`}>{placeOf(how)}</a>
                </p>
              )}
            </Form>
          );
        })}
      </div>
    ),
  };
};

export function deliveryRoutes(site: Site): void {
  site.page('/delivery', deliveryPage);
  site.form(
    '/delivery/:agency',
    deliveryPage,
    async ({ services, person, param }, { fields: { channel, folder = '' } }) => {
      const agency = checked(agencyKey, param('agency'));
      const hasOwnPage =
        channel === 'sftp' || services.channels.some((one) => PLUGIN + one.channel === channel);
      if (hasOwnPage) return { goTo: `/delivery/${agency}/${channel ?? ''}` };
      await changeDelivery(
        services,
        person,
        agency,
        channel === 'folder' ? { channel, folder: folder.trim() } : { channel: 'hand-off' },
      );
      return { notice: `Saved for ${AGENCIES[agency].name}.` };
    },
  );
  site.form('/restoration/end', deliveryPage, async ({ services, person }, { fields }) => {
    await liftHold(services, person, fields.note);
    return { notice: 'Filings are no longer held.' };
  });
  sftpRoutes(site);
  channelRoutes(site);
}
