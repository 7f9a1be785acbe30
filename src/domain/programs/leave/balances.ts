import type { Books } from '../../books/books.js';
import { entriesOf } from '../../books/days-worked.js';
import type { Employee, LeaveType, Row } from '../../books/tables.js';
import type { Day } from '../../day.js';
import { insert, update, type Edit } from '../../edits.js';
import { extended } from '../../extended.js';
import { flatMap } from '../../grouping.js';
import { Decimal, decimalOf } from '../../money.js';
import { column, type ColumnOf, type Result } from '../../result.js';
import { PERSON } from '../findings.js';

/** The attendance category of each kind of leave. */
export const CATEGORIES: Record<LeaveType, string> = { sick: 'SI', vacation: 'VA', personal: 'PL' };

export interface Balance {
  readonly employee: Employee;
  readonly leave: Row<'leave'>;
  readonly days: Decimal;
}

export function balancesOf(books: Books, employee: Employee, types: readonly LeaveType[]): Balance[] {
  return flatMap(types, (type) => {
    const leave = books.of(employee, 'leave').find((row) => row.type === type);
    return leave ? { employee, leave, days: decimalOf(leave.balance ?? 0) } : [];
  });
}

/** A maximum that is blank or zero is no limit. */
export function maximumOf({ maximum }: Row<'leave'>): Decimal | null {
  return maximum === null || decimalOf(maximum).isZero() ? null : decimalOf(maximum);
}

/** As much as fits under the maximum. A balance that is over it already is not cut. */
export function roomFor({ leave, days }: Balance, wanted: Decimal): Decimal {
  const maximum = maximumOf(leave);
  return maximum ? Decimal.min(wanted, Decimal.max(0, maximum.sub(days))) : wanted;
}

export interface Move extends Balance {
  readonly by: Decimal;
}

/** A new balance, and the accumulation entry that accounts for it. Either shows that the other was loaded. */
export function editsOf(books: Books, { employee, leave, days, by }: Move, date: Day): Edit[] {
  if (by.isZero()) return [];
  const [{ employee_id }, balance] = [employee, days.add(by).toString()];
  const entry = {
    employee_id,
    date,
    type: 'AC',
    category: CATEGORIES[leave.type],
    length: by.toString(),
  } as const;
  // A conversion and an accrual may be of one length, on one day.
  const beyond = entriesOf(
    books.of(employee, 'attendance'),
    { from: date, to: date },
    'AC',
    entry.category,
  ).filter(({ length }) => by.eq(length ?? 1)).length;
  const moved = { table: 'leave', cells: { employee_id, type: leave.type, balance } } as const;
  return [
    ...update('leave', leave, { balance }, { table: 'attendance', cells: entry, beyond }),
    extended(insert('attendance', entry, {}, moved), { beyond }),
  ];
}

export function postingOf(edits: readonly Edit[]): Pick<Result, 'changes' | 'summary'> {
  const summary = edits.some(({ table }) => table === 'leave')
    ? 'If the payroll system moves a balance by its attendance entries, load those and not the new balances.'
    : undefined;
  return { changes: { edits }, summary };
}

export const MOVE: Record<string, ColumnOf<Move>> = {
  ...PERSON,
  type: column.text('Leave', ({ leave }) => leave.type),
  before: column.number('Before', ({ days }) => days),
  added: column.number('Added', ({ by }) => by),
  balance: column.number('After', ({ days, by }) => days.add(by)),
};
