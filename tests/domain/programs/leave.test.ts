import { describe, expect, it } from 'vitest';
import { lines, run, weekdays } from '../../support/books.js';

const JOB = { daily_rate: '200', hours_per_day: '7', account: '001-1110-111-0000' };

function withLeave(personal: string, sick = '100', job = {}) {
  return {
    jobs: [{ ...JOB, ...job }],
    attendance: [],
    leave: [
      { type: 'personal', balance: personal, reset_value: '3', maximum: '5' },
      { type: 'sick', balance: sick, accrual_rate: '1.25', maximum: '240' },
    ],
  };
}
const balances = (books) => books.rows('leave').map((row) => row.balance);

describe('PLTOSI', () => {
  it.each([
    ['one-for-one', 'Y', '0', '102.5'],
    ['one-for-one', 'N', '0', '102'],
    ['half', 'Y', '0', '101.25'],
    ['half', 'N', '0', '101'],
    ['all-but-one', 'Y', '0', '101.5'],
    ['all-but-one', 'N', '0', '101'],
    ['carry-one', 'Y', '1', '101.5'],
    ['carry-one', 'N', '1', '101'],
  ])(
    '%s, parts of a day %s: 2.5 personal and 100 sick days become %s and %s',
    (method, partial_days, ...after) => {
      expect(balances(run('PLTOSI', 'FY2021', withLeave('2.5'), { method, partial_days }).posted())).toEqual(
        after,
      );
    },
  );

  it('writes AC PL and AC SI entries, and converts nothing a second time', () => {
    const conversion = run('PLTOSI', 'FY2021', withLeave('2.5'));
    expect(conversion.changeFiles()).toEqual({
      'attendance-added.csv': [
        'employee_id,date,type,category,length',
        'T1,2021-06-30,AC,PL,-2.5',
        'T1,2021-06-30,AC,SI,2.5',
      ],
      'leave-changed.csv': ['employee_id,type,balance', 'T1,personal,0', 'T1,sick,102.5'],
    });
    expect(run('PLTOSI', 'FY2021', conversion.posted()).changes.edits).toEqual([]);
  });

  it('carries over half a day whole, and converts none of it', () => {
    expect(run('PLTOSI', 'FY2021', withLeave('0.5'), { method: 'carry-one' }).changes.edits).toEqual([]);
  });

  it('stops at the sick leave maximum, and says so, unless told to pass it', () => {
    const capped = run('PLTOSI', 'FY2021', withLeave('3', '239'));
    expect([balances(capped.posted()), capped.found]).toEqual([['0', '240'], ['warning lost-to-maximum']]);
    expect(balances(run('PLTOSI', 'FY2021', withLeave('3', '239'), { over_maximum: 'Y' }).posted())).toEqual([
      '0',
      '242',
    ]);
  });

  it('takes no days from someone who has no sick leave to put them in', () => {
    const books = { leave: [{ type: 'personal', balance: '2' }] };
    expect(run('PLTOSI', 'FY2021', books)).toMatchObject({
      found: ['warning no-sick-leave'],
      changes: { edits: [] },
    });
  });

  it('refuses a pay group or an ID that the books lack', () => {
    expect(run('PLTOSI', 'FY2021', withLeave('1'), { pay_groups: 'TX', employees: 'T9' }).found).toEqual([
      'error option-wrong',
      'error option-wrong',
    ]);
  });
});

