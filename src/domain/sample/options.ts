import { BadInput } from '../bad-input.js';
import { dayOf, type Day } from '../day.js';
import type { Fault } from './faults.js';

export interface SampleOptions {
  fiscalYear: number;
  /** 40 by default, and at least 12. */
  employees?: number;
  seed?: number;
  irn?: string;
  name?: string;
  /** The books end on June 30, on August 31 after the last summer pay, or on September 30. */
  through?: 'june' | 'summer' | 'september';
  faults?: readonly Fault[];
  strsBase?: 'gross' | 'earnings';
}

/** The options, with every default filled in. */
export type Sample = Readonly<Required<SampleOptions> & { asOf: Day }>;

const LAST_MONTH = { june: 6, summer: 8, september: 9 };

function checkRange(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new BadInput(`Sample books take ${what} from ${least} to ${most}, not ${value}.`);
}

export function sampleOf(options: SampleOptions): Sample {
  const {
    fiscalYear,
    employees = 40,
    seed = 1,
    irn = '990001',
    name = 'Heron Creek Local Schools',
  } = options;
  const { through = 'june', faults = [], strsBase = 'gross' } = options;
  checkRange('a fiscal year', fiscalYear, 2019, 2035);
  checkRange('a number of employees', employees, 12, 99_999);
  if (!/^\d{6}$/.test(irn)) throw new BadInput(`The IRN "${irn}" is not six digits.`);
  const asOf = dayOf(fiscalYear, LAST_MONTH[through], 31);
  return { fiscalYear, employees, seed, irn, name, through, faults, strsBase, asOf };
}
