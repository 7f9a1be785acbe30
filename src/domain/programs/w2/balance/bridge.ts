import type { Books } from '../../../books/books.js';
import { annuitiesOf, cafeteriaOf, grossOf, nonCashOf } from '../../../books/pay-history.js';
import { extended } from '../../../extended.js';
import { atLeastZero, lesser, minus, plus, readable, sum, ZERO, type Cents } from '../../../money.js';
import type { Finding } from '../../../result.js';
import { federalWagesOf, inWords, pickedUpIn, type Taxed } from '../../federal/taxed.js';
import { aFew, isRounding, warning } from '../../findings.js';
import type { EmployeeYear } from '../employee-year.js';
import { addedToMedicare, benefitsForMedicare } from '../special-amounts.js';

/** The way from the earnings register's gross to the wages in boxes 1 and 5. */
export const BRIDGE = {
  gross: 'Gross, as in the earnings register',
  nonCash: 'Non-cash pay',
  annuities: 'Less annuities; for Medicare, section 125 plans only',
  adoption: 'Less adoption assistance, which only Medicare taxes',
  life: 'Life insurance entered by hand',
  benefits: 'Fringe benefits, vehicles and dependent care over the limit',
  pickup: 'Medicare paid by the board',
  sickPay: 'Taxable third-party sick pay',
  exempt: 'Less the pay of those who have no Medicare',
  zeroed: 'Negative totals, reported as zero',
  unexplained: 'Not explained',
} as const;
export type Bridge = Record<keyof typeof BRIDGE, Cents>;

type Explained = Omit<Bridge, 'zeroed' | 'unexplained'>;

function reaching(wages: Cents, explained: Explained, roundings: number): Bridge {
  const left = minus(wages, ...Object.values(explained));
  const rounding = roundings > 0 && isRounding(left, roundings) ? left : ZERO;
  return extended(explained, {
    pickup: plus(explained.pickup, rounding),
    zeroed: minus(atLeastZero(wages), wages),
    unexplained: minus(left, rounding),
  });
}

export function bridgesOf(person: EmployeeYear): Record<'box_1' | 'box_5', Bridge> {
  const { pay, deductions, additions, taxed, medicareWages } = person;
  const sick = taxed.filter(({ source }) => source === 'sick-pay');
  const pickups = taxed.filter(({ medicare }) => medicare.pickedUp !== 0);
  const shared = { gross: grossOf(pay), nonCash: nonCashOf(pay), exempt: ZERO };
  const wages = extended(shared, {
    annuities: minus(ZERO, annuitiesOf(deductions)),
    adoption: minus(ZERO, nonCashOf(pay, 'NC2')),
    life: additions.life,
    benefits: plus(additions.fringe, additions.vehicle, additions.excessCare),
    pickup: pickedUpIn(taxed),
    sickPay: sum(sick, (one) => one.wages),
  });
  const benefits = lesser(atLeastZero(benefitsForMedicare(person)), addedToMedicare(person));
  const lacking = pickedUpIn(pickups.filter(({ medicare }) => medicare.lacksPickup));
  const medicare = extended(shared, {
    annuities: minus(ZERO, cafeteriaOf(deductions)),
    adoption: ZERO,
    life: additions.life,
    benefits,
    pickup: plus(
      minus(pickedUpIn(taxed), lacking),
      lesser(lacking, minus(addedToMedicare(person), benefits)),
    ),
    sickPay: sum(sick, (one) => one.medicare.wages),
  });
  const isExempt = taxed.every((one) => one.medicare.wages === 0);
  return {
    box_1: reaching(person.wages, wages, pickups.length),
    box_5: reaching(
      medicareWages,
      { ...medicare, exempt: isExempt ? minus(ZERO, ...Object.values(medicare)) : ZERO },
      pickups.length,
    ),
  };
}

/** By how much one payment's wages differ from what its pay comes to. */
const OFF_BY = {
  box_1: (one: Taxed): Cents => minus(federalWagesOf(one), one.medicare.pickedUp, one.due),
  box_5: ({ medicare, medicareDue }: Taxed): Cents =>
    minus(medicare.wages, medicareDue, medicare.lacksPickup ? ZERO : medicare.pickedUp),
};

const WORDS = {
  box_1: { code: 'gross-difference', wages: 'the wages in box 1', less: 'annuities' },
  box_5: {
    code: 'medicare-gross-difference',
    wages: 'the Medicare wages in box 5',
    less: 'section 125 plans',
  },
};

const IF_SICK_PAY = ` If it is an insurer's sick pay, give "third-party sick pay" as the adjustments' reason.`;

/** Names the payments and adjustments behind what the bridge leaves unexplained. */
export function unexplainedFindings(
  books: Books,
  person: EmployeeYear,
  bridges = bridgesOf(person),
): Finding[] {
  return (['box_1', 'box_5'] as const).flatMap((box) => {
    const { unexplained } = bridges[box];
    if (unexplained === 0) return [];
    const causes = person.taxed
      .filter((one) => one.source !== 'sick-pay' && OFF_BY[box](one) !== 0)
      .map((one) => `${inWords(books, person.employee, one)}, by ${readable(OFF_BY[box](one))}`);
    const isRaised =
      box === 'box_1' &&
      person.taxed.some(
        (one) => one.source === 'by-hand' && one.wages > 0 && one.medicare.wages === one.wages,
      );
    const { code, wages, less } = WORDS[box];
    const text = `${wages} differ by ${readable(unexplained)} from gross, less ${less}, with the special pay. Behind it: ${aFew(causes)}. Correct what is wrong, and import the books again.${isRaised ? IF_SICK_PAY : ''}`;
    return warning(code, person, text);
  });
}
