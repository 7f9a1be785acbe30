import { LRUCache } from 'lru-cache';
import type { Rehearsal, StepOutcome } from '../../domain/checklist/rehearsal.js';
import type { Reads } from '../../domain/checklist/state.js';
import { within, type Reach } from '../districts.js';
import { Prisma } from '../generated/client.js';
import { getJson, putJson } from '../sealed/blobs.js';
import { asJson, type Store } from '../store.js';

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

/** What a step's verdict rests on, with the part of the verdict that only later steps use. */
export interface Grounds {
  /** A digest of the step as the checklist has it, and of the count of entries. */
  readonly step: string;
  readonly reads: Reads;
  readonly waits?: boolean;
  readonly agencies?: readonly string[];
}

export interface KeptRehearsal extends Rehearsal {
  /** By step. */
  readonly grounds?: Readonly<Record<string, Grounds>>;
}

/** Two imports may be rehearsed at once, so only what is no older replaces what is there. */
export async function putRehearsal(
  store: Store,
  inputs: Omit<StoredRehearsal, 'outcomes' | 'report'>,
  rehearsal: KeptRehearsal,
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

/** By the digest of the report that they are from, so they are never out of date. */
const known = new LRUCache<string, readonly StepOutcome[]>({ max: 3_000 });

async function rehearsalsWhere({ direct }: Store, condition: Prisma.Sql): Promise<StoredRehearsal[]> {
  const rows = await direct.$queryRaw<Omit<StoredRehearsal, 'outcomes'>[]>`
    SELECT irn, checklist, period, "snapshotId", law, report FROM "Rehearsal"
    WHERE ${condition} ORDER BY "snapshotId" DESC, period DESC`;
  const found = rows.map((row) => ({ ...row, outcomes: known.get(row.report) }));
  if (found.every((one): one is StoredRehearsal => one.outcomes !== undefined)) return found;
  // Asked anew and whole, since a rehearsal may have been replaced meanwhile.
  const had = new Map(found.flatMap(({ report, outcomes }) => (outcomes ? [[report, outcomes]] : [])));
  const whole = await direct.$queryRaw<(Omit<StoredRehearsal, 'outcomes'> & { json: string })[]>`
    SELECT irn, checklist, period, "snapshotId", law, report,
      CASE WHEN report = ANY(${[...had.keys()]}) THEN '' ELSE outcomes::text END AS json
    FROM "Rehearsal" WHERE ${condition} ORDER BY "snapshotId" DESC, period DESC`;
  return whole.map(({ json, ...row }) => {
    const outcomes = had.get(row.report) ?? (JSON.parse(json) as StepOutcome[]);
    known.set(row.report, outcomes);
    return { ...row, outcomes };
  });
}

/** Those of the latest books first. */
export function rehearsalsOf(store: Store, irn: string): Promise<StoredRehearsal[]> {
  return rehearsalsWhere(store, Prisma.sql`irn = ${irn}`);
}

export function rehearsalsOfRound(
  store: Store,
  reach: Reach,
  { checklist, period }: Omit<RehearsalKey, 'irn'>,
): Promise<StoredRehearsal[]> {
  return rehearsalsWhere(
    store,
    Prisma.sql`${within(reach)} AND checklist = ${checklist} AND period = ${period}`,
  );
}

export function rehearsalsOfOpenCloses(store: Store, reach: Reach): Promise<StoredRehearsal[]> {
  const open = Prisma.sql`SELECT irn, checklist, period FROM "Close" WHERE status = 'open'`;
  return rehearsalsWhere(store, Prisma.sql`${within(reach)} AND (irn, checklist, period) IN (${open})`);
}

/** The fiscal years that the districts' latest books are in. */
export async function yearsRehearsed({ db }: Store, reach: Reach): Promise<string[]> {
  const rows = await db.$queryRaw<{ period: string }[]>`
    SELECT DISTINCT period FROM (
      SELECT DISTINCT ON (irn) period FROM "Rehearsal" WHERE ${within(reach)} AND checklist = 'fiscal-year'
      ORDER BY irn, "snapshotId" DESC, period DESC) AS latest`;
  return rows.map(({ period }) => period);
}

export async function getRehearsal(store: Store, { report }: StoredRehearsal): Promise<KeptRehearsal> {
  return (await getJson(store, report)) as KeptRehearsal;
}

/** They stay on show until they have been made again. */
export async function outdateRehearsals({ db }: Store, irn: string | null): Promise<void> {
  await db.rehearsal.updateMany({ where: irn === null ? {} : { irn }, data: { law: -1 } });
}
