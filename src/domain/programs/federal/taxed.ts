import type { Books } from '../../books/books.js';
import { byPayment, type PaymentLines } from '../../books/by-payment.js';
import { oncePerEmployee } from '../../books/once-per-books.js';
import {
  annuitiesOf,
  boardShareOn,
  cafeteriaOf,
  deductionsIn,
  grossOf,
  hasVoids,
  nonCashOf,
  ofKind,
  payIn,
  wagesOn,
  withheldOn,
  type Deducted,
  type DeductionLine,
  type PayLine,
} from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { dayOf, spoken, yearOf, type Day } from '../../day.js';
import { by, groupsOf } from '../../grouping.js';
import { magnitude, minus, plus, sum, ZERO, type Cents } from '../../money.js';
import { yearSoFar } from '../../period.js';
import { isRounding } from '../findings.js';
import type { FederalLaw } from './federal-law.js';
import { holdsBothShares, medicareOf, type Medicare } from './medicare.js';

/** What one payment, or one day's adjustments of a kind, come to for the federal taxes. */
export interface Taxed {
  readonly date: Day;
  readonly payment: string | null;
  readonly source: 'payroll' | 'by-hand' | 'sick-pay';
  /** What the pay comes to as federal wages and as Medicare wages, before any pickup. */
  readonly due: Cents;
  readonly medicareDue: Cents;
  /** The taxable gross of its federal line. */
  readonly wages: Cents;
  /** What was paid with no federal line. */
  readonly unrecorded: Cents;
  /** Adoption assistance is not wages, though payroll may count it with the other non-cash pay. */
  readonly adoptionInWages: Cents;
  /** The pickup, unless payroll has counted it in the wages. */
  readonly pickupToAdd: Cents;
  readonly withheld: Cents;
  readonly socialSecurity: Readonly<Record<'wages' | 'withheld' | 'board', Cents>>;
  readonly medicare: Medicare;
}

/** The books have no field for an insurer's taxable sick pay: it is adjustments, known by their reason. */
export function isSickPay({ adjustment }: Deducted): boolean {
  return (
    adjustment !== null &&
    /(third|3rd).?party|^(?=.*insurer)(?=.*(sick|disability))/is.test(adjustment.reason ?? '')
  );
}

function taxedOf(
  { date, pay, deductions: lines }: PaymentLines<DeductionLine>,
  source: Taxed['source'],
  law: FederalLaw,
  adjustsBoth: boolean,
): Taxed {
  const federal = ofKind(lines, 'federal');
  const fica = ofKind(lines, 'fica');
  const wages = wagesOn(federal);
  const adoption = nonCashOf(pay, 'NC2');
  const paid = plus(grossOf(pay), nonCashOf(pay));
  const due = minus(paid, adoption, annuitiesOf(lines));
  const medicareDue = minus(paid, cafeteriaOf(lines));
  const medicare = medicareOf(lines, medicareDue, law, adjustsBoth);
  const isRecorded = pay.length === 0 || federal.length > 0;
  const beyond = pay.length > 0 && isRecorded ? minus(wages, due) : ZERO;
  const adoptionInWages = magnitude(minus(beyond, adoption)) < magnitude(beyond) ? adoption : ZERO;
  const hasPickup =
    beyond !== adoptionInWages && isRounding(minus(beyond, adoptionInWages, medicare.pickedUp), 1);
  return {
    date,
    payment: (pay[0] ?? lines[0])?.payment ?? null,
    source,
    due,
    medicareDue,
    wages,
    unrecorded: isRecorded ? ZERO : due,
    adoptionInWages,
    pickupToAdd: hasPickup ? ZERO : medicare.pickedUp,
    withheld: withheldOn(federal),
    socialSecurity: {
      wages: wagesOn(fica),
      withheld: withheldOn(fica),
      board: boardShareOn(fica),
    },
    medicare,
  };
}

/** What it adds to box 1, and to line 2 of Form 941. */
export function federalWagesOf({ wages, unrecorded, pickupToAdd, adoptionInWages }: Taxed): Cents {
  return minus(plus(wages, unrecorded, pickupToAdd), adoptionInWages);
}

/** Its federal tax, unless an insurer withheld that and reports it itself. */
export function withheldByDistrict({ source, withheld }: Taxed): Cents {
  return source === 'sick-pay' ? ZERO : withheld;
}

export function pickedUpIn(taxed: readonly Taxed[]): Cents {
  return sum(taxed, ({ medicare }) => medicare.pickedUp);
}

/** `payment 1041 of May 14, 2021`, or what was adjusted and why. */
export function inWords(books: Books, employee: Employee, { date, payment, source }: Taxed): string {
  if (source === 'payroll')
    return `${payment === null ? 'the pay' : `payment ${payment}`} of ${spoken(date)}`;
  const reasons = new Set(
    books.of(employee, 'adjustments').flatMap((one) => (one.date === date ? (one.reason ?? []) : [])),
  );
  return `the adjustments of ${spoken(date)}${reasons.size > 0 ? ` ("${[...reasons].join('; ')}")` : ''}`;
}

function sourceOf(adjusted: DeductionLine): Taxed['source'] {
  return isSickPay(adjusted) ? 'sick-pay' : 'by-hand';
}

/** Where some of a day's lines have no payment number, they cannot be told apart. */
function paymentsOf(
  pay: readonly PayLine[],
  deductions: readonly DeductionLine[],
): PaymentLines<DeductionLine>[] {
  const payments = byPayment(pay, deductions);
  const unnumbered = payments.filter(({ payment }) => payment === null).map(({ date }) => date);
  return unnumbered.length === 0 ? payments : byPayment(pay, deductions, new Set(unnumbered));
}

const inYearSoFar = oncePerEmployee((books, employee, to: Day, law: FederalLaw): readonly Taxed[] => {
  const span = yearSoFar({ from: to, to }, 'calendar-year');
  const deductions = deductionsIn(books, employee, span);
  const inPayrolls = deductions.filter((line) => !line.adjustment);
  const pickups = ofKind(inPayrolls, 'medicare_pickup');
  const adjustsBoth = pickups.length > 0 && holdsBothShares(pickups, law.medicare_rate);
  const paid = paymentsOf(payIn(books, employee, span), inPayrolls).map((lines) =>
    taxedOf(lines, 'payroll', law, adjustsBoth),
  );
  if (inPayrolls.length === deductions.length) return paid;
  const adjusted = groupsOf(
    deductions.filter((line) => line.adjustment),
    (line) => `${line.pay_date} ${sourceOf(line)}`,
  ).map((lines) =>
    taxedOf(
      { date: lines[0].pay_date, payment: null, pay: [], deductions: lines },
      sourceOf(lines[0]),
      law,
      adjustsBoth,
    ),
  );
  return [...paid, ...adjusted].sort(by(({ date, source }) => `${date} ${source}`));
});

/** The calendar year up to a day, in order of date. Form 941, the W-2s and their reconciliation all ask for it. */
export function taxedThrough(books: Books, employee: Employee, to: Day, law: FederalLaw): readonly Taxed[] {
  // Only a void or an adjustment can count differently as the year goes on.
  const mayChange =
    hasVoids(books, employee, 'earnings') ||
    hasVoids(books, employee, 'withholdings') ||
    books.of(employee, 'adjustments').length > 0;
  if (mayChange) return inYearSoFar(books, employee, to, law);
  return inYearSoFar(books, employee, dayOf(yearOf(to), 12, 31), law).filter(({ date }) => date <= to);
}
