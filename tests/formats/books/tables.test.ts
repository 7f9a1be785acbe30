import { describe, expect, it } from 'vitest';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { books, DISTRICT, files, problemsOf } from './small-books.js';

const EARNINGS = 'payment,pay_date,employee_id,pay_type,amount';

describe("a file's layout", () => {
  it.each([
    ['semicolons', 'employee_id;last_name\nE1;Birch, Jr.\nE2;Cedar'],
    ['tabs', 'employee_id\tlast_name\nE1\tBirch, Jr.\nE2\tCedar'],
    ['a sep= line', 'sep=|\r\nemployee_id|last_name\r\nE1|Birch, Jr.\r\nE2|Cedar'],
    ['mixed line ends', 'employee_id,last_name\rE1,"Birch, Jr."\r\nE2,Cedar\n\x1a'],
    [
      'a title',
      'Staff list; June, 2021\nCity:,Circletown\n\nemployee_id,last_name\nE1,"Birch, Jr."\nE2,Cedar',
    ],
    ['empty rows and columns', ',employee_id,,last_name,\n,,,,\n,E1,,"Birch, Jr.",,\n\n,E2,,Cedar'],
    ['a repeated header', 'employee_id,last_name\nE1,"Birch, Jr."\n\ufeffEmployee ID,Last Name\nE2,Cedar'],
    ['headings as people type them', ' LAST-NAME ,Employee Id\n"Birch, Jr.",E1\nCedar, "E2"'],
  ])('reads a file with %s', async (_, text) => {
    const { tables, ignored } = await readBooks(books({ 'employees.csv': text }));
    expect(tables.employees.rows).toMatchObject([
      { employee_id: 'E1', last_name: 'Birch, Jr.' },
      { employee_id: 'E2', last_name: 'Cedar' },
    ]);
    expect(ignored).toEqual([]);
  });

  it('lists the columns that the file had, and leaves the others blank', async () => {
    const { tables } = await readBooks(books({ 'payments.csv': 'Status,Payment\nvoid,7' }));
    expect(tables.payments).toEqual({
      columns: ['payment', 'status'],
      rows: [
        {
          payment: '7',
          type: null,
          date: null,
          employee_id: null,
          code: null,
          amount: 0,
          status: 'void',
          replaces: null,
          status_date: null,
        },
      ],
    });
  });

  it('reads a header alone as an empty table', async () => {
    const { tables } = await readBooks(books({ 'leave.csv': 'employee_id,type\n' }));
    expect(tables.leave).toEqual({ columns: ['employee_id', 'type'], rows: [] });
  });

  it('lists unknown files and columns', async () => {
    const { ignored } = await readBooks(
      books({ 'notes.csv': 'a', 'jobs.xls': 'a', 'employees.csv': ',employee_id,Badge\n0,E1,7' }),
    );
    expect(ignored).toEqual([
      'notes.csv: neither its name nor its columns are those of a table.',
      'jobs.xls: this kind of spreadsheet is not read. Save it as XLSX or CSV.',
      'employees.csv: column A has no heading.',
      'employees.csv: the column "Badge" is not one that is read.',
    ]);
  });

  it.each([
    ['no bytes', '', 'earnings.csv: it is empty.'],
    ['no header', '1,2021-06-30,E1,REG,5.00', 'earnings.csv: no row names its columns.'],
    ['a repeated column', `${EARNINGS},Amount`, 'row 1: columns E and F are both amount.'],
    ['a missing column', 'pay_date,employee_id', 'row 1: the header has no pay_type column.'],
    ['a short row', `${EARNINGS}\n\n1,2021-06-30,E1,REG`, 'row 3: it has 4 cells, but the header has 5.'],
    [
      'a long row',
      `${EARNINGS}\n1,2021-06-30,E1,REG,1,504.00`,
      'row 2: it has 6 cells, but the header has 5.',
    ],
    [
      'an amount split at its comma',
      `${EARNINGS},retire_hours\n1,2021-06-30,E1,REG,1,504.00,`,
      'row 2: it has more cells than the header, and columns E and F may be one amount',
    ],
    ['an open quote', `${EARNINGS}\n"1,2021-06-30,E1,REG,5.00\n`, 'row 2: its quotes do not balance'],
    [
      'quotes that swallow a row',
      `${EARNINGS}\n"1,2021-06-30,E1,REG,5.00\n2",2021-06-30,E1,REG,6.00`,
      'row 2: its quotes do not balance',
    ],
    [
      'a note among its rows',
      `${EARNINGS}\nAsk the treasurer,,,,`,
      'row 2: it holds only a note or a title.',
    ],
    [
      'data above the header',
      `1,2021-06-30,E1,REG,5.00\n${EARNINGS}`,
      'row 1: it looks like data, but is above the header in row 2.',
    ],
    [
      'a blank required cell',
      `${EARNINGS}\n1,00/00/0000,E1,REG,5.00`,
      'row 2, column pay_date: "00/00/0000" is blank.',
    ],
    [
      'account numbers for amounts',
      EARNINGS + '\n1,2021-06-30,E1,REG,74055501010'.repeat(20),
      'column amount: its amounts add up to over a trillion',
    ],
    ['binary content', 'a\0\0b\0\0\0\0', 'earnings.csv: it is not text'],
  ])('refuses a file with %s', async (_, text, problem) => {
    expect(await problemsOf(books({ 'earnings.csv': text }))).toEqual([expect.stringContaining(problem)]);
  });

  it('keeps its rows, their numbers and their letters across the pieces that a long file is read in', async () => {
    const rows = Array.from({ length: 30_000 }, (_, at) => `E${at},"Núñez ""${at}""\r\nApt 2",N`);
    const text = ['employee_id,street,retiree', ...rows].join('\r\n');
    const { tables } = await readBooks(books({ 'employees.csv': text }));
    expect(tables.employees.rows.map(({ street }) => street)).toEqual(
      rows.map((_, at) => `Núñez "${at}"\nApt 2`),
    );
    expect(await problemsOf(books({ 'employees.csv': `${text}\r\nE,,maybe` }))).toEqual([
      expect.stringContaining('row 30002,'),
    ]);
  });

  it('numbers rows as a spreadsheet does, with a cell of two lines in one row', async () => {
    const text = 'sep=,\nStaff\n\nemployee_id,street,retiree\nE1,"7 Oak Road\nApt 2",N\nE2,,maybe';
    expect(await problemsOf(books({ 'employees.csv': text }))).toEqual([
      'employees.csv, row 5, column retiree: "maybe" is neither yes nor no. Write Y or N.',
    ]);
  });
});

