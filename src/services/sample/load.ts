import { dayOf, onOrAfter, yearOf } from '../../domain/day.js';
import { FIGURE_KEYS } from '../../domain/law/figures.js';
import { yearFor } from '../../domain/law/law.js';
import { fiscalYear, yearThatEndedLast, type Period } from '../../domain/period.js';
import { generateBooks } from '../../domain/sample/generate.js';
import { SAMPLE_DISTRICTS, sampleOptions, type SampleDistrict } from '../../domain/sample/itc.js';
import { generateThirdPartyFile } from '../../domain/sample/third-party.js';
import { writeBooks } from '../../formats/books/write-books.js';
import { listDistricts } from '../../store/districts.js';
import { currentLaw } from '../../store/law-entries.js';
import { listPeople } from '../../store/people.js';
import { sampleSetting, setSample } from '../../store/settings.js';
import { snapshotsOf } from '../../store/snapshots.js';
import { act } from '../commands.js';
import { changeDelivery } from '../delivery.js';
import { addDistrict } from '../districts.js';
import { importBooks } from '../import-books.js';
import { enterLaw } from '../legal-figures.js';
import type { Person, Services } from '../services.js';
import { startClose } from '../start-close.js';
import { staffDistrict, staffTheItc, type SignIn } from './people.js';
import { workThrough, type Crew } from './work.js';

const INVENTED: Partial<Record<string, string>> = {
  sers_minimum_compensation: '30000',
  strs_eligibility: '60/30 65/10',
  sers_eligibility: '60/30 65/10',
  strs_retiree_flag: 'R',
  strs_phone_type: '1',
};
const SOURCE = 'Invented for the sample';

async function enterWhatIsLacking(services: Services, itc: Person, year: Period): Promise<void> {
  const law = await currentLaw(services.store);
  for (const key of FIGURE_KEYS) {
    const standing = law.standing(key, year.to);
    if (standing.is === 'known' || standing.is === 'entered') continue;
    const value = standing.is === 'unknown' ? (INVENTED[key] ?? '') : standing.value;
    await enterLaw(services, itc, { key, year: yearFor(key, year.to), value, source: SOURCE });
  }
  for (const key of ['strs_retiree_flag', 'strs_phone_type'] as const) {
    if (law.code(key) === null)
      await enterLaw(services, itc, { key, value: INVENTED[key] ?? '', source: SOURCE });
  }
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
    await importBooks(services, crew.payroll, irn, writeBooks(tables), asOf);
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
}

/** A sample goes only into an empty installation, or into one where it has been begun. */
export async function sampleStanding({ store }: Services): Promise<'loaded' | 'wanted' | 'out-of-place'> {
  const sample = await sampleSetting(store);
  if (sample) return sample.loaded ? 'loaded' : 'wanted';
  return (await listPeople(store)).length + (await listDistricts(store, 'all')).length === 0
    ? 'wanted'
    : 'out-of-place';
}

/** Every part of this can be done again, so a load that was interrupted goes on at the next start. */
export async function loadSample(
  services: Services,
  signIns: readonly SignIn[],
  strsFolder: string,
  say: (progress: string) => void,
): Promise<void> {
  const { store } = services;
  // Midweek, so that reminders go out.
  const today =
    (await sampleSetting(store))?.today ??
    onOrAfter(dayOf(yearThatEndedLast(services.now()), 7, 12), 'wednesday');
  await setSample(store, { today, loaded: false });
  const year = fiscalYear(yearOf(today));
  say(`Loading a sample ITC, and working through its ${year.name} closes. This happens once.`);

  const { admin, itc } = await staffTheItc(services, signIns);
  await enterWhatIsLacking(services, itc, year);
  await changeDelivery(services, admin, 'strs', { channel: 'folder', folder: strsFolder });
  const loads = [];
  for (const district of SAMPLE_DISTRICTS) {
    await addDistrict(services, itc, district);
    const crew = { itc, ...(await staffDistrict(services, signIns, district)) };
    const load = loadDistrict(services, crew, district, year).then(() => say(`  ${district.name}`));
    // Its failure is heard below, once all have been begun.
    load.catch(() => undefined);
    loads.push(load);
  }
  await Promise.all(loads);
  await setSample(store, { today, loaded: true });
  await services.engine.runNow('reminders');
}
