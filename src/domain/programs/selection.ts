import type { Books } from '../books/books.js';
import type { Employee } from '../books/tables.js';
import type { Finding } from '../result.js';
import { general } from './findings.js';
import { option, type Chosen } from './options.js';

/** The options by which a program is run for some people only. */
export const SELECTION = {
  employees: option.list('Only these employee IDs'),
  pay_groups: option.list('Only these pay groups'),
};
export type Selection = Chosen<typeof SELECTION>;

/** An empty list takes everything. */
export function isListed(value: string | null, list: readonly string[]): boolean {
  return list.length === 0 || list.some((wanted) => wanted.toUpperCase() === value?.toUpperCase());
}

export function inPayGroups(job: { pay_group: string | null }, { pay_groups: groups }: Selection): boolean {
  return isListed(job.pay_group, groups);
}

export function selected(books: Books, selection: Selection, among = books.employees): Employee[] {
  const { employees: ids, pay_groups: groups } = selection;
  return among.filter(
    (employee) =>
      (ids.length === 0 || ids.includes(employee.employee_id)) &&
      (groups.length === 0 || books.of(employee, 'jobs').some((job) => inPayGroups(job, selection))),
  );
}

/** A mistyped ID or pay group would otherwise leave its people out unnoticed. */
export function unknownIn(books: Books, { employees, pay_groups }: Selection): Finding[] {
  const groups = new Set(books.rows('jobs').map((job) => job.pay_group?.toUpperCase()));
  return [
    ...employees.filter((id) => !books.employee(id)).map((id) => `no employee with the ID "${id}"`),
    ...pay_groups
      .filter((group) => !groups.has(group.toUpperCase()))
      .map((group) => `no pay group "${group}"`),
  ].map((lack) => general('error', 'option-wrong', `The books have ${lack}. Correct the options.`));
}
