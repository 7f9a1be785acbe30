import { Decimal as BaseDecimal } from 'decimal.js';
import { remembered } from './remembered.js';

/** The one configuration for rates and products: halves round away from zero. */
export const Decimal = BaseDecimal.clone({ precision: 30, rounding: BaseDecimal.ROUND_HALF_UP });
export type Decimal = BaseDecimal;

/** A decimal is slow to make and never changes, and a staff's days, hours and rates are much the same. */
export const decimalOf = remembered((value: string | number) => new Decimal(value));

/** An amount of money in whole cents. */
export type Cents = number & { readonly unit: 'cents' };

export function cents(whole: number): Cents {
  if (!Number.isSafeInteger(whole)) throw new RangeError(`${whole} is not a whole number of cents.`);
  // Adding zero turns -0 into 0.
  return (whole + 0) as Cents;
}

export const ZERO = cents(0);

/**
 * Rounds to the cent. Floats are many times quicker than decimals and good to 15 digits, so they settle it unless
 * they come to very nearly half a cent.
 */
function rounded(estimate: number, exactly: () => Decimal): Cents {
  const nearest = Math.round(estimate);
  const isClear = 0.5 - Math.abs(estimate - nearest) > Math.abs(estimate) * 1e-12;
  return cents(isClear ? nearest : exactly().round().toNumber());
}

/** Not a number unless it is written plainly, so that `Decimal` is the judge of anything else. */
const floatOf = remembered((text: string) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : NaN));

/** From dollars, such as `'1504.00'`, rounded to the cent. */
export function dollars(amount: string | Decimal): Cents {
  return rounded(floatOf(String(amount)) * 100, () => new Decimal(amount).mul(100));
}

export function plus(...amounts: Cents[]): Cents {
  let total = 0;
  for (let at = 0; at < amounts.length; at++) total += amounts[at] as Cents;
  return cents(total);
}

export function minus(from: Cents, ...amounts: Cents[]): Cents {
  return cents(from - plus(...amounts));
}

export function sum<T>(items: Iterable<T>, amountOf: (item: T) => Cents): Cents {
  // By index: every kind of list comes through here, which makes an iterator several times slower.
  const list = Array.isArray(items) ? (items as T[]) : [...items];
  let total = 0;
  for (let at = 0; at < list.length; at++) total += amountOf(list[at] as T);
  return cents(total);
}

export function times(amount: Cents, factor: Decimal | number): Cents {
  const estimate = amount * (typeof factor === 'number' ? factor : factor.toNumber());
  return rounded(estimate, () => new Decimal(amount).mul(factor));
}

/** @param rate a percentage, such as `'14'` */
export function percentOf(amount: Cents, rate: string): Cents {
  return rounded((amount * floatOf(rate)) / 100, () => new Decimal(amount).mul(new Decimal(rate).div(100)));
}

/** Splits an amount in proportion. Each share is rounded as a running total, so they add up to the cent. */
export function split<T>(amount: Cents, items: readonly T[], weightOf: (item: T) => number): [T, Cents][] {
  if (items.length === 1) return items.map((item) => [item, amount]);
  const weighed = items.reduce((total, item) => total + weightOf(item), 0);
  const whole = weighed === 0 ? items.length : weighed;
  let reached = 0;
  let given = ZERO;
  return items.map((item) => {
    reached += weighed === 0 ? 1 : weightOf(item);
    const before = given;
    given = rounded((amount * reached) / whole, () =>
      new Decimal(amount).mul(new Decimal(reached).div(whole)),
    );
    return [item, minus(given, before)];
  });
}

/** Null for a length that has more places, or is so large that a sum of such might not be exact. */
const inThousandths = remembered((length: string | number): number | null => {
  const scaled = new Decimal(length).mul(1000);
  return scaled.isInteger() && scaled.abs().lt(1e7) ? scaled.toNumber() : null;
});

/** For days and hours. Nearly all are whole thousandths, which add up exactly without a decimal for each. */
export function addUp<T>(items: Iterable<T>, lengthOf: (item: T) => Decimal | string | number): Decimal {
  let thousandths = 0;
  let others: Decimal | undefined;
  for (const item of items) {
    const length = lengthOf(item);
    const scaled = typeof length === 'object' ? null : inThousandths(length);
    if (scaled === null) others = Decimal.add(others ?? 0, length);
    else thousandths += scaled;
  }
  return others?.add(thousandths / 1000) ?? decimalOf(thousandths / 1000);
}

export function lesser(one: Cents, other: Cents): Cents {
  return one < other ? one : other;
}

export function atLeastZero(amount: Cents): Cents {
  return amount < 0 ? ZERO : amount;
}

export function magnitude(amount: Cents): Cents {
  return cents(Math.abs(amount));
}

const AFTER_THE_DOLLARS = Array.from({ length: 100 }, (_, odd) => `.${String(odd).padStart(2, '0')}`);

/** As results and files carry it: `-1504.00`. */
export function plain(amount: Cents): string {
  if (amount === 0) return '0.00';
  const size = Math.abs(amount);
  const odd = size % 100;
  return `${amount < 0 ? '-' : ''}${(size - odd) / 100}${AFTER_THE_DOLLARS[odd] ?? ''}`;
}

/** As people read it: `-1,504.00`. Takes cents, or the plain form. */
export function readable(amount: Cents | string): string {
  const text = typeof amount === 'string' ? amount : plain(amount);
  return text.length < 5 ? text : text.replace(/\B(?=(\d{3})+\.)/g, ',');
}
