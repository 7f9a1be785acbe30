import { describe, expect, it } from 'vitest';
import { parsePeriod } from '../../src/domain/period.js';
import { driftIn } from '../../src/domain/postings/drift.js';
import { booksOf, lines, run } from '../support/books.js';

/** Things that have gone wrong in real payroll offices. */

describe('an advance of 1,400.00', () => {
  const repaid = (amount, earnings = []) => ({
    asOf: '2021-09-30',
    jobs: [{ contract_start: '2020-08-17', pays: 26, pays_paid: 26 }],
    advances: [{ amount: 1400 }],
    earnings: earnings.map((line) => ({ pay_date: '2021-08-20', advance_payback: true, ...line })),
    withholdings: [{ pay_date: '2021-08-20', code: '591', employee_amount: amount, advance_payback: true }],
  });

  it('that is repaid with 1,428.00 shows as overpaid, not as zero', () => {
    expect(run('CHKSTRS', 'FY2021', repaid(1428))).toMatchObject({
      totals: { remaining: '-28.00' },
      found: ['error advance-overpaid'],
    });
  });

  it('that a dock of 250.00 leaves 35.00 short names the employee, the dock and the correction', () => {
    const books = repaid(1365, [
      { pay_type: 'ACC', amount: 10000 },
      { pay_type: 'DCK', amount: 250 },
    ]);
    const { totals, findings } = run('CHKSTRS', 'FY2021', books);
    expect([totals.remaining, findings]).toMatchObject([
      '35.00',
      [{ employee_id: 'T1', message: expect.stringContaining('send STRS a correction') }],
    ]);
    expect(run('advance-watch', 'FY2021', books).findings[0].message).toContain(
      'DCK pay of -250.00 on Aug 20, 2021 changes the payback',
    );
  });
});

describe('a time card for June', () => {
  const paidOn = (pay_date) =>
    run('STRSREG', pay_date.slice(0, 7), {
      asOf: '2021-09-30',
      jobs: [{}],
      earnings: [
        { pay_date, pay_type: 'MIS', amount: 500, period_start: '2021-06-13', period_end: '2021-06-26' },
      ],
      withholdings: [{ pay_date, code: '450', gross: 500, employee_amount: 70 }],
      payments: [{ employee_id: null, type: 'deduction', code: '450', date: pay_date, amount: 70 }],
    });

  it("that is paid in September is remitted with September's payroll, and calls for a backposting", () => {
    const { totals, findings } = paidOn('2021-09-17');
    expect([totals.contributions, lines(findings, 'code')]).toEqual(['70.00', ['backposting-needed']]);
    expect(findings[0].message).toContain(
      'Remit its 70.00 with this payroll, and send STRS a backposting that moves it into FY2021',
    );
  });

  it("that is paid with July's first payroll calls for none", () => {
    expect(paidOn('2021-07-09').found).toEqual([]);
  });
});

it("pay of 2,500.00 with the federal tax flag off is still wages on Form 941, and is named in the quarter's balance", () => {
  const books = {
    employees: [{}, { employee_id: 'T2' }],
    earnings: [{ amount: 9700 }, { employee_id: 'T2', amount: 2500 }],
    withholdings: [{ code: '001', taxable_gross: 9700 }],
  };
  expect(run('form-941', '2021-Q2', books)).toMatchObject({
    totals: { line_2: '12200.00' },
    findings: [{ code: 'wages-without-federal-line', severity: 'error', employee_id: 'T2' }],
  });
  expect(run('QRTRPT', '2021-Q2', books).tables.differences).toMatchObject([
    { employee_id: 'T2', qtd: '-2500.00' },
  ]);
});

describe("last year's check, with a 100.00 annuity", () => {
  const check = { payment: '7', date: '2020-12-18', amount: 900 };
  const books = (...payments) => ({
    earnings: [{ payment: '7', pay_date: '2020-12-18', amount: 1000 }],
    withholdings: [
      { payment: '7', pay_date: '2020-12-18', code: '501', employee_amount: 100 },
      { payment: '7', pay_date: '2020-12-18', code: '001', taxable_gross: 900 },
    ],
    payments,
  });
  const voided = { ...check, status: 'void', status_date: '2021-02-03' };

  it('that is voided this year makes no total negative, and calls for a W-2c', () => {
    expect(run('QRTRPT', '2021-Q1', books(voided)).totals).toMatchObject({
      ytd_annuities: '0.00',
      ytd_gross: '0.00',
    });
    for (const { findings } of [
      run('payroll-clearance', '2021-Q1', books(voided)),
      run('CHKSTA', '2021-02', books(check), { void: '7' }),
    ])
      expect(findings).toMatchObject([
        { code: 'void-of-earlier-year', message: expect.stringContaining('File a W-2c for 2020') },
      ]);
  });

  it('that the export takes back with negative lines is found, since a W-2 cannot carry -100.00', () => {
    const { findings } = run('deduction-payments', '2021-Q1', {
      withholdings: [{ pay_date: '2021-02-03', code: '501', employee_amount: -100 }],
      payments: [],
    });
    expect(findings.at(-1)).toMatchObject({
      code: 'year-total-negative',
      message: expect.stringMatching(/-100\.00 .* zero this year's total and file a W-2c/),
    });
  });

  it.each([{ replaces: '7', date: '2021-02-05' }, { date: '2021-02-03' }])(
    'that was lost and replaced by %o changes no tax figure',
    (again) => {
      const replaced = books(voided, { payment: '8', amount: 900, ...again });
      expect(run('QRTRPT', '2020-Q4', replaced)).toMatchObject({
        totals: { qtd_annuities: '100.00' },
        found: [],
      });
      expect(run('payroll-clearance', '2021-Q1', replaced).found).toEqual([]);
    },
  );

  it('is not taken for replaced by the next check, though that is for the same sum on the same day', () => {
    const next = books(voided, { payment: '8', amount: 900, date: '2021-02-03' });
    next.earnings.push({ payment: '8', pay_date: '2021-02-03', amount: 1000 });
    expect(run('QRTRPT', '2020-Q4', next).found).toEqual(['warning voided-after-period']);
  });
});

describe('a March check of 1,000.00 that is voided in May, after 10,000.00 was filed for the quarter', () => {
  const pays = [
    { payment: '6', pay_date: '2021-02-12', amount: 9000 },
    { payment: '7', pay_date: '2021-03-12', amount: 1000 },
  ];
  const filed = {
    earnings: pays,
    withholdings: pays.map(({ amount, ...pay }) => ({ ...pay, code: '001', taxable_gross: amount })),
  };
  const now = { ...filed, payments: [{ payment: '7', status: 'void', status_date: '2021-05-10' }] };

  it('leaves a rerun of that quarter as it was filed, and is named', () => {
    expect(run('form-941', '2021-Q1', now)).toMatchObject({
      totals: { line_2: '10000.00' },
      found: ['warning voided-after-period'],
    });
  });

  it('is drift in the closed quarter', () => {
    const { rows } = driftIn(parsePeriod('2021-Q1'), booksOf(filed), booksOf(now)).tables[0];
    expect(lines(rows, 'what', 'then', 'now')).toEqual(['Gross voided since the period ended 0.00 1000.00']);
  });

  it("makes the next quarter's close ask for an amended return", () => {
    expect(run('payroll-clearance', '2021-Q2', now).findings[0].message).toContain(
      "The totals of 2021-Q1 stay as they were filed, and the year's go down. Amend",
    );
  });
});
