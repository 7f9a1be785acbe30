import { numberOf, type ChecklistDefinition, type StepDefinition } from './definition.js';
import type { Addition, Alteration, Gate, Move, Overlay } from './overlay.js';
import { stepsBefore } from './state.js';

/** An overlay, as single changes that are made in turn. A fault can then be traced to the one that brought it. */

/** A step, with the place of its phase among the checklist's. */
type Listed = StepDefinition & { readonly phase: number };
type Steps = readonly Listed[];

export interface Amendment {
  /** Where the overlay has it. */
  readonly at: readonly PropertyKey[];
  /** The step that it is about. */
  readonly step: string;
  /** @throws Misfit */
  readonly make: (steps: Steps) => Steps;
}

/** An amendment that names a step which the checklist lacks, or cannot be placed. */
export class Misfit extends Error {
  constructor(
    readonly key: string | null,
    message: string,
  ) {
    super(message);
  }
}

function stepNamed(steps: Steps, id: string, key: string | null = null): Listed {
  const found = steps.find((step) => step.id === id);
  if (found) return found;
  throw new Misfit(
    key,
    `the checklist has no step "${id}". Its page, and "closebell checklist show", list the ids`,
  );
}

function unique(ids: readonly string[]): string[] {
  return [...new Set(ids)];
}

function without(steps: Steps, id: string): Steps {
  const gone = stepNamed(steps, id);
  return steps
    .filter((step) => step !== gone)
    .map((step) => ({
      ...step,
      after: unique(step.after.flatMap((one) => (one === id ? gone.after : one))),
    }));
}

function waitingFor(steps: Steps, id: string, before: readonly string[] = []): Steps {
  const waiting = before.map((one) => stepNamed(steps, one, 'before'));
  return steps.map((step) =>
    waiting.includes(step) ? { ...step, after: unique([...step.after, id]) } : step,
  );
}

/** Unless it is told, a step is listed above the first that waits for it, or else below the last that it waits for. */
function placeAmong(
  steps: Steps,
  { above, below, before = [], after = [] }: Move,
): { at: number; beside: Listed } {
  if (above && below) throw new Misfit('below', 'give either above or below');
  const first = above
    ? stepNamed(steps, above, 'above')
    : !below && steps.find(({ id }) => before.includes(id));
  if (first) return { at: steps.indexOf(first), beside: first };
  const last = below
    ? stepNamed(steps, below, 'below')
    : (steps.findLast(({ id }) => after.includes(id)) ?? steps.at(-1));
  if (!last) throw new Misfit(null, 'the checklist has no other step');
  // A step's parts, and the steps that were put in after it, stay together.
  const end = below ? last : (steps.findLast(({ number }) => number === last.number) ?? last);
  return { at: steps.indexOf(end) + 1, beside: end };
}

/** As on paper, a step that is put in after 26 is 26a, so that no other step's number changes. */
function numberAt(steps: Steps, at: number): Pick<Listed, 'number' | 'letter'> {
  const above = steps[at - 1];
  if (!above) return { number: steps[0]?.number ?? 1, letter: undefined };
  if (at === steps.length) return { number: above.number + 1, letter: undefined };
  const taken = steps.filter(({ number }) => number === above.number).map(({ letter }) => letter);
  return {
    number: above.number,
    letter: 'abcdefghijklmnopqrstuvwxyz'.split('').find((one) => !taken.includes(one)),
  };
}

function adding(steps: Steps, addition: Addition): Steps {
  const { above, below, before, after = [], number, due, ...rest } = addition;
  const { at, beside } = placeAmong(steps, { above, below, before, after });
  const numbered = number === undefined ? numberAt(steps, at) : { number };
  const step = { ...numbered, ...rest, after, due: due ?? beside.due, phase: beside.phase };
  return waitingFor(steps, step.id, before).toSpliced(at, 0, step);
}

