import type { CloseEvent, StepHappening } from './events.js';
import type { Actor } from './roles.js';
import {
  awaitsPosting,
  basisOf,
  stepIn,
  stepsBefore,
  type CloseState,
  type PlannedStep,
  type RunReport,
  type Stage,
  type StepState,
} from './state.js';

function stageAfter(report: RunReport): Stage {
  if (report.next === 'not-applicable') return 'skipped';
  return report.next === 'review' && report.errors > 0 ? 'blocked' : report.next;
}

/** Back to the start. A supplied file stays, but its approval does not. */
function cleared(step: StepState): StepState {
  return {
    ...step,
    stage: 'idle',
    report: null,
    running: null,
    failure: null,
    round: step.round + 1,
    revision: null,
    basis: null,
    preparedBy: [],
    finishedBy: null,
    committed: false,
    supplied: step.supplied && { ...step.supplied, approvedBy: null },
  };
}

function evolveStep(
  state: CloseState,
  planned: PlannedStep,
  event: StepHappening,
  by: Actor | null,
): StepState {
  const step = stepIn(state, planned.id);
  switch (event.type) {
    case 'run-started':
      return {
        ...step,
        runs: step.runs + 1,
        running: { by, resend: event.resend },
        failure: null,
        revision: state.revision,
        basis: basisOf(state, planned),
        committed: planned.irreversible,
      };
    case 'run-finished': {
      const runner = step.running?.by ?? null;
      const stage = stageAfter(event.report);
      const finishedBy = stage === 'done' ? runner : null;
      const preparedBy = runner ? [runner] : [];
      return {
        ...step,
        stage,
        report: event.report,
        running: null,
        round: step.round + 1,
        preparedBy,
        finishedBy,
        // What was posted must not be offered again when the step is reopened for another batch.
        options: awaitsPosting(step) && stage === 'done' ? null : step.options,
      };
    }
    case 'run-unchanged':
      return { ...step, report: event.report, running: null };
    case 'run-failed':
      return {
        ...step,
        running: null,
        failure: event.failure,
        committed: step.committed && !event.nothingDone,
      };
    case 'step-completed':
    case 'step-waived':
      return {
        ...step,
        stage: 'done',
        finishedBy: by,
        preparedBy: by ? [...step.preparedBy, by] : step.preparedBy,
      };
    case 'step-approved':
    case 'filing-confirmed':
      return { ...step, stage: 'done', finishedBy: by };
    case 'step-skipped':
      return { ...cleared(step), stage: 'skipped', finishedBy: by };
    case 'step-returned': {
      if (step.report?.next !== 'review') return cleared(step);
      return {
        ...step,
        stage: stageAfter(step.report),
        round: step.round + 1,
        preparedBy: [],
        finishedBy: null,
      };
    }
    case 'step-rejected':
    case 'step-reopened':
    case 'step-reset':
    case 'approval-lapsed':
      return cleared(step);
    case 'step-reassigned':
      return { ...step, assignee: event.to };
    case 'file-supplied':
      return {
        ...cleared(step),
        supplied: by && { result: event.result, digest: event.digest, by, approvedBy: null },
      };
    case 'file-approved':
      return {
        ...step,
        basis: basisOf(state, planned),
        supplied: step.supplied && { ...step.supplied, approvedBy: by },
      };
    case 'file-rejected':
    case 'file-withdrawn':
      return { ...cleared(step), supplied: null };
    case 'options-set':
      return { ...cleared(step), options: event.options };
    case 'commented':
    case 'evidence-attached':
      return step;
  }
}

/** A posting changes the books under the steps that follow it, so those that have run are out of date. */
function outdatedBy(state: CloseState, posting: PlannedStep): Record<string, StepState> {
  const later = state.plan.filter(
    (planned) =>
      stepIn(state, planned.id).revision !== null && stepsBefore(state.plan, planned).includes(posting),
  );
  return Object.fromEntries(later.map(({ id }) => [id, { ...stepIn(state, id), revision: 0 }]));
}

function asIfRunOn(step: StepState, books: number | null, revision: number): StepState {
  return { ...step, revision, report: step.report && { ...step.report, books } };
}

function changesBy(state: CloseState, event: CloseEvent): Partial<CloseState> {
  switch (event.type) {
    case 'close-started':
    case 'inputs-changed': {
      const [{ books, law, unaffected = [] }, revision] = [event, state.revision + 1];
      const current = unaffected.map((id) => [id, asIfRunOn(stepIn(state, id), books, revision)] as const);
      return {
        status: 'open',
        books,
        law,
        revision,
        steps: { ...state.steps, ...Object.fromEntries(current) },
      };
    }
    case 'close-reopened':
    case 'close-resumed':
      return { status: 'open' };
    case 'close-closed':
      return { status: 'closed' };
    case 'close-cancelled':
      return { status: 'cancelled' };
    default: {
      const planned = state.plan.find((step) => step.id === event.step);
      if (!planned) throw new RangeError(`The close has no step "${event.step}".`);
      const hasPosted = event.type === 'run-finished' && awaitsPosting(stepIn(state, planned.id));
      const evolved = { [event.step]: evolveStep(state, planned, event, event.by) };
      return { steps: { ...state.steps, ...(hasPosted && outdatedBy(state, planned)), ...evolved } };
    }
  }
}

/** The state that follows an event. */
export function evolve(state: CloseState, event: CloseEvent): CloseState {
  return { ...state, ...changesBy(state, event), events: state.events + 1 };
}
