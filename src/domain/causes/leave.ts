import type { Wording } from '../programs/wording.js';

/** Absences and leave balances. */
export const LEAVE: Wording = {
  'absence-over-a-day': [
    'More than a day of absence is entered for one date',
    'Look for an absence that was entered twice.',
  ],
  'absence-on-day-off': [
    'An absence is on a day that is not on the calendar',
    'Correct its date, and import the books again.',
  ],
  'may-be-accrued': [
    "This month's leave may have been accrued already",
    "Check the entry that is named. If it was this month's accrual, skip this step, or it is counted twice.",
  ],
  'leave-negative': ['A leave balance is negative', 'Dock the days, or record that they were advanced.'],
  'leave-over-maximum': [
    'A leave balance is over its maximum',
    'Nothing accrues until you correct the balance or the maximum.',
  ],
  'reset-over-maximum': [
    'A leave reset stops at the maximum',
    'Check the maximum, and raise it if it is wrong.',
  ],
  'leave-has-no-rate': [
    'There is no rate to value the leave at',
    "Enter the job's daily rate, or what else the message names, and import the books again.",
  ],
  'leave-pay-waiting': [
    'Pay for personal leave is already in future pay',
    'These days are not paid here. Check that the pay that is waiting covers them.',
  ],
  'leaver-not-paid': [
    'Personal days are not paid to someone who has left',
    'To pay them, name the employee in the options.',
  ],
  'account-unknown': [
    'The pay for personal leave names no account',
    'Give the job an account in the form 001-1110-111, and import the books again.',
  ],
  'no-sick-leave': [
    'There is no sick leave to convert personal days into',
    'Give the employee a sick leave balance, or the personal days stay as they are.',
  ],
  'lost-to-maximum': [
    'Converted days do not fit under the sick leave maximum',
    'Check that they should be lost. If not, let sick leave pass its maximum in the options.',
  ],
};
