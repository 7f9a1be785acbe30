import { randomUUID } from 'node:crypto';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { lettersTo } from '../../formats/mail/message.js';
import { findDistrict } from '../../store/districts.js';
import { queueMail } from '../../store/outbox.js';
import {
  findInvitation,
  listInvitations,
  putInvitation,
  useInvitation,
} from '../../store/people/invitations.js';
import { findPerson } from '../../store/people/people.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { must } from '../access.js';
import { checked, emailField } from '../fields.js';
import { accountHolder, appoint, grantOf, managedBy, mustBeAdmin, type Appointment } from '../people.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { passwordField } from '../sign-in/auth.js';
import { passwordLink, replacePassword } from '../sign-in/passwords.js';

export const INVITATIONS = '/invitations/';
const DAYS_VALID = 7;
const DAY_MS = 86_400_000;

export interface Invited {
  readonly person: Person;
  readonly isNew: boolean;
  /** With no mail server, the administrator must pass the link on. With one, nobody else sees it. */
  readonly link: string | null;
  /** There is no mail server, but the account has been in use, so its link is not shown. */
  readonly isStranded?: boolean;
}

async function sendLink(
  { store, url, now, mailbox }: Services,
  person: Person,
  isFirst: boolean,
  subject: string,
  why: string,
): Promise<Invited> {
  const { digest, path, mail } = passwordLink(url, person, INVITATIONS, subject, [
    why,
    `The link works once, within ${DAYS_VALID} days. You sign in as ${person.email}.`,
  ]);
  const expiresAt = new Date(now().getTime() + DAYS_VALID * DAY_MS);
  await putInvitation(store, { userId: person.id, digest, expiresAt, isFirst }, mail);
  return {
    person,
    isNew: true,
    link: mailbox && isFirst ? url + path : null,
    isStranded: !!mailbox && !isFirst,
  };
}

/** Gives a role, and mails the person. A new one gets a link by which they choose their password. */
export async function invite(
  services: Services,
  admin: Person,
  appointment: Omit<Appointment, 'password'>,
): Promise<Invited> {
  mustBeAdmin(admin);
  const { store, url } = services;
  const { role, irn } = grantOf(appointment);
  const district = irn === null ? null : await findDistrict(store, irn);
  const { person, password, isBack } = await appoint(services, appointment);
  const place = irn === null ? 'all districts' : (district?.name ?? `IRN ${irn}`);
  const why = `${admin.name} has given you a role in Closebell, where payroll closes are worked and signed: ${ROLE_NAMES[role]}, for ${place}.`;
  if (password !== null) return sendLink(services, person, !isBack, 'You are invited to Closebell', why);
  const message = {
    subject: 'You have a new role in Closebell',
    paragraphs: [why],
    button: { words: 'Open Closebell', path: '/' },
  };
  await queueMail(store.db, lettersTo([person], `role/${randomUUID()}`, url, message));
  return { person, isNew: false, link: null };
}

/**
 * What takes an administrator's own sign-in. Another administrator could do all that a token may not, and someone who
 * is removed and brought back has lost their authenticator app.
 */
export async function mustBeInvitableByToken(
  { store }: Services,
  admin: Person,
  { email, role }: Pick<Appointment, 'email' | 'role'>,
): Promise<void> {
  mustBeAdmin(admin);
  must(role !== 'admin', 'A token cannot make an administrator. Sign in, and give the role under People.');
  const known = await findPerson(store, { email: checked(emailField, email) });
  must(
    !known?.isRemoved,
    `${email} was removed, and a token cannot bring them back. Sign in, and invite them under People.`,
  );
}

/** By person: whether the link that they have not used yet still works. */
export async function openInvitations(
  { store, now }: Services,
  admin: Person,
): Promise<Map<string, boolean>> {
  mustBeAdmin(admin);
  return new Map((await listInvitations(store)).map(({ userId, expiresAt }) => [userId, expiresAt > now()]));
}

/** An account that is in use gets its link by mail alone, so that no administrator can sign in another's name. */
export async function inviteAgain(services: Services, admin: Person, id: string): Promise<Invited> {
  const person = await managedBy(services, admin, id);
  const isFirst = (await listInvitations(services.store)).some((one) => one.userId === id && one.isFirst);
  if (services.mailbox && !isFirst)
    throw new Refused('moment', 'With no mail server, the link would not reach them.');
  const why = `${admin.name} has sent you a new link to Closebell, where payroll closes are worked and signed.`;
  return sendLink(services, person, isFirst, 'Choose your Closebell password', why);
}

const SPENT = 'This link has been used, or is out of date. Ask your ITC for a new one.';

export async function invitedBy(services: Services, token: string): Promise<Person> {
  const invitation = await findInvitation(services.store, digestOf(token));
  const person =
    invitation &&
    invitation.expiresAt > services.now() &&
    (await accountHolder(services, { id: invitation.userId }));
  if (!person) throw new Refused('unknown', SPENT);
  return person;
}

/** Sets the password, and gives the cookies that sign the person in. */
export async function acceptInvitation(services: Services, token: string, typed: string): Promise<string[]> {
  const person = await invitedBy(services, token);
  const password = checked(passwordField, typed);
  if (!(await useInvitation(services.store, digestOf(token)))) throw new Refused('unknown', SPENT);
  await replacePassword(services, person, password);
  return services.auth.signInAs(person.id);
}
