import { randomBytes, randomUUID } from 'node:crypto';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { lettersTo } from '../../formats/mail/message.js';
import { findDistrict } from '../../store/districts.js';
import { findInvitation, listInvitations, putInvitation, useInvitation } from '../../store/invitations.js';
import { queueMail, SECRET_TOPIC } from '../../store/outbox.js';
import { findPerson } from '../../store/people.js';
import { digestOf } from '../../store/sealing.js';
import { checked } from '../fields.js';
import { appoint, grantOf, mustBeAdmin, type Appointment } from '../people.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { passwordField } from '../sign-in.js';

export const INVITATIONS = '/invitations/';
const DAYS_VALID = 7;
const DAY_MS = 86_400_000;

export interface Invited {
  readonly person: Person;
  readonly isNew: boolean;
  /** With no mail server, the administrator must pass the link on. With one, nobody else sees it. */
  readonly link: string | null;
}

async function sendLink(
  { store, url, now, mailbox }: Services,
  person: Person,
  subject: string,
  why: string,
): Promise<string | null> {
  const token = randomBytes(24).toString('hex');
  const [digest, path] = [digestOf(token), INVITATIONS + token];
  const mail = lettersTo([person], SECRET_TOPIC + digest, url, {
    subject,
    paragraphs: [why, `The link works once, within ${DAYS_VALID} days. You sign in as ${person.email}.`],
    button: { words: 'Choose your password', path },
  });
  const expiresAt = new Date(now().getTime() + DAYS_VALID * DAY_MS);
  await putInvitation(store, { userId: person.id, digest, expiresAt }, mail);
  return mailbox ? url + path : null;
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
  const { person, password } = await appoint(services, appointment);
  const place = irn === null ? 'all districts' : (district?.name ?? `IRN ${irn}`);
  const why = `${admin.name} has given you a role in Closebell, where payroll closes are worked and signed: ${ROLE_NAMES[role]}, for ${place}.`;
  if (password !== null)
    return {
      person,
      isNew: true,
      link: await sendLink(services, person, 'You are invited to Closebell', why),
    };
  const message = {
    subject: 'You have a new role in Closebell',
    paragraphs: [why],
    button: { words: 'Open Closebell', path: '/' },
  };
  await queueMail(store.db, lettersTo([person], `role/${randomUUID()}`, url, message));
  return { person, isNew: false, link: null };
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
  const isOpen = (await openInvitations(services, admin)).has(id);
  const person = await findPerson(services.store, { id });
  if (!person) throw new Refused('unknown', 'There is no such person.');
  if (services.mailbox && !isOpen)
    throw new Refused('moment', 'With no mail server, the link would not reach them.');
  const why = `${admin.name} has sent you a new link to Closebell, where payroll closes are worked and signed.`;
  return {
    person,
    isNew: true,
    link: await sendLink(services, person, 'Choose your Closebell password', why),
  };
}

const SPENT = 'This link has been used, or is out of date. Ask your ITC for a new one.';

export async function invitedBy({ store, now }: Services, token: string): Promise<Person> {
  const invitation = await findInvitation(store, digestOf(token));
  const person =
    invitation && invitation.expiresAt > now() && (await findPerson(store, { id: invitation.userId }));
  if (!person) throw new Refused('unknown', SPENT);
  return person;
}

/** Sets the password, and gives the cookies that sign the person in. */
export async function acceptInvitation(services: Services, token: string, typed: string): Promise<string[]> {
  const person = await invitedBy(services, token);
  const password = checked(passwordField, typed);
  if (!(await useInvitation(services.store, digestOf(token)))) throw new Refused('unknown', SPENT);
  await services.auth.setPassword(person.id, password);
  return services.auth.signIn(person.email, password);
}
