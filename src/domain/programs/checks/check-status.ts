import type { Books } from '../../books/books.js';
import { PAYMENT_TYPES, type Payment } from '../../books/tables.js';
import { ALL_TIME, daysBetween, narrowed, spoken, within, type Day } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import { readable, sum, ZERO } from '../../money.js';
import type { Period } from '../../period.js';
import { column, countTotal, sumTotal, table, type Finding } from '../../result.js';
import { general } from '../findings.js';
import { isAmong, option, type Chosen } from '../options.js';
import { defineProgram } from '../program.js';
import {
  grossPaidBy,
  isOutstandingOn,
  linesPaidBy,
  numberOrder,
  payeeOf,
  paymentColumns,
  statusOf,
} from './payments.js';

const OPTIONS = {
  status: option.choice(
    'Status',
    {
      all: 'Any',
      outstanding: "Outstanding at the period's end",
      paid: 'Paid, and not yet reconciled',
      reconciled: 'Reconciled',
      void: 'Void',
    },
    'all',
  ),
  types: option.some(
    'Types',
    PAYMENT_TYPES,
    PAYMENT_TYPES.filter((type) => type !== 'warrant' && type !== 'clearance'),
  ),
  numbers: option.numbers('Only these numbers'),
  codes: option.list('Only these deduction codes'),
  payees: option.list('Only these payees or vendor numbers'),
  employees: option.list('Only these employee IDs'),
  issued_from: option.day('Issued from'),
  issued_to: option.day('Issued to'),
  reconciled_from: option.day('Reconciled from'),
  reconciled_to: option.day('Reconciled to'),
  sort: option.choice(
    'Sort by',
    {
      number: 'Number',
      employee: 'Employee ID',
      code: 'Deduction code',
      name: 'Name',
      type: 'Type',
      date: 'Date',
    },
    'number',
  ),
  stale_days: option.whole('Days after which an outstanding check is old', '90'),
};
type Filters = Chosen<typeof OPTIONS>;

function isWanted(books: Books, payment: Payment, period: Period, filters: Filters): boolean {
  const { status, numbers, reconciled_from: from, reconciled_to: to } = filters;
  const isIn = (wanted: readonly string[], value: string | null | undefined): boolean =>
    wanted.length === 0 || wanted.includes(value ?? '');
  // What is still open, or is asked for by number or by its clearing, may have been issued in any earlier period.
  const reachesBack =
    status === 'outstanding' || status === 'paid' || numbers.length > 0 || (from ?? to) !== null;
  const issued = {
    from: filters.issued_from ?? (reachesBack ? '' : period.from),
    to: filters.issued_to ?? period.to,
  };
  if (!within(payment.date ?? '', narrowed(issued, null, books.asOf))) return false;
  const isCleared =
    statusOf(payment) === 'reconciled' && within(payment.status_date ?? '', narrowed(ALL_TIME, from, to));
  return (
    (status === 'outstanding'
      ? isOutstandingOn(payment, period.to)
      : status === 'all' || status === statusOf(payment)) &&
    ((from ?? to) === null || isCleared) &&
    (numbers.length === 0 || isAmong(payment.payment, numbers)) &&
    isIn(filters.types, payment.type ?? 'check') &&
    isIn(filters.codes, payment.code) &&
    isIn(filters.payees, books.code(payment.code)?.payee) &&
    isIn(filters.employees, payment.employee_id)
  );
}

function findingsOf(books: Books, payments: readonly Payment[], end: Day, staleDays: number): Finding[] {
  const named = (payment: Payment): string =>
    `Payment ${payment.payment ?? ''} to ${payeeOf(books, payment) || 'its payee'}, for ${readable(payment.amount)},`;
  const stale = payments.filter(
    (payment) => isOutstandingOn(payment, end) && daysBetween(payment.date ?? end, end) > staleDays,
  );
  const twice = groupsOf(payments, ({ type, payment }) => `${type ?? ''} ${payment ?? ''}`).filter(
    (alike) => alike.length > 1 && alike[0].payment !== null,
  );
  return [
    ...stale.map((payment) =>
      general(
        'warning',
        'check-stale',
        `${named(payment)} has been outstanding since ${spoken(payment.date ?? end)}. Ask the payee, and reissue it if it is lost.`,
      ),
    ),
    ...twice.map((alike) =>
      general(
        'warning',
        'number-used-twice',
        `${named(alike[0])} shares its number with another of its type. Make sure that it was not paid twice.`,
      ),
    ),
  ];
}

export const checkStatus = defineProgram({
  name: 'check-status',
  classic: 'CHKSTS',
  redesign: 'Payment Transaction Status Report',
  title: 'Check status',
  period: 'month',
  anyPeriod: true,
  options: OPTIONS,
  needs: { payments: ['payment', 'date', 'amount', 'status'] },
  run({ books, period, options }) {
    const keyOf = (payment: Payment): string | null => {
      const { sort } = options;
      if (sort === 'name') return payeeOf(books, payment);
      return sort === 'number' ? '' : payment[sort === 'employee' ? 'employee_id' : sort];
    };
    const payments = groupsOf(
      books.rows('payments').filter((payment) => isWanted(books, payment, period, options)),
      (payment) => `${keyOf(payment) ?? ''}\n${numberOrder(payment)}`,
    ).flat();
    const dayIf = (payment: Payment, status: Payment['status']): Day | null =>
      payment.status === status ? payment.status_date : null;
    return {
      totals: [
        countTotal('payments', 'Payments', payments.length),
        sumTotal('amount', 'Amount', payments, ({ amount }) => amount),
        ...(['paid', 'reconciled', 'void'] as const).map((status) =>
          sumTotal(
            status,
            `Of that, ${status === 'paid' ? 'not yet reconciled' : status}`,
            payments,
            (payment) => (statusOf(payment) === status ? payment.amount : ZERO),
          ),
        ),
      ],
      tables: [
        table(
          'payments',
          options.status === 'outstanding' ? 'Outstanding payments' : 'Payments',
          payments.map((payment) => ({ payment })),
          {
            ...paymentColumns(books),
            gross: column.money('Gross', ({ payment }) => grossPaidBy(books, payment)),
            period_end: column.text(
              'Period ends',
              ({ payment }) => linesPaidBy(books, payment)[0]?.period_end,
            ),
            status: column.text('Status', ({ payment }) => statusOf(payment)),
            reconciled: column.text('Reconciled', ({ payment }) => dayIf(payment, 'reconciled')),
            voided: column.text('Voided', ({ payment }) => dayIf(payment, 'void')),
          },
        ),
        table(
          'codes',
          'By deduction code, without voids',
          groupsOf(
            payments.filter(({ code, status }) => code !== null && status !== 'void'),
            ({ code }) => code ?? '',
          ),
          {
            code: column.text('Code', ([{ code }]) => code),
            name: column.text('Name', ([payment]) => payeeOf(books, payment)),
            amount: column.money('Amount', (alike) => sum(alike, ({ amount }) => amount)),
          },
        ),
      ],
      findings: findingsOf(
        books,
        payments,
        period.to < books.asOf ? period.to : books.asOf,
        Number(options.stale_days),
      ),
    };
  },
});
