import type { Delivery } from '../../domain/agencies.js';
import { actsAs } from '../../domain/checklist/roles.js';
import { mayBeAssigned } from '../../domain/checklist/rules.js';
import { stepsBefore } from '../../domain/checklist/state.js';
import { kindOf } from '../../domain/checklist/step-kind.js';
import { isFinished, preparersOf } from '../../domain/checklist/survey.js';
import type { Day } from '../../domain/day.js';
import { parsePeriod } from '../../domain/period.js';
import type { Options, Typed } from '../../domain/programs/options.js';
import { changesBetween, type Changes } from '../../domain/result-changes.js';
import type { StoredResult } from '../../domain/result.js';
import { getSnapshot } from '../../store/books/snapshots.js';
import { findAct, isOutstanding, type StoredAct } from '../../store/closes/acts.js';
import { getOptions } from '../../store/closes/remarks.js';
import { getResult } from '../../store/closes/results.js';
import { listPeople, type Person } from '../../store/people/people.js';
import { doubtAbout, type Restoration } from '../../store/restoration.js';
import { deliveryTo } from '../../store/settings.js';
import type { Store } from '../../store/store.js';
import { actorIn } from '../access.js';
import { Refused } from '../refused.js';
import type { Services } from '../services.js';
import type { Shown } from '../showing/renderings.js';
import { mayDropChanges } from './drop-changes.js';
import { optionsOfStep } from './step-options.js';
import { linesOfTrail, type TrailLine } from './trail.js';
import { viewClose, type CloseView, type OpenStep } from './view-close.js';

/** Something that the step has posted. */
export interface Posting extends Shown<StoredResult> {
  readonly act: StoredAct;
  readonly notLoaded: StoredResult | null;
}

export interface StepView extends CloseView {
  readonly step: OpenStep;
  /** The steps that it waits for, however far back. */
  readonly before: readonly OpenStep[];
  readonly result: StoredResult | null;
  readonly resultAsOf: Day | null;
  /** For an irreversible step that has not run: the approved result that it will post or file. */
  readonly approved: StoredResult | null;
  readonly supplied: StoredResult | null;
  readonly postings: readonly Posting[];
  /** For an irreversible step that is still to do: the same act, where another close has done or begun it. */
  readonly elsewhere: StoredAct | null;
  /** For a step that posts or files, and is still to do: the restore that may have lost the record of it. */
  readonly restored: Restoration | null;
  /** The books lack some of its postings, and this person may say that they stay so. */
  readonly mayDrop: boolean;
  readonly options: { readonly offered: Options; readonly chosen: Typed };
  readonly failure: string | null;
  /** For a filing. */
  readonly delivery: Delivery | null;
  /** For a gate whose approval lapsed: what is different now. */
  readonly changes: Changes | null;
  /** Signers who may not approve, having prepared the figures, and whether that leaves nobody who may. */
  readonly barred: { readonly people: readonly Person[]; readonly nobodyLeft: boolean };
  readonly assignee: Person | null;
  readonly assignable: readonly Person[];
  /** Its own history and, for a gate, that of the step that it signs. */
  readonly history: readonly TrailLine[];
}

const INTERRUPTED = 'The step was interrupted again and again. Run it once more.';

function resultsOf({ steps }: CloseView, ids: readonly (string | null)[]): string[] {
  return ids.flatMap((id) => {
    const state = steps.find((other) => other.id === id)?.standing.step;
    return state?.report && state.stage !== 'skipped' ? state.report.result : [];
  });
}

async function changesSinceSigning(
  store: Store,
  view: CloseView,
  step: OpenStep,
  history: readonly TrailLine[],
): Promise<Changes | null> {
  const last = history.findLast(
    ({ what }) => what.type === 'approval-lapsed' || what.type === 'step-approved',
  )?.what;
  const [now] = resultsOf(view, [step.standing.planned.signs]);
  if (last?.type !== 'approval-lapsed' || now === undefined || now === last.signed) return null;
  return changesBetween(await getResult(store, last.signed), await getResult(store, now));
}

async function actElsewhere(
  { store, kinds }: Services,
  { close }: CloseView,
  step: OpenStep,
): Promise<StoredAct | null> {
  if (isFinished(step.status)) return null;
  const { kind, settings } = kindOf(kinds, step) ?? {};
  const own = kind?.act?.(settings, parsePeriod(close.period));
  if (!own) return null;
  const act = await findAct(store, { irn: close.irn, period: own.period.name, name: own.name });
  return act?.closeId === close.id ? null : act;
}

