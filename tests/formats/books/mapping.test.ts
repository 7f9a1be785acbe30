import { describe, expect, it } from 'vitest';
import { isNamedLike, patternOf } from '../../../src/domain/books/mapping.js';
import { readMapping, writeMapping } from '../../../src/formats/books/mapping-file.js';
import { readBooks, surveyBooks } from '../../../src/formats/books/read-books.js';
import { Mapper } from '../../../src/formats/books/worksheet.js';
import { books, problemsOf } from './small-books.js';

const mappingOf = (text: string) => readMapping({ name: 'map.yaml', bytes: Buffer.from(text) });

const PAY =
  'Pay register\nEmp No;Check Dt;Earn Code;Gross Amt;Amount\nE1;6/25/21;Regular;100.00;80.00\nE2;6/25/21;07;20.50;15.00';
const PAY_MAPPING = `
files:
  - table: earnings
    columns: { employee_id: Emp No, pay_date: Check Dt, pay_type: Earn Code, amount: Gross Amt }
    codes:
      pay_type: { regular: REG, 007: ot }
`;
const PAY_ROWS = [
  { employee_id: 'E1', pay_date: '2021-06-25', pay_type: 'REG', amount: 10000 },
  { employee_id: 'E2', pay_date: '2021-06-25', pay_type: 'OT', amount: 2050 },
];

describe('a mapping', () => {
  it("finds its file by its headings, holds over a column's own name, and translates codes", async () => {
    const { tables } = await readBooks(books({ 'PAYREG.TXT': PAY }), { mapping: mappingOf(PAY_MAPPING) });
    expect(tables.earnings.rows).toMatchObject(PAY_ROWS);
  });

  it('leaves a code that it does not know to be refused', async () => {
    expect(
      await problemsOf(books({ 'x.csv': PAY.replace('07', 'Bonus') }), { mapping: mappingOf(PAY_MAPPING) }),
    ).toEqual([expect.stringContaining('x.csv, row 4, column pay_type (Earn Code): "Bonus" is not one of')]);
  });

  it('says so when an export has lost a heading that it needs', async () => {
    const { tables, doubts } = await readBooks(books({ 'x.csv': PAY.replace('Gross Amt', 'Total') }), {
      mapping: mappingOf(PAY_MAPPING),
    });
    expect([tables.earnings, doubts]).toEqual([
      undefined,
      [
        'x.csv: the mapping for earnings is not used, since there is no heading "Gross Amt". Map the file again.',
      ],
    ]);
  });

  it('reads a file with no header by its name, and passes over one that is not to be read', async () => {
    const mapping = mappingOf(`
files:
  - { table: bank, name: Checking*.csv, header: no, columns: { date: column A, amount: column B, payment: column D } }
  - { table: none, name: leave.csv }`);
    const supplied = books({
      'checking (2).csv': '06/28/2021,-5.00,*,1007\n06/29/2021,-6.00,*,1008',
      'leave.csv': 'x',
    });
    const { tables, ignored } = await readBooks(supplied, { mapping });
    expect([tables.bank.rows.map(({ payment }) => payment), tables.leave, ignored]).toEqual([
      ['1007', '1008'],
      undefined,
      [],
    ]);
  });

  it('of codes alone is for its table, in whatever file', async () => {
    const mapping = mappingOf('files: [{ table: employees, codes: { retiree: { X: Y, "": N } } }]');
    const { tables } = await readBooks(books({ 'employees.csv': 'employee_id,retiree\nE1,x\nE2,' }), {
      mapping,
    });
    expect(tables.employees.rows.map(({ retiree }) => retiree)).toEqual([true, false]);
  });

  it('of codes alone adds to one of columns', async () => {
    const mapping = mappingOf(`${PAY_MAPPING}  - { table: earnings, codes: { pay_type: { Bonus: MIS } } }`);
    const { tables } = await readBooks(books({ 'x.csv': PAY.replace('07', 'Bonus') }), { mapping });
    expect(tables.earnings.rows.map((row) => row.pay_type)).toEqual(['REG', 'MIS']);
  });

  it('does not take a file that is named after another table', async () => {
    const mapping = mappingOf('files: [{ table: bank, columns: { amount: amount } }]');
    const { sources } = await readBooks(books({ 'payments.csv': 'payment,amount\n1,5.00' }), { mapping });
    expect(sources.at(-1)).toMatchObject({ table: 'payments', by: 'name' });
  });

  it.each([
    ['table: earnings', 'table: pay', 'line 3: files.0.table: Invalid option'],
    ['amount: Gross', 'gross: Gross', 'line 4: files.0.columns.gross: earnings has no such column.'],
    ['Gross Amt', 'Emp No', 'line 4: files.0.columns.amount: employee_id has that heading already'],
    ['007: ot', '007: bonus', 'line 6: files.0.codes.pay_type.007: write one of: REG,'],
    ['    codes:', '    header: false\n    codes:', 'line 3: files.0: give the name of the file'],
  ])('is refused by its line when %s is %s', (right, wrong, problem) => {
    expect(() => mappingOf(PAY_MAPPING.replace(right, wrong))).toThrow(`map.yaml, ${problem}`);
  });

  it("knows a file's name without its date or its copy's number", () => {
    expect(['Checking_2021-06-30.csv', 'stmt20210630 (2).csv', 'export1.csv'].map(patternOf)).toEqual([
      'Checking_*.csv',
      'stmt*.csv',
      'export1.csv',
    ]);
    expect(
      ['STMT7.csv', 'stmt.csv', 'my stmt.csv', 'stmt.txt'].map((name) => isNamedLike('stmt*.csv', name)),
    ).toEqual([true, true, false, false]);
  });
});

