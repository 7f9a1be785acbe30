import { boardShareOn, ofKind, wagesOn, withheldOn, type DeductionLine } from '../../books/pay-history.js';
import { Decimal, magnitude, minus, percentOf, plus, times, ZERO, type Cents } from '../../money.js';
import type { FederalLaw } from './federal-law.js';

/** The Medicare of one payment, or of one day's adjustments. */
export interface Medicare {
  readonly wages: Cents;
  readonly withheld: Cents;
  /** The employee's share, where the board paid it. It is wages itself. */
  readonly pickedUp: Cents;
  /** All that the board paid. */
  readonly board: Cents;
  /** The board's amount is the pickup alone: its own share is not in the books. */
  readonly isOnlyPickup: boolean;
  /** The wages are no more than the pay, though the pickup should be in them. */
  readonly lacksPickup: boolean;
}

/** Payroll systems round each side of a pickup in their own way. */
const MOST_CENTS_OFF = 2;

/** Whether the board's amount on some lines is its own share and the employee's together. */
export function holdsBothShares(lines: readonly DeductionLine[], rate: string): boolean {
  return magnitude(boardShareOn(lines)) > 1.5 * magnitude(percentOf(wagesOn(lines), rate));
}

/** The employee paid their own share, as on one job of several. The rates are small, so floats are near enough. */
function isWithheld(
  { deduction, adjustment, taxable_gross, employee_amount }: DeductionLine,
  rate: string,
): boolean {
  const share = (Math.abs(taxable_gross) * Number(rate)) / 100;
  return deduction.kind === 'medicare' && !adjustment && Math.abs(employee_amount) >= share - MOST_CENTS_OFF;
}

/** Additional Medicare may have a code of its own, whose wages are on the usual code too. */
function isAdditional(
  { deduction, taxable_gross, employee_amount, board_amount }: DeductionLine,
  rate: string,
): boolean {
  const isAtRate =
    employee_amount !== 0 &&
    magnitude(minus(employee_amount, percentOf(taxable_gross, rate))) <= MOST_CENTS_OFF;
  return board_amount === 0 && (isAtRate || Number(deduction.rate) === Number(rate));
}

/** A pickup is a code of its own beside the board's share, or both shares stand on one code. */
function pickupIn(lines: readonly DeductionLine[], rate: string, adjustsBoth: boolean): Cents {
  const own = boardShareOn(ofKind(lines, 'medicare'));
  const picked = boardShareOn(ofKind(lines, 'medicare_pickup'));
  if (own !== 0 && picked !== 0) return picked;
  const bearing = ofKind(lines, picked === 0 ? 'medicare' : 'medicare_pickup');
  const isBoth = lines.every((line) => line.adjustment)
    ? adjustsBoth && picked !== 0
    : holdsBothShares(wagesOn(bearing) === 0 ? lines : bearing, rate);
  return isBoth ? times(plus(own, picked), 0.5) : picked;
}

/**
 * @param pay what of the payment Medicare taxes, before any pickup
 * @param adjustsBoth this person's pickup code carries both shares, so an adjustment to it does too
 */
export function medicareOf(
  paid: readonly DeductionLine[],
  pay: Cents,
  law: FederalLaw,
  adjustsBoth: boolean,
): Medicare {
  const rate = law.medicare_rate;
  const all = ofKind(paid, 'medicare', 'medicare_pickup');
  const usual =
    all.length === 1 ? all : all.filter((line) => !isAdditional(line, law.additional_medicare_rate));
  const counted = usual.length > 0 ? usual : all;
  const lines = counted.filter((line) => !isWithheld(line, rate));
  const ownWages = minus(wagesOn(counted), wagesOn(lines));
  // A pickup's wages may stand on both codes, and count once.
  const wages = wagesOn(ofKind(lines, 'medicare_pickup')) || wagesOn(lines);
  const asPaid = {
    wages: plus(ownWages, wages),
    withheld: withheldOn(all),
    pickedUp: ZERO,
    board: boardShareOn(all),
    isOnlyPickup: false,
    lacksPickup: false,
  };
  if (boardShareOn(lines) === 0) return asPaid;

  const pickedUp = pickupIn(lines, rate, adjustsBoth);
  // Tax on the pickup as well: the wages are the pay ÷ 0.9855.
  const raised = times(wages, new Decimal(rate).div(new Decimal(100).sub(rate)));
  const off = (tax: Cents): number => magnitude(minus(pickedUp, tax));
  const isRaised =
    pickedUp !== 0 && off(raised) <= MOST_CENTS_OFF && off(raised) < off(percentOf(wages, rate));
  return {
    ...asPaid,
    ...(isRaised ? { wages: plus(asPaid.wages, raised), pickedUp: raised } : { pickedUp }),
    isOnlyPickup: pickedUp === asPaid.board,
    lacksPickup: !isRaised && pickedUp > 0 && asPaid.wages <= pay,
  };
}
