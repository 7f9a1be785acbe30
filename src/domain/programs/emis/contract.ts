import type { Books } from '../../books/books.js';
import { hasContract } from '../../books/staff.js';
import type { Job } from '../../books/tables.js';
import { extended } from '../../extended.js';
import { Decimal, dollars, type Cents } from '../../money.js';
import type { Collection } from './collection.js';
import { startsAfter } from './employment.js';
import type { Position } from './positions.js';
import { frozenFor } from './reported.js';

/** A position's pay and time as they are reported. The job's EMIS fields, where filled, hold over its contract. */
export interface Contract {
  /** An annual salary, or an hourly rate. */
  readonly payType: 'A' | 'H';
  readonly amount: Cents | null;
  readonly workDays: string | null;
  readonly hoursPerDay: string | null;
}

export function contractOf(job: Job): Contract {
  const time = {
    workDays: job.emis_work_days ?? job.work_days,
    hoursPerDay: job.emis_hours_per_day ?? job.hours_per_day,
  };
  if (job.emis_amount !== null || hasContract(job))
    return extended(time, { payType: 'A', amount: job.emis_amount ?? job.obligation });
  const hours = Number(time.hoursPerDay);
  const rate = job.daily_rate !== null && hours > 0 ? dollars(new Decimal(job.daily_rate).div(hours)) : null;
  return extended(time, { payType: 'H', amount: rate });
}

/** Next year's contract has been purged into the job, and its EMIS fields do not keep this year's. */
export function isPurgedEarly(position: Position, collection: Collection): boolean {
  const { job } = position;
  const isNextYears = hasContract(job) && (job.contract_start ?? '') > collection.year.to;
  return isNextYears && job.emis_amount === null && !startsAfter(position, collection);
}

/** What was frozen of such a job before the purge. */
function frozenOf(books: Books, position: Position, collection: Collection): Contract | null {
  const then = isPurgedEarly(position, collection) && frozenFor(books, collection)?.recordOf(position);
  return then && then.amount !== null
    ? { payType: 'A', amount: then.amount, workDays: then.work_days, hoursPerDay: then.hours_per_day }
    : null;
}

export function contractIn(books: Books, position: Position, collection: Collection): Contract {
  return frozenOf(books, position, collection) ?? contractOf(position.job);
}

export function hasMovedOn(books: Books, position: Position, collection: Collection): boolean {
  return isPurgedEarly(position, collection) && frozenOf(books, position, collection) === null;
}

export const MOVED_ON =
  "next year's contract has been purged in, and would be reported for this year. Enter this year's amount, work days and hours in the job's EMIS contract fields.";

/** `L:70 G:30`, or null if the text is not of that form. One code alone pays for all of it. */
export function fundsOf({ fund_sources: text }: Job): { source: string; percent: Decimal }[] | null {
  const typed = text?.toUpperCase() ?? '';
  if (/^[A-Z]$/.test(typed)) return [{ source: typed, percent: new Decimal(100) }];
  const pair = /([A-Z]) ?[:=]? ?(\d+(?:\.\d+)?) ?%?/g;
  if (/[^\s,;/]/.test(typed.replace(pair, ''))) return null;
  return [...typed.matchAll(pair)].map(([, source = '', percent = '']) => ({
    source,
    percent: new Decimal(percent),
  }));
}
