import type { CloseCommand, Command, Refresh, Refusal, RunEnded, StepCommand } from './commands.js';
import type { CloseEvent, Happening } from './events.js';
import { evolve } from './evolve.js';
import { followUp } from './follow-up.js';
import { actsAs } from './roles.js';
import { RULES } from './rules.js';
import { stepIn, type CloseState } from './state.js';
import { isPolling, survey, type Survey } from './survey.js';

export function isRefusal(decision: object): decision is Refusal {
  return 'refused' in decision;
}

export function decideAtStep(
  state: CloseState,
  command: StepCommand,
  all: Survey = survey(state),
): Happening[] | Refusal {
  const standing = all.get(command.step);
  if (!standing) return { refused: 'input', message: 'The close has no such step.' };
  // Field by field: a page asks this a thousand times, and adding to a spread is very slow in Node 20.
  const { planned, step, status, clear, pinned, stale } = standing;
  const at = { planned, step, status, clear, pinned, stale, state, all, command };
  const rule = RULES[command.type];
  for (const guard of rule.guards) {
    const refusal = guard(at);
    if (refusal) return refusal;
  }
  return rule.happens(at);
}

function decideForClose(state: CloseState, { type, by, said }: CloseCommand): Happening[] | Refusal {
  if (!actsAs(by, 'treasurer', 'itc')) {
    return { refused: 'person', message: `Only the treasurer or the ITC can ${type} a close.` };
  }
  if (type === 'resume') {
    return state.status === 'cancelled'
      ? [{ type: 'close-resumed' }]
      : { refused: 'moment', message: 'The close is not cancelled.' };
  }
  if (state.status !== 'open') return { refused: 'moment', message: 'The close is not open.' };
  if (Object.values(state.steps).some((step) => step.running && step.committed)) {
    return {
      refused: 'moment',
      message: 'Something that cannot be undone is being carried out. Try again in a moment.',
    };
  }
  return said?.note
    ? [{ type: 'close-cancelled' }]
    : { refused: 'input', message: 'Say why the close is cancelled.' };
}

/** Of the steps that new books would have run again, those that were up to date, and would read just the same. */
function unaffectedBy(state: CloseState, { sameReads = [] }: Refresh): string[] {
  return [...survey({ ...state, revision: state.revision + 1 }).values()].flatMap(
    ({ planned, step, stale }) => {
      const isCurrent = step.revision === state.revision && !step.running && step.failure === null;
      const digest = step.report?.reads?.digest;
      return stale && isCurrent && digest !== undefined && sameReads.includes(digest) ? planned.id : [];
    },
  );
}

/** Two imports may arrive out of order, so only what is newer counts. */
function decideRefresh(state: CloseState, command: Refresh): Happening[] {
  const books = (command.books ?? 0) > (state.books ?? 0) ? command.books : state.books;
  const law = Math.max(command.law, state.law);
  if (state.status === 'new') return [{ type: 'close-started', books, law }];
  if (state.status !== 'open' || (books === state.books && law === state.law)) return [];
  const unaffected = law === state.law ? unaffectedBy(state, command) : [];
  return [{ type: 'inputs-changed', books, law, ...(unaffected.length > 0 && { unaffected }) }];
}

function decideRunEnded(state: CloseState, { step: id, run, outcome }: RunEnded): Happening[] {
  const { running, runs, report: before } = stepIn(state, id);
  if (!running || runs !== run) return [];
  if ('failure' in outcome) return [{ type: 'run-failed', step: id, ...outcome }];
  const { report } = outcome;
  const unchanged = before?.digest === report.digest && before.next === report.next;
  return [{ type: unchanged ? 'run-unchanged' : 'run-finished', step: id, report }];
}

function decidePoll(state: CloseState): Happening[] {
  if (state.status !== 'open') return [];
  return [...survey(state).values()]
    .filter(isPolling)
    .map(({ planned }) => ({ type: 'run-started', step: planned.id, resend: false }));
}

function decideAlone(state: CloseState, command: Command): Happening[] | Refusal {
  switch (command.type) {
    case 'refresh':
      return decideRefresh(state, command);
    case 'run-ended':
      return decideRunEnded(state, command);
    case 'poll':
      return decidePoll(state);
    case 'cancel':
    case 'resume':
      return decideForClose(state, command);
    default:
      return decideAtStep(state, command);
  }
}

/** The events that a command causes, with all that follows from them, or why it is refused. */
export function decide(state: CloseState, command: Command): CloseEvent[] | Refusal {
  const decision = decideAlone(state, command);
  if (isRefusal(decision)) return decision;
  const by = 'by' in command ? command.by : null;
  const said = ('said' in command ? command.said?.id : null) ?? null;

  const events: CloseEvent[] = [];
  let next = decision.map((happening): CloseEvent => ({ ...happening, by, said }));
  for (let reached = state; next.length > 0;) {
    events.push(...next);
    reached = next.reduce(evolve, reached);
    next = followUp(reached).map((happening) => ({ ...happening, by: null, said: null }));
  }
  return events;
}
