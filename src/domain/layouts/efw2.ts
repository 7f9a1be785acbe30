import { field, type Field, type Layout } from './record.js';

/** SSA's EFW2 (Publication 42-007): what its records share, and those that open and close a file. */

const RECORD_LENGTH = 512;

export function efw2<Name extends string>(fields: Record<Name, Field>): Layout<Name | 'id'> {
  const id = field('the record identifier', 1, 2, 'exact', true);
  return { length: RECORD_LENGTH, capitals: true, fields: { id, ...fields } };
}

function oneOf(label: string, at: number, letters: string, required = true): Field {
  return { ...field(label, at, at, 'exact', required), choices: letters.split(' ') };
}

export function flag(label: string, at: number): Field {
  return oneOf(label, at, '0 1', false);
}

// prettier-ignore
type AddressPart =
  | 'location' | 'street' | 'city' | 'state' | 'zip' | 'zipExtension' | 'province' | 'postalCode' | 'country';

/** Every address has these parts, at the same distances. */
function address(at: number, required: boolean): Record<AddressPart, Field> {
  return {
    location: field('the suite or apartment', at, at + 21, 'text'),
    street: field('the street', at + 22, at + 43, 'text', required),
    city: field('the city', at + 44, at + 65, 'text', required),
    state: field('the state', at + 66, at + 67, 'exact', required),
    zip: field('the ZIP code', at + 68, at + 72, 'digits', required),
    zipExtension: field("the ZIP code's extension", at + 73, at + 76, 'digits'),
    province: field('the foreign province', at + 82, at + 104, 'text'),
    postalCode: field('the foreign postal code', at + 105, at + 119, 'exact'),
    country: field('the country', at + 120, at + 121, 'exact'),
  };
}

export type PersonPart = 'ssn' | 'firstName' | 'middleName' | 'lastName' | 'suffix' | AddressPart;

export function person(at: number): Record<PersonPart, Field> {
  return {
    ssn: field('the SSN', at, at + 8, 'digits', true),
    firstName: field('the first name', at + 9, at + 23, 'text', true),
    middleName: field('the middle name', at + 24, at + 38, 'text'),
    lastName: field('the last name', at + 39, at + 58, 'text', true),
    suffix: field('the suffix', at + 59, at + 62, 'text'),
    ...address(at + 63, false),
  };
}

function contact(
  at: number,
  email: number,
  fax: number,
): Record<'contact' | 'phone' | 'extension' | 'email' | 'fax', Field> {
  return {
    contact: field("the contact's name", at, at + 26, 'text', true),
    phone: field("the contact's phone number", at + 27, at + 41, 'exact', true),
    extension: field("the contact's extension", at + 42, at + 46, 'exact'),
    email: { ...field("the contact's e-mail address", email, email + 39, 'exact', true), keepsCase: true },
    fax: field("the contact's fax number", fax, fax + 9, 'digits'),
  };
}

/** RA gives a name and an address twice: the company's, and then the submitter's. */
export function asCompany<Name extends string, Value>(
  parts: Record<Name, Value>,
): Record<`company_${Name}`, Value> {
  const renamed = Object.entries(parts).map(([name, value]) => [`company_${name}`, value]);
  return Object.fromEntries(renamed) as Record<`company_${Name}`, Value>;
}

export const SUBMITTER = efw2({
  ein: field('the EIN', 3, 11, 'digits', true),
  userId: field('the BSO user ID', 12, 19, 'exact', true),
  vendor: field('the software vendor code', 20, 23, 'digits'),
  resubmitted: flag('the resubmission mark', 29),
  wfid: field('the WFID', 30, 35, 'exact'),
  software: { ...field('the software code', 36, 37, 'digits', true), choices: ['98', '99'] },
  ...asCompany({ name: field('the name', 38, 94, 'text'), ...address(95, false) }),
  name: field('the name', 217, 273, 'text', true),
  ...address(274, true),
  ...contact(396, 446, 489),
  preparer: oneOf('the preparer code', 500, 'A L S P O', false),
});

export const EMPLOYER = efw2({
  year: field('the tax year', 3, 6, 'digits', true),
  agent: oneOf('the agent indicator', 7, '1 2 3', false),
  ein: field('the EIN', 8, 16, 'digits', true),
  agentFor: field('the EIN that the agent acts for', 17, 25, 'digits'),
  terminating: flag('the mark of a closed business', 26),
  establishment: field('the establishment number', 27, 30, 'exact'),
  otherEin: field('the other EIN', 31, 39, 'digits'),
  name: field('the name', 40, 96, 'text', true),
  ...address(97, true),
  kind: oneOf('the kind of employer', 174, 'F S T Y N'),
  employment: oneOf('the employment code', 219, 'R Q F A H M X'),
  jurisdiction: oneOf('the tax jurisdiction', 220, 'V G S N P', false),
  sickPay: flag('the mark of third-party sick pay', 221),
  ...contact(222, 279, 269),
});

export const FINAL = efw2({ count: field('the number of RW records', 8, 16, 'amount') });

/** A record with nothing after its identifier. */
export const BARE = efw2({});
