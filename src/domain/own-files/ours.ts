import { agencyOf, type AgencyKey } from '../agencies.js';
import type { Result } from '../result.js';

type Files<File> = Pick<Result<File>, 'files'> | null | undefined;

/** Of a result's files, those that go to an agency. */
export function filesToFile<File extends { purpose: string; agency?: string }>(
  to: AgencyKey,
  approved: Files<File>,
): File[] {
  const files = (approved?.files ?? []).filter(
    ({ purpose, agency = to }) => purpose === 'agency' && agency === to,
  );
  return agencyOf(to).takesSeveral ? files : files.slice(0, 1);
}

/**
 * For a filing of the payroll system's own file: the files of Closebell's that go in its place, as they do once the
 * ITC has supplied their layout. Only a step with `or_ours` has any, and a checklist must give such a step a gate.
 */
export function oursToFile<File extends { purpose: string; agency?: string }>(
  settings: { readonly agency?: unknown; readonly or_ours?: unknown },
  approved: Files<File>,
): File[] {
  return settings.or_ours === true ? filesToFile(settings.agency as AgencyKey, approved) : [];
}
