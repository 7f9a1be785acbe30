import { BadInput } from '../../domain/bad-input.js';
import { pathOf } from '../../domain/checklist/paths.js';
import { actsAs, type Actor } from '../../domain/checklist/roles.js';
import { stepsOf } from '../../domain/checklist/step-lines.js';
import type { Day } from '../../domain/day.js';
import { lettersTo } from '../../formats/mail/message.js';
import { closeName, dueInWords, stepName } from '../../formats/mail/wording.js';
import type { Close } from '../../store/closes/closes.js';
import { recordAside } from '../../store/closes/trail.js';
import { queueMail } from '../../store/outbox.js';
import { listPeople } from '../../store/people/people.js';
import { todayAt } from '../../store/today.js';
import { closeFor, must } from '../access.js';
import { waitsOf } from '../board/waits.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { inTurn, NOTHING_TICKED, type Tally } from './batches.js';
import { mustBeOfTheItc } from './queue.js';

async function nudge(
  { store, url }: Services,
  sender: Person,
  close: Close,
  by: Actor,
  today: Day,
): Promise<void> {
  must(actsAs(by, 'itc'), 'Only the ITC can nudge a district.');
  const people = await listPeople(store, close.irn);
  const waits = waitsOf(close, stepsOf(close, today), people).filter(({ owner }) => owner !== 'itc');
  if (waits.length === 0) throw new Refused('moment', 'Nothing is waiting for the district.');
  const letters = people.flatMap((person) => {
    const items = waits
      .flatMap((wait) => (wait.people.includes(person) ? wait.steps : []))
      .map((step) => ({
        words: stepName(step),
        detail: dueInWords(step),
        path: pathOf(close, step.id),
      }));
    return lettersTo(items.length > 0 ? [person] : [], `nudge/${close.id}/${today}`, url, {
      subject: `Your ITC is waiting for you (${closeName(close)})`,
      paragraphs: [
        `${sender.name} at the ITC asks you to look at this. If you need help, write to ${sender.email}.`,
      ],
      lists: [{ items }],
    });
  });
  if (letters.length === 0) throw new Refused('moment', 'Nobody has the role that it is waiting for.');
  if ((await queueMail(store.db, letters)) === 0)
    throw new Refused('moment', 'They have been nudged today already.');
  await recordAside(store, close.id, { type: 'nudged', by, said: null });
}

/** Mails whoever each close is waiting for, at most once a day. */
export async function nudgeMany(
  services: Services,
  person: Person,
  closeIds: readonly string[],
): Promise<Tally> {
  mustBeOfTheItc(person);
  if (closeIds.length === 0) throw new BadInput(NOTHING_TICKED);
  const today = await todayAt(services.store, services.now());
  return inTurn(
    await Promise.all(closeIds.map((id) => closeFor(services.store, person, id))),
    ({ close }) => closeName(close),
    ({ close, actor }) => nudge(services, person, close, actor, today),
  );
}
