import { describe, expect, it } from 'vitest';
import { compared } from '../../src/domain/last-year.js';
import { dollars } from '../../src/domain/money.js';
import { parsePeriod } from '../../src/domain/period.js';
import { column, countTotal, moneyTotal, result, table, valuesOf } from '../../src/domain/result.js';
import { linesOfPayment, payOfEmployee, payOfEveryone } from '../../src/domain/tracing/employee-pay.js';
import { pageOf } from '../../src/domain/tracing/table-pages.js';
import { originOf } from '../../src/domain/tracing/totals.js';
import { booksOf } from '../support/books.js';

const PEOPLE = table(
  'people',
  'People',
  [
    ['E10', 'Núñez, Ada', '1504.00'],
    ['E9', 'birch, Cy', '-20.00'],
    ['E2', 'Ash, Ada', null],
    ['E1', 'Cedar, Bo', '300.00'],
  ],
  {
    employee_id: column.text('ID', ([id]) => id),
    name: column.text('Name', ([, name]) => name),
    pay: column.money('Pay', ([, , pay]) => (pay ? dollars(pay) : null)),
  },
);

describe('a table', () => {
  const ids = (query: object) =>
    pageOf(PEOPLE, { search: '', sort: '', page: 1, ...query })
      .rows.map((row) => row.employee_id)
      .join(' ');

  it('sorts amounts by size with blanks last, and names and IDs as people would', () => {
    expect(['pay', '-pay', 'name', 'employee_id', 'nothing'].map((sort) => ids({ sort }))).toEqual([
      'E9 E1 E10 E2',
      'E10 E1 E9 E2',
      'E2 E9 E1 E10',
      'E1 E2 E9 E10',
      'E10 E9 E2 E1',
    ]);
  });

  it('is searched for every word, whatever the case, the accents and the commas', () => {
    expect(['ada NUNEZ', '$1,504', '1504.00', 'ada', '.*'].map((search) => ids({ search }))).toEqual([
      'E10',
      'E10',
      'E10',
      'E10 E2',
      '',
    ]);
  });

  it('gives the nearest page to one that does not exist', () => {
    const long = table('long', 'Long', [...Array(120).keys()], { at: column.number('At', (at) => at) });
    const pages = [0, NaN, 2, 99].map((page) => pageOf(long, { search: '', sort: '', page }));
    expect(pages.map(({ page, rows }) => [page, rows.length, rows[0].at])).toEqual([
      [1, 50, '0'],
      [1, 50, '0'],
      [2, 50, '50'],
      [3, 20, '100'],
    ]);
  });
});

it('leads from a total only to a column that adds up to it, or to the rows that it counts', () => {
  const origin = (total) => {
    const found = originOf(result({ title: '', tables: [PEOPLE] }), total);
    return found && `${found.table.key} ${found.column}`;
  };
  expect([
    origin(moneyTotal('gross', '', dollars('1784.00'))),
    origin(moneyTotal('pay', '', dollars('1784.01'))),
    origin(moneyTotal('other.pay', '', dollars('1784.00'))),
    origin(countTotal('people', '', 4)),
    origin(countTotal('jobs', '', 4)),
  ]).toEqual(['people pay', null, null, 'people null', null]);
});

describe("an employee's pay", () => {
  const books = booksOf({
    earnings: [
      { payment: '7', amount: 1000 },
      { payment: '7', pay_type: 'DCK', amount: 50 },
      { payment: '8', pay_date: '2021-05-28', amount: 400 },
      { payment: '9', pay_date: '2021-03-31', amount: 9 },
    ],
    withholdings: [{ payment: '7', code: '001', employee_amount: 95 }],
    payments: [{ payment: '8', date: '2021-05-28', amount: 400, status: 'void', status_date: '2021-06-02' }],
    adjustments: [{ code: '001', field: 'taxable_gross', amount: 250 }],
  });
  const [employee, period] = [books.employee('T1'), parsePeriod('2021-Q2')];

  it("lists the period's payments and adjustments, and leaves a void one out of the totals", () => {
    const { totals, tables } = valuesOf(payOfEmployee(books, employee, period));
    expect(totals).toMatchObject({ gross: '950.00', deductions: '95.00', net: '855.00' });
    expect(tables.payments.map(({ payment, status }) => [payment, status])).toEqual([
      ['7', ''],
      ['8', 'Voided on Jun 2, 2021'],
    ]);
    expect(tables.adjustments).toMatchObject([{ amount: '250.00' }]);
    expect(valuesOf(payOfEveryone(books, period)).tables.employees).toMatchObject([
      { employee_id: 'T1', gross: '950.00' },
    ]);
  });

  it('opens a payment line by line, with a dock below zero', () => {
    expect(
      valuesOf(linesOfPayment(books, employee, '2021-05-14', '7')).tables.pay.map(({ amount }) => amount),
    ).toEqual(['1000.00', '-50.00']);
    expect(linesOfPayment(books, employee, '2021-05-14', '8')).toBeNull();
  });
});

it("gives the change from last year's total, and no percentage of nothing", () => {
  const totals = ['a', 'b', 'c', 'd'].map((key) => moneyTotal(key, key, dollars('100.00')));
  expect(
    compared(totals, { a: '300.00', b: '0.00', c: '-50.00' }).map(({ change, percent }) => [change, percent]),
  ).toEqual([
    ['-200.00', '66.7'],
    ['100.00', null],
    ['150.00', '300.0'],
    [null, null],
  ]);
});
