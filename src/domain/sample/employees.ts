import type { Employee, Row } from '../books/tables.js';
import type { Day } from '../day.js';
import { cents, type Cents } from '../money.js';
import { isPlanted } from './faults.js';
import { identityOf, inventedSsn, TOWN } from './names.js';
import type { Sample } from './options.js';
import { PRINCIPAL, SUBSTITUTE } from './positions.js';
import type { Person } from './staff.js';

const PRINCIPALS_COVER = cents(112_000_00);

/** 62 thousands of cover above 50,000, at 0.15 each. Principals are 45 to 49 in both years of the books. */
export const MONTHLY_COST_OF_COVER = cents(9_30);

function ageOf({ position, retiree, chance }: Person): number {
  if (position === PRINCIPAL) return chance.between('age', 46, 49);
  return retiree ? chance.between('age', 61, 67) : chance.between('age', 27, 58);
}

/** Everyone was hired before the books begin. */
function yearsEmployed(person: Person): number {
  if (person.retiree) return person.retiree === 'all-year' ? 3 : 33;
  return person.chance.between('years employed', 3, Math.min(25, ageOf(person) - 23));
}

export function hireDateOf(person: Person, { fiscalYear }: Sample): Day {
  return `${fiscalYear - yearsEmployed(person)}-08-01`;
}

function coverOf({ position }: Person): Cents | null {
  if (position === PRINCIPAL) return PRINCIPALS_COVER;
  return position.calendar === null ? null : cents(50_000_00);
}

export function employeeRow(person: Person, sample: Sample): Partial<Employee> {
  const { id, number, chance, position, retiree } = person;
  const { first, middle, last, street, email, phone } = identityOf(number, chance);
  const teaches = position.retirement === 'STRS';
  const hired = hireDateOf(person, sample);
  const years = String(yearsEmployed(person) + (retiree === 'all-year' ? 30 : 0));
  const birthday = `0${chance.between('birth month', 1, 9)}-${chance.between('birthday', 10, 28)}`;
  return {
    employee_id: id,
    ssn: inventedSsn(100, number),
    first_name: first,
    middle_name: middle,
    last_name: last,
    street: isPlanted(sample.faults, 'blank-address', id) ? null : street,
    ...TOWN,
    email,
    phone,
    birth_date: `${sample.fiscalYear - ageOf(person)}-${birthday}`,
    hire_date: hired,
    concealed: false,
    life_coverage: coverOf(person),
    pension_plan: 'A',
    strs_full_time: teaches ? position.calendar !== null : null,
    retiree: retiree !== undefined,
    rehired_date: retiree ? { 'all-year': hired, 'mid-year': `${sample.fiscalYear}-01-01` }[retiree] : null,
    surcharge_exempt: teaches ? null : false,
    report_to_emis: position !== SUBSTITUTE,
    state_staff_id: `ZZ${String(number).padStart(7, '0')}`,
    gender: chance.pick('gender', ['F', 'F', 'M']),
    race: chance.pick('race', ['W', 'W', 'W', 'B', 'H', 'A', 'M']),
    education_level: teaches ? chance.pick('degree', ['2', '3']) : '8',
    semester_hours: teaches ? String(chance.between('semester hours', 125, 190)) : '0',
    total_years: years,
    authorized_years: teaches ? years : '0',
    principal_years: position === PRINCIPAL ? '3' : '0',
    long_term_illness_days: '0',
  };
}

export function leaveRows({ id, chance, position }: Person): Partial<Row<'leave'>>[] {
  if (position.calendar === null) return [];
  const row = (type: Row<'leave'>['type'], maximum: number, rate: string): Partial<Row<'leave'>> => ({
    employee_id: id,
    type,
    balance: String(chance.between(type, 0, maximum * 2) / 2),
    accrual_rate: rate,
    maximum: String(maximum),
  });
  return [
    row('sick', 240, '1.25'),
    { ...row('personal', 3, '0'), reset_value: '3' },
    ...(position.calendar === 'YEAR' ? [row('vacation', 30, '1.5')] : []),
  ];
}
