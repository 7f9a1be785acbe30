import { Law, type Entry } from '../domain/law/law.js';
import { layoutVersions } from './layouts.js';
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
  return new Law(...(await Promise.all([lawEntries(store), layoutVersions(store)])));
}

export async function addLawEntry({ db }: Store, entry: LawEntry): Promise<void> {
  await db.lawEntry.create({ data: entry });
}
