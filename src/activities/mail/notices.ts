import { setTimeout as sleep } from 'node:timers/promises';
import { pathOf } from '../../domain/checklist/paths.js';
import type { Owner } from '../../domain/checklist/roles.js';
import type { Run } from '../../domain/checklist/runs.js';
import { lettersTo } from '../../formats/mail/message.js';
import { closeName } from '../../formats/mail/wording.js';
import type { Close } from '../../store/closes/closes.js';
import { countFreshStarts } from '../../store/closes/trail.js';
import { progressOf, queueMail } from '../../store/outbox.js';
import { listPeople, whoDoes } from '../../store/people/people.js';
import type { Surroundings } from '../surroundings.js';

const PATIENCE_MS = 60_000;
const LOOK_EVERY_MS = 200;

/** A step's own mail. It counts as sent once the mail server has taken it for someone: one dead address holds nothing up. */
export async function tell(
  { store, postman, url }: Surroundings,
  close: Close,
  run: Run,
  role: Owner,
  subject: string,
  text: string,
): Promise<'sent' | 'queued' | 'nobody'> {
  const people = whoDoes(await listPeople(store, close.irn), close.irn, role);
  if (people.length === 0) return 'nobody';
  // Running again sends nothing more, but a step that is reopened, or whose filing is made again, tells them anew.
  const reopened = await countFreshStarts(store, close.id, run.step);
  const topic = `notice/${close.id}/${run.step}/${reopened}/${subject}`;
  await queueMail(
    store.db,
    lettersTo(people, topic, url, {
      subject: `${subject} (${closeName(close)})`,
      paragraphs: text.split('\n\n'),
      button: { words: 'Open the close', path: pathOf(close) },
    }),
  );
  postman.wake();

  for (let waited = 0; ; waited += LOOK_EVERY_MS) {
    const { sent, queued } = await progressOf(store, topic);
    if (queued === 0 || waited >= PATIENCE_MS) return sent > 0 ? 'sent' : 'queued';
    await sleep(LOOK_EVERY_MS);
  }
}
