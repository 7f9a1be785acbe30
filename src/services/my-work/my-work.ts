import { actsAs } from '../../domain/checklist/roles.js';
import { doerOf, heldUpBy, isOpen, needsBooks, type StepLine } from '../../domain/checklist/step-lines.js';
import { isFinished } from '../../domain/checklist/survey.js';
import { by } from '../../domain/grouping.js';
import { listCloses, type Close } from '../../store/closes/closes.js';
import { sentBackIn } from '../../store/closes/moves.js';
import { rehearsalsOfOpenCloses } from '../../store/closes/rehearsals.js';
import { listPeople, whoHas } from '../../store/people/people.js';
import { todayAt } from '../../store/today.js';
import { actorIn, reachOf } from '../access.js';
import { summaryOf, type CloseSummary } from '../board/summary.js';
import type { Person, Services } from '../services.js';

export interface WorkItem {
  readonly close: Close;
  readonly step: StepLine;
}

export interface MyWork {
  /** What was sent back, and then the soonest due. */
  readonly now: readonly (WorkItem & { readonly sentBack: boolean })[];
  /** The person's steps whose turn has not come, each with the open steps that hold it up. */
  readonly next: readonly (WorkItem & { readonly heldUpBy: readonly StepLine[] })[];
  /** For a treasurer: what others in the district have let slip. */
  readonly overdueWithOthers: readonly WorkItem[];
  /** Closes whose programs cannot start. */
  readonly needBooks: readonly Close[];
  readonly closes: readonly CloseSummary[];
}

const NEXT_SHOWN = 6;

/** Whether a step is a person's to do, now or when its turn comes. */
export function isTheirs(person: Person, people: readonly Person[], { close, step }: WorkItem): boolean {
  return (
    !isFinished(step.status) &&
    whoHas(people, close.irn, step.standing.planned, doerOf(step)).some(({ id }) => id === person.id)
  );
}

export async function myWork({ store, now }: Services, person: Person): Promise<MyWork> {
  const reach = reachOf(person);
  const [today, open, people, rehearsals] = await Promise.all([
    todayAt(store, now()),
    listCloses(store, reach, ['open']),
    listPeople(store),
    rehearsalsOfOpenCloses(store, reach),
  ]);
  const returned = await sentBackIn(
    store,
    open.map(({ id }) => id),
  );
  const closes = open.map((close) => summaryOf(close, today, rehearsals));
  const items = closes
    .flatMap(({ close, steps }) => steps.map((step) => ({ close, step, steps })))
    .sort(by(({ step }) => step.due));
  const mine = new Set(items.filter((item) => isTheirs(person, people, item)));
  return {
    now: [...mine]
      .filter(({ step }) => step.waitingFor !== null || (isOpen(step) && step.overdue && !needsBooks(step)))
      .map(({ close, step }) => ({
        close,
        step,
        sentBack: returned.some((one) => one.closeId === close.id && one.step === step.id),
      }))
      .sort((one, other) => Number(other.sentBack) - Number(one.sentBack)),
    next: [...mine]
      .filter(
        ({ step }) =>
          step.status === 'pending' || (step.status === 'waiting' && !needsBooks(step) && !step.overdue),
      )
      .slice(0, NEXT_SHOWN)
      .map(({ close, step, steps }) => ({ close, step, heldUpBy: heldUpBy(steps, step) })),
    overdueWithOthers: items.filter(
      (item) =>
        !mine.has(item) &&
        isOpen(item.step) &&
        item.step.overdue &&
        actsAs(actorIn(person, item.close.irn), 'treasurer'),
    ),
    needBooks: open.filter(
      (close) => close.state.books === null && actsAs(actorIn(person, close.irn), 'emis'),
    ),
    closes,
  };
}
