import { describe, expect, it } from 'vitest';
import { weekdays } from '../../support/books.js';
import { CONTRACT, EVEN, PAYS, SCHOOL_YEAR, strsad, strsPay } from './teacher.js';

describe('the advance', () => {
  it('matches the published example', () => {
    const { totals, tables } = strsad();
    expect(totals).toEqual({
      earnings: '39100.00',
      deposit: '4632.32',
      advanced: '841.68',
      total: '5474.00',
    });
    expect(tables.advanced).toMatchObject([{ job: '1', amount_due: '6012.00', advanced: '841.68' }]);
    expect(tables.members).toMatchObject([
      { retiree: false, deposit: '4632.32', total: '5474.00', service_days: '185', credit: '1.00' },
    ]);
    expect(tables.not_advanced).toEqual([]);
  });

  it("rounds each pay's contribution by itself", () => {
    // 14% of 1,000.25 is 140.035, four times; 14% of the whole 4,001.00 would be 560.14.
    const job = { obligation: '26006.50', paid: '22005.50', pay_per_period: '1000.25' };
    expect(strsad({ job }).totals.advanced).toBe('560.16');
  });

  it('takes a known dock off the first summer pay', () => {
    // 140.00 + 140.04 + 140.04 + 140.01. Taken off the last pay instead, it would come to 560.10.
    const job = {
      obligation: '26006.35',
      paid: '22005.50',
      pay_per_period: '1000.25',
      dock_next_pay: '0.25',
    };
    expect(strsad({ job }).tables.advanced).toMatchObject([{ amount_due: '4000.60', advanced: '560.09' }]);
    expect(strsad({ job: { dock_next_pay: '250.00' } }).totals).toMatchObject({
      earnings: '38850.00',
      advanced: '806.68',
    });
  });

  it('does not advance what was docked earlier in the year', () => {
    const { tables } = strsad({ job: { paid: '32888.00', docked: '200.00' } });
    expect(tables.advanced).toMatchObject([{ amount_due: '6012.00', advanced: '841.68' }]);
  });

  it('puts all that is due, less the dock, on a single last pay', () => {
    const { tables } = strsad({ job: { pays: 23, dock_next_pay: '12.00' } });
    expect(tables.advanced).toMatchObject([{ amount_due: '6000.00', advanced: '840.00' }]);
  });

  it('advances a supplemental job by itself, and reports the member once', () => {
    const advisor = { ...CONTRACT, job: 2, obligation: '2600.00', paid: '2200.00', pay_per_period: '100.00' };
    const { tables } = strsad({ jobs: [advisor, CONTRACT] });
    expect(tables.advanced.map((row) => [row.job, row.advanced])).toEqual([
      ['1', '841.68'],
      ['2', '56.00'],
    ]);
    expect(tables.members).toMatchObject([{ earnings: '39500.00', advanced: '897.68', service_days: '185' }]);
  });

  it('projects work days, holidays and calamity days through June 30, but not make-up days', () => {
    const calendars = [
      ['2021-06-18', 'W'],
      ['2021-06-21', 'W'],
      ['2021-06-22', 'H'],
      ['2021-06-23', 'M'],
      ['2021-06-30', 'C'],
      ['2021-07-01', 'W'],
    ].map(([date, type]) => ({ calendar: 'TEACH', date, type }));
    expect(strsad({ calendars, job: { days_worked: '182' } }).totals.advanced).toBe('841.68');
    const stopped = strsad({ calendars, job: { days_worked: '182', calendar_stop: '2021-06-29' } });
    expect(stopped.tables.not_advanced[0].reason).toBe(
      '184 days worked by June 30, and the contract has 185.',
    );
  });

  it.each([
    [{ work_days: '260' }, '185 days worked by June 30, and the contract has 260.'],
    [{ pays_paid: 26 }, 'No pays are left.'],
    [{ paid: '39100.00' }, 'Nothing is left to pay.'],
    [{ status: 'terminated' }, 'The job is terminated.'],
    [{ contract_start: '2021-08-16' }, 'The contract starts on Aug 16, 2021, in the next fiscal year.'],
    [{ work_days: null }, 'The contract has no work days.'],
    [{ pay_per_period: null }, 'The contract has no pay per period.'],
  ])('holds back a job with %o, and says why', (job, reason) => {
    const { totals, tables } = strsad({ job });
    expect(totals).toMatchObject({ earnings: '33088.00', advanced: '0.00' });
    expect(tables.not_advanced).toMatchObject([{ employee_id: 'T1', job: '1', reason }]);
  });

  it.each([{ retirement: 'SERS' }, { paid: '39100.00', pays_paid: 26 }, { obligation: null, pays: null }])(
    'lists nowhere a job with %o',
    (job) => {
      const { tables } = strsad({ job });
      expect([tables.advanced, tables.not_advanced]).toEqual([[], []]);
    },
  );

  it('advances nothing on the earnings base', () => {
    const { totals, tables } = strsad({ district: [{ strs_base: 'earnings' }] });
    expect(totals).toEqual({ earnings: '33088.00', deposit: '4632.32', advanced: '0.00', total: '4632.32' });
    expect(tables.advanced).toEqual([]);
  });

  it('does not guess the base', () => {
    expect(strsad({ district: [{ strs_base: null }] })).toMatchObject({
      found: ['error strs-base-blank'],
      incomplete: true,
    });
  });
});

