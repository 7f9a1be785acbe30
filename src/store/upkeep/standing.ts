import type { Store } from '../store.js';

/** How the whole installation stands, for those who watch over it. It names no district and no person. */

export async function ping({ db }: Store): Promise<void> {
  await db.$queryRaw`SELECT 1`;
}

export interface Standing {
  readonly open: number;
  readonly running: number;
  readonly failed: number;
  readonly inDoubt: number;
  readonly unsent: number;
  readonly heldUp: number;
}

export async function standingOf({ db }: Store): Promise<Standing> {
  const [standing] = await db.$queryRaw<[Standing]>`
    SELECT (SELECT count(*) FROM "Close" WHERE status = 'open')::int AS open,
      count(*) FILTER (WHERE step ->> 'running' IS NOT NULL)::int AS running,
      count(*) FILTER (WHERE step ->> 'failure' IS NOT NULL)::int AS failed,
      count(*) FILTER (WHERE step ->> 'stage' = 'confirmation' AND step #>> '{report,inDoubt}' = 'true')::int AS "inDoubt",
      (SELECT count(*) FROM "Mail" WHERE "sentAt" IS NULL)::int AS unsent,
      (SELECT count(*) FROM "Mail" WHERE "sentAt" IS NULL AND "lastError" IS NOT NULL)::int AS "heldUp"
    FROM "Close", jsonb_each(state -> 'steps') AS steps(id, step) WHERE status = 'open'`;
  return standing;
}
