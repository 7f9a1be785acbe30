import { describe, expect, it } from 'vitest';
import { periodAfter } from '../../../src/domain/programs/contracts/pay-periods.js';
import { lines, run, weekdays } from '../../support/books.js';

const T2 = { employee_id: 'T2', first_name: 'Bo', last_name: 'Cedar' };

describe('CALRPT', () => {
  const job = { calendar: 'TCH', contract_start: '2020-08-17', work_days: '185' };
  const thisYear = weekdays('TCH', '2020-08-17', 185);
  const nextYear = [
    ...weekdays('TCH', '2021-08-16', 180),
    ...weekdays('TCH', '2022-05-02', 5, 'H'),
    ...weekdays('TCH', '2022-06-01', 2, 'M'),
  ];

  it("counts next year's days, even where school starts a day sooner, and leaves out make-up days", () => {
    const { tables, found } = run('CALRPT', 'FY2021', { jobs: [job], calendars: [...thisYear, ...nextYear] });
    expect(lines(tables.calendars, 'calendar', 'work', 'holidays', 'make_up', 'days', 'work_days')).toEqual([
      'TCH 180 5 2 185 185',
    ]);
    expect(found).toEqual([]);
  });

  it('finds a calendar in use that has no days next year', () => {
    const { found, findings } = run('CALRPT', 'FY2021', { jobs: [job], calendars: thisYear });
    expect(found).toEqual(['error calendar-not-extended']);
    expect(findings[0].message).toContain(
      'Calendar TCH has no days from Aug 1, 2021 to Jul 31, 2022, and is used by 1 job (T1 job 1)',
    );
  });

  it("is not misled by the July days that end this year's twelve-month contract", () => {
    const books = {
      jobs: [{ ...job, contract_start: '2020-08-01' }],
      calendars: weekdays('TCH', '2020-08-03', 260),
    };
    expect(run('CALRPT', 'FY2021', books).found).toEqual(['error calendar-not-extended']);
  });

  it("goes by the new contract's days once it is entered", () => {
    const books = {
      jobs: [job],
      calendars: nextYear,
      new_contracts: [{ contract_start: '2021-08-16', work_days: '186' }],
    };
    const { found, findings } = run('CALRPT', 'FY2021', books);
    expect(found).toEqual(['warning calendar-days-differ']);
    expect(findings[0].message).toMatch(/has 185 contract days .* next year's contract has 186/);
  });

  it.each([
    [{ termination_date: '2021-06-30' }, {}],
    [{}, { calendar_stop: '2021-06-04' }],
    [{}, { status: 'inactive' }],
  ])('asks for no calendar of someone who does not go on: %o %o', (employee, stop) => {
    const books = { employees: [employee], jobs: [{ ...job, ...stop }], calendars: thisYear };
    expect(run('CALRPT', 'FY2021', books)).toMatchObject({ found: [], totals: { jobs: '0' } });
  });
});

describe('a pay period', () => {
  it.each([
    ['2021-06-06', '2021-06-19', 1, 26, '2021-06-20', '2021-07-03'],
    ['2021-06-06', '2021-06-12', 3, 52, '2021-06-27', '2021-07-03'],
    ['2021-06-01', '2021-06-15', 3, 24, '2021-07-16', '2021-07-31'],
    ['2021-12-16', '2021-12-31', 4, 24, '2022-02-16', '2022-02-28'],
    ['2024-02-16', '2024-02-29', 1, 24, '2024-03-01', '2024-03-15'],
    ['2021-05-01', '2021-05-31', 2, 12, '2021-07-01', '2021-07-31'],
  ])('from %s to %s, %i on, with %i pays, is %s to %s', (from, to, count, pays, ...later) => {
    expect(Object.values(periodAfter({ from, to }, count, pays))).toEqual(later);
  });
});

/** A year-round job with one of its 26 pays left, whose new contract starts on July 1. */
function ending(job = {}, contract = {}) {
  return {
    jobs: [
      {
        title: 'Custodian',
        contract_start: '2020-07-01',
        obligation: 39100,
        paid: 37450,
        docked: 150,
        pay_per_period: 1504,
        pays: 26,
        pays_paid: 25,
        ...job,
      },
    ],
    earnings: [
      { pay_date: '2021-06-25', period_start: '2021-06-06', period_end: '2021-06-19', amount: 1504 },
    ],
    new_contracts: [
      {
        contract_start: '2021-07-01',
        obligation: 40300,
        pay_per_period: 1550,
        pays: 26,
        work_days: '260',
        daily_rate: '155',
        ...contract,
      },
    ],
  };
}

describe('the purge worksheet', () => {
  it("gives both ways out when the old contract's last period holds the new one's first day", () => {
    const { tables, found } = run('purge-worksheet', 'FY2021', ending());
    // 39,100 − 37,450 − 150.
    expect(tables.decisions).toMatchObject([
      {
        last_period: '2021-06-20 to 2021-07-03',
        last_pay: '1500.00',
        moved_last_period: '2021-06-20 to 2021-06-30',
        moved_first_period: '2021-07-01 to 2021-07-17',
      },
    ]);
    expect(found).toEqual([]);
  });

  it('leaves nothing to decide when the first work day on the calendar is after that period', () => {
    const books = { ...ending({ calendar: 'YR' }), calendars: weekdays('YR', '2021-07-06', 5) };
    const { tables } = run('purge-worksheet', 'FY2021', books);
    expect(tables.decisions).toEqual([]);
    expect(tables.contracts).toMatchObject([{ first_work_day: '2021-07-06', purge: 'After the last pay' }]);
  });

  it('counts on to the last of several pays, and takes a waiting dock off it only if it is the next', () => {
    const lastPay = (job) =>
      run(
        'purge-worksheet',
        'FY2021',
        ending({ dock_next_pay: 100, ...job }, { contract_start: '2021-08-16' }),
      ).tables.contracts;
    expect(lastPay({ pays_paid: 22, paid: 33088, docked: 0 })).toMatchObject([
      { last_period: '2021-08-01 to 2021-08-14', last_pay: '1500.00' },
    ]);
    expect(lastPay({})).toMatchObject([{ last_pay: '1400.00' }]);
  });

  it.each([
    [{ paid: 39000 }, 'error last-pay-negative'],
    [{ pays_paid: 24, paid: 35946 }, 'warning overlap-over-one-pay'],
  ])('finds %o', (job, finding) => {
    expect(run('purge-worksheet', 'FY2021', ending(job)).found).toEqual([finding]);
  });
});

describe('the purge', () => {
  it('ahead starts the new contract, and leaves the last pay of the old one waiting as LPA', () => {
    const purge = run('purge-contracts', 'FY2021', ending());
    expect(purge.posted().rows('jobs')).toMatchObject([
      {
        title: 'Custodian',
        contract_start: '2021-07-01',
        obligation: 40300_00,
        paid: 0,
        docked: 0,
        pays_paid: 0,
        days_worked: '0',
      },
    ]);
    expect(purge.changeFiles()['future_pay-added.csv'][1]).toBe(
      'T1,LPA,1500.00,1,,Last pay of the old contract,',
    );
    expect(run('purge-contracts', 'FY2021', purge.posted()).changes.edits).toEqual([]);
  });

  it('waits for the last pay where the dates are moved instead, and then needs no LPA', () => {
    expect(run('purge-contracts', 'FY2021', ending(), { ahead: 'N' })).toMatchObject({
      found: ['warning purge-not-due'],
      changes: { edits: [] },
    });
    const later = run('purge-contracts', 'FY2021', ending({ pays_paid: 26, paid: 38950 }), { ahead: 'N' });
    expect(Object.keys(later.changeFiles())).toEqual(['jobs-changed.csv']);
  });

  it('clears nothing that the new contract leaves blank, and says what stays', () => {
    const purge = run('purge-contracts', 'FY2021', ending({}, { pay_per_period: null }));
    expect(purge.changeFiles()['jobs-changed.csv'][0]).not.toContain('pay_per_period');
    expect(purge.found).toEqual(['warning contract-incomplete']);
  });

  it('adds its last pay beside one of the same sum that is waiting', () => {
    const books = { ...ending(), future_pay: [{ employee_id: 'T1', job: 2, pay_type: 'LPA', amount: 1500 }] };
    expect(lines(run('purge-contracts', 'FY2021', books).posted().rows('future_pay'), 'job')).toEqual([
      '2',
      '1',
    ]);
  });

  it('gives no contract to someone who has left', () => {
    const books = { ...ending(), employees: [{ termination_date: '2021-06-30' }] };
    expect(run('purge-contracts', 'FY2021', books)).toMatchObject({
      found: ['warning contract-after-leaving'],
      changes: { edits: [] },
    });
  });
});

describe('the new contract report', () => {
  it('shows the raise', () => {
    const { tables, found, totals } = run('NEWCNT', 'FY2021', ending());
    expect(lines(tables.contracts, 'old_obligation', 'obligation', 'change')).toEqual([
      '39100.00 40300.00 1200.00',
    ]);
    expect([found, totals.obligation]).toEqual([[], '40300.00']);
  });

  it.each([
    [
      { ...ending({}, { pay_per_period: 1450 }) },
      'warning pays-differ-from-obligation',
      '26 pays of 1,450.00 come to 37,700.00',
    ],
    [
      { ...ending({}, { work_days: '185' }) },
      'warning days-differ-from-obligation',
      '185 days at 155 come to 28,675.00',
    ],
    [
      { ...ending(), employees: [{ termination_date: '2021-06-30' }] },
      'error contract-after-leaving',
      'they leave on Jun 30, 2021',
    ],
    [{ ...ending(), new_contracts: [] }, 'warning no-new-contract', 'no contract for next year'],
  ])('finds fault %#', (books, finding, words) => {
    const { found, findings } = run('NEWCNT', 'FY2021', books);
    expect(found).toEqual([finding]);
    expect(findings[0].message).toContain(words);
  });
});

describe('salary notices', () => {
  it('are one to a person, with each of their jobs', () => {
    const books = ending();
    books.new_contracts.push({
      job: 2,
      title: 'Coach',
      contract_start: '2021-08-01',
      obligation: 2500,
    } as never);
    const { tables, totals } = run('salary-notices', 'FY2021', books);
    expect(totals).toEqual({ notices: '1', salary: '42800.00' });
    expect(tables.notices[0]).toMatchObject({
      addressee: 'Ada Birch',
      town: 'Heron Creek, OH 43000',
      terms:
        'Custodian: $40,300.00 for 260 days, in 26 pays, from Jul 1, 2021.\nCoach: $2,500.00, from Aug 1, 2021.',
    });
  });

  it('name whoever would get none, or could not be reached', () => {
    const books = ending();
    const more = {
      ...books,
      employees: [{ street: null }, T2],
      jobs: [...books.jobs, { employee_id: 'T2', obligation: 100 }],
    };
    const { findings } = run('salary-notices', 'FY2021', more);
    expect(lines(findings, 'code', 'employee_id')).toEqual(['address-blank T1', 'no-new-contract T2']);
  });
});

describe('non-renewal letters', () => {
  const books = {
    employees: [{}, T2, { employee_id: 'T3' }],
    jobs: [
      { title: 'Sub Teacher' },
      { employee_id: 'T2', title: 'Tutor', pay_group: 'TU' },
      { employee_id: 'T3', title: 'Subject lead', obligation: 900 },
    ],
  };

  it('go to substitutes, or to the pay groups that are named', () => {
    expect(lines(run('non-renewal-letters', 'FY2021', books).tables.letters, 'employee_id', 'jobs')).toEqual([
      'T1 Sub Teacher',
    ]);
    expect(
      lines(run('non-renewal-letters', 'FY2021', books, { pay_groups: 'tu' }).tables.letters, 'employee_id'),
    ).toEqual(['T2']);
  });

  it('are questioned for someone who has a contract for next year', () => {
    const renewed = { ...books, new_contracts: [{ contract_start: '2021-08-16', obligation: 40000 }] };
    expect(run('non-renewal-letters', 'FY2021', renewed).found).toEqual(['warning letter-despite-contract']);
  });
});
