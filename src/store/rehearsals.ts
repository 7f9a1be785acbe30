import type { Rehearsal, StepOutcome } from '../domain/rehearsal.js';
import { getJson, putJson } from './blobs.js';
import { inReach, type Reach } from './districts.js';
import { asJson, type Store } from './store.js';

export interface RehearsalKey {
  readonly irn: string;
  readonly checklist: string;
  readonly period: string;
}

export function isSame(one: RehearsalKey, other: RehearsalKey): boolean {
  return one.irn === other.irn && one.checklist === other.checklist && one.period === other.period;
}

export interface StoredRehearsal extends RehearsalKey {
  /** The snapshot, and the number of entries beside it, that it was made with. */
  readonly snapshotId: number;
  readonly law: number;
  readonly outcomes: readonly StepOutcome[];
  readonly report: string;
}

/** Two imports may be rehearsed at once, so only what is no older replaces what is there. */
export async function putRehearsal(
  store: Store,
  inputs: Omit<StoredRehearsal, 'outcomes' | 'report'>,
  rehearsal: Rehearsal,
): Promise<void> {
  const { snapshotId, law, ...key } = inputs;
  const outcomes = rehearsal.steps.map(({ id, number, outcome }) => ({ id, number, outcome }));
  const data = { ...inputs, outcomes: asJson(outcomes), report: await putJson(store, rehearsal) };
  await store.db.rehearsal.createMany({ data, skipDuplicates: true });
  await store.db.rehearsal.updateMany({
    where: { ...key, snapshotId: { lte: snapshotId }, law: { lte: law } },
    data,
  });
}

/** Those of the latest books first. */
export async function rehearsalsIn({ db }: Store, reach: Reach): Promise<StoredRehearsal[]> {
  const rows = await db.rehearsal.findMany({
    where: inReach(reach),
    orderBy: [{ snapshotId: 'desc' }, { period: 'desc' }],
  });
  return rows as unknown as StoredRehearsal[];
}

export async function getRehearsal(store: Store, { report }: StoredRehearsal): Promise<Rehearsal> {
  return (await getJson(store, report)) as Rehearsal;
}

/** They stay on show until they have been made again. */
export async function outdateRehearsals({ db }: Store, irn: string | null): Promise<void> {
  await db.rehearsal.updateMany({ where: irn === null ? {} : { irn }, data: { law: -1 } });
}
