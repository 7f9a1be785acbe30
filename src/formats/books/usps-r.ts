import type { TableName } from '../../domain/books/tables.js';
import { Decimal } from '../../domain/money.js';
import { readDecimal } from '../../domain/reading/numbers.js';
import { keyOf, readFlag } from '../../domain/reading/words.js';
import { isFilled } from '../grid.js';

/**
 * USPS-R's own names, as far as SSDT's documentation gives them: Mass Load's columns for a compensation, and the labels
 * of some grids and screens. No real export was seen.
 */

type Headings = Readonly<Partial<Record<string, readonly string[]>>>;

const IN_ANY_TABLE: Headings = {
  employee_id: ['position.employee.number', 'employee.number'],
  job: ['position.number'],
  code: ['Configuration Code'],
};

const COMPENSATION: Headings = {
  title: ['description', 'label'],
  calendar: ['jobCalendar.type'],
  calendar_start: ['calendarDate.startDate'],
  calendar_stop: ['calendarDate.stopDate'],
  contract_start: ['dateRange.startDate'],
  contract_stop: ['dateRange.stopDate'],
  obligation: ['contractObligation'],
  pays: ['paysInContract'],
  work_days: ['contractWorkDays'],
  days_worked: ['contractDaysWorked'],
  daily_rate: ['unitAmount'],
  hours_per_day: ['hoursInDay'],
  report_to_emis: ['customFields.reportableToEMIS.value'],
  local_contract_code: ['customFields.localContractCode.value'],
};

const BY_TABLE: Partial<Record<TableName, Headings>> = {
  employees: { employee_id: ['number'] },
  jobs: COMPENSATION,
  new_contracts: COMPENSATION,
  adjustments: {
    employee_id: ['Employee'],
    code: ['Payroll Item'],
    field: ['Type'],
    date: ['Transaction Date'],
    reason: ['Description'],
  },
};

/** The likeliest first. */
export function uspsHeadingsOf(table: TableName, column: string): string[] {
  return [...(IN_ANY_TABLE[column] ?? []), ...(BY_TABLE[table]?.[column] ?? [])];
}

/** By column: USPS-R's words for a code. */
export const USPS_CODES: Readonly<Partial<Record<string, Readonly<Record<string, string>>>>> = {
  pay_type: {
    'Life Insurance Premium': 'NC1',
    'Adoption Assistance': 'NC2',
    'Non-Cash Taxable Benefits': 'NC3',
  },
  field: {
    'Total Gross': 'gross',
    'Applicable Gross': 'taxable_gross',
    'Amount Withheld': 'employee_amount',
    "Board's Amount of payroll item": 'board_amount',
    'Third Party Pay': 'third_party_sick',
    'Life Insurance': 'life',
  },
};

const [PAY_UNIT, UNIT_AMOUNT] = ['payunit', 'unitamount'];

/** A unit amount may be for a day or for an hour, so it is a daily rate only beside its pay unit. */
export function isMeaningless(key: string, keys: readonly string[]): boolean {
  return key === UNIT_AMOUNT && !keys.includes(PAY_UNIT);
}

function dailyRate(amount: string, unit: string, hours: string): string {
  if (keyOf(unit) === 'daily' || amount.trim() === '') return amount;
  const [rate, length] = [amount, hours].map((cell) => readDecimal(cell.trim(), '', false));
  if (typeof rate !== 'string') return amount;
  return keyOf(unit) === 'hourly' && typeof length === 'string'
    ? new Decimal(rate).mul(length).toFixed()
    : '';
}

export interface CompensationRules {
  /** The columns that they look at. */
  readonly positions: readonly number[];
  /** A row as a job would have it. Null for an archived compensation, which is an old contract. */
  readonly asJob: (cells: readonly string[]) => readonly string[] | null;
  readonly lacksRate: (cells: readonly string[]) => boolean;
}

export function compensationRules(
  table: TableName,
  keys: readonly string[],
  positions: ReadonlyMap<string, number>,
): CompensationRules | null {
  if (BY_TABLE[table] !== COMPENSATION) return null;
  const [rate = -1, hours = -1] = [positions.get('daily_rate'), positions.get('hours_per_day')];
  const unit = keys[rate] === UNIT_AMOUNT ? keys.indexOf(PAY_UNIT) : -1;
  const archived = keys.includes('positionemployeenumber') ? keys.indexOf('archived') : -1;
  if (unit < 0 && archived < 0) return null;
  const rateOf = (cells: readonly string[]): string =>
    dailyRate(cells[rate] ?? '', cells[unit] ?? '', cells[hours] ?? '');
  return {
    positions: [unit, archived],
    asJob(cells) {
      if (readFlag(cells[archived]?.trim() ?? '')) return null;
      return unit < 0 ? cells : cells.with(rate, rateOf(cells));
    },
    lacksRate: (cells) => unit >= 0 && isFilled(cells[rate]) && rateOf(cells) === '',
  };
}
