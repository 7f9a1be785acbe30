import { describe, expect, it } from 'vitest';
import { run } from '../../support/books.js';

const SUMMER = ['2021-07-09', '2021-07-23', '2021-08-06', '2021-08-20'];
const PAID_OUT = { contract_start: '2020-08-17', pays: 26, pays_paid: 26 };
const SEPTEMBER_PAY = { code: '591', pay_date: '2021-09-03', employee_amount: '360.00' };

const repayments = (amounts, rest = {}, days = SUMMER) =>
  amounts.map((employee_amount, index) => ({
    code: '591',
    pay_date: days[index],
    employee_amount,
    advance_payback: true,
    ...rest,
  }));
const EXACT = repayments(['350', '350', '350', '350']);
const DOCKED = repayments(['315', '350', '350', '350']);

/** CHKSTRS on an advance of 1,400.00. */
function chkstrs(books) {
  const usual = { asOf: '2021-08-31', advances: [{ amount: '1400.00' }], jobs: [PAID_OUT] };
  return run('CHKSTRS', 'FY2021', { ...usual, ...books });
}

describe('the payback of the advance', () => {
  it('is clear when repaid to the cent', () => {
    expect(chkstrs({ withholdings: EXACT })).toMatchObject({
      totals: { advanced: '1400.00', repaid: '1400.00', remaining: '0.00' },
      found: [],
    });
  });

  it('shows an overpayment as negative, never as zero', () => {
    expect(chkstrs({ withholdings: repayments(['378', '350', '350', '350']) })).toMatchObject({
      totals: { repaid: '1428.00', remaining: '-28.00' },
      found: ['error advance-overpaid'],
    });
  });

  it('asks for the advances when the year has none, and not for a correction to STRS', () => {
    const { found, findings } = chkstrs({
      withholdings: EXACT,
      advances: [{ fiscal_year: 2020, amount: '1.00' }],
    });
    expect(found).toEqual(['error advance-overpaid']);
    expect(findings[0].message).toMatch(
      /no advance at all for FY2021: add its rows to the advances table\.$/,
    );
  });

  it('finds the 35.00 that a dock of 250.00 leaves unpaid', () => {
    const { tables, found, findings } = chkstrs({ withholdings: DOCKED });
    expect(tables.employees).toMatchObject([{ advanced: '1400.00', repaid: '1365.00', remaining: '35.00' }]);
    expect(found).toEqual(['error advance-short']);
    expect(findings[0].message).toContain('1,400.00 was advanced and 1,365.00 repaid, which is 35.00 short');
  });

  it("does not let one person's overpayment hide another's shortfall", () => {
    const T2 = { employee_id: 'T2' };
    const { totals, found } = chkstrs({
      employees: [{}, T2],
      jobs: [PAID_OUT, { ...PAID_OUT, ...T2 }],
      advances: [{ amount: '1400.00' }, { amount: '100.00', ...T2 }],
      withholdings: [...DOCKED, ...repayments(['135'], T2)],
    });
    expect([totals.remaining, found]).toEqual(['0.00', ['error advance-short', 'error advance-overpaid']]);
  });

  it("counts taxed, deferred and picked-up amounts on that year's marked lines alone", () => {
    const withholdings = [
      ...repayments(['100'], { code: '450', board_amount: '350' }),
      ...repayments(['200']),
      ...repayments(['0'], { code: '691', board_amount: '400' }),
      ...repayments(['1'], { advance_payback: false }),
      ...repayments(['2'], { pay_date: '2020-07-10' }),
      ...repayments(['4'], { code: '001' }),
    ];
    const advances = [{ amount: '600' }, { amount: '100', job: 2 }, { amount: '999', fiscal_year: 2020 }];
    expect(chkstrs({ withholdings, advances }).totals).toEqual({
      advanced: '700.00',
      repaid: '700.00',
      remaining: '0.00',
    });
  });

  it('does not count a voided summer pay', () => {
    const withholdings = EXACT.map((line) => ({ ...line, payment: line.pay_date }));
    const payments = [{ payment: '2021-08-20', status: 'void', status_date: '2021-08-23' }];
    expect(chkstrs({ withholdings, payments }).totals.remaining).toBe('350.00');
  });

  it('finds a payback by someone who was never advanced', () => {
    expect(chkstrs({ advances: [], withholdings: EXACT })).toMatchObject({
      totals: { remaining: '-1400.00' },
      found: ['error advance-overpaid'],
    });
  });

  it('warns of a year with no advance, unless the district pays on earnings', () => {
    expect(chkstrs({ advances: [] }).found).toEqual(['warning no-advance']);
    expect(chkstrs({ district: [{ strs_base: 'earnings' }], without: ['advances'] }).found).toEqual([]);
  });
});

