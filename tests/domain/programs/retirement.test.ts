import { describe, expect, it } from 'vitest';
import { at, lines, recordsOf, run, weekdays } from '../../support/books.js';

const MAY = { pay_date: '2021-05-14', period_start: '2021-04-26', period_end: '2021-05-09' };
const toPayee = (code, amount, type = 'deduction', date = '2021-05-14') => ({
  employee_id: null,
  type,
  code,
  amount,
  date,
});

describe.each([
  { system: 'SERS', main: '400', deferred: '590', due: 120, other: 140 },
  { system: 'STRS', main: '450', deferred: '591', due: 168, other: 120 },
])('$system, on 1,200.00 of pay', ({ system, main, deferred, due, other }) => {
  const member = (withheld = due, paid = withheld, more = {}) => ({
    jobs: [{ retirement: system, calendar: 'C' }],
    calendars: weekdays('C', '2021-04-19', 20),
    earnings: [{ ...MAY, amount: 1200, retire_hours: '60' }],
    withholdings: [
      { code: main, gross: 1200, board_amount: 168 },
      { code: deferred, gross: 1200, employee_amount: withheld },
    ],
    payments: [toPayee(deferred, paid), toPayee(main, 168, 'warrant')],
    ...more,
  });

  it("REG gives the pay period's days and hours, with their adjustments", () => {
    const attendance = [
      { date: '2021-04-27', type: 'AB', category: 'DO' },
      { date: '2021-05-03', type: 'AD', category: 'RE', length: '2' },
      { date: '2021-05-03', type: 'AD', category: 'RH', length: '-4.5' },
      { date: '2021-05-10', type: 'AD', category: 'RE', length: '7' },
    ];
    const { tables, totals, found } = run(`${system}REG`, '2021-05', member(due, due, { attendance }));
    // Ten days, less a dock, plus two.
    expect(tables.members).toMatchObject([
      {
        earnings: '1200.00',
        contribution: `${due}.00`,
        days: '11',
        hours: '55.5',
        adjusted_days: '2',
        adjusted_hours: '-4.5',
      },
    ]);
    expect([totals.paid, totals.difference, found]).toEqual([`${due}.00`, '0.00', []]);
  });

  it('MONTH gives the month and the fiscal year so far', () => {
    const books = member();
    books.withholdings.push(
      { code: main, gross: 800, pay_date: '2020-09-04' } as never,
      { code: main, gross: 900, pay_date: '2020-06-26' } as never,
    );
    expect(run(`${system}MONTH`, '2021-05', books)).toMatchObject({
      totals: {
        earnings: '1200.00',
        contributions: `${due}.00`,
        employer_share: '168.00',
        ftd_earnings: '2000.00',
      },
      found: [],
    });
  });

  describe.each(['REG', 'MONTH'])('%s', (kind) => {
    const found = (books) => run(system + kind, '2021-05', books).found;

    it('finds a contribution at the wrong rate, and allows a few cents', () => {
      const { findings } = run(system + kind, '2021-05', member(other));
      expect(findings).toMatchObject([
        { code: 'contribution-off-rate', severity: 'error', employee_id: 'T1' },
      ]);
      expect(findings[0].message).toContain(
        `of 1,200.00 is ${due}.00, but the ${system} contribution is ${other}.00. Look at: May 14, 2021`,
      );
      expect([found(member(due + 0.03)), found(member(due + 0.04))]).toEqual([
        [],
        ['error contribution-off-rate'],
      ]);
    });

    it('takes an adjustment that puts it right', () => {
      expect(
        found(
          member(due - 20, due, { adjustments: [{ code: deferred, field: 'employee_amount', amount: 20 }] }),
        ),
      ).toEqual([]);
    });

    it('only warns, in both months, when the next month puts it right', () => {
      const adjustments = [{ date: '2021-06-04', code: deferred, field: 'employee_amount', amount: 20 }];
      const books = member(due - 20, due - 20, { adjustments });
      expect(found(books)).toEqual(['warning contribution-corrected']);
      expect(run(system + kind, '2021-06', books).findings[0].code).toBe('contribution-corrected');
    });

    it('finds checks that do not equal the contributions', () => {
      expect(found(member(due, due - 10))).toEqual(['error deduction-payments-differ']);
    });

    it('says so when the books hold no checks, and does not call that an error', () => {
      expect(found(member(due, due, { payments: [] }))).toEqual(['warning payments-not-in-books']);
    });
  });

  it('REG finds regular pay with no deduction, and with no days', () => {
    expect(run(`${system}REG`, '2021-05', member(0, 0, { withholdings: [], payments: [] })).found).toEqual([
      'warning pay-without-contribution',
    ]);
    expect(run(`${system}REG`, '2021-05', member(due, due, { calendars: [] })).found).toEqual([
      'warning no-service-days',
    ]);
  });

  it("MONTH finds an employer's share at the wrong rate", () => {
    const books = member();
    books.withholdings[0].board_amount = 120;
    expect(run(`${system}MONTH`, '2021-05', books).found).toEqual(['warning employer-share-off-rate']);
  });

  it('REG counts no day twice when a second payroll pays for the same period', () => {
    const books = member();
    books.earnings.push({
      ...MAY,
      pay_date: '2021-05-21',
      pay_type: 'MIS',
      amount: 100,
      retire_hours: '5',
    } as never);
    books.withholdings.push({ code: main, gross: 100, pay_date: '2021-05-21' } as never);
    expect(lines(run(`${system}REG`, '2021-05', books).tables.members, 'days', 'hours')).toEqual([
      '10 60',
      '0 5',
    ]);
  });
});

