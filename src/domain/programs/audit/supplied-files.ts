import { holds } from '../../layouts/record.js';
import type { Layouts } from '../../layouts/supplied.js';
import { offer, type Values } from '../../layouts/values.js';
import type { Cents } from '../../money.js';
import { AgencyFile, allOrNone, type Made } from '../agency-file.js';
import { MEMBER_VALUES, type InFile } from '../file-values.js';
import type { Paycheck } from '../registers/paychecks.js';

/** The Auditor's two files, which Closebell writes only in a layout that the ITC has supplied. */

interface Charge extends Paycheck {
  readonly account: string | null;
  readonly amount: Cents;
}

export const PAYMENT_VALUES: Values<InFile & Paycheck> = {
  payment: offer.code("the payment's number", ({ number }) => number),
  payment_type: offer.code(
    'the type of payment (check or direct_deposit)',
    ({ payments }) => payments[0]?.type,
  ),
  pay_date: offer.date('the pay date', ({ date }) => date),
  gross: offer.amount("the payment's gross", ({ gross }) => gross),
  non_cash: offer.amount("the payment's non-cash pay", ({ nonCash }) => nonCash),
  deductions: offer.amount('the amount withheld from it', ({ withheld }) => withheld),
  board_amount: offer.amount("the board's amount on it", ({ board }) => board),
  net: offer.amount("the payment's net", ({ net }) => net),
  void: offer.code('the mark of a void payment (Y or N)', ({ isVoid }) => isVoid),
  ...MEMBER_VALUES,
};

export const CHARGE_VALUES: Values<InFile & Charge> = {
  account: offer.code('the account', ({ account }) => account),
  amount: offer.amount('the amount charged to it', ({ amount }) => amount),
  ...PAYMENT_VALUES,
};

/** Null if the ITC has supplied no layout. */
export function filesForAuditor(
  checks: readonly Paycheck[],
  charges: readonly { check: Paycheck; account: string; amount: Cents }[],
  layouts: Layouts,
  inFile: InFile,
): Made | null {
  const history = layouts.record('auditor', 'history');
  if (!history) return null;
  // Without its mark, a void would read as paid.
  const payments = holds(history, 'void') ? checks : checks.filter(({ isVoid }) => !isVoid);
  if (payments.length === 0) return { files: [], findings: [] };
  const fileOf = <Item extends Paycheck>(
    record: string,
    values: Values<InFile & Item>,
    items: readonly Item[],
  ): Made => {
    const [file, layout] = [new AgencyFile("Auditor's"), layouts.record('auditor', record)];
    for (const item of items) file.addSupplied(layout, values, { ...inFile, ...item }, item);
    const name = `USPAUDIT-${record.toUpperCase()}.${layout?.separator ? 'CSV' : 'SEQ'}`;
    return file.finish(name, layouts.doubts('auditor'), { agency: 'auditor' });
  };
  return allOrNone([
    fileOf('history', PAYMENT_VALUES, payments),
    fileOf(
      'distribution',
      CHARGE_VALUES,
      charges.map(({ check, account, amount }) => ({ ...check, account, amount })),
    ),
  ]);
}
