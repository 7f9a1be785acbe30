import type { Wording } from '../programs/wording.js';

/** Contributions, service and retirees, in both STRS and SERS. */
export const RETIREMENT: Wording = {
  'pay-without-contribution': [
    'Regular pay has no STRS or SERS deduction',
    "Add the deduction, or correct the job's retirement code.",
  ],
  'contribution-off-rate': [
    'A retirement contribution is not at its rate',
    'Correct the pays that are named in the payroll system, and import the books again.',
  ],
  'contribution-corrected': [
    'A contribution is off, but another month makes it up',
    'See that the retirement system has the correction.',
  ],
  'employer-share-off-rate': [
    "The employer's retirement share is not at its rate",
    "Check the board's rate on the employee's deduction.",
  ],
  'no-service-days': [
    'There is pay but no service days',
    "Check the job's calendar and its start and stop dates. Enter any missing attendance, or an AD RE adjustment.",
  ],
  'no-retirement-hours': [
    'Regular pay has no hours for SERS',
    'Enter an AD RH adjustment, and import the books again.',
  ],
  'rehire-date-blank': ['A retiree has no rehire date', 'Enter the date, or clear the retiree flag.'],
  'retiree-flag-missing': ['There is a rehire date but no retiree flag', 'Set the flag, or clear the date.'],
  'retiree-amount-differs': [
    'A retiree total differs from the pay since the rehire',
    'Correct the retiree field alone in the payroll system.',
  ],
  'retiree-not-exempt': [
    'A retiree is not marked exempt from the SERS surcharge',
    'Set the flag, and import the books again.',
  ],
  'thresholds-not-entered': [
    'The ages and years for retiring are not entered',
    'Ask the ITC to enter them under Legal figures. Until then members are listed but not judged.',
  ],
  'age-or-years-blank': [
    'The birth date or the total years are blank',
    'Enter them, or the employee may be missing from those eligible to retire.',
  ],
  'year-not-in-history': [
    'The retirement history lacks this year',
    'Closing the year writes it. Check that this is the year that you want.',
  ],
};
