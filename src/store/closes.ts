import { randomUUID } from 'node:crypto';
import { withDeadline, withHolidays, type FrozenChecklist } from '../domain/checklist/freeze.js';
import type { CloseState, CloseStatus } from '../domain/checklist/state.js';
import type { Day } from '../domain/day.js';
import type { District, Reach } from './districts.js';
import { Prisma } from './generated/client.js';
import { asJson, type Store } from './store.js';

export interface Close {
  readonly id: string;
  readonly irn: string;
  readonly district: District;
  readonly checklist: string;
  readonly period: string;
  readonly frozen: FrozenChecklist;
  readonly state: CloseState;
}

type CloseRow = Record<'id' | 'irn' | 'name' | 'checklist' | 'period' | 'frozen' | 'state', string> & {
  deadline: Day | null;
  holidays: Day[];
};

/** The two large columns come as text, since Prisma's own reading of JSON costs many times what parsing it does. */
async function closesWhere({ db }: Store, condition: Prisma.Sql): Promise<Close[]> {
  const rows = await db.$queryRaw<CloseRow[]>`
    SELECT id, irn, name, checklist, period, frozen::text, state::text, day AS deadline,
      ARRAY(SELECT day FROM "Holiday") AS holidays
    FROM "Close" JOIN "District" USING (irn) LEFT JOIN "Deadline" USING (checklist, period)
    WHERE ${condition} ORDER BY period DESC, name`;
  return rows.map(({ name, frozen, state, deadline, holidays, ...row }) => {
    const checklist = JSON.parse(frozen) as FrozenChecklist;
    return {
      ...row,
      district: { irn: row.irn, name },
      frozen: withHolidays(
        deadline === null ? checklist : withDeadline(checklist, deadline),
        new Set(holidays),
      ),
      state: JSON.parse(state) as CloseState,
    };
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

function within(reach: Reach): Prisma.Sql {
  return reach === 'all' ? Prisma.sql`TRUE` : Prisma.sql`irn = ANY(${reach})`;
}

/** One checklist for one period, which the districts work through side by side. */
export interface Round {
  readonly checklist: string;
  readonly period: string;
}

export function closesOfRound(store: Store, reach: Reach, { checklist, period }: Round): Promise<Close[]> {
  return closesWhere(store, Prisma.sql`${within(reach)} AND checklist = ${checklist} AND period = ${period}`);
}

export interface RoundCount extends Round {
  /** Those that were not cancelled. */
  readonly closes: number;
  readonly open: number;
  /** Those with drift, or with changes that were not loaded. */
  readonly flagged: number;
}

export function roundsIn({ db }: Store, reach: Reach): Promise<RoundCount[]> {
  return db.$queryRaw`
    SELECT checklist, period,
      count(*) FILTER (WHERE status <> 'cancelled')::int AS closes,
      count(*) FILTER (WHERE status IN ('new', 'open'))::int AS open,
      count(*) FILTER (WHERE id IN (
        SELECT "closeId" FROM "Act" WHERE drift IS NOT NULL OR (edits IS NOT NULL AND loaded = 'not-seen')
      ))::int AS flagged
    FROM "Close" WHERE ${within(reach)} GROUP BY checklist, period`;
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
export async function isRunning({ db }: Store, id: string): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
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
