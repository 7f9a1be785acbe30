import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { books, problemsOf } from './small-books.js';

function withCells(table, column, ...cells) {
  const rows = cells.map((cell, at) =>
    table === 'jobs' ? `E1,${at + 1},"${cell}"` : `E${at + 1},"${cell}"`,
  );
  const keys = table === 'jobs' ? 'employee_id,job' : 'employee_id';
  return books({ [`${table}.csv`]: [`${keys},${column}`, ...rows].join('\n') });
}

async function read(table, column, ...cells) {
  const { tables } = await readBooks(withCells(table, column, ...cells));
  return tables[table].rows.map((row) => row[column]);
}

async function refusal(table, column, ...cells) {
  return (await problemsOf(withCells(table, column, ...cells))).join('\n');
}

describe('dates', () => {
  beforeAll(() => vi.setSystemTime('2026-03-01T12:00:00Z'));
  afterAll(() => vi.useRealTimers());

  // prettier-ignore
  it.each([
    '2021-06-30', '2021/6/30', '6/30/2021', '06/30/21', '6-30-2021', '20210630', '06302021', '6302021', '30-Jun-2021',
    '30-JUN-21', 'June 30, 2021', 'Wednesday, June 30, 2021', '6/30/2021 11:59 PM', '2021-06-30T00:00:00.000Z',
    '2021-06-30T22:00:00-04:00', '44377', '44377.75',
  ])('reads %s as June 30, 2021', async (cell) => {
    expect(await read('employees', 'hire_date', cell)).toEqual(['2021-06-30']);
  });

  it('takes the month first', async () => {
    expect(await read('employees', 'hire_date', '01/02/2021')).toEqual(['2021-01-02']);
  });

  it('puts a two-digit birth year in the past, and lets other dates run ahead', async () => {
    expect(await read('employees', 'birth_date', '6/30/40', '6/30/04')).toEqual(['1940-06-30', '2004-06-30']);
    expect(await read('jobs', 'calendar_stop', '6/30/40', '6/30/85')).toEqual(['2040-06-30', '1985-06-30']);
  });

  it('reads zeros as no date', async () => {
    expect(await read('employees', 'hire_date', '00/00/0000', '0000-00-00', '0', '1/0/1900')).toEqual(
      Array(4).fill(null),
    );
  });

  it.each([
    ['13/06/2021', 'seems to have the day before the month'],
    ['01.02.2021', 'could have either the day or the month first'],
    ['2/29/2021', 'is not a day in the calendar'],
    ['6/30/0221', 'is not a day in the calendar'],
    ['2021-07-01T02:00:00Z', 'falls on another day in Ohio'],
    ['063021', 'is not a date'],
    ['63021', 'is not a date'],
    ['2021', 'is not a date'],
  ])('refuses %s, which %s', async (cell, cause) => {
    expect(await refusal('employees', 'hire_date', cell)).toContain(cause);
  });
});

describe('amounts', () => {
  it.each([
    ['1504.00', 150400],
    ['1504', 150400],
    ['1504.5', 150450],
    ['.07', 7],
    ['1504.0000', 150400],
    [' $ 1,504.00 ', 150400],
    ['1,504', 150400],
    ['(210.39)', -21039],
    ['($210.39)', -21039],
    ['-$210.39', -21039],
    ['210.39-', -21039],
    ['−210.39', -21039],
    ['-0.00', 0],
    ['$ -', 0],
    ['210.38999999999999', 21039],
    ['1.4210854715202E-14', 0],
  ])('reads %s as %i cents', async (cell, amount) => {
    expect(await read('jobs', 'obligation', cell)).toEqual([amount]);
  });

  it('reads a blank as zero only where the column says so', async () => {
    expect(await read('jobs', 'paid', '')).toEqual([0]);
    expect(await read('jobs', 'obligation', '')).toEqual([null]);
  });

  it.each([
    ['1.234,56', 'may have a comma for its decimal point'],
    ['12,50', 'may have a comma for its decimal point'],
    ['0,125', 'may have a comma for its decimal point'],
    ['1.234', 'has a fraction of a cent'],
    ['2184.7307692307', 'has a fraction of a cent'],
    ['(-5.00)', 'is not a number'],
    ['n/a', 'is not a number'],
    ['1.23E+08', 'scientific notation'],
    ['#REF!', "is a spreadsheet's error"],
    ['1234567890123456789', 'is too large'],
  ])('refuses %s: %s', async (cell, cause) => {
    expect(await refusal('jobs', 'obligation', cell)).toContain(cause);
  });

  it('refuses 50.000 in a file of semicolons, where it may be fifty thousand', async () => {
    expect(await problemsOf(books({ 'jobs.csv': 'employee_id;job;paid\nE1;1;50.000' }))).toEqual([
      expect.stringContaining('"50.000" may have a point between its thousands.'),
    ]);
  });

  it('refuses 307,043 in a file of semicolons, where the comma may be the decimal point', async () => {
    expect(await problemsOf(books({ 'jobs.csv': 'employee_id;job;daily_rate\nE1;1;307,043' }))).toEqual([
      'jobs.csv, row 2, column daily_rate: "307,043" may have a comma for its decimal point. Write it with a point and no thousands separator, like 1234.56.',
    ]);
  });
});

