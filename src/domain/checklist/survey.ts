import type { Actor, Owner } from './roles.js';
import { isNotOwed, stepIn, type CloseState, type PlannedStep, type StepState } from './state.js';

export const STEP_STATUSES = [
  'pending',
  'waiting',
  'ready',
  'running',
  'needs-review',
  'blocked',
  'needs-approval',
  'needs-confirmation',
  'failed',
  'done',
  'skipped',
] as const;
export type StepStatus = (typeof STEP_STATUSES)[number];

/** A step, with all that follows from its place among the others. */
export interface Standing {
  readonly planned: PlannedStep;
  readonly step: StepState;
  readonly status: StepStatus;
  /** Every step that it waits for, however far back, is finished on the latest books. */
  readonly clear: boolean;
  /** It led to an irreversible act, so it keeps the figures that it had. */
  readonly pinned: boolean;
  /** The books or the legal figures have changed since it ran. */
  readonly stale: boolean;
}

export type Survey = ReadonlyMap<string, Standing>;

export function isFinished(status: StepStatus): boolean {
  return status === 'done' || status === 'skipped';
}

/** It waits for something outside the close, such as the mail server, and so is run again from time to time. */
export function isPolling({ status, step }: Standing): boolean {
  return status === 'waiting' && step.report?.polls === true;
}

export function isStalled(standing: Standing): boolean {
  return standing.status === 'failed' || isPolling(standing);
}

/** New books leave it as it is. */
export function isSettled({ planned, step, pinned }: Pick<Standing, 'planned' | 'step' | 'pinned'>): boolean {
  return pinned || (planned.staysDone && step.stage === 'done');
}

export function awaitsFileApproval({ planned, step }: Pick<Standing, 'planned' | 'step'>): boolean {
  return planned.takesFile === 'replacement' && step.supplied !== null && step.supplied.approvedBy === null;
}

/** As the filing of new hires in a month that has none, or of W-2s with a state where nobody has wages. */
function hasNothingToActOn(state: CloseState, planned: PlannedStep): boolean {
  const { id, irreversible, uses } = planned;
  const givesNothing = ({ stage, report }: StepState): boolean =>
    stage === 'skipped' || isNotOwed(planned, report?.agencies);
  return (
    irreversible && !stepIn(state, id).supplied && uses.every((used) => givesNothing(stepIn(state, used)))
  );
}

function statusOf(
  { planned, step, clear, stale }: Omit<Standing, 'status' | 'pinned'>,
  state: CloseState,
): StepStatus {
  if (step.running || stale) return 'running';
  if (step.failure !== null) return 'failed';
  if (step.stage === 'done' || step.stage === 'skipped') return step.stage;
  if (!clear) return 'pending';
  switch (step.stage) {
    case 'idle':
      if (awaitsFileApproval({ planned, step })) return 'needs-approval';
      if (hasNothingToActOn(state, planned)) return 'skipped';
      return planned.readsBooks && state.books === null ? 'waiting' : 'ready';
    case 'review':
      return 'needs-review';
    case 'approval':
      return 'needs-approval';
    case 'confirmation':
      return 'needs-confirmation';
    case 'wait':
      return 'waiting';
    case 'blocked':
      return 'blocked';
  }
}

/** One pass back through the plan finds what is pinned, and one pass forward what is clear. */
export function survey(state: CloseState): Survey {
  const pins = new Set<string>();
  for (const planned of state.plan.toReversed()) {
    if (pins.has(planned.id) || stepIn(state, planned.id).committed)
      planned.after.forEach((id) => pins.add(id));
  }
  const standings = new Map<string, Standing>();
  for (const planned of state.plan) {
    const step = stepIn(state, planned.id);
    const pinned = pins.has(planned.id);
    const clear = planned.after.every((id) => {
      const before = standings.get(id);
      return before !== undefined && before.clear && isFinished(before.status);
    });
    const stale =
      planned.readsBooks &&
      !isSettled({ planned, step, pinned }) &&
      step.revision !== null &&
      step.revision !== state.revision;
    const status = statusOf({ planned, step, clear, stale }, state);
    standings.set(planned.id, { planned, step, clear, pinned, stale, status });
  }
  return standings;
}

/** The digest of what a person at this step is looking at: its result, or what it is about to post or file. */
export function digestOf(state: CloseState, { planned, step, clear }: Standing): string | null {
  if (!planned.irreversible || step.stage !== 'idle') return step.report?.digest ?? null;
  if (planned.takesFile === 'replacement' && step.supplied) return step.supplied.digest;
  const source = planned.uses.map((id) => stepIn(state, id)).find(({ stage }) => stage === 'done');
  return (clear ? source?.report?.digest : null) ?? null;
}

/** Those who may not approve this step, because they prepared what it asks to have signed. */
export function preparersOf(state: CloseState, { planned, step }: Standing): readonly Actor[] {
  const signed = planned.signs === null ? null : stepIn(state, planned.signs);
  const supplier = (signed ?? step).supplied?.by;
  return [...(signed?.preparedBy ?? []), ...(supplier ? [supplier] : [])];
}

/** Whom the step is waiting for, if it is waiting for a person. */
export function waitingFor(standing: Standing): { owner: Owner; assignee: string | null } | null {
  const { status, planned, step } = standing;
  if (isFinished(status) || status === 'pending' || status === 'running' || status === 'waiting') return null;
  return awaitsFileApproval(standing)
    ? { owner: 'treasurer', assignee: null }
    : { owner: planned.owner, assignee: step.assignee };
}
