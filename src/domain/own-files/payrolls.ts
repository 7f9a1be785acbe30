import type { Books } from '../books/books.js';
import type { Employee } from '../books/tables.js';
import { within, type Day, type Span } from '../day.js';
import { sum, type Cents } from '../money.js';
import { contributionOf, linesOf, type System } from '../programs/retirement/systems.js';

/** What the books say that a per-pay file should hold. */
export interface Payroll {
  readonly date: Day;
  readonly members: readonly Employee[];
  readonly contributions: Cents;
}

export function payrollsOf(system: System, books: Books, span: Span): Payroll[] {
  const everyone = books.employees.map((employee) => ({
    employee,
    lines: linesOf(system, books, employee, span),
  }));
  return books.payDates
    .filter((date) => within(date, span))
    .map((date) => {
      const paid = everyone
        .map(({ employee, lines }) => ({ employee, lines: lines.filter((line) => line.pay_date === date) }))
        .filter(({ lines }) => lines.length > 0);
      return {
        date,
        members: paid.map(({ employee }) => employee),
        contributions: sum(paid, ({ lines }) => contributionOf(system, lines)),
      };
    })
    .filter(({ members }) => members.length > 0);
}
