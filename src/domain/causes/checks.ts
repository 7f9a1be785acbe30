import type { Wording } from '../programs/wording.js';

/** Checks, voids and the payroll bank account. */
export const CHECKS: Wording = {
  'statement-not-entered': [
    "The bank statement's balance is not entered",
    'Enter it in the options, or compare it with the expected balance yourself.',
  ],
  'bank-differs': [
    'The bank statement differs from the books',
    'Look for a check that is wrongly reconciled, a fee or interest.',
  ],
  'bank-line-skipped': [
    "A line of the bank's file was not reconciled",
    'Make sure that each is a payment or a transfer of yours. The message says why it was passed over.',
  ],
  'bank-check-unknown': ['The bank paid a check that is not in the books', 'Ask the bank about it.'],
  'bank-amount-differs': ['The bank paid a check for a different amount', 'Ask the bank about it.'],
  'bank-paid-twice': ["The bank's file has the same check twice", 'Ask the bank whether it was paid twice.'],
  'bank-paid-void': ['The bank paid a void check', 'Ask the bank about it.'],
  'check-stale': [
    'A check has been outstanding for a long time',
    'Ask the payee, and reissue it if it is lost.',
  ],
  'number-used-twice': ['Payments of one type share a number', 'Make sure that nothing was paid twice.'],
  'reconcile-refused': [
    'A payment cannot be reconciled',
    'Correct the numbers or the date in the options. The message says what stands in the way.',
  ],
  'reverse-refused': [
    "A payment's reconciling cannot be reversed",
    'Correct the numbers in the options. The message says what stands in the way.',
  ],
  'void-refused': [
    'A payment cannot be voided',
    'Correct the numbers or the date in the options. The message says what stands in the way.',
  ],
  'reissue-refused': [
    'A payment cannot be reissued',
    'Correct the numbers or the date in the options. The message says what stands in the way.',
  ],
  'unvoid-refused': [
    'A payment cannot be unvoided',
    'Correct the numbers or the date in the options. The message says what stands in the way.',
  ],
  'void-backdated': [
    'The voids are dated back to an earlier month',
    'Give the payroll system the same date, and amend whatever has been filed for that month.',
  ],
  'void-without-lines': [
    'The books hold no pay lines for the payment',
    "No total changes here. Use the payroll system's own batch for the accounts.",
  ],
  'void-of-earlier-quarter': [
    'A voided payment belongs to an earlier quarter',
    "Amend that quarter's returns.",
  ],
  'void-of-earlier-year': [
    'A voided payment belongs to an earlier year',
    "File a W-2c for that year, and amend that quarter's returns. A check that was only lost is reissued instead.",
  ],
  'unvoid-of-earlier-quarter': [
    'An unvoided payment counts again in an earlier quarter',
    'If that quarter was filed without it, amend its returns.',
  ],
  'voided-after-period': [
    'A payment was voided after the period ended',
    'It still counts in this period. If the period was filed, check whether it needs a correction.',
  ],
};
