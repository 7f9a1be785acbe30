import { describe, expect, it } from 'vitest';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { books, DISTRICT, EMPLOYEES, files, problemsOf } from './small-books.js';

const EARNINGS = 'employee_id,pay_date,pay_type,amount\nE1,2021-06-25,REG,5.00';
const CONTRACT = 'employee_id,job,contract_start,obligation\nE1,1,2021-08-16,100.00';

async function tablesOf(supplied) {
  return (await readBooks(supplied)).sources.map(({ table }) => table);
}

describe('a file whose name says nothing', () => {
  it('is known by its columns', async () => {
    const supplied = files({ 'Book1.csv': EMPLOYEES, 'report (2).txt': EARNINGS, 'x.csv': DISTRICT });
    expect(await tablesOf(supplied)).toEqual(['employees', 'earnings', 'district']);
  });

  it('never takes the place of one that is named', async () => {
    const { tables, ignored } = await readBooks(
      books({ 'earnings.csv': EARNINGS, 'earnings old.csv': `${EARNINGS}1` }),
    );
    expect(tables.earnings.rows).toHaveLength(1);
    expect(ignored).toEqual([
      'earnings old.csv: it has the columns of earnings, which is read from earnings.csv.',
    ]);
  });

  it('is refused beside another of the same table', async () => {
    expect(await problemsOf(books({ '2020.csv': EARNINGS, '2021.csv': EARNINGS }))).toEqual([
      '2021.csv: the earnings table is also in 2020.csv. Supply only one of them.',
    ]);
  });

  it('is not guessed at where two tables fit, unless a word in its name tells', async () => {
    expect((await readBooks(books({ 'x.csv': CONTRACT }))).ignored).toEqual([
      'x.csv: its columns fit jobs and new_contracts alike. Name it after its table, or map it.',
    ]);
    expect((await tablesOf(books({ 'New Contracts FY22.csv': CONTRACT }))).at(-1)).toBe('new_contracts');
  });

  it.each([
    [
      'a list of checks that are outstanding',
      'Bank rec - outstanding.csv',
      'Payment,Date,Amount\n7,6/1/2021,5.00',
    ],
    ['a list of notes', 'notes.csv', 'employee_id,amount,note\nE1,5.00,Call'],
    ['a list of checks, as if they had cleared', 'checks.csv', 'Check Number,Date,Amount\n7,6/1/2021,5.00'],
    [
      "one of Closebell's change files",
      'future_pay-added.csv',
      'employee_id,job,pay_type,amount\nE1,1,MIS,5.00',
    ],
  ])('is not read if it is %s', async (_, name, text) => {
    expect(await tablesOf(books({ [name]: text }))).toEqual(['district', 'employees', null]);
  });
});

describe("a bank's file", () => {
  it("is read under a bank's own headings, without the deposits", async () => {
    const text =
      'Posting Date,Description,Check #,Amount\n6/28/2021,CHECK,0000007,(5.00)\n6/29/2021,DEPOSIT,,';
    const { tables } = await readBooks(books({ 'export.csv': text, 'payments.csv': 'payment\n7' }));
    expect(tables.bank.rows).toEqual([{ payment: '7', date: '2021-06-28', amount: -500 }]);
  });
});

