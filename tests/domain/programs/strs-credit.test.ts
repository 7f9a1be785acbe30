import { describe, expect, it } from 'vitest';
import { run, weekdays } from '../../support/books.js';
import { FILE_CODES } from './teacher.js';

function tutor({ days, pay, year = 2021, ...employee }) {
  const books = {
    asOf: `${year}-06-30`,
    employees: [{ strs_full_time: false, ...employee }],
    jobs: [{ calendar: 'OWN' }],
    calendars: weekdays('OWN', `${year - 1}-07-01`, days),
    withholdings: [{ code: '450', gross: pay, pay_date: `${year}-05-14` }],
  };
  const { tables, found } = run('STRSAD', `FY${year}`, books, FILE_CODES);
  return { credit: tables.members[0].credit, found };
}

describe('STRS service credit', () => {
  it.each([
    [
      'full time with 120 days is a year, whatever the pay',
      { strs_full_time: true, days: 120, pay: '5000' },
      '1.00',
    ],
    [
      'full time with 119 days goes by the part-time rules',
      { strs_full_time: true, days: 119, pay: '29999.99' },
      '0.66',
    ],
    [
      'those rules can still give a full-timer a year',
      { strs_full_time: true, days: 90, pay: '30000' },
      '1.00',
    ],
    ['part time with 120 days is not a year by itself', { days: 120, pay: '20000' }, '0.67'],
    ['90 days at exactly the state minimum is a year', { days: 90, pay: '30000' }, '1.00'],
    ['a cent under the minimum is not', { days: 90, pay: '29999.99' }, '0.50'],
    ['89 days is not, whatever the pay', { days: 89, pay: '60000' }, '0.49'],
    ['120 calendar days employed is enough', { days: 90, pay: '30000', hire_date: '2021-03-03' }, '1.00'],
    ['119 since the hire is not', { days: 90, pay: '30000', hire_date: '2021-03-04' }, '0.50'],
    ['the last day employed counts', { days: 90, pay: '30000', termination_date: '2020-10-28' }, '1.00'],
    [
      '119 up to the termination is not enough',
      { days: 90, pay: '30000', termination_date: '2020-10-27' },
      '0.50',
    ],
    ['pay ÷ 12,000 is used where it is the lesser', { days: 100, pay: '3000' }, '0.25'],
    ['half a hundredth rounds up', { days: 100, pay: '1500' }, '0.13'],
    ['it never passes 1.00', { days: 200, pay: '20000' }, '1.00'],
    ["FY2020 is judged by June 30's minimum of 30,000", { days: 90, pay: '25000', year: 2020 }, '0.50'],
    ['FY2023 is judged by 30,000', { days: 90, pay: '34999', year: 2023 }, '1.00'],
    ['FY2024 is judged by 35,000', { days: 90, pay: '34999', year: 2024 }, '0.50'],
  ])('%s', (_rule, member, credit) => {
    expect(tutor(member)).toEqual({ credit, found: [] });
  });

  it('warns that the part-time rules before July 2019 are not known', () => {
    expect(tutor({ days: 90, pay: '20000', year: 2019 })).toEqual({
      credit: '1.00',
      found: ['warning credit-rule-unconfirmed'],
    });
    expect(tutor({ days: 120, pay: '20000', year: 2019, strs_full_time: true }).found).toEqual([]);
  });

  it('carries the rate and the minimum salary past FY2024, with a warning for each', () => {
    expect(tutor({ days: 90, pay: '35000', year: 2026 })).toEqual({
      credit: '1.00',
      found: ['warning legal-figure-unconfirmed', 'warning legal-figure-unconfirmed'],
    });
  });
});