export async function viewStep(
  services: Services,
  person: Person,
  closeId: string,
  stepId: string,
): Promise<StepView> {
  const { store } = services;
  const view = await viewClose(services, person, closeId);
  const { close } = view;
  const step = view.steps.find(({ id }) => id === stepId);
  if (!step) throw new Refused('unknown', 'The close has no such step.');
  const { planned, step: state } = step.standing;
  const open = async (id: string | null | undefined): Promise<StoredResult | null> =>
    id ? getResult(store, id) : null;

  const people = await listPeople(store, close.irn);
  const history = await linesOfTrail(
    store,
    close,
    planned.signs === null ? [stepId] : [stepId, planned.signs],
  );
  const { waitingFor } = step;
  const signers =
    waitingFor === null ? [] : people.filter((each) => actsAs(actorIn(each, close.irn), waitingFor));
  const preparers = step.status === 'needs-approval' ? preparersOf(close.state, step.standing) : [];
  const barred = signers.filter((signer) => preparers.some(({ id }) => id === signer.id));
  const books = state.report?.books ?? null;
  const result = await open(state.report?.result);
  const { agency } = planned;
  const before = stepsBefore(view.steps, step);

  return {
    ...view,
    step,
    before,
    // A doubt's advice holds only until someone has taken it.
    result:
      result && state.report?.inDoubt && step.status !== 'needs-confirmation'
        ? { ...result, summary: undefined }
        : result,
    resultAsOf: books === null ? null : (await getSnapshot(store, books)).asOf,
    approved:
      planned.irreversible && step.standing.clear && !state.report
        ? await open(resultsOf(view, planned.uses)[0])
        : null,
    supplied: await open(state.supplied?.result),
    postings: await Promise.all(
      view.acts
        .filter((act) => act.step === stepId && (act.rows ?? act.edits) !== null)
        .map(async (act, at) => ({
          act,
          stem: `${stepId}-posted-${at + 1}`,
          result: await getResult(store, act.result),
          notLoaded: await open(act.notLoaded),
        })),
    ),
    elsewhere: await actElsewhere(services, view, step),
    restored:
      (planned.irreversible || state.report?.posts) && !isFinished(step.status)
        ? await doubtAbout(store, close.id, stepId, parsePeriod(close.period))
        : null,
    mayDrop:
      mayDropChanges(view.actor, step.owner) &&
      view.acts.some((act) => act.step === stepId && isOutstanding(act)),
    options: {
      offered: optionsOfStep(services, close, stepId),
      chosen: (await getOptions(store, state.options)) ?? {},
    },
    failure: state.failure === null ? null : ((await open(state.failure))?.summary ?? INTERRUPTED),
    delivery:
      agency !== undefined && (planned.takesFile === 'replacement' || planned.repeatable)
        ? await deliveryTo(store, agency)
        : null,
    changes: await changesSinceSigning(store, view, step, history),
    barred: {
      people: barred,
      nobodyLeft: step.status === 'needs-approval' && barred.length === signers.length,
    },
    assignee: people.find(({ id }) => id === state.assignee) ?? null,
    assignable: people.filter((each) => mayBeAssigned(planned, actorIn(each, close.irn))),
    history,
  };
}

/** Every result that a step's page may show. */
export function resultsAt({ step, result, supplied, approved, postings }: StepView): Shown<StoredResult>[] {
  const stems = [
    [step.id, result],
    [`${step.id}-supplied`, supplied],
    [`${step.id}-approved`, approved],
  ] as const;
  return [...stems.flatMap(([stem, one]) => (one ? { stem, result: one } : [])), ...postings];
}

/** The snapshot that one of the results on a step's page was computed on, if it is from the books. */
export function snapshotOf(
  { step, steps, approved, postings }: StepView,
  result: StoredResult,
): number | null {
  const [used] = step.standing.planned.uses.flatMap((id) =>
    steps.filter(({ id: other, standing }) => other === id && standing.step.stage !== 'skipped'),
  );
  return (
    postings.find((posting) => posting.result === result)?.act.snapshotId ??
    (result === approved ? used : step)?.standing.step.report?.books ??
    null
  );
}

/** At a filing, the other agencies' files would only invite a mistake. */
export function filesAt({ step }: StepView, { files }: StoredResult): StoredResult['files'] {
  const { agency } = step.standing.planned;
  return files.filter((file) => !agency || (file.agency ?? agency) === agency);
}
