import { CD } from '../../../layouts/emis.js';
import { personWithId } from '../positions.js';
import { defineRecord, employeeIdRule, knownIdRule, nameOfStaff, sameIdRule, wrong } from './kind.js';

export const contacts = defineRecord({
  type: 'CD',
  table: 'emis_contacts',
  title: 'Staff contacts',
  purpose:
    'How to reach a member of staff, for e-transcripts and the student record exchange. It is no part of a staff collection.',
  layout: CD,
  key: ['employee_id'],
  personOf: (row, books) => personWithId(books, row.employee_id),
  nameOf: nameOfStaff,
  rules: ({ employee_id: id, phone, extension, email }) => [
    employeeIdRule(id),
    phone !== null &&
      !/^1?\d{10}$/.test(phone.replace(/[-() ]/g, '')) &&
      wrong(
        'the telephone number is not ten digits with the area code, with or without parentheses and hyphens',
      ),
    extension !== null && phone === null && wrong('there is an extension but no telephone number'),
    email !== null && !/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(email) && wrong('the e-mail address is not one'),
  ],
  rulesIn: (row, books) => [knownIdRule(row.employee_id, books), sameIdRule(row.employee_id, books)],
});
