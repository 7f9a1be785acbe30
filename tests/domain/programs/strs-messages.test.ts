import { describe, expect, it } from 'vitest';
import { weekdays } from '../../support/books.js';
import { EVEN, PAYS, SCHOOL_YEAR, strsad } from './teacher.js';

const teacher = ({ job, ...books } = {}) => strsad({ job: { ...EVEN, ...job }, ...books });
const adjusted = (code, field, amount, date = '2020-09-01') => ({
  adjustments: [{ code, field, amount, date }],
});
const NO_ADDRESS = { street: null, city: null, state: null, zip: null };

describe("STRS's 16 messages", () => {
  it('are silent on a sound contract', () => {
    expect(teacher().found).toEqual([]);
  });

  it.each([
    ['error address-blank', { employee: { zip: null } }, 'blank ZIP code'],
    ['error name-blank', { employee: { first_name: null } }, 'blank first name'],
    [
      'error name-and-address-missing',
      { employee: { ...NO_ADDRESS, first_name: null, last_name: null } },
      'no name or address',
    ],
    [
      'error paid-over-obligation',
      { job: { paid: '39104.01', pays_paid: 26 } },
      '39,104.01 was paid, but the obligation is 39,104.00',
    ],
    [
      'error days-over-contract',
      { job: { days_worked: '187' } },
      '187 days worked, but the contract has 185',
    ],
    [
      'error days-will-pass-contract',
      { calendars: [...SCHOOL_YEAR, ...weekdays('TEACH', '2021-06-29', 3)] },
      'to 187 by June 30',
    ],
    ['warning advance-negative', { job: { docked: '6100.00' } }, 'the amount due is -84.00'],
    ['warning nothing-left-to-pay', { job: { paid: '39104.00' } }, 'pays left: 4'],
    ['warning not-stretch-pay', { job: { stretch_pay: false } }, 'not on stretch pay'],
    [
      'warning pays-differ-from-accrued',
      { job: { obligation: '39105.01' } },
      'come to 6,016.00, but accrued wages are 6,017.01',
    ],
    [
      'warning taxed-contributions-negative',
      adjusted('450', 'employee_amount', '-10.00'),
      '(450) come to -10.00',
    ],
    [
      'warning deferred-contributions-negative',
      adjusted('591', 'employee_amount', '-4642.32'),
      '(591) come to -10.00',
    ],
    ['warning board-pickup-negative', adjusted('691', 'board_amount', '-10.00'), '(691) come to -10.00'],
    [
      'warning no-service-credit',
      {
        jobs: [{ calendar: 'TEACH' }],
        employee: { strs_full_time: false },
        withholdings: [{ code: '450', gross: '50.00', employee_amount: '7.00' }],
      },
      'no service credit',
    ],
    [
      'warning no-service-days',
      { jobs: [{}], withholdings: [{ code: '450', gross: '500.00' }] },
      'earnings of 500.00',
    ],
  ])('give %s', (finding, books, words) => {
    const { found, findings } = teacher(books);
    expect(found).toEqual([finding]);
    expect(findings[0]).toMatchObject({ employee_id: 'T1', message: expect.stringContaining(words) });
  });

  it('give error retiree-over-total', () => {
    // Before the rehire: 1,895.04 less 2,000.00. After it: 2,737.28.
    const employee = { retiree: true, rehired_date: '2021-01-08' };
    const { found, findings } = teacher({ employee, ...adjusted('591', 'employee_amount', '-2000.00') });
    expect(found).toEqual(['error retiree-over-total', 'warning deferred-contributions-negative']);
    expect(findings[0].message).toContain("2,737.28, more than the whole year's 2,632.32");
  });

  it('allow the pays left to differ from accrued wages by exactly 1.00', () => {
    expect(teacher({ job: { obligation: '39105.00' } }).found).toEqual([]);
    expect(teacher({ job: { obligation: '39103.00' } }).found).toEqual([]);
  });

  it("take accrued wages from the job's earned amount once its days are all worked", () => {
    expect(teacher({ job: { earned: '39000.00' } }).findings[0].message).toContain(
      'accrued wages are 5,912.00',
    );
  });

  it('take a negative total as zero, without setting it against the others', () => {
    const withholdings = [...PAYS, { code: '691', board_amount: '-10.00' }];
    expect(teacher({ withholdings }).totals.deposit).toBe('4632.32');
    expect(teacher({ job: { docked: '6100.00' } }).totals.advanced).toBe('0.00');
  });

  it('name the person, the job, the figures and the way out', () => {
    expect(teacher({ job: { days_worked: '187' } }).findings).toEqual([
      {
        code: 'days-over-contract',
        severity: 'error',
        employee_id: 'T1',
        job: '1',
        message:
          "Birch, Ada (T1), job 1: 187 days worked, but the contract has 185. Check the job's calendar and its days worked.",
      },
    ]);
  });

  it("do not hold up the year for a terminated job's old contract", () => {
    expect(teacher({ job: { status: 'terminated', paid: '40000.00', days_worked: '190' } }).found).toEqual(
      [],
    );
  });

  it('say nothing of the address of someone who is not reported', () => {
    expect(teacher({ employees: [{}, { employee_id: 'S1', ...NO_ADDRESS }] }).found).toEqual([]);
  });
});
