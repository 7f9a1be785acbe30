import type { Job } from '../books/tables.js';
import { Decimal, minus, plain, ZERO } from '../money.js';
import { contractOf, dockedAfter, paidAfter } from './contracts.js';
import { hireDateOf } from './employees.js';
import { DAYS_OVER, isPlanted } from './faults.js';
import type { Sample } from './options.js';
import { isStretched } from './positions.js';
import { PAYS, type Payroll } from './schedule.js';
import { share } from './shares.js';
import type { Person, SampleJob } from './staff.js';

function contractColumns(person: Person, job: SampleJob, latest: Payroll, sample: Sample): Partial<Job> {
  if (job.calendar === null) return { daily_rate: plain(job.rate) };
  const term = latest.terms[job.calendar];
  const contract = contractOf(job, term.year, sample);
  const worked = term.daysBefore + term.days.length;
  const miscounted =
    term.year === sample.fiscalYear && isPlanted(sample.faults, 'days-over-contract', person.id);
  const docked = dockedAfter(person, term, sample);
  const paid = paidAfter(contract, term.pay);
  return {
    calendar: job.calendar,
    contract_start: term.start,
    obligation: contract.obligation,
    paid: minus(paid, docked),
    docked,
    dock_next_pay: ZERO,
    earned: isStretched(job) ? share(contract.obligation, worked, term.workDays) : paid,
    pay_per_period: contract.payPerPeriod,
    pays: PAYS,
    pays_paid: term.pay,
    work_days: String(term.workDays),
    days_worked: String(worked + (miscounted ? DAYS_OVER : 0)),
    days_worked_through: latest.period.to,
    daily_rate: new Decimal(contract.obligation).div(term.workDays * 100).toFixed(3),
  };
}

/** A person's jobs, with their contracts as the latest payroll left them. */
export function jobRows(person: Person, latest: Payroll, sample: Sample): Partial<Job>[] {
  return person.jobs.map((job) => {
    const [certified, supplemental] = [job.retirement === 'STRS', job.job > 1];
    return {
      employee_id: person.id,
      job: job.job,
      title: job.title,
      status: 'active',
      retirement: job.retirement,
      pay_group: job.calendar ?? 'DAILY',
      account: certified ? '001-1110-111-0000' : '001-2700-141-0000',
      stretch_pay: isStretched(job),
      hours_per_day: String(job.hours),
      ...contractColumns(person, job, latest, sample),
      report_to_emis: job.calendar !== null,
      position_code: job.emisCode,
      assignment_area: job.emisCode === '230' ? '999370' : '000000',
      position_status: 'C',
      position_type: supplemental ? 'S' : 'R',
      appointment_type: certified ? '1' : '2',
      building_irn: sample.irn,
      fte: supplemental ? '0.1' : job.hours >= 7 ? '1' : '0.5',
      fund_sources: person.number % 4 === 0 ? 'L:70 G:30' : 'L:100',
      position_start: hireDateOf(person, sample),
      separation_reason: '*',
      ...(job.emisCode === '108' && { low_grade: '01', high_grade: '08' }),
    };
  });
}
