import { BadInput } from '../bad-input.js';
import type { Span } from '../day.js';
import { typedSpan } from '../period.js';

/** The state announces these anew for each fiscal year, so none is known until the ITC enters it. */
export const WINDOWS = {
  emis_initial_window: { label: 'Window of the initial EMIS staff collection' },
  emis_final_window: { label: 'Window of the final EMIS staff collection' },
} as const;

export type WindowKey = keyof typeof WINDOWS;

export function isWindowKey(key: string): key is WindowKey {
  return Object.hasOwn(WINDOWS, key);
}

/** A window is kept as `2021-10-04..2022-01-31`. */
export function spanOf(value: string): Span {
  const [from = '', to = ''] = value.split('..');
  return { from, to };
}

export function checkWindow(key: WindowKey, typed: string): string {
  const span = typedSpan(typed);
  if (span) return `${span.from}..${span.to}`;
  throw new BadInput(
    `${WINDOWS[key].label}: "${typed}" is not two dates in order, such as 2021-10-04..2022-01-31.`,
  );
}