describe('the deposit', () => {
  it("is the member's taxed and deferred amounts and the board's pick-up, never the employer's share", () => {
    const withholdings = [
      { code: '450', gross: '1000.00', employee_amount: '20.00', board_amount: '140.00' },
      { code: '591', gross: '1000.00', employee_amount: '70.00' },
      { code: '691', gross: '1000.00', board_amount: '50.00' },
    ];
    expect(strsad({ withholdings }).totals).toMatchObject({ earnings: '7012.00', deposit: '140.00' });
  });

  it("follows a code's kind, not its number", () => {
    const deduction_codes = [
      { code: '450', kind: 'other' },
      { code: 'TR', kind: 'strs' },
    ];
    const withholdings = [
      { code: '450', employee_amount: '5.00' },
      { code: 'TR', employee_amount: '14.00' },
    ];
    expect(strsad({ deduction_codes, withholdings }).totals.deposit).toBe('14.00');
  });

  it("leaves out last year's advance, and pay dated outside the year", () => {
    const withholdings = [
      ...strsPay('2020-06-30', '100.00', '14.00'),
      ...strsPay('2020-07-01', '200.00', '28.00'),
      ...strsPay('2020-07-10', '400.00', '56.00', { advance_payback: true }),
      ...strsPay('2021-06-30', '800.00', '112.00'),
      ...strsPay('2021-07-01', '1600.00', '224.00'),
    ];
    expect(strsad({ withholdings, asOf: '2021-07-31' }).totals).toMatchObject({
      earnings: '7012.00',
      deposit: '140.00',
    });
  });

  it('counts pay and adjustments up to the as-of date and no further', () => {
    const adjustments = [
      { code: '591', field: 'employee_amount', amount: '1.00', date: '2021-06-11' },
      { code: '591', field: 'employee_amount', amount: '2.00', date: '2021-06-12' },
    ];
    expect(strsad({ adjustments, asOf: '2021-06-11' }).totals.deposit).toBe('4422.76');
  });

  it('drops a payment that was voided in the year', () => {
    const payments = [{ payment: '2021-06-25', status: 'void', status_date: '2021-06-30' }];
    const result = strsad({ job: EVEN, payments });
    expect([result.totals.deposit, result.found]).toEqual(['4421.76', []]);
  });

  it('keeps a payment that was voided after the year, and names it even without an earnings table', () => {
    const payments = [{ payment: '2021-06-25', status: 'void', status_date: '2021-07-01' }];
    const result = strsad({ job: EVEN, payments, asOf: '2021-07-15', without: ['earnings'] });
    expect([result.totals.deposit, result.found]).toEqual(['4632.32', ['warning voided-after-period']]);
    expect(result.findings[0].message).toContain(
      'payment 2021-06-25 of Jun 25, 2021 was voided on Jul 1, 2021',
    );
  });
});

