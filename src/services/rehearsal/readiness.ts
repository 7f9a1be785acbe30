import { setTimeout as sleep } from 'node:timers/promises';
import type { Books } from '../../domain/books/books.js';
import { lastPayDate } from '../../domain/books/pay-history.js';
import type { Rehearsal } from '../../domain/checklist/rehearsal.js';
import { parsePeriod, periodHolding } from '../../domain/period.js';
import { booksBefore, booksOf } from '../../store/books/books.js';
import { entriesVersion } from '../../store/books/entries-version.js';
import { threadFor } from '../../store/books/threads.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { listCloses } from '../../store/closes/closes.js';
import {
  getRehearsal,
  isSame,
  putRehearsal,
  rehearsalsOf,
  type RehearsalKey,
} from '../../store/closes/rehearsals.js';
import type { District } from '../../store/districts.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import { districtFor } from '../access.js';
import { checklistsOf } from '../checklists/in-force.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { RehearsalMemory } from './memory.js';
import { rehearse } from './rehearse.js';

const PATIENCE_MS = 5_000;

/** The close that every district has coming, whether or not it has started it. */
function yearOfBooks(books: Books): RehearsalKey {
  const year = periodHolding(lastPayDate(books) ?? books.asOf, 'fiscal-year');
  return { irn: books.district.irn, checklist: 'fiscal-year', period: year.name };
}

/** Rehearses a district's open closes and its fiscal year on the latest books and law, unless that has been done. */
export async function rehearseDistrict(services: Services, irn: string): Promise<void> {
  const { store, kinds } = services;
  const [latest] = await snapshotsOf(store, irn, 1);
  if (!latest) return;
  const inputs = { snapshotId: latest.id, law: await entriesVersion(store, irn) };
  const made = await rehearsalsOf(store, irn);
  const fresh = made.filter(({ snapshotId, law }) => snapshotId === latest.id && law === inputs.law);
  const isDue = (key: RehearsalKey): boolean => !fresh.some((one) => isSame(one, key));
  const open = await listCloses(store, [irn], ['new', 'open']);
  const closes = open.filter(isDue);
  if (fresh.length > 0 && closes.length === 0) return;

  const thread = await threadFor(store, irn);
  if (thread) return thread.run(import.meta.url, rehearseDistrict, irn);
  const books = await booksOf(store, latest.id);
  const year = yearOfBooks(books);
  const keys = [...(isDue(year) ? [year] : []), ...closes.filter((close) => !isSame(close, year))];
  const checklists = await checklistsOf(services);
  for (const key of keys) {
    const { checklist, period } = key;
    const begun = open.find((close) => isSame(close, key));
    const definition = begun ? checklists.laid(checklist, irn)?.definition : checklists.sound(checklist, irn);
    if (!definition) continue;
    const last = made.find((one) => isSame(one, key));
    const memory = new RehearsalMemory(inputs.law, last && (await getRehearsal(store, last)), begun?.state);
    const rehearsal = await rehearse(
      definition,
      {
        kinds,
        books,
        memory,
        period: parsePeriod(period),
        law: await currentLaw(store),
        earlierBooks: (tables, since) => booksBefore(store, latest.id, tables, since),
      },
      begun,
    );
    await putRehearsal(
      store,
      { irn, checklist, period, ...inputs },
      { ...rehearsal, grounds: memory.grounds },
    );
  }
}

/** A rehearsal that fails must not fail what called for it. The next round of catching up tries again, and logs why. */
export function tryRehearsing(services: Services, irn: string): Promise<void> {
  const rehearsed = rehearseDistrict(services, irn).catch(() => undefined);
  // Nobody waits for a plug-in that hangs.
  return services.plugins.length > 0
    ? Promise.race([rehearsed, sleep(PATIENCE_MS, undefined, { ref: false })])
    : rehearsed;
}

export async function viewRehearsal(
  services: Services,
  person: Person,
  key: RehearsalKey,
): Promise<{ district: District; rehearsal: Rehearsal }> {
  const { district } = await districtFor(services.store, person, key.irn);
  await rehearseDistrict(services, district.irn);
  const stored = (await rehearsalsOf(services.store, district.irn)).find((one) => isSame(one, key));
  if (!stored)
    throw new Refused('unknown', 'That has not been rehearsed. Import the books, or start the close.');
  return { district, rehearsal: await getRehearsal(services.store, stored) };
}
