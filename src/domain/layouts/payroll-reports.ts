import { field, type Layout } from './record.js';

/** As much as is known of the two systems' per-pay files: enough to check one, and too little to write one. */

export const SERS_HEADER = {
  length: 58,
  fields: {
    employer: field('the employer code', 3, 7, 'exact'),
    count: field('the count of members', 24, 29, 'number'),
    /** The order of its digits is not known. */
    payDate: field('the pay date', 30, 37, 'digits'),
  },
} satisfies Layout;

/** Pay, contributions, days and hours follow, at positions that are not known. */
export const SERS_DETAIL = {
  length: 113,
  fields: {
    ssn: field('the SSN', 3, 11, 'digits'),
    employer: field('the employer code', 91, 95, 'exact'),
  },
} satisfies Layout;

/** A file need not have it. The members' records are not known at all. */
export const STRS_PAYROLL_HEADER = {
  length: 190,
  fields: {
    employer: field('the employer number', 5, 8, 'exact'),
    /** With or without a decimal point. */
    amount: field('the payment amount', 68, 80, 'exact'),
  },
} satisfies Layout;
