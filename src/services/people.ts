import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { BadInput } from '../domain/bad-input.js';
import { ROLES, type Role } from '../domain/checklist/roles.js';
import {
  addGrant,
  claimFirstAdmin,
  DIGESTS,
  findPerson,
  hasAdmin,
  isFirstAdminClaimed,
  listPeople,
  releaseFirstAdmin,
  removeGrant,
  setMailChoices,
  type Grant,
  type Person,
} from '../store/people/people.js';
import { restorePerson } from '../store/people/removal.js';
import { isSame, signed } from '../store/sealed/derived-keys.js';
import { isAdmin, must } from './access.js';
import { checked, emailField, irnField, lineField } from './fields.js';
import { Refused } from './refused.js';
import type { Directory } from './services.js';
import { passwordField } from './sign-in/auth.js';

export { DIGESTS };

export interface Appointment {
  readonly email: string;
  readonly role: string;
  readonly irn?: string;
  readonly name?: string;
  /** For a new person. With none, a random one is made. */
  readonly password?: string;
}

const ITC_WIDE: readonly Role[] = ['admin', 'itc', 'auditor'];

export const LAST_ADMIN = 'That is the last administrator. Give someone else the role first.';

export function mustBeAdmin(person: Person): void {
  must(isAdmin(person), 'Only an administrator can manage people.');
}

export function grantOf({ role: typed, irn }: Pick<Appointment, 'role' | 'irn'>): Grant {
  const role = checked(z.enum(ROLES, `The role must be one of: ${ROLES.join(', ')}.`), typed);
  if (!irn && !ITC_WIDE.includes(role))
    throw new BadInput(`The role "${role}" belongs to one district. Say which.`);
  if (irn && role === 'admin') throw new BadInput('An administrator looks after all districts. Name none.');
  return { role, irn: irn ? checked(irnField, irn) : null };
}

export function randomPassword(): string {
  return randomBytes(10)
    .toString('hex')
    .replace(/(.{5})(?=.)/g, '$1-');
}

/**
 * Gives a person a role, and an account if they have none or were removed; the password is that of such an account.
 * It checks nobody's permission: it is for whoever holds the data folder.
 */
export async function appoint(
  { store, auth }: Directory,
  appointment: Appointment,
): Promise<{ person: Person; password: string | null; isBack: boolean }> {
  const email = checked(emailField, appointment.email);
  const grant = grantOf(appointment);
  const known = await findPerson(store, { email });
  const isBack = known?.isRemoved ?? false;
  const password = known && !isBack ? null : checked(passwordField, appointment.password ?? randomPassword());
  if (password !== null && known) {
    await restorePerson(store, known.id);
    await auth.setPassword(known.id, password);
  } else if (password !== null)
    await auth.createAccount(email, checked(lineField('a name'), appointment.name || email), password);
  const account = await findPerson(store, { email });
  if (!account) throw new Error('The account was not created.');
  await addGrant(store, account.id, grant);
  return { person: (await findPerson(store, { email })) ?? account, password, isBack };
}

export async function dismiss(
  { store }: Directory,
  admin: Person,
  from: { id: string; role: string; irn?: string },
): Promise<void> {
  mustBeAdmin(admin);
  const grant = grantOf(from);
  must(from.id !== admin.id || grant.role !== 'admin', 'Another administrator must take that role from you.');
  if (!(await removeGrant(store, from.id, grant))) throw new Refused('moment', LAST_ADMIN);
}

export async function everyone({ store }: Directory, admin: Person): Promise<Person[]> {
  mustBeAdmin(admin);
  return (await listPeople(store)).filter(({ isRemoved }) => !isRemoved);
}

/** Someone who has an account, and has not been removed. */
export async function accountHolder(
  { store }: Directory,
  where: Parameters<typeof findPerson>[1],
): Promise<Person | null> {
  const person = await findPerson(store, where);
  return person && !person.isRemoved ? person : null;
}

export async function managedBy(directory: Directory, admin: Person, id: string): Promise<Person> {
  mustBeAdmin(admin);
  const person = await accountHolder(directory, { id });
  if (!person) throw new Refused('unknown', 'There is no such person.');
  return person;
}

export function chooseMail(
  { store }: Directory,
  person: Person,
  typed: { notices: boolean; digest?: string },
): Promise<void> {
  const digest = checked(z.enum(DIGESTS, 'Choose when you get the digest.'), typed.digest);
  return setMailChoices(store, person.id, { notices: typed.notices, digest });
}

const SPENT = 'This link has been used, or is out of date.';

/** The one-time link by which the first administrator is made. It is the same in every process. */
export class FirstAdmin {
  readonly token: string;

  constructor(private readonly directory: Directory) {
    this.token = signed(directory.store, 'first-admin').slice(0, 48);
  }

  async isWanted(): Promise<boolean> {
    const { store } = this.directory;
    return !(await hasAdmin(store)) && !(await isFirstAdminClaimed(store));
  }

  async check(token: string): Promise<void> {
    if (!isSame(token, this.token) || !(await this.isWanted())) throw new Refused('unknown', SPENT);
  }

  async create(token: string, admin: { email: string; name: string; password: string }): Promise<Person> {
    const { store } = this.directory;
    await this.check(token);
    if (await findPerson(store, { email: checked(emailField, admin.email) })) {
      throw new BadInput(
        'That address has an account. Give it the role with "closebell user add", or use another.',
      );
    }
    if (!(await claimFirstAdmin(store))) throw new Refused('unknown', SPENT);
    try {
      return (await appoint(this.directory, { ...admin, role: 'admin' })).person;
    } catch (cause) {
      await releaseFirstAdmin(store);
      throw cause;
    }
  }
}
