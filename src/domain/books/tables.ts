import { GENDERS, POSITION_STATUSES, POSITION_TYPES, RACES } from '../programs/emis/codes.js';
import {
  choice,
  code,
  count,
  day,
  decimal,
  digits,
  flag,
  id,
  money,
  moneyOrZero,
  required,
  text,
  zip,
  type Column,
} from './columns.js';
import { EMIS_TABLES } from './emis-tables.js';

// prettier-ignore
const DEDUCTION_KINDS = [
  'federal', 'state', 'city', 'osdi', 'medicare', 'medicare_pickup', 'fica',
  'strs', 'sers', 'strs_annuity', 'sers_annuity', 'strs_pickup', 'sers_pickup', 'annuity', 'other',
] as const;

// prettier-ignore
const ANNUITY_TYPES = [
  '401a', '401k', '403b', '457', '125', 'hsa', 'dependent_care', 'roth_403b', 'roth_457',
] as const;

// prettier-ignore
const PAY_TYPES = [
  'REG', 'IRR', 'ACC', 'MIS', 'OT', 'SHP', 'DCK', 'BCK', 'TRM', 'POF', 'LPA', 'LPE', 'NC1', 'NC2', 'NC3',
] as const;

// prettier-ignore
export const PAYMENT_TYPES = [
  'check', 'direct_deposit', 'deduction', 'group_deduction', 'electronic', 'refund', 'warrant', 'clearance',
] as const;

// prettier-ignore
const ADJUSTED_FIELDS = [
  'gross', 'taxable_gross', 'employee_amount', 'board_amount',
  'fringe', 'life', 'adoption', 'dependent_care', 'third_party_sick', 'vehicle', 'moving', 'health_coverage',
  'qualified_overtime', 'covid_self', 'covid_family', 'covid_emergency',
] as const;

/** Of attendance, of an absence, and of an adjustment. */
// prettier-ignore
const CATEGORIES = [
  'AT', 'SB', 'CA', 'DO', 'HO', 'JD', 'MI', 'OT', 'PL', 'PR', 'SI', 'UN', 'VA', 'RE', 'RH', 'OB', 'EA', 'EB',
];

/** A city's tax is withheld because someone works there (`C`), or because they live there (`R`). */
const EMPLOY_RESIDENCE = ['C', 'R'] as const;

const FORM_941 = {
  year: required(count),
  quarter: required(choice(['Q1', 'Q2', 'Q3', 'Q4'])),
  line_2: required(money),
  line_3: required(money),
  line_5a_wages: moneyOrZero,
  line_5c_wages: required(money),
  line_5d_wages: moneyOrZero,
};

export const LEAVE_TYPES = ['sick', 'vacation', 'personal'] as const;

