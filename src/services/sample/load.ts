import { dayOf, onOrAfter, yearOf } from '../../domain/day.js';
import { FIGURE_KEYS } from '../../domain/law/figures.js';
import { FILE_CODE_KEYS } from '../../domain/law/file-codes.js';
import { yearFor } from '../../domain/law/law.js';
import { fiscalYear, yearThatEndedLast, type Period } from '../../domain/period.js';
import { generateBooks } from '../../domain/sample/generate.js';
import { SAMPLE_DISTRICTS, sampleOptions, VISITED, type SampleDistrict } from '../../domain/sample/itc.js';
import { generateThirdPartyFile } from '../../domain/sample/third-party.js';
import { writeBooks } from '../../formats/books/write-books.js';
import { snapshotsOf } from '../../store/books/snapshots.js';
import { listDistricts } from '../../store/districts.js';
import { listPeople } from '../../store/people/people.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import { sampleSetting, setSample } from '../../store/settings.js';
import { todayAt } from '../../store/today.js';
import { importBooks } from '../books/import.js';
import { act } from '../closes/commands.js';
import { startClose } from '../closes/start-close.js';
import { addDistrict } from '../districts.js';
import { setWindow } from '../emis/windows.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { changeDelivery } from '../set-up/delivery.js';
import { enterLaw } from '../set-up/legal-figures.js';
import { giveItAPast, inventLastYear } from './past.js';
import { staffDistrict, staffTheItc, type SignIn } from './people.js';
import { workThrough, type Crew } from './work.js';

const INVENTED: Partial<Record<string, string>> = {
  sers_minimum_compensation: '30000',
  strs_eligibility: '60/30 65/10',
  sers_eligibility: '60/30 65/10',
  strs_retiree_flag: 'R',
  strs_phone_type: '1',
  bso_user_id: 'SAMPLE01',
  submitter_ein: '310990000',
  submitter_name: 'Sample Computer Association',
  submitter_street: '2 Example Way',
  submitter_city: 'Heron Creek',
  submitter_zip: '43000',
  submitter_contact: 'Help Desk',
  submitter_phone: '740-555-0199',
  submitter_email: 'itc@example.org',
};
const SOURCE = 'Invented for the sample';

/** No more districts than the store keeps books open for. */
const AT_ONCE = 3;

interface Staffed {
  readonly district: SampleDistrict;
  readonly crew: Crew;
}

async function enterWhatIsLacking(services: Services, itc: Person, year: Period): Promise<void> {
  const law = await currentLaw(services.store);
  for (const key of FIGURE_KEYS) {
    const standing = law.standing(key, year.to);
    if (standing.is === 'known' || standing.is === 'entered') continue;
    const value = standing.is === 'unknown' ? INVENTED[key] : standing.value;
    if (value === undefined) continue;
    await enterLaw(services, itc, { key, year: yearFor(key, year.to), value, source: SOURCE });
  }
  for (const key of FILE_CODE_KEYS) {
    const value = INVENTED[key];
    if (value !== undefined && law.code(key) === null)
      await enterLaw(services, itc, { key, value, source: SOURCE });
  }
}

/** The final collection is open on the sample's day, and next year's initial one has yet to open. */
async function enterWindows(services: Services, itc: Person, year: Period): Promise<void> {
  const number = yearOf(year.to);
  const final = { opens: dayOf(number, 2, 15), closes: dayOf(number, 8, 7), cut_off: dayOf(number, 8, 4) };
  const initial = { opens: dayOf(number, 10, 1), closes: dayOf(number + 1, 1, 31) };
  await setWindow(services, itc, { collection: 'final', period: year.name, ...final });
  await setWindow(services, itc, { collection: 'initial', period: fiscalYear(number + 1).name, ...initial });
}

/** One district's final EMIS collection is waiting for the superintendent. */
async function loadCollection(services: Services, { district, crew }: Staffed, year: Period): Promise<void> {
  const request = { district: district.irn, checklist: 'emis-final', period: year.name };
  const { id } = await startClose(services, crew.payroll, request);
  await workThrough(services, crew, id, { ...district, restsAt: ['sign-off', 'submit'] });
}

