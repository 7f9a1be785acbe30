import { afterEach, describe, expect, it, vi } from 'vitest';
import { addBusinessDays, isBusinessDay } from '../../src/domain/business-days.js';

afterEach(() => vi.unstubAllEnvs());

describe.each(['America/New_York', 'Pacific/Kiritimati', 'Pacific/Pago_Pago'])('on a host in %s', (zone) => {
  it.each([
    ['2021-07-02', true, 'a Friday'],
    ['2021-07-03', false, 'a Saturday'],
    ['2021-07-05', false, 'the Monday after a Sunday holiday'],
    ['2021-07-06', true, 'the day after that'],
    ['2021-12-31', false, "the Friday before a Saturday New Year's Day"],
    ['2021-11-25', false, 'Thanksgiving'],
    ['2021-05-31', false, 'Memorial Day'],
    ['2023-06-19', false, 'Juneteenth'],
    ['2020-06-19', true, 'Juneteenth before it was a federal holiday'],
  ])('%s is a business day: %s, being %s', (day, expected) => {
    vi.stubEnv('TZ', zone);
    expect(isBusinessDay(day)).toBe(expected);
  });
});

describe('counting business days', () => {
  it.each([
    ['2021-06-25', 5, '2021-07-02'],
    ['2021-06-30', 5, '2021-07-08'],
    ['2021-07-06', -1, '2021-07-02'],
    ['2021-07-03', 0, '2021-07-03'],
    ['2021-12-30', 1, '2022-01-03'],
  ])('from %s, %i reaches %s', (day, count, reached) => {
    expect(addBusinessDays(day, count)).toBe(reached);
  });
});
