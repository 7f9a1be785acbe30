import { runsTheItc } from './access.js';
import { Refused } from './refused.js';
import type { Person, Services } from './services.js';

export interface Received {
  readonly at: string;
  readonly to: readonly string[];
  readonly subject: string;
  readonly text: string;
}

/** The local mailbox, which takes all mail when no mail server is set. */
export interface Mailbox {
  /** Oldest first. */
  readonly messages: readonly Received[];
}

/** Newest first. The ITC sees all of it, and everyone else their own. */
export function mailFor({ mailbox }: Services, person: Person): Received[] {
  if (!mailbox) throw new Refused('unknown', 'Mail goes to an outside server, so there is no local mailbox.');
  return mailbox.messages.filter(({ to }) => runsTheItc(person) || to.includes(person.email)).reverse();
}
