import { tableOf } from './books/rows.js';
import type { Row, Tables } from './books/tables.js';
import { yearOf } from './day.js';
import { by } from './grouping.js';
import { dollars } from './money.js';
import type { Period } from './period.js';
import { valuesOf, type Result } from './result.js';

export interface Posting {
  readonly summary: string;
  /** The rows that it adds to the books, from the result that was approved. */
  readonly rows: (approved: Result, period: Period) => Tables;
}

/** The "actual" runs. Each happens once for a district and a period. */
export const POSTINGS = {
  'strs-advance': {
    summary:
      'The advance is final. Load the change file into the payroll system, or make its own final run match.',
    rows: (approved, period) => ({
      advances: tableOf(
        'advances',
        (valuesOf(approved).tables.advanced ?? []).map((job) => ({
          fiscal_year: yearOf(period.to),
          employee_id: String(job.employee_id),
          job: Number(job.job),
          amount: dollars(String(job.advanced)),
          pays_left: Number(job.pays_left),
        })),
      ),
    }),
  },
  'close-period': {
    summary: 'The period is closed, with these totals. Pay that turns up in it later is shown as drift.',
    rows: () => ({}),
  },
} satisfies Record<string, Posting>;

export type PostingName = keyof typeof POSTINGS;

export interface Posted {
  readonly period: Period;
  readonly rows: Tables;
}

function advancesOf(tables: Tables, period: Period): Row<'advances'>[] {
  return (tables.advances?.rows ?? []).filter((row) => row.fiscal_year === yearOf(period.to));
}

/** A posting takes the place of the same year's imported rows, so that an advance is never counted twice. */
export function withPostings(tables: Tables, postings: readonly Posted[]): Tables {
  return postings.reduce((books, { period, rows }) => {
    if (!rows.advances) return books;
    const others = (books.advances?.rows ?? []).filter((row) => row.fiscal_year !== yearOf(period.to));
    return { ...books, advances: { ...rows.advances, rows: [...others, ...rows.advances.rows] } };
  }, tables);
}

export type Loaded = 'confirmed' | 'differs' | 'not-seen';

/** Whether an import shows that the payroll system has what was posted. */
export function loadedInto(tables: Tables, { period, rows }: Posted): Loaded {
  const print = (from: Tables): string =>
    advancesOf(from, period)
      .map((row) => `${row.employee_id} ${row.job ?? ''} ${row.amount}`)
      .sort(by((line) => line))
      .join('\n');
  const imported = print(tables);
  return imported === print(rows) ? 'confirmed' : imported === '' ? 'not-seen' : 'differs';
}
