import {
  ACTIONS,
  CLOSE_ACTIONS,
  SIDE_ACTIONS,
  type Action,
  type CloseAction,
  type Said,
  type SideAction,
} from './commands.js';
import { decide, decideAtStep, isRefusal } from './decide.js';
import type { Actor } from './roles.js';
import type { CloseState } from './state.js';
import { digestOf, type Standing, type Survey } from './survey.js';

/** Buttons and the API's `actions` come from asking the rules, as if the person had given all that they ask for. */
const ALL_SAID: Said = { id: '', note: true, confirmation: true, evidence: true };
const ANY_FILE = { result: '', digest: '' };

export function actionsAt(
  state: CloseState,
  all: Survey,
  standing: Standing,
  by: Actor,
): { actions: Action[]; sideActions: SideAction[] } {
  const [step, digest] = [standing.planned.id, digestOf(state, standing)];
  const isOpen = (type: Action | SideAction): boolean =>
    !isRefusal(
      decideAtStep(state, { type, step, by, said: ALL_SAID, digest, file: ANY_FILE, options: '' }, all),
    );
  return { actions: ACTIONS.filter(isOpen), sideActions: SIDE_ACTIONS.filter(isOpen) };
}

export function actionsOnClose(state: CloseState, by: Actor): CloseAction[] {
  return CLOSE_ACTIONS.filter((type) => !isRefusal(decide(state, { type, by, said: ALL_SAID })));
}
