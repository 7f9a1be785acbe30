import { field, type Layout } from './record.js';

/** STRS Ohio's annual report: one record to a member, and no header or trailer. */
export const STRS_ANNUAL = {
  length: 350,
  fields: {
    employer: field('the STRS employer number', 1, 4, 'exact', true),
    taxed: field('the taxed contribution', 5, 12, 'number'),
    /** STRS names a fiscal year for the year in which it starts. */
    year: field('the fiscal year', 13, 16, 'digits', true),
    /** In hundredths of a year. */
    credit: field('the service credit', 17, 19, 'number', true),
    retireeFlag: field('the retiree flag', 20, 20, 'exact'),
    ssn: field('the SSN', 21, 29, 'digits', true),
    lastName: field('the last name', 30, 44, 'text'),
    firstName: field('the first name', 45, 59, 'text'),
    taxDeferred: field('the tax-deferred contribution', 60, 67, 'number'),
    address1: field('the street', 68, 107, 'text'),
    address2: field('the second line of the address', 108, 147, 'text'),
    address3: field('the third line of the address', 148, 187, 'text'),
    city: field('the city', 188, 207, 'text'),
    state: field('the state', 208, 209, 'exact'),
    zip: field('the ZIP code', 210, 214, 'digits'),
    zip4: field('the ZIP+4', 215, 218, 'digits'),
    deliveryPoint: field('the delivery point', 219, 220, 'digits'),
    accrued: field('the accrued contribution', 221, 228, 'number'),
    email: field('the e-mail address', 229, 278, 'text'),
    phone: field('the phone number', 279, 288, 'digits'),
    phoneType: field('the phone type', 289, 289, 'digits'),
  },
} satisfies Layout;
