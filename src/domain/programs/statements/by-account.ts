import { byAccount, fundOf, type Charge } from '../../books/accounts.js';
import { column, table, type ResultTable } from '../../result.js';

export function tableByAccount(title: string, label: string, charges: readonly Charge[]): ResultTable {
  return table('accounts', title, byAccount(charges), {
    fund: column.text('Fund', ({ account }) => fundOf(account)),
    account: column.text('Account', ({ account }) => account),
    amount: column.money(label, ({ amount }) => amount),
  });
}
