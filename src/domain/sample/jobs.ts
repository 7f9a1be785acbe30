import type { Job, Row } from '../books/tables.js';
import { Decimal, minus, plain, ZERO, type Cents } from '../money.js';
import { contractOf, dockedAfter, paidAfter } from './contracts.js';
import { hireDateOf } from './employees.js';
import { DAYS_OVER, isPlanted } from './faults.js';
import type { Sample } from './options.js';
import { isStretched, SUBSTITUTE } from './positions.js';
import { nextTerm, PAYS, type Payroll } from './schedule.js';
import { share } from './shares.js';
import type { Person, SampleJob } from './staff.js';

function dailyRate(obligation: Cents, workDays: number): string {
  return new Decimal(obligation).div(workDays * 100).toFixed(3);
}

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
    daily_rate: dailyRate(contract.obligation, term.workDays),
  };
}

function accountOf({ retirement }: SampleJob, fund: string): string {
  return retirement === 'STRS' ? `${fund}-1110-111-0000` : `${fund}-2700-141-0000`;
}

function isOnGrant({ number }: Person): boolean {
  return number % 4 === 0;
}

function fundsOf(person: Person, { faults }: Sample): string {
  if (isPlanted(faults, 'emis-funding', person.id)) return 'L:70 G:20';
  return isOnGrant(person) ? 'L:70 G:30' : 'L:100';
}

/** A grant pays part of some people's jobs. The others have their job's one account. */
export function accountRows(person: Person): Partial<Row<'accounts'>>[] {
  return (isOnGrant(person) ? person.jobs : []).flatMap((job) => [
    { employee_id: person.id, job: job.job, account: accountOf(job, '001'), percent: '70' },
    { employee_id: person.id, job: job.job, account: accountOf(job, '572'), percent: '30' },
  ]);
}

export function newContractRows(
  person: Person,
  calendars: readonly Row<'calendars'>[],
  sample: Sample,
): Partial<Row<'new_contracts'>>[] {
  return person.jobs.flatMap((job) => {
    if (job.calendar === null) return [];
    const { start, stop, workDays } = nextTerm(calendars, job.calendar, sample);
    const { obligation, payPerPeriod } = contractOf(job, sample.fiscalYear + 1, sample);
    return {
      employee_id: person.id,
      job: job.job,
      calendar: job.calendar,
      contract_start: start,
      contract_stop: stop,
      obligation,
      pay_per_period: payPerPeriod,
      pays: PAYS,
      work_days: String(workDays),
      daily_rate: dailyRate(obligation, workDays),
    };
  });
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
      account: accountOf(job, '001'),
      stretch_pay: isStretched(job),
      hours_per_day: String(job.hours),
      ...contractColumns(person, job, latest, sample),
      report_to_emis: person.position !== SUBSTITUTE,
      position_code: job.emisCode,
      assignment_area: job.emisCode === '230' ? '999370' : '000000',
      position_status: 'C',
      position_type: supplemental ? 'S' : 'R',
      appointment_type: certified ? '1' : '2',
      building_irn: sample.irn,
      fte: supplemental ? '0.1' : job.hours >= 7 ? '1' : '0.5',
      fund_sources: fundsOf(person, sample),
      position_start: hireDateOf(person, sample),
      separation_reason: '*',
      ...(job.emisCode === '108' && { low_grade: '01', high_grade: '08' }),
    };
  });
}
