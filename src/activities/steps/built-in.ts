import type { StepKind } from '../../domain/checklist/step-kind.js';
import { approval } from './approval.js';
import { archive } from './archive.js';
import { change } from './change.js';
import { emisSubmission } from './emis-submission.js';
import { filing } from './filing.js';
import { notice } from './notice.js';
import { posting } from './posting.js';
import { program } from './program.js';
import { reports } from './reports.js';
import { strsMerge } from './strs-merge.js';
import { task } from './task.js';
import { wait } from './wait.js';

export const BUILT_IN_KINDS: readonly StepKind[] = [
  task,
  program,
  change,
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
