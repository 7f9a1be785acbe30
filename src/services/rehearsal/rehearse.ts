import { setImmediate as breathe } from 'node:timers/promises';
import type { Books } from '../../domain/books/books.js';
import { payStopsEarly } from '../../domain/books/coverage.js';
import type { ChecklistDefinition } from '../../domain/checklist/definition.js';
import { freeze, type FrozenStep } from '../../domain/checklist/freeze.js';
import type { Rehearsal, RehearsedStep } from '../../domain/checklist/rehearsal.js';
import { isNotOwed, type PlannedStep } from '../../domain/checklist/state.js';
import {
  kindOf,
  StepFailure,
  type Outcome,
  type StepContext,
  type StepKind,
} from '../../domain/checklist/step-kind.js';
import type { Law } from '../../domain/law/law.js';
import type { Period } from '../../domain/period.js';
import type { Progress } from '../../domain/progress.js';
import { countOf, result, type Result } from '../../domain/result.js';
import type { Close } from '../../store/closes/closes.js';

export interface Stage extends Pick<StepContext<unknown>, 'earlierBooks'> {
  readonly kinds: readonly StepKind[];
  readonly books: Books;
  readonly period: Period;
  readonly law: Law;
  readonly progress?: Progress;
  readonly memory?: Memory;
}

export type Verdict = Pick<RehearsedStep, 'outcome' | 'findings'> &
  Pick<Result, 'agencies'> & { readonly waits?: boolean };

/** May know a step's verdict without running it. */
export interface Memory {
  verdictOn(step: FrozenStep, stage: Stage, run: (stage: Stage) => Promise<Verdict>): Promise<Verdict>;
}

const FOR_A_PERSON: Verdict = { outcome: 'needs-person', findings: [] };

function notInRehearsal(): never {
  throw new StepFailure('This step tried to act outside Closebell, which a rehearsal never does.');
}

/** A step that fails, as a plug-in's may, spoils no other's rehearsal, and says nothing against the books. */
function asWarning(cause: unknown): Outcome {
  if (!(cause instanceof StepFailure)) throw cause;
  const findings = [
    {
      code: 'step-failed',
      severity: 'warning',
      message: `It could not be rehearsed. ${cause.message}`,
    } as const,
  ];
  return { next: 'review', result: result({ title: '', findings }) };
}

function verdictOf({ next, needsPerson, result: { findings } }: Outcome): Verdict {
  if (next === 'wait') return { outcome: 'needs-person', findings, waits: true };
  if (next === 'not-applicable') return { outcome: next, findings };
  if (countOf(findings, 'error') > 0) return { outcome: 'blocked', findings };
  return { outcome: needsPerson ? 'needs-person' : findings.length > 0 ? 'warning' : 'clear', findings };
}

async function tryStep(
  { books, period, law, earlierBooks }: Stage,
  { title }: FrozenStep,
  kind: StepKind,
  settings: unknown,
): Promise<Verdict> {
  const outcome = await kind
    .run?.({
      period,
      law,
      earlierBooks,
      settings,
      link: '',
      title,
      district: { irn: books.district.irn, name: books.district.name ?? '' },
      isRehearsal: true,
      options: null,
      accepted: null,
      books: () => Promise.resolve(books),
      done: () => Promise.resolve([]),
      resultOf: () => Promise.resolve(null),
      supplied: () => Promise.resolve(null),
      post: notInRehearsal,
      deliver: notInRehearsal,
      once: notInRehearsal,
      tell: notInRehearsal,
    })
    .catch(asWarning);
  return outcome ? { ...verdictOf(outcome), agencies: outcome.result.agencies } : FOR_A_PERSON;
}

async function rehearseStep(
  stage: Stage,
  step: FrozenStep,
  planned: PlannedStep,
  earlier: ReadonlyMap<string, Verdict>,
): Promise<Verdict> {
  const givesNothing = (source: Verdict | undefined): boolean =>
    source?.outcome === 'not-applicable' || isNotOwed(planned, source?.agencies);
  const nothingToUse = planned.uses.length > 0 && planned.uses.every((id) => givesNothing(earlier.get(id)));
  const tooEarly = planned.after.some((id) => earlier.get(id)?.waits);
  if ((planned.takesFile === 'input' && !planned.readsBooks) || nothingToUse || tooEarly)
    return { outcome: 'not-applicable', findings: [] };
  const { kind, settings } = kindOf(stage.kinds, step) ?? {};
  if (!kind || !planned.readsBooks || planned.irreversible) return FOR_A_PERSON;
  const run = (on: Stage): Promise<Verdict> => tryStep(on, step, kind, settings);
  return stage.memory ? stage.memory.verdictOn(step, stage, run) : run(stage);
}

/**
 * Runs every step that the books can answer, as if the steps before it were done.
 * @param begun a close, whose own copy of the checklist is the one that counts
 */
export async function rehearse(
  definition: ChecklistDefinition,
  stage: Stage,
  begun?: Pick<Close, 'frozen' | 'state'>,
): Promise<Rehearsal> {
  const { books, period } = stage;
  const { checklist, plan } = begun
    ? { checklist: begun.frozen, plan: begun.state.plan }
    : freeze(definition, stage.kinds, period);
  const verdicts = new Map<string, Verdict>();
  for (const planned of plan) {
    stage.progress?.('Rehearsing', verdicts.size, plan.length);
    const step = checklist.steps.find(({ id }) => id === planned.id);
    if (step) verdicts.set(step.id, await rehearseStep(stage, step, planned, verdicts));
    // In a server, pages and heartbeats must get their turn.
    await breathe();
  }
  return {
    title: checklist.title,
    period: period.name,
    asOf: books.asOf,
    notices: (definition.closes_pay === false ? [] : payStopsEarly(books, period)).map(
      ({ message }) => message,
    ),
    steps: checklist.steps.flatMap(({ id, number, letter, title, owner }) => {
      const verdict = verdicts.get(id);
      return verdict
        ? { id, number, letter, title, owner, outcome: verdict.outcome, findings: verdict.findings }
        : [];
    }),
  };
}
