import { Decimal, dollars, plain } from './money.js';
import { textOf, type Total } from './result.js';
import { isNumeric } from './shown.js';

/** A total beside last year's. */
export interface Compared {
  readonly total: Total;
  readonly was: string | null;
  /** This year's less last year's, in the total's own form. */
  readonly change: string | null;
  /** To one place. Null where last year's is nothing. */
  readonly percent: string | null;
}

export function isComparable({ type, value }: Total): boolean {
  return isNumeric(type) && /^-?\d+(\.\d+)?$/.test(textOf(value));
}

/** @param lastYear values by key */
export function compared(
  totals: readonly Total[],
  lastYear: Readonly<Partial<Record<string, string>>>,
): Compared[] {
  return totals.map((total) => {
    const was = (isComparable(total) ? lastYear[total.key] : null) ?? null;
    if (was === null) return { total, was, change: null, percent: null };
    const change = new Decimal(textOf(total.value)).minus(was);
    return {
      total,
      was,
      change: total.type === 'money' ? plain(dollars(change)) : change.toString(),
      percent: Number(was) === 0 ? null : change.div(new Decimal(was).abs()).mul(100).abs().toFixed(1),
    };
  });
}
