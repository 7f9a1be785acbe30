import { cents, ZERO, type Cents } from '../money.js';
import { Chance } from './chance.js';
import type { Sample } from './options.js';
import {
  ADVISOR,
  AIDE,
  CUSTODIAN,
  PART_DAY_AIDE,
  PRINCIPAL,
  SUBSTITUTE,
  TEACHER,
  TUTOR,
  type Position,
} from './positions.js';

interface Role {
  readonly position: Position;
  readonly supplemental?: true;
  /** Retirement contributions are tax-deferred unless this says otherwise. */
  readonly contributions?: 'taxed' | 'picked-up';
  readonly retiree?: 'all-year' | 'mid-year';
  readonly plan?: '403b' | '457' | 'roth';
}

export interface SampleJob extends Position {
  readonly job: number;
  /** In the sample's fiscal year. */
  readonly rate: Cents;
}

export interface Person extends Role {
  readonly number: number;
  readonly id: string;
  readonly chance: Chance;
  readonly jobs: readonly SampleJob[];
  /** What goes into the plan from each pay. */
  readonly saves: Cents;
  readonly insured: boolean;
  readonly paidByCheck: boolean;
}

const teacher: Role = { position: TEACHER };
const principal: Role = { position: PRINCIPAL, contributions: 'picked-up', plan: '457' };

/** The smallest district has one of every kind of employee. */
const FIRST_TWELVE: readonly Role[] = [
  { ...teacher, supplemental: true, plan: '403b' },
  { ...teacher, plan: 'roth' },
  { ...teacher, contributions: 'taxed' },
  { ...teacher, plan: '457' },
  teacher,
  principal,
  { position: TUTOR },
  { ...teacher, retiree: 'all-year' },
  { ...teacher, retiree: 'mid-year' },
  { position: PART_DAY_AIDE },
  { position: CUSTODIAN },
  { position: SUBSTITUTE },
];

/** Repeated for everyone else. */
const THE_REST: readonly Role[] = [
  { ...teacher, plan: '403b' },
  { position: AIDE },
  { ...teacher, supplemental: true },
  teacher,
  { ...teacher, contributions: 'taxed', plan: '403b' },
  { position: PART_DAY_AIDE },
  { ...teacher, plan: 'roth' },
  { position: TUTOR },
  teacher,
  { position: CUSTODIAN, plan: '457' },
  { ...teacher, supplemental: true, plan: '403b' },
  teacher,
  { position: AIDE },
  { ...teacher, plan: '457' },
  { position: SUBSTITUTE },
  teacher,
  teacher,
  principal,
];

function personOf(number: number, seed: number): Person {
  const role = FIRST_TWELVE[number - 1] ?? THE_REST[(number - 13) % THE_REST.length] ?? teacher;
  const chance = new Chance(seed, number);
  const positions = role.supplemental ? [role.position, ADVISOR] : [role.position];
  return {
    ...role,
    number,
    id: `E${String(number).padStart(5, '0')}`,
    chance,
    jobs: positions.map((position, index) => ({
      ...position,
      job: index + 1,
      rate: cents(chance.between(position.title, ...position.pay) * 100),
    })),
    saves: role.plan ? cents(chance.between('saves', 2, 8) * 25_00) : ZERO,
    insured: role.position.hours >= 7 && number % 3 !== 2,
    paidByCheck: number % 11 === 0,
  };
}

export function staffOf({ employees, seed }: Sample): Person[] {
  return Array.from({ length: employees }, (_, index) => personOf(index + 1, seed));
}