/** On a busy machine an action may go unanswered. A visitor who has got to a step first can have the rest too. */
async function patiently(load: () => Promise<void>): Promise<void> {
  await load().catch(async (cause: unknown) => {
    if (cause instanceof Refused && cause.reason === 'unsure') await patiently(load);
    else if (!(cause instanceof Refused) || cause.reason !== 'moment') throw cause;
  });
}

async function loadDistrict(
  services: Services,
  crew: Crew,
  district: SampleDistrict,
  year: Period,
): Promise<void> {
  const { irn } = district;
  const options = sampleOptions(irn, yearOf(year.to));
  if (!district.withoutBooks && (await snapshotsOf(services.store, irn, 1)).length === 0) {
    const { tables, asOf } = generateBooks(options);
    await importBooks(services, crew.payroll, irn, { files: writeBooks(tables), asOf });
  }
  if (district.restsAt === null) return;
  const { id } = await startClose(services, crew.payroll, {
    district: irn,
    checklist: 'fiscal-year',
    period: year.name,
  });
  if (district.thirdParty) {
    const file = { name: 'substitutes.txt', bytes: generateThirdPartyFile(options) };
    await act(services, crew.payroll, id, {
      step: 'merge-third-party',
      action: 'supply',
      file,
      key: 'sample',
    });
  }
  await workThrough(services, crew, id, district);
  if (district.restsAt.includes('approve-advance'))
    await inventLastYear(services, crew.payroll, id, 'approve-advance');
  await giveItAPast(services, id, await todayAt(services.store, services.now()), Number(irn) % 4);
}

/** A sample goes only into an empty installation, or into one where it has been begun. */
export async function sampleStanding({ store }: Services): Promise<'loaded' | 'wanted' | 'out-of-place'> {
  const sample = await sampleSetting(store);
  if (sample) return sample.loaded ? 'loaded' : 'wanted';
  return (await listPeople(store)).length + (await listDistricts(store, 'all')).length === 0
    ? 'wanted'
    : 'out-of-place';
}

async function loadDistricts(services: Services, crews: readonly Staffed[], year: Period): Promise<void> {
  const waiting = crews.values();
  const loadNext = async (): Promise<void> => {
    for (const { district, crew } of waiting) {
      await patiently(() => loadDistrict(services, crew, district, year));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, loadNext));
}

/**
 * Loads the districts whose sign-ins are printed. Every part of it can be done again, so a load that was interrupted
 * goes on at the next start.
 * @returns what loads the others, which nobody need wait for
 */
export async function beginSample(
  services: Services,
  signIns: readonly SignIn[],
  strsFolder: string,
): Promise<() => Promise<void>> {
  const { store } = services;
  const begun = await sampleSetting(store);
  // Midweek, so that reminders go out.
  const today = begun?.today ?? onOrAfter(dayOf(yearThatEndedLast(services.now()), 7, 12), 'wednesday');
  if (!begun) await setSample(store, { today, opened: false, loaded: false });
  const year = fiscalYear(yearOf(today));

  const { admin, itc } = await staffTheItc(services, signIns);
  const crews: Staffed[] = [];
  for (const district of SAMPLE_DISTRICTS) {
    await addDistrict(services, itc, district);
    crews.push({ district, crew: { itc, ...(await staffDistrict(services, signIns, district)) } });
  }
  if (!begun?.opened) {
    await enterWhatIsLacking(services, itc, year);
    await enterWindows(services, itc, year);
    await changeDelivery(services, admin, 'strs', { channel: 'folder', folder: strsFolder });
    await loadDistricts(services, crews.slice(0, VISITED), year);
    await setSample(store, { today, opened: true, loaded: false });
  }
  return async () => {
    for (const one of crews.slice(VISITED - 1, VISITED))
      await patiently(() => loadCollection(services, one, year));
    await loadDistricts(services, crews.slice(VISITED), year);
    await setSample(store, { today, opened: true, loaded: true });
    await services.engine.runNow('reminders');
  };
}
