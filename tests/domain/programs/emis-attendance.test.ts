import { describe, expect, it } from 'vitest';
import { lines, run, weekdays } from '../../support/books.js';
import { COACH, emis, JOB, PERSON } from './emis-books.js';

const TEN_DAYS = weekdays('TCH', '2021-09-13', 10);
const daysOf = (given, set = {}) =>
  lines(
    emis('RPTSUM', { calendars: TEN_DAYS, ...given }, set).tables.employees,
    'attendance_days',
    'absence_days',
  );

describe("EMIS's attendance table, on ten work days", () => {
  it.each([
    ['W', '11 0'],
    ['H', '10 0'],
    ['C', '10 0'],
    ['M', '11 0'],
  ])('makes a further calendar day of type %s into %s', (type, days) => {
    expect(daysOf({ calendars: [...TEN_DAYS, { calendar: 'TCH', date: '2021-09-27', type }] })).toEqual([
      days,
    ]);
  });

  it.each([
    ['AT', 'AT', '10.5 0'],
    ['AT', 'SB', '10.5 0'],
    ['AB', 'VA', '10 0'],
    ['AB', 'SI', '9.5 0.5'],
    ['AB', 'PL', '9.5 0.5'],
    ['AB', 'PR', '10 0'],
    ['AB', 'DO', '9.5 0.5'],
    ['AB', 'JD', '9.5 0.5'],
    ['AB', 'MI', '9.5 0.5'],
    ['AB', 'CA', '9.5 0'],
    ['AB', 'HO', '9.5 0'],
    ['AB', 'OT', '9.5 0.5'],
    ['AD', 'EA', '10.5 0'],
    ['AD', 'EB', '10 0.5'],
    ['AD', 'RE', '10 0'],
    ['AC', 'SI', '10 0'],
  ])('makes half a day of %s %s into %s', (type, category, days) => {
    expect(daysOf({ attendance: [{ date: '2021-09-14', type, category, length: '0.5' }] })).toEqual([days]);
  });
});

describe('RPTSUM', () => {
  const sick = (date, more = {}) => ({ date, type: 'AB', category: 'SI', ...more });

  it("counts a date once for two jobs, and only between a job's calendar dates and in the fiscal year", () => {
    expect(daysOf({ jobs: [JOB, COACH] })).toEqual(['10 0']);
    expect(daysOf({ job: { calendar_start: '2021-09-14', calendar_stop: '2021-09-22' } })).toEqual(['7 0']);
    expect(daysOf({ attendance: [sick('2021-06-30'), sick('2022-07-01')] })).toEqual(['10 0']);
  });

  it('gives service days and ODJFS weeks beside them', () => {
    const calendars = [...TEN_DAYS, { calendar: 'TCH', date: '2021-09-27', type: 'H' }];
    const attendance = [sick('2021-09-14', { category: 'DO' }), { date: '2021-10-06' }];
    const { tables } = emis('RPTSUM', { calendars, attendance });
    // 10 work days and a holiday, less the dock, and one day attended; the holiday's week is no week worked.
    expect(lines(tables.employees, 'strs_days', 'sers_days', 'odjfs_weeks')).toEqual(['11 0 3']);
  });

  it('lists those who are reported, unless it is told otherwise', () => {
    const employees = [PERSON, { ...PERSON, employee_id: 'T2', report_to_emis: false }];
    expect(['Y', 'N', 'B'].map((reportable) => daysOf({ employees }, { reportable }))).toEqual([
      ['10 0'],
      ['0 0'],
      ['10 0', '0 0'],
    ]);
    expect(daysOf({ employees }, { reportable: 'B', calendars: 'tch' })).toEqual(['10 0']);
  });

  it.each([
    [{ attendance: [sick('2021-09-14', { category: 'ZZ' })] }, 'warning category-unknown'],
    [{ attendance: [sick('2021-09-14', { length: '11' })] }, 'error days-negative'],
    [{ attendance: [sick('2021-09-14'), sick('2021-09-14', { job: 2 })] }, 'warning absence-on-two-jobs'],
    [{ job: { calendar: null } }, 'warning no-days'],
    [{ person: { hire_date: '2021-09-20' } }, 'warning days-not-employed'],
    [
      {
        jobs: [
          { ...JOB, calendar_stop: '2021-09-17' },
          { ...COACH, separation_date: '2019-11-01' },
        ],
      },
      'warning days-not-employed',
    ],
  ])('finds fault with %j', (given, fault) => {
    expect(emis('RPTSUM', { calendars: TEN_DAYS, ...given }).found).toEqual([fault]);
  });
});

