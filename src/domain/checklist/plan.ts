import type { ChecklistDefinition, StepDefinition } from './definition.js';
import { leadOf } from './due-dates.js';
import { stepsBefore, type PlannedStep } from './state.js';
import type { StepKind, Traits } from './step-kind.js';

/** Something that keeps a checklist from being used. */
export interface Flaw {
  readonly step: string;
  /** The step's place among all the checklist's, since two may have one id. */
  readonly index: number;
  /** The key of the step that is at fault. */
  readonly path: readonly PropertyKey[];
  readonly why: string;
}

export type Draft = PlannedStep & Pick<Traits, 'ungated' | 'onlyWithFileFor' | 'signedOnlyWithFile'>;
type Fault = Pick<Flaw, 'path' | 'why'>;

export function stepsIn({ phases }: Pick<ChecklistDefinition, 'phases'>): StepDefinition[] {
  return phases.flatMap(({ steps }) => steps);
}

function draftOf(step: StepDefinition, kinds: readonly StepKind[]): { draft: Draft; faults: Fault[] } {
  const kind = kinds.find((known) => known.kind === step.kind);
  const settings = kind?.settings.safeParse(step.with);
  const faults = (settings?.error?.issues ?? []).map((issue): Fault => {
    const unknown = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
    const isMissing =
      issue.path.length === 1 && issue.code !== 'custom' && !Object.hasOwn(step.with, issue.path[0] ?? '');
    return {
      path: ['with', ...issue.path, ...unknown],
      why: `${['with', ...issue.path].join('.')}: ${isMissing ? 'it is missing' : issue.message}${unknown.length > 0 ? `, for the kind "${step.kind}"` : ''}`,
    };
  });
  if (!kind) {
    const known = kinds.map((one) => one.kind).join(', ');
    faults.push({
      path: ['kind'],
      why: `there is no kind of step named "${step.kind}". There are: ${known}. A plug-in can bring others`,
    });
  }
  const traits = settings?.success ? kind?.traits?.(settings.data) : undefined;
  const signs = traits?.signs ?? null;
  const draft = {
    id: step.id,
    owner: step.owner,
    after: step.after,
    optional: step.optional,
    runs: kind?.run !== undefined,
    readsBooks: traits?.readsBooks ?? false,
    irreversible: traits?.irreversible ?? false,
    repeatable: traits?.repeatable,
    ungated: traits?.ungated,
    onlyWithFileFor: traits?.onlyWithFileFor,
    signedOnlyWithFile: traits?.signedOnlyWithFile,
    staysDone: traits?.staysDone ?? false,
    takesOptions: Object.keys((settings?.success && kind?.options?.(settings.data)) || {}).length > 0,
    uses: [...new Set([...(traits?.uses ?? []), ...(signs === null ? [] : [signs])])],
    signs,
    takesFile: traits?.takesFile ?? null,
    agency: traits?.agency,
  };
  return { draft, faults };
}

/** Each step after all that it waits for, and otherwise as written. Those in or behind a cycle are left out. */
function inOrder(steps: readonly Draft[]): Draft[] {
  const placed = new Map<string, Draft>();
  for (;;) {
    const next = steps.find((step) => !placed.has(step.id) && step.after.every((id) => placed.has(id)));
    if (!next) return [...placed.values()];
    placed.set(next.id, next);
  }
}

/** The shortest way from a step back to itself, if there is one. */
function cycleAt(steps: readonly Draft[], step: Draft): string[] | null {
  const ways = new Map(step.after.map((id) => [id, [id]]));
  // A map visits what is added while it is being walked.
  for (const [id, way] of ways) {
    if (id === step.id) return way;
    for (const earlier of steps.find((other) => other.id === id)?.after ?? [])
      if (!ways.has(earlier)) ways.set(earlier, [...way, earlier]);
  }
  return null;
}

