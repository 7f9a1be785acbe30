import { field, type Layout } from './record.js';

/** STRS Ohio's new hire notification: one record to a member. Dates are MM/DD/CCYY. */
export const STRS_NEW_HIRE = {
  length: 256,
  fields: {
    type: field('the record type', 1, 4, 'exact', true),
    employer: field('the STRS employer number', 5, 8, 'exact', true),
    firstDay: field('the first day on the payroll', 9, 18, 'exact', true),
    ssn: field('the SSN', 19, 27, 'digits', true),
    lastName: field('the last name', 28, 52, 'text', true),
    firstName: field('the first name', 53, 67, 'text', true),
    birthDate: field('the birth date', 68, 77, 'exact', true),
    gender: field('the gender, as F or M,', 78, 78, 'exact', true),
    street: field('the street', 79, 118, 'text', true),
    city: field('the city', 119, 138, 'text', true),
    state: field('the state', 139, 140, 'exact', true),
    zip: field('the ZIP code', 141, 145, 'digits', true),
    /** Only a college's staff can be eligible. */
    alternativePlan: field('the alternative plan flag', 146, 146, 'exact'),
  },
} satisfies Layout;
