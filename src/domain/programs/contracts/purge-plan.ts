import type { Books } from '../../books/books.js';
import { calendarDays, CONTRACT_DAYS } from '../../books/days-worked.js';
import { payIn } from '../../books/pay-history.js';
import { paysLeft } from '../../books/staff.js';
import type { Job } from '../../books/tables.js';
import { ALL_TIME, type Day, type Span } from '../../day.js';
import { extended } from '../../extended.js';
import { minus, times, ZERO, type Cents } from '../../money.js';
import type { Needs } from '../program.js';
import { periodAfter } from './pay-periods.js';
import type { Renewal } from './renewals.js';

export const PURGE_NEEDS: Needs = {
  jobs: ['obligation', 'paid', 'pays', 'pays_paid', 'pay_per_period'],
  earnings: ['period_start', 'period_end'],
  new_contracts: [],
};

/** How an old contract ends, and the new one begins. */
export interface PurgePlan extends Renewal {
  readonly paysLeft: number;
  readonly firstWorkDay: Day;
  /** Null if no pay is left, or if the job has no pay from which to count on. */
  readonly lastPeriod: Span | null;
  readonly lastPay: Cents;
  /** The old contract's last pay period holds days of the new one. */
  readonly overlaps: boolean;
}

/** The obligation, less what will have been paid and docked by then. */
function lastPayOf(job: Job, left: number): Cents {
  if (left === 0) return ZERO;
  const due = minus(job.obligation ?? ZERO, job.paid, job.docked);
  // A dock that is waiting comes off the next pay, which is the last only if one is left.
  return minus(due, left === 1 ? job.dock_next_pay : times(job.pay_per_period ?? ZERO, left - 1));
}

function latestPeriodOf(books: Books, { employee, contract }: Renewal): Span | undefined {
  let latest: Span | undefined;
  for (const { job, pay_type: type, period_start: from, period_end: to } of payIn(
    books,
    employee,
    ALL_TIME,
  )) {
    const isOfContract = (job ?? contract.job) === contract.job && (type === 'REG' || type === 'ACC');
    if (isOfContract && from !== null && to !== null && to >= (latest?.to ?? to)) latest = { from, to };
  }
  return latest;
}

export function planOf(books: Books, renewal: Renewal): PurgePlan {
  const { job, contract } = renewal;
  const left = job ? paysLeft(job) : 0;
  const calendar = contract.calendar ?? job?.calendar ?? null;
  const [firstWorkDay = contract.contract_start] = calendarDays(
    books,
    [{ calendar, calendar_start: contract.contract_start, calendar_stop: null }],
    ALL_TIME,
    CONTRACT_DAYS,
  );
  const latest = left > 0 && latestPeriodOf(books, renewal);
  const lastPeriod = latest ? periodAfter(latest, left, job?.pays ?? null) : null;
  return extended(renewal, {
    paysLeft: left,
    firstWorkDay,
    lastPeriod,
    lastPay: job ? lastPayOf(job, left) : ZERO,
    overlaps: lastPeriod !== null && firstWorkDay <= lastPeriod.to,
  });
}
