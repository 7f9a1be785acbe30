import type { Owner } from '../domain/checklist/roles.js';
import { isFinished } from '../domain/checklist/survey.js';
import type { Day } from '../domain/day.js';
import { by } from '../domain/grouping.js';
import { parsePeriod } from '../domain/period.js';
import { actsIn } from '../store/acts.js';
import { listCloses, type Close } from '../store/closes.js';
import { listDistricts, type District } from '../store/districts.js';
import { mailTrouble } from '../store/outbox.js';
import { todayAt } from '../store/today.js';
import { reachOf, runsTheItc } from './access.js';
import type { Person, Services } from './services.js';
import { stepsOf, type StepLine } from './steps.js';

export interface CloseSummary {
  readonly close: Close;
  readonly steps: readonly StepLine[];
  /** Of the paper checklist's steps, each of which may have several parts. */
  readonly finished: number;
  readonly of: number;
  readonly overdue: number;
  /** Errors and failures first, then the earliest that is open. */
  readonly next: StepLine | null;
  readonly waitingFor: readonly Owner[];
}

export function summaryOf(close: Close, today: Day): CloseSummary {
  const steps = stepsOf(close, today);
  const numbers = new Set(steps.map((step) => step.number));
  const unfinished = steps.filter((step) => !isFinished(step.status));
  const open = close.state.status === 'open' ? unfinished.filter((step) => step.status !== 'pending') : [];
  const urgent = open.find((step) => ['blocked', 'failed', 'needs-approval'].includes(step.status));
  return {
    close,
    steps,
    finished: numbers.size - new Set(unfinished.map((step) => step.number)).size,
    of: numbers.size,
    overdue: new Set(steps.filter((step) => step.overdue).map((step) => step.number)).size,
    next: urgent ?? open[0] ?? null,
    waitingFor: [...new Set(open.flatMap((step) => step.waitingFor ?? []))],
  };
}

export interface Board {
  readonly rows: readonly (CloseSummary & { readonly drift: boolean })[];
  readonly withoutClose: readonly District[];
  readonly mailTrouble: { readonly letters: number; readonly error: string } | null;
}

/** Where each of a person's districts stands: its unfinished closes, and those of the latest period. */
export async function viewBoard({ store, now }: Services, person: Person): Promise<Board> {
  const reach = reachOf(person);
  const [today, districts, closes, acts, trouble] = await Promise.all([
    todayAt(store, now()),
    listDistricts(store, reach),
    listCloses(store, reach),
    actsIn(store, reach),
    runsTheItc(person) ? mailTrouble(store) : null,
  ]);
  const drifting = new Set(acts.filter((act) => act.drift !== null).map((act) => act.closeId));
  // A close that was cancelled, or whose year was mistyped, must not hide the real one.
  const isReal = ({ state, period }: Close): boolean =>
    state.status !== 'cancelled' && parsePeriod(period).from <= today;
  // Closes come latest first, so each district's last entry here is its latest real one, if it has any.
  const ranked = [...closes.filter(isReal), ...closes].toReversed();
  const latest = new Map(ranked.map((close) => [close.irn, close]));
  const shown = closes.filter(
    (close) => close.state.status === 'open' || latest.get(close.irn) === close || drifting.has(close.id),
  );
  return {
    rows: shown
      .sort(by((close) => close.district.name))
      .map((close) => ({ ...summaryOf(close, today), drift: drifting.has(close.id) })),
    withoutClose: districts.filter((district) => !latest.has(district.irn)),
    mailTrouble: trouble,
  };
}
