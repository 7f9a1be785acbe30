import { flawsOfActs } from './acts.js';
import { amended, amendmentsOf, listed, Misfit, type Amendment } from './amendments.js';
import { MOST_STEPS, type ChecklistDefinition } from './definition.js';
import type { Overlay } from './overlay.js';
import { planOf, stepsIn, type Draft, type Flaw } from './plan.js';
import { stepsBefore } from './state.js';
import type { StepKind } from './step-kind.js';

type Path = readonly PropertyKey[];

/** A checklist file that has been read: a whole checklist, or an overlay on one. */
export type Layer = {
  /** The file and the line. */
  readonly placeOf: (path: Path) => string;
} & (
  | {
      readonly whole: ChecklistDefinition;
      /** Where the file has each step, in the order of the steps. */
      readonly steps: readonly Path[];
    }
  | { readonly overlay: Overlay }
);

/** The checklist can be used only if there are no problems. Each names its file and line. */
export interface Laid {
  readonly definition: ChecklistDefinition;
  readonly problems: readonly string[];
}

function isSame(one: Flaw, other: Flaw): boolean {
  return one.step === other.step && one.why === other.why;
}

/** One that is always asked. */
function hasGate(plan: readonly Draft[], step: Draft): boolean {
  return stepsBefore(plan, step).some(
    ({ signs, onlyWithFileFor }) => signs !== null && !onlyWithFileFor && step.uses.includes(signs),
  );
}

/** @param gated steps that had a gate. No setting that excuses a step from having one takes theirs away */
function flawsOf(
  definition: ChecklistDefinition,
  kinds: readonly StepKind[],
  gated: readonly string[] = [],
): Flaw[] {
  const { plan, flaws } = planOf(definition, kinds);
  const isSound = (id: string): boolean => !flaws.some(({ step }) => step === id);
  const excused = plan
    .filter(
      (step) => step.irreversible && gated.includes(step.id) && isSound(step.id) && !hasGate(plan, step),
    )
    .map(({ id }) => ({ step: id, index: 0, path: [], why: 'it is irreversible, and has lost its gate' }));
  // While a step's own settings are wrong, what it would give to an act cannot be told.
  return [...flaws, ...excused, ...(flaws.length === 0 ? flawsOfActs(definition) : [])];
}

export function checkWhole(layer: Extract<Layer, { whole: unknown }>, kinds: readonly StepKind[]): Laid {
  const problems = flawsOf(layer.whole, kinds).map(
    ({ step, index, path, why }) =>
      `${layer.placeOf([...(layer.steps[index] ?? []), ...path])}: ${step}: ${why}`,
  );
  return { definition: layer.whole, problems };
}

/** A step that has lost its gate is not named in the overlay. So a flaw is put at the amendment that it came with. */
export function layOver(
  base: ChecklistDefinition,
  { overlay, placeOf }: Extract<Layer, { overlay: unknown }>,
  kinds: readonly StepKind[],
): Laid {
  const problems: string[] = [];
  let steps = listed(base);
  const stages: { by: Amendment; before: typeof steps; flaws?: Flaw[] }[] = [];
  for (const amendment of amendmentsOf(overlay)) {
    try {
      const before = steps;
      steps = amendment.make(steps);
      stages.push({ by: amendment, before });
    } catch (cause) {
      if (!(cause instanceof Misfit)) throw cause;
      problems.push(`${placeOf([...amendment.at, cause.key ?? []].flat())}: ${cause.message}`);
    }
  }
  const definition = amended(base, overlay, steps);
  const count = stepsIn(definition).length;
  if (count === 0 || count > MOST_STEPS)
    return { definition: base, problems: [`${placeOf([])}: a checklist has from 1 to ${MOST_STEPS} steps`] };

  const { plan } = planOf(base, kinds);
  const gated = plan
    .filter((step) => step.irreversible && !step.ungated && hasGate(plan, step))
    .map(({ id }) => id);
  for (const flaw of flawsOf(definition, kinds, gated)) {
    const { by } =
      stages.findLast((stage) => {
        stage.flaws ??= flawsOf(amended(base, overlay, stage.before), kinds, gated);
        return !stage.flaws.some((one) => isSame(one, flaw));
      }) ?? {};
    const at = by ? [...by.at, ...(by.step === flaw.step ? flaw.path : [])] : [];
    problems.push(`${placeOf(at)}: ${flaw.step}: ${flaw.why}`);
  }
  return { definition, problems };
}
