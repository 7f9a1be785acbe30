import type { Refusal } from '../domain/checklist/commands.js';
import type { Actor, Role } from '../domain/checklist/roles.js';
import { getBytes } from '../store/blobs.js';
import { recordAside } from '../store/trail.js';
import type { SuppliedFile } from './import-books.js';
import { Refused } from './refused.js';
import { rendered } from './renderings.js';
import type { Person, Services } from './services.js';
import { resultsAt, viewStep } from './view-step.js';

const MAY_SEE_SSNS: readonly Role[] = ['admin', 'itc', 'treasurer', 'payroll', 'auditor'];
const HOLDS_SSNS: Refusal = {
  refused: 'person',
  message: 'This file holds SSNs, and your role does not call for them.',
};

export function mayDownloadAgencyFiles(actor: Actor): boolean {
  return actor.roles.some((role) => MAY_SEE_SSNS.includes(role));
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
  const { store } = services;
  const view = await viewStep(services, person, closeId, stepId);
  const { close, actor, history } = view;
  const results = resultsAt(view);
  const report = await rendered(services, results, close.district.name, key);
  if (report) return report;

  const evidence = history
    .flatMap(({ remark }) => remark?.evidence ?? [])
    .map((file) => ({ ...file, purpose: 'evidence' }));
  const file = [...results.flatMap(({ result }) => result.files), ...evidence].find(
    ({ name, digest }) => key === digest || key === name,
  );
  if (!file) throw new Refused('unknown', 'This step has no such file.');
  const entry = { step: stepId, by: actor, said: null };
  if ((file.purpose === 'agency' || file.purpose === 'archive') && !mayDownloadAgencyFiles(actor)) {
    await recordAside(store, close.id, {
      ...entry,
      type: 'command-refused',
      action: 'download',
      ...HOLDS_SSNS,
    });
    throw new Refused(HOLDS_SSNS.refused, HOLDS_SSNS.message);
  }
  const { name, digest } = file;
  await recordAside(store, close.id, { ...entry, type: 'file-downloaded', name, digest });
  return { name, bytes: await getBytes(store, digest) };
}
