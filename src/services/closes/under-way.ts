import type { Owner } from '../../domain/checklist/roles.js';
import { doerOf, waitsForPerson, type StepLine } from '../../domain/checklist/step-lines.js';
import type { Day } from '../../domain/day.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { listCloses, type Close } from '../../store/closes/closes.js';
import type { District } from '../../store/districts.js';
import type { Store } from '../../store/store.js';

export interface UnderWay extends District {
  readonly books: { readonly as_of: Day; readonly imported_at: string } | null;
  readonly closes: readonly Close[];
}

/** Each district's latest books, and its closes under way. It checks nobody's permission. */
export async function underWayIn(store: Store, districts: readonly District[]): Promise<UnderWay[]> {
  const irns = districts.map(({ irn }) => irn);
  const closes = await listCloses(store, irns, ['new', 'open']);
  const found: UnderWay[] = [];
  for (const { irn, name } of districts) {
    const [latest] = await snapshotsOf(store, irn, 1);
    const books = latest ? { as_of: latest.asOf, imported_at: latest.importedAt.toISOString() } : null;
    found.push({ irn, name, books, closes: closes.filter((close) => close.irn === irn) });
  }
  return found;
}

/** The role that must move next, as the Board has it. */
export function roleAwaited(step: StepLine): Owner | null {
  return waitsForPerson(step) ? doerOf(step).owner : null;
}
