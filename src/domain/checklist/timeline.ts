import { addDays, type Day } from '../day.js';
import { by, groupBy } from '../grouping.js';
import type { FrozenStep } from './freeze.js';
import { stepIn } from './state.js';
import type { Worked } from './step-lines.js';

/** The day on which each step last moved, and under `null` the day on which the close began. */
export type Moves = ReadonlyMap<string | null, Day>;

function latest(days: readonly (Day | undefined)[]): Day {
  return days.reduce<Day>((most, day) => (day !== undefined && day > most ? day : most), '');
}

/** For a finished step, the day that it was finished. For an open one, since when it has been waiting. */
export function daysReached({ state }: Worked, moves: Moves): Map<string, Day> {
  const reached = new Map<string, Day>();
  for (const { id, after } of state.plan) {
    const own = moves.get(id);
    const isDone = own !== undefined && stepIn(state, id).stage === 'done';
    reached.set(id, isDone ? own : latest([moves.get(null), own, ...after.map((one) => reached.get(one))]));
  }
  return reached;
}

/** The last day of each of the paper checklist's steps, if all its parts have one. */
export function byNumber<Step extends FrozenStep>(
  steps: readonly Step[],
  dayOf: (step: Step) => Day | undefined,
): Day[] {
  return [...groupBy(steps, ({ number }) => number).values()].flatMap((parts) => {
    const days = parts.map(dayOf);
    return days.includes(undefined) ? [] : latest(days);
  });
}

export interface Point {
  readonly day: Day;
  readonly count: number;
}

/** Steps due and steps finished, each added up day by day over all the districts. */
export interface Progress {
  readonly from: Day;
  readonly to: Day;
  readonly today: Day;
  readonly deadline: Day;
  readonly total: number;
  readonly due: readonly Point[];
  readonly finished: readonly Point[];
}

const DAYS_BEFORE_FIRST_STEP = 7;

/** How many steps fall on each day. */
export type Tally = ReadonlyMap<Day, number>;

export function tallyOf(days: readonly Day[]): Tally {
  return new Map([...groupBy(days, (day) => day)].map(([day, all]) => [day, all.length]));
}

/** In order of day. */
function together(tallies: readonly Tally[]): [Day, number][] {
  const all = new Map<Day, number>();
  for (const tally of tallies) tally.forEach((count, day) => all.set(day, (all.get(day) ?? 0) + count));
  return [...all].sort(by(([day]) => day));
}

/** What happened before the first day is counted on it. */
function addedUp(days: readonly [Day, number][], from: Day): Point[] {
  const counts = new Map([[from, 0]]);
  let sum = 0;
  for (const [day, count] of days) counts.set(latest([day, from]), (sum += count));
  return [...counts].map(([day, count]) => ({ day, count }));
}

export function countOn(points: readonly Point[], day: Day): number {
  return points.findLast((point) => point.day <= day)?.count ?? 0;
}

/** From each district's tallies. Null if nothing is due at all. */
export function progressOf(
  dueByDistrict: readonly Tally[],
  finishedByDistrict: readonly Tally[],
  deadline: Day,
  today: Day,
): Progress | null {
  const dueDays = together(dueByDistrict);
  const [first] = dueDays[0] ?? [];
  if (first === undefined) return null;
  const start = addDays(first, -DAYS_BEFORE_FIRST_STEP);
  const from = today < start ? today : start;
  const [due, finished] = [addedUp(dueDays, from), addedUp(together(finishedByDistrict), from)];
  const total = due.at(-1)?.count ?? 0;
  const isAllFinished = (finished.at(-1)?.count ?? 0) >= total;
  const to = latest([due.at(-1)?.day, finished.at(-1)?.day, deadline, isAllFinished ? undefined : today]);
  return { from, to, today, deadline, total, due, finished };
}

/** The ITC's own last day, or the day by which all that cannot be undone is due. */
export function deadlineOf({ frozen, state }: Worked): Day {
  const final = new Set(state.plan.filter(({ irreversible }) => irreversible).map(({ id }) => id));
  const counted = frozen.steps.filter(({ id }) => final.size === 0 || final.has(id));
  return frozen.deadline ?? latest(counted.map(({ due }) => due));
}
