import { randomUUID } from 'node:crypto';
import { lettersTo } from '../../formats/mail/message.js';
import { queueMail } from '../../store/outbox.js';
import type { Directory, Person } from '../services.js';

/** A person is mailed each change to their ways in, whatever mail they have chosen. */
export async function tell(
  { store, auth }: Directory,
  person: Person,
  subject: string,
  what: string,
): Promise<void> {
  const message = {
    subject,
    paragraphs: [what, 'If you did not expect this, tell your ITC at once.'],
    button: { words: 'See your account', path: '/account' },
  };
  await queueMail(store.db, lettersTo([person], `account/${randomUUID()}`, auth.url, message));
}

/** @param admin null for whoever holds the data folder */
export function nameOf(admin: Person | null): string {
  return admin?.name ?? "Someone at Closebell's server";
}
