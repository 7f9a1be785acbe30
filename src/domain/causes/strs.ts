import type { Wording } from '../programs/wording.js';

/** The STRS advance, its payback and the annual report. */
export const STRS: Wording = {
  'strs-base-blank': [
    'It is not known whether STRS is paid on gross or earnings',
    'Fill in strs_base in the district table, and import the books again.',
  ],
  'paid-over-obligation': [
    "More was paid than the contract's obligation",
    'Look for a change made by hand to the contract.',
  ],
  'days-over-contract': [
    'More days were worked than the contract has',
    "Check the job's calendar and its days worked.",
  ],
  'days-will-pass-contract': [
    "Days worked will pass the contract's by June 30",
    "Check the contract's start date and the dates of its first pay period.",
  ],
  'nothing-left-to-pay': [
    'The contract has pays left but nothing to pay',
    'Check the obligation and the number of pays.',
  ],
  'advance-negative': [
    'The advance would be negative',
    'It is taken as zero. Look for a correction of an earlier year.',
  ],
  'not-stretch-pay': [
    'A job will advance although it is not on stretch pay',
    'Make sure that it should, or the summer payback may not balance.',
  ],
  'pays-differ-from-accrued': [
    'The pays left differ from the accrued wages',
    'The last pay takes up the difference. Check the contract if you did not expect one.',
  ],
  'taxed-contributions-negative': [
    "The year's taxed contributions (450) are negative",
    'They are taken as zero. Look for a correction of an earlier year, and ask STRS how to report it.',
  ],
  'deferred-contributions-negative': [
    "The year's tax-deferred contributions (591) are negative",
    'They are taken as zero. Look for a correction of an earlier year, and ask STRS how to report it.',
  ],
  'board-pickup-negative': [
    "The year's board-paid contributions (691) are negative",
    'They are taken as zero. Look for a correction of an earlier year, and ask STRS how to report it.',
  ],
  'retiree-over-total': [
    "Contributions as a retiree are more than the whole year's",
    'Check the rehire date and any adjustments.',
  ],
  'retiree-unclear': [
    'The retiree flag and the rehire date disagree',
    'Give a retiree both, and anyone else neither. Then import the books again.',
  ],
  'no-service-credit': [
    'There are STRS contributions but no service credit',
    "Check the job's calendar, its start and stop dates, and attendance.",
  ],
  'credit-rule-unconfirmed': [
    'Part-time credit was worked out by later STRS rules',
    "Confirm these members' credit with STRS.",
  ],
  'backposting-needed': [
    'Pay is for work in an earlier fiscal year',
    'Remit its contribution with this payroll, and send STRS a backposting that moves it into that year.',
  ],
  'member-repeated': [
    'A member has more than one record in the merged file',
    'Make sure that no pay is reported twice, and that the credit is at most 1.00 in all.',
  ],
  'own-file-unusable': ["The district's STRS file cannot be merged", 'Make the file again.'],
  'third-party-file-unusable': [
    "The third party's STRS file cannot be merged",
    'Ask its sender for a corrected file, and supply that.',
  ],
  'no-advance': [
    'The books hold no STRS advance for the year',
    'If there was one, add it to the advances table and import the books again.',
  ],
  'advance-short': [
    'Less was repaid than was advanced',
    'Look for a dock, an early payoff or a void in the summer, and send STRS a correction.',
  ],
  'advance-overpaid': [
    'More was repaid than was advanced',
    'If the books lack the advance, add it to the advances table. Otherwise look for a dock, an early payoff or a void, and send STRS a correction.',
  ],
  'advance-outstanding': [
    'The summer is over, but advanced jobs have pays left',
    'Import the books again after the last of those pays.',
  ],
  'advance-not-falling': [
    'A payroll repaid none of the advance',
    'Unless it was a special payroll, check that the jobs are in advance.',
  ],
  'advanced-job-gone': [
    "An advanced job is no longer among the employee's jobs",
    "Put its number back. A job's number must not change during the advance.",
  ],
  'advanced-check-voided': [
    'A voided payment had paid out the STRS advance',
    'The payback will be out. Tell the ITC.',
  ],
  'barred-pay-type': ['A pay type is not allowed on a job in advance', 'Void the pay, and pay it as MIS.'],
  'pay-upsets-advance': [
    'Summer pay changes the payback of the advance',
    'Check whether the advance allowed for it. If not, STRS will need a correction.',
  ],
};
