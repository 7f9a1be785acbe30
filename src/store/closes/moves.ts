import type { CloseEvent } from '../../domain/checklist/events.js';
import type { Moves } from '../../domain/checklist/timeline.js';
import { dayInOhio } from '../../domain/day.js';
import { groupBy } from '../../domain/grouping.js';
import type { Store } from '../store.js';
import { AMENDING, linkAnew } from './chain.js';

/** These leave a step with whoever had it. */
const NO_MOVE: CloseEvent['type'][] = [
  'run-started',
  'run-unchanged',
  'commented',
  'evidence-attached',
  'options-set',
];

/** For each close, when its steps last moved. It is one query, however many closes there are. */
export async function movesIn({ db }: Store, closeIds: readonly string[]): Promise<Map<string, Moves>> {
  const rows = await db.$queryRaw<{ closeId: string; step: string | null; at: Date }[]>`
    SELECT "closeId", step, max(at) AS at FROM "TrailEntry"
    WHERE "closeId" = ANY(${closeIds}) AND number IS NOT NULL AND type <> ALL(${NO_MOVE})
      AND (step IS NOT NULL OR type = 'close-started')
    GROUP BY "closeId", step`;
  return new Map(
    [...groupBy(rows, ({ closeId }) => closeId)].map(([id, moves]) => [
      id,
      new Map(moves.map(({ step, at }) => [step, dayInOhio(at)])),
    ]),
  );
}

/** The steps whose work a signer has sent back, and that have not been done over. */
export async function sentBackIn(
  { db }: Store,
  closeIds: readonly string[],
): Promise<{ closeId: string; step: string }[]> {
  return db.$queryRaw`
    SELECT "closeId", step FROM (
      SELECT DISTINCT ON ("closeId", step) "closeId", step, type FROM "TrailEntry"
      WHERE "closeId" = ANY(${closeIds})
        AND type IN ('step-returned', 'file-rejected', 'step-completed', 'step-waived', 'file-supplied')
      ORDER BY "closeId", step, id DESC) AS last
    WHERE type IN ('step-returned', 'file-rejected')`;
}

/** For the sample alone, whose weeks of work are all done in a minute. */
export async function redate(
  { db, secret }: Store,
  closeId: string,
  entries: readonly { id: number; at: Date }[],
): Promise<void> {
  await db.$transaction(async (tx) => {
    // The close gets a new version, or the Board would keep the days that it has worked out.
    await tx.$executeRaw`UPDATE "Close" SET status = status WHERE id = ${closeId}`;
    await tx.$executeRawUnsafe(AMENDING);
    await tx.$executeRaw`
      UPDATE "TrailEntry" SET at = moved.at::timestamptz
      FROM unnest(${entries.map(({ id }) => id)}::int[], ${entries.map(({ at }) => at.toISOString())}::text[]) AS moved(id, at)
      WHERE "TrailEntry".id = moved.id`;
    await linkAnew(tx, secret, { table: 'TrailEntry', of: closeId });
  });
}
