import { describe, expect, it } from 'vitest';
import { parsePeriod, periodHolding } from '../../src/domain/period.js';

describe('a period', () => {
  it.each([
    ['FY2021', 'fiscal-year', '2020-07-01', '2021-06-30'],
    ['2021-Q1', 'quarter', '2021-01-01', '2021-03-31'],
    ['2021-Q2', 'quarter', '2021-04-01', '2021-06-30'],
    ['2021-Q4', 'quarter', '2021-10-01', '2021-12-31'],
    ['2021-02', 'month', '2021-02-01', '2021-02-28'],
    ['2024-02', 'month', '2024-02-01', '2024-02-29'],
    ['2021', 'calendar-year', '2021-01-01', '2021-12-31'],
  ])('%s is the %s from %s to %s', (name, kind, from, to) => {
    expect(parsePeriod(name)).toEqual({ name, kind, from, to });
  });

  it('is read in any letter case, without spaces around it', () => {
    expect([parsePeriod(' fy2021 ').name, parsePeriod('2021-q3').name]).toEqual(['FY2021', '2021-Q3']);
  });

  it.each([
    ['fy 2021', 'FY2021'],
    ['FY21', 'FY2021'],
    ['Q2 2021', '2021-Q2'],
    ['2021q2', '2021-Q2'],
    ['6/2021', '2021-06'],
    ['\u00a0June 2021', '2021-06'],
    ['6/1/21 - 6/15/21', '2021-06-01..2021-06-15'],
    ['6/1/21 to 6/15/2021', '2021-06-01..2021-06-15'],
  ])('may be typed as "%s"', (text, name) => {
    expect(parsePeriod(text).name).toBe(name);
  });

  it.each(['', 'FY1', '13/2021', '2020-2021', '2021-Q5', '2021-13', '2021-6', '2021-06-30'])(
    'is not "%s"',
    (text) => {
      expect(() => parsePeriod(text)).toThrow(`The period "${text}" is not`);
    },
  );

  it('of the wrong kind is refused with an example of the right one', () => {
    expect(() => parsePeriod('2021', 'fiscal-year')).toThrow('is not a fiscal year, such as FY2021.');
  });

  it('turns to the next fiscal year on July 1', () => {
    const names = ['2021-06-30', '2021-07-01'].map((day) => periodHolding(day, 'fiscal-year').name);
    expect(names).toEqual(['FY2021', 'FY2022']);
  });
});