/** What it waited for, as far as that does not now come after it. */
function stillAfter(steps: Steps, ids: readonly string[], before: readonly string[]): string[] {
  const isLater = (step: Listed): boolean =>
    [step, ...stepsBefore(steps, step)].some(({ id }) => before.includes(id));
  const kept = new Set(ids);
  // A set visits what is added while it is being walked.
  for (const id of kept)
    steps.find((step) => step.id === id && isLater(step))?.after.forEach((one) => kept.add(one));
  return [...kept].filter((id) => !steps.some((step) => step.id === id && isLater(step)));
}

/** A step that waited for it and is still listed below it goes on waiting, and for all that it did. */
function keepingWaits(moved: Steps, was: Listed, waited: readonly Listed[]): Steps {
  const place = moved.findIndex(({ id }) => id === was.id);
  const earlier = stepsBefore(moved, stepNamed(moved, was.id));
  return moved.reduce((steps, step, at) => {
    if (!waited.some(({ id }) => id === step.id)) return steps;
    const wanted = [...(at > place && !earlier.includes(step) ? [was.id] : []), ...was.after];
    const kept = wanted.reduce(
      (one, id) =>
        stepsBefore(steps, one).some((other) => other.id === id)
          ? one
          : { ...one, after: [...one.after, id] },
      step,
    );
    return steps.with(at, kept);
  }, moved);
}

function moving(steps: Steps, id: string, where: Move): Steps {
  const was = stepNamed(steps, id);
  if (Object.keys(where).length === 0)
    throw new Misfit(null, 'say where it goes: after, before, above or below');
  const others = steps.filter((one) => one !== was);
  const { at, beside } = placeAmong(others, where);
  const step = { ...was, ...numberAt(others, at), phase: beside.phase };
  if (!where.after && !where.before) return others.toSpliced(at, 0, step);
  const after = where.after ?? stillAfter(others, was.after, where.before ?? []);
  const freed = others.map((other) => ({ ...other, after: other.after.filter((one) => one !== id) }));
  const waited = others.filter((other) => stepsBefore(steps, other).includes(was));
  return keepingWaits(waitingFor(freed, id, where.before).toSpliced(at, 0, { ...step, after }), was, waited);
}

function altering(steps: Steps, id: string, alteration: Alteration): Steps {
  const { above, below, before, after, also_after = [], more_guidance, with: settings, ...rest } = alteration;
  const listed = above || below ? moving(steps, id, { above, below }) : steps;
  const step = stepNamed(listed, id);
  const kept = (rest.kind ?? step.kind) === step.kind ? step.with : {};
  const guidance = rest.guidance ?? step.guidance;
  const altered = {
    ...step,
    ...(rest.number !== undefined && { letter: undefined }),
    ...rest,
    after: unique([...(after ?? step.after), ...also_after]),
    with: Object.fromEntries(Object.entries({ ...kept, ...settings }).filter(([, value]) => value !== null)),
    guidance: more_guidance ? `${guidance.trimEnd()}\n\n${more_guidance}` : guidance,
  };
  return waitingFor(listed.with(listed.indexOf(step), altered), id, before);
}

function idOfGate({ id, owner, signs }: Gate): string {
  return id ?? `${owner}-approves-${signs}`;
}

function gating(steps: Steps, gate: Gate): Steps {
  const signed = stepNamed(steps, gate.signs, 'signs');
  const follows = gate.after ? stepNamed(steps, gate.after, 'after') : signed;
  const id = idOfGate(gate);
  const behind = steps.map((step) => ({
    ...step,
    after: step.after.map((one) => (one === follows.id ? id : one)),
  }));
  return behind.toSpliced(steps.indexOf(follows) + 1, 0, {
    number: follows.number,
    letter: follows.letter,
    id,
    title: gate.title ?? `Approve: ${signed.title}`,
    owner: gate.owner,
    after: [follows.id],
    due: gate.due ?? follows.due,
    optional: false,
    kind: 'approval',
    with: { signs: signed.id },
    guidance:
      gate.guidance ?? 'You are signing these figures. If new books change them, you are asked again.',
    phase: follows.phase,
  });
}

