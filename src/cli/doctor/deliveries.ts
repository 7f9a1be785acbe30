import { access, constants } from 'node:fs/promises';
import type { Destination } from '../../channels/destination.js';
import { openDestination, tryOut } from '../../channels/parcels.js';
import { WrongHostKey } from '../../channels/sftp.js';
import {
  agencyKey,
  agencyOf,
  delivery,
  placeOf,
  type Channel,
  type SftpSecret,
} from '../../domain/agencies.js';
import { wordsOf } from '../unreachable.js';
import { failed, fine, skipped, unreachable, warning, type Check, type Diagnosis } from './check.js';
import { checkPluginChannel } from './extensions.js';
import type { Site } from './site.js';

const PAGE = 'Set-up, under Delivery';

function whyNotOpened(place: string, cause: unknown): Diagnosis {
  if (cause instanceof WrongHostKey)
    return failed(
      `${place} does not show the host key that was pinned.`,
      `Ask the agency whether it has changed its key. Only if it confirms the new one, enter that in ${PAGE}.`,
      cause,
    );
  return /authentication methods failed|no password or key/.test(wordsOf(cause))
    ? failed(
        `${place} refuses the sign-in.`,
        `Ask the agency whether it has expired, and enter the password or key anew in ${PAGE}.`,
        cause,
      )
    : unreachable(place, PAGE, cause);
}

async function lookInto(destination: Destination, how: Channel, site: Site): Promise<Diagnosis> {
  const place = placeOf(how);
  try {
    if (site.mayTryDelivery) await tryOut(destination);
    else await destination.list('.');
    if (how.channel === 'folder') await access(how.folder, constants.W_OK);
    return fine(
      `${place} ${site.mayTryDelivery ? 'took a test file, which was removed' : 'is there. Nothing was written'}.`,
    );
  } catch (cause) {
    if (/no such file/i.test(wordsOf(cause)))
      return failed(
        `${place} is not there.`,
        `If it is on a share, mount that. Otherwise correct the folder in ${PAGE}.`,
        cause,
      );
    // A drop box may take files, and show none.
    if (!site.mayTryDelivery && how.channel !== 'folder')
      return warning(
        `${place} lets Closebell in, and does not list the folder.`,
        'Run this with --try-delivery, to see whether it takes a file.',
      );
    return failed(
      `${place} cannot be written to.`,
      `Let Closebell's user write there, or name another folder in ${PAGE}.`,
      cause,
    );
  }
}

async function checkChannel(agency: string, how: Channel, site: Site): Promise<Diagnosis> {
  const secret = site.key && ((await site.database?.secretOf(agency, site.key)) as SftpSecret | null);
  if (secret) site.keepSecret(...Object.values(secret).map(String));
  return openDestination(how, secret).then(
    (destination) => lookInto(destination, how, site).finally(() => destination.close()),
    (cause: unknown) => whyNotOpened(placeOf(how), cause),
  );
}

export const deliveries: Check = {
  id: 'delivery',
  title: 'Delivery',
  after: ['key'],
  run({ database }) {
    if (!database) return skipped('Not checked, since the database cannot be read.');
    const checks = agencyKey.options.flatMap((agency): Check[] => {
      const { data: how } = delivery.safeParse(database.deliveries[agency] ?? { channel: 'hand-off' });
      if (how?.channel === 'hand-off') return [];
      const run: Check['run'] = (site) =>
        how?.channel === 'plug-in'
          ? checkPluginChannel(agency, how, site)
          : how
            ? checkChannel(agency, how, site)
            : failed('This release does not know its channel.', `Set it anew in ${PAGE}.`);
      return [{ id: `delivery.${agency}`, title: `Delivery to ${agencyOf(agency).name}`, run }];
    });
    return checks.length > 0 ? checks : fine('Every file is handed to a person, who files it.');
  },
};
