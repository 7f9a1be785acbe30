import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { BadInput } from '../domain/bad-input.js';
import { ROLES, type Role } from '../domain/checklist/roles.js';
import {
  addGrant,
  DIGESTS,
  findPerson,
  hasAdmin,
  listPeople,
  removeGrant,
  setMailChoices,
  type Grant,
  type Person,
} from '../store/people.js';
import { isAdmin, must } from './access.js';
import { checked, emailField, irnField, lineField } from './fields.js';
import { Refused } from './refused.js';
import type { Directory } from './services.js';

export interface Appointment {
  readonly email: string;
  readonly role: string;
  readonly irn?: string;
  readonly name?: string;
  /** For a new person. With none, a random one is made. */
  readonly password?: string;
}

const ITC_WIDE: readonly Role[] = ['admin', 'itc', 'auditor'];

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
 * Gives a person a role, and an account if they have none; the password is that of a new account.
 * It checks nobody's permission: it is for whoever holds the data folder.
 */
export async function appoint(
  { store, auth }: Directory,
  appointment: Appointment,
): Promise<{ person: Person; password: string | null }> {
  const email = checked(emailField, appointment.email);
  const grant = grantOf(appointment);
  const password = (await findPerson(store, { email })) ? null : (appointment.password ?? randomPassword());
  if (password !== null)
    await auth.createAccount(email, checked(lineField('a name'), appointment.name || email), password);
  const account = await findPerson(store, { email });
  if (!account) throw new Error('The account was not created.');
  await addGrant(store, account.id, grant);
  return { person: (await findPerson(store, { email })) ?? account, password };
}

export async function dismiss(
  { store }: Directory,
  admin: Person,
  from: { id: string; role: string; irn?: string },
): Promise<void> {
  mustBeAdmin(admin);
  const grant = grantOf(from);
  must(from.id !== admin.id || grant.role !== 'admin', 'Another administrator must take that role from you.');
  await removeGrant(store, from.id, grant);
}

export function everyone({ store }: Directory, admin: Person): Promise<Person[]> {
  mustBeAdmin(admin);
  return listPeople(store);
}

export function chooseMail(
  { store }: Directory,
  person: Person,
  typed: { notices: boolean; digest?: string },
): Promise<void> {
  const digest = checked(z.enum(DIGESTS, 'Choose when you get the digest.'), typed.digest);
  return setMailChoices(store, person.id, { notices: typed.notices, digest });
}

/** The one-time link by which the first administrator is made. It lives as long as the process that printed it. */
export class FirstAdmin {
  readonly token = randomBytes(24).toString('hex');
  private taken = false;

  constructor(private readonly directory: Directory) {}

  async isWanted(): Promise<boolean> {
    return !(await hasAdmin(this.directory.store)) && !this.taken;
  }

  async check(token: string): Promise<void> {
    if (token !== this.token || !(await this.isWanted()))
      throw new Refused('unknown', 'This link has been used, or is out of date.');
  }

  async create(token: string, admin: { email: string; name: string; password: string }): Promise<void> {
    const account = await findPerson(this.directory.store, { email: checked(emailField, admin.email) });
    await this.check(token);
    if (account) {
      throw new BadInput(
        'That address has an account. Give it the role with "closebell user add", or use another.',
      );
    }
    this.taken = true;
    await appoint(this.directory, { ...admin, role: 'admin' }).catch((cause: unknown) => {
      this.taken = false;
      throw cause;
    });
  }
}
