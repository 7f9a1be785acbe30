/** `***-**-6789`, or nothing for a blank. */
export function maskedSsn(ssn: string | null): string {
  return ssn === null ? '' : `***-**-${ssn.slice(-4)}`;
}

/** `123-45-6789`. */
export function dashedSsn(ssn: string): string {
  return `${ssn.slice(0, 3)}-${ssn.slice(3, 5)}-${ssn.slice(5)}`;
}

/** SSA takes this for someone whose number has been applied for. */
export const UNKNOWN_SSN = '000000000';

/** SSA refuses a wage file that holds such a number. */
export function isRefusedSsn(ssn: string): boolean {
  return /^(666|9)/.test(ssn);
}

/** No part of a real number is all zeros. */
export function wasNeverIssued(ssn: string): boolean {
  return /^000|^\d{3}00|0000$/.test(ssn);
}

/** A text that may have had an SSN typed into it. */
export function withoutSsns(text: string): string {
  return text.replace(/(?<!\d)\d{3}-\d{2}-(?=\d{4}(?!\d))/g, '***-**-');
}
