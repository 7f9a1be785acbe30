import type { Books } from '../../books/books.js';
import {
  annuitiesOf,
  deductionsIn,
  grossOf,
  nonCashOf,
  ofKind,
  payIn,
  type DeductionLine,
} from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { type Day, type Span } from '../../day.js';
import { groupBy, groupsOf } from '../../grouping.js';
import { atLeastZero, dollars, lesser, minus, percentOf, plus, sum, ZERO, type Cents } from '../../money.js';
import { yearSoFar } from '../../period.js';

export const FEDERAL_FIGURES = [
  'social_security_rate',
  'medicare_rate',
  'additional_medicare_rate',
  'additional_medicare_threshold',
] as const;
export type FederalLaw = Record<(typeof FEDERAL_FIGURES)[number], string>;

/** One employee's federal wages and taxes on one day. */
export interface TaxDay {
  readonly date: Day;
  readonly wages: Cents;
  /** What was paid with no federal line. */
  readonly unrecorded: Cents;
  readonly withheld: Cents;
  readonly socialSecurityWages: Cents;
  readonly medicareWages: Cents;
  /** Both shares of Social Security and Medicare, as payroll figured them. */
  readonly taxes: Cents;
  readonly lines: number;
}

export interface Taxpayer {
  readonly employee: Employee;
  readonly days: readonly TaxDay[];
  readonly additionalWages: Cents;
  /** What was paid with no federal line, and that no adjustment has added since. It is wages all the same. */
  readonly unrecorded: Cents;
}

/** Where the board picks up the employee's Medicare, the wages may stand on both codes, and count once. */
function medicareWagesOf(lines: readonly DeductionLine[]): Cents {
  return sum(groupBy(lines, (line) => `${line.pay_date} ${line.payment ?? ''}`).values(), (paid) => {
    const pickedUp = ofKind(paid, 'medicare_pickup');
    return sum(pickedUp.length > 0 ? pickedUp : ofKind(paid, 'medicare'), (line) => line.taxable_gross);
  });
}

export function taxpayerOf(
  books: Books,
  employee: Employee,
  quarter: Span,
  law: FederalLaw,
  tracksShare: boolean,
): Taxpayer {
  const [pay, deductions] = [payIn(books, employee, quarter), deductionsIn(books, employee, quarter)];
  const days = groupsOf([...pay, ...deductions], (line) => line.pay_date).map((ofDay): TaxDay => {
    const lines = ofDay.filter((line) => 'deduction' in line);
    const [federal, fica] = [ofKind(lines, 'federal'), ofKind(lines, 'fica')];
    const taxed = [...fica, ...ofKind(lines, 'medicare', 'medicare_pickup')];
    const isUnrecorded = ({ payment }: { payment: string | null }): boolean =>
      !federal.some(
        (line) => line.adjustment === null && (payment === null || (line.payment ?? payment) === payment),
      );
    const bare = ofDay.filter((line) => 'pay_type' in line).filter(isUnrecorded);
    const deferred = annuitiesOf(lines.filter((line) => line.adjustment === null && isUnrecorded(line)));
    const unrecorded =
      bare.length === 0
        ? ZERO
        : minus(plus(grossOf(bare), nonCashOf(bare)), nonCashOf(bare, 'NC2'), deferred);
    const [socialSecurityWages, medicareWages] = [
      sum(fica, (line) => line.taxable_gross),
      medicareWagesOf(lines),
    ];
    const share = tracksShare
      ? sum(taxed, (line) => line.board_amount)
      : plus(
          percentOf(socialSecurityWages, law.social_security_rate),
          percentOf(medicareWages, law.medicare_rate),
        );
    return {
      date: ofDay[0].pay_date,
      wages: sum(federal, (line) => line.taxable_gross),
      unrecorded,
      withheld: sum(federal, (line) => line.employee_amount),
      socialSecurityWages,
      medicareWages,
      taxes: plus(
        sum(taxed, (line) => line.employee_amount),
        share,
      ),
      lines: taxed.length,
    };
  });
  const ofYear = deductionsIn(books, employee, yearSoFar(quarter, 'calendar-year'));
  const over = (wages: Cents): Cents => atLeastZero(minus(wages, dollars(law.additional_medicare_threshold)));
  const before = medicareWagesOf(ofYear.filter((line) => line.pay_date < quarter.from));
  const bare = sum(days, (day) => day.unrecorded);
  const added = sum(ofKind(deductions, 'federal'), (line) => (line.adjustment ? line.taxable_gross : ZERO));
  return {
    employee,
    days,
    additionalWages: minus(over(medicareWagesOf(ofYear)), over(before)),
    unrecorded: minus(bare, lesser(atLeastZero(bare), atLeastZero(added))),
  };
}

/** Line 1 counts those who were paid for the pay period that holds the 12th of the quarter's last month. */
export function isCounted(books: Books, employee: Employee, quarter: Span): boolean {
  const twelfth = `${quarter.to.slice(0, 8)}12`;
  return payIn(books, employee, { from: quarter.from, to: books.asOf }).some(
    ({ period_start: from, period_end: to }) =>
      from !== null && to !== null && from <= twelfth && twelfth <= to,
  );
}
