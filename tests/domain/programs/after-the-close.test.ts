import { describe, expect, it } from 'vitest';
import { lines, run } from '../../support/books.js';

describe('MASSTOP', () => {
  const books = (employee = {}, job = {}) => ({
    asOf: '2021-08-31',
    employees: [{ termination_date: '2021-06-30', ...employee }],
    jobs: [{ obligation: 40000, pays: 26, pays_paid: 26, calendar_stop: '2021-05-28', ...job }],
    leave: [
      { type: 'sick', balance: '40', accrual_rate: '1.25' },
      { type: 'personal', balance: '2', reset_value: '3' },
    ],
    employee_deductions: [{ code: '501' }],
    accounts: [{ account: '001-1110-111-0000' }],
    earnings: [{ pay_date: '2021-08-20' }],
  });

  it('stops everything on the last day, keeps an earlier stop, and leaves EMIS and the retirement code alone', () => {
    const stopped = run('MASSTOP', 'FY2021', books()).posted();
    expect(stopped.rows('jobs')).toMatchObject([
      {
        status: 'terminated',
        termination_date: '2021-06-30',
        contract_stop: '2021-06-30',
        calendar_stop: '2021-05-28',
        retirement: 'STRS',
        separation_date: null,
      },
    ]);
    expect(lines(stopped.rows('leave'), 'balance', 'accrual_rate', 'reset_value')).toEqual([
      '0 0 null',
      '0 0 null',
    ]);
    expect([...stopped.rows('employee_deductions'), ...stopped.rows('accounts')]).toMatchObject([
      { stop_date: '2021-06-30' },
      { stop_date: '2021-06-30' },
    ]);
    expect(run('MASSTOP', 'FY2021', stopped).changes.edits).toEqual([]);
  });

  it('does only what is chosen, for someone who is named', () => {
    const options = {
      employees: 'T1',
      date: '2021-07-15',
      stop: 'termination separation',
      zero_leave: 'personal',
      separation_reason: '1',
    };
    const stopped = run('MASSTOP', 'FY2021', books({ termination_date: null }), options).posted();
    expect([stopped.employees[0].termination_date, lines(stopped.rows('leave'), 'balance')]).toEqual([
      '2021-07-15',
      ['40', '0'],
    ]);
    expect(stopped.rows('jobs')).toMatchObject([
      { status: 'active', separation_date: '2021-07-15', separation_reason: '1' },
    ]);
  });

  it.each([
    [books({}, { pays_paid: 24 }), {}, 'warning pays-still-due'],
    [books({ termination_date: null }), { employees: 'T1' }, 'error option-wrong'],
    [books(), { stop: 'conceal', zero_leave: 'none' }, 'warning paid-this-year'],
  ])('changes nothing in case %#', (given, options, finding) => {
    expect(run('MASSTOP', 'FY2021', given, options)).toMatchObject({
      found: [finding],
      changes: { edits: [] },
    });
  });
});

describe('MASCONC', () => {
  const conceal = (employee, paid, options = {}, more = {}) =>
    run(
      'MASCONC',
      'FY2021',
      { employees: [employee], jobs: [{}], earnings: [{ pay_date: paid }], ...more },
      options,
    );

  it('conceals those who left by June 30 of the year before', () => {
    expect(conceal({ termination_date: '2020-06-30' }, '2020-12-31').changeFiles()).toEqual({
      'employees-changed.csv': ['employee_id,concealed', 'T1,Y'],
    });
    expect(conceal({ termination_date: '2020-07-01' }, '2020-08-21').changes.edits).toEqual([]);
    expect(conceal({}, '2020-05-15', {}, { jobs: [{ status: 'terminated' }] }).totals.concealed).toBe('1');
    for (const jobs of [[{}], [{ status: 'inactive' }], []])
      expect(conceal({}, '2020-05-15', {}, { jobs }).totals.concealed).toBe('0');
  });

  it.each([
    ['pay', '2021-01-01', {}, {}],
    ['pay, whatever date is asked for', '2021-06-25', { left_by: '2021-12-31' }, {}],
    [
      'an adjustment',
      '2020-05-15',
      {},
      { adjustments: [{ code: '001', field: 'third_party_sick', amount: 100 }] },
    ],
  ])('never conceals anyone who has %s this calendar year', (_, paid, options, more) => {
    expect(conceal({ termination_date: '2020-06-30' }, paid, options, more)).toMatchObject({
      found: ['warning paid-this-year'],
      changes: { edits: [] },
    });
  });

  it('finds someone who was paid this year and is concealed', () => {
    expect(conceal({ concealed: true }, '2021-02-12').found).toEqual(['warning concealed-but-paid']);
  });
});

