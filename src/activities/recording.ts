import type { CloseEvent } from '../domain/checklist/events.js';
import { evolve } from '../domain/checklist/evolve.js';
import { newClose, type CloseState } from '../domain/checklist/state.js';
import { getClose } from '../store/closes/closes.js';
import { eventsOf, record, type Appended, type CommandMark } from '../store/closes/trail.js';
import type { Store } from '../store/store.js';
import { lettersAbout } from './mail/letters.js';
import type { Surroundings } from './surroundings.js';

export interface Appending {
  readonly closeId: string;
  readonly command: CommandMark;
  /** How many events the workflow has seen. */
  readonly after: number;
  readonly events: readonly CloseEvent[];
}

export async function loadClose(store: Store, closeId: string): Promise<CloseState> {
  const { state } = await getClose(store, closeId);
  return (await eventsOf(store, closeId)).reduce(evolve, newClose(state.plan));
}

export async function recordEvents(around: Surroundings, appending: Appending): Promise<Appended> {
  const { store } = around;
  const { closeId, command, after, events } = appending;
  const close = await getClose(store, closeId);
  // Also when an earlier attempt of this very call was recorded, and its answer lost.
  if (close.state.events !== after) return 'out-of-step';

  const state = events.reduce(evolve, close.state);
  const { mail, announced } = await lettersAbout(around, close, events, state);
  const outcome = await record(store, { closeId, command, events, state, mail, announced });
  if (outcome !== 'recorded') return outcome;
  around.log.info({ close: closeId, events: events.map(({ type }) => type) }, 'Recorded.');
  if (mail.length > 0) around.postman.wake();
  return 'recorded';
}