describe('other numbers', () => {
  it('keeps every place of a decimal, but not float noise or zeros at its end', async () => {
    const cells = ['307.043', '1.00', '.5', '(1)', '0.30000000000000004'];
    expect(await read('jobs', 'daily_rate', ...cells)).toEqual(['307.043', '1', '0.5', '-1', '0.3']);
  });

  it('reads 14% as 14 in a rate and 50% as half in an FTE, and nowhere else', async () => {
    const { tables } = await readBooks(books({ 'deduction_codes.csv': 'code,kind,rate\n591,strs,14%' }));
    expect(tables.deduction_codes.rows[0].rate).toBe('14');
    const accounts = await readBooks(
      books({ 'accounts.csv': 'employee_id,job,account,percent\nE1,1,001,30%' }),
    );
    expect(accounts.tables.accounts.rows[0].percent).toBe('30');
    expect(await read('jobs', 'fte', '50%')).toEqual(['0.5']);
    expect(await refusal('jobs', 'work_days', '50%')).toContain('is a percentage');
  });

  it('reads a count as a whole number', async () => {
    expect(await read('jobs', 'pays', '01', '26.0')).toEqual([1, 26]);
    expect(await refusal('jobs', 'pays', '26.5')).toContain('is not a whole number');
  });
});

describe('words', () => {
  it('reads flags in any usual spelling', async () => {
    expect(await read('employees', 'retiree', 'Y', 'yes', 'TRUE', '1')).toEqual([true, true, true, true]);
    expect(await read('employees', 'retiree', 'n', 'No', 'false', '0', '')).toEqual([
      false,
      false,
      false,
      false,
      null,
    ]);
    expect(await refusal('employees', 'retiree', 'maybe')).toContain('"maybe" is neither yes nor no');
  });

  it('reads choices in any letter case, with spaces or brackets', async () => {
    const codes = 'code,kind,annuity_type\n591,STRS Annuity,Roth 403(b)';
    const { tables } = await readBooks(books({ 'deduction_codes.csv': codes }));
    expect(tables.deduction_codes.rows[0]).toMatchObject({ kind: 'strs_annuity', annuity_type: 'roth_403b' });
    expect(await refusal('jobs', 'retirement', 'PERS')).toContain('Write one of: STRS, SERS.');
  });

  it('reads codes in any letter case, and a number that gained a point', async () => {
    expect(await read('employees', 'gender', 'f')).toEqual(['F']);
    expect(await read('jobs', 'fund_sources', 'l:70 g:30')).toEqual(['L:70 G:30']);
    expect(await read('employees', 'phone', '7405550101.0')).toEqual(['7405550101']);
  });

  it('drops padding and invisible characters from text', async () => {
    expect(await read('employees', 'last_name', ' Van\u00a0Ash\u200b ', 'Null')).toEqual(['Van Ash', 'Null']);
  });

  it('refuses text that was damaged in saving', async () => {
    expect(await refusal('employees', 'last_name', 'Mu\ufffdoz')).toContain(
      'has a character that was damaged',
    );
    expect(await refusal('employees', 'phone', '7.41E+09')).toContain('scientific notation');
    expect(await refusal('employees', 'street', 'x'.repeat(4001))).toContain('is over 4,000 characters long');
  });
});

describe('numbers that name things', () => {
  it('reads SSNs and ZIP codes with or without dashes', async () => {
    expect(await read('employees', 'ssn', '900-11-1001', '900 11 1002')).toEqual(['900111001', '900111002']);
    expect(await read('employees', 'zip', '430551234', '43055-1234')).toEqual(['43055-1234', '43055-1234']);
  });

  it('restores leading zeros when the whole column has lost them', async () => {
    expect(await read('employees', 'ssn', '10101000', '900111001')).toEqual(['010101000', '900111001']);
    expect(await read('employees', 'zip', '2134', '02134-1000')).toEqual(['02134', '02134-1000']);
    expect(await read('jobs', 'building_irn', '92201')).toEqual(['092201']);
    const { tables } = await readBooks(books({ 'district.csv': 'irn,ein\n92201,31-0000001' }));
    expect(tables.district.rows[0]).toMatchObject({ irn: '092201', ein: '310000001' });
  });

  it.each([
    ['assignment_area', '0', '000000'],
    ['local_contract_code', '1', '001'],
    ['low_grade', '3', '03'],
  ])('restores the zeros of %s', async (column, cell, whole) => {
    expect(await read('jobs', column, cell)).toEqual([whole]);
  });

  it.each(['1.23E+08', '1,23E+08', '1.23E8'])('refuses the ID %s by its file, row and column', async (id) => {
    expect(await problemsOf(books({ 'employees.csv': `employee_id,last_name\n"${id}",Birch` }))).toEqual([
      `employees.csv, row 2, column employee_id: "${id}" is in a spreadsheet's scientific notation, which drops digits. Export it again, with the column formatted as text.`,
    ]);
  });

  it.each(['010101001', '900-11-1001'])(
    'takes a short SSN for a mistake in a column that holds %s',
    async (other) => {
      expect(await refusal('employees', 'ssn', '10101000', other)).toBe(
        'employees.csv, row 2, column ssn: the cell is not 9 digits. Write all 9, with any leading zeros.',
      );
    },
  );
});
