import type { StepKind } from '../../domain/checklist/step-kind.js';
import type { Installed } from '../../domain/programs/program.js';
// `npm run build` writes it.
import { DEFINED } from './kinds.generated.js';

/**
 * Each kind of step that a file in this folder exports.
 * @param programs those that a step can name
 */
export function builtInKinds(programs: readonly Installed[]): StepKind[] {
  return DEFINED.map((kind) => (typeof kind === 'function' ? kind(programs) : kind));
}
