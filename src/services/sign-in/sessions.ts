import { standingOf } from '../../store/people/authenticators.js';
import { accountHolder } from '../people.js';
import type { Directory, Person } from '../services.js';

export interface Session {
  readonly token: string;
  readonly person: Person;
  /** What stands between them and the pages: a code from their authenticator app, or setting one up. */
  readonly owes: 'code' | 'app' | null;
}

/** What is owed is judged at each request, so it does not matter how or when the session began. */
export async function sessionWith(directory: Directory, cookie: string | undefined): Promise<Session | null> {
  const session = cookie === undefined ? null : await directory.auth.sessionOf(cookie);
  if (!session) return null;
  const { token, userId: id } = session;
  const [person, standing] = await Promise.all([
    accountHolder(directory, { id }),
    standingOf(directory.store, token),
  ]);
  if (!person || !standing) return null;
  if (standing.hasApp) return { token, person, owes: standing.hasCode ? null : 'code' };
  return { token, person, owes: standing.isRequired ? 'app' : null };
}

/** Nobody counts as signed in while they owe something. */
export function personIn(session: Session | null): Person | null {
  return session?.owes === null ? session.person : null;
}
