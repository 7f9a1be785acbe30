import { describe, expect, it } from 'vitest';
import { run, weekdays } from '../../support/books.js';

function surchg({ year = 2021, pay = '11600', days = 100, employee = {}, more = [], set, ...books }) {
  const usual = {
    asOf: `${year}-07-31`,
    employees: [employee, { employee_id: 'S2' }],
    jobs: [{ retirement: 'SERS', calendar: 'AIDE' }],
    calendars: weekdays('AIDE', `${year - 1}-09-01`, days),
    withholdings: [{ code: '400', gross: pay, pay_date: `${year}-05-14` }, ...more],
  };
  return run('SURCHG', `FY${year}`, { ...usual, ...books }, set);
}

describe('the SERS surcharge', () => {
  it.each([
    [2021, '11600.00', 100, '887.38'],
    [2021, '7000.00', 110, '1368.64'],
    [2024, '7000.00', 110, '1967.42'],
    [2019, '7000.00', 110, '1248.88'],
  ])('matches the published example: FY%i, %s for %i days, is %s', (year, pay, days, surcharge) => {
    const { tables, totals, found } = surchg({ year, pay, days });
    expect(tables.members).toMatchObject([{ compensation: pay, service_days: String(days), surcharge }]);
    expect([totals.surcharge, found]).toEqual([surcharge, []]);
  });

  it('is whole from 120 days, and prorated at 119', () => {
    expect(surchg({ days: 120 }).totals.surcharge).toBe('1596.00');
    expect(surchg({ days: 119 }).totals.surcharge).toBe('1054.96');
  });

  it('rounds the product once', () => {
    // 11,399.97 × 14% × 0.556 is 887.3737. Rounding the 14% first would give 1,596.00, and then 887.38.
    expect(surchg({ pay: '11600.03' }).totals.surcharge).toBe('887.37');
  });

  it('is not owed on pay that equals the minimum', () => {
    expect(surchg({ pay: '23000' }).tables.members).toEqual([]);
    expect(surchg({ pay: '22999', days: 180 }).totals.surcharge).toBe('0.14');
  });

  it("is capped at 2% of the district's SERS payroll", () => {
    const colleague = (gross) => ({ more: [{ employee_id: 'S2', code: '400', gross }] });
    expect(surchg(colleague('28400')).totals).toMatchObject({ surcharge: '887.38', capped: '800.00' });
    expect(surchg(colleague('88400')).totals).toMatchObject({ surcharge: '887.38', capped: '887.38' });
  });

  it.each([
    [{ surcharge_exempt: true }, '0.00'],
    [{ retiree: true }, '0.00'],
    [{ retiree: true, rehired_date: '2021-01-04' }, '0.00'],
    [{ rehired_date: '2019-08-01' }, '0.00'],
    [{ retiree: true, rehired_date: '2021-07-01' }, '887.38'],
  ])('on someone with %o is %s', (employee, surcharge) => {
    expect(surchg({ employee }).totals.surcharge).toBe(surcharge);
  });

  it('takes compensation from the gross of SERS lines alone, with adjustments', () => {
    const more = ['590', '450', '001'].map((code) => ({ code, gross: '500' }));
    const adjustments = [{ code: '400', field: 'gross', amount: '100' }];
    expect(surchg({ pay: '11500', more, adjustments }).totals.surcharge).toBe('887.38');
  });

  it('drops a payment even when it was voided after the year ended', () => {
    const more = [{ code: '400', gross: '900', payment: '7' }];
    const payments = [{ payment: '7', status: 'void', status_date: '2021-07-06' }];
    expect(surchg({ more, payments })).toMatchObject({ totals: { surcharge: '887.38' }, found: [] });
  });

  it('warns of a member with no service days', () => {
    expect(surchg({ jobs: [{ retirement: 'SERS' }] })).toMatchObject({
      totals: { surcharge: '0.00' },
      found: ['warning no-service-days'],
    });
  });

  it('gives no figure for a year whose minimum is unknown, until the ITC enters it', () => {
    const unknown = surchg({ year: 2026 });
    expect([unknown.totals, unknown.incomplete]).toEqual([{}, true]);
    expect(unknown.findings).toMatchObject([
      { code: 'legal-figure-unknown', severity: 'error', setting: 'sers_minimum_compensation' },
    ]);
    expect(surchg({ year: 2026, set: { sers_minimum_compensation: '23000' } }).totals.surcharge).toBe(
      '887.38',
    );
  });
});
