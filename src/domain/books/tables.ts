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
import { GENDERS, POSITION_STATUSES, POSITION_TYPES, RACES } from './emis-codes.js';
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
  /** Wages. */
  line_2: required(money),
  /** Federal tax withheld. */
  line_3: required(money),
  /** For Social Security. */
  line_5a_wages: moneyOrZero,
  /** For Medicare. */
  line_5c_wages: required(money),
  /** For Additional Medicare. */
  line_5d_wages: moneyOrZero,
};

export const LEAVE_TYPES = ['sick', 'vacation', 'personal'] as const;

/** Every table of the books, with its columns under their public names. The comments go into the manual. */
const TABLES = {
  /** Exactly one row. */
  district: {
    irn: required(digits(6)),
    name: text,
    /** The federal employer number. */
    ein: digits(9),
    street: text,
    city: text,
    state: code,
    zip,
    /** Its withholding account with Ohio. */
    state_withholding_id: id,
    odjfs_account: id,
    strs_employer_id: id,
    sers_employer_id: id,
    /** What STRS is withheld on. */
    strs_base: choice(['gross', 'earnings']),
    /** Whom an agency should ask. */
    contact_name: text,
    contact_email: text,
    contact_phone: id,
    /** The calendar that has the students' days, for EMIS. */
    school_calendar: id,
  },
  /** One row for each person, under their legal name. */
  employees: {
    /** The ID that other tables use. */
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
    /** The last day employed. */
    termination_date: day,
    /** The payroll system hides this record. */
    concealed: flag,
    /** Group life insurance. */
    life_coverage: money,
    /** For the W-2's retirement plan box. `A` is automatic. */
    pension_plan: choice(['A', 'Y', 'N']),
    strs_full_time: flag,
    /** A re-employed retiree of STRS or SERS. */
    retiree: flag,
    /** The day from which pay is a rehired retiree's. */
    rehired_date: day,
    /** From SERS's surcharge. */
    surcharge_exempt: flag,
    /** The person's self-service account, if they have one. */
    kiosk_user: text,
    /** This and the columns below it are for EMIS, in its codes. */
    report_to_emis: flag,
    state_staff_id: code,
    /** The ID under which EMIS knows the person, if it is not `employee_id`. */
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
  /** One row for each job, with its current contract. */
  jobs: {
    employee_id: required(id),
    /** `01` and `1` are one job. */
    job: required(count),
    title: text,
    status: choice(['active', 'inactive', 'terminated']),
    retirement: choice(['STRS', 'SERS']),
    pay_group: id,
    account: text,
    calendar: id,
    /** The calendar applies from this day to `calendar_stop`. Blank is open-ended. */
    calendar_start: day,
    calendar_stop: day,
    contract_start: day,
    contract_stop: day,
    /** The day that this job ended. */
    termination_date: day,
    /** Pay is spread evenly over the contract's pays. */
    stretch_pay: flag,
    /** The whole contract. `paid`, `docked` and `earned` are its parts so far. */
    obligation: money,
    paid: moneyOrZero,
    docked: moneyOrZero,
    /** A dock that is known but not yet taken. */
    dock_next_pay: moneyOrZero,
    earned: money,
    pay_per_period: money,
    /** Those in the contract, of which `pays_paid` have been made. */
    pays: count,
    pays_paid: count,
    /** The contract's days. */
    work_days: decimal,
    days_worked: decimal,
    /** The date on which `days_worked` was counted. */
    days_worked_through: day,
    daily_rate: decimal,
    hours_per_day: decimal,
    /** This and the columns below it are for EMIS, in its codes. */
    report_to_emis: flag,
    position_code: id,
    assignment_area: id,
    position_status: { ...code, usual: POSITION_STATUSES },
    position_type: { ...code, usual: POSITION_TYPES },
    appointment_type: id,
    building_irn: id,
    fte: decimal,
    /** Funds and percentages, such as `L:70 G:30`. */
    fund_sources: code,
    position_start: day,
    separation_date: day,
    separation_reason: code,
    low_grade: code,
    high_grade: code,
    /** If it is not the job's number. */
    local_contract_code: id,
    /** `Y`, `N` or `*`. */
    qualified_paraprofessional: code,
    special_ed_fte: decimal,
    /** This and the next two are the EMIS contract fields, reported in place of the contract's. */
    emis_amount: money,
    emis_work_days: decimal,
    emis_hours_per_day: decimal,
  },
  /** One row for each day of a calendar. Days off have no row. */
  calendars: {
    /** The name that jobs use. */
    calendar: required(id),
    date: required(day),
    /** Work, holiday, calamity or make-up. */
    type: required(choice(['W', 'H', 'C', 'M'])),
  },
  /** One row for each code. Programs go by a code's kind, never by its number. */
  deduction_codes: {
    code: required(id),
    name: text,
    /** In Classic, `strs` is 450, `sers` 400, their annuities 591 and 590, and their pick-ups 691 and 690. */
    kind: required(choice(DEDUCTION_KINDS)),
    /** All but the two Roth types lower federal taxable wages. */
    annuity_type: choice(ANNUITY_TYPES),
    /** A percentage: `14` is 14%. */
    rate: decimal,
    /** Who is paid, by name or vendor number. Codes with one payee may share a check. */
    payee: text,
    /** This and the next five are how W-2s and tax agencies name the tax. */
    state: code,
    w2_abbrev: text,
    entity_code: id,
    rita_code: id,
    cca_code: id,
    osdi_code: id,
    /** On a city's code: `C` if its tax is withheld for employment, `R` for residence. */
    employ_residence: choice(EMPLOY_RESIDENCE),
    /** The district's withholding account, on the code of a state other than Ohio. */
    tax_account: id,
    /** The tax applies to non-cash pay. */
    taxes_non_cash: flag,
    /** The code pays for health coverage. */
    health_coverage: flag,
  },
  /** One row for each pay line. */
  earnings: {
    /** The check or transfer that paid it. */
    payment: id,
    /** Pay belongs to the period of this date. */
    pay_date: required(day),
    period_start: day,
    period_end: day,
    employee_id: required(id),
    job: count,
    /** `NC1` to `NC3` are non-cash. */
    pay_type: required(choice(PAY_TYPES)),
    /** Signed, but a `DCK` lowers pay with either sign. */
    amount: moneyOrZero,
    /** Hours reported for retirement. */
    retire_hours: decimal,
    /** The part of the amount that is qualified overtime. */
    qualified_overtime: moneyOrZero,
    /** The line pays out last fiscal year's STRS advance. */
    advance_payback: flag,
  },
  /** One row for each deduction line. */
  withholdings: {
    payment: id,
    pay_date: required(day),
    employee_id: required(id),
    /** The deduction code. */
    code: required(id),
    /** The pay that the deduction applies to. */
    gross: moneyOrZero,
    taxable_gross: moneyOrZero,
    employee_amount: moneyOrZero,
    board_amount: moneyOrZero,
    /** As in `earnings`. */
    advance_payback: flag,
  },
  /** One row for each check or transfer. */
  payments: {
    /** Its number, which may repeat. */
    payment: id,
    /**
     * The first two are net pay, and the next four go to a deduction's payee. A `warrant` is the board's share, and a
     * `clearance` a payroll's gross from the accounting system.
     */
    type: choice(PAYMENT_TYPES),
    date: day,
    employee_id: id,
    /** The deduction that it pays. */
    code: id,
    amount: moneyOrZero,
    status: choice(['paid', 'reconciled', 'void']),
    /** Since when it has had that status. */
    status_date: day,
    /** On a reissued check, the number of the void one. */
    replaces: id,
  },
  /** One row for each entry. */
  attendance: {
    employee_id: required(id),
    job: count,
    date: required(day),
    /** Attendance, absence, adjustment or accrual. */
    type: required(choice(['AT', 'AB', 'AD', 'AC'])),
    /**
     * On an absence or accrual, such as `SI` sick, `VA` vacation, `PL` personal, `DO` dock. On an adjustment: `RE`
     * retirement days, `RH` retirement hours, `OB` ODJFS weeks, `EA` EMIS attendance, `EB` EMIS absence.
     */
    category: { ...code, usual: CATEGORIES },
    /** Signed. A blank counts as one. */
    length: decimal,
  },
  /** One row for each change made by hand to a total. */
  adjustments: {
    employee_id: required(id),
    date: required(day),
    /** The deduction code. */
    code: required(id),
    /** The first four go on any code, and the rest on the federal one. */
    field: required(choice(ADJUSTED_FIELDS)),
    /** The signed change. */
    amount: required(money),
    /** Why it was made. Its words also mark taxable sick pay for the W-2. */
    reason: text,
  },
  /** One row for each employee's kind of leave, in days. */
  leave: {
    employee_id: required(id),
    type: required(choice(LEAVE_TYPES)),
    balance: decimal,
    accrual_rate: decimal,
    maximum: decimal,
    reset_value: decimal,
  },
  /** One row for each job in an STRS advance. It is needed only for advances that Closebell did not post. */
  advances: {
    /** `2021` is the year that ends on June 30, 2021. */
    fiscal_year: required(count),
    employee_id: required(id),
    job: count,
    /** The contribution advanced. */
    amount: required(money),
    /** The pays that were left on the job when it advanced. */
    pays_left: count,
  },
  /** One row for each contract that waits to be purged, with columns as in `jobs`. A blank keeps the job's own. */
  new_contracts: {
    employee_id: required(id),
    /** It may be a new one. */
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
  /** One row for each employee's deduction. */
  employee_deductions: {
    employee_id: required(id),
    code: required(id),
    start_date: day,
    stop_date: day,
    /** On a `strs` or `sers` code: report them as a new member. */
    new_employee: flag,
    /** As in `deduction_codes`, for this person. It holds over the code's. */
    employ_residence: choice(EMPLOY_RESIDENCE),
    /** This and the next two are the payroll system's retiree totals for the fiscal year. */
    retiree_gross: money,
    retiree_withheld: money,
    retiree_board: money,
  },
  /** One row for each of a job's pay accounts. A job with none is charged to its own `account`. */
  accounts: {
    employee_id: required(id),
    job: required(count),
    /** Fund, function and object, as in `001-1110-111`, and then anything. */
    account: required(text),
    /** Its share of the job's pay. */
    percent: decimal,
    stop_date: day,
  },
  /** One row for each line of the payroll account's statement. */
  bank: {
    /** The check's number. A line with none is taken for a deposit or a fee. */
    payment: id,
    /** When it cleared. */
    date: day,
    /** With either sign. */
    amount: required(money),
  },
  /** One row for each batch that payroll has made for the accounting system. */
  batches: {
    batch: required(text),
    kind: text,
    date: required(day),
    amount: moneyOrZero,
    /** Blank while it waits. */
    posted_date: day,
    /** The year that it was posted to. */
    fiscal_year: count,
  },
  /** One row for each payment that waits for a coming payroll. */
  future_pay: {
    employee_id: required(id),
    job: count,
    pay_type: required(choice(PAY_TYPES)),
    amount: required(money),
    account: text,
    /** The words on the stub. */
    description: text,
    /** The first day to pay it. */
    effective_date: day,
  },
  /** One row for each member's year. It is needed only for years that Closebell did not close. */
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
  /**
   * One row for each quarter's return as it was filed, or as last amended. It is needed only where a close did not
   * file those figures, and a row here holds over a close's.
   */
  form_941: FORM_941,
  /** One row for each person's part of a return. A close's archive holds it, and no district need export it. */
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
