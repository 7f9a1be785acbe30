import { describe, expect, it } from 'vitest';
import { lines, run } from '../../support/books.js';

const DAYS = ['2021-03-26', '2021-04-09', '2021-05-14', '2021-06-25'];
const AMOUNTS = [90, 100, 110, 125];
const paid = (date, amount, more = {}) => ({
  employee_id: null,
  type: 'deduction',
  code: '501',
  date,
  amount,
  ...more,
});
const onTheDay = DAYS.map((date, at) => paid(date, AMOUNTS[at]));

function books(payments, more = []) {
  const withholdings = DAYS.map((pay_date, at) => ({ pay_date, code: '501', employee_amount: AMOUNTS[at] }));
  return { asOf: '2021-07-31', withholdings: [...withholdings, ...more], payments };
}

describe("each code's payments", () => {
  const check = (payments, more?) => run('deduction-payments', '2021-Q2', books(payments, more));

  it('balance when each payroll is paid over, even some days later and in the next quarter', () => {
    const later = [
      paid('2021-04-01', 90),
      paid('2021-04-12', 100),
      paid('2021-05-14', 110),
      paid('2021-07-02', 125),
    ];
    for (const payments of [onTheDay, later])
      expect(check(payments)).toMatchObject({ totals: { owed: '335.00', paid: '335.00' }, found: [] });
  });

  it('are an error when one is short, and the payroll is named', () => {
    const { found, findings, tables } = check(onTheDay.with(2, paid('2021-05-14', 101)));
    expect([found, tables.codes[0].difference]).toEqual([['error deduction-payments-differ'], '-9.00']);
    expect(findings[0].message).toContain('May 14, 2021, 110.00 owed and 101.00 paid');
  });

  it('name an adjustment that nobody paid', () => {
    const adjusted = {
      ...books(onTheDay),
      adjustments: [{ code: '501', field: 'employee_amount', amount: 15 }],
    };
    expect(run('deduction-payments', '2021-Q2', adjusted).findings[0].message).toContain(
      'May 20, 2021, 15.00 owed (with an adjustment of 15.00)',
    );
  });

  it('are only a warning when the payee is paid whole payrolls behind', () => {
    expect(check([paid('2021-04-15', 90), paid('2021-06-28', 210)]).found).toEqual([
      'warning payee-paid-off-period',
    ]);
  });

  it('are an error when a payroll is paid twice, even if the one before it was for the same sum', () => {
    expect(check([...onTheDay, paid('2021-04-09', 90)]).found).toEqual(['error deduction-payments-differ']);
  });

  it('may be a whole quarter behind for a city, but not for the IRS', () => {
    const days = ['04-02', '04-16', '04-30', '05-14', '05-28', '06-11', '06-25'];
    const given = (code) => ({
      withholdings: days.map((day) => ({ pay_date: `2021-${day}`, code, employee_amount: 50 })),
      payments: [paid('2020-01-10', 5)],
    });
    expect(['004', '001'].map((code) => run('deduction-payments', '2021-Q2', given(code)).found)).toEqual([
      ['warning payee-paid-off-period'],
      ['error deduction-payments-differ'],
    ]);
  });

  it('are only a warning when the payee was paid for a check that was then voided', () => {
    const voided = { payment: '7', status: 'void', status_date: '2021-05-20' };
    const { found, tables } = check(
      [...onTheDay, paid('2021-05-14', 40), voided],
      [{ payment: '7', code: '501', employee_amount: 40 }],
    );
    expect([found, tables.codes[0].difference]).toEqual([['warning payee-paid-for-void'], '40.00']);
  });

  it('count a reissued check once, in the quarter in which it was first written', () => {
    const lost = paid('2021-03-26', 90, { payment: '1', status: 'void', status_date: '2021-05-20' });
    expect(
      check([...onTheDay.slice(1), lost, paid('2021-05-20', 90, { payment: '2', replaces: '1' })]).found,
    ).toEqual([]);
  });

  it('may be one deposit for federal tax and both shares of Medicare', () => {
    const taxes = [
      { code: '001', employee_amount: 200 },
      { code: '692', employee_amount: 29, board_amount: 29 },
    ];
    const given = books([...onTheDay, paid('2021-05-14', 258, { type: 'electronic', code: '001' })], taxes);
    expect(
      ['deduction-payments', 'board-payments'].map((program) => run(program, '2021-Q2', given).found),
    ).toEqual([[], []]);
  });

  it('may be a check to a vendor with no code, if it makes up the difference', () => {
    const toVendor = (amount) =>
      check(onTheDay.with(2, paid('2021-05-14', amount, { type: 'group_deduction', code: null }))).found;
    expect([toVendor(110), toVendor(105)]).toEqual([
      [],
      ['error deduction-payments-differ', 'warning payment-without-code'],
    ]);
  });
});

