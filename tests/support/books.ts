import { Books } from '../../src/domain/books/books.js';
import { tableOf } from '../../src/domain/books/rows.js';
import { columnsOf } from '../../src/domain/books/tables.js';
import { Law } from '../../src/domain/law/law.js';
import { parsePeriod } from '../../src/domain/period.js';
import { programNamed } from '../../src/domain/programs/catalog.js';
import { runProgram } from '../../src/domain/programs/program.js';
import { valuesOf } from '../../src/domain/result.js';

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
};

const CODES = [
  { code: '001', kind: 'federal' },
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
function booksOf({ asOf = '2021-06-30', without = [], ...given }) {
  const tables = { district: [{}], employees: [{}], deduction_codes: CODES };
  const empty = { jobs: [], calendars: [], earnings: [], withholdings: [], advances: [] };
  const kept = Object.entries({ ...tables, ...empty, ...given }).filter(([name]) => !without.includes(name));
  return new Books(
    Object.fromEntries(kept.map(([name, rows]) => [name, tableFrom(name, rows, without)])),
    asOf,
  );
}

/** Runs a program on hand-made books. `set` is what the ITC has entered. */
export function run(program, period, books, set = {}) {
  const law = new Law(Object.entries(set).map(([key, value]) => ({ key, year: null, value })));
  const result = runProgram(programNamed(program), {
    books: booksOf(books),
    period: parsePeriod(period),
    law,
  });
  const found = result.findings.map(({ severity, code }) => `${severity} ${code}`);
  return { ...result, ...valuesOf(result), found };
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
