import type { CloseEvent } from '../domain/checklist/events.js';
import { evolve } from '../domain/checklist/evolve.js';
import { newClose, type CloseState } from '../domain/checklist/state.js';
import { getClose } from '../store/closes.js';
import type { Store } from '../store/store.js';
import { eventsOf, findCommand, record, type CommandMark } from '../store/trail.js';
import { lettersAbout } from './mail/letters.js';
import type { Surroundings } from './surroundings.js';

export interface Appending {
  readonly closeId: string;
  readonly command: CommandMark;
  /** How many events the workflow has seen. */
  readonly after: number;
  readonly events: readonly CloseEvent[];
}

/** A `repeat` took effect earlier. `out-of-step` means that PostgreSQL holds other events than the workflow thinks. */
export type Appended = 'recorded' | 'repeat' | 'out-of-step';

export async function loadClose(store: Store, closeId: string): Promise<CloseState> {
  const { state } = await getClose(store, closeId);
  return (await eventsOf(store, closeId)).reduce(evolve, newClose(state.plan));
}

export async function recordEvents(around: Surroundings, appending: Appending): Promise<Appended> {
  const { store } = around;
  const { closeId, command, after, events } = appending;
  const earlier = await findCommand(store, closeId, command.id);
  const close = await getClose(store, closeId);
  // An earlier attempt of this very call may have been recorded, and its answer lost.
  if (earlier && close.state.events === after + events.length) return 'recorded';
  if (close.state.events !== after) return 'out-of-step';
  if (earlier) return 'repeat';

  const state = events.reduce(evolve, close.state);
  const { mail, announced } = await lettersAbout(around, close, events, state);
  if (!(await record(store, { closeId, command, events, state, mail, announced }))) return 'out-of-step';
  around.log.info({ close: closeId, events: events.map(({ type }) => type) }, 'Recorded.');
  if (mail.length > 0) around.postman.wake();
  return 'recorded';
}
