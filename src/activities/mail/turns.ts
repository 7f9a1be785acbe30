import { pathOf } from '../../domain/checklist/paths.js';
import { stepIn, stepsBefore, type CloseState, type PlannedStep } from '../../domain/checklist/state.js';
import { survey, waitingFor, type StepStatus } from '../../domain/checklist/survey.js';
import { spoken } from '../../domain/day.js';
import { lettersTo } from '../../formats/mail/message.js';
import { closeName, stepName } from '../../formats/mail/wording.js';
import type { Close } from '../../store/closes/closes.js';
import type { Letter } from '../../store/outbox.js';
import { whoHas, type Person } from '../../store/people/people.js';

/** A step has become somebody's to act on. */
export interface Turn extends NonNullable<ReturnType<typeof waitingFor>> {
  readonly topic: string;
  readonly step: string;
  readonly planned: PlannedStep;
  readonly status: StepStatus;
}

const WORDS: Partial<Record<StepStatus, string>> = {
  ready: 'is ready',
  'needs-review': 'is ready for your review',
  blocked: 'is blocked by errors',
  'needs-approval': 'wants your approval',
  'needs-confirmation': "needs the agency's confirmation",
  failed: 'failed and must be run again',
};

/** These are told even to whoever caused them. */
const TO_COME_BACK_TO: readonly StepStatus[] = ['needs-confirmation', 'failed'];

export function turnsIn(close: Close, state: CloseState): Turn[] {
  if (state.status !== 'open') return [];
  return [...survey(state).values()].flatMap((standing) => {
    const { planned, step, status } = standing;
    const waiting = waitingFor(standing);
    if (!waiting) return [];
    // When earlier work is done over, the step becomes theirs anew.
    const rounds = [planned, ...stepsBefore(state.plan, planned)].reduce(
      (total, { id }) => total + stepIn(state, id).round,
      0,
    );
    const topic = [
      'turn',
      close.id,
      planned.id,
      rounds,
      status,
      step.assignee,
      status === 'failed' ? step.runs : '',
    ].join('/');
    return { ...waiting, topic, step: planned.id, planned, status };
  });
}

function headlineOf(turns: readonly Turn[]): string {
  if (turns.some(({ status }) => status === 'needs-approval')) return 'Your approval is wanted';
  const toConfirm = turns.every(({ status }) => status === 'needs-confirmation');
  return toConfirm ? "The agency's confirmation is wanted" : 'Ready for you';
}

/** One letter for each person, however many steps became theirs, and none for what they have just done themselves. */
export function lettersOfTurns(
  url: string,
  close: Close,
  turns: readonly Turn[],
  people: readonly Person[],
  cause: string | null,
): Letter[] {
  const inOrder = close.frozen.steps.flatMap((step) => {
    const turn = turns.find((each) => each.step === step.id);
    return turn ? { ...turn, frozen: step, doers: whoHas(people, close.irn, turn.planned, turn) } : [];
  });
  return people.flatMap((person) => {
    if (!person.notices) return [];
    const theirs = inOrder.filter(
      ({ doers, status }) =>
        doers.includes(person) && (person.id !== cause || TO_COME_BACK_TO.includes(status)),
    );
    const [first] = theirs;
    if (!first) return [];
    const headline = headlineOf(theirs);
    const what = theirs.length === 1 ? stepName(first.frozen) : `${theirs.length} steps`;
    const items = theirs.map(({ frozen, status }) => ({
      words: stepName(frozen),
      detail: `It ${WORDS[status] ?? status}, and is due on ${spoken(frozen.due)}.`,
      path: pathOf(close, frozen.id),
    }));
    return lettersTo([person], first.topic, url, {
      subject: `${headline}: ${what} (${closeName(close)})`,
      paragraphs: [`${close.frozen.title}: ${closeName(close)}.`],
      lists: [{ items }],
    });
  });
}
