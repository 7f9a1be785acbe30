import { describe, expect, it } from 'vitest';
import { Books } from '../../src/domain/books/books.js';
import { oncePerBooks } from '../../src/domain/books/once-per-books.js';
import { tableOf } from '../../src/domain/books/rows.js';
import { TABLE_NAMES } from '../../src/domain/books/tables.js';
import { watched } from '../../src/domain/books/watched.js';
import { Law } from '../../src/domain/law/law.js';
import { periodHolding } from '../../src/domain/period.js';
import { PROGRAMS } from '../../src/domain/programs/catalog.js';
import { runProgram } from '../../src/domain/programs/program.js';
import { FAULTS, generateBooks } from '../../src/domain/sample/generate.js';
import { plainBooks } from '../../src/plugins/calls.js';
import { booksOf } from '../support/books.js';

function readBy(books, use) {
  const view = watched(books);
  use(view.books);
  return [...view.read()].sort();
}

describe('watched books', () => {
  const line = { payment: '7', employee_id: 'T1', pay_date: '2021-05-14' };

  it.each([
    ['nothing', () => null, []],
    ['a look for a table that is not there', (books) => books.tables.bank, ['bank']],
    ['the same with `in`', (books) => 'bank' in books.tables, ['bank']],
    ["one employee's rows", (books) => books.of(books.employees[0], 'leave'), ['employees', 'leave']],
    ['a code', (books) => books.code('001'), ['deduction_codes']],
    ['a calendar', (books) => books.calendar('T'), ['calendars']],
    ['the pay dates', (books) => books.payDates, ['earnings', 'withholdings']],
    ['a void', (books) => books.voidedOn(line), ['earnings', 'employees', 'payments', 'withholdings']],
  ])('record %s, whoever asked before', (_, use, tables) => {
    const books = booksOf({ payments: [{ payment: '7', status: 'void' }] });
    use(books);
    expect(readBy(books, use)).toEqual(['district', ...tables].sort());
  });

  it("count every table as read once they go to a plug-in's thread", () => {
    const send = (books) => structuredClone(plainBooks(books));
    expect(readBy(booksOf({}), send)).toEqual(TABLE_NAMES.toSorted());
  });

  it('share work that is done once, and count all that it read, even afterwards', () => {
    let times = 0;
    const inner = oncePerBooks((books) => books.rows('leave'));
    const outer = oncePerBooks((books) => (times++, inner(books), () => books.rows('bank')));
    const books = booksOf({});
    inner(books);
    outer(books);
    expect(readBy(books, (view) => outer(view)())).toEqual(['bank', 'district', 'leave']);
    expect(times).toBe(1);
  });

  it('count what is read through a view of them', () => {
    expect(readBy(booksOf({}), (view) => watched(view).books.rows('bank'))).toEqual(['bank', 'district']);
  });
});

describe('the tables that a program did not read', () => {
  const { tables, asOf } = generateBooks({ fiscalYear: 2021, employees: 12, faults: FAULTS });
  const voided = tables.payments.rows.findLast(({ employee_id }) => employee_id !== null);
  const payments = tables.payments.rows.map((one) => (one === voided ? { ...one, status: 'void' } : one));
  // All programs share them, so most find work done that an earlier one asked for.
  const books = new Books({ ...tables, payments: { ...tables.payments, rows: payments } }, asOf);

  it.each(PROGRAMS.map((program) => [program.name, program]))('make no difference to %s', (_, program) => {
    const call = { period: periodHolding(asOf, program.period), law: new Law() };
    const view = watched(books);
    const found = JSON.stringify(runProgram(program, { ...call, books: view.books }));
    // Or there would be nothing to take away, and every import would run it again.
    expect(view.read().size).toBeLessThan(TABLE_NAMES.length);
    const read = Object.fromEntries([...view.read()].map((name) => [name, books.tables[name]]));
    const emptied = Object.fromEntries(TABLE_NAMES.map((name) => [name, tableOf(name, [])]));
    for (const others of [{}, emptied]) {
      const without = new Books({ ...others, ...read }, asOf);
      expect(JSON.stringify(runProgram(program, { ...call, books: without }))).toBe(found);
    }
  });
});
