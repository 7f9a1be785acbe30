import type { CloseEvent } from '../../domain/checklist/events.js';
import { pathOf } from '../../domain/checklist/paths.js';
import { ROLE_NAMES, type Owner } from '../../domain/checklist/roles.js';
import { stepIn, type CloseState } from '../../domain/checklist/state.js';
import { isFigureKey, labelOf, pathToEnter } from '../../domain/law/law.js';
import { isWindowKey } from '../../domain/law/windows.js';
import { changesBetween, changesInOutline } from '../../domain/result-changes.js';
import { lettersTo } from '../../formats/mail/message.js';
import { closeName, stepName } from '../../formats/mail/wording.js';
import type { Close } from '../../store/closes/closes.js';
import { getResult } from '../../store/closes/results.js';
import { lastActIn } from '../../store/closes/trail.js';
import { announcedAmong, type Letter } from '../../store/outbox.js';
import { isOrStandsInFor, listPeople, whoDoes, whoHas, type Person } from '../../store/people/people.js';
import type { Surroundings } from '../surroundings.js';
import { lettersOfTurns, turnsIn, type Turn } from './turns.js';

interface Scene {
  readonly around: Surroundings;
  readonly close: Close;
  /** After the events. */
  readonly state: CloseState;
  /** Looked up when first wanted, since most events call for no mail. */
  readonly people: () => Promise<readonly Person[]>;
}

async function whyItLapsed({ around, state }: Scene, gate: string, signed: string): Promise<string> {
  const signs = state.plan.find((step) => step.id === gate)?.signs ?? null;
  const now = signs === null ? null : stepIn(state, signs).report;
  if (!now) return 'The work behind it has been opened again.';
  const changes = changesBetween(
    await getResult(around.store, signed),
    await getResult(around.store, now.result),
  );
  return `What changed since it was signed: ${changesInOutline(changes)}.`;
}

const MAILED = [
  'step-waived',
  'step-returned',
  'file-rejected',
  'approval-lapsed',
  'close-closed',
  'close-cancelled',
  'run-finished',
] as const;

function isMailed(event: CloseEvent): event is CloseEvent & { type: (typeof MAILED)[number] } {
  if (event.type === 'run-finished') return event.report.questions.length > 0;
  return MAILED.some((type) => type === event.type);
}

