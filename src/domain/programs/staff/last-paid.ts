import type { Books } from '../../books/books.js';
import { payIn, withholdingsIn } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { ALL_TIME, type Day } from '../../day.js';

/** An adjustment counts as pay, since it too calls for a W-2. */
export function lastPaid(books: Books, employee: Employee): Day | null {
  let last: Day | null = null;
  const note = (day: Day): void => {
    if (last === null || day > last) last = day;
  };
  for (const linesIn of [payIn, withholdingsIn])
    for (const line of linesIn(books, employee, ALL_TIME)) note(line.pay_date);
  for (const { date } of books.of(employee, 'adjustments')) note(date);
  return last;
}
