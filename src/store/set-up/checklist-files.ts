import type { Slot } from '../../domain/checklist/in-force.js';
import type { Store } from '../store.js';
import { momentOf } from '../today.js';

export interface ChecklistFile extends Slot {
  readonly version: number;
  readonly name: string;
  /** Null withdraws the one before. */
  readonly text: string | null;
  readonly publishedBy: string;
  readonly publishedAt: Date;
}

/** Zero until something is published. */
export async function latestVersion({ db }: Store): Promise<number> {
  const [row] = await db.$queryRaw<
    { version: number | null }[]
  >`SELECT max(version) AS version FROM "ChecklistFile"`;
  return row?.version ?? 0;
}

/** The latest first. */
export function checklistFiles({ db }: Store): Promise<ChecklistFile[]> {
  return db.checklistFile.findMany({ orderBy: { version: 'desc' } });
}

/** @returns false if another has taken its version */
export async function addChecklistFile(
  store: Store,
  file: Omit<ChecklistFile, 'publishedAt'>,
): Promise<boolean> {
  const data = { ...file, publishedAt: await momentOf(store) };
  return (await store.db.checklistFile.createMany({ data, skipDuplicates: true })).count > 0;
}
