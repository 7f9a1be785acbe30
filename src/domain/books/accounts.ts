import type { Day } from '../day.js';
import { alike, flatMap, groupsOf, sorted, type Group } from '../grouping.js';
import { split, sum, type Cents } from '../money.js';
import type { Books } from './books.js';
import { grossOf, type PayLine } from './pay-history.js';
import { mainJob } from './staff.js';
import type { Employee, Job } from './tables.js';

/** An amount charged to an account. The account is blank where the books name none. */
export interface Charge {
  readonly account: string;
  readonly amount: Cents;
}

/** Splits an amount over the pay accounts that a job has on a day, or else charges the job's own account. */
export function charged(
  books: Books,
  employee: Employee,
  job: Job | undefined,
  day: Day,
  amount: Cents,
): Charge[] {
  const theirs = books.of(employee, 'accounts');
  if (theirs.length === 0) return [{ account: job?.account ?? '', amount }];
  const all = theirs.filter((row) => row.job === job?.job);
  const open = all.filter((row) => (row.stop_date ?? day) >= day);
  if (open.length === 0) return [{ account: job?.account ?? all[0]?.account ?? '', amount }];
  const inOrder = sorted(open, (row) => row.account);
  return split(amount, inOrder, (row) => Number(row.percent ?? 100)).map(([{ account }, share]) => ({
    account,
    amount: share,
  }));
}

/** One charge for each account, in order. */
export function byAccount(charges: readonly Charge[]): readonly Charge[] {
  // Most are one payment's, and so already.
  if (charges.every(({ account }, at) => at === 0 || (charges[at - 1]?.account ?? '') < account))
    return charges;
  return groupsOf(charges, ({ account }) => account).map((group) => ({
    account: group[0].account,
    amount: sum(group, ({ amount }) => amount),
  }));
}

/** The gross of some of an employee's pay lines, by account. A line with no job goes to the main one. */
export function grossByAccount(
  books: Books,
  employee: Employee,
  lines: readonly PayLine[],
): readonly Charge[] {
  const chargesOf = (alikeLines: Readonly<Group<PayLine>>): Charge[] => {
    const { job, pay_date: day } = alikeLines[0];
    const paidOn = job === null ? mainJob(books, employee) : books.job(employee, job);
    return charged(books, employee, paidOn, day, grossOf(alikeLines));
  };
  const byJob = alike(lines, (line) => line.job);
  // Only a split is rounded, which is done for each pay date by itself.
  const groups =
    books.of(employee, 'accounts').length === 0
      ? byJob
      : flatMap(byJob, (ofJob) => alike(ofJob, (line) => line.pay_date));
  return byAccount(groups.length === 1 && groups[0] ? chargesOf(groups[0]) : flatMap(groups, chargesOf));
}

/** An account is written fund-function-object, and then whatever else the district uses. */
export function fundOf(account: string): string {
  return /^\d{3}/.exec(account)?.[0] ?? '';
}

/** The same account with another object, or null if it is not in the usual form. */
export function withObject(account: string, object: string): string | null {
  const [, before] = /^(\d{3}([-. ]?)\d{4}\2)\d{3}/.exec(account) ?? [];
  return before === undefined ? null : before + object + account.slice(before.length + 3);
}
