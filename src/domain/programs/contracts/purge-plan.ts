import type { Books } from '../../books/books.js';
import { CONTRACT_DAYS } from '../../books/days-worked.js';
import { payIn } from '../../books/pay-history.js';
import { paysLeft } from '../../books/staff.js';
import type { Job } from '../../books/tables.js';
import { ALL_TIME, type Day, type Span } from '../../day.js';
import { by } from '../../grouping.js';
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
  return payIn(books, employee, ALL_TIME)
    .filter((line) => (line.job ?? contract.job) === contract.job && ['REG', 'ACC'].includes(line.pay_type))
    .flatMap(({ period_start: from, period_end: to }) => (from !== null && to !== null ? { from, to } : []))
    .sort(by(({ to }) => to))
    .at(-1);
}

export function planOf(books: Books, renewal: Renewal): PurgePlan {
  const { job, contract } = renewal;
  const left = job ? paysLeft(job) : 0;
  const [firstWorkDay = contract.contract_start] = books
    .calendar(contract.calendar ?? job?.calendar ?? null)
    .filter((day) => day.date >= contract.contract_start && CONTRACT_DAYS.includes(day.type))
    .map((day) => day.date)
    .sort();
  const latest = left > 0 && latestPeriodOf(books, renewal);
  const lastPeriod = latest ? periodAfter(latest, left, job?.pays ?? null) : null;
  return {
    ...renewal,
    paysLeft: left,
    firstWorkDay,
    lastPeriod,
    lastPay: job ? lastPayOf(job, left) : ZERO,
    overlaps: lastPeriod !== null && firstWorkDay <= lastPeriod.to,
  };
}
