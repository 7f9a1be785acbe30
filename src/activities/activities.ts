import type { RunOutcome } from '../domain/checklist/commands.js';
import type { Run } from '../domain/checklist/runs.js';
import type { CloseState } from '../domain/checklist/state.js';
import { queueReminders } from './mail/reminders.js';
import { loadClose, recordEvents, type Appending, type Appended } from './recording.js';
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

export function createActivities(around: Surroundings): Activities {
  return {
    loadClose: (closeId) => loadClose(around.store, closeId),
    recordEvents: (appending) => recordEvents(around, appending),
    runStep: (closeId, run) => runStep(around, closeId, run),
    queueReminders: () => queueReminders(around),
    catchUpCloses: () => around.catchUp(),
    openRecurringCloses: () => around.openRecurring(),
  };
}
