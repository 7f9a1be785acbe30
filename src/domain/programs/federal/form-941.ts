import type { Books } from '../../books/books.js';
import { payIn } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { within, type Day, type Span } from '../../day.js';
import { flatMap, groupsOf } from '../../grouping.js';
import { atLeastZero, minus, plus, readable, sum, ZERO, type Cents } from '../../money.js';
import { column, countTotal, moneyTotal, sumTotal, table, type Finding } from '../../result.js';
import { codesOf } from '../deductions/by-code.js';
import { ledgerOf } from '../deductions/ledger.js';
import { general, isRounding, laterVoids, PERSON, warning } from '../findings.js';
import { defineProgram, incomplete } from '../program.js';
import { federalLaw, type FederalLaw } from './federal-law.js';
import { FILED_LINES, linesOf } from './filed-returns.js';
import { bothSharesIn, roundingsIn, sentByInsurer, taxesOn } from './payroll-taxes.js';
import { withheldByDistrict } from './taxed.js';
import { taxpayerOf, unrecordedFindings, type Taxpayer } from './taxpayer.js';

/** What the district owes for one payment. */
interface Liability {
  readonly date: Day;
  readonly withheld: Cents;
  readonly taxes: Cents;
}

function liabilityOf(days: readonly Liability[]): Cents {
  return sum(days, (day) => plus(day.withheld, day.taxes));
}

/** Line 1 counts those who were paid for the pay period that holds the 12th of the quarter's last month. */
function isCounted(books: Books, employee: Employee, quarter: Span): boolean {
  const twelfth = `${quarter.to.slice(0, 8)}12`;
  return payIn(books, employee, { from: quarter.from, to: books.asOf }).some(
    ({ period_start: from, period_end: to }) =>
      from !== null && to !== null && from <= twelfth && twelfth <= to,
  );
}

function offRate(person: Taxpayer, taken: Cents, law: FederalLaw): Finding[] {
  const due = sum(Object.values(taxesOn([person], law)), ({ tax }) => tax);
  const roundings = roundingsIn(person, 'medicare') + roundingsIn(person, 'socialSecurity');
  const text = `Social Security and Medicare should come to ${readable(due)}, but payroll took ${readable(taken)}. Line 7 is only for fractions of a cent: correct their tax before you file.`;
  return isRounding(minus(taken, due), 2 * roundings) ? [] : [warning('medicare-off-rate', person, text)];
}

function depositsFor(books: Books, quarter: Span): Cents {
  const { paid } = ledgerOf(books);
  return sum(
    codesOf(books, 'federal', 'medicare', 'medicare_pickup', 'fica').flatMap(
      ({ code }) => paid.get(code) ?? [],
    ),
    ({ payroll, payment }) => (within(payroll, quarter) ? payment.amount : ZERO),
  );
}

