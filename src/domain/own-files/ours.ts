import type { Result } from '../result.js';

/**
 * For a filing of the payroll system's own file: the files of Closebell's that go in its place, as they do once the
 * ITC has supplied their layout. Only a step with `or_ours` has any, and a checklist must give such a step a gate.
 */
export function oursToFile<File extends { purpose: string; agency?: string }>(
  settings: { readonly agency?: unknown; readonly or_ours?: unknown },
  approved: Result<File> | null | undefined,
): File[] {
  if (settings.or_ours !== true) return [];
  return (approved?.files ?? []).filter(
    ({ purpose, agency }) => purpose === 'agency' && agency === settings.agency,
  );
}
