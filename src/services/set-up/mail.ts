import { randomUUID } from 'node:crypto';
import { lettersTo } from '../../formats/mail/message.js';
import {
  latestSending,
  deleteHeldUp,
  heldUpByRecipient,
  queueMail,
  type HeldUp,
  type Sending,
} from '../../store/outbox.js';
import { must, runsTheItc } from '../access.js';
import { checked, emailField } from '../fields.js';
import type { Person, Services } from '../services.js';

const TOPIC = 'test/';
const ITC_ONLY = 'Only the ITC can see to the mail.';

export interface MailStanding {
  readonly hasServer: boolean;
  readonly lastTest: Sending | null;
  readonly heldUp: readonly HeldUp[];
}

export async function mailStanding({ store, mailbox }: Services, person: Person): Promise<MailStanding> {
  must(runsTheItc(person), ITC_ONLY);
  const [lastTest, heldUp] = await Promise.all([latestSending(store, TOPIC), heldUpByRecipient(store)]);
  return { hasServer: mailbox === null, lastTest, heldUp };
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

/** Mail to an address that does not exist would be tried for ever, and hide a real outage. */
export async function dropMailTo({ store }: Services, person: Person, recipient: string): Promise<void> {
  must(runsTheItc(person), ITC_ONLY);
  await deleteHeldUp(store, checked(emailField, recipient));
}