/** Every table of the books, with its columns under their public names. */
const TABLES = {
  district: {
    irn: required(digits(6)),
    name: text,
    ein: digits(9),
    street: text,
    city: text,
    state: code,
    zip,
    state_withholding_id: id,
    odjfs_account: id,
    strs_employer_id: id,
    sers_employer_id: id,
    strs_base: choice(['gross', 'earnings']),
    contact_name: text,
    contact_email: text,
    contact_phone: id,
    school_calendar: id,
  },
  employees: {
    employee_id: required(id),
    ssn: digits(9),
    first_name: text,
    middle_name: text,
    last_name: text,
    suffix: text,
    street: text,
    city: text,
    state: code,
    zip,
    email: text,
    phone: id,
    birth_date: day,
    hire_date: day,
    termination_date: day,
    concealed: flag,
    life_coverage: money,
    pension_plan: choice(['A', 'Y', 'N']),
    strs_full_time: flag,
    retiree: flag,
    rehired_date: day,
    surcharge_exempt: flag,
    kiosk_user: text,
    report_to_emis: flag,
    state_staff_id: code,
    emis_id: id,
    gender: { ...code, usual: GENDERS },
    race: { ...code, usual: RACES },
    education_level: id,
    semester_hours: decimal,
    ece_qualification: id,
    total_years: decimal,
    authorized_years: decimal,
    principal_years: decimal,
    long_term_illness_days: decimal,
  },
  jobs: {
    employee_id: required(id),
    job: required(count),
    title: text,
    status: choice(['active', 'inactive', 'terminated']),
    retirement: choice(['STRS', 'SERS']),
    pay_group: id,
    account: text,
    calendar: id,
    calendar_start: day,
    calendar_stop: day,
    contract_start: day,
    contract_stop: day,
    termination_date: day,
    stretch_pay: flag,
    obligation: money,
    paid: moneyOrZero,
    docked: moneyOrZero,
    dock_next_pay: moneyOrZero,
    earned: money,
    pay_per_period: money,
    pays: count,
    pays_paid: count,
    work_days: decimal,
    days_worked: decimal,
    days_worked_through: day,
    daily_rate: decimal,
    hours_per_day: decimal,
    report_to_emis: flag,
    position_code: id,
    assignment_area: id,
    position_status: { ...code, usual: POSITION_STATUSES },
    position_type: { ...code, usual: POSITION_TYPES },
    appointment_type: id,
    building_irn: id,
    fte: decimal,
    fund_sources: code,
    position_start: day,
    separation_date: day,
    separation_reason: code,
    low_grade: code,
    high_grade: code,
    local_contract_code: id,
    qualified_paraprofessional: code,
    special_ed_fte: decimal,
    emis_amount: money,
    emis_work_days: decimal,
    emis_hours_per_day: decimal,
  },
  calendars: {
    calendar: required(id),
    date: required(day),
    type: required(choice(['W', 'H', 'C', 'M'])),
  },
  deduction_codes: {
    code: required(id),
    name: text,
    kind: required(choice(DEDUCTION_KINDS)),
    annuity_type: choice(ANNUITY_TYPES),
    rate: decimal,
    payee: text,
    state: code,
    w2_abbrev: text,
    entity_code: id,
    rita_code: id,
    cca_code: id,
    osdi_code: id,
    employ_residence: choice(EMPLOY_RESIDENCE),
    tax_account: id,
    taxes_non_cash: flag,
    health_coverage: flag,
  },
  earnings: {
    payment: id,
    pay_date: required(day),
    period_start: day,
    period_end: day,
    employee_id: required(id),
    job: count,
    pay_type: required(choice(PAY_TYPES)),
    amount: moneyOrZero,
    retire_hours: decimal,
    qualified_overtime: moneyOrZero,
    advance_payback: flag,
  },
  withholdings: {
    payment: id,
    pay_date: required(day),
    employee_id: required(id),
    code: required(id),
    gross: moneyOrZero,
    taxable_gross: moneyOrZero,
    employee_amount: moneyOrZero,
    board_amount: moneyOrZero,
    advance_payback: flag,
  },
  payments: {
    payment: id,
    type: choice(PAYMENT_TYPES),
    date: day,
    employee_id: id,
    code: id,
    amount: moneyOrZero,
    status: choice(['paid', 'reconciled', 'void']),
    status_date: day,
    replaces: id,
  },
  attendance: {
    employee_id: required(id),
    job: count,
    date: required(day),
    type: required(choice(['AT', 'AB', 'AD', 'AC'])),
    category: { ...code, usual: CATEGORIES },
    length: decimal,
  },
  adjustments: {
    employee_id: required(id),
    date: required(day),
    code: required(id),
    field: required(choice(ADJUSTED_FIELDS)),
    amount: required(money),
    reason: text,
  },
  leave: {
    employee_id: required(id),
    type: required(choice(LEAVE_TYPES)),
    balance: decimal,
    accrual_rate: decimal,
    maximum: decimal,
    reset_value: decimal,
  },
  advances: {
    fiscal_year: required(count),
    employee_id: required(id),
    job: count,
    amount: required(money),
    pays_left: count,
  },
  new_contracts: {
    employee_id: required(id),
    job: required(count),
    title: text,
    calendar: id,
    contract_start: required(day),
    contract_stop: day,
    obligation: money,
    pay_per_period: money,
    pays: count,
    work_days: decimal,
    daily_rate: decimal,
    hours_per_day: decimal,
  },
  employee_deductions: {
    employee_id: required(id),
    code: required(id),
    start_date: day,
    stop_date: day,
    new_employee: flag,
    employ_residence: choice(EMPLOY_RESIDENCE),
    retiree_gross: money,
    retiree_withheld: money,
    retiree_board: money,
  },
  accounts: {
    employee_id: required(id),
    job: required(count),
    account: required(text),
    percent: decimal,
    stop_date: day,
  },
  bank: {
    payment: id,
    date: day,
    amount: required(money),
  },
  batches: {
    batch: required(text),
    kind: text,
    date: required(day),
    amount: moneyOrZero,
    posted_date: day,
    fiscal_year: count,
  },
  future_pay: {
    employee_id: required(id),
    job: count,
    pay_type: required(choice(PAY_TYPES)),
    amount: required(money),
    account: text,
    description: text,
    effective_date: day,
  },
  retirement_history: {
    fiscal_year: required(count),
    employee_id: required(id),
    system: required(choice(['STRS', 'SERS'])),
    days: decimal,
    hours: decimal,
    earnings: moneyOrZero,
    contributions: moneyOrZero,
    paid: moneyOrZero,
  },
  form_941: FORM_941,
  form_941_employees: { employee_id: required(id), ...FORM_941 },
  ...EMIS_TABLES,
} satisfies Record<string, Record<string, Column>>;

