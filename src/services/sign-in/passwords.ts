import { randomBytes } from 'node:crypto';
import { lettersTo } from '../../formats/mail/message.js';
import { SECRET_TOPIC, type Letter } from '../../store/outbox.js';
import { markCodeGiven } from '../../store/people/authenticators.js';
import { deleteLinks } from '../../store/people/invitations.js';
import { addReset, findReset, useReset } from '../../store/people/password-resets.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { checked, emailField } from '../fields.js';
import { accountHolder, randomPassword } from '../people.js';
import { Refused } from '../refused.js';
import type { Directory, Person } from '../services.js';
import { passwordField } from './auth.js';
import type { Session } from './sessions.js';
import { nameOf, tell } from './tell.js';
import { countAgainst, forgetTries, guessing } from './tries.js';

export const RESETS = '/new-password/';
const HOUR_MS = 3_600_000;
const CHANGED = 'Your Closebell password was changed';
const SPENT = 'This link has been used, or is out of date. Ask for a new one from the sign-in page.';

/** Gives the cookies that sign the person in. */
export function signIn(
  { store, auth }: Directory,
  ip: string,
  email: string,
  password: string,
): Promise<string[]> {
  const account = email.trim().toLowerCase();
  return guessing(store, 'password', { account, ip }, () => auth.signIn(account, password));
}

export async function changePassword(
  directory: Directory,
  { session: { person }, cookie, ip }: { session: Session; cookie: string; ip: string },
  current: string,
  typed: string,
): Promise<string[]> {
  const { store, auth } = directory;
  const next = checked(passwordField, typed);
  const { cookies, token } = await guessing(store, 'password', { account: person.email, ip }, () =>
    auth.changePassword(cookie, current, next),
  );
  // The new session takes the place of one that owed nothing.
  if (token) await markCodeGiven(store, token);
  await deleteLinks(store.db, person.id);
  await tell(directory, person, CHANGED, 'It was changed under Account.');
  return cookies;
}

/** For someone who has shown who they are in another way. It ends their sessions, and their other links. */
export async function replacePassword(
  { store, auth }: Directory,
  person: Person,
  password: string,
): Promise<void> {
  await auth.setPassword(person.id, password);
  await deleteLinks(store.db, person.id);
  await forgetTries(store, 'password', person.email);
}

/** It checks nobody's permission: it is for whoever holds the data folder. */
export async function issuePassword(directory: Directory, person: Person): Promise<string> {
  const password = randomPassword();
  await replacePassword(directory, person, password);
  await tell(directory, person, CHANGED, `${nameOf(null)} gave you a new one.`);
  return password;
}

/** A link by which a password is chosen, and the mail that alone holds it. */
export function passwordLink(
  url: string,
  person: Person,
  under: string,
  subject: string,
  paragraphs: readonly string[],
): { digest: string; path: string; mail: Letter[] } {
  const token = randomBytes(24).toString('hex');
  const [digest, path] = [digestOf(token), under + token];
  const message = { subject, paragraphs, button: { words: 'Choose your password', path } };
  return { digest, path, mail: lettersTo([person], SECRET_TOPIC + digest, url, message) };
}

/** It ends in the same way whether or not anybody has the address. */
export async function askForReset(directory: Directory, ip: string, typed: string): Promise<void> {
  const { store, auth } = directory;
  const email = checked(emailField, typed);
  await countAgainst(store, 'reset', { account: email, ip });
  const person = await accountHolder(directory, { email });
  if (!person) return;
  const { digest, mail } = passwordLink(auth.url, person, RESETS, 'Reset your Closebell password', [
    `Someone asked for a new password for ${email}. The link works once, within an hour.`,
    'If it was not you, do nothing. Your password stays as it is.',
  ]);
  await addReset(store, { digest, userId: person.id, expiresAt: new Date(Date.now() + HOUR_MS) }, mail);
}

export async function resettingBy(directory: Directory, token: string): Promise<Person> {
  const reset = await findReset(directory.store, digestOf(token));
  const person = reset && (await accountHolder(directory, { id: reset.userId }));
  if (!person) throw new Refused('unknown', SPENT);
  return person;
}

/** Sets the password, and gives the cookies that sign the person in. */
export async function resetPassword(directory: Directory, token: string, typed: string): Promise<string[]> {
  const person = await resettingBy(directory, token);
  const password = checked(passwordField, typed);
  if (!(await useReset(directory.store, digestOf(token)))) throw new Refused('unknown', SPENT);
  await replacePassword(directory, person, password);
  await tell(directory, person, CHANGED, 'It was changed by a link that was mailed to you.');
  return directory.auth.signInAs(person.id);
}
