import type { Owner } from '../../domain/checklist/roles.js';
import { doerOf, waitsForPerson, type StepLine } from '../../domain/checklist/step-lines.js';
import type { Day } from '../../domain/day.js';
import { by, groupBy } from '../../domain/grouping.js';
import type { Close } from '../../store/closes/closes.js';
import { whoHas, type Person } from '../../store/people/people.js';

/** Somebody whom a close is waiting for. */
export interface Wait {
  /** The one of `steps` that has waited longest, and its role. */
  readonly step: StepLine;
  readonly owner: Owner;
  /** None, if nobody has the role. */
  readonly people: readonly Person[];
  readonly since: Day;
  readonly steps: readonly StepLine[];
}

/**
 * The longest wait first.
 * @param reached since when each step has been open
 */
export function waitsOf(
  close: Close,
  steps: readonly StepLine[],
  people: readonly Person[],
  reached: ReadonlyMap<string, Day> = new Map(),
): Wait[] {
  if (close.state.status !== 'open') return [];
  const waiting = steps
    .filter(waitsForPerson)
    .map((step) => {
      const doer = doerOf(step);
      return {
        step,
        owner: doer.owner,
        people: whoHas(people, close.irn, step.standing.planned, doer),
        since: reached.get(step.id) ?? '',
      };
    })
    .sort(by(({ since }) => since));
  // In a small district one person has several roles, and is named once.
  const alike = groupBy(waiting, (one) => one.people.map(({ id }) => id).join() || one.owner);
  return [...alike.values()].map((theirs) => ({ ...theirs[0], steps: theirs.map(({ step }) => step) }));
}
