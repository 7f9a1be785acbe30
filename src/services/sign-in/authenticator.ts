import { Secret, TOTP } from 'otpauth';
import { BadInput } from '../../domain/bad-input.js';
import {
  addAuthenticator,
  deleteAuthenticator,
  findAuthenticator,
  isAuthenticatorRequired,
  markCodeGiven,
  newSecretOf,
  setRecoveryCodes,
  useRecoveryCode,
  useStep,
} from '../../store/people/authenticators.js';
import { sealText, signed, unsealText } from '../../store/sealed/derived-keys.js';
import type { Store } from '../../store/store.js';
import { must } from '../access.js';
import { randomPassword } from '../people.js';
import { Refused } from '../refused.js';
import type { Directory, Person } from '../services.js';
import type { Session } from './sessions.js';
import { nameOf, tell } from './tell.js';
import { forgetTries, guessing } from './tries.js';

const RECOVERY_CODES = 10;

const purposeOf = ({ id }: Person): string => `authenticator/${id}`;
const bare = (typed: string): string => typed.replace(/[\s-]/g, '').toLowerCase();

async function appWith(store: Store, person: Person, sealed: string): Promise<TOTP> {
  const secret = await unsealText(store, purposeOf(person), sealed);
  return new TOTP({ issuer: 'Closebell', label: person.email, secret });
}

/** The half-minute whose code it is. A phone's clock may be one out. */
function stepOf(app: TOTP, typed: string): number | null {
  const [token, timestamp] = [bare(typed), Date.now()];
  const delta = /^\d{6}$/.test(token) ? app.validate({ token, timestamp, window: 1 }) : null;
  return delta === null ? null : app.counter({ timestamp }) + delta;
}

function digestOfCode(store: Store, { id }: Person, code: string): string {
  return signed(store, 'recovery-code', `${id}/${bare(code)}`);
}

function newRecoveryCodes(store: Store, person: Person): { codes: string[]; digests: string[] } {
  const codes = Array.from({ length: RECOVERY_CODES }, randomPassword);
  return { codes, digests: codes.map((code) => digestOfCode(store, person, code)) };
}

async function secretToSetUp(store: Store, { token, person }: Session): Promise<string> {
  return newSecretOf(store, token, await sealText(store, purposeOf(person), new Secret({ size: 20 }).base32));
}

export async function recoveryCodesLeft({ store }: Directory, { id }: Person): Promise<number | null> {
  return (await findAuthenticator(store, id))?.recoveryCodes.length ?? null;
}

export function mustHaveApp({ store }: Directory): Promise<boolean> {
  return isAuthenticatorRequired(store);
}

/** What an app is given, to be scanned or typed. */
export async function keyToSetUp(
  { store }: Directory,
  session: Session,
): Promise<{ uri: string; key: string }> {
  const app = await appWith(store, session.person, await secretToSetUp(store, session));
  return { uri: app.toString(), key: app.secret.base32 };
}

/** Gives the recovery codes, which cannot be had again. */
export async function setUpApp(directory: Directory, session: Session, typed: string): Promise<string[]> {
  const [{ store }, { person, token }] = [directory, session];
  const had = new Refused('moment', 'You have an authenticator app already.');
  if (await findAuthenticator(store, person.id)) throw had;
  const secret = await secretToSetUp(store, session);
  const lastStep = stepOf(await appWith(store, person, secret), typed);
  if (lastStep === null)
    throw new BadInput(
      "That code is not right. Type the one that the app shows now, and check your phone's clock.",
    );
  const { codes, digests } = newRecoveryCodes(store, person);
  if (
    !(await addAuthenticator(store, { userId: person.id, secret, lastStep, recoveryCodes: digests }, token))
  )
    throw had;
  await tell(
    directory,
    person,
    'An authenticator app was set up for you',
    'Closebell now asks for its code at each sign-in.',
  );
  return codes;
}

/** Takes a code from the app, or a recovery code. Neither works again. */
function takeCode(directory: Directory, person: Person, ip: string, typed: string): Promise<void> {
  const { store } = directory;
  return guessing(store, 'code', { account: person.email, ip }, async () => {
    const stored = await findAuthenticator(store, person.id);
    if (!stored) throw new Refused('moment', 'You have no authenticator app.');
    const step = stepOf(await appWith(store, person, stored.secret), typed);
    if (step !== null) {
      if (await useStep(store, person.id, step)) return;
      throw new BadInput('That code has been used. Wait for the app to show the next one.');
    }
    if (!(await useRecoveryCode(store, person.id, digestOfCode(store, person, typed))))
      throw new BadInput('That code is not right. Type the one that the app shows now.');
    await tell(
      directory,
      person,
      'One of your recovery codes was used',
      `You have ${stored.recoveryCodes.length - 1} left.`,
    );
  });
}

export async function giveCode(
  directory: Directory,
  session: Session,
  ip: string,
  typed: string,
): Promise<void> {
  await takeCode(directory, session.person, ip, typed);
  await markCodeGiven(directory.store, session.token);
}

export async function renewRecoveryCodes(
  directory: Directory,
  { person }: Session,
  ip: string,
  typed: string,
): Promise<string[]> {
  await takeCode(directory, person, ip, typed);
  const { codes, digests } = newRecoveryCodes(directory.store, person);
  await setRecoveryCodes(directory.store, person.id, digests);
  await tell(directory, person, 'You have new recovery codes', 'The old ones no longer work.');
  return codes;
}

const REMOVED = 'Your authenticator app was removed';

/** Where an app is required, the person can then do nothing but set up another. */
export async function removeApp(
  directory: Directory,
  { person, token }: Session,
  ip: string,
  typed: string,
): Promise<void> {
  await takeCode(directory, person, ip, typed);
  await deleteAuthenticator(directory.store, person.id, token);
  await tell(directory, person, REMOVED, 'It was removed under Account.');
}

/**
 * For a lost phone. It signs the person out everywhere.
 * @param admin null for whoever holds the data folder
 */
export async function clearApp(directory: Directory, person: Person, admin: Person | null): Promise<void> {
  must(person.id !== admin?.id, 'Remove your own under Account, or ask another administrator.');
  if (!(await deleteAuthenticator(directory.store, person.id)))
    throw new Refused('moment', `${person.name} has no authenticator app.`);
  await forgetTries(directory.store, 'code', person.email);
  await tell(directory, person, REMOVED, `${nameOf(admin)} cleared it. Sign in, and set up another.`);
}
