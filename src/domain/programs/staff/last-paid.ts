import type { Books } from '../../books/books.js';
import { deductionsIn, payIn } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { ALL_TIME, type Day } from '../../day.js';

/** An adjustment counts as pay, since it too calls for a W-2. */
export function lastPaid(books: Books, employee: Employee): Day | null {
  const days = [
    ...[...payIn(books, employee, ALL_TIME), ...deductionsIn(books, employee, ALL_TIME)].map(
      (line) => line.pay_date,
    ),
    ...books.of(employee, 'adjustments').map(({ date }) => date),
  ];
  return days.sort().at(-1) ?? null;
}