async function lettersOfEvent(scene: Scene, event: CloseEvent, topic: string): Promise<Letter[]> {
  if (!isMailed(event)) return [];
  const { around, close, state } = scene;
  const people = await scene.people();
  const step = 'step' in event ? close.frozen.steps.find(({ id }) => id === event.step) : undefined;
  const name = step ? stepName(step) : close.frozen.title;
  const those = (owner: Owner): Person[] => whoDoes(people, close.irn, owner);
  const planned = state.plan.find(({ id }) => id === step?.id);
  const write = (to: readonly Person[], headline: string, text: string): Letter[] =>
    lettersTo(to, topic, around.url, {
      subject: `${headline}: ${name} (${closeName(close)})`,
      paragraphs: [text],
      button: { words: step ? 'Open the step' : 'Open the close', path: pathOf(close, step?.id) },
    });

  switch (event.type) {
    case 'step-waived':
      return write(
        those('treasurer'),
        'The ITC waived a check',
        "The step had errors, and the ITC let it pass. Its page gives the errors and the ITC's reason.",
      );
    case 'step-returned':
    case 'file-rejected': {
      const doers = planned
        ? whoHas(people, close.irn, planned, { ...planned, ...stepIn(state, event.step) })
        : [];
      const signer = state.plan.find(({ signs }) => signs === event.step)?.owner ?? 'treasurer';
      return write(
        [...new Set([...doers, ...those('payroll')])].filter(({ notices }) => notices),
        'Rejected',
        `The ${ROLE_NAMES[signer].toLowerCase()} did not approve, and has sent the work back. The step's page gives the reason.`,
      );
    }
    case 'approval-lapsed': {
      const why = await whyItLapsed(scene, event.step, event.signed);
      const text = `${why} It will be asked for again when there is something to sign.`;
      const signer = people.filter((person) => person.id === event.signer);
      const signers = those(planned?.signs ? planned.owner : 'treasurer');
      // A signer who is away has a stand-in, and a stand-in who has left has a signer.
      const others = signers.filter(
        (one) =>
          !signer.includes(one) &&
          (isOrStandsInFor(one, close.irn, event.signer) || !signers.some(({ id }) => id === event.signer)),
      );
      return [
        ...write(signer, 'Your approval has lapsed', text),
        ...write(others, 'An approval has lapsed', text),
      ];
    }
    case 'close-closed':
      return write(
        [...those('treasurer'), ...those('itc')].filter(({ notices }) => notices),
        'Finished',
        'Every step of the close is finished.',
      );
    case 'close-cancelled':
      return write(
        [...those('treasurer'), ...those('itc')],
        'Cancelled',
        'The close was cancelled. Its trail gives the reason.',
      );
    case 'run-finished':
      // The topic names no district, so the ITC is asked once for all of them.
      return event.report.questions.flatMap((key) =>
        lettersTo(those('itc'), `question/${key}/${close.period}`, around.url, {
          subject: `A ${isFigureKey(key) ? 'legal figure' : isWindowKey(key) ? 'date' : 'code'} is needed: ${labelOf(key)}, ${close.period}`,
          paragraphs: [
            'Closebell does not know this, and will not guess it. Enter it once, and every close that needs it goes on.',
          ],
          button: { words: 'Enter it', path: pathToEnter(key, close.period) },
        }),
      );
  }
}

const AT_THE_PAGE_MS = 120_000;

/** Who has just acted, and so sees for themselves what it led to. Starting a close is told even to whoever did it. */
async function whoJustActed(
  { store }: Surroundings,
  close: Close,
  [first]: readonly CloseEvent[],
): Promise<string | null> {
  const last = first?.by ? first : await lastActIn(store, close.id, AT_THE_PAGE_MS);
  return last?.type === 'close-started' ? null : (last?.by?.id ?? null);
}

/** The mail that a command's events call for, and the turns that it announces. */
export async function lettersAbout(
  around: Surroundings,
  close: Close,
  events: readonly CloseEvent[],
  state: CloseState,
): Promise<{ mail: Letter[]; announced: string[] }> {
  let people: Promise<Person[]> | undefined;
  const scene = { around, close, state, people: () => (people ??= listPeople(around.store, close.irn)) };
  const ofEvents = await Promise.all(
    events.map((event, index) =>
      lettersOfEvent(scene, event, `event/${close.id}/${close.state.events + index + 1}`),
    ),
  );

  const turns = turnsIn(close, state);
  const known = await announcedAmong(
    around.store,
    turns.map((turn) => turn.topic),
  );
  // Work that was sent back has its own letter.
  const isReturned = (turn: Turn): boolean =>
    events.some((event) => event.type === 'step-returned' && event.step === turn.step);
  // Checks finish one after another, so what they open is told in one letter, once the last has.
  const isChecking = state.plan.some(({ id, readsBooks }) => readsBooks && stepIn(state, id).running);
  const fresh = turns.filter(
    (turn) => !known.has(turn.topic) && (!isChecking || turn.status === 'needs-approval' || isReturned(turn)),
  );
  const untold = fresh.filter((turn) => !isReturned(turn));
  const [everyone, cause] =
    untold.length > 0 ? await Promise.all([scene.people(), whoJustActed(around, close, events)]) : [[], null];
  return {
    mail: [...ofEvents.flat(), ...lettersOfTurns(around.url, close, untold, everyone, cause)],
    announced: fresh.map((turn) => turn.topic),
  };
}
