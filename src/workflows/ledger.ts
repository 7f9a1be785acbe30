import { patched, proxyActivities, proxyLocalActivities } from '@temporalio/workflow';
import type { Activities } from '../activities/activities.js';

/** The workflow's way to PostgreSQL. */
export type Ledger = Pick<Activities, 'loadClose' | 'recordEvents'>;

/**
 * Each call is first tried once as a local activity, which spares it three round trips to Temporal. Failing that it is an
 * ordinary one, retried for as long as PostgreSQL is away: nothing may happen that it has not recorded. Both calls are safe
 * to repeat, and a close makes one at a time.
 */
export function ledgerOf(takeoverSeconds: number): Ledger {
  const patient = proxyActivities<Ledger>({
    startToCloseTimeout: Math.min(takeoverSeconds, 15) * 1000,
    retry: { maximumInterval: Math.min(takeoverSeconds, 10) * 1000 },
  });
  if (!patched('local-ledger')) return patient;
  const quick = proxyLocalActivities<Ledger>({
    startToCloseTimeout: Math.min(takeoverSeconds, 10) * 500,
    retry: { maximumAttempts: 1 },
  });
  return {
    loadClose: (closeId) => quick.loadClose(closeId).catch(() => patient.loadClose(closeId)),
    recordEvents: (events) => quick.recordEvents(events).catch(() => patient.recordEvents(events)),
  };
}
