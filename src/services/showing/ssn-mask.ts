import { maskedSsn } from '../../domain/ssn.js';
import { snapshotsOf, type Snapshot } from '../../store/books/snapshots.js';
import { getTables } from '../../store/books/tables.js';
import type { Store } from '../../store/store.js';

export type Mask = (text: string) => string;

const NINE_DIGITS = /(?<!\d)\d{3}([- ]?)\d{2}\1\d{4}(?!\d)/g;

/**
 * Masks the SSNs that people have put in notes and file names. Nine digits without dashes may well be an
 * agency's confirmation, so those are masked only if they are an employee's.
 */
export async function ssnMaskOf(store: Store, snapshots: readonly Snapshot[]): Promise<Mask> {
  const known = new Set<string | null>();
  const distinct = new Map(snapshots.map(({ tables: { employees } }) => [employees?.blob, employees]));
  for (const employees of distinct.values())
    for (const { ssn } of (await getTables(store, { employees })).employees?.rows ?? []) known.add(ssn);
  return (text) =>
    text.replace(NINE_DIGITS, (number, between) =>
      between === '-' || known.has(number.replaceAll(' ', '')) ? maskedSsn(number) : number,
    );
}

/** What a person typed, as it may be stored and shown. The books are opened only if it could hold an SSN. */
export async function withoutSsnsOf(store: Store, irn: string, text: string): Promise<string> {
  return text.search(NINE_DIGITS) < 0
    ? text
    : (await ssnMaskOf(store, await snapshotsOf(store, irn, 1)))(text);
}
