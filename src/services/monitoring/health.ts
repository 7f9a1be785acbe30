import { setTimeout as sleep } from 'node:timers/promises';
import { isDiskFull, isOutage } from '../../store/outage.js';
import { ping } from '../../store/upkeep/standing.js';
import { Refused } from '../refused.js';
import type { Services } from '../services.js';

const PATIENCE_MS = 3_000;

const DISK_FULL =
  "The server's disk is full, so Closebell takes nothing new. What it has confirmed is safe. Tell your ITC, and try again once there is room.";
const AWAY =
  'Closebell cannot reach its database. What it has confirmed is safe, and it is safe to try again.';

export type Health = Record<'postgres' | 'temporal' | 'disk', 'ok' | 'failing'>;

function outcomeOf(check: Promise<unknown>): Promise<'ok' | 'failing'> {
  const outcome = check.then(
    () => 'ok' as const,
    () => 'failing' as const,
  );
  return Promise.race([outcome, sleep(PATIENCE_MS, 'failing' as const, { ref: false })]);
}

/** A change is refused while there is still a little room, since the embedded servers stop when there is none. */
export async function mustHaveRoom(services: Services): Promise<void> {
  if (await services.isDiskFull?.()) throw new Refused('unsure', DISK_FULL);
}

export async function healthOf(services: Services): Promise<Health> {
  const [postgres, temporal, disk] = await Promise.all([
    outcomeOf(ping(services.store)),
    outcomeOf(services.engine.ping(PATIENCE_MS)),
    outcomeOf(mustHaveRoom(services)),
  ]);
  return { postgres, temporal, disk };
}

/** What to tell a person whose request met an outage, and not a fault. */
export function outageIn(error: unknown): string | null {
  return isDiskFull(error) ? DISK_FULL : isOutage(error) ? AWAY : null;
}