describe('PLTOPAY', () => {
  it.each([
    [{}, '2.5', '500.00'],
    [{ partial_days: 'N' }, '2', '400.00'],
    [{ percent: '50' }, '1.25', '250.00'],
    // The part of a day comes off first.
    [{ percent: '75', partial_days: 'N' }, '1.5', '300.00'],
    [{ rates: '50' }, '2.5', '125.00'],
    // 50 + 75 + half of 100.
    [{ rates: '50 75 100 125' }, '2.5', '175.00'],
    // 10 + 1.5 × 12, for seven hours.
    [{ rates: '10 12', rate_type: 'hourly' }, '2.5', '196.00'],
  ])('with %o pays %s of 2.5 days, for %s', (options, days, amount) => {
    const { tables } = run('PLTOPAY', 'FY2021', withLeave('2.5'), options);
    expect(tables.employees).toMatchObject([
      { days, amount, description: `${days} PLUNUSED`, personal_after: '0' },
    ]);
  });

  it.each([
    [{ retirement: 'STRS' }, '001-1110-122-0000'],
    [{ retirement: 'SERS', account: '006-3120-141-9000' }, '006-3120-152-9000'],
    [{ retirement: 'STRS', appointment_type: '2' }, '001-1110-152-0000'],
  ])('charges %o to %s', (job, account) => {
    expect(run('PLTOPAY', 'FY2021', withLeave('1', '0', job)).tables.employees).toMatchObject([{ account }]);
  });

  it('pays on the first job of the pay groups, or else the first active one', () => {
    const jobs = [
      { ...JOB, status: 'inactive' },
      { ...JOB, job: 2, daily_rate: '80' },
      { ...JOB, job: 3, daily_rate: '90', pay_group: 'BUS' },
    ];
    const paid = (options) =>
      lines(run('PLTOPAY', 'FY2021', { ...withLeave('1'), jobs }, options).tables.employees, 'job', 'amount');
    expect([paid({}), paid({ pay_groups: 'BUS' })]).toEqual([['2 80.00'], ['3 90.00']]);
  });

  it('zeroes the whole balance whatever the percentage, and posts MIS pay with its date', () => {
    const files = run('PLTOPAY', 'FY2021', withLeave('2'), {
      percent: '50',
      effective_date: '2021-07-02',
    }).changeFiles();
    expect(files['attendance-added.csv'][1]).toBe('T1,2021-06-30,AC,PL,-2');
    expect(files['future_pay-added.csv'][1]).toBe('T1,MIS,200.00,1,001-1110-122-0000,1 PLUNUSED,2021-07-02');
  });

  it('can leave the balance, and then does not pay it twice; or leave out the pay', () => {
    const kept = run('PLTOPAY', 'FY2021', withLeave('2'), { zero_balance: 'N' });
    expect(Object.keys(kept.changeFiles())).toEqual(['future_pay-added.csv']);
    expect(run('PLTOPAY', 'FY2021', kept.posted())).toMatchObject({
      changes: { edits: [] },
      found: ['warning leave-pay-waiting'],
    });
    expect(
      Object.keys(run('PLTOPAY', 'FY2021', withLeave('2'), { post_to_future: 'N' }).changeFiles()),
    ).toEqual(['attendance-added.csv', 'leave-changed.csv']);
  });

  it('says that someone who has left is not paid, and pays them once they are named', () => {
    const left = {
      ...withLeave('2', '0', { status: 'terminated' }),
      employees: [{ termination_date: '2021-06-04' }],
    };
    expect(run('PLTOPAY', 'FY2021', left)).toMatchObject({
      totals: { amount: '0.00' },
      found: ['warning leaver-not-paid'],
    });
    expect(run('PLTOPAY', 'FY2021', left, { employees: 'T1' })).toMatchObject({
      totals: { amount: '400.00' },
      found: [],
    });
  });

  it('finds a job with no rate, and takes no days for nothing', () => {
    expect(run('PLTOPAY', 'FY2021', withLeave('2', '0', { daily_rate: null }))).toMatchObject({
      found: ['error leave-has-no-rate'],
      changes: { edits: [] },
    });
  });

  it('refuses a fifth rate, and more than the whole balance', () => {
    expect(() => run('PLTOPAY', 'FY2021', withLeave('2'), { rates: '1 2 3 4 5' })).toThrow(
      'is not up to 4 numbers',
    );
    expect(run('PLTOPAY', 'FY2021', withLeave('2'), { percent: '150' }).found).toEqual([
      'error option-wrong',
    ]);
  });
});

