import type { Refusal } from '../../domain/checklist/commands.js';
import type { CloseEvent } from '../../domain/checklist/events.js';
import type { Actor } from '../../domain/checklist/roles.js';
import type { CloseState } from '../../domain/checklist/state.js';
import type { Span } from '../../domain/day.js';
import { Prisma } from '../generated/client.js';
import { queueMail, type Letter } from '../outbox.js';
import type { Sql } from '../sql.js';
import { asJson, type Store } from '../store.js';
import { momentOf } from '../today.js';
import { linked } from './chain.js';
import { getClose } from './closes.js';
import { VERSION } from './known-closes.js';

/** What the trail keeps besides the state machine's events. */
export type Aside = { readonly step?: string; readonly by: Actor | null; readonly said: string | null } & (
  | ({ readonly type: 'command-refused'; readonly action: string } & Refusal)
  | { readonly type: 'file-downloaded'; readonly name: string; readonly digest: string }
  | { readonly type: 'changes-dropped' | 'nudged' | 'last-year-entered' | 'hold-lifted' }
  | { readonly type: 'restored'; readonly takenAt: string }
  | { readonly type: 'stand-in-named' | 'stand-in-ended'; readonly to: string; readonly days: Span }
  | { readonly type: 'drift-found'; readonly period: string; readonly books: number; readonly result: string }
);

export interface TrailEntry {
  readonly id: number;
  readonly at: Date;
  readonly what: CloseEvent | Aside;
}

export interface CommandMark {
  readonly id: string;
  readonly fingerprint: string;
}

type EntryRow = Prisma.TrailEntryCreateManyInput;

function rowOf(closeId: string, what: CloseEvent | Aside, number: number | null, at: Date): EntryRow {
  const step = ('step' in what ? what.step : null) ?? null;
  return { closeId, number, type: what.type, step, userId: what.by?.id ?? null, data: asJson(what), at };
}

async function append(tx: Sql, { secret }: Store, closeId: string, rows: readonly EntryRow[]): Promise<void> {
  const entries = await linked(tx, secret, { table: 'TrailEntry', of: closeId }, rows);
  await tx.$executeRaw`
    INSERT INTO "TrailEntry" ("closeId", number, type, step, "userId", data, link, at)
    SELECT "closeId", number, type, step, "userId", data, link, at
    FROM json_populate_recordset(NULL::"TrailEntry", ${JSON.stringify(entries)}::text::json)`;
}

/** A filing that waits for its receipt is settled, or taken back, along with the event that says so. */
async function settleActs(tx: Sql, closeId: string, events: readonly CloseEvent[]): Promise<void> {
  for (const event of events) {
    if (event.type !== 'filing-confirmed' && event.type !== 'step-reopened') continue;
    const waiting = Prisma.sql`"closeId" = ${closeId} AND step = ${event.step} AND state <> 'done'`;
    if (event.type === 'filing-confirmed')
      await tx.$executeRaw`UPDATE "Act" SET state = 'done' WHERE ${waiting}`;
    else await tx.$executeRaw`DELETE FROM "Act" WHERE ${waiting}`;
  }
}

export interface Recording {
  readonly closeId: string;
  readonly command: CommandMark;
  readonly events: readonly CloseEvent[];
  /** The state after the events. */
  readonly state: CloseState;
  readonly mail: readonly Letter[];
  readonly announced: readonly string[];
}

/** A `repeat` took effect earlier. `out-of-step` means that PostgreSQL holds other events than the workflow thinks. */
export type Appended = 'recorded' | 'repeat' | 'out-of-step';

/** Writes a command's events, state and mail, all or none. */
export async function record(
  store: Store,
  { closeId, command, events, state, mail, announced }: Recording,
): Promise<Appended> {
  const before = state.events - events.length;
  const at = await momentOf(store);
  const version = await store.direct.$transaction(async (tx) => {
    const [moved] = await tx.$queryRaw<{ version: string }[]>`
      WITH moved AS (
        UPDATE "Close" SET state = ${JSON.stringify(state)}::text::jsonb, status = ${state.status}
        WHERE id = ${closeId} AND (state ->> 'events')::int = ${before}
          AND NOT EXISTS (SELECT FROM "Command" WHERE "closeId" = ${closeId} AND id = ${command.id})
        RETURNING id, ${VERSION}
      ), marked AS (
        INSERT INTO "Command" ("closeId", id, fingerprint) SELECT id, ${command.id}, ${command.fingerprint} FROM moved
      )
      SELECT version FROM moved`;
    if (!moved) return null;
    await append(
      tx,
      store,
      closeId,
      events.map((event, index) => rowOf(closeId, event, before + index + 1, at)),
    );
    await settleActs(tx, closeId, events);
    await queueMail(tx, mail, announced);
    return moved.version;
  });
  if (version !== null) {
    store.closes.moved(closeId, version, state);
    return 'recorded';
  }
  // With the close where the workflow thinks it is, only the command's id can have stood in the way.
  return (await getClose(store, closeId)).state.events === before ? 'repeat' : 'out-of-step';
}

export async function recordAside(store: Store, closeId: string, aside: Aside): Promise<void> {
  const row = rowOf(closeId, aside, null, await momentOf(store));
  await store.direct.$transaction((tx) => append(tx, store, closeId, [row]));
}

export function findCommand({ db }: Store, closeId: string, id: string): Promise<CommandMark | null> {
  return db.command.findUnique({ where: { closeId_id: { closeId, id } } });
}

export async function eventsOf({ db }: Store, closeId: string): Promise<CloseEvent[]> {
  const rows = await db.trailEntry.findMany({
    where: { closeId, number: { not: null } },
    orderBy: { number: 'asc' },
  });
  return rows.map((row) => row.data as unknown as CloseEvent);
}

/** The last event that a person caused, if it was no longer ago than that. */
export async function lastActIn(store: Store, closeId: string, withinMs: number): Promise<CloseEvent | null> {
  const since = new Date((await momentOf(store)).getTime() - withinMs);
  const [row] = await store.direct.$queryRaw<{ data: CloseEvent }[]>`
    SELECT data FROM "TrailEntry" WHERE "closeId" = ${closeId} AND number IS NOT NULL AND "userId" IS NOT NULL AND at >= ${since}
    ORDER BY number DESC LIMIT 1`;
  return row?.data ?? null;
}

/** Oldest first: the whole close's, or some steps'. */
export async function trailOf(
  { db }: Store,
  closeId: string,
  steps?: readonly string[],
): Promise<TrailEntry[]> {
  const where = { closeId, ...(steps && { step: { in: [...steps] } }) };
  const rows = await db.trailEntry.findMany({ where, orderBy: { id: 'asc' } });
  return rows.map(({ id, at, data }) => ({ id, at, what: data as unknown as TrailEntry['what'] }));
}

/** How often a step has been sent back to its start. */
export function countFreshStarts({ db }: Store, closeId: string, step: string): Promise<number> {
  const types = ['step-reopened', 'step-reset', 'step-returned'] satisfies CloseEvent['type'][];
  return db.trailEntry.count({ where: { closeId, step, type: { in: types } } });
}

/** When a waiting step of the close last looked, and found nothing new. */
export async function lastLookedAt({ db }: Store, closeId: string): Promise<Date | null> {
  const where = { closeId, type: 'run-unchanged' satisfies CloseEvent['type'] };
  return (
    (await db.trailEntry.findFirst({ where, orderBy: { id: 'desc' }, select: { at: true } }))?.at ?? null
  );
}
