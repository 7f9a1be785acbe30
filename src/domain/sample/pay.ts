import type { Row } from '../books/tables.js';
import { cents, minus, ZERO, type Cents } from '../money.js';
import { cameIn } from './attendance.js';
import { amountOfPay, contractOf, dockedAfter, FIRST_SUMMER_PAY, isAdvanced } from './contracts.js';
import { MONTHLY_COST_OF_COVER } from './employees.js';
import type { Sample } from './options.js';
import { isStretched, PRINCIPAL } from './positions.js';
import type { Payroll } from './schedule.js';
import { share } from './shares.js';
import type { Person, SampleJob } from './staff.js';

interface PayItem {
  readonly job: number;
  readonly type: Row<'earnings'>['pay_type'];
  readonly amount: Cents;
  readonly hours: number;
}

/** What one check or deposit pays for. */
export interface Pay {
  readonly items: readonly PayItem[];
  /** It pays out last fiscal year's STRS advance. */
  readonly payback: boolean;
}

function itemsOf(person: Person, job: SampleJob, payroll: Payroll, sample: Sample): PayItem[] {
  const item = (type: PayItem['type'], amount: Cents, days = 0): PayItem => ({
    job: job.job,
    type,
    amount,
    hours: days * job.hours,
  });
  if (job.calendar === null) {
    const days = payroll.terms.TEACH.days.filter((day) => cameIn(person, day)).length;
    return [item('REG', cents(job.rate * days), days)];
  }
  const term = payroll.terms[job.calendar];
  const contract = contractOf(job, term.year, sample);
  const amount = amountOfPay(contract, term.pay);
  if (!isStretched(job)) return [item('REG', amount, term.days.length)];

  // Stretch pay holds back part of what is earned in school, and pays it out over breaks and the summer.
  const earnedAfter = (days: number): Cents => share(contract.obligation, days, term.workDays);
  const earned = minus(earnedAfter(term.daysBefore + term.days.length), earnedAfter(term.daysBefore));
  const dockedBefore = dockedAfter(person, { year: term.year, pay: term.pay - 1 }, sample);
  return [
    item('REG', earned, term.days.length),
    item('ACC', minus(amount, earned)),
    item('DCK', minus(dockedBefore, dockedAfter(person, term, sample))),
  ];
}

export function payOf(person: Person, payroll: Payroll, sample: Sample): Pay {
  const items = person.jobs.flatMap((job) => itemsOf(person, job, payroll, sample));
  if (person.position === PRINCIPAL && payroll.endsMonth) {
    items.push({ job: 1, type: 'NC1', amount: MONTHLY_COST_OF_COVER, hours: 0 });
  }
  return {
    items: items.filter((item) => item.amount !== ZERO),
    payback:
      payroll.terms.TEACH.pay >= FIRST_SUMMER_PAY && person.jobs.some((job) => isAdvanced(job, sample)),
  };
}

export function grossOf({ items }: Pay): Cents {
  return cents(items.reduce((total, item) => total + (item.type === 'NC1' ? 0 : item.amount), 0));
}
