import { access, constants, mkdir } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { agencyKey, agencyOf, type AgencyKey, type Delivery } from '../domain/agencies.js';
import { BadInput } from '../domain/bad-input.js';
import { deliveryTo, setDelivery } from '../store/settings.js';
import { isAdmin, must } from './access.js';
import type { Person, Services } from './services.js';

const ADMINS_ONLY = 'Only an administrator can set how files are delivered.';

export function deliveries(
  { store }: Services,
  person: Person,
): Promise<{ agency: AgencyKey; how: Delivery }[]> {
  must(isAdmin(person), ADMINS_ONLY);
  return Promise.all(
    agencyKey.options
      .filter((agency) => agencyOf(agency).inspect ?? agencyOf(agency).takesOnlyOurs)
      .map(async (agency) => ({ agency, how: await deliveryTo(store, agency) })),
  );
}

/** A folder is tried now, so that a mistake shows here and not on the day of a deadline. */
export async function changeDelivery(
  { store }: Services,
  person: Person,
  agency: AgencyKey,
  how: Delivery,
): Promise<void> {
  must(isAdmin(person), ADMINS_ONLY);
  if (how.channel === 'folder') {
    if (!isAbsolute(how.folder))
      throw new BadInput("Give the folder's whole path on the server, starting with a slash.");
    await mkdir(how.folder, { recursive: true })
      .then(() => access(how.folder, constants.W_OK))
      .catch((cause: unknown) => {
        throw new BadInput('Closebell cannot write to that folder.', [String(cause)]);
      });
  }
  await setDelivery(store, agency, how);
}