describe('service days', () => {
  const daysWith = (books) => strsad(books).tables.members[0].service_days;

  it("are limited to the job's calendar start and stop", () => {
    expect(daysWith({ job: { calendar_start: '2020-08-24', calendar_stop: '2020-09-04' } })).toBe('10');
  });

  it('count a date once across jobs and attendance, and leave out SERS jobs', () => {
    const jobs = [CONTRACT, { job: 2, calendar: 'CLUB' }, { job: 3, calendar: 'BUS', retirement: 'SERS' }];
    const calendars = [
      ...SCHOOL_YEAR,
      ...weekdays('CLUB', '2021-04-29', 4),
      ...weekdays('BUS', '2021-06-01', 5),
    ];
    const attendance = [
      { date: '2021-04-30' },
      { date: '2021-05-10', length: '0.25' },
      { date: '2021-05-11', job: 3 },
    ];
    expect(daysWith({ jobs, calendars, attendance })).toBe('188');
  });

  it('lose a day to a whole-day dock, but not to a half day or to sick leave', () => {
    const attendance = [
      { date: '2020-09-01', type: 'AB', category: 'DO' },
      { date: '2020-09-02', type: 'AB', category: 'DO', length: '0.5' },
      { date: '2020-09-03', type: 'AB', category: 'SI' },
    ];
    expect(daysWith({ attendance })).toBe('184');
  });

  it('net a correction against the entry that it reverses', () => {
    const attendance = [
      { date: '2020-09-01', type: 'AB', category: 'DO' },
      { date: '2020-09-01', type: 'AB', category: 'DO', length: '-1' },
      { date: '2021-05-10' },
      { date: '2021-05-10', length: '-1' },
      { date: '2021-05-11' },
    ];
    expect(daysWith({ attendance })).toBe('186');
  });

  it("add the year's AD RE lengths", () => {
    const attendance = [
      { date: '2021-06-01', type: 'AD', category: 'RE', length: '-2.5' },
      { date: '2021-06-01', type: 'AD', category: 'OB', length: '3' },
      { date: '2020-06-30', type: 'AD', category: 'RE', length: '7' },
    ];
    expect(daysWith({ attendance })).toBe('182.5');
  });
});

describe("books from after July's first pay", () => {
  it.each(['2021-06-30', '2021-07-12'])('draw a warning, even as of %s', (asOf) => {
    const withholdings = [...PAYS, ...strsPay('2021-07-09', '1504.00', '210.56', { advance_payback: true })];
    const { totals, found } = strsad({
      asOf,
      withholdings,
      job: { ...EVEN, paid: '34592.00', pays_paid: 23 },
    });
    // Three pays of 210.56 are left, of the four that should advance.
    expect([totals.advanced, found]).toEqual(['631.68', ['warning contracts-moved-on']]);
  });
});

describe('retirees', () => {
  it('have one line and no credit when retired all year', () => {
    const result = strsad({ job: EVEN, employee: { retiree: true, rehired_date: '2018-08-01' } });
    expect(result.tables.members).toMatchObject([{ retiree: true, total: '5474.56', credit: '0.00' }]);
    expect(result.found).toEqual([]);
  });

  it('have two lines when rehired in the year, with pay on that very day and the advance on the second', () => {
    // 9 pays and 104 weekdays come before January 8: 104 ÷ 180 is 0.58.
    const { tables, totals } = strsad({ employee: { retiree: true, rehired_date: '2021-01-08' } });
    expect(tables.members).toMatchObject([
      { retiree: false, earnings: '13536.00', deposit: '1895.04', advanced: '0.00', credit: '0.58' },
      { retiree: true, earnings: '25564.00', deposit: '2737.28', advanced: '841.68', credit: '0.00' },
    ]);
    expect(totals.total).toBe('5474.00');
  });

  it('keep their credit for a year that ended before the rehire', () => {
    const { tables } = strsad({ employee: { retiree: true, rehired_date: '2021-07-01' } });
    expect(tables.members).toMatchObject([{ retiree: false, credit: '1.00' }]);
  });

  it.each([{ retiree: true }, { retiree: false, rehired_date: '2018-08-01' }])(
    'draw a warning when flag and date disagree: %o',
    (employee) => {
      expect(strsad({ job: EVEN, employee })).toMatchObject({
        found: ['warning retiree-unclear'],
        tables: { members: [{ retiree: true }] },
      });
    },
  );
});
