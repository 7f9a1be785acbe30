import type { Wording } from '../programs/wording.js';

/** The books as a whole, a step's options, and what the ITC enters. */
export const BOOKS: Wording = {
  'table-missing': [
    'The books lack a table that this step needs',
    'Export the table that is named, and import the books again with it.',
  ],
  'column-missing': [
    'The books lack a column that this step needs',
    'Add the column to the export, and import the books again.',
  ],
  'calendar-missing': [
    'A job calendar has no days in the books',
    'Export that calendar too, and import the books again.',
  ],
  'books-doubtful': [
    'The books can be read, but may not be the ones that were meant',
    'Check the export, as the message says, before you import it.',
  ],
  'pay-stops-early': [
    "The books may lack the period's last pay",
    'Check whether another pay falls in the period. If one does, import the books again after it.',
  ],
  'payments-not-in-books': [
    'The books hold no payments to compare with',
    'Add them to payments.csv and import the books again, or compare the totals yourself.',
  ],
  'option-wrong': ['An option is missing or cannot be used', 'Correct the options, as the message says.'],
  'legal-figure-unknown': [
    'A legal figure is not known for this year',
    'Ask the ITC to enter it under Legal figures, once for all its districts.',
  ],
  'legal-figure-unconfirmed': [
    'A legal figure is carried forward from earlier years',
    'Check that it has not changed. The ITC confirms it under Legal figures.',
  ],
};
