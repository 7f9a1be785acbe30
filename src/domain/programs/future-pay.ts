import type { Books } from '../books/books.js';
import { lastPayDate } from '../books/pay-history.js';
import type { Row } from '../books/tables.js';
import { insert, type Edit } from '../edits.js';

/** Pay for a coming payroll. An import confirms it while it waits, or once it has been paid. */
export function futurePay(books: Books, { employee_id, pay_type, amount, ...rest }: Row<'future_pay'>): Edit {
  const cells = { employee_id, pay_type, amount };
  const paid = { table: 'earnings', cells, paidAfter: lastPayDate(books) ?? '' } as const;
  const alike = books
    .rows('future_pay')
    .filter((row) => row.employee_id === employee_id && row.pay_type === pay_type && row.amount === amount);
  return { ...insert('future_pay', cells, rest, paid), beyond: alike.length };
}
