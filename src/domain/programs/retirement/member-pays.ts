import type { Books } from '../../books/books.js';
import { entriesOf, jobsIn, onJobs, serviceDays, totalLength } from '../../books/days-worked.js';
import { payIn, type DeductionLine, type PayLine } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { addDays, type Day, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { Decimal, type Cents } from '../../money.js';
import { contributionOf, earningsOf, hoursOf, linesOf, type System } from './systems.js';

/** What one member is reported for on one pay date. */
export interface MemberPay {
  readonly employee: Employee;
  readonly date: Day;
  /** Null if the pay lines name none, or if there are only adjustments. */
  readonly period: Span | null;
  readonly lines: readonly DeductionLine[];
  readonly pay: readonly PayLine[];
  readonly earnings: Cents;
  readonly contribution: Cents;
  readonly days: Decimal;
  readonly hours: Decimal;
  /** The parts of those two that are `AD RE` and `AD RH` entries. */
  readonly adjustedDays: Decimal;
  readonly adjustedHours: Decimal;
}

const NO_DAYS: Span = { from: '9999-12-31', to: '' };

/** Late pay for an earlier period comes with the payroll's own, and must not count that period's days again. */
function periodOf(pay: readonly PayLine[]): Span | null {
  let latest: Span | null = null;
  for (const { period_start: from, period_end: to } of pay) {
    const isLater: boolean =
      !latest || (to === latest.to ? (from ?? '') > latest.from : (to ?? '') > latest.to);
    if (from && to && isLater) latest = { from, to };
  }
  return latest;
}

/** A second payroll for the same pay period, on a later date, has no days of its own. */
function daysNotYetReported(books: Books, employee: Employee, date: Day, period: Span | null): Span {
  if (!period) return NO_DAYS;
  const isRepeat = payIn(books, employee, { from: period.from, to: addDays(date, -1) }).some(
    (line) => line.period_end === period.to && line.pay_type === 'REG',
  );
  return isRepeat ? NO_DAYS : period;
}

export function memberPays(system: System, books: Books, employee: Employee, span: Span): MemberPay[] {
  const all = linesOf(system, books, employee, span);
  if (all.length === 0) return [];
  const jobs = jobsIn(books, employee, system.name);
  const entries = onJobs(books.of(employee, 'attendance'), jobs);
  const paid = onJobs(payIn(books, employee, span), jobs).filter(
    (line) => system.name !== 'SERS' || books.voidedOn(line) === null,
  );
  return groupsOf(all, (line) => line.pay_date).map((lines) => {
    const [{ pay_date: date }] = lines;
    const pay = paid.filter((line) => line.pay_date === date);
    const period = periodOf(pay);
    const counted = daysNotYetReported(books, employee, date, period);
    return {
      employee,
      date,
      period,
      lines,
      pay,
      earnings: earningsOf(system, lines),
      contribution: contributionOf(system, lines),
      days: period ? serviceDays(books, employee, system.name, counted) : new Decimal(0),
      hours: hoursOf(system, books, employee, pay, counted),
      adjustedDays: totalLength(entriesOf(entries, counted, 'AD', 'RE')),
      adjustedHours: totalLength(entriesOf(entries, counted, 'AD', 'RH')),
    };
  });
}
