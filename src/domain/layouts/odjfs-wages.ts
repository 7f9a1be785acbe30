import { field, type Layout } from './record.js';

/**
 * The quarterly wage file (ICESA). ODJFS's own specification was not to be had: these are the positions that a
 * vendor documents for Ohio. All of A, and E from 173 on, are generic ICESA. Unknown positions stay blank.
 */

const LENGTH = 275;
const id = field('the record type', 1, 1, 'exact', true);

const whoFiles = {
  id,
  year: field('the year', 2, 5, 'digits', true),
  ein: field('the EIN', 6, 14, 'digits', true),
  name: field("the district's name", 24, 73, 'text', true),
  street: field('the street', 74, 113, 'text'),
  city: field('the city', 114, 138, 'text'),
  state: field('the state', 139, 140, 'exact'),
};

export const TRANSMITTER = {
  length: LENGTH,
  fields: {
    ...whoFiles,
    entity: field('the taxing entity', 15, 18, 'exact'),
    zip: field('the ZIP code', 154, 158, 'digits'),
    contact: field("the contact's name", 164, 193, 'text'),
    phone: field("the contact's phone number", 194, 203, 'digits'),
  },
} satisfies Layout;

export const EMPLOYER = {
  length: LENGTH,
  fields: {
    ...whoFiles,
    zip: field('the ZIP code', 149, 153, 'digits'),
    entity: field('the taxing entity', 167, 170, 'exact'),
    stateCode: field('the state code', 171, 172, 'digits'),
    account: field('the ODJFS account number', 173, 187, 'exact', true),
    lastMonth: field("the quarter's last month", 188, 189, 'number'),
    hasEmployees: field('the mark that there are employees', 190, 190, 'digits'),
  },
} satisfies Layout;

export const EMPLOYEE = {
  length: LENGTH,
  fields: {
    id,
    ssn: field('the SSN', 2, 10, 'digits', true),
    lastName: field('the last name', 11, 30, 'text', true),
    firstName: field('the first name', 31, 42, 'text'),
    middleInitial: field('the middle initial', 43, 43, 'text'),
    stateCode: field('the state code', 44, 45, 'digits'),
    wages: field('the amount of wages', 64, 77, 'number', true),
    weeks: field('the number of weeks', 133, 134, 'number'),
  },
} satisfies Layout;

export const EMPLOYER_TOTALS = {
  length: LENGTH,
  fields: {
    id,
    employees: field('the number of employees', 2, 8, 'number'),
    wages: field('the total of wages', 27, 40, 'number'),
    excess: field('the total of excess wages', 41, 54, 'number'),
    taxable: field('the total of taxable wages', 55, 68, 'number'),
    lastMonth: field("the quarter's last month", 82, 83, 'number'),
  },
} satisfies Layout;

export const FINAL = {
  length: LENGTH,
  fields: {
    id,
    employees: field('the number of employees', 2, 11, 'number'),
    wages: field('the total of wages', 41, 55, 'number'),
  },
} satisfies Layout;
