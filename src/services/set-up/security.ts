import {
  findAuthenticator,
  idsWithAuthenticator,
  setAuthenticatorRequired,
} from '../../store/people/authenticators.js';
import { isAdmin, must } from '../access.js';
import { everyone } from '../people.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';

const ADMINS_ONLY = 'Only an administrator can say how people sign in.';

export async function peopleWithoutApp(services: Services, admin: Person): Promise<Person[]> {
  must(isAdmin(admin), ADMINS_ONLY);
  const [people, ids] = await Promise.all([everyone(services, admin), idsWithAuthenticator(services.store)]);
  return people.filter(({ id }) => !ids.has(id));
}

/** The administrator goes first, which shows that codes work on this server before everybody depends on them. */
export async function requireApp({ store }: Services, admin: Person, isRequired: boolean): Promise<void> {
  must(isAdmin(admin), ADMINS_ONLY);
  if (isRequired && !(await findAuthenticator(store, admin.id)))
    throw new Refused('moment', 'Set up your own authenticator app first, under Account.');
  await setAuthenticatorRequired(store, isRequired);
}
