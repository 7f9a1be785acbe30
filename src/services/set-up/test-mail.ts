import { randomUUID } from 'node:crypto';
import { lettersTo } from '../../formats/mail/message.js';
import { latestSending, mailTrouble, queueMail, type MailTrouble, type Sending } from '../../store/outbox.js';
import { must, runsTheItc } from '../access.js';
import type { Person, Services } from '../services.js';

const TOPIC = 'test/';
const ITC_ONLY = 'Only the ITC can test the mail.';

export interface MailStanding {
  readonly hasServer: boolean;
  readonly lastTest: Sending | null;
  readonly trouble: MailTrouble | null;
}

export async function mailStanding({ store, mailbox }: Services, person: Person): Promise<MailStanding> {
  must(runsTheItc(person), ITC_ONLY);
  const [lastTest, trouble] = await Promise.all([latestSending(store, TOPIC), mailTrouble(store)]);
  return { hasServer: mailbox === null, lastTest, trouble };
}

/** It goes to whoever asks, by the same way as all other mail. */
export async function sendTestMail({ store, url }: Services, person: Person): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  const letters = lettersTo([person], TOPIC + randomUUID(), url, {
    subject: 'A test from Closebell',
    paragraphs: [
      'Mail from Closebell reaches you. Follow the link, to see that the links in mail lead to it too.',
    ],
    button: { words: 'Open Closebell', path: '/mail' },
  });
  await queueMail(store.db, letters);
}
