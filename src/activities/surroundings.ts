import type { Logger } from 'pino';
import type { StepKind } from '../domain/checklist/step-kind.js';
import type { DeliveryChannel } from '../domain/plugin.js';
import type { Store } from '../store/store.js';
import type { Postman } from './mail/postman.js';

/** What the activities work with. */
export interface Surroundings {
  readonly store: Store;
  readonly kinds: readonly StepKind[];
  readonly channels: readonly DeliveryChannel[];
  readonly postman: Pick<Postman, 'wake'>;
  /** Where people reach Closebell, for links in mail. */
  readonly url: string;
  readonly now: () => Date;
  readonly log: Logger;
  /** Counts an activity that has ended, for the metrics. */
  readonly observe: (activity: string, outcome: 'done' | 'failed', seconds: number) => void;
  /** Sends open closes the commands that they have missed. */
  readonly catchUp: () => Promise<void>;
  /** Starts the recurring closes whose day has come. */
  readonly openRecurring: () => Promise<void>;
}
