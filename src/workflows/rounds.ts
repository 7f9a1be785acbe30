import { proxyActivities } from '@temporalio/workflow';
import type { Activities } from '../activities/activities.js';

const { queueReminders, catchUpCloses, openRecurringCloses } = proxyActivities<Activities>({
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: '2 minutes',
  retry: { maximumAttempts: 5 },
});

/** Runs on a Schedule, so that a close that waits for people needs no timers of its own. */
export async function reminders(): Promise<void> {
  await queueReminders();
}

/** Runs on a Schedule too, for whatever a crash or an outage left undone. */
export async function catchUp(): Promise<void> {
  await catchUpCloses();
}

/** Runs on a Schedule each morning, before the reminders. */
export async function recurringCloses(): Promise<void> {
  await openRecurringCloses();
}
