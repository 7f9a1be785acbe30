import { describe, expect, it } from 'vitest';
import { lines, run } from '../../support/books.js';

const toPayee = { employee_id: null, type: 'deduction', code: '501', date: '2021-06-25' };
const PAYMENTS = [
  { payment: '101', date: '2021-06-11', amount: 900, status: 'paid' },
  { payment: '102', date: '2021-06-25', amount: 450, status: 'reconciled', status_date: '2021-06-28' },
  { payment: '103', date: '2021-06-25', amount: 70, status: 'void', status_date: '2021-06-26' },
  { payment: '104', ...toPayee, amount: 150, status: 'paid' },
  {
    payment: '105',
    ...toPayee,
    type: 'electronic',
    code: '001',
    amount: 300,
    status: 'reconciled',
    status_date: '2021-06-25',
  },
  { payment: '99', date: '2021-02-12', amount: 25, status: 'paid' },
  { payment: '5001', type: 'direct_deposit', date: '2021-06-25', amount: 800, status: 'paid' },
  { payment: '9001', ...toPayee, type: 'warrant', amount: 60, status: 'paid' },
];
const BOOKS = {
  jobs: [{ account: '001-1110-111-0000' }],
  earnings: [
    { payment: '101', pay_date: '2021-06-11', period_end: '2021-06-05', amount: 1000 },
    { payment: '103', pay_date: '2021-06-25', amount: 80 },
    { payment: '99', pay_date: '2021-02-12', amount: 30 },
  ],
  payments: PAYMENTS,
};

describe('CHKSTS', () => {
  const numbers = (options, period = '2021-06') =>
    lines(run('CHKSTS', period, BOOKS, options).tables.payments, 'payment').join(' ');

  it.each([
    [{}, '101 102 103 104 105 5001'],
    [{ status: 'paid' }, '99 101 104 5001'],
    [{ status: 'void' }, '103'],
    [{ status: 'reconciled' }, '102 105'],
    [{ types: 'deduction, group_deduction, electronic', sort: 'code' }, '105 104'],
    [{ types: 'warrant' }, '9001'],
    [{ codes: '001' }, '105'],
    [{ employees: 'T1', sort: 'date' }, '101 102 103 5001'],
    [{ numbers: '99 102-104' }, '99 102 103 104'],
    [{ issued_from: '2021-01-01', issued_to: '2021-06-11' }, '99 101'],
    [{ reconciled_from: '2021-06-26', reconciled_to: '2021-06-30' }, '102'],
  ])('with %o lists %s', (options, listed) => {
    expect(numbers(options)).toBe(listed);
  });

  it("lists as outstanding what had not cleared by the period's end, whatever it is now", () => {
    expect(numbers({ status: 'outstanding' }, '2021-06-01..2021-06-25')).toBe('99 101 102 103 104 5001');
  });

  it('shows gross and net, and finds a check that is old and a number that is used twice', () => {
    const { tables, totals, findings } = run(
      'CHKSTS',
      '2021-06',
      { ...BOOKS, payments: [...PAYMENTS, PAYMENTS[3]] },
      { status: 'outstanding' },
    );
    expect(tables.payments[1]).toMatchObject({
      name: 'Birch, Ada',
      gross: '1000.00',
      amount: '900.00',
      period_end: '2021-06-05',
    });
    expect(totals.amount).toBe('2025.00');
    expect(findings.map(({ code, message }) => `${code} ${message.slice(0, 11)}`)).toEqual([
      'check-stale Payment 99 ',
      'number-used-twice Payment 104',
    ]);
  });
});

