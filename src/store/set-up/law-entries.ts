import { Law, type Entry } from '../../domain/law/law.js';
import type { Store } from '../store.js';
import { layoutVersions } from './layouts.js';

export interface LawEntry extends Entry {
  readonly source: string;
  readonly enteredBy: string;
}

/** Oldest first. */
export function lawEntries({ db }: Store): Promise<(LawEntry & { enteredAt: Date })[]> {
  return db.lawEntry.findMany({ orderBy: { id: 'asc' } });
}

const known = new WeakMap<Store['db'], { readonly changes: number; readonly law: Law }>();

/** Entries and layouts are only added or withdrawn, so this goes up with every change to them. */
export async function countLawChanges({ direct }: Store): Promise<number> {
  const [{ changes }] = await direct.$queryRaw<[{ changes: number }]>`
    SELECT ((SELECT count(*) FROM "LawEntry") + count(*) + count("withdrawnAt"))::int AS changes FROM "LayoutVersion"`;
  return changes;
}

/** Every run asks, and another process may have entered something. It is read again only if one has. */
export async function currentLaw(store: Store): Promise<Law> {
  const [changes, last] = [await countLawChanges(store), known.get(store.db)];
  if (last?.changes === changes) return last.law;
  const law = new Law(...(await Promise.all([lawEntries(store), layoutVersions(store)])));
  known.set(store.db, { changes, law });
  return law;
}

export async function addLawEntry({ db }: Store, entry: LawEntry): Promise<void> {
  await db.lawEntry.create({ data: entry });
}
