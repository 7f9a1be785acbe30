import type { Role } from '../../domain/checklist/roles.js';
import { listDistricts, type District } from '../../store/districts.js';
import { isAuthenticatorRequired } from '../../store/people/authenticators.js';
import { listPeople, rolesIn } from '../../store/people/people.js';
import { restorationOf } from '../../store/restoration.js';
import { listHolidays } from '../../store/set-up/holidays.js';
import { listRecurrences } from '../../store/set-up/recurrences.js';
import { must, runsTheItc } from '../access.js';
import { likeliestPeriod } from '../calendar.js';
import type { Person, Services } from '../services.js';
import { viewLaw } from './legal-figures.js';
import { mailStanding, type MailStanding } from './mail.js';

/** A close needs one person to prepare its figures, and another to sign them. */
const NEEDED = ['treasurer', 'payroll'] as const satisfies Role[];

export interface StaffedDistrict extends District {
  readonly treasurer: readonly Person[];
  readonly payroll: readonly Person[];
}

export async function staffedDistricts({ store }: Services, person: Person): Promise<StaffedDistrict[]> {
  must(runsTheItc(person), "Set-up is the ITC's.");
  const [districts, people] = await Promise.all([listDistricts(store, 'all'), listPeople(store)]);
  const those = (irn: string, role: Role): Person[] =>
    people.filter((one) => rolesIn(one, irn).includes(role));
  return districts.map((one) => ({
    ...one,
    treasurer: those(one.irn, 'treasurer'),
    payroll: those(one.irn, 'payroll'),
  }));
}

export interface SetUp {
  readonly districts: number;
  /** Those that lack a treasurer or a payroll clerk. */
  readonly unstaffed: number;
  readonly period: string;
  readonly unknownFigures: number;
  readonly holidays: number;
  readonly recurring: number;
  readonly mail: MailStanding;
  readonly holdsFilings: boolean;
  readonly requiresAuthenticator: boolean;
}

/** How far an ITC has got with setting itself up. */
export async function viewSetUp(services: Services, person: Person): Promise<SetUp> {
  const districts = await staffedDistricts(services, person);
  const period = await likeliestPeriod(services);
  const [law, holidays, recurring, mail] = await Promise.all([
    viewLaw(services, person, period),
    listHolidays(services.store),
    listRecurrences(services.store),
    mailStanding(services, person),
  ]);
  return {
    districts: districts.length,
    unstaffed: districts.filter((district) => NEEDED.some((role) => district[role].length === 0)).length,
    period,
    unknownFigures: law.figures.filter(({ standing }) => standing.is === 'unknown').length,
    holidays: holidays.length,
    recurring: recurring.length,
    mail,
    holdsFilings: (await restorationOf(services.store)) !== null,
    requiresAuthenticator: await isAuthenticatorRequired(services.store),
  };
}
