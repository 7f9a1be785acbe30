import type { Wording } from '../programs/wording.js';

/** The hours for the Affordable Care Act. `no-days` is also given by EMIS. */
export const ACA: Wording = {
  'part-month': [
    'The period holds part of a month',
    'Part of a month counts by its days. Check the dates in the options.',
  ],
  'period-not-over': [
    "The books' pay stops before the period ends",
    'The averages may be too low. End the period with the last pay period, or import later books.',
  ],
  'period-end-blank': [
    'Hours are not counted, since their pay has no period end',
    'Export the pay lines with period_end, and import the books again.',
  ],
  'hours-outside-employment': [
    'There are hours from before the hire or after leaving',
    'Check the hire or termination date that is named.',
  ],
  'no-days': [
    'No days are counted for the employee',
    'Check their dates and the calendar that is used. The message says what else can be done.',
  ],
  'break-beyond-calendar': [
    'Days beyond the calendar are left out as a break',
    'If school was in session, export those calendar days too.',
  ],
  'coverage-unknown': [
    'The books do not show who has health coverage',
    "Mark the health plans' codes and export the employees' deductions. Then import the books again.",
  ],
};
