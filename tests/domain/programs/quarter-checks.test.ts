import { describe, expect, it } from 'vitest';
import { lines, run } from '../../support/books.js';

describe('gross against the clearance checks', () => {
  const clearance = (date, amount) => ({ employee_id: null, type: 'clearance', date, amount });
  const check = (...clearances) =>
    run('payroll-clearance', '2021-Q2', {
      earnings: [
        { payment: '1', pay_date: '2021-04-02', amount: 2000 },
        { payment: '2', amount: 3000 },
        { payment: '2', amount: 55.8, pay_type: 'NC1' },
        { payment: '3', amount: 400 },
      ],
      payments: [{ payment: '3', status: 'void', status_date: '2021-05-20' }, ...clearances],
    });

  it('balances less voids, without non-cash pay, and with a clearance written the day before the quarter', () => {
    expect(check(clearance('2021-03-31', 2000), clearance('2021-05-14', 3400))).toMatchObject({
      totals: { gross: '5000.00', clearance: '5400.00', voids: '400.00', difference: '0.00' },
      found: [],
    });
  });

  it('balances where the check was voided before its payroll was posted', () => {
    expect(check(clearance('2021-04-02', 2000), clearance('2021-05-14', 3000)).found).toEqual([]);
  });

  it('leaves out the clearances of payrolls that are not in the books, before them or after', () => {
    const own = [clearance('2021-04-02', 2000), clearance('2021-05-14', 3400)];
    expect(check(clearance('2021-03-05', 1900), ...own, clearance('2021-06-30', 2100))).toMatchObject({
      totals: { clearance: '5400.00' },
      found: ['warning clearance-ahead'],
    });
  });

  it('names the payroll that is off', () => {
    const { found, findings } = check(clearance('2021-04-02', 2000), clearance('2021-05-14', 3500));
    expect(found).toEqual(['error clearance-differs']);
    expect(findings[0].message).toMatch(/payroll of May 14, 2021 .* off by 100\.00/);
  });

  it('asks for the clearances when the books hold none', () => {
    expect(check().found).toEqual(['warning payments-not-in-books']);
  });
});

describe('city tax', () => {
  const check = (employee_amount, more = {}) =>
    run('city-tax', '2021-Q2', {
      withholdings: [{ code: '004', taxable_gross: 2200, employee_amount }],
      ...more,
    });
  const nonCash = (taxes_non_cash) => ({
    earnings: [{ pay_type: 'NC1', amount: 200 }],
    deduction_codes: [{ code: '004', kind: 'city', rate: '1.5', taxes_non_cash }],
  });

  it('is its wages times its rate', () => {
    expect(check(33)).toMatchObject({
      totals: { taxable_gross: '2200.00', expected: '33.00', withheld: '33.00' },
      found: [],
    });
    expect(check(22)).toMatchObject({
      tables: { cities: [{ difference: '-11.00' }] },
      found: ['warning city-tax-off-rate'],
    });
  });

  it('may leave out non-cash pay only where the city does not tax it', () => {
    expect([check(30, nonCash(false)).found, check(30, nonCash(true)).found]).toEqual([
      [],
      ['warning city-tax-off-rate'],
    ]);
  });

  it('cannot be checked without a rate', () => {
    expect(check(33, { deduction_codes: [{ code: '004', kind: 'city' }] }).found).toEqual([
      'warning city-rate-blank',
    ]);
  });
});

