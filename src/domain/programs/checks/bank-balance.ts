import { isToEmployee } from '../../books/voids.js';
import { spoken } from '../../day.js';
import { magnitude, minus, plus, readable, sum, ZERO } from '../../money.js';
import { moneyTotal } from '../../result.js';
import { codesByPayee, uncodedIn } from '../deductions/by-code.js';
import { ledgerOf } from '../deductions/ledger.js';
import { tieOut, untracked } from '../deductions/tie-out.js';
import { sinceFirstPayment } from '../deductions/unpaid-deductions.js';
import { general } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { isOnPayrollAccount, isOutstandingOn } from './payments.js';

export const bankBalance = defineProgram({
  name: 'bank-balance',
  title: 'Payroll bank account',
  period: 'month',
  options: {
    statement_balance: option.money("The statement's closing balance"),
    in_transit: option.money('Deposits that are not on the statement yet'),
    kept: option.money('Money that the account keeps, with interest and less fees'),
  },
  needs: { payments: ['type', 'date', 'amount', 'status'] },
  run({ books, period, options }) {
    const outstanding = sum(books.rows('payments'), (payment) =>
      isOnPayrollAccount(payment) && isOutstandingOn(payment, period.to) ? payment.amount : ZERO,
    );
    // Each payroll's gross is paid into the account, so what was withheld stays there until its payee is paid.
    const span = sinceFirstPayment(books, period.to);
    const paidLater = sum([...ledgerOf(books).paid.values()].flat(), ({ side, date, payroll, payment }) =>
      side === 'employee' && date > period.to && payroll <= period.to ? payment.amount : ZERO,
    );
    const unpaid = sum(codesByPayee(books), (codes) =>
      minus(ZERO, tieOut(books, span, codes, 'employee').difference),
    );
    // A payee's check that was voided since is among the outstanding ones, though its deduction is unpaid again.
    const voidedLater = sum(books.rows('payments'), (payment) =>
      isOnPayrollAccount(payment) &&
      !isToEmployee(payment) &&
      isOutstandingOn(payment, period.to) &&
      (books.replacementOf(payment) ?? payment).status === 'void'
        ? payment.amount
        : ZERO,
    );
    const held =
      untracked(books, 'employee').length > 0
        ? ZERO
        : minus(plus(unpaid, paidLater), voidedLater, uncodedIn(books, span, 'employee'));
    const expected = minus(plus(outstanding, held, options.kept ?? ZERO), options.in_transit ?? ZERO);
    const { statement_balance: statement } = options;
    const difference = minus(statement ?? expected, expected);
    const should = `On ${spoken(period.to)} the payroll account should have held ${readable(expected)}`;
    const unentered = `${should}. Enter the statement's balance in the options, or compare it yourself.`;
    const differs = `${should}, but the statement has ${readable(magnitude(difference))} ${difference > 0 ? 'more' : 'less'}. Look for a check that is wrongly reconciled, a fee or interest.`;
    return {
      totals: [
        moneyTotal('outstanding', 'Outstanding payments', outstanding),
        moneyTotal('held', 'Deductions held for payees', held),
        moneyTotal('expected', 'The statement should show', expected),
        ...(statement === null
          ? []
          : [
              moneyTotal('statement', 'The statement shows', statement),
              moneyTotal('difference', 'Difference', difference),
            ]),
      ],
      findings: [
        ...(statement === null ? [general('warning', 'statement-not-entered', unentered)] : []),
        ...(difference === 0 ? [] : [general('error', 'bank-differs', differs)]),
      ],
    };
  },
});
