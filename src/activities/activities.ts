import { activityInfo, ApplicationFailure, heartbeat } from '@temporalio/activity';
import type { RunOutcome } from '../domain/checklist/commands.js';
import type { Run } from '../domain/checklist/runs.js';
import type { CloseState } from '../domain/checklist/state.js';
import type { Appended } from '../store/closes/trail.js';
import { queueReminders } from './mail/reminders.js';
import { loadClose, recordEvents, type Appending } from './recording.js';
import { runStep } from './run-step.js';
import type { Surroundings } from './surroundings.js';

/** Every one of these is safe to call twice. */
export interface Activities {
  readonly loadClose: (closeId: string) => Promise<CloseState>;
  readonly recordEvents: (appending: Appending) => Promise<Appended>;
  readonly runStep: (closeId: string, run: Run) => Promise<RunOutcome>;
  readonly queueReminders: () => Promise<void>;
  readonly catchUpCloses: () => Promise<void>;
  readonly openRecurringCloses: () => Promise<void>;
}

const HEARTBEAT_MS = 1_000;

/** Tells Temporal that the worker is alive, and keeps what is thrown out of its history, since that could hold anything. */
function watched<Args extends unknown[], Answer>(
  { log, observe }: Surroundings,
  activity: (...args: Args) => Promise<Answer>,
): (...args: Args) => Promise<Answer> {
  return async (...args) => {
    const [{ activityType, attempt }, began] = [activityInfo(), performance.now()];
    const beating = setInterval(() => heartbeat(), HEARTBEAT_MS);
    let outcome: 'done' | 'failed' = 'done';
    try {
      return await activity(...args);
    } catch (cause) {
      outcome = 'failed';
      log.warn({ err: cause, activity: activityType, attempt }, 'An activity failed.');
      throw ApplicationFailure.retryable("The worker's log has the cause.");
    } finally {
      clearInterval(beating);
      observe(activityType, outcome, (performance.now() - began) / 1000);
    }
  };
}

export function createActivities(around: Surroundings): Activities {
  return {
    loadClose: watched(around, (closeId: string) => loadClose(around.store, closeId)),
    recordEvents: watched(around, (appending: Appending) => recordEvents(around, appending)),
    runStep: watched(around, (closeId: string, run: Run) => runStep(around, closeId, run)),
    queueReminders: watched(around, () => queueReminders(around)),
    catchUpCloses: watched(around, () => around.catchUp()),
    openRecurringCloses: watched(around, () => around.openRecurring()),
  };
}
