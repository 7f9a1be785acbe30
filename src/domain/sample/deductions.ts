import { cents, minus, plus, sum, ZERO, type Cents } from '../money.js';
import { CODES, RATES, STRS_RATE } from './deduction-codes.js';
import type { Sample } from './options.js';
import { grossOf, type Pay } from './pay.js';
import { atRate } from './shares.js';
import type { Person } from './staff.js';

export interface Deduction {
  readonly code: string;
  readonly gross: Cents;
  readonly taxable: Cents;
  readonly employee: Cents;
  readonly board: Cents;
}

const PREMIUM = { employee: cents(78_50), board: cents(445_00) };

function deduction(code: string, gross: Cents, taxable: Cents, employee: Cents, board = ZERO): Deduction {
  return { code, gross, taxable, employee, board };
}

function retirementOf(person: Person, pay: Pay, sample: Sample): Deduction[] {
  const strs = person.position.retirement === 'STRS';
  const onEarnings = strs && sample.strsBase === 'earnings';
  const covered = pay.items.filter(({ type }) => type !== 'NC1' && !(onEarnings && type === 'ACC'));
  // Each job's contribution is rounded by itself, as the advance rounds it.
  const bases = person.jobs.map(({ job }) => sum(covered, (item) => (item.job === job ? item.amount : ZERO)));
  const base = plus(...bases);
  if (base === ZERO) return [];
  const member = sum(bases, (ofJob) => atRate(ofJob, strs ? STRS_RATE : RATES.sers));
  const board = atRate(base, RATES.board);
  if (person.contributions === 'taxed') return [deduction(CODES.strs, base, base, member, board)];
  return [
    deduction(strs ? CODES.strs : CODES.sers, base, base, ZERO, board),
    person.contributions === 'picked-up'
      ? deduction(CODES.strsPickup, base, base, ZERO, member)
      : deduction(strs ? CODES.strsDeferred : CODES.sersDeferred, base, base, member),
  ];
}

const TAX_DEFERRED = new Set<string>([
  CODES.strsDeferred,
  CODES.sersDeferred,
  CODES['403b'],
  CODES['457'],
  CODES.medical,
]);

export function deductionsOf(person: Person, pay: Pay, sample: Sample): Deduction[] {
  const gross = grossOf(pay);
  const lines = retirementOf(person, pay, sample);
  if (person.plan) lines.push(deduction(CODES[person.plan], gross, gross, person.saves));
  if (person.insured) lines.push(deduction(CODES.medical, gross, gross, PREMIUM.employee, PREMIUM.board));

  // Life cover is taxed, but no federal or state tax is withheld on it.
  const nonCash = sum(pay.items, (item) => (item.type === 'NC1' ? item.amount : ZERO));
  const whole = plus(gross, nonCash);
  const deferred = sum(lines, (line) => (TAX_DEFERRED.has(line.code) ? line.employee : ZERO));
  const income = minus(gross, deferred);
  const wages = minus(whole, person.insured ? PREMIUM.employee : ZERO);
  const medicare = atRate(wages, RATES.medicare);
  lines.push(
    deduction(CODES.federal, whole, plus(income, nonCash), atRate(income, RATES.federal)),
    deduction(CODES.state, whole, plus(income, nonCash), atRate(income, RATES.state)),
    deduction(CODES.city, whole, wages, atRate(wages, RATES.city)),
    deduction(CODES.medicare, whole, wages, medicare, medicare),
  );
  return lines;
}
