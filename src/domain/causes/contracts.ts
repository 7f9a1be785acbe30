import type { Wording } from '../programs/wording.js';

/** Contracts, next year's calendars and the purge. */
export const CONTRACTS: Wording = {
  'calendar-not-extended': [
    'A job calendar has no days for next year',
    "Add next year's months, and import the books again.",
  ],
  'calendar-days-differ': [
    "The calendar's days differ from the contract's",
    'Correct the calendar or the contract, and import the books again.',
  ],
  'no-new-contract': ['A job has no contract for next year', 'Enter one, or a stop date if the job ends.'],
  'contract-after-leaving': [
    'A new contract starts after the employee leaves',
    'Delete the contract, or clear the termination date if they are staying.',
  ],
  'contract-incomplete': [
    'Part of the contract is blank',
    "Enter what the message names, and import the books again. In a purge, a blank keeps last year's value.",
  ],
  'pays-differ-from-obligation': [
    "The new contract's pays do not add up to its obligation",
    'Correct the pay per period, the number of pays or the obligation.',
  ],
  'days-differ-from-obligation': [
    "The new contract's days do not add up to its obligation",
    'Correct the daily rate, the work days or the obligation.',
  ],
  'letter-despite-contract': [
    'A non-renewal letter is for a job with a new contract',
    'Leave the employee out in the options, or delete the contract.',
  ],
  'purge-not-due': [
    'Not purged yet, since the old contract has pays left',
    'Import the books when their time comes, and open this step again.',
  ],
  'last-pay-negative': [
    "The old contract's last pay would be negative",
    'Check the obligation, the amount paid and the pay per period.',
  ],
  'last-period-unknown': [
    "The old contract's last pay period is not known",
    'The books hold no pay period for the job. Check yourself whether its last one holds days of the new contract.',
  ],
  'overlap-over-one-pay': [
    "New work starts before the old contract's last pay period",
    'Check the new start date and the pays left, or add the days by hand.',
  ],
  'paid-over-earned': [
    'More was paid and docked than the contract earned',
    "Check the contract's amounts earned, paid and docked.",
  ],
  'contracts-moved-on': [
    'The books hold pay from after the fiscal year',
    "Import books that were exported between June's last pay and July's first.",
  ],
};
