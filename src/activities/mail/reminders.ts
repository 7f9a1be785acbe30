import { addBusinessDays, isBusinessDay } from '../../domain/business-days.js';
import { isFinished, survey, waitingFor } from '../../domain/checklist/survey.js';
import { spoken } from '../../domain/day.js';
import { by, groupBy } from '../../domain/grouping.js';
import { listCloses } from '../../store/closes.js';
import { queueMail } from '../../store/outbox.js';
import { listPeople, whoDoes } from '../../store/people.js';
import { todayAt } from '../../store/today.js';
import type { Surroundings } from '../surroundings.js';
import { closeName, lettersTo, linkTo, stepName } from './wording.js';

const SOON_IN_BUSINESS_DAYS = 3;

/** One letter a business day to each person who has something due soon or overdue, across all their districts. */
export async function queueReminders({ store, postman, url, now }: Surroundings): Promise<void> {
  const today = await todayAt(store, now());
  if (!isBusinessDay(today)) return;
  const soon = addBusinessDays(today, SOON_IN_BUSINESS_DAYS);
  const people = await listPeople(store);

  const items = (await listCloses(store, 'all', ['open'])).flatMap((close) => {
    const standings = survey(close.state);
    return close.frozen.steps.flatMap((step) => {
      const standing = standings.get(step.id);
      // Nobody is reminded of a step that they cannot start yet.
      if (!standing?.clear || isFinished(standing.status) || step.due > soon) return [];
      const { owner, assignee } = waitingFor(standing) ?? {
        owner: step.owner,
        assignee: standing.step.assignee,
      };
      return whoDoes(people, close.irn, owner, assignee).map((person) => ({ person, close, step }));
    });
  });

  const letters = [...groupBy(items, (item) => item.person)].flatMap(([person, theirs]) => {
    const overdue = theirs.filter(({ step }) => step.due < today).length;
    const counts = [
      overdue > 0 && `${overdue} overdue`,
      theirs.length > overdue && `${theirs.length - overdue} due soon`,
    ];
    const lines = theirs.sort(by(({ step }) => step.due)).map(({ close, step }) => {
      const when = step.due < today ? `Overdue since ${spoken(step.due)}` : `Due on ${spoken(step.due)}`;
      return `${when}: ${stepName(step)} (${closeName(close)})\n${linkTo(url, close, step.id)}`;
    });
    return lettersTo(
      [person],
      `reminder/${today}`,
      `Reminder: ${counts.filter(Boolean).join(', ')}`,
      ...lines,
    );
  });
  await queueMail(store.db, letters);
  postman.wake();
}