describe('a shortfall', () => {
  const MIDWAY = { ...PAID_OUT, pays_paid: 24 };
  const NEW_CONTRACT = { contract_start: '2021-08-16', pays: 26, pays_paid: 0 };
  const half = DOCKED.slice(0, 2);

  it.each([
    ['the contract has pays to come', { asOf: '2021-07-31', jobs: [MIDWAY], withholdings: half }],
    ['the last pay is after the as-of date', { asOf: '2021-08-19', withholdings: DOCKED }],
    [
      'a new contract is loaded ahead of the last pay',
      { asOf: '2021-08-10', jobs: [NEW_CONTRACT], withholdings: half },
    ],
    ['it is July and the books have no jobs', { asOf: '2021-07-31', without: ['jobs'], withholdings: half }],
  ])('is no finding while %s', (_when, books) => {
    expect(chkstrs(books).found).toEqual([]);
  });

  it.each([
    ['the job is terminated', { asOf: '2021-07-31', jobs: [{ ...MIDWAY, status: 'terminated' }] }],
    ['the new contract has had a pay', { jobs: [{ ...NEW_CONTRACT, pays_paid: 1 }] }],
    ['August is over and the books have no jobs', { without: ['jobs'] }],
    ['August is over and the job has no number of pays', { jobs: [{}] }],
    [
      "the district has paid September without the person's payback",
      { asOf: '2021-09-30', jobs: [MIDWAY], withholdings: [...half, SEPTEMBER_PAY] },
    ],
    [
      'as many pays as were advanced have been made',
      {
        jobs: [NEW_CONTRACT],
        advances: [{ amount: '1400', pays_left: 2 }],
        earnings: SUMMER.slice(0, 2).map((pay_date) => ({ pay_date, advance_payback: true })),
      },
    ],
  ])('is an error once %s', (_when, books) => {
    expect(chkstrs({ withholdings: half, ...books }).found).toEqual(['error advance-short']);
  });

  it('is only a warning while an advanced contract runs on into September', () => {
    const withholdings = repayments(['350', '350', '350'], {}, ['2021-08-06', '2021-08-20', '2021-09-03']);
    const { found, findings } = chkstrs({
      asOf: '2021-09-10',
      jobs: [{ ...MIDWAY, pays_paid: 25 }],
      withholdings,
    });
    expect(found).toEqual(['warning advance-outstanding']);
    expect(findings[0].message).toContain('350.00 to repay');
  });

  it('is not passed in silence when the summer is over and the books stop in July', () => {
    expect(chkstrs({ asOf: '2021-10-01', jobs: [MIDWAY], withholdings: half }).found).toEqual([
      'warning advance-outstanding',
    ]);
  });
});

describe('an overpayment', () => {
  it('is a warning before the last pay', () => {
    const books = {
      asOf: '2021-07-31',
      jobs: [{ ...PAID_OUT, pays_paid: 24 }],
      withholdings: repayments(['1401']),
    };
    expect(chkstrs(books).found).toEqual(['warning advance-overpaid']);
  });
});
