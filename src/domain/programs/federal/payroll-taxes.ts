import type { Books } from '../../books/books.js';
import { minus, percentOf, plus, sum, times, ZERO, type Cents } from '../../money.js';
import { codesOf } from '../deductions/by-code.js';
import { ledgerOf } from '../deductions/ledger.js';
import { isRounding } from '../findings.js';
import type { FederalLaw } from './federal-law.js';
import type { Taxed } from './taxed.js';
import type { Taxpayer } from './taxpayer.js';

export type Tax = 'socialSecurity' | 'medicare';
type Wages = Pick<Taxpayer, 'socialSecurityWages' | 'medicareWages' | 'additionalWages'>;

/** Form 941's lines 5a, 5c and 5d. The first two are both shares. */
export function taxesOn(
  people: readonly Wages[],
  law: FederalLaw,
): Record<'5a' | '5c' | '5d', { wages: Cents; tax: Cents }> {
  const at = (key: keyof Wages, rate: string, shares: number): { wages: Cents; tax: Cents } => {
    const wages = sum(people, (person) => person[key]);
    return { wages, tax: percentOf(times(wages, shares), rate) };
  };
  return {
    '5a': at('socialSecurityWages', law.social_security_rate, 2),
    '5c': at('medicareWages', law.medicare_rate, 2),
    '5d': at('additionalWages', law.additional_medicare_rate, 1),
  };
}

/**
 * Both shares of a tax, as payroll figured them. The board's is figured at the rate where the books lack it:
 * in a payroll that does not track it, and on an insurer's sick pay.
 */
export function bothSharesIn(
  books: Books,
  law: FederalLaw,
): (person: Taxpayer, taxed: Taxed, tax: Tax) => Cents {
  const { owed } = ledgerOf(books);
  const tracksShare = codesOf(books, 'medicare', 'medicare_pickup', 'fica').some(({ code }) =>
    owed.get(code)?.some(({ board, isAdjustment }) => board !== 0 && !isAdjustment),
  );
  return (person, taxed, tax) => {
    const { wages, withheld, board } = taxed[tax];
    const rate = tax === 'medicare' ? law.medicare_rate : law.social_security_rate;
    const isOnlyPickup = tax === 'medicare' && taxed.medicare.isOnlyPickup;
    // The board's share of sick pay may have been entered on another day, or for another reason.
    const isEntered = (): boolean =>
      person.taxed.some(
        (other) =>
          other.source !== 'payroll' &&
          other[tax].wages === 0 &&
          other[tax].board !== 0 &&
          isRounding(minus(other[tax].board, percentOf(wages, rate)), 1),
      );
    const isLacking =
      board === 0 ? (taxed.source === 'sick-pay' ? !isEntered() : !tracksShare) : isOnlyPickup;
    return plus(withheld, board, isLacking ? percentOf(wages, rate) : ZERO);
  };
}

/** How many roundings went into a person's tax. */
export function roundingsIn({ taxed }: Taxpayer, tax: Tax): number {
  return taxed.filter((one) => one[tax].wages !== 0).length;
}

/** The employee's share that an insurer withheld and sent in itself. */
export function sentByInsurer({ source, socialSecurity, medicare }: Taxed): Cents {
  return source === 'sick-pay' ? plus(socialSecurity.withheld, medicare.withheld) : ZERO;
}
