import type { CalendarName } from './calendars.js';

export interface Position {
  readonly title: string;
  readonly retirement: 'STRS' | 'SERS';
  /** Someone with no calendar has no contract, and is paid for each day of attendance. */
  readonly calendar: CalendarName | null;
  /** The least and the most, in dollars: for the year, or for a day where there is no contract. */
  readonly pay: readonly [number, number];
  readonly hours: number;
  readonly emisCode: string;
}

function position(
  title: string,
  retirement: Position['retirement'],
  calendar: Position['calendar'],
  pay: Position['pay'],
  hours: number,
  emisCode: string,
): Position {
  return { title, retirement, calendar, pay, hours, emisCode };
}

export const TEACHER = position('Teacher', 'STRS', 'TEACH', [40_000, 78_000], 7, '230');
export const ADVISOR = position('Club advisor', 'STRS', 'TEACH', [1_200, 4_200], 1, '801');
export const PRINCIPAL = position('Principal', 'STRS', 'YEAR', [88_000, 112_000], 8, '108');
export const TUTOR = position('Tutor', 'STRS', null, [90, 150], 4, '208');
export const AIDE = position('Aide', 'SERS', 'AIDE', [22_000, 33_000], 7, '505');
/** Paid less than SERS's minimum compensation has been in any year. */
export const PART_DAY_AIDE = position('Part-day aide', 'SERS', 'AIDE', [11_000, 17_000], 4, '505');
export const CUSTODIAN = position('Custodian', 'SERS', 'YEAR', [36_000, 44_000], 8, '902');
export const SUBSTITUTE = position('Substitute aide', 'SERS', null, [70, 95], 6, '505');

export function isStretched(job: Position): boolean {
  return job.calendar === 'TEACH' || job.calendar === 'AIDE';
}
