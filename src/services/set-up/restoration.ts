import { listCloses } from '../../store/closes/closes.js';
import { putRemark } from '../../store/closes/remarks.js';
import { recordAside } from '../../store/closes/trail.js';
import { endRestoration, restorationOf, type Restoration } from '../../store/restoration.js';
import { actorIn, isAdmin, must } from '../access.js';
import { tidy } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';

const ADMINS_ONLY = 'Only an administrator can say that the filings since the backup are accounted for.';

export function viewRestoration({ store }: Services, person: Person): Promise<Restoration | null> {
  must(isAdmin(person), ADMINS_ONLY);
  return restorationOf(store);
}

/** One person's word for all districts, in place of one for each filing. */
export async function liftHold(services: Services, person: Person, typed: string | undefined): Promise<void> {
  const { store } = services;
  const restoration = await viewRestoration(services, person);
  const note = tidy(typed);
  if (!restoration) throw new Refused('moment', 'No filings are being held.');
  if (!note)
    throw new Refused('input', 'Say how you know that nothing is left which was filed since the backup.');
  const said = await putRemark(store, restoration.restoredAt, { note, confirmation: null, evidence: null });
  for (const { id, irn } of await listCloses(store, 'all', ['open']))
    await recordAside(store, id, { type: 'hold-lifted', by: actorIn(person, irn), said });
  await endRestoration(store);
}