describe('the mapping page', () => {
  async function mapperOf(contents, choices = {}, mapping = []) {
    const { placings } = await surveyBooks(books(contents), mapping);
    return new Mapper(placings.at(-1), placings.slice(0, -1), choices);
  }
  const chosen = (...columns: string[]) => ({ columnAt: (at: number) => columns[at] ?? '' });

  it('proposes the table, the header, the columns and the codes that it can tell', async () => {
    const text =
      'Pay register\nEmp No,Check Dt,Pay Code,Gross Amt,Chk #,Badge\nE1,6/25/21,Regular,100.00,7,x\nE2,6/25/21,Z9,20.50,8,y\nE2,6/25/21,ot,1.00,8,y';
    const { table, row, columns } = (await mapperOf({ 'x.csv': text })).worksheet;
    expect([table, row]).toEqual(['earnings', 2]);
    expect(columns.map(({ column }) => column)).toEqual([
      'employee_id',
      'pay_date',
      'pay_type',
      'amount',
      'payment',
      '',
    ]);
    expect(columns[0]).toMatchObject({ heading: 'Emp No', samples: ['E1', 'E2'], isGuess: true });
    expect(columns[2].codes).toMatchObject([
      { code: 'Regular', rows: 1, meaning: 'REG' },
      { code: 'Z9', meaning: '' },
    ]);
  });

  it('shows no SSN, as a value or as a heading, and saves none', async () => {
    const contents = { 'x.csv': 'E1,900-11-1001,Birch\nE2,900111002,Cedar' };
    const mapper = await mapperOf(contents, { table: 'employees', row: 1, ...chosen('employee_id') });
    expect(JSON.stringify(mapper.worksheet)).not.toMatch(/100[12]/);
    expect(() => mapper.toMapping()).toThrow('Row 1 holds data, not headings.');
  });

  it('saves what the command line reads the same way', async () => {
    const choices = {
      table: 'earnings',
      ...chosen('employee_id', 'pay_date', 'pay_type', 'amount'),
      meaningOf: (_, __, nth) => ['REG', 'OT'][nth],
    };
    const file = writeMapping([(await mapperOf({ 'x.csv': PAY }, choices)).toMapping()]);
    const { tables, ignored } = await readBooks(books({ 'July.csv': PAY }), { mapping: readMapping(file) });
    expect([tables.earnings.rows, ignored]).toMatchObject([PAY_ROWS, []]);
  });

  it('keeps the meanings of codes that this export lacks', async () => {
    const mapper = await mapperOf({ 'x.csv': PAY.replace('07', 'REG') }, {}, mappingOf(PAY_MAPPING));
    expect(mapper.toMapping().codes).toEqual({ pay_type: { '007': 'ot', Regular: 'REG' } });
  });

  it('starts from the mapping that an export no longer fits', async () => {
    const { placings } = await surveyBooks(
      books({ 'x.csv': PAY.replace('Gross Amt', 'Gross Pay') }),
      mappingOf(PAY_MAPPING),
    );
    const { columns } = new Mapper(placings.at(-1), [], {}, mappingOf(PAY_MAPPING)).worksheet;
    expect(columns[2]).toMatchObject({
      column: 'pay_type',
      codes: [{ meaning: 'REG' }, { code: '07', meaning: 'OT' }],
    });
  });

  it.each([
    [
      'Account Number,Post Date,Check,Description,Debit,Credit,Status\n99,6/28/21,1007,CHECK,5.00,,Posted',
      ['', 'date', 'payment', '', 'amount', '', ''],
    ],
    ['06/28/2021,-5.00,*,1007,CHECK\n06/29/2021,-6.00,*,1008,CHECK', ['date', 'amount', '', 'payment', '']],
  ])("proposes a bank's columns (%#)", async (text, columns) => {
    const { worksheet } = await mapperOf({ 'x.csv': text });
    expect([worksheet.table, worksheet.columns.map(({ column }) => column)]).toEqual(['bank', columns]);
  });

  it('tells two files with the same headings apart by their names', async () => {
    const text = 'Emp,Pos,Begin\nE1,1,8/16/2021';
    const choices = { table: 'new_contracts', ...chosen('employee_id', 'job', 'contract_start') };
    expect((await mapperOf({ 'now.csv': text, 'next 2022.csv': text }, choices)).toMapping().name).toBe(
      'next *.csv',
    );
  });

  it('refuses a column that is chosen twice, or not at all', async () => {
    const mapper = await mapperOf(
      { 'x.csv': PAY },
      { table: 'earnings', ...chosen('employee_id', 'pay_date', '', 'amount', 'amount') },
    );
    expect(() => mapper.toMapping()).toThrow(
      /"Gross Amt" and another column are both amount.*No column is pay_type/s,
    );
  });
});
