import type { TypedRecord } from '../../domain/programs/emis/records/typed.js';
import { getJson, putJson } from '../sealed/blobs.js';
import type { Store } from '../store.js';

export interface EmisEntry extends TypedRecord {
  /** The record's id, which stays the same when it is changed. */
  readonly record: string;
  readonly removed: boolean;
  readonly enteredBy: string;
  readonly enteredAt: Date;
}

export async function addEmisEntry(
  store: Store,
  irn: string,
  { type, row, record, removed, enteredBy }: Omit<EmisEntry, 'enteredAt'>,
): Promise<void> {
  const content = await putJson(store, { type, row });
  await store.db.emisEntry.create({ data: { irn, record, content, removed, enteredBy } });
}

/** Oldest first. */
export async function emisEntriesOf(store: Store, irn: string): Promise<EmisEntry[]> {
  const entries = await store.db.emisEntry.findMany({ where: { irn }, orderBy: { id: 'asc' } });
  return Promise.all(
    entries.map(async (entry) => ({ ...entry, ...((await getJson(store, entry.content)) as TypedRecord) })),
  );
}

export async function countEmisEntries({ direct }: Store, irn: string): Promise<number> {
  const [{ count }] = await direct.$queryRaw<
    [{ count: number }]
  >`SELECT count(*)::int FROM "EmisEntry" WHERE irn = ${irn}`;
  return count;
}

/** Each record as it was last entered, unless it was removed. */
export function standingAmong(entries: readonly EmisEntry[]): EmisEntry[] {
  return [...new Map(entries.map((entry) => [entry.record, entry])).values()].filter(
    ({ removed }) => !removed,
  );
}
