import { EMIS_ACTS } from '../../domain/agencies.js';
import { countLawChanges } from '../set-up/law-entries.js';
import type { Store } from '../store.js';
import { countEmisEntries } from './emis-entries.js';

/**
 * Counts what programs read beside a district's books: the ITC's entries and layouts, typed EMIS records, and what has been posted or
 * frozen for EMIS. These are only added, so their number tells whether there are new ones.
 * @param closeId leaves out the close's own acts, which it knows of
 */
export async function entriesVersion(store: Store, irn: string, closeId?: string): Promise<number> {
  const { db } = store;
  const counts = await Promise.all([
    countLawChanges(store),
    countEmisEntries(store, irn),
    db.act.count({
      where: { irn, state: 'done', name: { startsWith: EMIS_ACTS }, closeId: { not: closeId } },
    }),
  ]);
  return counts.reduce((total, count) => total + count);
}
