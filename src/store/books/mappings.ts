import {
  isForSameFiles,
  mostParticularFirst,
  type FileMapping,
  type Mapping,
} from '../../domain/books/mapping.js';
import { type Store } from '../store.js';
import { momentOf } from '../today.js';

export interface SavedMapping {
  readonly id: number;
  /** Null if it is for all the ITC's districts. */
  readonly irn: string | null;
  readonly file: FileMapping;
  readonly savedBy: string;
  readonly savedAt: Date;
}

/** In the order in which they are tried: a district's own, and then the ITC's. */
export async function mappingsFor({ db }: Store, irn: string): Promise<SavedMapping[]> {
  const rows = await db.mapping.findMany({
    where: { OR: [{ irn }, { irn: null }] },
    orderBy: { id: 'desc' },
  });
  // JSON text keeps the order of its keys, which is the file's own.
  return rows
    .map((row) => ({ ...row, file: JSON.parse(row.file) as FileMapping }))
    .sort(
      (one, other) =>
        Number(one.irn === null) - Number(other.irn === null) || mostParticularFirst(one.file, other.file),
    );
}

/** Each takes the place of those for the same files. One for the whole ITC also replaces the district's own. */
export async function saveMapping(
  store: Store,
  irn: string,
  mapping: Mapping,
  { forAll, savedBy }: { forAll: boolean; savedBy: string },
): Promise<void> {
  const replaced = (await mappingsFor(store, irn)).filter(
    (old) => (forAll || old.irn !== null) && mapping.some((one) => isForSameFiles(one, old.file)),
  );
  const savedAt = await momentOf(store);
  const data = mapping
    .toReversed()
    .map((file) => ({ irn: forAll ? null : irn, file: JSON.stringify(file), savedBy, savedAt }));
  await store.db.$transaction([
    store.db.mapping.deleteMany({ where: { id: { in: replaced.map(({ id }) => id) } } }),
    store.db.mapping.createMany({ data }),
  ]);
}

export async function deleteMapping({ db }: Store, id: number): Promise<void> {
  await db.mapping.deleteMany({ where: { id } });
}
