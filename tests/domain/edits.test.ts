import { describe, expect, it } from 'vitest';
import { layOver } from '../../src/domain/edits.js';
import { checkLoaded } from '../../src/domain/postings/loading.js';
import { booksOf, lines, run } from '../support/books.js';

const leave = (sick, personal = '2', attendance = []) => ({
  jobs: [{ daily_rate: '200' }],
  leave: [
    { type: 'sick', balance: sick, accrual_rate: '1.25' },
    { type: 'personal', balance: personal },
  ],
  attendance: attendance.map(([category, length, date = '2021-06-30']) => ({
    job: null,
    type: 'AC',
    category,
    length,
    date,
  })),
});

/** What programs see of an import, and what it says of each posting. */
function imported(given, ...projections) {
  const postings = projections.map(({ changes }) => JSON.parse(JSON.stringify(changes.edits)));
  const books = booksOf(given).tables;
  const { tables, standings } = layOver(books, postings);
  const checks = postings.map((edits, at) => checkLoaded(books, edits, standings[at]));
  return {
    tables,
    sick: tables.leave?.rows[0].balance,
    loaded: checks.map(({ loaded }) => loaded),
    lacking: checks[0].lacking,
  };
}

describe('an accrual from 100 to 101.25 days', () => {
  const accrual = run('BENACC', '2021-06', leave('100'));

  it.each([
    ['lacks it', leave('100'), '101.25', 'not-seen'],
    ['has the balance and the entry', leave('101.25', '2', [['SI', '1.25']]), '101.25', 'confirmed'],
    ['has the balance, spelled otherwise, and no entry', leave('101.250'), '101.250', 'confirmed'],
    ['has the entry, and a day used since', leave('100.25', '2', [['SI', '1.25']]), '100.25', 'confirmed'],
    ['has the entry, and just so much used since', leave('100', '2', [['SI', '1.25']]), '100', 'confirmed'],
    ['has no entry, and a day used since', leave('99'), '99', 'not-seen'],
  ])('is never counted twice by an import that %s', (_, given, sick, loaded) => {
    expect(imported(given, accrual)).toMatchObject({ sick, loaded: [loaded] });
  });

  it('says which rows an import lacks', () => {
    expect(lines(imported(leave('100'), accrual).lacking.tables[0].rows, 'table', 'posted', 'books')).toEqual(
      ['leave balance 101.25 Have it as it was', 'attendance  Have no such row'],
    );
  });

  it('adds no table that the books lack', () => {
    expect(imported({ leave: leave('100').leave }, accrual).tables.attendance).toBeUndefined();
  });
});

describe('a conversion and then an accrual, of one balance', () => {
  const conversion = run('PLTOSI', 'FY2021', leave('100'));
  const accrual = run('BENACC', '2021-06', conversion.posted());

  it.each([
    [leave('100'), ['not-seen', 'not-seen']],
    [leave('102', '0'), ['confirmed', 'not-seen']],
    [leave('103.25', '0'), ['confirmed', 'confirmed']],
  ])('come to 103.25 days however much was loaded: case %#', (given, loaded) => {
    expect(imported(given, conversion, accrual)).toMatchObject({ sick: '103.25', loaded });
  });
});

describe('pay for personal leave', () => {
  const pay = (pay_date) => ({ pay_date, pay_type: 'MIS', amount: 400 });
  const before = {
    ...leave('100'),
    asOf: '2021-07-31',
    earnings: [pay('2020-06-26'), { pay_date: '2021-06-11' }],
  };
  const payout = run('PLTOPAY', 'FY2021', before);
  const zeroed = { ...before, ...leave('100', '0') };

  it.each([
    ["has only last year's payment of the same sum", zeroed, 'differs'],
    [
      'has it waiting',
      { ...zeroed, future_pay: [{ employee_id: 'T1', pay_type: 'MIS', amount: 400 }] },
      'confirmed',
    ],
    ['has it paid', { ...zeroed, earnings: [pay('2021-06-25')] }, 'confirmed'],
  ])('in an import that %s: %#', (_, given, loaded) => {
    expect(imported(given, payout).loaded).toEqual([loaded]);
  });
});

it('a void is confirmed whatever date the payroll system gave it', () => {
  const check = { payment: '7', date: '2021-05-14', amount: 900 };
  const voided = run('CHKSTA', '2021-06', { payments: [{ ...check, status: 'paid' }] }, { void: '7' });
  const after = (status) => imported({ payments: [{ ...check, status, status_date: '2021-07-02' }] }, voided);
  expect(after('void').loaded).toEqual(['confirmed']);
  // The bank paid it before the void was loaded, and the payroll system's word holds.
  expect(after('reconciled')).toMatchObject({
    loaded: ['differs'],
    tables: { payments: { rows: [{ status: 'reconciled' }] } },
  });
});

it('a conversion is not made again when personal leave has been reset to just what it was', () => {
  const conversion = run('PLTOSI', 'FY2021', leave('100', '3'));
  const { tables, loaded } = imported(leave('103', '3'), conversion);
  expect([tables.leave.rows.map(({ balance }) => balance), loaded]).toEqual([['103', '3'], ['confirmed']]);
});

it('an edit that an earlier import held is not made again when its row comes back to what it was', () => {
  const { edits } = run('BENACC', '2021-06', leave('100')).changes;
  const settled = { changes: { edits: edits.map((edit) => ({ ...edit, settled: 'loaded' })) } };
  expect(imported(leave('100'), settled)).toMatchObject({ sick: '100', loaded: ['confirmed'] });
});

it('a reissue is confirmed under whatever number and date the payroll system gave it', () => {
  const check = { payment: '7', date: '2021-05-14', amount: 900 };
  const earnings = [{ payment: '7', amount: 1000 }];
  const reissue = run(
    'CHKSTA',
    '2021-06',
    { earnings, payments: [{ ...check, status: 'paid' }] },
    { reissue: '7' },
  );
  const payments = [
    { ...check, status: 'void', status_date: '2021-07-01' },
    { payment: '55', date: '2021-07-02', amount: 900, status: 'paid' },
  ];
  const { tables, loaded } = imported({ earnings, payments }, reissue);
  expect([lines(tables.payments.rows, 'payment'), loaded]).toEqual([['7', '55'], ['confirmed']]);
});
