import { snapshotsOf, type Snapshot } from '../store/books/snapshots.js';
import { uploadsOf, type Upload } from '../store/books/uploads.js';
import { listCloses } from '../store/closes/closes.js';
import { rehearsalsOf } from '../store/closes/rehearsals.js';
import {
  findDistrict,
  insertDistricts,
  listDistricts,
  setDistrictName,
  type District,
} from '../store/districts.js';
import { peopleWithIds } from '../store/people/people.js';
import { todayAt } from '../store/today.js';
import { districtFor, must, reachOf, runsTheItc, worksIn } from './access.js';
import { readinessAhead, summaryOf, type CloseSummary, type Readiness } from './board/summary.js';
import { checked, irnField, lineField } from './fields.js';
import { Refused } from './refused.js';
import type { Person, Services } from './services.js';

export type { District };

const IMPORTS_SHOWN = 20;

export async function addDistrict(
  { store }: Services,
  person: Person,
  typed: District,
): Promise<{ district: District; created: boolean }> {
  must(runsTheItc(person), 'Only the ITC can add a district.');
  const district = {
    irn: checked(irnField, typed.irn),
    name: checked(lineField("the district's name"), typed.name),
  };
  if ((await insertDistricts(store, [district])) > 0) return { district, created: true };
  const existing = await findDistrict(store, district.irn);
  if (existing?.name !== district.name)
    throw new Refused('moment', `IRN ${district.irn} belongs to ${existing?.name ?? 'another district'}.`);
  return { district, created: false };
}

export async function renameDistrict(
  { store }: Services,
  person: Person,
  irn: string,
  name: string,
): Promise<void> {
  await districtFor(store, person, irn);
  must(runsTheItc(person), 'Only the ITC can rename a district.');
  await setDistrictName(store, { irn, name: checked(lineField("the district's name"), name) });
}

export function districtsOf({ store }: Services, person: Person): Promise<District[]> {
  return listDistricts(store, reachOf(person));
}

export interface DistrictView {
  readonly district: District;
  readonly mayWork: boolean;
  readonly closes: readonly CloseSummary[];
  /** For a fiscal year whose close has not been started. */
  readonly ahead: Readiness | null;
  /** Newest first. */
  readonly imports: readonly (Snapshot & { readonly by: string })[];
  /** Those that wait for the person, or for a colleague. */
  readonly uploads: readonly (Upload & { readonly by: string })[];
}

export async function viewDistrict(
  { store, now }: Services,
  person: Person,
  irn: string,
): Promise<DistrictView> {
  const { district, actor } = await districtFor(store, person, irn);
  const today = await todayAt(store, now());
  const snapshots = await snapshotsOf(store, irn, IMPORTS_SHOWN);
  const uploads = worksIn(actor) ? await uploadsOf(store, irn) : [];
  const people = await peopleWithIds(store, [
    ...snapshots.map((snapshot) => snapshot.importedBy),
    ...uploads.map((upload) => upload.madeBy),
  ]);
  const [closes, rehearsals] = await Promise.all([listCloses(store, [irn]), rehearsalsOf(store, irn)]);
  return {
    district,
    mayWork: worksIn(actor),
    closes: closes.map((close) => summaryOf(close, today, rehearsals)),
    ahead: readinessAhead(irn, closes, rehearsals),
    imports: snapshots.map((snapshot) => ({ ...snapshot, by: people.get(snapshot.importedBy)?.name ?? '' })),
    uploads: uploads.map((upload) => ({ ...upload, by: people.get(upload.madeBy)?.name ?? '' })),
  };
}
