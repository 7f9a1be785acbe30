import type { RunReport } from '../../domain/checklist/state.js';
import type { TrailLine } from '../closes/trail.js';
import type { OpenStep } from '../closes/view-close.js';
import type { CloseRecord } from './record.js';

type Type = TrailLine['what']['type'];

/** A person's word on some figures: a signature, a rejection, a waiver, or warnings accepted. */
export interface Decision {
  readonly kind: 'approval' | 'rejection' | 'waiver' | 'acceptance';
  readonly step: OpenStep;
  readonly line: TrailLine;
  readonly digest: string | null;
  /** Where the figures that it was about are stored. */
  readonly result: string;
  readonly isOfFile: boolean;
  /** The line that ended it, if it no longer stands. */
  readonly end: TrailLine | undefined;
}

const KINDS: Partial<Record<Type, Decision['kind']>> = {
  'step-approved': 'approval',
  'file-approved': 'approval',
  'step-rejected': 'rejection',
  'file-rejected': 'rejection',
  'step-waived': 'waiver',
  'step-completed': 'acceptance',
};

const UNDOING: readonly Type[] = [
  'approval-lapsed',
  'step-reopened',
  'step-reset',
  'step-returned',
  'step-skipped',
  'options-set',
  'file-supplied',
  'file-withdrawn',
];

/** The step lost its figures, or got others to review. A run that posts or files what was decided undoes nothing. */
export function undoes({ what }: TrailLine): boolean {
  return what.type === 'run-finished'
    ? what.report.next !== 'done' && what.report.next !== 'confirmation'
    : UNDOING.includes(what.type);
}

/** The latest report of any of these steps, before a line. */
export function reportBefore(
  lines: readonly TrailLine[],
  steps: readonly string[],
  { id }: TrailLine,
): RunReport | undefined {
  return lines
    .flatMap(({ id: at, what }) =>
      at < id && 'report' in what && steps.includes(what.step) ? what.report : [],
    )
    .at(-1);
}

/** Oldest first. Completing a step is a decision only if it had warnings. */
export function decisionsIn({ steps, lines }: CloseRecord): Decision[] {
  return lines.flatMap((line) => {
    const { what } = line;
    const [kind, step] = [KINDS[what.type], steps.find(({ id }) => id === line.step)];
    if (!kind || !step || !('digest' in what)) return [];
    const own = lines.filter((other) => other.step === step.id);
    const report = reportBefore(own, [step.id], line);
    if (kind === 'acceptance' && !report?.warnings) return [];

    const isOfFile = what.type === 'file-approved' || what.type === 'file-rejected';
    const supplied = own.findLast((other) => other.id < line.id && other.what.type === 'file-supplied')?.what;
    const result = isOfFile && supplied?.type === 'file-supplied' ? supplied.result : report?.result;
    const end = kind === 'rejection' ? undefined : own.find((other) => other.id > line.id && undoes(other));
    return result === undefined ? [] : { kind, step, line, digest: what.digest, result, isOfFile, end };
  });
}

export function hasLapsed({ end }: Decision): boolean {
  return end?.what.type === 'approval-lapsed';
}
