import { runsTheItc } from './access.js';
import { INVITATIONS } from './set-up/invitations.js';
import { Refused } from './refused.js';
import type { Person, Services } from './services.js';
import { RESETS } from './sign-in/passwords.js';

export interface Received {
  /** Its `Message-ID`. */
  readonly id?: string;
  readonly at: string;
  readonly to: readonly string[];
  readonly subject: string;
  readonly text: string;
  readonly html?: string;
}

/** The local mailbox, which takes all mail when no mail server is set. */
export interface Mailbox {
  /** Oldest first. */
  readonly messages: readonly Received[];
}

function opensAnAccount({ text }: Received): boolean {
  return [INVITATIONS, RESETS].some((path) => text.includes(path));
}

/** Newest first. The ITC sees all of it, and everyone else their own. A link that opens an account is its reader's alone. */
export function mailFor({ mailbox }: Services, person: Person): Received[] {
  if (!mailbox) throw new Refused('unknown', 'Mail goes to an outside server, so there is no local mailbox.');
  return mailbox.messages
    .filter((mail) => mail.to.includes(person.email) || (runsTheItc(person) && !opensAnAccount(mail)))
    .reverse();
}

/** Anyone can ask for a reset link, so a token that could read one could take its person's account. */
export function mailForToken(services: Services, person: Person): Received[] {
  return mailFor(services, person).filter((mail) => !opensAnAccount(mail));
}