describe('CHKSTA', () => {
  const chksta = (options, books: object = BOOKS, period = '2021-06') =>
    run('CHKSTA', period, books, options);
  const done = (options, books?) => lines(chksta(options, books).tables.payments, 'payment', 'action');

  it('reconciles by number, and by a range that passes over what does not qualify', () => {
    expect(done({ reconcile: '0099, 101 - 105' })).toEqual([
      '99 reconciled',
      '101 reconciled',
      '104 reconciled',
    ]);
    expect(chksta({ reconcile: '101' }).changeFiles()).toEqual({
      'payments-changed.csv': [
        'payment,date,amount,status,status_date',
        '101,2021-06-11,900.00,reconciled,2021-06-30',
      ],
    });
  });

  it('reverses a reconciling, after which the check is outstanding and can be voided', () => {
    expect(chksta({ reverse: '102' }).posted().rows('payments')[1]).toMatchObject({
      status: 'paid',
      status_date: null,
    });
    expect(chksta({ reverse: '102', void: '102' }).posted().rows('payments')[1]).toMatchObject({
      status: 'void',
    });
  });

  it.each([
    ['reconcile', '105', 'it is an electronic transfer'],
    ['reverse', '105', 'it is an electronic transfer'],
    ['reconcile', '102', 'it is reconciled already'],
    ['reconcile', '103', 'it is void'],
    ['reconcile', '777', 'the books have no such payment'],
    ['reconcile', '700-800', 'no payment in that range'],
    ['reverse', '101', 'it is not reconciled'],
    ['void', '103', 'it is void'],
    ['void', '102', 'it is reconciled'],
    ['void', '9001', 'belongs to the accounting system'],
    ['reissue', '103', 'it is void'],
    ['reissue', '102', 'it is reconciled'],
    ['unvoid', '101', 'it is not void'],
  ])('refuses to %s %s, since %s', (deed, number, why) => {
    const { findings, changes } = chksta({ [deed]: number });
    expect(findings).toMatchObject([
      { severity: 'error', code: `${deed}-refused`, message: expect.stringContaining(why) },
    ]);
    expect(changes.edits).toEqual([]);
  });

  it('refuses a number that two payments have, and a new number that is taken', () => {
    expect(
      chksta({ void: '101' }, { ...BOOKS, payments: [...PAYMENTS, { ...PAYMENTS[3], payment: '101' }] })
        .findings[0].message,
    ).toContain('2 payments have that number');
    expect(chksta({ reissue: '101', first_number: '104' }).findings[0].message).toContain(
      'the new number, 104, has been used',
    );
  });

  it("voids an employee's check with a batch for the accounts, and takes it out of the quarter", () => {
    const voided = chksta({ void: '101' });
    expect(voided.changeFiles()['USPS_VOID2021063000.BATCH']).toEqual([
      'payment,employee_id,pay_date,account,reduction',
      '101,T1,2021-06-11,001-1110-111-0000,1000.00',
    ]);
    expect([voided.found, run('QRTRPT', '2021-Q2', voided.posted()).totals.qtd_gross]).toEqual([[], '0.00']);
  });

  it.each(['104', '105'])("voids the payee's payment %s with no batch", (number) => {
    expect(Object.keys(chksta({ void: number }).changeFiles())).toEqual(['payments-changed.csv']);
  });

  it.each([
    ['2021-02', [true, true, true, true], true, []],
    ['2021-03', [false, true, true, true], true, []],
    ['2021-06', [false, false, true, true], true, ['warning void-of-earlier-quarter']],
    ['2021-07', [false, false, true, false], false, ['warning void-of-earlier-quarter']],
    ['2022-01', [false, false, false, false], false, ['warning void-of-earlier-year']],
  ])(
    "a void in %s of February's check reaches month, quarter, year and fiscal year so: %o",
    (period, reached, hasBatch, found) => {
      const voided = chksta({ void: '99' }, { ...BOOKS, asOf: `${period}-20` }, period);
      const [{ month, quarter, year, fiscal_year }] = voided.tables.totals_changed;
      expect([
        [month, quarter, year, fiscal_year],
        voided.changes.batchFiles.length > 0,
        voided.found,
      ]).toEqual([reached, hasBatch, found]);
    },
  );

  it('reissues the same sum under the next number, with no batch and no change to the gross', () => {
    const reissued = chksta({ reissue: '101 5001' });
    const books = reissued.posted();
    expect(
      lines(books.rows('payments').slice(-2), 'payment', 'type', 'amount', 'status', 'replaces'),
    ).toEqual(['106 check 90000 paid 101', '107 check 80000 paid 5001']);
    expect([books.rows('payments')[0].status, reissued.changes.batchFiles]).toEqual(['void', []]);
    expect(run('QRTRPT', '2021-Q2', books).totals.qtd_gross).toBe('1000.00');
  });

  it("dates a void on the books' own day, whichever month is being closed, and warns of one dated back", () => {
    const inJuly = { ...BOOKS, asOf: '2021-07-12' };
    const { tables, found } = chksta({ void: '101', reconcile: '104' }, inJuly);
    expect([lines(tables.payments, 'payment', 'on'), found]).toEqual([
      ['104 2021-06-30', '101 2021-07-12'],
      ['warning void-of-earlier-quarter'],
    ]);
    expect(chksta({ void: '101', date: '2021-06-30' }, inJuly).found).toEqual(['warning void-backdated']);
  });

  it('finds the pay of a check that names no employee, and says when a check has no pay lines', () => {
    const unnamed = { ...BOOKS, payments: [{ ...PAYMENTS[0], employee_id: null }] };
    expect(chksta({ void: '101' }, unnamed).tables.void_batch).toMatchObject([
      { employee_id: 'T1', reduction: '1000.00' },
    ]);
    const old = { ...BOOKS, payments: [{ payment: '12', date: '2020-05-15', amount: 700, status: 'paid' }] };
    expect(chksta({ void: '12' }, old).found).toEqual([
      'warning void-without-lines',
      'warning void-of-earlier-year',
    ]);
  });

  it("asks for the bank's file when it has nothing to go by", () => {
    expect([chksta({}).found, chksta({}, { ...BOOKS, bank: [] }).found]).toEqual([
      ['warning table-missing'],
      [],
    ]);
  });

  it.each([
    ['a later check of the same sum with no pay of its own', { amount: 70 }, '1080.00'],
    ['one of another sum', { amount: 71 }, '1000.00'],
    ['one with pay of its own', { amount: 70, payment: '101' }, '1000.00'],
  ])('an export that does not say what replaces a void, and has %s, has a gross of %s', (_, later, gross) => {
    const payments = [PAYMENTS[2], { payment: '106', date: '2021-06-30', status: 'paid', ...later }];
    expect(run('QRTRPT', '2021-Q2', { ...BOOKS, payments }).totals.qtd_gross).toBe(gross);
  });

  it("voiding the reissued check takes out the first one's pay", () => {
    const voided = chksta({ void: '106' }, chksta({ reissue: '101' }).posted());
    expect(voided.tables.void_batch).toMatchObject([{ payment: '106', reduction: '1000.00' }]);
    expect(run('QRTRPT', '2021-Q2', voided.posted()).totals.qtd_gross).toBe('0.00');
  });

  it.each([
    ['001', 'N', 'electronic reconciled'],
    ['001', 'Y', 'deduction paid'],
    [null, 'Y', 'group_deduction paid'],
  ])('reissues a transfer with code %s, as a check %s, as %s', (code, transfers_as_checks, written) => {
    const books = chksta(
      { reissue: '105', transfers_as_checks },
      { payments: [{ ...PAYMENTS[4], code }] },
    ).posted();
    expect(lines(books.rows('payments'), 'type', 'status')).toEqual(['electronic void', written]);
  });

  it('unvoids by a new check and a negative batch, leaves the old one void, and does so once', () => {
    const unvoided = chksta({ unvoid: '103' });
    const books = unvoided.posted();
    expect(unvoided.changeFiles()['USPS_UNVOID2021063000.BATCH'][1]).toBe(
      '103,T1,2021-06-25,001-1110-111-0000,-80.00',
    );
    expect([books.rows('payments')[2].status, run('QRTRPT', '2021-Q2', books).totals.qtd_gross]).toEqual([
      'void',
      '1080.00',
    ]);
    expect(chksta({ unvoid: '103' }, books).findings[0].message).toContain(
      'payment 106 has already taken its place',
    );
  });
});

