import { addWorkingDays, isWorkingDay } from '../../domain/business-days.js';
import type { Owner } from '../../domain/checklist/roles.js';
import { doerOf, isOpen, stepsOf, waitsForPerson } from '../../domain/checklist/step-lines.js';
import type { Day } from '../../domain/day.js';
import { groupBy } from '../../domain/grouping.js';
import { lettersTo } from '../../formats/mail/message.js';
import { listCloses, type Close } from '../../store/closes/closes.js';
import { queueMail } from '../../store/outbox.js';
import { listPeople, whoDoes, whoHas, type Person } from '../../store/people/people.js';
import { daysOffIn } from '../../store/set-up/holidays.js';
import { todayAt } from '../../store/today.js';
import type { Surroundings } from '../surroundings.js';
import { digestOf, type Entry } from './digest.js';

const SOON_IN_WORKING_DAYS = 3;

/** Who else is told of a step, once it has been overdue for so many working days. */
const ESCALATION: readonly { readonly to: Owner; readonly after: number }[] = [
  { to: 'treasurer', after: 2 },
  { to: 'itc', after: 5 },
];

interface Morning {
  readonly today: Day;
  readonly soon: Day;
  readonly escalations: readonly { readonly to: Owner; readonly dueBefore: Day }[];
}

/** Nobody is reminded of a step that they cannot start yet. */
function entriesOf(close: Close, people: readonly Person[], { today, soon, escalations }: Morning): Entry[] {
  return stepsOf(close, today)
    .filter(isOpen)
    .flatMap((step) => {
      const doer = doerOf(step);
      const doers = whoHas(people, close.irn, step.standing.planned, doer);
      const told = escalations
        .filter(({ dueBefore }) => step.due < dueBefore)
        .flatMap(({ to }) => whoDoes(people, close.irn, to))
        .filter((person) => !doers.includes(person));
      const part = step.overdue ? 'overdue' : step.due <= soon ? 'soon' : 'later';
      const about = { close, step, doers, owner: doer.owner };
      return [
        ...(part === 'later' && !waitsForPerson(step) ? [] : doers).map((person): Entry => ({
          ...about,
          person,
          part,
        })),
        ...[...new Set(told)].map((person): Entry => ({ ...about, person, part: 'escalated' })),
      ];
    });
}

/** What others have let slip reaches a person whatever they have chosen, since nobody else will tell them. */
function wantedBy({ digest }: Person, entries: readonly Entry[]): readonly Entry[] {
  if (digest === 'never') return entries.filter(({ part }) => part === 'escalated');
  return digest === 'daily' || entries.some(({ part }) => part !== 'later') ? entries : [];
}

/** At most one letter to each person on a working morning, across all their districts. */
export async function queueReminders({ store, postman, url, now }: Surroundings): Promise<void> {
  const [today, daysOff] = await Promise.all([todayAt(store, now()), daysOffIn(store)]);
  if (!isWorkingDay(today, daysOff)) return;
  const morning = {
    today,
    soon: addWorkingDays(today, SOON_IN_WORKING_DAYS, daysOff),
    escalations: ESCALATION.map(({ to, after }) => ({
      to,
      dueBefore: addWorkingDays(today, 1 - after, daysOff),
    })),
  };
  const people = await listPeople(store);
  const entries = (await listCloses(store, 'all', ['open'])).flatMap((close) =>
    entriesOf(close, people, morning),
  );
  const letters = [...groupBy(entries, ({ person }) => person)].flatMap(([person, theirs]) => {
    const wanted = wantedBy(person, theirs);
    return wanted.length === 0 ? [] : lettersTo([person], `reminder/${today}`, url, digestOf(wanted));
  });
  await queueMail(store.db, letters);
  postman.wake();
}
