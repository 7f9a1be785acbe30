import { cents } from '../money.js';

export const FAULTS = [
  'blank-address',
  'days-over-contract',
  'quarter-difference',
  'last-advance-short',
  'summer-dock',
  'emis-funding',
  'missing-staff',
] as const;
export type Fault = (typeof FAULTS)[number];

/** Each fault has a teacher of its own, whatever the seed and the size of the district. */
const PLANTED_ON: Record<Fault, string> = {
  /** The street is blank. */
  'blank-address': 'E00001',
  /** Job 1 shows 187 days worked of 185, until September's new contract replaces it. */
  'days-over-contract': 'E00002',
  /** An adjustment on May 15 adds 250.00 to federal taxable gross. */
  'quarter-difference': 'E00003',
  /** Last year's advance is 35.00 more than was repaid. On the earnings base there is no advance. */
  'last-advance-short': 'E00004',
  /** The first July pay is docked 250.00, which leaves 35.00 of the advance unpaid. */
  'summer-dock': 'E00005',
  /** The job's fund sources add up to 90%. */
  'emis-funding': 'E00008',
  /** Last year's final EMIS collection has a teacher whom the books no longer hold. */
  'missing-staff': 'E00000',
};

export const DAYS_OVER = 2;
export const HAND_ADJUSTMENT = cents(250_00);
export const LAST_ADVANCE_SHORT = cents(35_00);
export const SUMMER_DOCK = cents(250_00);

export function isPlanted(faults: readonly Fault[], fault: Fault, employeeId: string): boolean {
  return PLANTED_ON[fault] === employeeId && faults.includes(fault);
}
