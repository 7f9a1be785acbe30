import type { Action } from '../../domain/checklist/commands.js';
import { actsAs } from '../../domain/checklist/roles.js';
import { doerOf, isOpen, type StepLine } from '../../domain/checklist/step-lines.js';
import { digestOf, isStalled } from '../../domain/checklist/survey.js';
import { daysReached } from '../../domain/checklist/timeline.js';
import type { Day } from '../../domain/day.js';
import { by, groupBy } from '../../domain/grouping.js';
import { actsOfClose } from '../../store/closes/acts.js';
import { listCloses, type Close } from '../../store/closes/closes.js';
import { movesIn } from '../../store/closes/moves.js';
import { rehearsalsOfOpenCloses } from '../../store/closes/rehearsals.js';
import { mailTrouble, type MailTrouble } from '../../store/outbox.js';
import { listPeople } from '../../store/people/people.js';
import { todayAt } from '../../store/today.js';
import { actorIn, isOfTheItc, must, reachOf, runsTheItc } from '../access.js';
import { summaryOf, type CloseSummary } from '../board/summary.js';
import { waitsOf, type Wait } from '../board/waits.js';
import type { Person, Services } from '../services.js';

export const BATCH_ACTIONS = ['run', 'complete', 'confirm'] as const satisfies Action[];
export type BatchAction = (typeof BATCH_ACTIONS)[number];

export interface QueueItem {
  readonly close: Close;
  readonly step: StepLine;
  readonly digest: string | null;
  readonly since: Day;
  /** Its file is in the ITC's combined submission, and must not be uploaded alone. */
  readonly isCombined: boolean;
}

/** One step that is the ITC's to do in the same way in one district or more. */
export interface Batch extends Pick<QueueItem, 'close' | 'step' | 'isCombined'> {
  /** Null where each must be read on its own page. */
  readonly action: BatchAction | null;
  readonly items: readonly QueueItem[];
}

export interface Queue {
  readonly today: Day;
  /** Soonest due first. */
  readonly batches: readonly Batch[];
  /** Whoever's they are: the ITC may have to waive them, or supply a figure. */
  readonly blocked: readonly QueueItem[];
  /** Failed, or waiting for a server. */
  readonly stalled: readonly QueueItem[];
  /** Closes that wait for the district, those that are behind first. */
  readonly waiting: readonly (CloseSummary & { readonly waits: readonly Wait[] })[];
  readonly mailTrouble: MailTrouble | null;
}

/** Warnings, changes to post and figures for a signer must be read, and a delivery in doubt looked into. */
function batchActionOf({
  close: { state },
  step: { status, standing },
  isCombined,
}: QueueItem): BatchAction | null {
  if (isCombined) return null;
  const { planned, step } = standing;
  const mustBeRead =
    step.report?.warnings || step.report?.posts || state.plan.some(({ signs }) => signs === planned.id);
  if (status === 'ready') return planned.runs ? 'run' : 'complete';
  if (status === 'needs-review') return mustBeRead ? null : 'complete';
  return status === 'needs-confirmation' && !step.report?.inDoubt ? 'confirm' : null;
}

export function mustBeOfTheItc(person: Person): void {
  must(isOfTheItc(person), "The queue is the ITC's. Your own steps are under My work.");
}

export async function viewQueue({ store, now }: Services, person: Person): Promise<Queue> {
  mustBeOfTheItc(person);
  const reach = reachOf(person);
  const [today, all, people, rehearsals, trouble] = await Promise.all([
    todayAt(store, now()),
    listCloses(store, reach, ['open']),
    listPeople(store),
    rehearsalsOfOpenCloses(store, reach),
    runsTheItc(person) ? mailTrouble(store) : null,
  ]);
  const closes = all.filter(({ irn }) => actsAs(actorIn(person, irn), 'itc'));
  const moves = await movesIn(
    store,
    closes.map(({ id }) => id),
  );
  const combined = (await actsOfClose(store, ...closes.map(({ id }) => id))).filter((act) => act.combined);
  const summaries = closes.map((close) => ({
    ...summaryOf(close, today, rehearsals),
    reached: daysReached(close, moves.get(close.id) ?? new Map()),
  }));
  const items = summaries
    .flatMap(({ close, steps, reached }) =>
      steps
        .filter((step) => isOpen(step) || step.status === 'failed')
        .map((step) => ({
          close,
          step,
          digest: digestOf(close.state, step.standing),
          since: reached.get(step.id) ?? today,
          isCombined: combined.some((act) => act.closeId === close.id && act.step === step.id),
        })),
    )
    .sort(by(({ step }) => step.due));
  const own = items.filter(
    ({ step }) =>
      step.waitingFor !== null &&
      doerOf(step).owner === 'itc' &&
      step.status !== 'blocked' &&
      !isStalled(step.standing),
  );
  // Under a district's overlay, a step of the same id may be another thing.
  const whatIs = ({ step: { id, title, kind, with: settings } }: (typeof own)[number]): string =>
    JSON.stringify([id, title, kind, settings]);
  const alike = groupBy(own, (item) =>
    [item.close.checklist, item.close.period, whatIs(item), item.isCombined, batchActionOf(item)].join(' '),
  );
  return {
    today,
    batches: [...alike.values()].map((same) => ({ ...same[0], action: batchActionOf(same[0]), items: same })),
    blocked: items.filter(
      ({ step }) => step.status === 'blocked' || (step.standing.step.report?.inDoubt && step.owner !== 'itc'),
    ),
    stalled: items.filter(({ step }) => isStalled(step.standing)),
    waiting: summaries
      .map(({ reached, ...summary }) => ({
        ...summary,
        waits: waitsOf(summary.close, summary.steps, people, reached).filter(({ owner }) => owner !== 'itc'),
      }))
      .filter(({ waits }) => waits.length > 0)
      .sort(
        by(
          ({ pace, waits }) =>
            `${Number(pace !== 'late')} ${Number(pace !== 'at-risk')} ${waits[0]?.since ?? ''}`,
        ),
      ),
    mailTrouble: trouble,
  };
}
