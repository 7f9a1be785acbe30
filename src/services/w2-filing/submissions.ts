import { agencyOf, type AgencyKey } from '../../domain/agencies.js';
import { BadInput } from '../../domain/bad-input.js';
import { stepIn } from '../../domain/checklist/state.js';
import { digestOf } from '../../domain/checklist/survey.js';
import { combineW2Files } from '../../domain/programs/w2/files/combine.js';
import { agencyFileOf, column, result, table, type Result } from '../../domain/result.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { markCombined } from '../../store/closes/acts.js';
import { getResult, putResult } from '../../store/closes/results.js';
import { recordAside } from '../../store/closes/trail.js';
import { getBytes } from '../../store/sealed/blobs.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import { actorIn } from '../access.js';
import { settle } from '../closes/catch-up.js';
import { act } from '../closes/commands.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { viewW2Filing, type AgencyFilings, type Filing, type Submission } from './filings.js';

const PATIENCE_MS = 60_000;
export const HELD =
  "Closebell was restored from a backup, and these may have been filed since. Ask each agency, and record what it has at the districts' own steps. An administrator can then stop holding filings, under Delivery.";
const HANDED_OVER = "Handed over for the ITC's combined submission.";

/** What has been handed over, or else what would be: the payroll system's own file if one was approved, or ours. */
function sourceOf({ close, step, act: done }: Filing): string | undefined {
  const { planned, step: state } = step.standing;
  return (
    done?.result ??
    state.supplied?.result ??
    planned.uses.map((id) => stepIn(close.state, id).report?.result)[0]
  );
}

/** @throws BadInput with all that keeps the files from being one */
async function combined(
  { store }: Services,
  agency: AgencyKey,
  year: string,
  filings: readonly Filing[],
): Promise<Result> {
  const parts = await Promise.all(
    filings.map(async (filing) => {
      const [source, { irn, name }] = [sourceOf(filing), filing.close.district];
      const file = source && agencyFileOf(await getResult(store, source), agency);
      if (!file)
        throw new BadInput(
          `${name} has no approved file. Leave it out, or have the payroll system's own supplied.`,
        );
      const { digest, layouts } = file;
      return { irn, district: name, digest, layouts, bytes: await getBytes(store, digest) };
    }),
  );
  const { file, findings, totals } = combineW2Files({
    agency,
    year: Number(year),
    law: await currentLaw(store),
    parts,
  });
  const errors = findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  if (!file) throw new BadInput('The files cannot be combined.', errors);
  return result({
    title: `Combined submission to ${agencyOf(agency).name}, ${year}`,
    totals,
    findings,
    files: [file],
    tables: [
      table('districts', 'What it holds', parts, {
        irn: column.text('IRN', ({ irn }) => irn),
        name: column.text('District', ({ district }) => district),
        digest: column.text("The approved file's fingerprint (SHA-256)", ({ digest }) => digest),
      }),
    ],
  });
}

/** Each district's own step is run, so that it is filed once and its trail says so. One whose figures have just changed stays out. */
async function handOver(services: Services, person: Person, { close, step }: Filing): Promise<boolean> {
  try {
    await act(services, person, close.id, {
      step: step.id,
      action: 'run',
      digest: digestOf(close.state, step.standing),
      note: HANDED_OVER,
    });
  } catch (cause) {
    if (cause instanceof Refused && cause.reason === 'moment') return false;
    throw cause;
  }
  await settle(services, close.id, PATIENCE_MS);
  return true;
}

/**
 * Makes one file of several districts' approved ones, and gives its id.
 * @param request.districts their IRNs; with none given, all that are ready
 */
export async function combine(
  services: Services,
  person: Person,
  request: { year: string; agency: string; districts?: readonly string[] },
): Promise<string> {
  const look = async (): Promise<AgencyFilings & { year: string }> => {
    const { year, agencies, restored } = await viewW2Filing(services, person, request.year);
    if (restored) throw new Refused('moment', HELD);
    const found = agencies.find(({ agency }) => agency === request.agency);
    if (!found)
      throw new BadInput(
        `No W-2s go to "${request.agency}". They go to: ${agencies.map(({ agency }) => agency).join(', ')}.`,
      );
    return { ...found, year };
  };
  const { year, agency, how, filings } = await look();
  if (how.channel !== 'hand-off')
    throw new Refused(
      'moment',
      `Files for ${agencyOf(agency).name} are delivered one by one. To combine them, have their delivery set to hand-off.`,
    );
  const ready = filings.filter(
    ({ close, step }) => step.status === 'ready' && (request.districts?.includes(close.irn) ?? true),
  );
  const unready = request.districts?.filter((irn) => !ready.some(({ close }) => close.irn === irn)) ?? [];
  if (unready.length > 0)
    throw new Refused(
      'moment',
      `These are not approved, or have been handed over already: ${unready.join(', ')}.`,
    );
  if (ready.length === 0)
    throw new Refused('moment', 'Choose at least one district whose W-2s are approved and not yet filed.');

  // A trial first, so that nothing is handed over for a file that cannot be made.
  await combined(services, agency, year, ready);
  const taken = new Set<string>();
  for (const filing of ready) if (await handOver(services, person, filing)) taken.add(filing.close.id);
  const members = (await look()).filings.filter(
    ({ close, act: done }) => taken.has(close.id) && done?.state === 'handed-off',
  );
  if (members.length === 0)
    throw new Refused('moment', 'None of these could be handed over. Look at their steps.');
  const { result: id } = await putResult(services.store, await combined(services, agency, year, members));
  await markCombined(
    services.store,
    members.flatMap((member) => member.act ?? []),
    id,
  );
  return id;
}

async function submissionOf(
  services: Services,
  person: Person,
  year: string,
  id: string,
): Promise<Submission> {
  const { agencies } = await viewW2Filing(services, person, year);
  const submission = agencies.flatMap(({ submissions }) => submissions).find((one) => one.id === id);
  if (!submission) throw new Refused('unknown', 'There is no such submission.');
  return submission;
}

/** The download goes into the trail of every district that is in it. */
export async function downloadSubmission(
  services: Services,
  person: Person,
  year: string,
  id: string,
): Promise<SuppliedFile> {
  const {
    result: {
      files: [file],
    },
    filings,
    isWhole,
  } = await submissionOf(services, person, year, id);
  if (!file || !isWhole)
    throw new Refused(
      'moment',
      "A district's filing has been taken back, so this file must not be uploaded. Take the rest back, and combine them again.",
    );
  const { name, digest } = file;
  for (const { close, step } of filings)
    await recordAside(services.store, close.id, {
      type: 'file-downloaded',
      name,
      digest,
      step: step.id,
      by: actorIn(person, close.irn),
      said: null,
    });
  return { name, bytes: await getBytes(services.store, digest) };
}

/** Records the agency's confirmation for every district in it, or takes all their filings back. It can be sent again to finish. */
export async function settleSubmission(
  services: Services,
  person: Person,
  year: string,
  id: string,
  request: { action: 'confirm' | 'reopen'; note?: string | null; confirmation?: string | null },
): Promise<void> {
  const open = (await submissionOf(services, person, year, id)).filings.filter(
    ({ step }) => step.status === 'needs-confirmation',
  );
  if (open.length === 0) throw new Refused('moment', 'The agency has confirmed this submission already.');
  for (const { close, step } of open) await act(services, person, close.id, { ...request, step: step.id });
}