describe('long-term illness', () => {
  // Two weeks, the winter break with a holiday in it, and four more weeks.
  const workDays = [...weekdays('TCH', '2021-12-06', 10), ...weekdays('TCH', '2022-01-03', 20)];
  const calendars = [...workDays, { calendar: 'TCH', date: '2021-12-24', type: 'H' }];
  const ill = (count, changed = {}) =>
    workDays.slice(0, count).map(({ date }) => ({ date, type: 'AB', category: 'SI', ...changed[date] }));
  const found = (attendance, set = {}) =>
    lines(emis('RPTSUM', { calendars, attendance }, set).tables.illnesses, 'from', 'to', 'days');
  const withEntered = (program, days, attendance) =>
    emis(program, { calendars, attendance, person: { long_term_illness_days: days } });

  it('is 15 work days in a row, across weekends and a break', () => {
    expect(found(ill(15))).toEqual(['2021-12-06 2022-01-07 15']);
    expect(found(ill(14))).toEqual([]);
  });

  it('ends with a day, or half a day, at work', () => {
    expect(found(ill(24, { '2021-12-17': { length: '0.5' } }))).toEqual([]);
    expect(found([...ill(25), { ...ill(10)[9], length: '-1' }])).toEqual(['2022-01-03 2022-01-21 15']);
  });

  it('goes on over a day on which school was closed, which does not count', () => {
    expect(found(ill(16, { '2021-12-08': { category: 'CA' } }))).toEqual(['2021-12-06 2022-01-10 15']);
  });

  it('takes in unpaid days, and other leave if the district says so', () => {
    expect(found(ill(15, { '2022-01-07': { type: 'AD', category: 'EB' } }))).toHaveLength(1);
    const mixed = ill(15, { '2022-01-07': { category: 'PL' } });
    expect([found(mixed).length, found(mixed, { illness_categories: 'SI PL' }).length]).toEqual([0, 1]);
  });

  it("counts this year's part of one that began in June", () => {
    const attendance = weekdays('YEAR', '2021-06-17', 15).map(({ date }) => ({
      date,
      type: 'AB',
      category: 'SI',
    }));
    const { tables } = emis('RPTSUM', { job: { calendar: 'YEAR' }, attendance });
    expect(lines(tables.illnesses, 'from', 'to', 'days')).toEqual(['2021-06-17 2021-07-07 5']);
  });

  it.each([
    ['17', 17, []],
    ['0', 17, ['warning illness-differs']],
    ['15', 17, ['warning illness-differs']],
    ['10', 14, ['warning illness-differs']],
    ['18', 17, ['error illness-over-absence']],
  ])('that is entered as %s days, with %i days absent, gives %j', (days, absent, faults) => {
    expect(withEntered('RPTSUM', days, ill(absent)).found).toEqual(faults);
  });

  it("is cleared of last year's days, and then entered from the attendance", () => {
    const cleared = withEntered('CLRATD', '40', ill(17));
    expect(cleared.changeFiles()).toEqual({
      'employees-changed.csv': ['employee_id,long_term_illness_days', 'T1,0'],
    });
    const entered = run('emis-enter-illness', 'FY2022', cleared.posted());
    expect(entered.changeFiles()).toEqual({
      'employees-changed.csv': ['employee_id,long_term_illness_days', 'T1,17'],
    });
    expect(run('RPTSUM', 'FY2022', entered.posted()).findings).toEqual([]);
  });

  it("is not cleared where it is this year's already", () => {
    expect(withEntered('CLRATD', '17', ill(17)).changes.edits).toEqual([]);
  });
});
