import type { StepKind } from '../../domain/checklist/step-kind.js';
import { PROGRAMS } from '../../domain/programs/catalog.js';
import type { Installed } from '../../domain/programs/program.js';
import { approval } from './approval.js';
import { archive } from './archive.js';
import { changeKind } from './change.js';
import { emisSubmission } from './emis-submission.js';
import { filing } from './filing.js';
import { notice } from './notice.js';
import { posting } from './posting.js';
import { programKind } from './program.js';
import { reports } from './reports.js';
import { strsMerge } from './strs-merge.js';
import { task } from './task.js';
import { wait } from './wait.js';

/** @param programs those that a step can name */
export function builtInKinds(programs: readonly Installed[]): StepKind[] {
  return [
    task,
    programKind(programs),
    changeKind(programs),
    approval,
    posting,
    filing,
    notice,
    wait,
    strsMerge,
    archive,
    reports,
    emisSubmission,
  ];
}

export const BUILT_IN_KINDS: readonly StepKind[] = builtInKinds(PROGRAMS);
