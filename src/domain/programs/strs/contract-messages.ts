import { magnitude, minus, readable, times, ZERO } from '../../money.js';
import type { Finding } from '../../result.js';
import { error, warning } from '../findings.js';
import { advances, type Contract } from './contracts.js';

type Check = (contract: Contract) => Finding | false;

const ONE_DOLLAR = 100;

const paidOverObligation: Check = (contract) => {
  const { paid, obligation } = contract.job;
  return (
    paid > (obligation ?? 0) &&
    error(
      'paid-over-obligation',
      contract,
      `${readable(paid)} was paid, but the obligation is ${readable(obligation ?? ZERO)}. Look for a change made by hand to the contract.`,
    )
  );
};

const daysOverContract: Check = (contract) => {
  const { daysWorked, projectedDays, job } = contract;
  if (job.work_days === null || projectedDays.lte(job.work_days)) return false;
  return daysWorked.gt(job.work_days)
    ? error(
        'days-over-contract',
        contract,
        `${daysWorked.toString()} days worked, but the contract has ${job.work_days}. Check the job's calendar and its days worked.`,
      )
    : error(
        'days-will-pass-contract',
        contract,
        `the calendar brings days worked to ${projectedDays.toString()} by June 30, but the contract has ${job.work_days}. Check the contract's start date and the dates of its first pay period.`,
      );
};

const nothingLeftToPay: Check = (contract) =>
  contract.paysLeft > 0 &&
  contract.amountDue === 0 &&
  warning(
    'nothing-left-to-pay',
    contract,
    `pays left: ${contract.paysLeft}, but the amount left on the contract is zero. Check the obligation and the number of pays.`,
  );

const negativeAdvance: Check = (contract) =>
  contract.workIsDone &&
  contract.paysLeft > 0 &&
  contract.amountDue < 0 &&
  warning(
    'advance-negative',
    contract,
    `the amount due is ${readable(contract.amountDue)}, so the advance would be negative and is taken as zero. Look for a correction of an earlier year.`,
  );

const notOnStretchPay: Check = (contract) =>
  advances(contract) &&
  contract.job.stretch_pay === false &&
  warning(
    'not-stretch-pay',
    contract,
    'the job will advance although it is not on stretch pay. Make sure that it should, or the summer payback may not balance.',
  );

const paysDifferFromAccrued: Check = (contract) => {
  if (!advances(contract)) return false;
  const { job, paysLeft, daysWorked, projectedDays } = contract;
  // While days are still to be worked, what has been earned so far says nothing of June 30.
  const earned = (projectedDays.eq(daysWorked) ? job.earned : null) ?? job.obligation ?? ZERO;
  const accrued = minus(earned, job.paid, job.docked);
  const scheduled = times(job.pay_per_period ?? ZERO, paysLeft);
  return (
    magnitude(minus(scheduled, accrued)) > ONE_DOLLAR &&
    warning(
      'pays-differ-from-accrued',
      contract,
      `the pays left (${paysLeft} of ${readable(job.pay_per_period ?? ZERO)}) come to ${readable(scheduled)}, but accrued wages are ${readable(accrued)}. The last pay takes up the difference; check the contract if you did not expect one.`,
    )
  );
};

const CHECKS = [
  paidOverObligation,
  daysOverContract,
  nothingLeftToPay,
  negativeAdvance,
  notOnStretchPay,
  paysDifferFromAccrued,
];

/** A terminated job is left out of the advance, so what its last contract says must not hold up every later year. */
export function contractMessages(contract: Contract): Finding[] {
  if (contract.job.status === 'terminated') return [];
  return CHECKS.flatMap((check) => check(contract) || []);
}
