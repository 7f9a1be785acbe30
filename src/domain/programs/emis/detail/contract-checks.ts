import type { Books } from '../../../books/books.js';
import { hasContract } from '../../../books/staff.js';
import { readable } from '../../../money.js';
import type { Collection } from '../collection.js';
import { contractIn, hasMovedOn, MOVED_ON } from '../contract.js';
import { isSupplemental, type Position } from '../positions.js';
import { doubtful, invalid, type Checked } from './marks.js';

/** In cents. Less than this looks like a rate. */
const LEAST_SALARY = 200_00;

export function contractChecks(books: Books, position: Position, collection: Collection): Checked<'jobs'>[] {
  const { job, status } = position;
  const { payType, amount, workDays, hoursPerDay } = contractIn(books, position, collection);
  const [days, hours] = [Number(workDays), Number(hoursPerDay)];
  const works = status !== 'U' && status !== 'P' && !isSupplemental(position);
  const isThisYears = (job.contract_start ?? collection.year.to) <= collection.year.to;
  return [
    hasMovedOn(books, position, collection) && doubtful('contract-moved-on', 'contract_start', MOVED_ON),
    job.emis_amount !== null &&
      !hasContract(job) &&
      job.emis_amount < LEAST_SALARY &&
      doubtful(
        'emis-contract-differs',
        'emis_amount',
        `the EMIS contract amount, ${readable(job.emis_amount)}, is taken for a year's salary. If it is an hourly rate, clear it.`,
      ),
    // What a purge kept for the final collection is wrong by the next initial one.
    job.emis_amount !== null &&
      isThisYears &&
      hasContract(job) &&
      job.emis_amount !== job.obligation &&
      doubtful(
        'emis-contract-differs',
        'emis_amount',
        `the EMIS contract amount, ${readable(job.emis_amount)}, is reported in place of the contract's. Clear the EMIS contract fields if they are last year's.`,
      ),
    works &&
      (amount ?? 0) <= 0 &&
      doubtful(
        'contract-incomplete',
        'obligation',
        'it has neither a salary nor a rate. Enter one, or an EMIS contract amount.',
      ),
    days < 0 || days > 366
      ? invalid('contract-invalid', 'work_days', `a year cannot have ${days} work days. Correct them.`)
      : works &&
        payType === 'A' &&
        days === 0 &&
        doubtful('contract-incomplete', 'work_days', 'it has no work days. Enter them.'),
    hours < 0 || hours > 24
      ? invalid('contract-invalid', 'hours_per_day', `a day cannot have ${hours} hours. Correct them.`)
      : works &&
        hours === 0 &&
        doubtful('contract-incomplete', 'hours_per_day', 'it has no hours a day. Enter them.'),
    !Number.isInteger(hours * 4) &&
      doubtful(
        'hours-not-rounded',
        'hours_per_day',
        `EMIS takes hours to the quarter, and this job has ${hours}. Round them in its EMIS contract fields.`,
      ),
  ];
}