describe('SERSREG', () => {
  const books = (earnings) => ({
    jobs: [{ retirement: 'SERS' }],
    attendance: [{ date: '2021-05-03' }],
    earnings: earnings.map((line) => ({ ...MAY, payment: '7', amount: 100, ...line })),
    withholdings: [{ payment: '7', code: '400', gross: 100, employee_amount: 10 }],
    payments: [toPayee('400', 10)],
  });

  it('wants hours, and takes those of a dock off whichever sign they have', () => {
    expect(run('SERSREG', '2021-05', books([{}])).found).toEqual(['warning no-retirement-hours']);
    const docked = books([
      { retire_hours: '16' },
      { pay_type: 'DCK', amount: 0, retire_hours: '4' },
      { pay_type: 'DCK', amount: 0, retire_hours: '-2' },
    ]);
    expect(run('SERSREG', '2021-05', docked).totals.hours).toBe('10');
  });

  it('drops a payment that was voided after the month ended', () => {
    const voided = books([{ retire_hours: '8' }]);
    voided.payments.push({ payment: '7', status: 'void', status_date: '2021-06-10' } as never);
    expect(run('SERSREG', '2021-05', voided).totals).toMatchObject({ earnings: '0.00', hours: '0' });
  });

  it('can be run for one pay date', () => {
    expect(run('SERSREG', '2021-05-14..2021-05-14', books([{ retire_hours: '8' }])).totals).toMatchObject({
      contributions: '10.00',
      days: '1',
    });
  });
});

describe("STRS's pick-up", () => {
  const books = (amount, warrants, rate = '14') => ({
    deduction_codes: [
      { code: '450', kind: 'strs' },
      { code: '691', kind: 'strs_pickup', rate },
    ],
    withholdings: [
      { code: '450', gross: 1000, board_amount: 140 },
      { code: '691', gross: 1000, board_amount: amount },
    ],
    payments: warrants.map(([code, paid]) => toPayee(code, paid, 'warrant')),
  });

  it.each([
    [
      'by its own warrant',
      books(140, [
        ['450', 140],
        ['691', 140],
      ]),
      [],
    ],
    ["in one warrant with the employer's share", books(140, [['450', 280]]), []],
    [
      'at a rate raised for the pick-up on the pick-up',
      books(
        159.6,
        [
          ['450', 140],
          ['691', 159.6],
        ],
        '15.96',
      ),
      [],
    ],
    [
      'short',
      books(140, [
        ['450', 140],
        ['691', 100],
      ]),
      ['error warrants-differ'],
    ],
  ])('paid %s', (_, given, found) => {
    expect(run('STRSREG', '2021-05', given).found).toEqual(found);
  });
});