export type TableName = keyof typeof TABLES;
export type ColumnName<T extends TableName> = keyof (typeof TABLES)[T] & string;

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** The tables that grow with every payroll, and the column that dates each row. */
export const HISTORY = {
  earnings: 'pay_date',
  withholdings: 'pay_date',
  payments: 'date',
  attendance: 'date',
} as const;
export type HistoryTable = keyof typeof HISTORY;

export function isHistory(table: TableName): table is HistoryTable {
  return table in HISTORY;
}

export function columnsOf(table: TableName): Readonly<Record<string, Column>> {
  return TABLES[table];
}

/** The columns that a table cannot do without. */
export function requiredIn(table: TableName): string[] {
  return Object.entries(columnsOf(table)).flatMap(([name, { blank }]) => (blank === 'refused' ? name : []));
}

export type Row<T extends TableName> = {
  readonly [Name in keyof (typeof TABLES)[T]]: (typeof TABLES)[T][Name] extends Column<infer Value>
    ? Value
    : never;
};

export interface Table<T extends TableName = TableName> {
  /** The columns that the file had. The others are blank in every row. */
  readonly columns: readonly string[];
  readonly rows: readonly Row<T>[];
}

/** One import's tables. `district` and `employees` are always there. */
export type Tables = { readonly [T in TableName]?: Table<T> };

export type Employee = Row<'employees'>;
export type Job = Row<'jobs'>;
export type DeductionCode = Row<'deduction_codes'>;
export type DeductionKind = DeductionCode['kind'];
export type Payment = Row<'payments'>;
export type LeaveType = (typeof LEAVE_TYPES)[number];

/** The columns that tell a table's rows apart. Payments have none: banks and payroll systems reuse numbers. */
export const KEYS: { readonly [T in TableName]?: readonly ColumnName<T>[] } = {
  employees: ['employee_id'],
  jobs: ['employee_id', 'job'],
  deduction_codes: ['code'],
  calendars: ['calendar', 'date'],
  leave: ['employee_id', 'type'],
  advances: ['fiscal_year', 'employee_id', 'job'],
  new_contracts: ['employee_id', 'job'],
  employee_deductions: ['employee_id', 'code'],
  accounts: ['employee_id', 'job', 'account'],
  retirement_history: ['fiscal_year', 'employee_id', 'system'],
  form_941: ['year', 'quarter'],
  form_941_employees: ['year', 'quarter', 'employee_id'],
};
