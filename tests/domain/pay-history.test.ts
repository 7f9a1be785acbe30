import { describe, expect, it } from 'vitest';
import { Books } from '../../src/domain/books/books.js';
import { byPayment } from '../../src/domain/books/by-payment.js';
import { deductedIn } from '../../src/domain/books/deducted.js';
import { deductionsIn, payIn } from '../../src/domain/books/pay-history.js';
import { ALL_TIME } from '../../src/domain/day.js';
import { booksOf, lines } from '../support/books.js';

const MAY = { from: '2021-05-01', to: '2021-05-31' };
const DAYS = ['2021-04-30', '2021-05-01', '2021-05-14', '2021-05-31', '2021-06-01', '2021-07-01'];

describe.each([
  ['in order of date', (rows) => rows],
  ['backwards', (rows) => rows.toReversed()],
])('of lines that are %s', (_, arranged) => {
  const earnings = arranged(DAYS.map((pay_date, at) => ({ pay_date, payment: String(at) })));
  const payments = [{ payment: '2', date: '2021-05-14', status: 'void', status_date: '2021-06-10' }];
  const books = booksOf({ earnings, payments });
  const paid = (span, voids) => lines(payIn(books, books.employees[0], span, voids), 'payment');

  it("a span has those of its first and last days, in the file's order", () => {
    expect(paid(MAY)).toEqual(arranged(['1', '2', '3']));
    expect(paid({ from: MAY.to, to: MAY.from })).toEqual([]);
  });

  it('none counts after the as-of date, and a void one only if voids are kept', () => {
    expect(paid(ALL_TIME)).toEqual(arranged(['0', '1', '3', '4']));
    expect(paid(ALL_TIME, 'kept')).toEqual(arranged(['0', '1', '2', '3', '4']));
  });
});

describe("an employee's deductions", () => {
  const books = booksOf({
    earnings: [{ payment: '2' }, { payment: '10' }],
    withholdings: [
      { payment: '2', code: '450', employee_amount: 10 },
      { payment: '2', code: 'unknown', employee_amount: 99 },
      { payment: '10', code: '450', employee_amount: 20 },
      { payment: null, code: '450', employee_amount: 5, advance_payback: true },
      { payment: '9', pay_date: '2021-05-07', code: '001', employee_amount: 7 },
    ],
    adjustments: [{ code: '450', field: 'employee_amount', amount: -1 }],
  });
  const [ada] = books.employees;

  it('are added up by code, with the payback of an advance and each adjustment apart', () => {
    expect(lines(deductedIn(books, ada, MAY), 'code', 'employee_amount')).toEqual([
      '450 3000',
      '450 500',
      '001 700',
      '450 -100',
    ]);
  });

  it('are put together into payments, by date and then by number as text', () => {
    const inPayrolls = deductionsIn(books, ada, MAY).filter((line) => !line.adjustment);
    const found = byPayment(payIn(books, ada, MAY), inPayrolls);
    expect(found.map(({ payment, pay, deductions }) => [payment, pay.length, deductions.length])).toEqual([
      ['9', 0, 1],
      [null, 0, 1],
      ['10', 1, 1],
      ['2', 1, 1],
    ]);
  });

  it('stay whole, as their pay does, whatever a caller does to the list that it was given', () => {
    for (const linesIn of [payIn, deductionsIn]) linesIn(books, ada, ALL_TIME).length = 0;
    expect([payIn, deductionsIn].map((linesIn) => linesIn(books, ada, ALL_TIME).length)).toEqual([2, 5]);
  });

  it('follow the codes and the as-of date of each of the books that share their rows', () => {
    const { deduction_codes: codes } = books.tables;
    const federal = { ...codes, rows: codes.rows.filter(({ kind }) => kind === 'federal') };
    const others = [
      new Books({ ...books.tables, deduction_codes: federal }, books.asOf),
      new Books(books.tables, '2021-05-13'),
    ];
    expect([books, ...others].map((one) => deductedIn(one, ada, MAY).length)).toEqual([4, 1, 1]);
  });
});