describe("USPS-R's names", () => {
  const HEADER =
    'position.employee.number,position.number,code,type,description,jobCalendar.type,dateRange.startDate,dateRange.stopDate,calendarDate.startDate,contractObligation,contractAmount,payPerPeriod,paysInContract,paysPaid,contractWorkDays,contractDaysWorked,stretchPay,reportToEmis,customFields.localContractCode.value,hoursInDay,payUnit,unitAmount,archived';
  const row = (job, unit, amount, archived) =>
    `E1,${job},A,Contract,Teacher,TCH,08/17/2020,08/16/2021,08/18/2020,52000.00,51000.00,2000.00,26,22,185,180,true,false,001,7.5,${unit},${amount},${archived}`;

  it('are read as they are from an export of compensations, less the archived ones', async () => {
    const text = [
      HEADER,
      row(1, 'Daily', 270, true),
      row(1, 'Daily', 281.081, false),
      row(2, 'Hourly', 20.1, false),
    ].join('\n');
    const { tables, ignored, sources } = await readBooks(books({ 'Compensation Report.csv': text }));
    expect(tables.jobs.rows).toMatchObject([
      {
        employee_id: 'E1',
        job: 1,
        title: 'Teacher',
        calendar: 'TCH',
        contract_start: '2020-08-17',
        contract_stop: '2021-08-16',
        calendar_start: '2020-08-18',
        obligation: 5_200_000,
        pay_per_period: 200_000,
        pays: 26,
        pays_paid: 22,
        work_days: '185',
        days_worked: '180',
        stretch_pay: true,
        report_to_emis: false,
        local_contract_code: '001',
        hours_per_day: '7.5',
        daily_rate: '281.081',
      },
      // 20.10 an hour for 7.5 hours.
      { job: 2, daily_rate: '150.75' },
    ]);
    expect(ignored.map((line) => /"(.*)"/.exec(line)[1])).toEqual(['code', 'type', 'contractAmount']);
    expect(sources.at(-1).notes).toEqual(['Passed over 1 archived compensation.']);
  });

  it('are new contracts if their name says so', async () => {
    const supplied = books({ 'New contracts FY22.csv': `${HEADER}\n${row(1, 'Daily', 270, false)}` });
    expect((await tablesOf(supplied)).at(-1)).toBe('new_contracts');
  });

  it('say so when a unit amount gives no daily rate', async () => {
    const { doubts } = await readBooks(books({ 'jobs.csv': `${HEADER}\n${row(1, '', 270, false)}` }));
    expect(doubts).toEqual([expect.stringContaining('row 2: its unitAmount gives no daily rate.')]);
  });

  it('do not make a daily rate of a unit amount that may be hourly', async () => {
    const { tables, ignored } = await readBooks(
      books({ 'jobs.csv': 'Employee Number,positionNumber,unitAmount\nE1,1,20' }),
    );
    expect([tables.jobs.columns, ignored]).toEqual([
      ['employee_id', 'job'],
      [expect.stringContaining('"unitAmount"')],
    ]);
  });

  it("give way to Closebell's own", async () => {
    const { tables } = await readBooks(
      books({ 'jobs.csv': 'employee_id,job,description,title\nE1,1,A note,Teacher' }),
    );
    expect(tables.jobs.rows[0].title).toBe('Teacher');
  });

  it("include the words of its adjustments' screen", async () => {
    const text = 'Employee,Payroll Item,Type,Transaction Date,Amount\nE1,001,Applicable Gross,5/3/2021,14.04';
    expect((await readBooks(books({ 'x.csv': text }))).tables.adjustments.rows).toMatchObject([
      { employee_id: 'E1', code: '001', field: 'taxable_gross', date: '2021-05-03', amount: 1404 },
    ]);
  });
});

