import { describe, expect, it } from 'vitest';
import { run } from '../../support/books.js';

/** One payment: its gross, what went into an annuity, and what the federal code taxed. */
function paid(payment, pay_date, gross, annuity, taxable, code = '501') {
  return {
    earnings: [{ payment, pay_date, amount: gross }],
    withholdings: [
      { payment, pay_date, code, employee_amount: annuity },
      { payment, pay_date, code: '001', taxable_gross: taxable },
    ],
  };
}

const books = (...parts) => ({
  earnings: parts.flatMap((part) => part.earnings ?? []),
  withholdings: parts.flatMap((part) => part.withholdings ?? []),
});
const MARCH = paid('1', '2021-03-31', '1000', '100', '900');
const APRIL = paid('2', '2021-04-01', '2000', '200', '1800');
const voided = (payment, status_date) => ({ payments: [{ payment, status: 'void', status_date }] });

describe('the quarter report', () => {
  it('matches the published report that is off by 1,325.00 and 100.00', () => {
    const { totals, tables, found } = run(
      'QRTRPT',
      '2021-Q2',
      books(
        paid('1', '2021-02-05', '2205438.52', '256802.29', '1947411.23'),
        paid('2', '2021-05-14', '357052.03', '37102.26', '321274.77'),
      ),
    );
    expect(totals).toMatchObject({
      qtd_gross: '357052.03',
      qtd_annuities: '37102.26',
      qtd_calculated: '319949.77',
      qtd_difference: '1325.00',
      ytd_gross: '2562490.55',
      ytd_annuities: '293904.55',
      ytd_calculated: '2268586.00',
      ytd_reported: '2268686.00',
      ytd_difference: '100.00',
    });
    expect(tables.differences).toMatchObject([{ employee_id: 'T1', qtd: '1325.00', ytd: '100.00' }]);
    expect(tables.causes.map((row) => [row.payment, row.difference])).toEqual([
      ['1', '-1225.00'],
      ['2', '1325.00'],
    ]);
    expect(found).toEqual(['error gross-difference']);
  });

  it('matches the published quarter that balances with non-cash pay', () => {
    const nonCash = { earnings: [{ payment: '1', pay_type: 'NC1', amount: '174.00' }] };
    const quarter = books(paid('1', '2021-05-14', '1087443.09', '110838.34', '976778.75'), nonCash);
    expect(run('QRTRPT', '2021-Q2', quarter)).toMatchObject({
      totals: { qtd_gross: '1087443.09', qtd_non_cash: '174.00', qtd_difference: '0.00' },
      found: [],
    });
  });

  it('puts pay in the quarter, the year and the fiscal year of its pay date', () => {
    const others = ['2020-06-30', '2020-07-01', '2021-07-01'].map((day) => paid(day, day, '40', '0', '40'));
    const { totals } = run('QRTRPT', '2021-Q2', { ...books(MARCH, APRIL, ...others), asOf: '2021-12-31' });
    expect(totals).toMatchObject({ qtd_gross: '2000.00', ytd_gross: '3000.00', ftd_gross: '3040.00' });
  });

  it('lowers gross by a dock of either sign, and by negative accrued pay', () => {
    const earnings = [
      ['REG', '1000'],
      ['DCK', '100'],
      ['DCK', '-10'],
      ['ACC', '-1'],
    ].map(([pay_type, amount]) => ({ pay_type, amount }));
    expect(run('QRTRPT', '2021-Q2', { earnings }).totals.qtd_gross).toBe('889.00');
  });

  it("counts every annuity but a Roth, and not the board's amounts", () => {
    const withholdings = ['501', '502', '503', '510', '511', '512', '590', '591', '450'].map(
      (code, index) => ({
        code,
        employee_amount: 2 ** index,
        board_amount: '1000',
      }),
    );
    expect(run('QRTRPT', '2021-Q2', { withholdings }).totals.qtd_annuities).toBe('251.00');
  });

  it('traces a difference to an adjustment, unless it is after the as-of date', () => {
    const adjustments = [{ code: '001', field: 'taxable_gross', amount: '250', reason: 'Keyed twice' }];
    const { totals, findings } = run('QRTRPT', '2021-Q2', { ...books(APRIL), adjustments });
    expect(totals.qtd_difference).toBe('250.00');
    expect(findings[0].message).toContain(
      'an adjustment of 250.00 to the taxable gross of code 001 on May 20, 2021 ("Keyed twice")',
    );
    expect(run('QRTRPT', '2021-Q2', { ...books(APRIL), adjustments, asOf: '2021-05-19' }).found).toEqual([]);
  });

  it('names a payment that has no federal line', () => {
    const { totals, findings } = run('QRTRPT', '2021-Q2', { earnings: [{ payment: '9', amount: '2500' }] });
    expect(totals.qtd_difference).toBe('-2500.00');
    expect(findings[0].message).toContain(
      'payment 9 of May 14, 2021 comes to 2,500.00, but it has no federal line',
    );
  });

  it('finds two differences that cancel in the total', () => {
    const adjustments = [{ amount: '50' }, { amount: '-50', employee_id: 'T2' }].map((row) => ({
      ...row,
      code: '001',
      field: 'taxable_gross',
    }));
    const { totals, found } = run('QRTRPT', '2021-Q2', {
      employees: [{}, { employee_id: 'T2' }],
      adjustments,
    });
    expect([totals.qtd_difference, found]).toEqual([
      '0.00',
      ['error gross-difference', 'error gross-difference'],
    ]);
  });
});