describe('new hires', () => {
  const hired = { hire_date: '2021-05-03', birth_date: '1990-02-07', gender: 'F' };
  const books = {
    employees: [
      { ...hired, last_name: "O'Núñez-Day", street: '12 St. Clair Ave., #3', zip: '43000-1234' },
      { ...hired, employee_id: 'T2', ssn: '900000002' },
      { ...hired, employee_id: 'T3', hire_date: '2021-04-30' },
      { ...hired, employee_id: 'T4', hire_date: '1990-08-01', rehired_date: '2021-05-10', ssn: '900000004' },
    ],
    jobs: [{}, { employee_id: 'T2', retirement: 'SERS' }, { employee_id: 'T3' }, { employee_id: 'T4' }],
  };

  it.each([
    ['SERSHIRE', ['T2 2021-05-03']],
    ['STRSHIRE', ['T1 2021-05-03', 'T4 2021-05-10']],
    ['NEWHIRE', ['T1 2021-05-03', 'T2 2021-05-03', 'T4 2021-05-10']],
  ])('for %s are %o, and no table shows an SSN', (program, hires) => {
    const { tables, found } = run(program, '2021-05', books);
    expect([lines(tables.employees, 'employee_id', 'first_day'), found]).toEqual([hires, []]);
    expect(JSON.stringify(tables)).not.toContain('90000000');
  });

  it.each(['SERSHIRE', 'STRSHIRE', 'NEWHIRE'])('for %s must have an SSN and an address', (program) => {
    const lacking = {
      employees: [{ ...hired, ssn: null, zip: null }],
      jobs: [{}, { job: 2, retirement: 'SERS' }],
    };
    const { findings, files } = run(program, '2021-05', lacking);
    expect(findings).toMatchObject([
      { severity: 'error', message: expect.stringContaining('without: SSN, ZIP code') },
    ]);
    expect(files).toEqual([]);
  });

  it('that are first paid a month later are asked about then, in case they were entered late', () => {
    const late = {
      employees: [{ ...hired, hire_date: '2021-05-28' }],
      earnings: [{ pay_date: '2021-06-11' }, { pay_date: '2021-07-09' }],
    };
    expect(['2021-06', '2021-07'].map((month) => run('NEWHIRE', month, late).found)).toEqual([
      ['warning hired-earlier'],
      [],
    ]);
  });

  it('include a teacher who starts to drive a bus, and anyone whom the payroll system flags', () => {
    const staff = { employees: [{ ...hired, hire_date: '2010-08-01' }] };
    const driver = { ...staff, jobs: [{}, { job: 2, retirement: 'SERS', position_start: '2021-05-17' }] };
    const flagged = {
      ...staff,
      jobs: [{ retirement: 'SERS' }],
      employee_deductions: [{ code: '400', new_employee: true, start_date: '2021-04-12' }],
    };
    expect(
      [driver, flagged].map((one) => run('SERSHIRE', '2021-05', one).tables.employees[0].first_day),
    ).toEqual(['2021-05-17', '2021-04-12']);
  });

  it('go to STRS in records of 256 characters, with no punctuation but hyphens', () => {
    const { files } = run('STRSHIRE', '2021-05', books);
    const [record] = recordsOf(files[0]);
    expect([record.length, files[0].provisional !== null]).toEqual([256, true]);
    expect(at(record, 1, 27)).toBe('NM  900105/03/2021900000001');
    expect([at(record, 28, 52), at(record, 53, 67), at(record, 79, 118)].map((text) => text.trim())).toEqual([
      'ONunez-Day',
      'Ada',
      '12 St Clair Ave 3',
    ]);
    expect([at(record, 68, 78), at(record, 139, 146)]).toEqual(['02/07/1990F', 'OH43000N']);
  });
});