describe('IDs that lost their zeros', () => {
  const idsOf = ({ tables }) => tables.employees.rows.map((row) => row.employee_id);

  it('take them from a file that kept them, and so do the IDs that it does not name', async () => {
    const read = await readBooks(
      books({
        'employees.csv': 'employee_id\n42\n7',
        'jobs.csv': 'employee_id,job\n0042,1',
        'leave.csv': 'employee_id,type\n42,sick',
      }),
    );
    expect([idsOf(read), read.tables.leave.rows[0].employee_id]).toEqual([['0042', '0007'], '0042']);
  });

  it('take none from a stray cell, or against the import before', async () => {
    const employees = { 'employees.csv': 'employee_id\n42\n43' };
    const stray = books({ ...employees, 'jobs.csv': 'employee_id,job\n042,1\n43,1' });
    const padded = books({ ...employees, 'jobs.csv': 'employee_id,job\n000000042,1' });
    const { tables: last } = await readBooks(stray);
    expect([idsOf({ tables: last }), idsOf(await readBooks(padded, { last }))]).toEqual(
      Array(2).fill(['42', '43']),
    );
  });

  it('are asked about in an SSN that the import before does not have, and in an Ohio ZIP code', async () => {
    const employees = (text: string) => books({ 'employees.csv': `employee_id,ssn,state,zip\nE1,${text}` });
    const { tables: last, doubts } = await readBooks(employees('10101000,MA,2134'));
    expect(doubts).toEqual([
      expect.stringContaining('row 2: its SSN is short, and is read with zeros before it.'),
    ]);
    expect((await readBooks(employees('10101000,MA,2134'), { last })).doubts).toEqual([]);
    expect((await readBooks(employees('900111001,OH,4300'))).doubts).toEqual([
      expect.stringContaining('row 2: its ZIP code is short'),
    ]);
  });

  it('are restored under a title that has a date', async () => {
    const { tables } = await readBooks(
      books({ 'employees.csv': 'Run on:,06/30/2021\nemployee_id,ssn\nE1,10101000' }),
    );
    expect(tables.employees.rows[0].ssn).toBe('010101000');
  });

  it("take them from the import before in a city's code", async () => {
    const codes = (cca: string) => books({ 'deduction_codes.csv': `code,kind,cca_code\n003,city,${cca}` });
    const { tables, sources } = await readBooks(codes('20'), {
      last: (await readBooks(codes('020'))).tables,
    });
    expect([tables.deduction_codes.rows[0].cca_code, sources.at(-1).notes]).toEqual([
      '020',
      ['Put back the leading zeros of cca_code.'],
    ]);
  });

  it('take them from the import before, and stay as they are without one', async () => {
    const { tables: last } = await readBooks(books({ 'employees.csv': 'employee_id\n0042' }));
    const supplied = books({ 'employees.csv': 'employee_id\n42' });
    expect([idsOf(await readBooks(supplied, { last })), idsOf(await readBooks(supplied))]).toEqual([
      ['0042'],
      ['42'],
    ]);
  });

  it('have three digits if they are deduction codes', async () => {
    const { tables } = await readBooks(
      books({
        'deduction_codes.csv': 'code,kind\n1,federal\n450,strs',
        'withholdings.csv': 'pay_date,employee_id,code\n6/25/21,e1,1',
      }),
    );
    expect([tables.deduction_codes.rows[0].code, tables.withholdings.rows[0]]).toMatchObject([
      '001',
      { employee_id: 'E1', code: '001' },
    ]);
  });

  it("are asked about in a district's account, whose width is not known", async () => {
    const district = (text: string) => books({ 'district.csv': `irn,odjfs_account\n${text}` });
    expect((await readBooks(district('92201,800000001'))).doubts).toEqual([
      expect.stringContaining('column odjfs_account: the IRN had lost'),
    ]);
    const { tables: last } = await readBooks(district('092201,0800000001'));
    const { tables, doubts } = await readBooks(district('92201,800000001'), { last });
    expect([tables.district.rows[0].odjfs_account, doubts]).toEqual(['0800000001', []]);
  });
});

describe('one table, replaced alone', () => {
  const withLast = async () => ({
    last: (await readBooks(books({ 'earnings.csv': EARNINGS }))).tables,
    keepsOthers: true,
  });

  it('leaves the others as they were', async () => {
    const options = await withLast();
    const { tables } = await readBooks(files({ 'jobs.csv': 'employee_id,job\nE2,1' }), options);
    expect(tables).toEqual({
      ...options.last,
      jobs: { columns: ['employee_id', 'job'], rows: [expect.objectContaining({ job: 1 })] },
    });
  });

  it('must agree with them, either way', async () => {
    expect(await problemsOf(files({ 'jobs.csv': 'employee_id,job\nE9,1' }), await withLast())).toEqual([
      expect.stringContaining('jobs.csv, row 2, column employee_id: "E9" is not in employees.'),
    ]);
    expect(await problemsOf(files({ 'employees.csv': 'employee_id\nE2' }), await withLast())).toEqual([
      'earnings, as it was last imported, column employee_id: "E1" is not in the new employees. Keep it there, or supply earnings too.',
    ]);
  });

  it('must be a table', async () => {
    expect(await problemsOf(files({ 'x.csv': 'a,b' }), await withLast())).toEqual([
      'The files: none of them holds a table.',
      'x.csv: neither its name nor its columns are those of a table.',
    ]);
  });
});

it('warns of pay lines that have no amounts', async () => {
  const { doubts } = await readBooks(books({ 'earnings.csv': EARNINGS.replace('amount', 'Gross Pay') }));
  expect(doubts).toEqual([expect.stringContaining('earnings.csv, row 1: the header has no amount column')]);
});

it('names the row of an EMIS record that will stop its file', async () => {
  const { doubts } = await readBooks(
    books({ 'emis_contacts.csv': 'employee_id,phone\nE1,7405550101\nE2,555' }),
  );
  expect(doubts).toEqual([
    expect.stringMatching(/^emis_contacts.csv, row 3: the telephone number is not ten digits/),
  ]);
});
