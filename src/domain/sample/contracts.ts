import type { Row } from '../books/tables.js';
import { cents, plus, ZERO, type Cents } from '../money.js';
import { STRS_RATE } from './deduction-codes.js';
import { isPlanted, LAST_ADVANCE_SHORT, SUMMER_DOCK } from './faults.js';
import type { Sample } from './options.js';
import { PAYS, type Term } from './schedule.js';
import { atRate, share } from './shares.js';
import type { Person, SampleJob } from './staff.js';

/** Of a school-year contract's pays, the 21st to the 24th fall in July and August. */
export const FIRST_SUMMER_PAY = 21;

export interface SampleContract {
  readonly obligation: Cents;
  readonly payPerPeriod: Cents;
}

/** Contracts are in whole dollars, and rise by about 2% a year. */
export function contractOf(job: SampleJob, year: number, sample: Sample): SampleContract {
  const obligation = cents(share(job.rate, 100 + 2 * (year - sample.fiscalYear), 100 * 100) * 100);
  return { obligation, payPerPeriod: share(obligation, 1, PAYS) };
}

/** What the first so many pays come to. The last pay takes what is left. */
export function paidAfter({ obligation, payPerPeriod }: SampleContract, pays: number): Cents {
  return pays === PAYS ? obligation : cents(payPerPeriod * pays);
}

export function amountOfPay(contract: SampleContract, pay: number): Cents {
  return cents(paidAfter(contract, pay) - paidAfter(contract, pay - 1));
}

export function isAdvanced(job: SampleJob, sample: Sample): boolean {
  return sample.strsBase === 'gross' && job.retirement === 'STRS' && job.calendar === 'TEACH';
}

/** All that has been docked from a contract, up to and including one of its pays. */
export function dockedAfter(
  person: Person,
  { year, pay }: Pick<Term, 'year' | 'pay'>,
  sample: Sample,
): Cents {
  const docked = year === sample.fiscalYear && pay >= FIRST_SUMMER_PAY;
  return docked && isPlanted(sample.faults, 'summer-dock', person.id) ? SUMMER_DOCK : ZERO;
}

export function lastYearsAdvances(person: Person, sample: Sample): Partial<Row<'advances'>>[] {
  const year = sample.fiscalYear - 1;
  return person.jobs
    .filter((job) => isAdvanced(job, sample))
    .map((job) => {
      const contract = contractOf(job, year, sample);
      let amount = isPlanted(sample.faults, 'last-advance-short', person.id) ? LAST_ADVANCE_SHORT : ZERO;
      for (let pay = FIRST_SUMMER_PAY; pay <= PAYS; pay++) {
        amount = plus(amount, atRate(amountOfPay(contract, pay), STRS_RATE));
      }
      return { fiscal_year: year, employee_id: person.id, job: job.job, amount };
    });
}
