import type { Books } from '../books/books.js';
import type { Employee } from '../books/tables.js';
import { yearOf } from '../day.js';
import { ofDistrict, offer, type Values } from '../layouts/values.js';
import { Decimal } from '../money.js';
import { fiscalYearOf, type Period } from '../period.js';
import { phoneDigits } from './agency-file.js';

/** What many agencies' records hold, for the layouts that an ITC supplies. */

export function hundredths(number: Decimal | string | number | null | undefined): number | null {
  return number == null ? null : new Decimal(number).mul(100).round().toNumber();
}

/** `F` or `M`, however the books spell it. */
export function genderOf({ gender }: Employee): string | undefined {
  return /^(f(?=(emale)?$)|m(?=(ale)?$))/i.exec(gender ?? '')?.[0].toUpperCase();
}

export const PERSON_VALUES: Values<{ employee: Employee }> = {
  ssn: offer.code('the SSN', ({ employee }) => employee.ssn, { width: 9, required: true }),
  employee_id: offer.code('the employee ID', ({ employee }) => employee.employee_id),
  last_name: offer.text('the last name', ({ employee }) => employee.last_name, { required: true }),
  first_name: offer.text('the first name', ({ employee }) => employee.first_name),
  middle_name: offer.text('the middle name', ({ employee }) => employee.middle_name),
  middle_initial: offer.code('the middle initial', ({ employee }) => employee.middle_name?.[0]),
  suffix: offer.text('the suffix', ({ employee }) => employee.suffix),
  street: offer.text('the street', ({ employee }) => employee.street),
  city: offer.text('the city', ({ employee }) => employee.city),
  state: offer.code('the state', ({ employee }) => employee.state),
  zip: offer.code('the ZIP code', ({ employee }) => employee.zip?.slice(0, 5), { width: 5 }),
  zip4: offer.code('the ZIP+4', ({ employee }) => employee.zip?.slice(6), { width: 4 }),
  email: offer.code('the e-mail address', ({ employee }) => employee.email),
  phone: offer.code('the phone number', ({ employee }) => phoneDigits(employee.phone), { width: 10 }),
  gender: offer.code('the gender (F or M)', ({ employee }) => genderOf(employee)),
  birth_date: offer.date('the birth date', ({ employee }) => employee.birth_date),
  hire_date: offer.date('the hire date', ({ employee }) => employee.hire_date),
  termination_date: offer.date('the last day employed', ({ employee }) => employee.termination_date),
  retiree: offer.code('the mark of a retiree (Y or N)', ({ employee }) => employee.retiree === true),
};

export const DISTRICT_VALUES: Values<{ books: Books }> = ofDistrict({
  irn: offer.code("the district's IRN", ({ books }) => books.district.irn, { width: 6 }),
  ein: offer.code('the EIN', ({ books }) => books.district.ein, { width: 9, required: true }),
  district_name: offer.text("the district's name", ({ books }) => books.district.name),
  district_street: offer.text("the district's street", ({ books }) => books.district.street),
  district_city: offer.text("the district's city", ({ books }) => books.district.city),
  district_state: offer.code("the district's state", ({ books }) => books.district.state),
  district_zip: offer.code("the district's ZIP code", ({ books }) => books.district.zip?.slice(0, 5), {
    width: 5,
  }),
  district_zip4: offer.code("the district's ZIP+4", ({ books }) => books.district.zip?.slice(6), {
    width: 4,
  }),
  contact_name: offer.text("the contact's name", ({ books }) => books.district.contact_name),
  contact_email: offer.code("the contact's e-mail address", ({ books }) => books.district.contact_email),
  contact_phone: offer.code(
    "the contact's phone number",
    ({ books }) => phoneDigits(books.district.contact_phone),
    { width: 10 },
  ),
});

const PERIOD_VALUES: Values<{ period: Period }> = ofDistrict({
  report_start: offer.date('the first day that the report covers', ({ period }) => period.from),
  report_end: offer.date('the last day that the report covers', ({ period }) => period.to),
  fiscal_year: offer.count('the year in which the fiscal year ends', ({ period }) => fiscalYearOf(period.to)),
  fiscal_year_start: offer.count(
    'the year in which the fiscal year starts',
    ({ period }) => fiscalYearOf(period.to) - 1,
  ),
  calendar_year: offer.count('the calendar year', ({ period }) => yearOf(period.to)),
});

/** What every record of a file can hold. */
export interface InFile {
  readonly books: Books;
  readonly period: Period;
}

export const FILE_VALUES: Values<InFile> = { ...DISTRICT_VALUES, ...PERIOD_VALUES };

/** What a record about one person can hold. */
export const MEMBER_VALUES: Values<InFile & { employee: Employee }> = { ...PERSON_VALUES, ...FILE_VALUES };
