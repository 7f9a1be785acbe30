import { tableOf } from '../books/rows.js';
import type { Row, Tables } from '../books/tables.js';
import { yearOf } from '../day.js';
import { by } from '../grouping.js';
import { dollars } from '../money.js';
import type { Period } from '../period.js';
import { withFrozen } from '../programs/emis/reported.js';
import { withReturn } from '../programs/federal/filed-returns.js';
import { rowsOf, textOf, type Result } from '../result.js';

export interface Posting {
  readonly summary: string;
  /** The rows that it adds to the books, from the result that was approved. */
  readonly rows: (approved: Result, period: Period) => Tables;
}

/** The acts that a treasurer signs for. Each happens once for a district and a period. */
export const POSTINGS = {
  'strs-advance': {
    summary:
      'The advance is final. Load the change file into the payroll system, or make its own final run match.',
    rows: (approved, period) => ({
      advances: tableOf(
        'advances',
        rowsOf(approved, 'strs-advance', 'advanced').map((job) => ({
          fiscal_year: yearOf(period.to),
          employee_id: textOf(job.employee_id),
          job: Number(job.job),
          amount: dollars(textOf(job.advanced)),
          pays_left: Number(job.pays_left),
        })),
      ),
    }),
  },
  'close-period': {
    summary: 'The period is closed, with these totals. Pay that turns up in it later is shown as drift.',
    rows(approved, period) {
      if (period.kind !== 'fiscal-year') return {};
      const years = rowsOf(approved, 'year-totals', 'members').map((member) => ({
        fiscal_year: yearOf(period.to),
        employee_id: textOf(member.employee_id),
        system: member.system === 'STRS' ? ('STRS' as const) : ('SERS' as const),
        days: textOf(member.days),
        hours: textOf(member.hours),
        earnings: dollars(textOf(member.earnings)),
        contributions: dollars(textOf(member.contributions)),
        paid: dollars(textOf(member.paid)),
      }));
      return { retirement_history: tableOf('retirement_history', years) };
    },
  },
} satisfies Record<string, Posting>;

export type PostingName = keyof typeof POSTINGS;

export interface Posted {
  readonly period: Period;
  readonly rows: Tables;
}

/** The tables to which a posting gives a whole fiscal year's rows. */
const YEARLY = ['advances', 'retirement_history'] as const;

/** A posting takes the place of the same year's imported rows, so that nothing is counted twice. */
export function withPostings(tables: Tables, postings: readonly Posted[]): Tables {
  return postings.reduce(
    (books, { period, rows }) =>
      YEARLY.reduce(
        (laid, name) => {
          const posted = rows[name];
          const had: readonly Row<typeof name>[] = laid[name]?.rows ?? [];
          const others = had.filter((row) => row.fiscal_year !== yearOf(period.to));
          return posted ? { ...laid, [name]: { ...posted, rows: [...others, ...posted.rows] } } : laid;
        },
        withFrozen(withReturn(books, rows), rows),
      ),
    tables,
  );
}

/** `dropped` is a person's word that the payroll system is right as it stands. */
export const LOADED = ['confirmed', 'differs', 'not-seen', 'dropped'] as const;
export type Loaded = (typeof LOADED)[number];

/** Whether an import shows that the payroll system has what was posted. Null if none of it is for that system. */
export function loadedInto(tables: Tables, { period, rows }: Posted): Loaded | null {
  if (!YEARLY.some((name) => rows[name])) return null;
  const print = ({ advances, retirement_history: history }: Tables): string =>
    [
      ...(rows.advances ? (advances?.rows ?? []) : []).map((row) => [
        row.fiscal_year,
        row.employee_id,
        row.job,
        row.amount,
      ]),
      ...(rows.retirement_history ? (history?.rows ?? []) : []).map((row) => [
        row.fiscal_year,
        row.employee_id,
        row.system,
        row.contributions,
      ]),
    ]
      .flatMap((cells) => (cells[0] === yearOf(period.to) ? cells.join(' ') : []))
      .sort(by((line) => line))
      .join('\n');
  const imported = print(tables);
  return imported === print(rows) ? 'confirmed' : imported === '' ? 'not-seen' : 'differs';
}
