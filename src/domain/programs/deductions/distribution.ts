import { grossByAccount, type Charge } from '../../books/accounts.js';
import type { Books } from '../../books/books.js';
import type { PayLine } from '../../books/pay-history.js';
import { mainJob } from '../../books/staff.js';
import type { Employee } from '../../books/tables.js';
import { readable, split, sum, type Cents } from '../../money.js';
import type { Finding } from '../../result.js';
import { warning } from '../findings.js';

/** What splits any amount over the accounts that paid some lines, in proportion to their gross. */
export function following(
  books: Books,
  employee: Employee,
  lines: readonly PayLine[],
): (amount: Cents) => Charge[] {
  const paid = grossByAccount(books, employee, lines).filter((charge) => charge.amount !== 0);
  if (paid.length === 0) return (amount) => [{ account: mainJob(books, employee)?.account ?? '', amount }];
  return (amount) =>
    split(amount, paid, (charge) => charge.amount).map(([{ account }, share]) => ({
      account,
      amount: share,
    }));
}

export function withoutAccount(employee: Employee, charges: readonly Charge[]): Finding[] {
  const amount = sum(
    charges.filter(({ account }) => account === ''),
    (charge) => charge.amount,
  );
  return amount === 0
    ? []
    : [
        warning(
          'account-blank',
          { employee },
          `${readable(amount)} cannot be charged, since the job has no account. Give it one.`,
        ),
      ];
}