describe('the Form 941 worksheet', () => {
  const CODES = [
    { code: '001', kind: 'federal' },
    { code: '692', kind: 'medicare' },
    { code: '693', kind: 'fica' },
    { code: '694', kind: 'medicare_pickup' },
  ];
  function pay(pay_date, amount, federal, [employee_amount, board_amount], period = {}) {
    return {
      earnings: [{ pay_date, amount, ...period }],
      withholdings: [
        { pay_date, code: '001', taxable_gross: amount, employee_amount: federal },
        { pay_date, code: '692', taxable_gross: amount, employee_amount, board_amount },
      ],
    };
  }
  const worksheet = (pays, deposit, more = []) =>
    run('form-941', '2021-Q2', {
      deduction_codes: CODES,
      earnings: pays.flatMap((one) => one.earnings),
      withholdings: [...pays.flatMap((one) => one.withholdings), ...more],
      payments: [{ employee_id: null, type: 'electronic', code: '001', date: '2021-06-25', amount: deposit }],
    });
  // 1.45% of 1,001.00 is 14.5145, which payroll rounds down four times.
  const PAYS = [
    pay('2021-04-09', 1001, 100, [14.51, 14.51]),
    pay('2021-06-25', 1001, 110, [14.51, 14.51], { period_start: '2021-06-06', period_end: '2021-06-19' }),
  ];

  it('has the fractions of cents on line 7, and a Schedule B that adds up to line 12', () => {
    const { totals, tables, found } = worksheet(PAYS, 268.04);
    expect(totals).toMatchObject({
      line_1: '1',
      line_2: '2002.00',
      line_3: '210.00',
      line_5c_wages: '2002.00',
      line_5c: '58.06',
      line_6: '268.06',
      line_7: '-0.02',
      line_12: '268.04',
      line_14: '0.00',
    });
    expect(lines(tables.schedule_b, 'date', 'liability')).toEqual(['2021-04-09 129.02', '2021-06-25 139.02']);
    expect([lines(tables.months, 'month', 'liability'), found]).toEqual([
      ['2021-04 129.02', '2021-06 139.02'],
      [],
    ]);
  });

  it('counts on line 1 only those paid for the period that holds June 12', () => {
    expect(worksheet([PAYS[0]], 129.02).totals.line_1).toBe('0');
  });

  it('shows a balance due or an overpayment', () => {
    expect(worksheet(PAYS, 200)).toMatchObject({
      totals: { line_14: '68.04', line_15: '0.00' },
      found: ['warning deposits-differ'],
    });
    expect(worksheet(PAYS, 300).totals).toMatchObject({ line_14: '0.00', line_15: '31.96' });
  });

  it('takes Additional Medicare only on what passes 200,000 in the quarter', () => {
    const pays = [pay('2021-03-26', 195000, 0, [2827.5, 2827.5]), pay('2021-06-25', 10000, 0, [190, 145])];
    expect(worksheet(pays, 335)).toMatchObject({
      totals: { line_5c: '290.00', line_5d_wages: '5000.00', line_5d: '45.00', line_7: '0.00' },
      found: [],
    });
  });

  it("has both shares of a board member's Social Security", () => {
    const fica = {
      pay_date: '2021-06-25',
      code: '693',
      taxable_gross: 1000,
      employee_amount: 62,
      board_amount: 62,
    };
    expect(worksheet([pay('2021-06-25', 1000, 0, [14.5, 14.5])], 153, [fica])).toMatchObject({
      totals: { line_5a: '124.00', line_5e: '153.00' },
      found: [],
    });
  });

  it('counts wages once where the board picks up Medicare', () => {
    const pickUp = { pay_date: '2021-06-25', code: '694', taxable_gross: 1000, board_amount: 14.5 };
    expect(worksheet([pay('2021-06-25', 1000, 0, [0, 14.5])], 29, [pickUp])).toMatchObject({
      totals: { line_5c_wages: '1000.00', line_12: '29.00' },
      found: [],
    });
  });

  it("adds the board's Medicare where payroll does not track it", () => {
    expect(worksheet([pay('2021-06-25', 1000, 0, [14.5, 0])], 29)).toMatchObject({
      totals: { line_12: '29.00' },
      found: [],
    });
  });

  it('counts pay with no federal line once, before the adjustment that it asks for and after', () => {
    const bare = { deduction_codes: CODES, earnings: [{ amount: 1000 }] };
    const adjusted = (amount) =>
      run('form-941', '2021-Q2', { ...bare, adjustments: [{ code: '001', field: 'taxable_gross', amount }] });
    expect([0, 400, 1000].map(adjusted).map(({ totals, found }) => [totals.line_2, found])).toEqual([
      ['1000.00', ['error wages-without-federal-line']],
      ['1000.00', ['error wages-without-federal-line']],
      ['1000.00', []],
    ]);
  });

  it('names the person behind a line 7 that is more than cents', () => {
    const { findings } = worksheet([pay('2021-06-25', 1000, 0, [6.5, 14.5])], 21);
    expect(findings).toMatchObject([
      {
        code: 'medicare-off-rate',
        employee_id: 'T1',
        message: expect.stringContaining('29.00, but payroll took 21.00'),
      },
    ]);
  });
});

it.each([
  ['month-totals', '2021-05', '300.00'],
  ['quarter-totals', '2021-Q2', '320.00'],
  ['year-totals', 'FY2021', '321.00'],
])('%s for %s has a gross of %s, and names a payment that was voided since', (program, period, gross) => {
  const books = {
    earnings: [
      { payment: '7', amount: 300 },
      { pay_date: '2021-04-01', amount: 20 },
      { pay_date: '2020-07-01', amount: 1 },
    ],
    payments: [{ payment: '7', status: 'void', status_date: '2021-07-01' }],
  };
  expect(run(program, period, books)).toMatchObject({
    totals: { gross },
    found: ['warning voided-after-period'],
  });
});
