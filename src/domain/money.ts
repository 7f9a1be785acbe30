import { Decimal as BaseDecimal } from 'decimal.js';

/** The one configuration for rates and products: halves round away from zero. */
export const Decimal = BaseDecimal.clone({ precision: 30, rounding: BaseDecimal.ROUND_HALF_UP });
export type Decimal = BaseDecimal;

/** An amount of money in whole cents. */
export type Cents = number & { readonly unit: 'cents' };

export function cents(whole: number): Cents {
  if (!Number.isSafeInteger(whole)) throw new RangeError(`${whole} is not a whole number of cents.`);
  // Adding zero turns -0 into 0.
  return (whole + 0) as Cents;
}

export const ZERO = cents(0);

/** From dollars, such as `'1504.00'`, rounded to the cent. */
export function dollars(amount: string | Decimal): Cents {
  return cents(new Decimal(amount).mul(100).round().toNumber());
}

export function plus(...amounts: Cents[]): Cents {
  return sum(amounts, (amount) => amount);
}

export function minus(from: Cents, ...amounts: Cents[]): Cents {
  return cents(from - plus(...amounts));
}

export function sum<T>(items: Iterable<T>, amountOf: (item: T) => Cents): Cents {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return cents(total);
}

export function times(amount: Cents, factor: Decimal | number): Cents {
  return cents(new Decimal(amount).mul(factor).round().toNumber());
}

/** @param rate a percentage, such as `'14'` */
export function percentOf(amount: Cents, rate: string): Cents {
  return times(amount, new Decimal(rate).div(100));
}

/** Splits an amount in proportion. Each share is rounded as a running total, so they add up to the cent. */
export function split<T>(amount: Cents, items: readonly T[], weightOf: (item: T) => number): [T, Cents][] {
  if (items.length === 1) return items.map((item) => [item, amount]);
  const weighed = items.reduce((total, item) => total + weightOf(item), 0);
  let [reached, given] = [0, ZERO];
  return items.map((item) => {
    reached += weighed === 0 ? 1 : weightOf(item);
    const before = given;
    given = times(amount, new Decimal(reached).div(weighed === 0 ? items.length : weighed));
    return [item, minus(given, before)];
  });
}

/** For days and hours. */
export function addUp<T>(items: Iterable<T>, lengthOf: (item: T) => Decimal | string | number): Decimal {
  let total = new Decimal(0);
  for (const item of items) total = total.add(lengthOf(item));
  return total;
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

/** As results and files carry it: `-1504.00`. */
export function plain(amount: Cents): string {
  const digits = String(Math.abs(amount)).padStart(3, '0');
  return `${amount < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** As people read it: `-1,504.00`. Takes cents, or the plain form. */
export function readable(amount: Cents | string): string {
  return (typeof amount === 'string' ? amount : plain(amount)).replace(/\B(?=(\d{3})+\.)/g, ',');
}
