import { basename } from 'node:path';
import {
  discard,
  draftAll,
  isAt,
  openDestination,
  publish,
  sweep,
  type Parcel,
} from '../../channels/parcels.js';
import type { Destination } from '../../channels/destination.js';
import { placeOf, type Channel } from '../../domain/agencies.js';
import type { Tables } from '../../domain/books/tables.js';
import { StepFailure, type Act, type Outcome } from '../../domain/checklist/step-kind.js';
import { spokenTime } from '../../domain/day.js';
import type { ResultFile } from '../../domain/result.js';
import { actsOfClose, findAct, finishAct, releaseAct, type StoredAct } from '../../store/acts.js';
import { putRows } from '../../store/books.js';
import { doubtAbout, type Restoration } from '../../store/restoration.js';
import { deliverySecret, deliveryTo } from '../../store/settings.js';
import { asDone, claim, type Acting } from '../once.js';

const ASK = 'Ask the agency. If it has the file, record its confirmation; if not, send the file again.';
const INTERRUPTED = 'A delivery was begun and then interrupted, so the file may or may not have arrived.';

function sinceTheBackup({ takenAt }: Restoration): string {
  return `Closebell was restored from a backup of ${spokenTime(new Date(takenAt))}, and this may have been filed since.`;
}

/** An act that can be repeated has a number after a slash, and a folder of its own, since no file is ever replaced. */
function parcelsOf(irn: string, { name, period }: Act, files: readonly ResultFile[]): Parcel[] {
  const within = name.includes('/') ? `${period.name}/${name.replaceAll('/', '-')}` : period.name;
  return files.map((file) => ({ bytes: file.bytes, path: `${irn}/${within}/${basename(file.name)}` }));
}

function saying(act: Act, sentences: readonly string[]): Act {
  return {
    ...act,
    result: { ...act.result, summary: [act.result.summary ?? [], sentences].flat().join(' ') },
  };
}

async function handOff(
  acting: Acting,
  filing: Act,
  files: readonly ResultFile[],
  rows: string | null,
  restored: Restoration | null,
): Promise<Outcome> {
  const isUnseen = files.length === 0 && filing.result.summary === undefined;
  const handed = saying(filing, [
    ...(isUnseen ? ['A person files this from the payroll system. Closebell has not seen the file.'] : []),
    ...files.map(({ name }) => `${name} was handed over, for a person to upload at the agency.`),
  ]);
  const { act } = await claim(acting, handed, { state: restored ? 'sending' : 'handed-off', rows });
  if (act.state === 'done') return asDone(acting, act);
  if (act.state === 'sending') return inDoubt(filing, files, restored);
  return { next: 'confirmation', result: handed.result };
}

function inDoubt({ result }: Act, files: readonly ResultFile[], restored: Restoration | null): Outcome {
  const several = `Sending again sends all of ${files.map(({ name }) => name).join(', ')}. If the agency has only some, upload the others yourself, and record its confirmation.`;
  const sentences = [restored ? `${sinceTheBackup(restored)} Nothing was sent now.` : INTERRUPTED, ASK];
  const summary = [...sentences, ...(files.length > 1 ? [several] : [])].join(' ');
  return { next: 'confirmation', inDoubt: true, result: { ...result, summary } };
}

interface Sending {
  readonly how: Channel;
  readonly parcels: readonly Parcel[];
  readonly open: () => Promise<Destination>;
  readonly claim: () => ReturnType<typeof claim>;
}

/** The drafts are written before the claim, since until one is renamed a failure or a crash has filed nothing. */
async function sendFirst({
  how,
  parcels,
  open,
  claim,
}: Sending): Promise<{ act: StoredAct; arrived: boolean }> {
  const nothingFiled = (cause: unknown): never => {
    const why = cause instanceof Error ? cause.message : String(cause);
    throw new StepFailure(
      `Nothing was filed: ${placeOf(how)} could not be written to (${why}). Run this step again, and if that fails too, ask the ITC to put its delivery right.`,
    );
  };
  const destination = await open().catch(nothingFiled);
  try {
    const drafts = await draftAll(destination, parcels).catch(nothingFiled);
    const { won, act } = await claim().catch(async (cause: unknown) => {
      await discard(destination, drafts);
      throw cause;
    });
    const arrived =
      won &&
      (await publish(destination, drafts).then(
        () => true,
        () => false,
      ));
    if (!arrived) await discard(destination, drafts);
    return { act, arrived };
  } finally {
    destination.close();
  }
}

/** Once the drafts are gone, no attempt that is still alive can change the answer. */
async function areAllThere({ parcels, open }: Sending): Promise<boolean> {
  const destination = await open();
  try {
    await sweep(destination, parcels);
    for (const parcel of parcels) if (!(await isAt(destination, parcel))) return false;
    return true;
  } finally {
    destination.close();
  }
}

/**
 * The claim is recorded before a file can be seen. So an attempt that finds a claim knows that an earlier one may
 * have got through, and asks a person instead of sending again on a guess. After a restore, any may have.
 */
export async function deliver(
  acting: Acting,
  filing: Act,
  agency: string,
  files: readonly ResultFile[],
  tables: Tables = {},
): Promise<Outcome> {
  const { store, close, run } = acting;
  if (run.resend) {
    const given = (await actsOfClose(store, close.id)).find(
      (act) => act.step === run.step && act.run < run.number && act.state !== 'done',
    );
    if (given) await releaseAct(store, given);
  }
  const [how, rows] = [await deliveryTo(store, agency), await putRows(store, tables)];
  const restored = await doubtAbout(store, close.id, run.step, filing.period);
  if (how.channel === 'hand-off' || files.length === 0) return handOff(acting, filing, files, rows, restored);

  const parcels = parcelsOf(close.irn, filing, files);
  const sent = saying(
    filing,
    parcels.map(({ path }) => `${basename(path)} was delivered to ${placeOf(how, path)}.`),
  );
  const secret = await deliverySecret(store, agency);
  const sending = {
    how,
    parcels,
    open: () => openDestination(how, secret),
    claim: () => claim(acting, sent, { state: 'sending', rows }),
  };
  const earlier = await findAct(store, { irn: close.irn, period: filing.period.name, name: filing.name });
  const { act, arrived } =
    (earlier ?? restored) ? { ...(await sending.claim()), arrived: false } : await sendFirst(sending);
  if (act.state === 'done') return asDone(acting, act);
  if (act.state === 'handed-off') return handOff(acting, filing, files, rows, restored);
  if (!arrived && !(await areAllThere(sending).catch(() => false))) return inDoubt(filing, files, restored);
  await finishAct(store, act);
  return asDone(acting, act);
}
