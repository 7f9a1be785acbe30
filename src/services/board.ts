import type { Owner } from '../domain/checklist/roles.js';
import { isFinished } from '../domain/checklist/survey.js';
import { lengthOf, type Day } from '../domain/day.js';
import { by } from '../domain/grouping.js';
import { parsePeriod } from '../domain/period.js';
import { actsIn, isNotLoaded } from '../store/acts.js';
import { listCloses, type Close } from '../store/closes.js';
import { listDistricts, type District } from '../store/districts.js';
import { mailTrouble } from '../store/outbox.js';
import { isSame, rehearsalsIn, type StoredRehearsal } from '../store/rehearsals.js';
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

export type Readiness = Pick<StoredRehearsal, 'irn' | 'checklist' | 'period' | 'outcomes'>;

/** A step that is finished can stop nothing, whatever the rehearsal makes of it. */
export function readinessOf(
  close: Close,
  steps: readonly StepLine[],
  rehearsals: readonly StoredRehearsal[],
): Readiness | null {
  const rehearsal = close.state.status === 'open' && rehearsals.find((one) => isSame(one, close));
  const finished = new Set(steps.filter(({ status }) => isFinished(status)).map(({ id }) => id));
  return rehearsal
    ? { ...rehearsal, outcomes: rehearsal.outcomes.filter(({ id }) => !finished.has(id)) }
    : null;
}

/** The rehearsal of a fiscal year whose close has not been started. */
export function readinessAhead(
  irn: string,
  closes: readonly Close[],
  rehearsals: readonly StoredRehearsal[],
): Readiness | null {
  const year = rehearsals.find((one) => one.irn === irn && one.checklist === 'fiscal-year');
  return year && !closes.some((close) => isSame(close, year)) ? year : null;
}

export interface BoardRow extends CloseSummary {
  readonly drift: boolean;
  /** An import lacked the changes of one of its actual runs. */
  readonly notLoaded: boolean;
  readonly readiness: Readiness | null;
}

export interface Board {
  readonly rows: readonly BoardRow[];
  /** Districts with no close at all, or with none yet for the year that their books are in. */
  readonly withoutClose: readonly (District & { readonly readiness: Readiness | null })[];
  readonly mailTrouble: { readonly letters: number; readonly error: string } | null;
}

/** Where each of a person's districts stands: its unfinished closes, and those of the latest period. */
export async function viewBoard({ store, now }: Services, person: Person): Promise<Board> {
  const reach = reachOf(person);
  const [today, districts, closes, acts, rehearsals, trouble] = await Promise.all([
    todayAt(store, now()),
    listDistricts(store, reach),
    listCloses(store, reach),
    actsIn(store, reach),
    rehearsalsIn(store, reach),
    runsTheItc(person) ? mailTrouble(store) : null,
  ]);
  const drifting = new Set(acts.filter((act) => act.drift !== null).map((act) => act.closeId));
  const unloaded = new Set(acts.filter(isNotLoaded).map((act) => act.closeId));
  // A close that was cancelled, or whose year was mistyped, must not hide the real one.
  const isReal = ({ state, period }: Close): boolean =>
    state.status !== 'cancelled' && parsePeriod(period).from <= today;
  // Each district's last entry here is its real close that ends last, and of those the longest, if it has any.
  const rankOf = (close: Close): string => {
    const period = parsePeriod(close.period);
    // The initial EMIS collection is over long before its fiscal year is.
    const ends = [period.to, close.frozen.steps.at(-1)?.due ?? period.to].sort()[0];
    const sizes = [lengthOf(period), close.frozen.steps.length].map((size) => String(size).padStart(3, '0'));
    return [Number(isReal(close)), ends, ...sizes].join(' ');
  };
  const ranked = closes.map((close) => ({ close, rank: rankOf(close) })).sort(by(({ rank }) => rank));
  const latest = new Map(ranked.map(({ close }) => [close.irn, close]));
  const shown = closes.filter(
    (close) =>
      close.state.status === 'open' ||
      latest.get(close.irn) === close ||
      drifting.has(close.id) ||
      unloaded.has(close.id),
  );
  return {
    rows: shown
      .sort(by((close) => close.district.name))
      .map((close) => summaryOf(close, today))
      .map((row) => ({
        ...row,
        drift: drifting.has(row.close.id),
        notLoaded: unloaded.has(row.close.id),
        readiness: readinessOf(row.close, row.steps, rehearsals),
      })),
    withoutClose: districts
      .map((district) => ({ ...district, readiness: readinessAhead(district.irn, closes, rehearsals) }))
      .filter(({ irn, readiness }) => !latest.has(irn) || readiness),
    mailTrouble: trouble,
  };
}
