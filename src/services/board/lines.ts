import type { FrozenStep } from '../../domain/checklist/freeze.js';
import { paceBeforeStart, type Verdict } from '../../domain/checklist/pace.js';
import { waitsForPerson, type StepLine } from '../../domain/checklist/step-lines.js';
import { isFinished } from '../../domain/checklist/survey.js';
import { byNumber, daysReached, tallyOf, type Moves, type Tally } from '../../domain/checklist/timeline.js';
import type { Day } from '../../domain/day.js';
import { by } from '../../domain/grouping.js';
import type { Close } from '../../store/closes/closes.js';
import { movesIn } from '../../store/closes/moves.js';
import type { StoredRehearsal } from '../../store/closes/rehearsals.js';
import type { District } from '../../store/districts.js';
import type { Store } from '../../store/store.js';
import { summaryOf, type CloseSummary, type Readiness } from './summary.js';

/** Where one district stands in a round. */
export interface Line extends Verdict {
  readonly district: District;
  /** Null if it has not started. */
  readonly summary: CloseSummary | null;
  readonly readiness: Readiness | null;
  /** The steps that wait for a person, and since when each step has stood as it does. */
  readonly awaited: readonly StepLine[];
  readonly reached: ReadonlyMap<string, Day>;
  /** The first of its filings that is neither made nor overdue. */
  readonly nextFiling: StepLine | null;
  readonly due: Tally;
  readonly finished: Tally;
}

/** @param steps those that its close would have */
export function linesBeforeStart(
  steps: readonly FrozenStep[],
  today: Day,
): (district: District, readiness: Readiness | null) => Line {
  const alike = { summary: null, awaited: [], reached: new Map(), nextFiling: null, finished: tallyOf([]) };
  const due = tallyOf(byNumber(steps, (step) => step.due));
  return (district, readiness) => ({
    ...alike,
    ...paceBeforeStart(steps, readiness?.outcomes ?? [], today),
    district,
    readiness,
    due,
  });
}

function lineOf(close: Close, rehearsal: StoredRehearsal | undefined, moves: Moves, today: Day): Line {
  const summary = summaryOf(close, today, rehearsal ? [rehearsal] : []);
  const { pace, why, readiness } = summary;
  const reached = daysReached(close, moves);
  const steps = pace === 'cancelled' ? [] : summary.steps;
  const open = close.state.status === 'open' ? steps : [];
  const [nextFiling = null] = open
    .filter(({ standing, status, due }) => standing.planned.agency && !isFinished(status) && due >= today)
    .sort(by(({ due }) => due));
  return {
    district: close.district,
    summary,
    pace,
    why,
    readiness,
    awaited: open.filter(waitsForPerson),
    reached,
    nextFiling,
    due: tallyOf(byNumber(steps, ({ due }) => due)),
    finished: tallyOf(
      byNumber(steps, ({ id, status }) => (isFinished(status) ? reached.get(id) : undefined)),
    ),
  };
}

/** The Board asks again every few seconds, and in that time few closes move. One that has moved is another object. */
const known = new WeakMap<Close, { readonly today: Day; readonly report?: string; readonly line: Line }>();

/** Both the rehearsals and the answer are by IRN. */
export async function linesOfCloses(
  store: Store,
  closes: readonly Close[],
  rehearsals: ReadonlyMap<string, StoredRehearsal>,
  today: Day,
): Promise<Map<string, Line>> {
  const [lines, moved] = [new Map<string, Line>(), new Array<Close>()];
  for (const close of closes) {
    const last = known.get(close);
    if (last?.today === today && last.report === rehearsals.get(close.irn)?.report)
      lines.set(close.irn, last.line);
    else moved.push(close);
  }
  const moves = await movesIn(
    store,
    moved.map(({ id }) => id),
  );
  for (const close of moved) {
    const rehearsal = rehearsals.get(close.irn);
    const line = lineOf(close, rehearsal, moves.get(close.id) ?? new Map(), today);
    known.set(close, { today, report: rehearsal?.report, line });
    lines.set(close.irn, line);
  }
  return lines;
}
