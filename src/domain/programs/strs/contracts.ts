import type { Books } from '../../books/books.js';
import { calendarDays, CONTRACT_DAYS } from '../../books/days-worked.js';
import { hasContract } from '../../books/staff.js';
import type { Employee, Job } from '../../books/tables.js';
import { addDays, spoken } from '../../day.js';
import { atLeastZero, Decimal, decimalOf, minus, plus, times, ZERO, type Cents } from '../../money.js';
import type { Period } from '../../period.js';

/** Where an STRS job's contract will stand on June 30. */
export interface Contract {
  readonly employee: Employee;
  readonly job: Job;
  readonly amountDue: Cents;
  readonly paysLeft: number;
  readonly daysWorked: Decimal;
  /** Days worked, with those still on the calendar through June 30. */
  readonly projectedDays: Decimal;
  /** It would advance, if any money is due. */
  readonly workIsDone: boolean;
  /** Why the job does not advance, or null if it does. */
  readonly heldBack: string | null;
  readonly advanced: Cents;
}

/** Each summer pay's contribution is rounded by itself, as payroll will round it. */
function contributionsOn(job: Job, amountDue: Cents, paysLeft: number, rate: Decimal): Cents {
  const usual = job.pay_per_period ?? ZERO;
  if (paysLeft === 1) return times(amountDue, rate);
  const nextPay = minus(usual, job.dock_next_pay);
  const between = paysLeft - 2;
  const lastPay = minus(amountDue, nextPay, times(usual, between));
  return atLeastZero(plus(times(nextPay, rate), times(times(usual, rate), between), times(lastPay, rate)));
}

function whyWorkIsNotDone(job: Job, year: Period, projectedDays: Decimal): string | null {
  if (job.status === 'terminated') return 'The job is terminated.';
  if (job.contract_start !== null && job.contract_start > year.to) {
    return `The contract starts on ${spoken(job.contract_start)}, in the next fiscal year.`;
  }
  if (job.work_days === null) return 'The contract has no work days.';
  if (projectedDays.eq(job.work_days)) return null;
  return `${projectedDays.toString()} days worked by June 30, and the contract has ${job.work_days}.`;
}

function whyNothingIsOwed(job: Job, amountDue: Cents, paysLeft: number): string | null {
  if (paysLeft <= 0) return 'No pays are left.';
  if (amountDue <= 0) return 'Nothing is left to pay.';
  return paysLeft > 1 && job.pay_per_period === null ? 'The contract has no pay per period.' : null;
}

function standingOf(books: Books, employee: Employee, job: Job, year: Period, rate: Decimal): Contract {
  const amountDue = minus(job.obligation ?? ZERO, job.paid, job.docked, job.dock_next_pay);
  const paysLeft = (job.pays ?? 0) - (job.pays_paid ?? 0);
  const daysWorked = decimalOf(job.days_worked ?? 0);
  const through = job.days_worked_through;
  const toCome =
    through === null
      ? 0
      : calendarDays(books, [job], { from: addDays(through, 1), to: year.to }, CONTRACT_DAYS).size;
  const projectedDays = daysWorked.add(toCome);
  const notDone =
    books.district.strs_base === 'earnings'
      ? 'The district pays STRS on earnings, so nothing is advanced.'
      : whyWorkIsNotDone(job, year, projectedDays);
  const heldBack = notDone ?? whyNothingIsOwed(job, amountDue, paysLeft);
  const advanced = heldBack === null ? contributionsOn(job, amountDue, paysLeft, rate) : ZERO;
  return {
    employee,
    job,
    amountDue,
    paysLeft,
    daysWorked,
    projectedDays,
    workIsDone: notDone === null,
    heldBack,
    advanced,
  };
}

/** An employee's STRS jobs that have a contract. Tutors and substitutes paid by the day have none. */
export function contractsOf(books: Books, employee: Employee, year: Period, rate: Decimal): Contract[] {
  return books
    .of(employee, 'jobs')
    .filter((job) => job.retirement === 'STRS' && hasContract(job))
    .toSorted((one, other) => one.job - other.job)
    .map((job) => standingOf(books, employee, job, year, rate));
}

export function advances(contract: Contract): boolean {
  return contract.heldBack === null;
}

export function anyJobAdvances(books: Books, year: Period): boolean {
  // The rate bears on how much, not on whether.
  return books.employees.some((employee) =>
    contractsOf(books, employee, year, new Decimal(0)).some(advances),
  );
}
