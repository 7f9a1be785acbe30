import type { LayoutVersion, SuppliedLayout } from '../../domain/layouts/supplied.js';
import type { Store } from '../store.js';
import { momentOf } from '../today.js';

export interface StoredLayout extends LayoutVersion {
  readonly suppliedBy: string;
  readonly suppliedAt: Date;
  readonly withdrawnBy: string | null;
  readonly withdrawnAt: Date | null;
}

/** All that the ITC has ever supplied, oldest first. */
export async function layoutVersions({ db }: Store): Promise<StoredLayout[]> {
  const rows = await db.layoutVersion.findMany({ omit: { file: true }, orderBy: { id: 'asc' } });
  return rows.map(({ id, layout, ...who }) => ({
    ...(JSON.parse(layout) as SuppliedLayout),
    ...who,
    version: id,
    isWithdrawn: who.withdrawnAt !== null,
  }));
}

export async function fileOfLayout({ db }: Store, version: number): Promise<Uint8Array> {
  return (await db.layoutVersion.findUniqueOrThrow({ where: { id: version } })).file;
}

/** Gives its version. */
export async function addLayout(
  store: Store,
  layout: SuppliedLayout,
  file: Uint8Array,
  suppliedBy: string,
): Promise<number> {
  const data = {
    file: new Uint8Array(file),
    layout: JSON.stringify(layout),
    suppliedBy,
    suppliedAt: await momentOf(store),
  };
  return (await store.db.layoutVersion.create({ data })).id;
}

export async function markWithdrawn(store: Store, version: number, withdrawnBy: string): Promise<void> {
  const data = { withdrawnBy, withdrawnAt: await momentOf(store) };
  await store.db.layoutVersion.updateMany({ where: { id: version, withdrawnAt: null }, data });
}
