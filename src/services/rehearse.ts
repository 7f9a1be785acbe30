import type { Books } from '../domain/books/books.js';
import type { ChecklistDefinition } from '../domain/checklist/definition.js';
import { freeze, type FrozenStep } from '../domain/checklist/freeze.js';
import type { Owner } from '../domain/checklist/roles.js';
import type { PlannedStep } from '../domain/checklist/state.js';
import type { Outcome, StepKind } from '../domain/checklist/step-kind.js';
import type { Law } from '../domain/law/law.js';
import type { Period } from '../domain/period.js';
import { countOf, type Finding } from '../domain/result.js';

export interface RehearsedStep {
  readonly id: string;
  readonly number: number;
  readonly title: string;
  readonly owner: Owner;
  readonly outcome: 'clear' | 'warning' | 'blocked' | 'needs-person' | 'not-applicable';
  readonly findings: readonly Finding[];
}

export interface Rehearsal {
  readonly kinds: readonly StepKind[];
  readonly books: Books;
  readonly period: Period;
  readonly law: Law;
}

type Verdict = Pick<RehearsedStep, 'outcome' | 'findings'> & { readonly waits?: boolean };

function notInRehearsal(): never {
  throw new Error('A rehearsal changes nothing and sends nothing.');
}

function verdictOf({ next, result: { findings } }: Outcome): Verdict {
  if (next === 'wait') return { outcome: 'needs-person', findings, waits: true };
  if (next === 'not-applicable') return { outcome: next, findings };
  return {
    outcome: countOf(findings, 'error') > 0 ? 'blocked' : findings.length > 0 ? 'warning' : 'clear',
    findings,
  };
}

async function rehearseStep(
  { kinds, books, period, law }: Rehearsal,
  step: FrozenStep,
  planned: PlannedStep,
  earlier: ReadonlyMap<string, Verdict>,
): Promise<Verdict> {
  const nothingToSign = planned.signs !== null && earlier.get(planned.signs)?.outcome === 'not-applicable';
  const tooEarly = planned.after.some((id) => earlier.get(id)?.waits);
  if (planned.takesFile === 'input' || nothingToSign || tooEarly)
    return { outcome: 'not-applicable', findings: [] };
  const kind = kinds.find((known) => known.kind === step.kind);
  if (!kind?.run || !planned.readsBooks || planned.irreversible)
    return { outcome: 'needs-person', findings: [] };
  return verdictOf(
    await kind.run({
      settings: kind.settings.parse(step.with),
      title: step.title,
      district: { irn: books.district.irn, name: books.district.name ?? '' },
      period,
      law,
      books: () => Promise.resolve(books),
      resultOf: () => Promise.resolve(null),
      supplied: () => Promise.resolve(null),
      post: notInRehearsal,
      deliver: notInRehearsal,
      tell: notInRehearsal,
    }),
  );
}

/** Runs every step that the books can answer, as if the steps before it were done. */
export async function rehearse(
  definition: ChecklistDefinition,
  rehearsal: Rehearsal,
): Promise<RehearsedStep[]> {
  const { checklist, plan } = freeze(definition, rehearsal.kinds, rehearsal.period);
  const verdicts = new Map<string, Verdict>();
  for (const planned of plan) {
    const step = checklist.steps.find(({ id }) => id === planned.id);
    if (step) verdicts.set(step.id, await rehearseStep(rehearsal, step, planned, verdicts));
  }
  return checklist.steps.flatMap(({ id, number, title, owner }) => {
    const verdict = verdicts.get(id);
    return verdict ? { id, number, title, owner, outcome: verdict.outcome, findings: verdict.findings } : [];
  });
}
