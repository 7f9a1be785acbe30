import type { Books } from '../../books/books.js';
import { spoken, type Day } from '../../day.js';
import { minus, ZERO } from '../../money.js';
import { column, countTotal, sumTotal, table, type Finding, type Result } from '../../result.js';
import { general, PERSON } from '../findings.js';
import { option } from '../options.js';
import { dayOfRun, defineProgram } from '../program.js';
import { reconcileWithBank } from './bank-file.js';
import { CheckBook, pastTense, type Deed } from './check-book.js';
import { paymentColumns } from './payments.js';
import { effectsOf, findingsOfEffect, reaches, withoutLines, type VoidEffect } from './void-effects.js';

const BATCHES = [
  { deed: 'void', name: 'USPS_VOID', title: 'For the accounts: expenditure to reduce' },
  { deed: 'unvoid', name: 'USPS_UNVOID', title: 'For the accounts: reduction to take back' },
] as const;

function batchTable(
  { deed, title }: (typeof BATCHES)[number],
  effects: readonly VoidEffect[],
): Result['tables'][number] {
  const rows = effects.flatMap((effect) =>
    effect.deed === deed ? effect.charges.map((charge) => ({ ...effect, ...charge })) : [],
  );
  return table(`${deed}_batch`, title, rows, {
    payment: column.text('Payment', ({ payment }) => payment.payment),
    employee_id: PERSON.employee_id,
    pay_date: column.text('Pay date', ({ paidOn }) => paidOn),
    account: column.text('Account', ({ account }) => account),
    reduction: column.money('Reduction', ({ amount }) => (deed === 'void' ? amount : minus(ZERO, amount))),
  });
}

function resultOf(books: Books, book: CheckBook, date: Day, more: readonly Finding[]): Partial<Result> {
  const effects = effectsOf(books, book.entries);
  const batches = BATCHES.map((batch) => ({ ...batch, table: batchTable(batch, effects) }));
  const deeds = [...new Set<Deed>(['reconcile', ...book.entries.map(({ deed }) => deed)])];
  return {
    totals: [
      countTotal('payments', 'Payments changed', book.entries.length),
      ...deeds.map((deed) =>
        sumTotal(pastTense(deed), `Amount ${pastTense(deed)}`, book.entries, (entry) =>
          entry.deed === deed ? entry.payment.amount : ZERO,
        ),
      ),
    ],
    tables: [
      table('payments', 'Payments changed', book.entries, {
        ...paymentColumns(books),
        action: column.text('Action', ({ deed }) => pastTense(deed)),
        on: column.text('On', (entry) => entry.date),
        new_payment: column.text('New number', ({ replacement }) => replacement?.payment),
        new_type: column.text('New type', ({ replacement }) => replacement?.type),
      }),
      table('totals_changed', 'Which totals a void reaches', effects, {
        ...PERSON,
        payment: column.text('Payment', ({ payment }) => payment.payment),
        gross: column.money('Gross', ({ gross }) => gross),
        month: column.flag('Month', (effect) => reaches(effect, 'month')),
        quarter: column.flag('Quarter', (effect) => reaches(effect, 'quarter')),
        year: column.flag('Year', (effect) => reaches(effect, 'calendar-year')),
        fiscal_year: column.flag('Fiscal year', (effect) => reaches(effect, 'fiscal-year')),
        sers: column.flag('SERS', ({ touchesSers }) => touchesSers),
      }),
      ...batches.map((batch) => batch.table),
    ],
    findings: [
      ...book.refusals,
      ...more,
      ...effects.flatMap(findingsOfEffect),
      ...book.entries.flatMap((entry) => withoutLines(books, entry)),
    ],
    changes: {
      edits: book.edits,
      batchFiles: batches
        .filter((batch) => batch.table.rows.length > 0)
        .map((batch) => ({
          name: `${batch.name}${date.replaceAll('-', '')}nn.BATCH`,
          table: batch.table.key,
        })),
    },
  };
}

const NO_BANK_FILE =
  "The books have no bank's file. Import them with bank.csv, or give the checks that cleared in the options.";

const PAYMENTS = ['payment', 'type', 'date', 'amount', 'status'] as const;

export const updateChecks = defineProgram({
  name: 'update-checks',
  classic: 'CHKSTA',
  title: 'Reconcile, void and reissue',
  period: 'month',
  posts: 'in-batches',
  options: {
    from_bank: option.flag("Reconcile from the bank's file, if the books have one", true),
    reconcile: option.numbers('Reconcile'),
    reverse: option.numbers('Reverse the reconciling of'),
    void: option.numbers('Void'),
    reissue: option.numbers('Void and reissue'),
    unvoid: option.numbers('Unvoid and reissue'),
    transfers_as_checks: option.flag('Reissue electronic transfers as checks', false),
    first_number: option.whole('First new check number (blank for the next)'),
    date: option.day("Date (blank for the month's end; for voids, the books' date)"),
  },
  needs: { payments: PAYMENTS },
  run({ books, period, options }) {
    // The payroll system dates a void on the day that it is entered, and the date decides which totals it reaches.
    const [cleared, voided] = [options.date ?? dayOfRun(books, period), options.date ?? books.asOf];
    const book = new CheckBook(books, {
      firstNumber: options.first_number,
      transfersAsChecks: options.transfers_as_checks,
    });
    // A reversal comes first, so that a check reconciled by mistake can be voided in the same batch.
    book.each('reverse', options.reverse, cleared);
    book.each('reconcile', options.reconcile, cleared);
    const ofBank = options.from_bank ? reconcileWithBank(books, book, cleared) : [];
    for (const deed of ['void', 'reissue', 'unvoid'] as const) book.each(deed, options[deed], voided);

    const isBackdated = options.void.length > 0 && voided.slice(0, 7) < books.asOf.slice(0, 7);
    const backdated = `The voids are dated back to ${spoken(voided)}. Give the payroll system that same date, and amend whatever has been filed for that month.`;
    const hasNothing = !books.tables.bank && book.entries.length + book.refusals.length === 0;
    return resultOf(books, book, voided, [
      ...ofBank,
      ...(isBackdated ? [general('warning', 'void-backdated', backdated)] : []),
      ...(hasNothing ? [general('warning', 'table-missing', NO_BANK_FILE)] : []),
    ]);
  },
});

export const reconcileFromBank = defineProgram({
  name: 'reconcile-from-bank',
  classic: 'PAYREC',
  title: "Reconcile from the bank's file",
  period: 'month',
  posts: 'in-batches',
  needs: { payments: PAYMENTS, bank: ['payment'] },
  run({ books, period }) {
    const [book, date] = [new CheckBook(books), dayOfRun(books, period)];
    return resultOf(books, book, date, reconcileWithBank(books, book, date));
  },
});
