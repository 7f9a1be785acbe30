import { createHmac, randomBytes } from 'node:crypto';
import { numberOf } from '../../domain/checklist/definition.js';
import { pathOf } from '../../domain/checklist/paths.js';
import { stepsOf } from '../../domain/checklist/step-lines.js';
import { groupsOf } from '../../domain/grouping.js';
import { counted } from '../../domain/shown.js';
import { calendarOf } from '../../formats/calendar.js';
import { listCloses } from '../../store/closes/closes.js';
import { feedSaltOf, findPerson, listPeople, setFeedSalt } from '../../store/people/people.js';
import { isSame } from '../../store/sealed/derived-keys.js';
import type { Store } from '../../store/store.js';
import { todayAt } from '../../store/today.js';
import { reachOf } from '../access.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { isTheirs } from './my-work.js';

/** Calendars cannot sign in, so the address is the secret. It takes the key, which the database lacks, to work it out. */
async function secretOf(store: Store, id: string): Promise<string | null> {
  const salt = await feedSaltOf(store, id);
  return (
    salt && createHmac('sha256', store.secret).update(`calendar/${id}/${salt}`).digest('hex').slice(0, 40)
  );
}

export async function feedAddress({ store, url }: Services, { id }: Person): Promise<string | null> {
  const secret = await secretOf(store, id);
  return secret && `${url}/calendars/${id}/${secret}/closebell.ics`;
}

/** Either way, the last address stops working. */
export function setFeed({ store }: Services, { id }: Person, isOn: boolean): Promise<void> {
  return setFeedSalt(store, id, isOn ? randomBytes(16).toString('hex') : null);
}

export async function calendarFeed(services: Services, id: string, given: string): Promise<string> {
  const { store } = services;
  const secret = await secretOf(store, id);
  const person = secret !== null && isSame(secret, given) && (await findPerson(store, { id }));
  if (!person) throw new Refused('unknown', 'There is no such calendar.');
  return dueDatesOf(services, person);
}

/** A person's unfinished steps, as an iCalendar. The same step in several districts is one entry. */
export async function dueDatesOf({ store, now, url }: Services, person: Person): Promise<string> {
  const [today, closes, people] = await Promise.all([
    todayAt(store, now()),
    listCloses(store, reachOf(person), ['open']),
    listPeople(store),
  ]);
  const theirs = closes
    .flatMap((close) => stepsOf(close, today).map((step) => ({ close, step })))
    .filter((item) => isTheirs(person, people, item));
  const dates = groupsOf(theirs, ({ close, step }) => `${close.checklist}/${close.period}/${step.id}`).map(
    (same) => {
      const [{ close, step }] = same;
      const where = same.length === 1 ? close.district.name : counted(same.length, 'district');
      return {
        id: `${close.checklist}.${close.period}.${step.id}@${store.installation}`,
        day: same.map((item) => item.step.due).sort()[0] ?? step.due,
        title: `${numberOf(step)}. ${step.title} (${where})`,
        details: [
          `${close.frozen.title}, ${close.period}`,
          ...same.map((item) => `${item.close.district.name}: ${url}${pathOf(item.close, step.id)}`),
        ].join('\n'),
        url: url + (same.length === 1 ? pathOf(close, step.id) : '/work'),
      };
    },
  );
  return calendarOf(dates, now());
}
