import { mkdir } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { fingerprintIn } from '../../channels/host-key.js';
import { openDestination, tryOut } from '../../channels/parcels.js';
import { faultOfKey, WrongHostKey } from '../../channels/sftp.js';
import {
  agencyKey,
  agencyOf,
  type AgencyKey,
  type Channel,
  type Delivery,
  type SftpSecret,
} from '../../domain/agencies.js';
import { BadInput } from '../../domain/bad-input.js';
import { deliverySecret, deliveryTo, setDelivery } from '../../store/settings.js';
import { isAdmin, must } from '../access.js';
import { checked, lineField } from '../fields.js';
import type { Person, Services } from '../services.js';

export const ADMINS_ONLY = 'Only an administrator can set how files are delivered.';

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

/** It is tried now, so that a mistake shows here and not on the day of a deadline. */
async function mustWork(how: Channel, secret: SftpSecret | null): Promise<void> {
  const destination = await openDestination(how, secret).catch((cause: unknown) => {
    if (!(cause instanceof WrongHostKey))
      throw new BadInput(
        'Closebell cannot reach that server, or cannot sign in there, so nothing was saved.',
        [String(cause)],
      );
    const what =
      'hostKey' in how && how.hostKey
        ? "That is not the server's host key."
        : "Enter the server's host key, as the agency gives it.";
    throw new BadInput(
      `${what} Take one of these, which the server showed, only if the agency confirms it:`,
      cause.shown,
    );
  });
  try {
    if (how.channel === 'folder') await mkdir(how.folder, { recursive: true });
    await tryOut(destination);
  } catch (cause) {
    throw new BadInput('Closebell cannot write to that folder, so nothing was saved.', [String(cause)]);
  } finally {
    destination.close();
  }
}

export async function changeDelivery(
  { store }: Services,
  person: Person,
  agency: AgencyKey,
  how: Extract<Delivery, { channel: 'hand-off' | 'folder' }>,
): Promise<void> {
  must(isAdmin(person), ADMINS_ONLY);
  if (how.channel === 'folder') {
    if (!isAbsolute(how.folder))
      throw new BadInput("Give the folder's whole path on the server, starting with a slash.");
    await mustWork(how, null);
  }
  await setDelivery(store, agency, how, null);
}

const PORT = 'A port is a number from 1 to 65535, and is usually 22.';
const sftpFields = z.object({
  host: lineField("the server's name").pipe(
    z.string().regex(/^[\w.:-]+$/, "Give the server's name alone, such as sftp.example.org."),
  ),
  port: z.coerce.number(PORT).int(PORT).min(1, PORT).max(65_535, PORT),
  user: lineField('the user name'),
  folder: lineField('the folder'),
});

/** With no password or key typed, the stored one stays. It is never sent to another server, or for another user. */
export async function deliverBySftp(
  { store }: Services,
  person: Person,
  agency: AgencyKey,
  typed: Readonly<Partial<Record<string, string>>>,
): Promise<void> {
  must(isAdmin(person), ADMINS_ONLY);
  const {
    host = '',
    port,
    user = '',
    folder,
    host_key: typedKey = '',
    password = '',
    private_key: privateKey = '',
  } = typed;
  const hostKey = typedKey.trim() && fingerprintIn(typedKey);
  if (hostKey === null)
    throw new BadInput(
      'Give the host key as its SHA256 fingerprint, or as a line that starts like "ssh-ed25519 AAAA".',
    );
  const place = checked(sftpFields, { host, user, port: port?.trim() || 22, folder: folder?.trim() || '.' });
  const how = { channel: 'sftp', ...place, hostKey } as const;

  const before = await deliveryTo(store, agency);
  const isSame = before.channel === 'sftp' && before.hostKey === hostKey && before.user === how.user;
  const given = { password, privateKey: privateKey.trim().replaceAll('\r', '') };
  const secret =
    given.password || given.privateKey ? given : isSame ? await deliverySecret(store, agency) : null;
  if (!secret && hostKey) throw new BadInput('Enter the password, or the private key.');
  const fault = faultOfKey(given);
  if (fault)
    throw new BadInput(
      'The private key cannot be used. Paste all of its file, and give its passphrase as the password.',
      [fault],
    );
  await mustWork(how, secret ?? given);
  await setDelivery(store, agency, how, secret);
}