/** In this order, however the overlay is written. A new step follows one that is moved, unless the move names a new step. */
export function amendmentsOf({ remove, add, move, change, gates }: Overlay): Amendment[] {
  const one = (at: Amendment['at'], step: string, make: Amendment['make']): Amendment => ({ at, step, make });
  const moves = Object.entries(move).map(([id, where]) => ({
    ...one(['move', id], id, (steps) => moving(steps, id, where)),
    isLate: add.some((step) => [id, ...Object.values(where).flat()].includes(step.id)),
  }));
  return [
    ...remove.map((id, at) => one(['remove', at], id, (steps) => without(steps, id))),
    ...moves.filter(({ isLate }) => !isLate),
    ...add.map((step, at) => one(['add', at], step.id, (steps) => adding(steps, step))),
    ...moves.filter(({ isLate }) => isLate),
    ...Object.entries(change).map(([id, how]) =>
      one(['change', id], id, (steps) => altering(steps, id, how)),
    ),
    ...gates.map((gate, at) => one(['gates', at], idOfGate(gate), (steps) => gating(steps, gate))),
  ];
}

export function listed({ phases }: ChecklistDefinition): Steps {
  return phases.flatMap(({ steps }, phase) => steps.map((step) => ({ ...step, phase })));
}

/** The parts of one step go on sharing a number, for as long as they stand together. */
function renumbered(steps: Steps): Steps {
  let count = 0;
  return steps.map((step, at) => {
    const above = steps[at - 1];
    if (!above || numberOf(above) !== numberOf(step)) count += 1;
    return { ...step, number: count, letter: undefined };
  });
}

/** "step 26a", or "steps 22 to 27". Those "there" are another checklist's. */
export const STEP_NUMBERS = /\b(?:step \d+[a-z]?|steps \d+[a-z]? (?:to|and) \d+[a-z]?)\b(?! there)/gi;

/** Guidance that the overlay has not reworded may name a step by a number that has changed, or that is gone. */
function withNumbersInGuidance(steps: Steps, base: Steps): Steps {
  const meantBy = (number: string): Steps => base.filter((step) => numberOf(step) === number);
  const nowAt = (number: string): Listed | undefined =>
    steps.find(({ id }) => meantBy(number).some((step) => step.id === id));
  const inWords = (words: string): string => {
    const [gone] = /^step /i.test(words) && !nowAt(words.slice(5)) ? meantBy(words.slice(5)) : [];
    return gone
      ? `"${gone.title}"`
      : words.replace(/\d+[a-z]?/g, (number) => numberOf(nowAt(number) ?? { number: parseInt(number) }));
  };
  return steps.map((step) => {
    const was = base.find(({ id }) => id === step.id)?.guidance.trimEnd() ?? '';
    const isKept = step.guidance.startsWith(was);
    return isKept
      ? {
          ...step,
          guidance: was.replace(STEP_NUMBERS, inWords) + step.guidance.slice(was.length),
        }
      : step;
  });
}

/** The checklist with its steps as an overlay has left them. A phase that has none left is gone. */
export function amended(base: ChecklistDefinition, overlay: Overlay, steps: Steps): ChecklistDefinition {
  const final = withNumbersInGuidance(overlay.renumber ? renumbered(steps) : steps, listed(base));
  const phases = base.phases.map(({ title }, at) => ({
    title,
    steps: final.flatMap(({ phase, ...step }) => (phase === at ? step : [])),
  }));
  return {
    ...base,
    title: overlay.title ?? base.title,
    deadline: overlay.deadline ?? base.deadline,
    phases: phases.filter((phase) => phase.steps.length > 0),
  };
}
