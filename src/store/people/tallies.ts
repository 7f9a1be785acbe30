import type { Store } from '../store.js';

/** Counts a try, in one statement, so that tries at the same moment cannot all be the last one allowed. */
export async function countTry(
  { db }: Store,
  key: string,
  minutes: number,
): Promise<{ tries: number; secondsLeft: number }> {
  const [tally] = await db.$queryRaw<[{ tries: number; secondsLeft: number }]>`
    INSERT INTO "Tally" AS tally (key, tries, "endsAt") VALUES (${key}, 1, now() + make_interval(mins => ${minutes}))
    ON CONFLICT (key) DO UPDATE SET
      tries = CASE WHEN tally."endsAt" > now() THEN tally.tries + 1 ELSE 1 END,
      "endsAt" = CASE WHEN tally."endsAt" > now() THEN tally."endsAt" ELSE excluded."endsAt" END
    RETURNING tries, ceil(extract(epoch FROM "endsAt" - now()))::int AS "secondsLeft"`;
  // Each tally that begins clears away those that have ended, so they never pile up.
  if (tally.tries === 1)
    await db.$executeRaw`
      DELETE FROM "Tally" WHERE key IN (SELECT key FROM "Tally" WHERE "endsAt" <= now() FOR UPDATE SKIP LOCKED)`;
  return tally;
}

export async function uncountTry({ db }: Store, key: string): Promise<void> {
  await db.tally.updateMany({ where: { key, tries: { gt: 0 } }, data: { tries: { decrement: 1 } } });
}

export async function deleteTallies({ db }: Store, keys: string[]): Promise<void> {
  await db.tally.deleteMany({ where: { key: { in: keys } } });
}