it("the board's share is an error when its warrants differ", () => {
  const check = (amount) =>
    run(
      'board-payments',
      '2021-Q2',
      books(
        [paid('2021-05-14', amount, { type: 'warrant', code: '510' })],
        [{ code: '510', board_amount: 445 }],
      ),
    );
  expect(check(445)).toMatchObject({ totals: { owed: '445.00', difference: '0.00' }, found: [] });
  expect(check(454)).toMatchObject({ totals: { difference: '9.00' }, found: ['error warrants-differ'] });
});

describe('PAYDED', () => {
  it('lists nothing when all is paid', () => {
    expect(run('PAYDED', '2021-06', books(onTheDay))).toMatchObject({
      totals: { unpaid: '0.00' },
      tables: { codes: [] },
      found: [],
    });
  });

  it('finds what was left unpaid in an earlier month, and what was paid twice', () => {
    const unpaid = run('PAYDED', '2021-06', books(onTheDay.toSpliced(1, 1)));
    expect([lines(unpaid.tables.codes, 'code', 'employee_amount'), unpaid.found]).toEqual([
      ['501 100.00'],
      ['warning deduction-unpaid'],
    ]);
    expect(run('PAYDED', '2021-06', books([...onTheDay, onTheDay[1]]))).toMatchObject({
      totals: { unpaid: '-100.00' },
      found: ['warning deduction-overpaid'],
    });
  });

  it('does not take pay from before the payments begin for unpaid', () => {
    expect(run('PAYDED', '2021-06', books(onTheDay.slice(2))).found).toEqual([]);
  });
});

describe("the board's amounts by account", () => {
  const given = {
    jobs: [{ account: '001-1110-111-0000' }, { job: 2, retirement: 'SERS', account: '006-3120-141-0000' }],
    accounts: [
      { account: '001-1110-111-0000', percent: '50' },
      { account: '572-1270-111-9021', percent: '50' },
    ],
    earnings: [{ amount: 2000 }, { job: 2, amount: 1000 }],
    withholdings: [
      { code: '450', gross: 2000, board_amount: 280 },
      { code: '400', gross: 1000, board_amount: 140 },
      { code: '510', board_amount: 100 },
    ],
  };

  it('BRDDIS follows the gross, to the cent, and leaves retirement to BRDRET', () => {
    const { tables, totals, found } = run('BRDDIS', '2021-05', given);
    expect(lines(tables.accounts, 'code', 'account', 'amount')).toEqual([
      '510 001-1110-111-0000 33.33',
      '510 006-3120-141-0000 33.34',
      '510 572-1270-111-9021 33.33',
    ]);
    expect([totals.amount, found]).toEqual(['100.00', []]);
  });

  it('BRDRET charges 14% to the funds other than the general one', () => {
    const { tables, totals } = run('BRDRET', '2021-05', given);
    expect(lines(tables.accounts, 'system', 'account', 'earnings', 'amount')).toEqual([
      'STRS 572-1270-111-9021 1000.00 140.00',
      'SERS 006-3120-141-0000 1000.00 140.00',
    ]);
    expect(totals).toMatchObject({ amount: '280.00', general_fund: '140.00' });
  });

  it.each(['BRDDIS', 'BRDRET', 'WORKCOMP'])('%s finds a job with no account', (program) => {
    expect(
      run(program, '2021-05', {
        ...given,
        jobs: given.jobs.with(1, { job: 2, retirement: 'SERS', account: null }),
      }).found,
    ).toEqual(['warning account-blank']);
  });

  it("WORKCOMP gives the period's gross, and leaves a pay account out once it has stopped", () => {
    expect(lines(run('WORKCOMP', '2021', given).tables.accounts, 'fund', 'amount')).toEqual([
      '001 1000.00',
      '006 1000.00',
      '572 1000.00',
    ]);
    const stopped = {
      ...given,
      accounts: given.accounts.with(1, { ...given.accounts[1], stop_date: '2021-04-30' } as never),
    };
    expect(lines(run('WORKCOMP', '2021', stopped).tables.accounts, 'fund', 'amount')).toEqual([
      '001 2000.00',
      '006 1000.00',
    ]);
  });
});
