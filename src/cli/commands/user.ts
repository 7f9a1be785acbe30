import { BadInput } from '../../domain/bad-input.js';
import { timeInOhio } from '../../domain/day.js';
import { checked, emailField } from '../../services/fields.js';
import { accountHolder, appoint } from '../../services/people.js';
import { Refused } from '../../services/refused.js';
import { removePerson } from '../../services/removal.js';
import type { Directory, Person } from '../../services/services.js';
import { createAuth } from '../../services/sign-in/auth.js';
import { clearApp } from '../../services/sign-in/authenticator.js';
import { issuePassword } from '../../services/sign-in/passwords.js';
import { unlink } from '../../services/sign-in/single-sign-on.js';
import {
  issueToken,
  listTokens,
  revokeToken,
  USUAL_DAYS,
  type TokenWish,
} from '../../services/sign-in/tokens.js';
import { findDistrict } from '../../store/districts.js';
import { DataFolder } from '../embedded/data-folder.js';
import { LOOPBACK, USUAL_PORT } from '../embedded/ports.js';
import { visitDatabase } from '../installation/database.js';
import { print, say } from '../output/output.js';
import { settingsOf } from '../settings.js';
import { withUndo } from '../undo-list.js';

export interface Place {
  readonly data: string;
}

export interface UserOptions extends Place {
  readonly role: string;
  readonly district?: string;
  readonly name?: string;
  readonly token?: boolean;
}

export type ResetOptions = Place & Partial<Record<'authenticator' | 'singleSignOn' | 'password', boolean>>;
export type TokenOptions = Place & Partial<Record<'scope' | 'name' | 'district' | 'days', string>>;

async function inDirectory({ data }: Place, work: (directory: Directory) => Promise<void>): Promise<void> {
  const url =
    settingsOf({ CLOSEBELL_URL: process.env.CLOSEBELL_URL }).url ?? `http://${LOOPBACK}:${USUAL_PORT}`;
  await withUndo(async (undo) => {
    const store = await visitDatabase(await DataFolder.open(data), process.env, undo);
    await work({ store, auth: createAuth(store, url) });
  }).catch((cause: unknown) => {
    throw cause instanceof Refused ? new BadInput(cause.message) : cause;
  });
}

function withPerson(
  typed: string,
  place: Place,
  work: (directory: Directory, person: Person) => Promise<void>,
): Promise<void> {
  const email = checked(emailField, typed);
  return inDirectory(place, async (directory) => {
    const person = await accountHolder(directory, { email });
    if (!person) throw new BadInput(`Nobody has the address ${email}.`);
    await work(directory, person);
  });
}

async function printToken(directory: Directory, person: Person, wish: TokenWish = {}): Promise<void> {
  const token = await issueToken(directory, person, wish);
  print(`API token, good for ${wish.days ?? USUAL_DAYS} days and shown only now:\n${token}`);
}

export function addUser(email: string, options: UserOptions): Promise<void> {
  const { role, district: irn, name, token } = options;
  return inDirectory(options, async (directory) => {
    const { person, password } = await appoint(directory, { email, role, irn, name });
    if (irn && !(await findDistrict(directory.store, irn)))
      say(`No district has the IRN ${irn} yet. The role holds once the ITC adds it.`);
    print(`${person.email} has the role ${role} in ${irn ? `district ${irn}` : 'all districts'}.`);
    if (password) print(`Password: ${password}`);
    if (token) await printToken(directory, person);
  });
}

export function resetUser(email: string, options: ResetOptions): Promise<void> {
  const { authenticator, singleSignOn, password } = options;
  if (!authenticator && !singleSignOn && !password)
    throw new BadInput('Say what to reset: --authenticator, --single-sign-on or --password.');
  return withPerson(email, options, async (directory, person) => {
    if (authenticator) {
      await clearApp(directory, person, null);
      print(`The authenticator app of ${person.email} is cleared.`);
    }
    if (singleSignOn) {
      await unlink(directory, person, null);
      print(`The single sign-on of ${person.email} is unlinked.`);
    }
    if (password) print(`Password: ${await issuePassword(directory, person)}`);
  });
}

export function removeUser(email: string, place: Place): Promise<void> {
  return withPerson(email, place, async (directory, person) => {
    await removePerson(directory, person, null);
    print(`${person.email} is removed, and their access has ended.`);
  });
}

export function addToken(email: string, options: TokenOptions): Promise<void> {
  return withPerson(email, options, (directory, person) =>
    printToken(directory, person, { ...options, irn: options.district }),
  );
}

export function showTokens(email: string, place: Place): Promise<void> {
  return withPerson(email, place, async (directory, person) => {
    const rows = (await listTokens(directory, person)).map(
      ({ id, scope, irn, expiresAt, isExpired, lastUsedAt, name }) => [
        id,
        scope,
        irn ?? 'all',
        isExpired ? 'expired' : timeInOhio(expiresAt),
        lastUsedAt ? timeInOhio(lastUsedAt) : 'never',
        name,
      ],
    );
    const widths = [12, 8, 10, 27, 27];
    for (const row of [['Id', 'Scope', 'District', 'Expires', 'Last used', 'Name'], ...rows])
      print(row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(''));
  });
}

export function endToken(email: string, id: string, place: Place): Promise<void> {
  return withPerson(email, place, async (directory, person) => {
    print(`${(await revokeToken(directory, person, id)).name} is revoked.`);
  });
}
