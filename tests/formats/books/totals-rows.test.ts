import { describe, expect, it } from 'vitest';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { books, problemsOf } from './small-books.js';

const HEADER = 'employee_id,pay_date,pay_type,amount';
const [FIRST, SECOND] = ['E1,2021-06-11,REG,100.00', 'E2,2021-06-25,REG,20.50'];

async function earnings(...lines: string[]) {
  const { tables, doubts, sources } = await readBooks(books({ 'earnings.csv': lines.join('\n') }));
  return { amounts: tables.earnings.rows.map(({ amount }) => amount), doubts, notes: sources.at(-1).notes };
}

describe('a row of totals', () => {
  it.each([
    'Total,,,120.50',
    'TOTALS:,,,$120.50',
    ',,** Grand Total **,120.50',
    'Total (2)',
    '2,Total,,120.5',
    ',,,120.50',
    'Total for June,,,120.50',
  ])('is passed over as %s', async (totals) => {
    expect(await earnings(HEADER, FIRST, SECOND, totals)).toEqual({
      amounts: [10000, 2050],
      doubts: [],
      notes: ['Passed over 1 totals row.'],
    });
  });

  it('may be for one employee', async () => {
    const read = await earnings(
      HEADER,
      FIRST,
      'E1 Total,,,100.00',
      SECOND,
      'E2,,Total,20.50',
      'Grand Total,,,120.50',
    );
    expect([read.amounts, read.doubts]).toEqual([[10000, 2050], []]);
  });

  it('shows that a row is missing', async () => {
    expect((await earnings(HEADER, FIRST, 'Total,,,120.50')).doubts).toEqual([
      'earnings.csv, row 3: its total of amount is 120.50, but the rows above add up to 100.00. Make sure that no row is missing.',
    ]);
  });

  it.each([',,,7.00', 'E2,,Total,7.00'])(
    'is not what %s is taken for, since it adds up to nothing',
    async (row) => {
      expect(await problemsOf(books({ 'earnings.csv': [HEADER, FIRST, row].join('\n') }))).toContainEqual(
        expect.stringContaining('row 3, column pay_date: the cell is blank.'),
      );
    },
  );

  it('is never a payment, though payments need no other column', async () => {
    const { tables } = await readBooks(books({ 'payments.csv': 'payment,amount\n1,5.00\n2,5.00\n,10.00' }));
    expect(tables.payments.rows.map(({ payment }) => payment)).toEqual(['1', '2']);
  });

  const PAYMENTS = 'payment,date,employee_id,amount\n7,6/1/21,E1,5.00\n8,6/1/21,E1,5.00\n9,6/1/21,E2,1.00\n';

  it.each([
    'Total payments,,,11.00',
    'Sum,,,11.00',
    '3,,,11.00',
    ',,E2 Total,11.00',
    'Total,,3 checks,11.00',
  ])('is no payment as %s', async (totals) => {
    const { tables, doubts } = await readBooks(books({ 'payments.csv': PAYMENTS + totals }));
    expect([tables.payments.rows.length, doubts]).toEqual([3, []]);
  });

  it('is refused among payments if it says nothing and adds up to nothing', async () => {
    expect(await problemsOf(books({ 'payments.csv': `${PAYMENTS},,,111.00` }))).toEqual([
      expect.stringContaining('row 5: it holds only an amount'),
    ]);
  });

  it('may be of days, where a table has no amounts', async () => {
    const { tables } = await readBooks(
      books({ 'leave.csv': 'employee_id,type,balance\nE1,sick,0.1\nE2,sick,0.2\n,,0.3' }),
    );
    expect(tables.leave.rows).toHaveLength(2);
  });

  it('is not a second deposit', async () => {
    const { tables } = await readBooks(books({ 'bank.csv': 'payment,date,amount\n,,100.00\n,,100.00' }));
    expect(tables.bank.rows).toHaveLength(2);
  });

  it('is not a second check for the same amount, whatever its number', async () => {
    const { tables } = await readBooks(books({ 'bank.csv': 'payment,amount\n7,5.00\n1,5.00' }));
    expect(tables.bank.rows).toHaveLength(2);
  });

  it('is not somebody named Total, and a count of people is not somebody', async () => {
    const { tables } = await readBooks(
      books({ 'employees.csv': 'last_name,employee_id\nTotal,412\nBirch,413\nTotal,2' }),
    );
    expect(tables.employees.rows.map((row) => row.employee_id)).toEqual(['412', '413']);
  });
});

describe('a report that was printed by the page', () => {
  it('is read without its titles, rules and footers', async () => {
    const title = (page: number) => `Example Local,Earnings,Page ${page},`;
    const lines = [
      title(1),
      HEADER,
      '----,----,----,----',
      FIRST,
      title(2),
      HEADER,
      SECOND,
      'Printed on 7/1/2021',
      '',
      'Source: the June export',
    ];
    expect(await earnings(...lines)).toEqual({
      amounts: [10000, 2050],
      doubts: [],
      notes: ['Passed over 4 title or footer rows, 1 repeated header.'],
    });
  });

  it('makes no employee of a title or a footer of one word, and says so where it might be one', async () => {
    const text =
      'Staff\nemployee_id,first_name,last_name\nE1,Ada,Birch\nStaff,,\nE2,Bo,Cedar\n\nConfidential,,';
    const { tables, doubts } = await readBooks(books({ 'employees.csv': text }));
    expect([tables.employees.rows.length, doubts]).toEqual([
      2,
      ['employees.csv, row 7: it holds only "Confidential", and is taken for a footer.'],
    ]);
  });

  it('takes no ID for a title that is a year', async () => {
    const { tables } = await readBooks(
      books({ 'employees.csv': '2021\nemployee_id,first_name,last_name\n412,,' }),
    );
    expect(tables.employees.rows).toHaveLength(1);
  });

  it('is refused where its header comes again in another order', async () => {
    const text =
      'employee_id,first_name,last_name\nE1,Ada,Birch\nemployee_id,last_name,first_name\nE2,Cedar,Bo';
    expect(await problemsOf(books({ 'employees.csv': text }))).toEqual([
      expect.stringContaining('row 3: it is a header again'),
    ]);
  });

  it('is refused for a row with another separator, even after an empty one', async () => {
    expect(
      await problemsOf(
        books({ 'earnings.csv': [HEADER, FIRST, '', 'E2;June 25 2021;REG;20.50'].join('\n') }),
      ),
    ).toEqual([expect.stringContaining('row 4: it holds only a note')]);
  });
});
