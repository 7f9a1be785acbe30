import type { Action, CloseAction, SideAction } from '../../domain/checklist/commands.js';
import { actionsAt, actionsOnClose } from '../../domain/checklist/open-actions.js';
import type { Actor } from '../../domain/checklist/roles.js';
import { stepsOf, type StepLine } from '../../domain/checklist/step-lines.js';
import { digestOf, survey } from '../../domain/checklist/survey.js';
import type { Day } from '../../domain/day.js';
import type { StoredResult } from '../../domain/result.js';
import { getSnapshot } from '../../store/books/snapshots.js';
import { actsOfClose, isNotLoaded, type StoredAct } from '../../store/closes/acts.js';
import type { Close } from '../../store/closes/closes.js';
import { rehearsalsOfRound } from '../../store/closes/rehearsals.js';
import { getResult } from '../../store/closes/results.js';
import { todayAt } from '../../store/today.js';
import { closeFor } from '../access.js';
import { summaryOf, type CloseSummary } from '../board/summary.js';
import type { Person, Services } from '../services.js';
import type { Shown } from '../showing/renderings.js';
import { W2_FILING } from './drift.js';
import { outOfTime } from './out-of-time.js';

export type { Close };

export interface OpenStep extends StepLine {
  readonly digest: string | null;
  /** What this person may do now. */
  readonly actions: readonly Action[];
  readonly sideActions: readonly SideAction[];
  /** Why they may not run it, or do it again, on this day. */
  readonly outOfTime: string | null;
}

export interface CloseView {
  readonly close: Close;
  readonly actor: Actor;
  readonly steps: readonly OpenStep[];
  readonly actions: readonly CloseAction[];
  /** The as-of date of the latest books that it has seen. */
  readonly booksAsOf: Day | null;
  readonly acts: readonly StoredAct[];
  /** What has changed in periods that were filed or closed. */
  readonly drift: readonly Shown<StoredResult>[];
  readonly summary: CloseSummary;
  readonly today: Day;
  /** The steps whose changes the payroll system has not loaded. */
  readonly notLoaded: readonly OpenStep[];
}

export async function viewClose(services: Services, person: Person, id: string): Promise<CloseView> {
  const { store, now } = services;
  const { close, actor } = await closeFor(store, person, id);
  const { state } = close;
  const [today, acts, snapshot, rehearsals, late] = await Promise.all([
    todayAt(store, now()),
    actsOfClose(store, id),
    state.books === null ? null : getSnapshot(store, state.books),
    rehearsalsOfRound(store, [close.irn], close),
    outOfTime(services, close, actor),
  ]);
  const all = survey(state);
  const steps = stepsOf(close, today, all).map((step) => {
    const { actions, sideActions } = actionsAt(state, all, step.standing, actor);
    const barred = late.find((one) => one.step === step.id);
    return {
      digest: digestOf(state, step.standing),
      actions: actions.filter((action) => action !== barred?.action),
      sideActions,
      outOfTime: barred?.why ?? null,
      ...step,
    };
  });
  // The W-2c list says most, so it comes first.
  const isOfW2s = (act: StoredAct): number => Number(act.name === W2_FILING);
  const drifts = new Map(
    acts
      .toSorted((one, other) => isOfW2s(other) - isOfW2s(one))
      .flatMap((act) => (act.drift === null ? [] : [[act.drift, act.period] as const])),
  );
  const drift = await Promise.all(
    [...drifts].map(async ([digest, period]) => ({
      stem: `drift-${period}-${digest.slice(0, 6)}`,
      result: await getResult(store, digest),
    })),
  );
  return {
    close,
    actor,
    steps,
    actions: actionsOnClose(state, actor),
    booksAsOf: snapshot?.asOf ?? null,
    acts,
    drift,
    notLoaded: steps.filter((step) => acts.some((act) => act.step === step.id && isNotLoaded(act))),
    summary: summaryOf(close, today, rehearsals, steps),
    today,
  };
}
