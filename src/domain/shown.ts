import { readable } from './money.js';
import { textOf, type Amounts, type Value, type ValueType } from './result.js';

/** Each code with its amount, as people read it. */
export function shownAmounts(amounts: Amounts): [code: string, amount: string][] {
  return Object.entries(amounts).map(([code, amount]) => [code, readable(amount)]);
}

/** A result's value as people read it, on a page or on paper. */
export function shown(value: Value | undefined, type: ValueType): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'object') return textOf(Object.fromEntries(shownAmounts(value)));
  return type === 'money' ? readable(textOf(value)) : textOf(value);
}

export function isNumeric(type: ValueType): boolean {
  return type === 'money' || type === 'number';
}

/** `25,000`. */
export function withCommas(count: number): string {
  return count.toLocaleString('en-US');
}

/** `1 error`, `2 errors`. */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
