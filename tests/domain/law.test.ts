import { describe, expect, it } from 'vitest';
import { addDays } from '../../src/domain/day.js';
import { readValue } from '../../src/domain/law/figure.js';
import { FIGURES } from '../../src/domain/law/figures.js';
import { checkEntry, Law } from '../../src/domain/law/law.js';

const law = new Law();
const MINIMUM = 'sers_minimum_compensation';

describe('a legal figure', () => {
  it.each([
    [MINIMUM, '2018-06-30', '23700'],
    [MINIMUM, '2019-06-30', '21600'],
    [MINIMUM, '2020-06-30', '19600'],
    [MINIMUM, '2021-06-30', '23000'],
    [MINIMUM, '2023-06-30', '25000'],
    [MINIMUM, '2024-06-30', '30000'],
    ['strs_minimum_salary', '2019-10-16', '20000'],
    ['strs_minimum_salary', '2019-10-17', '30000'],
    ['strs_minimum_salary', '2023-10-02', '30000'],
    ['strs_minimum_salary', '2023-10-03', '35000'],
    ['strs_member_rate', '2018-06-30', '14'],
    ['strs_member_rate', '2024-06-30', '14'],
    ['odjfs_wage_base', '2020-03-31', '9000'],
  ])('%s is known on %s to be %s', (key, day, value) => {
    expect(law.on(day, [key])).toEqual({ figures: { [key]: value }, findings: [] });
  });

  it.each([
    [MINIMUM, '2022-06-30', '25000'],
    [MINIMUM, '2025-06-30', '30000'],
    [MINIMUM, '2026-06-30', null],
    [MINIMUM, '2027-06-30', null],
    ['strs_member_rate', '2016-06-30', null],
    ['odjfs_wage_base', '2019-12-31', null],
  ])('%s is unknown on %s, and remembered as %s', (key, day, remembered) => {
    expect(law.standing(key, day)).toEqual({ is: 'unknown', remembered });
  });

  it('that is only remembered is offered in an error, and never used', () => {
    const { figures, findings } = law.on('2022-06-30', [MINIMUM, 'sers_employer_rate']);
    expect(figures).toBeNull();
    expect(findings).toMatchObject([{ code: 'legal-figure-unknown', severity: 'error', setting: MINIMUM }]);
    expect(findings[0].message).toMatch(/for FY2022 is not known.*It may be 25000/);
  });

  it('that is carried forward is used, with a warning until the ITC confirms it', () => {
    expect(law.on('2025-06-30', ['strs_member_rate'])).toMatchObject({
      figures: { strs_member_rate: '14' },
      findings: [{ code: 'legal-figure-unconfirmed', severity: 'warning', setting: 'strs_member_rate' }],
    });
    const confirmed = new Law([{ key: 'strs_member_rate', year: 2025, value: '14' }]);
    expect(confirmed.on('2025-06-30', ['strs_member_rate']).findings).toEqual([]);
  });

  it("entered for a year holds for that year alone, fiscal or calendar as the figure's is", () => {
    const entered = new Law([
      { key: MINIMUM, year: 2026, value: '31000' },
      { key: 'odjfs_wage_base', year: 2019, value: '9100' },
    ]);
    const standings = (key, ...days) => days.map((day) => entered.standing(key, day).is);
    expect(standings(MINIMUM, '2025-06-30', '2025-07-01', '2026-07-01')).toEqual([
      'unknown',
      'entered',
      'unknown',
    ]);
    expect(standings('odjfs_wage_base', '2018-12-31', '2019-12-31')).toEqual(['unknown', 'entered']);
  });

  it('entered twice has its later value, even over a known one', () => {
    const entered = new Law(['1', '2'].map((value) => ({ key: MINIMUM, year: null, value })));
    expect(entered.on('2021-06-30', [MINIMUM]).figures).toEqual({ [MINIMUM]: '2' });
  });

  it.each(Object.entries(FIGURES))(
    '%s has well-formed values in order of date, each with a source',
    (_key, figure) => {
      figure.values.forEach((dated, index) => {
        expect(readValue(dated.value, figure.unit)).toBe(dated.value);
        expect(dated.source).not.toBe('');
        expect(dated.from >= addDays(figure.values[index - 1]?.through ?? '1999-01-01', 1)).toBe(true);
      });
    },
  );
});

describe('what the ITC types', () => {
  it.each([
    [MINIMUM, ' $30,000.00 ', '30000.00'],
    ['strs_member_rate', '14%', '14'],
    ['strs_full_time_days', '120', '120'],
    ['strs_retiree_flag', ' X ', 'X'],
  ])('for %s, "%s" is read as %s', (key, typed, value) => {
    expect(checkEntry(key, typed)).toBe(value);
  });

  it.each([
    [MINIMUM, '30.000'],
    [MINIMUM, '30,00'],
    [MINIMUM, '-1'],
    [MINIMUM, ''],
    ['strs_member_rate', '0.14'],
    ['strs_days_in_year', '0'],
    ['life_monthly_costs', '0.05 0.06'],
    ['strs_phone_type', 'C'],
    ['additional_medicare_rate', '0.009'],
    ['strs_eligibility', '65 years'],
  ])('for %s, "%s" is refused', (key, typed) => {
    expect(() => checkEntry(key, typed)).toThrow(`"${typed}" is not`);
  });

  it.each(['minimum', 'constructor'])(
    'under the unknown key "%s" is refused with the keys there are',
    (key) => {
      expect(() => checkEntry(key, '1')).toThrow(
        /There is no figure or code named .* sers_minimum_compensation/,
      );
    },
  );
});