describe('a voided payment', () => {
  it('drops out of the quarter that holds its pay date and its void date', () => {
    expect(run('QRTRPT', '2021-Q2', { ...books(MARCH, APRIL), ...voided('2', '2021-06-30') })).toMatchObject({
      totals: { qtd_gross: '0.00', qtd_annuities: '0.00', ytd_gross: '1000.00' },
      found: [],
    });
  });

  it('stays in a quarter that had ended, with a warning, but drops out of the year once the year holds the void', () => {
    const all = { ...books(MARCH, APRIL), ...voided('1', '2021-05-03') };
    const first = run('QRTRPT', '2021-Q1', all);
    expect([first.totals.qtd_gross, first.found]).toEqual(['1000.00', ['warning voided-after-period']]);
    expect(first.findings[0].message).toContain('payment 1 of Mar 31, 2021');
    expect(run('QRTRPT', '2021-Q2', all).totals).toMatchObject({
      qtd_gross: '2000.00',
      ytd_gross: '2000.00',
    });
  });

  it("of a SERS member's stays whole, so that the ended quarter still balances", () => {
    const all = {
      ...books(paid('1', '2021-03-31', '1000', '100', '900', '590')),
      ...voided('1', '2021-05-03'),
    };
    expect(run('QRTRPT', '2021-Q1', all)).toMatchObject({
      totals: { qtd_annuities: '100.00', qtd_difference: '0.00' },
      found: ['warning voided-after-period'],
    });
  });

  it("to a deduction's payee does not void an employee's payment of the same number", () => {
    const payments = [
      { payment: '2', type: 'deduction', employee_id: null, status: 'void', status_date: '2021-04-05' },
    ];
    expect(run('QRTRPT', '2021-Q2', { ...books(APRIL), payments }).totals.qtd_gross).toBe('2000.00');
  });
});

describe("the fiscal year's totals", () => {
  it('add up gross, annuities, non-cash pay and each code, without voids or other years', () => {
    const rest = {
      earnings: [{ pay_type: 'NC1', amount: '55.80' }],
      withholdings: [{ code: '501', employee_amount: '5', board_amount: '7' }],
    };
    const all = books(
      MARCH,
      APRIL,
      paid('3', '2020-06-30', '1', '1', '1'),
      paid('4', '2020-07-01', '8', '8', '8'),
      rest,
    );
    const { totals, tables } = run('year-totals', 'FY2021', { ...all, ...voided('4', '2021-01-04') });
    expect(totals).toEqual({ gross: '3000.00', annuities: '305.00', non_cash: '55.80', employees: '1' });
    expect(tables.deductions).toMatchObject([
      { code: '001', taxable_gross: '2700.00', employee_amount: '0.00' },
      { code: '501', employee_amount: '305.00', board_amount: '7.00' },
    ]);
  });
});
