import type { Books } from '../../books/books.js';
import type { Employee } from '../../books/tables.js';
import { yearOf } from '../../day.js';
import type { Period } from '../../period.js';
import { column, type ColumnOf, type Finding } from '../../result.js';
import { PERSON, warning, type Subject } from '../findings.js';

type Address = Pick<Employee, 'street' | 'city' | 'state' | 'zip'>;

function addressLines({ street, city, state, zip }: Address): string[] {
  const region = [state, zip].filter(Boolean).join(' ');
  return [street ?? '', [city, region].filter(Boolean).join(', ')].filter(Boolean);
}

export function letterhead({ district }: Books): string[] {
  return [district.name ?? district.irn, ...addressLines(district)];
}

/** `2021-2022`, for the close of FY2021. */
export function nextSchoolYear(year: Period): string {
  return `${yearOf(year.to)}-${yearOf(year.to) + 1}`;
}

/** The columns from which a letter is addressed. */
export const ADDRESSEE: Record<string, ColumnOf<Subject>> = {
  ...PERSON,
  addressee: column.text('To', ({ employee }) =>
    [employee.first_name, employee.last_name, employee.suffix].filter(Boolean).join(' '),
  ),
  street: column.text('Street', ({ employee }) => employee.street),
  town: column.text('Town', ({ employee }) => addressLines({ ...employee, street: null })[0]),
  email: column.text('E-mail', ({ employee }) => employee.email),
};

export function unreachable({ employee }: Subject): Finding[] {
  const { street, city, state, zip, email } = employee;
  if (street && city && state && zip) return [];
  const way = email
    ? 'Complete it, or send the letter by e-mail.'
    : 'There is no e-mail address either. Complete it.';
  return [warning('address-blank', { employee }, `the address is not whole. ${way}`)];
}
