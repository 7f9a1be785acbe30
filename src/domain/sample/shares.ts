import { cents, type Cents } from '../money.js';

/** amount × part ÷ whole, to the cent. Whole numbers keep it exact, and far faster than a Decimal a line. */
export function share(amount: Cents, part: number, whole: number): Cents {
  return cents(Math.sign(amount) * Math.floor((2 * Math.abs(amount) * part + whole) / (2 * whole)));
}

/** @param rate in hundredths of a percent */
export function atRate(amount: Cents, rate: number): Cents {
  return share(amount, rate, 10_000);
}