describe("a bank's file", () => {
  const payrec = (...bank) => run('PAYREC', '2021-06', { ...BOOKS, bank });

  it('reconciles each check on the day that it cleared, and passes over deposits and what is done', () => {
    const { tables, found } = payrec(
      { payment: '000101', date: '2021-06-14', amount: -900 },
      { payment: '102', amount: 450 },
      { amount: 5000 },
    );
    expect([lines(tables.payments, 'payment', 'on'), found]).toEqual([['101 2021-06-14'], []]);
  });

  it.each([
    [[{ payment: '101', amount: 990 }], 'bank-amount-differs'],
    [[{ payment: '777', amount: 10 }], 'bank-check-unknown'],
    [[{ payment: '103', amount: 70 }], 'bank-paid-void'],
    [
      [
        { payment: '101', amount: 900 },
        { payment: '101', amount: 900 },
      ],
      'bank-paid-twice',
    ],
  ])('with %j is found out: %s', (bank, code) => {
    expect(payrec(...bank).found).toEqual([`error ${code}`]);
  });

  it("goes on past a transfer's reference", () => {
    const { totals, found } = payrec({ payment: 'ACH0625', amount: -800 }, { payment: '101', amount: 900 });
    expect([totals.reconciled, found]).toEqual(['900.00', ['warning bank-line-skipped']]);
  });

  it('stops a check that it has paid from being voided', () => {
    expect(
      run('CHKSTA', '2021-06', { ...BOOKS, bank: [{ payment: '101', amount: 900 }] }, { void: '101' }).found,
    ).toEqual(['error void-refused']);
  });
});

describe('the bank balance', () => {
  const withholdings = [
    { pay_date: '2021-06-25', code: '501', employee_amount: 150 },
    { pay_date: '2021-06-25', code: '001', employee_amount: 300 },
    { pay_date: '2021-06-25', code: '004', employee_amount: 40 },
  ];
  const balance = (options) => run('bank-balance', '2021-06', { ...BOOKS, withholdings }, options);

  it('is the outstanding payments and the deductions that are held', () => {
    // 25 + 900 + 150 + 800, and 40 of city tax.
    expect(balance({ statement_balance: '1,915.00' })).toMatchObject({
      totals: { outstanding: '1875.00', held: '40.00', difference: '0.00' },
      found: [],
    });
    expect(balance({ statement_balance: '1415', in_transit: '1000', kept: '500' }).found).toEqual([]);
  });

  it.each([
    ["a payee's check was voided in July", 3, { status: 'void', status_date: '2021-07-08' }],
    ['a transfer is exported as paid', 4, { status: 'paid', status_date: null }],
  ])('is the same when %s', (_, at, cells) => {
    const payments = PAYMENTS.with(at, { ...PAYMENTS[at], ...cells });
    expect(
      run('bank-balance', '2021-06', { ...BOOKS, asOf: '2021-07-12', withholdings, payments }).totals
        .expected,
    ).toBe('1915.00');
  });

  it('is an error when the statement differs, and is asked for until it is entered', () => {
    expect(balance({ statement_balance: '1900' })).toMatchObject({
      totals: { difference: '-15.00' },
      found: ['error bank-differs'],
    });
    expect(balance({}).found).toEqual(['warning statement-not-entered']);
  });
});
