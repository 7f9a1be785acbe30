import { tableOf } from '../books/rows.js';
import type { Row, Table, TableName, Tables } from '../books/tables.js';
import { within, type Day } from '../day.js';
import { fiscalYearOf } from '../period.js';
import { attendanceRows } from './attendance.js';
import { lastYearsAdvances } from './contracts.js';
import { CODES, DEDUCTION_CODES } from './deduction-codes.js';
import { districtRow } from './district.js';
import { contractRows, reportedRows } from './emis.js';
import { employeeRow, leaveRows } from './employees.js';
import { HAND_ADJUSTMENT, isPlanted } from './faults.js';
import { accountRows, jobRows, newContractRows } from './jobs.js';
import { sampleOf, type Sample, type SampleOptions } from './options.js';
import { Register } from './register.js';
import { scheduleOf } from './schedule.js';
import { staffOf, type Person } from './staff.js';

export { FAULTS } from './faults.js';
export type { SampleOptions } from './options.js';

/** Rows that already have every column are not copied. */
function wholeTable<T extends TableName>(table: T, rows: readonly Row<T>[]): Table<T> {
  return { columns: tableOf(table, []).columns, rows };
}

function adjustmentRows({ id }: Person, sample: Sample): Partial<Row<'adjustments'>>[] {
  if (!isPlanted(sample.faults, 'quarter-difference', id)) return [];
  const change = { code: CODES.federal, field: 'taxable_gross', amount: HAND_ADJUSTMENT } as const;
  return [{ employee_id: id, date: `${sample.fiscalYear}-05-15`, ...change, reason: 'Keyed by hand' }];
}

/** Each payroll's batch is posted on its pay date. */
function batchRows(payments: readonly Row<'payments'>[]): Partial<Row<'batches'>>[] {
  return payments.flatMap(({ type, date, amount }) =>
    type === 'clearance' && date !== null
      ? {
          batch: `PAY-${date}`,
          kind: 'payroll',
          date,
          amount,
          posted_date: date,
          fiscal_year: fiscalYearOf(date),
        }
      : [],
  );
}

/** The last payroll's checks to payees wait to be reconciled. The bank has paid all but the first. */
function withBankFile(
  all: readonly Row<'payments'>[],
  lastPay: Day,
): { payments: Row<'payments'>[]; bank: Row<'bank'>[] } {
  const waiting = all.filter(({ type, date }) => type === 'deduction' && date === lastPay);
  return {
    payments: all.map((one) => (waiting.includes(one) ? { ...one, status: 'paid', status_date: null } : one)),
    bank: waiting
      .slice(1)
      .map(({ payment, status_date, amount }) => ({ payment, date: status_date, amount })),
  };
}

/**
 * An invented district's books, from the January before the fiscal year. They do their own arithmetic, so they
 * test the programs rather than echo them. The same options always give the same books.
 */
export function generateBooks(options: SampleOptions): { tables: Tables; asOf: Day } {
  const sample = sampleOf(options);
  const { calendars, payrolls } = scheduleOf(sample);
  const [first, latest] = [payrolls[0], payrolls.at(-1)];
  if (!first || !latest) throw new RangeError('The sample has no payrolls.');
  const staff = staffOf(sample);
  const register = new Register(sample);
  for (const payroll of payrolls) register.run(payroll, staff);
  const daysSoFar = calendars.filter((day) => within(day.date, { from: first.period.from, to: sample.asOf }));
  const everyone = <Item>(rowsOf: (person: Person, sample: Sample) => Item | Item[]): Item[] =>
    staff.flatMap((person) => rowsOf(person, sample));

  const employees = everyone(employeeRow);
  const jobs = everyone((person) => jobRows(person, latest, sample));
  const attendance = everyone((person) => attendanceRows(person, daysSoFar));
  const { payments, bank } = withBankFile(register.payments, latest.date);
  const tables = {
    district: tableOf('district', [districtRow(sample)]),
    employees: tableOf('employees', employees),
    jobs: tableOf('jobs', jobs),
    calendars: wholeTable('calendars', calendars),
    deduction_codes: tableOf('deduction_codes', DEDUCTION_CODES),
    earnings: wholeTable('earnings', register.earnings),
    withholdings: wholeTable('withholdings', register.withholdings),
    payments: wholeTable('payments', payments),
    bank: wholeTable('bank', bank),
    attendance: wholeTable('attendance', attendance),
    adjustments: tableOf('adjustments', everyone(adjustmentRows)),
    leave: tableOf('leave', everyone(leaveRows)),
    advances: tableOf('advances', everyone(lastYearsAdvances)),
    new_contracts: tableOf(
      'new_contracts',
      everyone((person) => newContractRows(person, calendars, sample)),
    ),
    accounts: tableOf('accounts', everyone(accountRows)),
    batches: tableOf('batches', batchRows(register.payments)),
    emis_contracts: tableOf('emis_contracts', contractRows(sample)),
    emis_reported: tableOf('emis_reported', reportedRows(employees, jobs, sample)),
  };
  return { tables, asOf: sample.asOf };
}