it('the accounts to deactivate are those of people who have left, as far as the books say', () => {
  const employees = [
    { termination_date: '2021-05-28', kiosk_user: 'abirch' },
    { employee_id: 'T2', concealed: true },
    { employee_id: 'T3', kiosk_user: 'cy' },
  ];
  const known = run('accounts-to-close', 'FY2021', { employees });
  expect([lines(known.tables.employees, 'kiosk_user'), known.found]).toEqual([
    ['abirch'],
    ['warning account-still-open'],
  ]);
  expect(run('accounts-to-close', 'FY2021', { employees, without: ['employees.kiosk_user'] })).toMatchObject({
    totals: { accounts: '2' },
    found: [],
  });
});

describe('MASRATE', () => {
  const jobs = [
    { title: 'Substitute teacher', daily_rate: '90', hours_per_day: '7', pay_group: 'SUB' },
    { job: 2, title: 'Sub aide', daily_rate: '75', pay_group: 'SUB' },
    { job: 3, title: 'Teacher', daily_rate: '90', obligation: 16650, pay_group: 'SUB' },
  ];
  const rates = (options) =>
    lines(run('MASRATE', 'FY2021', { jobs }, options).posted().rows('jobs'), 'daily_rate');

  it.each([
    [{ rate: '100' }, ['100', '100', '90']],
    [{ rate: '100', old_rate: '90.00', pay_groups: 'SUB' }, ['100', '75', '90']],
    [{ percent: '2.5' }, ['92.25', '76.875', '90']],
    [{ rate: '15', rate_type: 'hourly' }, ['105', '75', '90']],
  ])('with %o gives %o, and touches no contract', (options, after) => {
    expect(rates(options)).toEqual(after);
  });

  it('finds a job whose rate it cannot work out', () => {
    expect(run('MASRATE', 'FY2021', { jobs }, { rate: '15', rate_type: 'hourly' }).findings).toMatchObject([
      { code: 'rate-unknown', job: '2' },
    ]);
  });
});

it("batches are listed until they are posted, and July's must not go into the old year", () => {
  const batches = [
    { batch: 'A', date: '2021-06-25', amount: 10, posted_date: '2021-06-25', fiscal_year: 2021 },
    { batch: 'B', date: '2021-06-25', amount: 20 },
    { batch: 'C', date: '2021-07-09', amount: 40, posted_date: '2021-07-09', fiscal_year: 2021 },
    { batch: 'D', date: '2021-07-23', amount: 80 },
  ];
  expect(run('AUTOPOST', 'FY2021', { asOf: '2021-07-31', batches })).toMatchObject({
    totals: { batches: '2', amount: '100.00' },
    found: ['error batch-in-wrong-year', 'warning old-batch-not-posted', 'warning batch-not-posted'],
  });
});

describe('the summer of the advance', () => {
  const summer = (earnings = [], more = {}, days = ['2021-07-09', '2021-07-23']) => {
    const pays = days.map((pay_date, at) => ({ pay_date, payment: `${at + 1}`, advance_payback: true }));
    return run('advance-watch', 'FY2021', {
      asOf: '2021-09-30',
      jobs: [{ contract_start: '2020-08-17', pays: 26, pays_paid: 24 }, { job: 2 }],
      advances: [{ amount: 841.68 }],
      earnings: [
        ...pays.map((pay) => ({ ...pay, pay_type: 'ACC', amount: 1504 })),
        ...earnings.map((line) => ({ pay_date: '2021-07-23', amount: 100, ...line })),
      ],
      withholdings: pays.map((pay) => ({ ...pay, code: '591', employee_amount: 210.56 })),
      ...more,
    });
  };

  it('shows the balance falling pay by pay', () => {
    const { tables, found } = summer();
    expect([lines(tables.pays, 'pay_date', 'repaid', 'remaining'), found]).toEqual([
      ['2021-07-09 210.56 631.12', '2021-07-23 210.56 420.56'],
      [],
    ]);
  });

  it.each([
    ...['REG', 'IRR'].map((type) => [type, ['error barred-pay-type']]),
    ...['DCK', 'BCK', 'TRM', 'POF'].map((type) => [type, ['warning pay-upsets-advance']]),
    ...['MIS', 'OT', 'SHP', 'NC1'].map((type) => [type, []]),
  ])('%s on an advanced job gives %o', (pay_type, found) => {
    expect(summer([{ pay_type }]).found).toEqual(found);
  });

  it("lets regular pay pass on another job, and on the new contract, even in the old one's last pay", () => {
    expect(summer([{ job: 2 }]).found).toEqual([]);
    const purged = { jobs: [{ contract_start: '2021-07-15', pays: 26, pays_paid: 1 }] };
    expect(summer([{ period_end: '2021-07-17' }, { pay_date: '2021-09-03' }], purged).found).toEqual([]);
  });

  it('finds a voided check, and the payroll that then repaid nothing', () => {
    const { found, totals } = summer([], {
      payments: [{ payment: '2', status: 'void', status_date: '2021-07-26' }],
    });
    expect([found, totals.remaining]).toEqual([
      ['warning advanced-check-voided', 'warning advance-not-falling'],
      '631.12',
    ]);
  });

  it('finds a job whose number was changed', () => {
    expect(summer([], { jobs: [{ job: 3 }] }).found).toEqual(['error advanced-job-gone']);
  });
});