describe('the books as a whole', () => {
  it('needs employees, and a district of one row', async () => {
    expect(await problemsOf(files({ 'district.csv': `${DISTRICT}092202,Other Local` }))).toEqual([
      'employees: the table is missing. Supply employees.csv, or a workbook with a sheet named employees.',
      "district.csv: it has 2 rows under its header. Supply exactly one: the district's.",
    ]);
  });

  it('refuses two files for one table', async () => {
    expect(await problemsOf(books({ 'Employees.TSV': 'employee_id' }))).toEqual([
      'Employees.TSV: the employees table is also in employees.csv. Supply only one of them.',
    ]);
  });

  it.each([
    ['employees', 'employee_id\nE1\nE1', 'employee_id "E1"'],
    ['jobs', 'employee_id,job\nE1,01\nE1,1', 'employee_id "E1", job "1"'],
    ['deduction_codes', 'code,kind\n001,federal\n001,state', 'code "001"'],
    ['calendars', 'calendar,date,type\nT,2021-06-01,W\nT,6/1/2021,H', 'calendar "T", date "2021-06-01"'],
    ['leave', 'employee_id,type\nE1,sick\nE1,Sick', 'employee_id "E1", type "sick"'],
    [
      'advances',
      'fiscal_year,employee_id,amount\n2020,E1,1\n2020,E1,2',
      'fiscal_year "2020", employee_id "E1", job ""',
    ],
  ])('refuses a repeated key in %s', async (table, text, key) => {
    expect(await problemsOf(books({ [`${table}.csv`]: text }))).toEqual([
      `${table}.csv, row 3: ${key} is also in row 2. Keep one of the two rows.`,
    ]);
  });

  it('lets payments repeat a number and name anyone', async () => {
    const { tables } = await readBooks(books({ 'payments.csv': 'payment,employee_id\n7,E9\n7,E9' }));
    expect(tables.payments.rows.map((row) => row.employee_id)).toEqual(['E9', 'E9']);
  });

  it('refuses an unknown employee, and an unknown code only when codes are supplied', async () => {
    const withholdings = {
      'withholdings.csv': 'pay_date,employee_id,code\n2021-06-30,E9,001\n2021-06-30,E1,002',
    };
    const employee =
      'withholdings.csv, row 2, column employee_id: "E9" is not in employees. Add it there, or correct it here.';
    expect(await problemsOf(books(withholdings))).toEqual([employee]);
    expect(
      await problemsOf(books({ ...withholdings, 'deduction_codes.csv': 'code,kind\n001,federal' })),
    ).toEqual([
      employee,
      'withholdings.csv, row 3, column code: "002" is not in deduction_codes. Add it there, or correct it here.',
    ]);
  });

  it('matches an ID that lost its zeros, or gained a number format, to the one it must be', async () => {
    const { tables } = await readBooks(
      books({
        'employees.csv': 'employee_id\n0042',
        'deduction_codes.csv': 'code,kind\n001,federal',
        'payments.csv': 'payment,employee_id,status\n0500001,42,void',
        'withholdings.csv': 'payment,pay_date,employee_id,code\n"500,001",2021-06-30,42.0,1',
      }),
    );
    expect(tables.withholdings.rows).toMatchObject([
      { payment: '0500001', employee_id: '0042', code: '001' },
    ]);
    expect(tables.payments.rows).toMatchObject([{ payment: '0500001', employee_id: '0042' }]);
  });

  it('refuses an ID that could be either of two', async () => {
    const supplied = books({
      'employees.csv': 'employee_id\n042\n0042',
      'jobs.csv': 'employee_id,job\n42,1',
    });
    expect(await problemsOf(supplied)).toEqual([
      expect.stringContaining('"42" matches more than one row of employees'),
    ]);
  });

  it('groups problems of one kind, so that a rare one is not buried', async () => {
    const problems = await problemsOf(books({ 'jobs.csv': `employee_id,job\n${'E1,x\n'.repeat(1284)}E9,1` }));
    expect(problems).toEqual([
      ...[2, 3, 4].map(
        (row) =>
          `jobs.csv, row ${row}, column job: "x" is not a whole number of zero or more. Write it like 26.`,
      ),
      'jobs.csv, column job: the same in 1,281 more rows: 5, 6, 7, 8, 9, 10, 11, 12 and so on.',
      'jobs.csv, row 1286, column employee_id: "E9" is not in employees. Add it there, or correct it here.',
    ]);
  });

  it('lists 25 kinds of problem and counts the rest', async () => {
    const problems = await problemsOf(
      files(Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`${at}.xlsx`, 'x']))),
    );
    expect(problems).toHaveLength(26);
    expect(problems.at(-1)).toBe('And 5 more problems.');
  });
});

describe('SSNs', () => {
  it.each([
    ['900111001', '*********'],
    ['900-11-1001', '***-**-****'],
    ['900 11 1001', '*** ** ****'],
    ['10101000', '********'],
    ['900 - 11 - 1001', '*** - ** - ****'],
  ])('hides %s when it is in the wrong column', async (cell, shown) => {
    expect(await problemsOf(books({ 'employees.csv': `employee_id,retiree\nE1,${cell}` }))).toEqual([
      `employees.csv, row 2, column retiree: "${shown}" is neither yes nor no. Write Y or N.`,
    ]);
  });

  it('hides one in the name of a file or column', async () => {
    const { ignored } = await readBooks(
      books({ 'w2 900111001.pdf': '', 'employees.csv': 'employee_id,900-11-1001' }),
    );
    expect(ignored).toEqual([
      'w2 *********.pdf: the file is not CSV, XLSX or ZIP.',
      'employees.csv: the column "***-**-****" is not one that is read.',
    ]);
  });
});
