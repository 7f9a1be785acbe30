import { listCloses } from '../store/closes/closes.js';
import { recordAside } from '../store/closes/trail.js';
import { markRemoved } from '../store/people/removal.js';
import { standInsOf } from '../store/people/stand-ins.js';
import { todayAt } from '../store/today.js';
import { actorIn, must } from './access.js';
import { LAST_ADMIN } from './people.js';
import { Refused } from './refused.js';
import type { Directory, Person } from './services.js';

/**
 * Ends all of a person's access. What they did stays on the record, under their name.
 * @param admin null for whoever holds the data folder
 */
export async function removePerson(
  { store }: Directory,
  person: Person,
  admin: Person | null,
): Promise<void> {
  must(person.id !== admin?.id, 'Another administrator must remove you.');
  const standIns = await standInsOf(store, person.id, await todayAt(store, store.now()));
  if (!(await markRemoved(store, person.id))) throw new Refused('moment', LAST_ADMIN);
  for (const { irn, deputyId, from, to } of standIns) {
    const entry = { by: admin && actorIn(admin, irn), said: null, to: deputyId, days: { from, to } };
    for (const { id } of await listCloses(store, [irn], ['new', 'open']))
      await recordAside(store, id, { ...entry, type: 'stand-in-ended' });
  }
}
