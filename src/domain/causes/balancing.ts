import type { Wording } from '../programs/wording.js';

/** Pay and deductions against what was paid over, charged and reported. */
export const BALANCING: Wording = {
  'gross-difference': [
    'Federal taxable wages do not balance with gross pay',
    'Correct the payment or adjustment that is wrong, and import the books again.',
  ],
  'net-differs': [
    'A payment is not its gross less its deductions',
    'Look for a pay or deduction line that the export lacks.',
  ],
  'pay-on-unknown-job': [
    'Pay is on a job that the employee does not have',
    'Export that job too, or correct the pay, and import the books again.',
  ],
  'adjustment-without-reason': ['An adjustment gives no reason', 'Note one for the auditors.'],
  'clearance-differs': [
    "A payroll's gross differs from its clearance checks",
    'Find the payment or the clearance that is missing, and import the books again.',
  ],
  'clearance-ahead': [
    'Clearance checks follow the last payroll',
    'They are left out. Make sure that they are for the next payroll.',
  ],
  'deduction-payments-differ': [
    'What was paid to a payee differs from what was withheld',
    'Look at the days that are out. Correct the side that is wrong, and import the books again.',
  ],
  'warrants-differ': [
    "The warrants differ from the board's share",
    'Look at the days that are out. Correct the side that is wrong, and import the books again.',
  ],
  'payee-paid-for-void': [
    "A payee's total is off by the share of voided checks",
    'See that it is settled with the payee.',
  ],
  'payee-paid-off-period': [
    "A payee's total is off by whole payrolls",
    'That happens when a payee is paid later. See that each payroll is paid once.',
  ],
  'payment-without-code': [
    'Payments to payees name no known deduction code',
    'Give each its code, and import the books again.',
  ],
  'deduction-unpaid': ['A deduction has not been paid over', 'Pay it, or say why it waits.'],
  'deduction-overpaid': ['A payee was paid more than is owed', 'Take it off the next payment.'],
  'year-total-negative': [
    "A deduction's total for the year is negative",
    "If a check of last year was voided, zero this year's total and file a W-2c for last year.",
  ],
  'account-blank': [
    'The job has no account to charge',
    'Give the job an account, and import the books again.',
  ],
  'batch-not-posted': [
    'A batch of the new period is not posted yet',
    'Post it once the accounting office has closed the old period.',
  ],
  'old-batch-not-posted': [
    'A batch of the period being closed was never posted',
    'Tell the accounting office.',
  ],
  'batch-in-wrong-year': [
    'A batch of the new year was posted to the old one',
    'Ask the accounting office to move it.',
  ],
};
