import { basename } from 'node:path';
import type { Parcel } from '../../channels/parcels.js';
import { placeOf } from '../../domain/agencies.js';
import type { Tables } from '../../domain/books/tables.js';
import type { Act, Outcome } from '../../domain/checklist/step-kind.js';
import { spokenTime } from '../../domain/day.js';
import type { ResultFile } from '../../domain/result.js';
import { putRows } from '../../store/books/books.js';
import { actsOfClose, findAct, finishAct, releaseAct } from '../../store/closes/acts.js';
import { doubtAbout, type Restoration } from '../../store/restoration.js';
import { channelSettings, deliverySecret, deliveryTo } from '../../store/settings.js';
import { asDone, claim, type Acting } from '../once.js';
import type { Surroundings } from '../surroundings.js';
import { byPlugin } from './by-plugin.js';
import type { Claimed, Sent } from './carrier.js';
import { toPlace } from './to-place.js';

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

/**
 * The claim is recorded before a file can be seen. So an attempt that finds a claim knows that an earlier one may
 * have got through, and asks a person instead of sending again on a guess. After a restore, any may have.
 */
export async function deliver(
  acting: Acting & Pick<Surroundings, 'channels' | 'log'>,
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
  const carrier =
    how.channel === 'plug-in'
      ? byPlugin(acting, how, await channelSettings(store, agency, how), {
          agency,
          period: filing.period,
          parcels,
        })
      : toPlace(how, await deliverySecret(store, agency), parcels);
  const claimIt = (): Promise<Claimed> => claim(acting, sent, { state: 'sending', rows });
  const earlier = await findAct(store, { irn: close.irn, period: filing.period.name, name: filing.name });
  const { act, arrived, receipt }: Sent =
    (earlier ?? restored) ? { ...(await claimIt()), arrived: false } : await carrier.sendFirst(claimIt);
  if (act.state === 'done') return asDone(acting, act);
  if (act.state === 'handed-off') return handOff(acting, filing, files, rows, restored);
  if (!arrived && !(await carrier.areAllThere().catch(() => false))) return inDoubt(filing, files, restored);
  await finishAct(store, act);
  const done = await asDone(acting, act);
  return receipt
    ? { ...done, result: saying({ ...filing, result: done.result }, [`Its receipt: ${receipt}`]).result }
    : done;
}
