import type { Books } from '../../books/books.js';
import { within, type Span } from '../../day.js';
import { groupsOf } from '../../grouping.js';
import {
  atLeastZero,
  Decimal,
  minus,
  percentOf,
  plus,
  readable,
  sum,
  ZERO,
  type Cents,
} from '../../money.js';
import { column, countTotal, moneyTotal, table, type Finding } from '../../result.js';
import { codesOf } from '../deductions/by-code.js';
import { ledgerOf } from '../deductions/ledger.js';
import { error, general, isRounding, laterVoids, warning } from '../findings.js';
import { defineProgram, incomplete } from '../program.js';
import {
  FEDERAL_FIGURES,
  isCounted,
  taxpayerOf,
  type FederalLaw,
  type TaxDay,
  type Taxpayer,
} from './federal-taxes.js';

/** Lines 5a, 5c and 5d. The first two are both shares. */
function taxesOn(
  people: readonly Taxpayer[],
  law: FederalLaw,
): Record<'5a' | '5c' | '5d', { wages: Cents; tax: Cents }> {
  const days = people.flatMap((person) => person.days);
  const at = (wages: Cents, rate: string, shares: number): { wages: Cents; tax: Cents } => ({
    wages,
    tax: percentOf(wages, new Decimal(rate).mul(shares).toString()),
  });
  return {
    '5a': at(
      sum(days, (day) => day.socialSecurityWages),
      law.social_security_rate,
      2,
    ),
    '5c': at(
      sum(days, (day) => day.medicareWages),
      law.medicare_rate,
      2,
    ),
    '5d': at(
      sum(people, (person) => person.additionalWages),
      law.additional_medicare_rate,
      1,
    ),
  };
}

function findingsOf(books: Books, person: Taxpayer, quarter: Span, law: FederalLaw): Finding[] {
  const { employee, days, unrecorded } = person;
  const taxes = sum(days, (day) => day.taxes);
  const due = sum(Object.values(taxesOn([person], law)), ({ tax }) => tax);
  const lines = days.reduce((count, day) => count + day.lines, 0);
  const byHand = books
    .of(employee, 'adjustments')
    .filter(
      ({ date, field }) =>
        within(date, quarter) &&
        date <= books.asOf &&
        ['third_party_sick', 'life', 'fringe', 'vehicle', 'adoption'].includes(field),
    );
  return [
    unrecorded !== 0 &&
      error(
        'wages-without-federal-line',
        person,
        `${readable(unrecorded)} was paid with no federal tax line. It is still wages, and line 2 counts it. Keep their federal tax record on, with nothing withheld, and adjust its taxable gross with a date in this quarter.`,
      ),
    !isRounding(minus(taxes, due), 2 * lines) &&
      warning(
        'medicare-off-rate',
        person,
        `Social Security and Medicare should come to ${readable(due)}, but payroll took ${readable(taxes)}. Line 7 is only for fractions of a cent: correct their tax before you file.`,
      ),
    byHand.length > 0 &&
      warning(
        'adjustment-not-on-941',
        person,
        `adjustments of ${readable(sum(byHand, ({ amount }) => amount))} (${[...new Set(byHand.map(({ field }) => field))].join(', ')}) are not on this worksheet. Add them to the wages, and to line 8 or 9, as they apply.`,
      ),
  ].filter((finding) => finding !== false);
}

function liabilityOf(days: readonly TaxDay[]): Cents {
  return sum(days, (day) => plus(day.withheld, day.taxes));
}

export const form941 = defineProgram({
  name: 'form-941',
  title: 'Form 941 worksheet',
  period: 'quarter',
  needs: { earnings: ['amount'], deduction_codes: [], withholdings: ['taxable_gross', 'employee_amount'] },
  run({ books, period, law }) {
    const { figures, findings: questions } = law.on(period.to, FEDERAL_FIGURES);
    if (!figures) return incomplete(questions);
    const ledger = ledgerOf(books);
    const tracksShare = codesOf(books, 'medicare', 'medicare_pickup', 'fica').some(({ code }) =>
      ledger.owed.get(code)?.some(({ board }) => board !== 0),
    );
    const people = books.employees.map((employee) =>
      taxpayerOf(books, employee, period, figures, tracksShare),
    );
    const days = people.flatMap((person) => person.days);
    const taxes = taxesOn(people, figures);
    const [withheld, line5e] = [
      sum(days, (day) => day.withheld),
      sum(Object.values(taxes), ({ tax }) => tax),
    ];
    const liability = liabilityOf(days);
    const deposits = sum(
      codesOf(books, 'federal', 'medicare', 'medicare_pickup', 'fica').flatMap(
        ({ code }) => ledger.paid.get(code) ?? [],
      ),
      ({ payroll, payment }) => (within(payroll, period) ? payment.amount : ZERO),
    );
    const unpaid = minus(liability, deposits);
    const differs = `The quarter's federal taxes are ${readable(liability)}, and the books hold deposits of ${readable(deposits)} for its payrolls. ${unpaid > 0 ? 'Deposit the rest, or add the missing deposits to payments.csv.' : 'Claim the overpayment on line 15.'}`;
    return {
      summary: 'A worksheet to copy from, not a return. Lines 5b, 5f, 8, 9 and 11 are taken as zero.',
      totals: [
        countTotal(
          'line_1',
          '1. Employees',
          books.employees.filter((employee) => isCounted(books, employee, period)).length,
        ),
        moneyTotal(
          'line_2',
          '2. Wages',
          plus(
            sum(days, (day) => day.wages),
            sum(people, (person) => person.unrecorded),
          ),
        ),
        moneyTotal('line_3', '3. Federal tax withheld', withheld),
        moneyTotal('line_5a_wages', '5a. Social Security wages', taxes['5a'].wages),
        moneyTotal('line_5a', '5a. Tax', taxes['5a'].tax),
        moneyTotal('line_5c_wages', '5c. Medicare wages', taxes['5c'].wages),
        moneyTotal('line_5c', '5c. Tax', taxes['5c'].tax),
        moneyTotal('line_5d_wages', '5d. Additional Medicare wages', taxes['5d'].wages),
        moneyTotal('line_5d', '5d. Tax', taxes['5d'].tax),
        moneyTotal('line_5e', '5e. Social Security and Medicare', line5e),
        moneyTotal('line_6', '6. Before adjustments', plus(withheld, line5e)),
        moneyTotal('line_7', '7. Fractions of cents', minus(liability, withheld, line5e)),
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
      ],
      findings: [
        ...questions,
        ...people.flatMap((person) => findingsOf(books, person, period, figures)),
        ...(unpaid === 0 ? [] : [general('warning', 'deposits-differ', differs)]),
        ...laterVoids(books, period),
      ],
    };
  },
});