export const form941 = defineProgram({
  name: 'form-941',
  title: 'Form 941 worksheet',
  period: 'quarter',
  needs: { earnings: ['amount'], deduction_codes: [], withholdings: ['taxable_gross', 'employee_amount'] },
  run({ books, period, law }) {
    const { figures, findings: questions } = federalLaw(books, law, period.to);
    if (!figures) return incomplete(questions);
    const people = books.employees.map((employee) => taxpayerOf(books, employee, period, figures));
    const bothShares = bothSharesIn(books, figures);
    const takenFrom = (person: Taxpayer, some = person.taxed): Cents =>
      sum(some, (one) =>
        plus(bothShares(person, one, 'socialSecurity'), bothShares(person, one, 'medicare')),
      );
    const taxed = flatMap(people, (person) => person.taxed);
    const days = flatMap(people, (person) =>
      person.taxed.map((one) => ({
        date: one.date,
        withheld: withheldByDistrict(one),
        taxes: minus(takenFrom(person, [one]), sentByInsurer(one)),
      })),
    );
    const taxes = taxesOn(people, figures);
    const withheld = sum(people, (person) => person.withheld);
    const line5e = sum(Object.values(taxes), ({ tax }) => tax);
    const [liability, deposits] = [liabilityOf(days), depositsFor(books, period)];
    const unpaid = minus(liability, deposits);
    const differs = `The quarter's federal taxes are ${readable(liability)}, and the books hold deposits of ${readable(deposits)} for its payrolls. ${unpaid > 0 ? 'Deposit the rest, or add the missing deposits to payments.csv.' : 'Claim the overpayment on line 15.'}`;
    return {
      summary: 'A worksheet to copy from, not a return. Lines 5b, 5f, 9 and 11 are taken as zero.',
      totals: [
        countTotal(
          'line_1',
          '1. Employees',
          books.employees.filter((employee) => isCounted(books, employee, period)).length,
        ),
        sumTotal('line_2', '2. Wages', people, (person) => person.wages),
        moneyTotal('line_3', '3. Federal tax withheld', withheld),
        moneyTotal('line_5a_wages', '5a. Social Security wages', taxes['5a'].wages),
        moneyTotal('line_5a', '5a. Tax', taxes['5a'].tax),
        moneyTotal('line_5c_wages', '5c. Medicare wages', taxes['5c'].wages),
        moneyTotal('line_5c', '5c. Tax', taxes['5c'].tax),
        moneyTotal('line_5d_wages', '5d. Additional Medicare wages', taxes['5d'].wages),
        moneyTotal('line_5d', '5d. Tax', taxes['5d'].tax),
        moneyTotal('line_5e', '5e. Social Security and Medicare', line5e),
        moneyTotal('line_6', '6. Before adjustments', plus(withheld, line5e)),
        moneyTotal(
          'line_7',
          '7. Fractions of cents',
          minus(
            sum(people, (person) => takenFrom(person)),
            line5e,
          ),
        ),
        moneyTotal('line_8', '8. Sick pay', minus(ZERO, sum(taxed, sentByInsurer))),
        moneyTotal('line_10', '10. After adjustments', liability),
        moneyTotal('line_12', '12. After credits', liability),
        moneyTotal('line_13', '13. Deposits', deposits),
        moneyTotal('line_14', '14. Balance due', atLeastZero(unpaid)),
        moneyTotal('line_15', '15. Overpayment', atLeastZero(minus(ZERO, unpaid))),
      ],
      tables: [
        table(
          'schedule_b',
          'Schedule B: liability by pay date',
          groupsOf(days, ({ date }) => date).filter((ofDay) => liabilityOf(ofDay) !== 0),
          {
            date: column.text('Date', ([{ date }]) => date),
            withheld: column.money('Federal tax', (ofDay) => sum(ofDay, (day) => day.withheld)),
            taxes: column.money('Social Security and Medicare', (ofDay) => sum(ofDay, (day) => day.taxes)),
            liability: column.money('Liability', liabilityOf),
          },
        ),
        table(
          'months',
          'Line 16: liability by month',
          groupsOf(days, ({ date }) => date.slice(0, 7)),
          {
            month: column.text('Month', ([{ date }]) => date.slice(0, 7)),
            liability: column.money('Liability', liabilityOf),
          },
        ),
        table(
          'employees',
          "Each employee's part",
          people.filter((person) => Object.values(linesOf(person)).some(Boolean)),
          {
            ...PERSON,
            ...Object.fromEntries(
              FILED_LINES.map(({ line, label }) => [
                line,
                column.money(label, (person: Taxpayer) => linesOf(person)[line]),
              ]),
            ),
          },
        ),
      ],
      findings: [
        ...questions,
        ...people.flatMap((person) => [
          ...unrecordedFindings(person),
          ...offRate(person, takenFrom(person), figures),
        ]),
        ...(unpaid === 0 ? [] : [general('warning', 'deposits-differ', differs)]),
        ...laterVoids(books, period),
      ],
    };
  },
});
