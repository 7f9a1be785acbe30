import { stepsBefore, type RunReport } from '../../domain/checklist/state.js';
import { awaitsFileApproval, isFinished } from '../../domain/checklist/survey.js';
import { changesBetween, isUnchanged, type Changes } from '../../domain/result-changes.js';
import type { Finding, StoredResult } from '../../domain/result.js';
import { looksOf, noteLook } from '../../store/closes/looks.js';
import { getResult } from '../../store/closes/results.js';
import { findPerson } from '../../store/people/people.js';
import type { Store } from '../../store/store.js';
import { linesOfTrail, type TrailLine } from '../closes/trail.js';
import type { OpenStep } from '../closes/view-close.js';
import type { StepView } from '../closes/view-step.js';
import type { Services } from '../services.js';
import { lastYearAt, type LastYear } from './last-year.js';

/** A step on the way to a gate, with who let its findings pass. */
export interface Acceptance {
  readonly step: OpenStep;
  readonly line: TrailLine;
  readonly findings: readonly Finding[];
}

/** What a signer needs besides the step itself. */
export interface Approval {
  /** The figures, or the file that was supplied in place of ours. */
  readonly signed: StoredResult;
  /** Who last reviewed the very figures that are signed. */
  readonly review: TrailLine | null;
  /** Every step before it whose findings were accepted, waived or skipped over, the signed one first. */
  readonly accepted: readonly Acceptance[];
  /** Null for a supplied file, which is compared with Closebell's own figures. */
  readonly lastYear: LastYear | null;
  /** Null at a first look, and for anyone who is not about to sign. With no changes, the figures are as they were. */
  readonly lastLook: { readonly at: Date; readonly changes: Changes | null } | null;
  /** The postings and filings that work from these figures, and cannot be undone. */
  readonly opens: readonly OpenStep[];
  /** The signer whom this person stands in for. */
  readonly standsInFor: string | null;
}

/** Posting or skipping replaces a step's result, so the trail says what it showed when a person decided. */
function shownBefore(decision: TrailLine, own: readonly TrailLine[]): RunReport | undefined {
  const last = own.findLast(
    ({ id, what }) =>
      id < decision.id && /^(run-(finished|unchanged)|step-(reopened|reset))$/.test(what.type),
  )?.what;
  return last && 'report' in last ? last.report : undefined;
}

async function acceptancesIn(store: Store, { close, step, before }: StepView): Promise<Acceptance[]> {
  const { signs } = step.standing.planned;
  const steps = before.toSorted((one, other) => Number(other.id === signs) - Number(one.id === signs));
  const lines = await linesOfTrail(
    store,
    close,
    steps.map(({ id }) => id),
  );
  const decided = steps.flatMap((one) => {
    const own = lines.filter((line) => line.step === one.id);
    const decisions = own.filter(({ what }) => /^step-(completed|waived|skipped)$/.test(what.type)).reverse();
    return decisions.flatMap((line, age) => {
      const report = shownBefore(line, own);
      // An earlier decision stands only if it posted a batch.
      const stands =
        age === 0
          ? one.standing.step.finishedBy !== null || report?.posts
          : report?.posts && line.what.type === 'step-completed';
      const matters = report && (report.errors + report.warnings > 0 || one.id === signs);
      return stands && matters ? { step: one, line, result: report.result } : [];
    });
  });
  return Promise.all(
    decided.map(async ({ result, ...rest }) => ({
      ...rest,
      findings: (await getResult(store, result)).findings,
    })),
  );
}

/** It is said again at each visit, until the figures change once more: a reload must not hide it. */
async function sinceLastLook(
  store: Store,
  view: StepView,
  id: string,
  signed: StoredResult,
  isLook: boolean,
): Promise<Approval['lastLook']> {
  const looker = { userId: view.actor.id, closeId: view.close.id, step: view.step.id };
  const looks = await looksOf(store, looker);
  if (isLook) await noteLook(store, looker, id);
  for (const { result, at } of looks.filter((look) => look.result !== id)) {
    const changes = changesBetween(await getResult(store, result), signed);
    if (!isUnchanged(changes)) return { at, changes };
  }
  return looks[0] ? { at: looks[0].at, changes: null } : null;
}

function openedBy({ step: gate, steps }: StepView): OpenStep[] {
  const { signs } = gate.standing.planned;
  // A supplied file is approved at the very step that files it.
  if (signs === null) return [gate];
  return steps.filter((step) => {
    if (!step.standing.planned.irreversible || isFinished(step.status)) return false;
    const before = stepsBefore(steps, step);
    const actsOnIt = step.standing.planned.uses.some(
      (id) =>
        id === signs || before.some((used) => used.id === id && used.standing.planned.uses.includes(signs)),
    );
    return before.includes(gate) && actsOnIt;
  });
}

/**
 * Null unless the step has something to sign, or was signed. Seeing it counts as a look, but a program's reading must
 * not, or it would hide from the signer what has changed since their own.
 */
export async function viewApproval(
  services: Services,
  view: StepView,
  { isLook = true } = {},
): Promise<Approval | null> {
  const { store } = services;
  const { step, actor } = view;
  const { planned, step: state } = step.standing;
  const isOfFile = step.status === 'needs-approval' && awaitsFileApproval(step.standing);
  const isGate = planned.signs !== null && (step.status === 'needs-approval' || step.status === 'done');
  const [signed, id] = isOfFile
    ? [view.supplied, state.supplied?.result]
    : [view.result, state.report?.result];
  if (!(isOfFile || isGate) || !signed || !id) return null;
  const maySign = step.actions.includes('reject');
  const signer = maySign && step.waitingFor ? actor.standsInFor?.[step.waitingFor] : undefined;
  const accepted = await acceptancesIn(store, view);
  return {
    signed,
    review: isOfFile
      ? (view.history.findLast(({ what }) => what.type === 'file-supplied') ?? null)
      : (accepted.find((one) => one.step.id === planned.signs)?.line ?? null),
    accepted: accepted.filter(({ findings }) => findings.length > 0),
    lastYear: isOfFile ? null : await lastYearAt(services, view),
    lastLook: maySign ? await sinceLastLook(store, view, id, signed, isLook) : null,
    opens: step.status === 'needs-approval' ? openedBy(view) : [],
    standsInFor: signer ? ((await findPerson(store, { id: signer }))?.name ?? null) : null,
  };
}