describe('re-employed retirees', () => {
  const retiree = { retiree: true, rehired_date: '2021-03-01' };
  const books = (employee = {}, more = {}) => ({
    employees: [{ ...retiree, ...employee }],
    jobs: [{ calendar: 'C' }],
    calendars: weekdays('C', '2021-02-22', 10),
    withholdings: ['2021-02-26', '2021-03-12'].flatMap((pay_date) => [
      { pay_date, code: '450', gross: 1000, board_amount: 140 },
      { pay_date, code: '591', employee_amount: 140 },
    ]),
    ...more,
  });

  it('have the pay from their rehire on', () => {
    const { tables, found } = run('retiree-check', 'FY2021', books());
    expect(
      lines(tables.employees, 'gross', 'retiree_gross', 'retiree_withheld', 'retiree_board', 'retiree_days'),
    ).toEqual(['2000.00 1000.00 140.00 140.00 5']);
    expect(found).toEqual([]);
  });

  it.each([
    [books({ rehired_date: null }), ['error rehire-date-blank']],
    [books({ retiree: false }), ['error retiree-flag-missing']],
    [books({}, { jobs: [{ retirement: 'SERS' }], withholdings: [] }), ['warning retiree-not-exempt']],
    [books({ surcharge_exempt: true }, { jobs: [{ retirement: 'SERS' }], withholdings: [] }), []],
    [
      books({}, { employee_deductions: [{ code: '450', retiree_gross: 2000, retiree_board: 140 }] }),
      ['warning retiree-amount-differs'],
    ],
  ])('case %#', (given, found) => {
    expect(run('retiree-check', 'FY2021', given).found).toEqual(found);
  });
});

describe('ELIRET', () => {
  const people = [
    ['1956-06-30', '5'],
    ['1956-07-01', '5'],
    ['1970-01-01', '33'],
    ['1950-01-01', '4'],
  ];
  const books = {
    employees: people.map(([birth_date, total_years], at) => ({
      employee_id: `T${at + 1}`,
      birth_date,
      total_years,
    })),
    jobs: people.map((_, at) => ({ employee_id: `T${at + 1}` })),
  };

  it("judges age on June 30, and recorded years, by the ITC's thresholds", () => {
    const { tables, found } = run('ELIRET', 'FY2021', books, { strs_eligibility: '65/5 0/33' });
    expect([lines(tables.eligible, 'employee_id', 'age', 'meets'), found]).toEqual([
      ['T1 65 65/5', 'T3 51 0/33'],
      [],
    ]);
  });

  it('guesses no threshold, and asks for one', () => {
    const { tables, findings } = run('ELIRET', 'FY2021', books);
    expect([tables.eligible.length, tables.not_judged.length]).toEqual([0, 4]);
    expect(findings).toMatchObject([{ severity: 'warning', setting: 'strs_eligibility' }]);
  });

  it('names someone whom it cannot judge', () => {
    expect(run('ELIRET', 'FY2021', { jobs: [{}] }, { strs_eligibility: '65/5' }).found).toEqual([
      'warning age-or-years-blank',
    ]);
  });
});

describe("a member's year", () => {
  const pay = (pay_date, amount, advance_payback = false) => ({
    earnings: [{ pay_date, amount, retire_hours: advance_payback ? '0' : '70', advance_payback }],
    withholdings: [{ pay_date, code: '450', gross: amount, employee_amount: amount * 0.14, advance_payback }],
  });
  const books = (paid, ...pays) => ({
    asOf: '2021-08-31',
    jobs: [{ calendar: 'C', obligation: 5000, paid, contract_start: '2020-08-17' }],
    calendars: weekdays('C', '2021-05-03', 10),
    advances: [{ amount: 280 }],
    earnings: pays.flatMap((one) => one.earnings),
    withholdings: pays.flatMap((one) => one.withholdings),
  });
  const year = [pay('2020-07-10', 500, true), pay('2021-05-14', 3000)];

  it.each([
    ['June', books(3000, ...year)],
    ['July', books(4000, ...year, pay('2021-07-09', 1000, true))],
  ])("on %s's books has the advance, and not the payback of the one before", (_, given) => {
    expect(
      lines(
        run('year-totals', 'FY2021', given).tables.members,
        'system',
        'days',
        'hours',
        'earnings',
        'contributions',
        'paid',
      ),
    ).toEqual(['STRS 10 70 5000.00 700.00 3500.00']);
  });

  it('is reported with the years before it, and is missed if it was never written', () => {
    const retirement_history = [2022, 2020, 2019].map((fiscal_year) => ({
      fiscal_year,
      earnings: 1000,
      contributions: 140,
    }));
    const { tables, totals, found } = run('retirement-history', 'FY2021', { retirement_history });
    expect([lines(tables.members, 'fiscal_year'), totals.contributions, found]).toEqual([
      ['2019', '2020'],
      '280.00',
      ['warning year-not-in-history'],
    ]);
  });
});
