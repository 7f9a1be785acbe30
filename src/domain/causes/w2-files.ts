import type { Wording } from '../programs/wording.js';

/** The W-2 files, and the ITC's combining of them. */
export const W2_FILES: Wording = {
  'bso-user-id-missing': [
    'No W-2 file is made until the BSO user ID is entered',
    'Ask the ITC to enter it under Legal figures, once for all its districts.',
  ],
  'ssa-would-refuse': [
    'SSA would refuse the W-2 file',
    'Correct what the message names, where it was entered, and make the file again.',
  ],
  'no-ohio-wages': [
    'No W-2 has Ohio wages or tax, so Ohio has no file',
    'Check that the books have the lines of the state tax code.',
  ],
  'no-file-for-state': ['No W-2 file is made for another state', 'File those W-2s with that state yourself.'],
  'state-account-missing': [
    'A state withholding account is blank or incomplete',
    'Enter it where the message says, and import the books again.',
  ],
  'locality-code-missing': [
    'A local tax is in the file without one of its codes',
    'Enter the school district number or county code. For a city in another state, ask CCA whether it takes a blank state.',
  ],
  'city-mark-missing': [
    'The employment or residence mark is blank in a city file',
    "Enter C or R as employ_residence, on the code or on each person's deduction.",
  ],
  'cca-code-missing': [
    "A code for CCA's file is not entered",
    'Ask the ITC to enter it under Legal figures. Until then it is blank in the file.',
  ],
  'submitter-code-missing': [
    "The ITC's details as submitter are not all entered",
    'The ITC enters them under Legal figures, and then combines the files.',
  ],
  'nothing-to-combine': [
    'There are no W-2 files to combine',
    'Check the agency and the year. Combine the files once a district has an approved one.',
  ],
  'part-damaged': [
    "A district's W-2 file is damaged or has no wages",
    'Leave the district out, or have the right file approved.',
  ],
  'part-of-another-year': [
    "A district's W-2 file is for another year",
    'Leave the district out, or have the right file approved.',
  ],
  'ein-repeated': [
    'The same EIN is in the W-2 files more than once',
    'Leave one of the districts out, or correct its EIN.',
  ],
  'resubmission-mixed': [
    'The W-2 files do not belong to the same submission',
    'Send originals and resubmissions apart, and each WFID by itself.',
  ],
};