describe('the accrual', () => {
  it.each([
    ['100', '101.25', '0', []],
    ['239.5', '240', '0.75', []],
    ['245', '245', '1.25', ['warning leave-over-maximum']],
    ['-2', '-0.75', '0', ['warning leave-negative']],
  ])('takes %s sick days to %s, and loses %s to the maximum of 240', (before, balance, lost, found) => {
    expect(run('BENACC', '2021-06', withLeave('1', before))).toMatchObject({
      tables: { employees: [{ type: 'sick', balance, lost }] },
      found,
    });
  });

  it("leaves out someone whose attendance holds the month's accrual, but is not misled by a conversion", () => {
    const once = run('BENACC', '2021-06', run('PLTOSI', 'FY2021', withLeave('2')).posted()).posted();
    expect(balances(once)).toEqual(['0', '103.25']);
    expect(run('BENACC', '2021-06', once).changes.edits).toEqual([]);
    expect(balances(run('BENACC', '2021-07', once).posted())).toEqual(['0', '104.5']);
  });

  it("is made once where a conversion happens to be of the rate's own length", () => {
    const accrual = run(
      'BENACC',
      '2021-06',
      run('PLTOSI', 'FY2021', withLeave('2.5'), { method: 'half' }).posted(),
    );
    expect([balances(accrual.posted()), accrual.found]).toEqual([['0', '102.5'], ['warning may-be-accrued']]);
    expect(run('BENACC', '2021-06', accrual.posted()).changes.edits).toEqual([]);
  });

  it('warns that the month may have been accrued at an older rate', () => {
    const attendance = [{ date: '2021-06-30', type: 'AC', category: 'SI', length: '1' }];
    expect(run('BENACC', '2021-06', { ...withLeave('0'), attendance }).found).toEqual([
      'warning may-be-accrued',
    ]);
  });

  it.each([{ termination_date: '2021-06-15' }, { hire_date: '2021-08-01' }, { concealed: true }])(
    'gives nothing to someone with %o',
    (employee) => {
      expect(run('BENACC', '2021-06', { ...withLeave('1'), employees: [employee] }).changes.edits).toEqual(
        [],
      );
    },
  );

  it('resets what it is told to, and accrues the rest', () => {
    expect(balances(run('BENACC', '2021-07', withLeave('1'), { reset: 'personal' }).posted())).toEqual([
      '3',
      '101.25',
    ]);
  });
});

describe('the reset', () => {
  it.each([
    ['1.5', '0', '3', []],
    ['1.5', '1', '4', []],
    ['-1', '1', '3', []],
    ['3', '3', '5', ['warning reset-over-maximum']],
  ])('takes %s personal days, of which %s may carry over, to %s', (before, carry_over, after, found) => {
    const reset = run('leave-reset', '2021-07', withLeave(before), { carry_over });
    expect([balances(reset.posted()), reset.found]).toEqual([[after, '100'], found]);
  });

  it('takes a day that was used in July out of the new balance, when it is made in August', () => {
    const attendance = [{ date: '2021-07-20', type: 'AB', category: 'PL' }];
    const late = run(
      'leave-reset',
      '2021-07',
      { ...withLeave('0'), asOf: '2021-08-19', attendance },
      { carry_over: '1' },
    );
    // One day was left on June 30 and carries over: 1 + 3 − 1.
    expect(balances(late.posted())).toEqual(['3', '100']);
    expect(
      balances(run('leave-reset', '2021-07', { ...withLeave('0'), asOf: '2021-08-19', attendance }).posted()),
    ).toEqual(['2', '100']);
  });

  it('does not give back a day that was used after it', () => {
    const books = {
      ...withLeave('2'),
      attendance: [{ date: '2021-07-01', type: 'AC', category: 'PL', length: '3' }],
    };
    expect(run('leave-reset', '2021-07', books).changes.edits).toEqual([]);
  });
});

