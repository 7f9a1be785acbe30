import type { Wording } from '../programs/wording.js';

/** An employee's own details, and those who come and go. */
export const STAFF: Wording = {
  'name-blank': [
    'The first or the last name is blank',
    'Enter it on the employee, and import the books again.',
  ],
  'address-blank': ['Part of the address is blank', 'Enter it on the employee, and import the books again.'],
  'name-and-address-missing': [
    'No name or address is on file',
    'Enter both on the employee, and import the books again.',
  ],
  'birth-date-blank': ['The birth date is blank', 'Enter it on the employee, and import the books again.'],
  'birth-date-unlikely': [
    'The birth date gives an unlikely age',
    'Check the year, and correct it on the employee if it is wrong.',
  ],
  'new-hire-incomplete': [
    'A new hire lacks details that the agency needs',
    'Enter them in the payroll system, and import the books again.',
  ],
  'hired-earlier': [
    'A new hire of an earlier period was first paid in this one',
    'Check that they were reported when hired. If not, tell ODJFS and their retirement system now.',
  ],
  'account-still-open': ['A former employee still has a self-service account', 'Deactivate the account.'],
  'paid-this-year': [
    'Not concealed, since a W-2 is still due',
    'Check that the pay of this calendar year is right. Conceal them after their W-2 is made.',
  ],
  'concealed-but-paid': [
    'A concealed employee needs a W-2',
    'Reveal them in the payroll system, and import the books again.',
  ],
  'pays-still-due': [
    'Not stopped yet, since the contract has pays left',
    'Open this step again after the last pay.',
  ],
  'rate-unknown': [
    "A substitute's new rate would be zero",
    'The rate is left as it is. Give the job a daily rate or its hours per day, and import the books again.',
  ],
};
