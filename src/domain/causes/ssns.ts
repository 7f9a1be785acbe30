import type { Wording } from '../programs/wording.js';

/** Social Security numbers, and SSA's verification of them. */
export const SSNS: Wording = {
  'ssn-blank': ['The SSN is blank', 'Enter it on the employee, and import the books again.'],
  'ssn-shared': [
    'Another employee has the same SSN',
    'Correct the wrong one, or merge the two if they are one person.',
  ],
  'ssn-repeated': [
    'More than one W-2 has the same SSN',
    'Correct the wrong one, or merge the employees if they are one person.',
  ],
  'ssn-refused': [
    'The SSN starts with 666 or 9, which SSA refuses',
    'Correct it from the Social Security card, and import the books again.',
  ],
  'ssn-never-issued': [
    'SSA has never issued the SSN',
    'Compare it with the Social Security card, and correct it.',
  ],
  'ssn-changed': ['An SSN has changed', 'If the old number was filed, tell the agencies.'],
  'ssn-name-differs': [
    'SSA has another name for the SSN',
    'Enter the name and SSN as the Social Security card has them. If they already agree, ask the employee to see a Social Security office.',
  ],
  'ssn-birth-date-differs': [
    'SSA has another birth date',
    "Compare it with the employee's papers, and correct it. If it already agrees, ask them to see a Social Security office.",
  ],
  'ssn-not-verified': [
    'SSA did not verify the SSN',
    'Compare the name and SSN with the Social Security card, and correct them. If they already agree, ask the employee to see a Social Security office.',
  ],
  'ssn-deceased': [
    'SSA shows the holder of the SSN as deceased',
    'Check the number with the card. If the employee has died, check any pay made since; if not, ask them to see a Social Security office.',
  ],
  'ssn-changed-since': [
    'The details have changed since SSA answered',
    'Send SSA the new request to verify them.',
  ],
  'ssn-not-sent': [
    'Left out of the request to SSA',
    'Correct the SSN or the name in the payroll system, and import the books again.',
  ],
  'ssn-not-answered': [
    "SSA's answer leaves someone out",
    'Send SSA the new request, or verify the number online.',
  ],
  'ssn-answer-wrong-file': [
    "The file is not SSA's answer to this request",
    "Download this district's results from Business Services Online as a text file, and supply that.",
  ],
  'ssn-answer-damaged': ["SSA's answer is damaged", 'Download it again, and supply it unchanged.'],
  'ssn-answer-stranger': [
    "SSA's answer has people who are not in the books",
    "Make sure that it answers this district's request.",
  ],
};