function faultsOfWaiting(steps: readonly Draft[], step: Draft, told: Set<string>): Fault[] {
  const unknown = step.after.filter((id) => !steps.some((other) => other.id === id));
  const cycle = told.has(step.id) ? null : cycleAt(steps, step);
  for (const id of cycle ?? []) told.add(id);
  return [
    ...unknown.map((id) => `it waits for "${id}", which is no step`),
    ...(cycle ? [`steps wait for each other: it waits for ${cycle.join(', which waits for ')}`] : []),
  ].map((why) => ({ path: ['after'], why }));
}

function guards({ onlyWithFileFor }: Draft, step: Draft): boolean {
  return !onlyWithFileFor || (step.signedOnlyWithFile === true && step.agency === onlyWithFileFor);
}

/** Nothing irreversible may work from figures that no gate has signed. */
function faultsOfGates(steps: readonly Draft[], step: Draft, isUnread: (id: string) => boolean): Fault[] {
  const faults: Fault[] = [];
  if (step.optional && (step.irreversible || step.signs !== null))
    faults.push({ path: ['optional'], why: 'a gate or an irreversible step cannot be optional' });
  if (step.irreversible && step.uses.length === 0)
    faults.push({ path: ['with'], why: 'it is irreversible, so it must use a signed result' });
  if (!step.runs && (step.irreversible || step.signs !== null))
    faults.push({ path: ['kind'], why: 'its kind has no run, which a gate or an irreversible step needs' });
  if (
    step.irreversible &&
    step.uses.length > 0 &&
    step.uses.every((id) => steps.find((other) => other.id === id)?.optional)
  )
    faults.push({
      path: ['with'],
      why: `it would be skipped with "${step.uses.join('" and "')}", which is optional`,
    });
  const before = step.uses.length > 0 ? stepsBefore(steps, step) : [];
  for (const id of step.uses.filter((used) => !isUnread(used))) {
    const source = before.find((other) => other.id === id);
    if (!steps.some((other) => other.id === id))
      faults.push({
        path: ['with'],
        why: `it uses "${id}", which is no step. Remove this one too, or give it another`,
      });
    else if (!source) faults.push({ path: ['after'], why: `it uses "${id}", but does not wait for it` });
    else if (step.signs === id && !source.runs)
      faults.push({
        path: ['with'],
        why: `"${id}" has no result to sign. For a sign-off on it, add a task that the signer owns`,
      });
    else if (!source.runs) faults.push({ path: ['with'], why: `it uses "${id}", which has no result` });
    else if (
      step.irreversible &&
      !step.ungated &&
      !(source.irreversible && !source.ungated) &&
      !before.some((gate) => gate.signs === id && guards(gate, step))
    )
      faults.push({ path: ['after'], why: `it is irreversible, but waits for no approval of "${id}"` });
  }
  return faults;
}

/** What the state machine needs of a checklist, and all that is wrong with it. The plan holds only if nothing is. */
export function planOf(
  definition: ChecklistDefinition,
  kinds: readonly StepKind[],
): { plan: readonly Draft[]; flaws: Flaw[] } {
  const drafted = stepsIn(definition).map((step) => ({ step, ...draftOf(step, kinds) }));
  const drafts = drafted.map(({ draft }) => draft);
  const plan = inOrder(drafts);
  const noCycleToTell = new Set(plan.map(({ id }) => id));
  // Its own fault is told, and whatever follows from that would only hide it.
  const isUnread = (id: string): boolean =>
    drafted.some(({ step, faults }) => step.id === id && faults.length > 0);
  const flaws = drafted.flatMap(({ step, draft, faults }, index) =>
    [
      ...faults,
      ...(drafts.findIndex(({ id }) => id === step.id) === index
        ? []
        : [{ path: ['id'], why: 'two steps have this id' }]),
      ...faultsOfWaiting(drafts, draft, noCycleToTell),
      ...faultsOfGates(drafts, draft, isUnread),
      ...(!definition.deadline && leadOf(step.due) !== undefined
        ? [{ path: ['due'], why: 'it is due from the deadline, but the checklist has none' }]
        : []),
    ].map((fault) => ({ ...fault, step: step.id, index })),
  );
  return { plan, flaws };
}