it('new leave rates change only what is given, and find a balance over the new maximum', () => {
  const change = run('BENSCN', 'FY2021', withLeave('1', '230'), { maximum: '225' });
  expect(change.changeFiles()['leave-changed.csv']).toEqual(['employee_id,type,maximum', 'T1,sick,225']);
  expect(change.found).toEqual(['warning leave-over-maximum']);
});

describe('the reports of leave', () => {
  const absent = (date, category, length = '1', more = {}) => ({
    date,
    type: 'AB',
    category,
    length,
    ...more,
  });
  const books = {
    ...withLeave('-0.5', '100', { calendar: 'TCH' }),
    calendars: weekdays('TCH', '2021-05-03', 20),
    attendance: [
      absent('2021-05-04', 'SI'),
      absent('2021-05-05', 'si', '0.5'),
      absent('2021-05-06', 'PL'),
      absent('2021-05-07', 'PR'),
      absent('2021-04-30', 'SI'),
    ],
  };

  it("BENRPT gives balances and the period's use, and finds one that is overdrawn", () => {
    const { tables, totals, found } = run('BENRPT', '2021-05', books);
    expect(lines(tables.employees, 'type', 'used', 'balance')).toEqual(['sick 1.5 100', 'personal 1 -0.5']);
    expect([totals.sick, found]).toEqual(['100', ['warning leave-negative']]);
  });

  it('LEVPRO charges days at the daily rate, over the pay accounts, to the objects that are known', () => {
    const accounts = [
      { account: '001-1110-111-0000', percent: '75' },
      { account: '572-1270-111-9021', percent: '25' },
    ];
    const charges = (options) =>
      lines(
        run('LEVPRO', '2021-05', { ...books, accounts }, options).tables.accounts,
        'type',
        'leave_account',
        'amount',
      );
    expect(charges({})).toEqual([
      'personal 001-1110-122-0000 150.00',
      'sick  225.00',
      'personal 572-1270-122-9021 50.00',
      'sick  75.00',
    ]);
    expect(charges({ sick: '191 192' })[1]).toBe('sick 001-1110-191-0000 225.00');
    expect(run('LEVPRO', '2021-05', { ...books, jobs: [{}] }).found).toEqual([
      'warning leave-has-no-rate',
      'warning leave-has-no-rate',
    ]);
  });

  it('ABS101 adds up absences by category', () => {
    const { tables, found } = run('ABS101', '2021-05', books);
    expect([lines(tables.categories, 'category', 'days'), found]).toEqual([['PL 1', 'PR 1', 'SI 1.5'], []]);
    expect(run('ABS101', '2021-05', books, { categories: 'si' }).tables.employees).toMatchObject([
      { days: '1.5', dates: '2021-05-04, 2021-05-05' },
    ]);
  });

  it('ABS101 finds a day entered twice, and one on a Saturday', () => {
    const attendance = [absent('2021-05-04', 'SI'), absent('2021-05-04', 'PL'), absent('2021-05-08', 'SI')];
    expect(run('ABS101', '2021-05', { ...books, attendance }).found).toEqual([
      'warning absence-over-a-day',
      'warning absence-on-day-off',
    ]);
  });

  it('ABS104 lists those with no absence but what is excused or was taken back', () => {
    const perfect = (attendance, options = {}) =>
      lines(
        run('ABS104', '2021-05', { ...books, attendance }, options).tables.employees,
        'employee_id',
        'work_days',
      );
    expect(perfect([absent('2021-05-04', 'SI', '0.25')])).toEqual([]);
    expect(perfect([absent('2021-05-07', 'PR')], { excused: 'PR JD' })).toEqual(['T1 20']);
    expect(perfect([absent('2021-05-04', 'SI'), absent('2021-05-04', 'SI', '-1')])).toEqual(['T1 20']);
    expect(run('ABS104', '2021-05', { ...books, calendars: [] }).found).toEqual(['warning calendar-missing']);
  });
});
