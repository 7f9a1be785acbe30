import { randomUUID } from 'node:crypto';
import { withDeadline, withHolidays, type FrozenChecklist } from '../../domain/checklist/freeze.js';
import type { CloseState, CloseStatus } from '../../domain/checklist/state.js';
import type { Worked } from '../../domain/checklist/step-lines.js';
import type { Day } from '../../domain/day.js';
import { within, type District, type Reach } from '../districts.js';
import { Prisma } from '../generated/client.js';
import { asJson, type Store } from '../store.js';
import type { StoredAct } from './acts.js';
import { VERSION } from './known-closes.js';

export interface Close {
  readonly id: string;
  readonly irn: string;
  readonly district: District;
  readonly checklist: string;
  readonly period: string;
  readonly frozen: FrozenChecklist;
  readonly state: CloseState;
}

type CloseRow = Record<'id' | 'version' | 'irn' | 'name' | 'checklist' | 'period' | 'holidays', string> & {
  deadline: Day | null;
};

const laid = new WeakMap<Worked, { readonly over: string; readonly close: Close }>();

/** The same object for as long as nothing of it changes, so that what is worked out from it can be kept. */
function closeOf({ id, irn, name, checklist, period, deadline, holidays }: CloseRow, stored: Worked): Close {
  const [over, known] = [`${deadline ?? ''}/${holidays}/${name}`, laid.get(stored)];
  if (known?.over === over) return known.close;
  const frozen = withHolidays(
    deadline === null ? stored.frozen : withDeadline(stored.frozen, deadline),
    new Set(holidays.split(' ')),
  );
  const close = { id, irn, checklist, period, district: { irn, name }, frozen, state: stored.state };
  laid.set(stored, { over, close });
  return close;
}

async function closesWhere({ direct, closes }: Store, condition: Prisma.Sql): Promise<Close[]> {
  const rows = await direct.$queryRaw<CloseRow[]>`
    SELECT id, ${VERSION}, irn, name, checklist, period, day AS deadline,
      (SELECT coalesce(string_agg(day, ' ' ORDER BY day), '') FROM "Holiday") AS holidays
    FROM "Close" JOIN "District" USING (irn) LEFT JOIN "Deadline" USING (checklist, period)
    WHERE ${condition} ORDER BY period DESC, name`;
  const stored = await closes.read(direct, rows);
  return rows.flatMap((row) => {
    const one = stored.get(row.id);
    return one ? closeOf(row, one) : [];
  });
}

function theOne([close]: readonly Close[]): Close {
  if (!close) throw new RangeError('The close is not in the database.');
  return close;
}

export async function findClose(store: Store, id: string): Promise<Close | null> {
  return (await closesWhere(store, Prisma.sql`id = ${id}`))[0] ?? null;
}

export async function getClose(store: Store, id: string): Promise<Close> {
  return theOne(await closesWhere(store, Prisma.sql`id = ${id}`));
}

/** One checklist for one period, which the districts work through side by side. */
export interface Round {
  readonly checklist: string;
  readonly period: string;
}

export function closesOfRound(store: Store, reach: Reach, { checklist, period }: Round): Promise<Close[]> {
  return closesWhere(store, Prisma.sql`${within(reach)} AND checklist = ${checklist} AND period = ${period}`);
}

const IS_FLAGGED = Prisma.sql`(drift IS NOT NULL OR (edits IS NOT NULL AND loaded = 'not-seen'))`;

export interface RoundCount extends Round {
  /** Those that were not cancelled. */
  readonly closes: number;
  readonly open: number;
  /** Those with drift, or with changes that were not loaded. */
  readonly flagged: number;
}

/** The first count reads an index alone, so years of closes cost little. */
export function roundsIn({ db }: Store, reach: Reach): Promise<RoundCount[]> {
  return db.$queryRaw`
    WITH counted AS (
      SELECT checklist, period, status, count(*) FROM "Close" WHERE ${within(reach)} GROUP BY checklist, period, status
    ), flagged AS (
      SELECT checklist, period, count(*) AS flagged FROM "Close"
      WHERE ${within(reach)} AND id = ANY(ARRAY(SELECT "closeId" FROM "Act" WHERE ${IS_FLAGGED}))
      GROUP BY checklist, period
    )
    SELECT checklist, period,
      coalesce(sum(count) FILTER (WHERE status <> 'cancelled'), 0)::int AS closes,
      coalesce(sum(count) FILTER (WHERE status IN ('new', 'open')), 0)::int AS open,
      coalesce(max(flagged), 0)::int AS flagged
    FROM counted LEFT JOIN flagged USING (checklist, period) GROUP BY checklist, period`;
}

/** By name, each as its latest close has it. */
export async function titlesInCloses(
  { db }: Store,
  checklists: readonly string[],
): Promise<Map<string, string>> {
  if (checklists.length === 0) return new Map();
  const rows = await db.$queryRaw<{ name: string; title: string }[]>`
    SELECT name, (SELECT frozen ->> 'title' FROM "Close" WHERE checklist = name ORDER BY period DESC LIMIT 1) AS title
    FROM unnest(${[...new Set(checklists)]}::text[]) AS name`;
  return new Map(rows.map(({ name, title }) => [name, title]));
}

/** The acts of a round that have drift, or changes that were not loaded. */
export function flaggedIn(
  { db }: Store,
  { checklist, period }: Round,
): Promise<Pick<StoredAct, 'closeId' | 'drift' | 'edits' | 'loaded'>[]> {
  return db.$queryRaw`
    SELECT "closeId", drift, edits, loaded FROM "Act" JOIN "Close" ON id = "closeId"
    WHERE ${IS_FLAGGED} AND checklist = ${checklist} AND "Close".period = ${period}`;
}

/** The latest period first. */
export function listCloses(
  store: Store,
  reach: Reach,
  statuses?: readonly CloseStatus[],
  period?: string,
): Promise<Close[]> {
  const conditions = [
    within(reach),
    statuses ? Prisma.sql`status = ANY(${statuses})` : Prisma.sql`TRUE`,
    period === undefined ? Prisma.sql`TRUE` : Prisma.sql`period = ${period}`,
  ];
  return closesWhere(store, Prisma.join(conditions, ' AND '));
}

/** This is asked again and again while someone waits, so it fetches nothing. */
export async function isRunning({ direct }: Store, id: string): Promise<boolean> {
  const rows = await direct.$queryRaw<unknown[]>`
    SELECT 1 FROM "Close" WHERE id = ${id} AND jsonb_path_exists(state, '$.steps.*.running ? (@.type() == "object")')`;
  return rows.length > 0;
}

/** Adds the close, or gives the one that the district has for that checklist and period. */
export async function ensureClose(
  store: Store,
  { irn, checklist, period, frozen, state }: Omit<Close, 'id' | 'district'>,
): Promise<{ close: Close; created: boolean }> {
  const data = {
    irn,
    checklist,
    period,
    id: randomUUID(),
    frozen: asJson(frozen),
    state: asJson(state),
    status: state.status,
  };
  const { count } = await store.db.close.createMany({ data, skipDuplicates: true });
  const same = Prisma.sql`irn = ${irn} AND checklist = ${checklist} AND period = ${period}`;
  return { close: theOne(await closesWhere(store, same)), created: count > 0 };
}
