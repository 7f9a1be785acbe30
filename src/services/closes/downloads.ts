import type { SuppliedFile } from '../../domain/supplied-file.js';
import { threadFor } from '../../store/books/threads.js';
import { recordAside } from '../../store/closes/trail.js';
import { getBytes } from '../../store/sealed/blobs.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { closeFor } from '../access.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { rendered } from '../showing/renderings.js';
import { HOLDS_SSNS, mayHave, maySeeSsns, renderedWithSsns, ssnReportNamed } from '../showing/whole-ssns.js';
import { resultsAt, snapshotOf, viewStep, type StepView } from './view-step.js';

async function mustSeeSsns({ store }: Services, { close, step, actor }: StepView): Promise<void> {
  if (maySeeSsns(actor)) return;
  const entry = { step: step.id, by: actor, said: null };
  await recordAside(store, close.id, {
    ...entry,
    type: 'command-refused',
    action: 'download',
    ...HOLDS_SSNS,
  });
  throw new Refused(HOLDS_SSNS.refused, HOLDS_SSNS.message);
}

function recordDownload(
  { store }: Services,
  { close, step, actor }: StepView,
  name: string,
  digest: string,
): Promise<void> {
  const entry = { step: step.id, by: actor, said: null };
  return recordAside(store, close.id, { ...entry, type: 'file-downloaded', name, digest });
}

async function withSsns(services: Services, view: StepView, name: string): Promise<SuppliedFile | null> {
  for (const shown of resultsAt(view)) {
    const report = ssnReportNamed(shown.result, name);
    if (!report) continue;
    await mustSeeSsns(services, view);
    const snapshot = snapshotOf(view, shown.result);
    if (snapshot === null)
      throw new Refused('moment', 'These figures are not from the books, so their SSNs cannot be filled in.');
    const file = await renderedWithSsns(services, shown, report, view.close.district, snapshot);
    await recordDownload(services, view, name, digestOf(file.bytes));
    return file;
  }
  return null;
}

/**
 * Only what a step's own page shows can be had through it, so a digest from another district opens nothing.
 * @param key a report's name, or a file's name or digest
 */
export async function download(
  services: Services,
  person: Person,
  closeId: string,
  stepId: string,
  key: string,
): Promise<SuppliedFile> {
  const thread = await threadFor(services.store, (await closeFor(services.store, person, closeId)).close.irn);
  if (thread) return thread.run(import.meta.url, download, person, closeId, stepId, key);
  const view = await viewStep(services, person, closeId, stepId);
  const results = resultsAt(view);
  const report =
    (await rendered(services, results, view.close.district.name, key)) ??
    (await withSsns(services, view, key));
  if (report) return report;

  const evidence = view.history
    .flatMap(({ remark }) => remark?.evidence ?? [])
    .map((file) => ({ ...file, purpose: 'evidence' }));
  const file = [...results.flatMap(({ result }) => result.files), ...evidence].find(
    ({ name, digest }) => key === digest || key === name,
  );
  if (!file) throw new Refused('unknown', 'This step has no such file.');
  if (!mayHave(view.actor, file)) await mustSeeSsns(services, view);
  await recordDownload(services, view, file.name, file.digest);
  return { name: file.name, bytes: await getBytes(services.store, file.digest) };
}
