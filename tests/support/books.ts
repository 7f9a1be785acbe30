import { Books } from '../../src/domain/books/books.js';
import { tableOf } from '../../src/domain/books/rows.js';
import { columnsOf } from '../../src/domain/books/tables.js';
import { layOver } from '../../src/domain/edits.js';
import { programNamed } from '../../src/domain/programs/catalog.js';
import { periodFor, runProgram } from '../../src/domain/programs/program.js';
import { valuesOf } from '../../src/domain/result.js';
import { changeFilesOf } from '../../src/formats/change-files.js';
import { readSettings } from '../../src/services/offline.js';

/** What a row holds unless a test says otherwise. Every row is about T1, Ada Birch. */
const USUAL = {
  district: {
    irn: '990001',
    name: 'Heron Creek Local Schools',
    ein: '000990001',
    street: '1 Schoolhouse Lane',
    city: 'Heron Creek',
    state: 'OH',
    zip: '43000',
    odjfs_account: '0800990001',
    strs_employer_id: '9001',
    sers_employer_id: '99001',
    strs_base: 'gross',
    contact_name: 'Payroll Office',
    contact_phone: '(740) 555-0100',
  },
  employees: {
    employee_id: 'T1',
    ssn: '900000001',
    first_name: 'Ada',
    last_name: 'Birch',
    street: '12 Scioto Lane',
    city: 'Heron Creek',
    state: 'OH',
    zip: '43000',
    strs_full_time: true,
  },
  jobs: { employee_id: 'T1', job: 1, status: 'active', retirement: 'STRS' },
  earnings: { employee_id: 'T1', job: 1, pay_date: '2021-05-14', pay_type: 'REG' },
  withholdings: { employee_id: 'T1', pay_date: '2021-05-14' },
  payments: { employee_id: 'T1', type: 'check' },
  attendance: { employee_id: 'T1', job: 1, type: 'AT', length: '1' },
  adjustments: { employee_id: 'T1', date: '2021-05-20' },
  advances: { employee_id: 'T1', job: 1, fiscal_year: 2021 },
  leave: { employee_id: 'T1' },
  new_contracts: { employee_id: 'T1', job: 1 },
  employee_deductions: { employee_id: 'T1' },
  accounts: { employee_id: 'T1', job: 1 },
  retirement_history: { employee_id: 'T1', system: 'STRS' },
};

const CODES = [
  { code: '001', kind: 'federal' },
  { code: '004', kind: 'city', rate: '1.5' },
  { code: '400', kind: 'sers' },
  { code: '450', kind: 'strs' },
  { code: '501', kind: 'annuity', annuity_type: '403b' },
  { code: '502', kind: 'annuity', annuity_type: '457' },
  { code: '503', kind: 'annuity', annuity_type: 'roth_403b' },
  { code: '510', kind: 'annuity', annuity_type: '125' },
  { code: '511', kind: 'annuity', annuity_type: 'hsa' },
  { code: '512', kind: 'annuity', annuity_type: 'dependent_care' },
  { code: '590', kind: 'sers_annuity', annuity_type: '401a' },
  { code: '591', kind: 'strs_annuity', annuity_type: '401a' },
  { code: '691', kind: 'strs_pickup' },
  { code: '692', kind: 'medicare' },
];

function tableFrom(name, rows, without) {
  const inCents = ([column, value]) => [
    column,
    columnsOf(name)[column].type === 'money' && value !== null ? Math.round(Number(value) * 100) : value,
  ];
  const table = tableOf(
    name,
    rows.map((row) => Object.fromEntries(Object.entries({ ...USUAL[name], ...row }).map(inCents))),
  );
  return { ...table, columns: table.columns.filter((column) => !without.includes(`${name}.${column}`)) };
}

/**
 * Hand-made books. Each table is a list of rows that give only what matters, with money in dollars.
 * `without` leaves out tables or columns: `['jobs', 'withholdings.gross']`.
 */
export function booksOf({ asOf = '2021-06-30', without = [], ...given }) {
  const tables = { district: [{}], employees: [{}], deduction_codes: CODES };
  const empty = { jobs: [], calendars: [], earnings: [], withholdings: [], advances: [] };
  const kept = Object.entries({ ...tables, ...empty, ...given }).filter(([name]) => !without.includes(name));
  return new Books(
    Object.fromEntries(kept.map(([name, rows]) => [name, tableFrom(name, rows, without)])),
    asOf,
  );
}

/** Runs a program on hand-made books. `set` holds its options, and what the ITC has entered. */
export function run(name, period, given, set = {}, earlier = []) {
  const [program, books] = [programNamed(name), given instanceof Books ? given : booksOf(given)];
  const settings = readSettings(Object.entries(set).map((pair) => pair.join('=')));
  const result = runProgram(program, { books, period: periodFor(program, period), earlier, ...settings });
  return {
    ...result,
    ...valuesOf(result),
    result,
    found: result.findings.map(({ severity, code }) => `${severity} ${code}`),
    /** The books once its actual run has been posted. */
    posted: () => new Books(layOver(books.tables, [result.changes.edits]).tables, books.asOf),
    /** The lines of each of its change files. */
    changeFiles: () => Object.fromEntries(changeFilesOf(result).map((file) => [file.name, recordsOf(file)])),
  };
}

/** Some columns of each row, as a line: `T1 1 841.68`. */
export function lines(rows, ...columns) {
  return rows.map((row) => columns.map((column) => String(row[column])).join(' '));
}

/** So many weekdays in a row, as calendar days of one type. */
export function weekdays(calendar, from, count, type = 'W') {
  const days = [];
  for (const day = new Date(`${from}T00:00Z`); days.length < count; day.setUTCDate(day.getUTCDate() + 1)) {
    if (day.getUTCDay() % 6 !== 0) days.push({ calendar, date: day.toISOString().slice(0, 10), type });
  }
  return days;
}

export function recordsOf(file) {
  return new TextDecoder().decode(file.bytes).split('\r\n').slice(0, -1);
}

/** Positions count from 1 and include both ends, as agencies print them. */
export function at(record, from, to = from) {
  return record.slice(from - 1, to);
}
