import type { Books } from '../../books/books.js';
import { spoken, type Day } from '../../day.js';
import { groupBy } from '../../grouping.js';
import { magnitude, readable } from '../../money.js';
import { withoutZeros } from '../../reading/words.js';
import type { Finding } from '../../result.js';
import { general } from '../findings.js';
import type { CheckBook } from './check-book.js';
import { isOnPayrollAccount } from './payments.js';

/**
 * Reconciles each check that the bank has paid. Banks write a debit with either sign, and a line with no number
 * is a deposit or a fee.
 */
export function reconcileWithBank(books: Books, book: CheckBook, date: Day): Finding[] {
  const seen = new Set<unknown>();
  // The bank's file has a month's numbers, and the books have years of them.
  const numbers = new Set(books.rows('bank').map(({ payment }) => withoutZeros(payment)));
  const byNumber = groupBy(
    books.rows('payments').filter((one) => isOnPayrollAccount(one) && numbers.has(withoutZeros(one.payment))),
    ({ payment }) => withoutZeros(payment),
  );
  return books.rows('bank').flatMap(({ payment: number, date: cleared, amount: signed }) => {
    if (number === null) return [];
    const [amount, day] = [magnitude(signed), cleared ?? date];
    const paid = `The bank paid ${number} for ${readable(amount)} on ${spoken(day)}`;
    const ours = byNumber.get(withoutZeros(number)) ?? [];
    const alike = ours.filter((payment) => payment.amount === amount);
    const match =
      alike.find((payment) => book.statusOf(payment) === 'paid') ??
      alike.find((payment) => !seen.has(payment)) ??
      alike[0];
    const ask = 'Ask the bank.';
    if (!ours[0] && !/^0*\d{1,10}$/.test(number))
      return general(
        'warning',
        'bank-line-skipped',
        `${paid}, which is not a check's number. Make sure that it is a transfer of yours.`,
      );
    if (!ours[0])
      return general('error', 'bank-check-unknown', `${paid}, but the books have no such payment. ${ask}`);
    if (!match)
      return general(
        'error',
        'bank-amount-differs',
        `${paid}, but it was written for ${readable(ours[0].amount)}. ${ask}`,
      );
    if (seen.has(match))
      return general('error', 'bank-paid-twice', `${paid}, and its file has that check twice. ${ask}`);
    seen.add(match);
    if (book.statusOf(match) === 'void')
      return general('error', 'bank-paid-void', `${paid}, but that check is void. ${ask}`);
    // What has been reconciled stays so, and a reversal in this batch is the person's last word.
    if (book.statusOf(match) === 'reconciled' || book.entries.some((entry) => entry.payment === match))
      return [];
    const why = book.whyNot('reconcile', match, day);
    if (why === null) book.enter('reconcile', match, day);
    return why === null
      ? []
      : general('warning', 'bank-line-skipped', `${paid}, but it is not reconciled: ${why}.`);
  });
}
