import type { Books } from '../../books/books.js';
import { deductedIn } from '../../books/deducted.js';
import { oncePerEmployee } from '../../books/once-per-books.js';
import { bothSharesOn, enteredIn, inPlans } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import type { Day, Span } from '../../day.js';
import { atLeastZero, dollars, lesser, minus, plus, readable, sum, ZERO, type Cents } from '../../money.js';
import { yearSoFar } from '../../period.js';
import type { Finding } from '../../result.js';
import { error } from '../findings.js';
import type { FederalLaw } from './federal-law.js';
import { taxedThrough, withheldByDistrict, type Taxed } from './taxed.js';

/** What is federal wages though payroll's taxable gross lacks it. Adoption assistance goes the other way. */
export const ADDITIONS = {
  life: 'Life insurance entered by hand',
  fringe: 'Fringe benefits',
  vehicle: 'Use of a vehicle',
  pickup: 'Medicare paid by the board',
  excessCare: 'Dependent care over the limit',
  adoption: 'Adoption assistance, which is not wages',
} as const;
export type Addition = keyof typeof ADDITIONS;

/** One employee's federal figures for a quarter or a year. Form 941 and the W-2 are both made of these. */
export interface Taxpayer {
  readonly employee: Employee;
  readonly taxed: readonly Taxed[];
  /** What was paid with no federal line, and that no adjustment has added since. It is wages all the same. */
  readonly unrecorded: Cents;
  readonly dependentCare: Cents;
  readonly additions: Readonly<Record<Addition, Cents>>;
  readonly wages: Cents;
  /** Federal tax, less what an insurer withheld from sick pay. */
  readonly withheld: Cents;
  readonly withheldByInsurer: Cents;
  readonly socialSecurityWages: Cents;
  readonly medicareWages: Cents;
  readonly additionalWages: Cents;
}

/** Both shares of a dependent care plan, and what was entered by hand. */
function dependentCareIn(books: Books, employee: Employee, span: Span): Cents {
  const hasPlan = books.rows('deduction_codes').some((code) => code.annuity_type === 'dependent_care');
  const lines = hasPlan ? inPlans(deductedIn(books, employee, span), 'dependent_care') : [];
  return plus(bothSharesOn(lines), enteredIn(books, employee, span, 'dependent_care'));
}

/** The part of an amount by which it takes the year past a limit. */
function past(limit: string | undefined, amount: Cents, ofYear: Cents): Cents {
  const over = (total: Cents): Cents =>
    limit === undefined ? ZERO : atLeastZero(minus(total, dollars(limit)));
  return minus(over(ofYear), over(minus(ofYear, amount)));
}

function figuresOf(books: Books, employee: Employee, first: Day, to: Day, law: FederalLaw): Taxpayer {
  const span = { from: first, to };
  const year = yearSoFar(span, 'calendar-year');
  const ofYear = taxedThrough(books, employee, to, law);
  const taxed = ofYear.filter(({ date }) => date >= span.from);
  const [life, lifeOfYear] = [
    enteredIn(books, employee, span, 'life'),
    enteredIn(books, employee, year, 'life'),
  ];
  const from = (source: Taxed['source']): Taxed[] => taxed.filter((one) => one.source === source);

  const bare = sum(taxed, (one) => one.unrecorded);
  const added = sum(from('by-hand'), (one) => minus(one.wages, one.due));
  const unrecorded = minus(bare, lesser(atLeastZero(bare), atLeastZero(added)));
  const dependentCare = dependentCareIn(books, employee, span);
  const additions = {
    life,
    fringe: enteredIn(books, employee, span, 'fringe'),
    vehicle: enteredIn(books, employee, span, 'vehicle'),
    pickup: sum(taxed, (one) => one.pickupToAdd),
    excessCare: past(law.dependent_care_limit, dependentCare, dependentCareIn(books, employee, year)),
    adoption: minus(
      ZERO,
      sum(taxed, (one) => one.adoptionInWages),
    ),
  };
  // Life insurance is taxed as the person's other pay is: some have no Social Security, and a few no Medicare.
  const wagesFor = (tax: 'socialSecurity' | 'medicare'): [Cents, Cents] => {
    const paid = (some: readonly Taxed[]): Cents => sum(some, (one) => one[tax].wages);
    return paid(ofYear) === 0
      ? [paid(taxed), ZERO]
      : [plus(paid(taxed), life), plus(paid(ofYear), lifeOfYear)];
  };
  const [socialSecurity, medicare] = [wagesFor('socialSecurity'), wagesFor('medicare')];
  const withheldByInsurer = sum(from('sick-pay'), (one) => one.withheld);
  return {
    employee,
    taxed,
    unrecorded,
    dependentCare,
    additions,
    wages: plus(
      sum(taxed, (one) => one.wages),
      unrecorded,
      ...Object.values(additions),
    ),
    withheld: sum(taxed, withheldByDistrict),
    withheldByInsurer,
    socialSecurityWages: minus(socialSecurity[0], past(law.social_security_wage_base, ...socialSecurity)),
    medicareWages: medicare[0],
    additionalWages: past(law.additional_medicare_threshold, ...medicare),
  };
}

const figuresOnce = oncePerEmployee(figuresOf);

/** @param span within one calendar year */
export function taxpayerOf(books: Books, employee: Employee, { from, to }: Span, law: FederalLaw): Taxpayer {
  return figuresOnce(books, employee, from, to, law);
}

export function unrecordedFindings(person: Taxpayer): Finding[] {
  const text = `${readable(person.unrecorded)} was paid with no federal tax line. It is still wages, and is counted here. Keep their federal tax record on, with nothing withheld, and adjust its taxable gross with a date in the quarter of that pay.`;
  return person.unrecorded === 0 ? [] : [error('wages-without-federal-line', person, text)];
}
