import type { Books } from '../../books/books.js';
import { byPayment } from '../../books/by-payment.js';
import { grossOf, hasVoids, payIn } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { ALL_TIME, daysBetween, spoken, within, type Day, type Span } from '../../day.js';
import { minus, plus, readable, sum, ZERO, type Cents } from '../../money.js';
import { column, sumTotal, table } from '../../result.js';
import { lateVoidFindings } from '../checks/void-effects.js';
import { general, PERSON } from '../findings.js';
import { defineProgram } from '../program.js';

interface Check {
  readonly employee: Employee;
  readonly payment: string;
  readonly paidOn: Day;
  readonly voidedOn: Day | null;
  readonly gross: Cents;
}

/** Each payment that was made in a span, or voided in it. */
function checksIn(books: Books, span: Span): Check[] {
  return books.employees.flatMap((employee) => {
    const from = hasVoids(books, employee, 'earnings') ? ALL_TIME.from : span.from;
    return byPayment(payIn(books, employee, { from, to: span.to }, 'kept')).flatMap(
      ({ date, payment, pay }) => {
        const voidedOn = books.voidedOn({ employee_id: employee.employee_id, payment, pay_date: date });
        if (date < span.from && !within(voidedOn ?? '', span)) return [];
        return {
          employee,
          payment: payment ?? '',
          paidOn: date,
          voidedOn: voidedOn !== null && voidedOn <= span.to ? voidedOn : null,
          gross: grossOf(pay),
        };
      },
    );
  });
}

/** The accounting office may write a payroll's clearance a few days before or after its pay date. */
const MOST_DAYS_APART = 10;

function clearancesByPayroll(books: Books, span: Span): { payroll: Day; date: Day; amount: Cents }[] {
  const distance = (one: Day, other: Day): number => Math.abs(daysBetween(one, other));
  const clearances = books.rows('payments').filter(({ type }) => type === 'clearance');
  return clearances.flatMap(({ status, date, amount }) => {
    if (status === 'void' || date === null || date > books.asOf) return [];
    const [payroll = date] = books.payDates.toSorted(
      (one, other) => distance(one, date) - distance(other, date),
    );
    const isOfOtherPayroll = !within(date, span) && distance(payroll, date) > MOST_DAYS_APART;
    return isOfOtherPayroll ? [] : { payroll, date, amount };
  });
}

export const payrollClearance = defineProgram({
  name: 'payroll-clearance',
  title: 'Gross against the clearance checks',
  period: 'quarter',
  anyPeriod: true,
  needs: { earnings: ['amount'], payments: ['type', 'date', 'amount'] },
  run({ books, period }) {
    const [checks, clearances] = [checksIn(books, period), clearancesByPayroll(books, period)];
    const voids = checks.flatMap(({ voidedOn, ...check }) =>
      voidedOn === null ? [] : { ...check, date: voidedOn },
    );
    const payrolls = books.payDates
      .filter((day) => within(day, period))
      .map((date) => {
        const paid = checks.filter(({ paidOn }) => paidOn === date);
        const voided = sum(paid, ({ voidedOn, gross }) => (voidedOn === null ? ZERO : gross));
        const gross = minus(
          sum(paid, (check) => check.gross),
          voided,
        );
        const its = clearances.filter(({ payroll }) => payroll === date);
        const inTime = sum(its, (one) => (one.date <= date ? one.amount : ZERO));
        // What comes after the books' last payroll has been cleared is for the next one.
        const isSettled = date === books.payDates.at(-1) && [gross, plus(gross, voided)].includes(inTime);
        const all = sum(its, ({ amount }) => amount);
        const cleared = isSettled ? inTime : all;
        // A check that is voided before its payroll is posted never reaches the clearance.
        const deducted = cleared === gross ? ZERO : voided;
        return {
          date,
          gross,
          cleared,
          ahead: minus(all, cleared),
          voided: deducted,
          difference: minus(cleared, deducted, gross),
        };
      });
    const out =
      sum(payrolls, ({ difference }) => difference) === 0
        ? []
        : payrolls.filter(({ difference }) => difference !== 0);
    const lacking =
      'The books hold no clearance checks. Add them to payments.csv, or compare this gross with them yourself.';
    const differences = out.map(({ date, gross, cleared, voided, difference }) =>
      general(
        'error',
        'clearance-differs',
        `The payroll of ${spoken(date)} has a gross of ${readable(gross)}, but its clearance checks of ${readable(cleared)}, less voids of ${readable(voided)}, are off by ${readable(difference)}. Find the payment or the clearance that is missing, and import the books again.`,
      ),
    );
    return {
      totals: [
        sumTotal('gross', 'Gross', payrolls, ({ gross }) => gross),
        sumTotal('clearance', 'Clearance checks', payrolls, ({ cleared }) => cleared),
        sumTotal('voids', 'Less voids', payrolls, ({ voided }) => voided),
        sumTotal('difference', 'Difference', payrolls, ({ difference }) => difference),
      ],
      tables: [
        table('payrolls', 'Each payroll against its clearance', payrolls, {
          pay_date: column.text('Pay date', ({ date }) => date),
          gross: column.money('Gross', ({ gross }) => gross),
          clearance: column.money('Clearance', ({ cleared }) => cleared),
          voids: column.money('Voids', ({ voided }) => voided),
          difference: column.money('Difference', ({ difference }) => difference),
        }),
        table('voids', 'Payments voided in the period', voids, {
          ...PERSON,
          payment: column.text('Payment', ({ payment }) => payment),
          pay_date: column.text('Paid', ({ paidOn }) => paidOn),
          voided: column.text('Voided', ({ date }) => date),
          gross: column.money('Gross', ({ gross }) => gross),
        }),
      ],
      findings: [
        ...(clearances.length === 0 && out.length > 0
          ? [general('warning', 'payments-not-in-books', lacking)]
          : differences),
        ...payrolls
          .filter(({ ahead }) => ahead !== 0)
          .map(({ date, ahead }) =>
            general(
              'warning',
              'clearance-ahead',
              `Clearance checks of ${readable(ahead)} follow the last payroll, of ${spoken(date)}, and are left out. Make sure that they are for the next one.`,
            ),
          ),
        ...voids.flatMap((check) =>
          lateVoidFindings(
            check,
            `payment ${check.payment} of ${spoken(check.paidOn)}, for a gross of ${readable(check.gross)}, was voided on ${spoken(check.date)}.`,
          ),
        ),
      ],
    };
  },
});
