import type { Tables } from '../../domain/books/tables.js';
import { StepFailure, type Act, type Outcome } from '../../domain/checklist/step-kind.js';
import type { ResultFile } from '../../domain/result.js';
import { actsOfClose, finishAct, releaseAct, type StoredAct } from '../../store/acts.js';
import { putRows } from '../../store/books.js';
import { deliveryTo } from '../../store/settings.js';
import type { Store } from '../../store/store.js';
import { asDone, claim, type Acting } from '../once.js';
import { isAt, NotDelivered, placeIn, putAt } from './folder.js';

const IN_DOUBT =
  'A delivery was begun and then interrupted, so the file may or may not have arrived. Ask the agency. ' +
  'If it has the file, record its confirmation; if not, send the file again.';

interface Parcel extends ResultFile {
  readonly path: string;
}

/** An act that can be repeated has a number after a slash, and a folder of its own, since no file is ever replaced. */
function parcelsOf(
  folder: string,
  irn: string,
  { name, period }: Act,
  files: readonly ResultFile[],
): Parcel[] {
  const within = name.includes('/') ? `${period.name}/${name.replaceAll('/', '-')}` : period.name;
  return files.map((file) => ({ ...file, path: placeIn(folder, irn, within, file.name) }));
}

function summaryOf({ result }: Act, files: readonly ResultFile[], parcels: readonly Parcel[]): string {
  if (files.length === 0)
    return result.summary ?? 'A person files this from the payroll system. Closebell has not seen the file.';
  const sentences =
    parcels.length > 0
      ? parcels.map(({ name, path }) => `${name} was delivered to ${path}.`)
      : files.map(({ name }) => `${name} was handed over, for a person to upload at the agency.`);
  return [result.summary ?? [], sentences].flat().join(' ');
}

/** @returns false if some arrived and another did not */
async function putAll(store: Store, act: StoredAct, parcels: readonly Parcel[]): Promise<boolean> {
  for (const [at, { path, bytes }] of parcels.entries()) {
    try {
      await putAt(path, bytes);
    } catch (cause) {
      if (!(cause instanceof NotDelivered)) throw cause;
      if (at > 0) return false;
      await releaseAct(store, act);
      throw new StepFailure(
        `Nothing was filed: ${path} could not be written (${cause.message}). Ask the ITC to put the folder right, then run this step again.`,
      );
    }
  }
  return true;
}

async function areAllThere(parcels: readonly Parcel[]): Promise<boolean> {
  const there = await Promise.all(parcels.map(({ path, bytes }) => isAt(path, bytes)));
  return there.length > 0 && there.every(Boolean);
}

/**
 * The claim is recorded before a file leaves. So an attempt that finds a claim knows that an earlier one may
 * have got through, and asks a person instead of sending again on a guess.
 */
export async function deliver(
  acting: Acting,
  filing: Act,
  agency: string,
  files: readonly ResultFile[],
  rows: Tables = {},
): Promise<Outcome> {
  const { store, close, run } = acting;
  const how = await deliveryTo(store, agency);
  const parcels = how.channel === 'folder' ? parcelsOf(how.folder, close.irn, filing, files) : [];
  const result = { ...filing.result, summary: summaryOf(filing, files, parcels) };

  if (run.resend) {
    const given = (await actsOfClose(store, close.id)).find(
      (act) => act.step === run.step && act.run < run.number && act.state !== 'done',
    );
    if (given) await releaseAct(store, given);
  }
  const { won, act } = await claim(
    acting,
    { ...filing, result },
    { state: parcels.length === 0 ? 'handed-off' : 'sending', rows: await putRows(store, rows) },
  );
  if (act.state === 'done') return asDone(acting, act);
  if (act.state === 'handed-off') return { next: 'confirmation', result };

  if (!(await (won ? putAll(store, act, parcels) : areAllThere(parcels))))
    return { next: 'confirmation', inDoubt: true, result: { ...result, summary: IN_DOUBT } };
  await finishAct(store, act);
  return asDone(acting, act);
}
