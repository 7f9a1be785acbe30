import { actsAs } from '../domain/checklist/roles.js';
import { waitingFor } from '../domain/checklist/survey.js';
import { by } from '../domain/grouping.js';
import { listCloses, type Close } from '../store/closes.js';
import { listPeople, whoDoes } from '../store/people.js';
import { todayAt } from '../store/today.js';
import { actorIn, reachOf } from './access.js';
import type { Person, Services } from './services.js';
import { stepsOf, type StepLine } from './steps.js';

export interface WorkItem {
  readonly close: Close;
  readonly step: StepLine;
}

export interface MyWork {
  /** Soonest due first. */
  readonly now: readonly WorkItem[];
  /** For the ITC: other people's steps that it may have to waive, or supply a figure for. */
  readonly blocked: readonly WorkItem[];
  /** Closes whose programs cannot start. */
  readonly needBooks: readonly Close[];
}

export async function myWork({ store, now }: Services, person: Person): Promise<MyWork> {
  const [today, closes, people] = await Promise.all([
    todayAt(store, now()),
    listCloses(store, reachOf(person), ['open']),
    listPeople(store),
  ]);
  const items = closes
    .flatMap((close) => stepsOf(close, today).map((step) => ({ close, step })))
    .sort(by(({ step }) => step.due));
  const isMine = ({ close, step }: WorkItem): boolean => {
    const waiting = waitingFor(step.standing);
    return (
      waiting !== null &&
      whoDoes(people, close.irn, waiting.owner, waiting.assignee).some(({ id }) => id === person.id)
    );
  };
  return {
    now: items.filter(isMine),
    blocked: items.filter(
      (item) =>
        item.step.status === 'blocked' && actsAs(actorIn(person, item.close.irn), 'itc') && !isMine(item),
    ),
    needBooks: closes.filter(
      (close) => close.state.books === null && actsAs(actorIn(person, close.irn), 'payroll'),
    ),
  };
}
