import { Law, type Entry } from '../domain/law/law.js';
import type { Store } from './store.js';

export interface LawEntry extends Entry {
  readonly source: string;
  readonly enteredBy: string;
}

/** Oldest first. */
export function lawEntries({ db }: Store): Promise<(LawEntry & { enteredAt: Date })[]> {
  return db.lawEntry.findMany({ orderBy: { id: 'asc' } });
}

export async function currentLaw(store: Store): Promise<Law> {
  return new Law(await lawEntries(store));
}

/** Entries are only added, so their number tells whether there are new ones. */
export function lawVersion({ db }: Store): Promise<number> {
  return db.lawEntry.count();
}

export async function addLawEntry({ db }: Store, entry: LawEntry): Promise<void> {
  await db.lawEntry.create({ data: entry });
}
