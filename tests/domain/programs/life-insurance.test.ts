import { describe, expect, it } from 'vitest';
import { run } from '../../support/books.js';

const life = (employee, earnings = []) =>
  run('LIFE', '2021', {
    employees: [{ life_coverage: '112000', birth_date: '1972-12-31', ...employee }],
    earnings,
  });
const RETIRING = { termination_date: '2021-07-01' };
const posted = (amount, pay_date = '2021-06-25') => ({ pay_type: 'NC1', amount, pay_date });

describe('taxable life insurance', () => {
  it('matches the published example: 112,000 at age 49, leaving on July 1, is 55.80', () => {
    const { tables, totals, found, findings } = life(RETIRING);
    expect(tables.employees).toMatchObject([{ months: '6', amount: '55.80', posted: '0.00' }]);
    expect([totals.amount, found]).toEqual(['55.80', ['warning life-not-posted']]);
    expect(findings[0].message).toContain('Post 55.80 before the last pay');
  });

  it('is 216.00 on 250,000 at age 35 for a whole year', () => {
    expect(life({ life_coverage: '250000', birth_date: '1986-03-01' })).toMatchObject({
      totals: { amount: '216.00' },
      found: [],
    });
  });

  it.each([
    [{ termination_date: '2021-06-30' }, '6', '55.80'],
    [{ termination_date: '2021-07-02' }, '7', '65.10'],
    [{ hire_date: '2021-08-31' }, '5', '46.50'],
    [{ hire_date: '2021-03-15', termination_date: '2021-04-01' }, '1', '9.30'],
    [{ termination_date: '2022-01-01' }, '12', '111.60'],
  ])('counts each month employed: %o is %s', (employee, months, amount) => {
    expect(life(employee).tables.employees).toMatchObject([{ months, amount }]);
  });

  it.each([
    [19, '0.60'],
    [24, '0.60'],
    [25, '0.72'],
    [29, '0.72'],
    [30, '0.96'],
    [35, '1.08'],
    [40, '1.20'],
    [45, '1.80'],
    [50, '2.76'],
    [55, '5.16'],
    [60, '7.92'],
    [65, '15.24'],
    [69, '15.24'],
    [70, '24.72'],
    [88, '24.72'],
  ])('goes by age on December 31: at %i, a year of 1,000 costs %s', (age, amount) => {
    expect(life({ life_coverage: '51000', birth_date: `${2021 - age}-12-31` }).totals.amount).toBe(amount);
  });

  it.each([
    { life_coverage: '50000' },
    { life_coverage: null },
    { termination_date: '2021-01-01' },
    { hire_date: '2022-01-03' },
  ])('leaves out someone with %o', (employee) => {
    expect(life(employee).tables.employees).toEqual([]);
  });

  it("is settled by the year's NC1 lines and no others", () => {
    const earnings = [posted('55.80'), posted('111.60', '2020-12-25'), { pay_type: 'NC3', amount: '5' }];
    expect(life(RETIRING, earnings)).toMatchObject({ totals: { posted: '55.80' }, found: [] });
  });

  it('warns when too much is posted', () => {
    expect(life(RETIRING, [posted('55.81')]).found).toEqual(['warning life-over-posted']);
  });

  it('does not guess an age', () => {
    expect(life({ birth_date: null }).found).toEqual(['error birth-date-blank']);
  });
});
