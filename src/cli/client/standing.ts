import { countOnPaper, numberOf } from '../../domain/checklist/definition.js';
import type { Pace } from '../../domain/checklist/pace.js';
import type { Owner } from '../../domain/checklist/roles.js';
import { isStopped } from '../../domain/checklist/step-lines.js';
import { isFinished, type StepStatus } from '../../domain/checklist/survey.js';
import { daysBetween, type Day } from '../../domain/day.js';

/** Where districts stand, as `closebell status` gives it, from what the API or the database says of them. */

export interface StepStatusLine {
  readonly id: string;
  readonly number: number;
  readonly letter?: string;
  readonly title: string;
  readonly status: StepStatus;
  readonly due: Day;
  readonly overdue: boolean;
  readonly waiting_for: Owner | null;
}

interface AboutClose {
  readonly id: string;
  readonly checklist: string;
  readonly period: string;
  readonly pace: Pace;
  readonly why: string;
}

export interface CloseSeen extends AboutClose {
  readonly steps: readonly StepStatusLine[];
}

export interface DistrictSeen {
  readonly irn: string;
  readonly name: string;
  readonly books: { readonly as_of: Day; readonly imported_at: string } | null;
  readonly closes: readonly CloseSeen[];
}

export interface CloseStatus extends AboutClose {
  /** As on paper, where the parts of a step share its number. */
  readonly counts: Readonly<Record<'steps' | 'finished' | 'overdue' | 'blocked', number>>;
  readonly waiting_for: readonly Owner[];
  /** Those whose turn has come, and those that are overdue. */
  readonly steps: readonly StepStatusLine[];
}

export interface DistrictStatus extends Pick<DistrictSeen, 'irn' | 'name'> {
  readonly books: { readonly as_of: Day; readonly imported_at: string; readonly days_old: number } | null;
  readonly closes: readonly CloseStatus[];
}

/** `9, 21, 26a`. */
export function numbersOf(steps: readonly StepStatusLine[]): string {
  return [...new Set(steps.map(numberOf))].join(', ');
}

function closeStatus({ steps, ...about }: CloseSeen): CloseStatus {
  const left = steps.filter(({ status }) => !isFinished(status));
  return {
    ...about,
    counts: {
      steps: countOnPaper(steps),
      finished: countOnPaper(steps) - countOnPaper(left),
      overdue: countOnPaper(left.filter(({ overdue }) => overdue)),
      blocked: countOnPaper(left.filter(isStopped)),
    },
    waiting_for: [...new Set(left.flatMap((step) => step.waiting_for ?? []))],
    steps: left.filter(({ status, overdue }) => overdue || status !== 'pending'),
  };
}

export function districtStatus({ irn, name, books, closes }: DistrictSeen, today: Day): DistrictStatus {
  return {
    irn,
    name,
    books: books && { ...books, days_old: daysBetween(books.as_of, today) },
    closes: closes.map(closeStatus),
  };
}
