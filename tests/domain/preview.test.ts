import { describe, expect, it } from 'vitest';
import { Books } from '../../src/domain/books/books.js';
import { tableOf } from '../../src/domain/books/rows.js';
import { previewOf } from '../../src/domain/importing/preview.js';
import { valuesOf } from '../../src/domain/result.js';

const pay = (pay_date: string, amount: number, pay_type = 'REG') => ({
  employee_id: 'E1',
  pay_date,
  pay_type,
  amount,
});
const [MARCH, MAY, JUNE] = [
  pay('2021-03-19', 100_000),
  pay('2021-05-14', 110_000),
  pay('2021-06-25', 120_000),
];
const BIRCH = { employee_id: 'E1', last_name: 'Birch', ssn: '900111001' };

function booksWith(earnings, employees: object[] = [BIRCH], asOf = '2021-06-30') {
  const tables = {
    district: tableOf('district', [{ irn: '092201' }]),
    employees: tableOf('employees', employees),
    earnings: tableOf('earnings', earnings),
  };
  return new Books(tables, asOf);
}

const preview = (books: Books, last: Books | null) =>
  valuesOf(previewOf(books, { last, today: '2021-07-01', closing: [], doubts: [] }));
const warnings = (books: Books, last: Books) => preview(books, last).findings.map(({ message }) => message);

describe('the preview of an import', () => {
  it('counts rows and adds up pay, with a dock taken off and non-cash pay apart', () => {
    const { tables, findings } = preview(
      booksWith([MARCH, JUNE, pay('2021-06-25', 5_000, 'DCK'), pay('2021-06-25', 700, 'NC1')]),
      null,
    );
    expect(tables.rows.at(-1)).toEqual({ table: 'earnings', now: '4' });
    expect(tables.totals.map(({ total, now }) => `${total} ${now}`)).toEqual([
      'Gross pay 2150.00',
      'Non-cash pay 7.00',
    ]);
    expect(tables.quarters.map(({ now }) => now)).toEqual(['1000.00', '1150.00']);
    expect(findings).toEqual([]);
  });

  it('shows what changed since the last import, and warns only of the pay that was imported before', () => {
    const now = booksWith(
      [MARCH, pay('2021-05-14', 111_000), JUNE],
      [
        { ...BIRCH, ssn: '900111009' },
        { employee_id: 'E2', last_name: 'Cedar' },
      ],
    );
    const { tables, findings } = preview(now, booksWith([MARCH, MAY]));
    expect(tables.totals[0]).toMatchObject({ before: '2100.00', now: '3310.00', change: '1210.00' });
    expect(tables.days).toMatchObject([
      { date: '2021-06-25', rows_before: '0', rows_now: '1', change: { amount: '1200.00' } },
      { date: '2021-05-14', rows_before: '1', rows_now: '1', change: { amount: '10.00' } },
    ]);
    expect(tables.changes).toMatchObject([
      { name: 'Birch', column: 'ssn', before: '***-**-1001', now: '***-**-1009' },
      { name: 'Cedar', now: 'added' },
    ]);
    expect(findings).toMatchObject([
      { message: expect.stringContaining('earnings differs on 1 pay date, May 14, 2021.') },
    ]);
  });

  it('sees a change in any of the amounts of a day', () => {
    const [now, last] = [100, 90].map((taxable_gross) => {
      const withholdings = tableOf('withholdings', [
        { employee_id: 'E1', pay_date: '2021-05-14', code: '001', taxable_gross },
      ]);
      return new Books({ ...booksWith([]).tables, withholdings }, '2021-06-30');
    });
    expect(preview(now, last).tables.days).toMatchObject([{ change: { taxable_gross: '0.10' } }]);
  });

  it('masks an SSN that was typed into another column', () => {
    const { tables } = preview(booksWith([], [{ ...BIRCH, street: '900-11-1001' }]), booksWith([]));
    expect(tables.changes).toMatchObject([{ column: 'street', now: '***-**-1001' }]);
  });

  it('warns of older books', () => {
    expect(warnings(booksWith([MARCH, MAY]), booksWith([MARCH, MAY, JUNE]))[0]).toContain(
      "older than the last ones: their latest pay is dated May 14, 2021, and the last ones' Jun 25, 2021.",
    );
    expect(warnings(booksWith([MARCH, MAY], [BIRCH], '2021-04-30'), booksWith([MARCH, MAY]))).toContain(
      "These books are as of Apr 30, 2021, which is before the last ones' Jun 30, 2021.",
    );
  });

  it('warns of history that shrank, though there are as many rows as before', () => {
    expect(warnings(booksWith([MAY, JUNE]), booksWith([MARCH, MAY]))).toEqual([
      "The history has shrunk: earnings lacks 1 row dated Mar 19, 2021. Check the export's dates and filters.",
    ]);
  });

  it('warns of people and columns that are gone', () => {
    const { tables, asOf } = booksWith([MAY]);
    const now = new Books(
      { ...tables, employees: { ...tables.employees, columns: ['employee_id', 'last_name'] } },
      asOf,
    );
    expect(warnings(now, booksWith([MAY], [BIRCH, { employee_id: 'E2' }]))).toEqual([
      'There are fewer rows than before: employees has 1 row, and had 2.',
      'employees has lost columns that had values: ssn.',
    ]);
  });
});
