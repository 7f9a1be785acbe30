import { describe, expect, it } from 'vitest';
import { cents, Decimal, dollars, minus, plain, plus, readable, times } from '../../src/domain/money.js';

describe('money', () => {
  it.each([
    ['1504.00', 150400],
    ['1.005', 101],
    ['-1.005', -101],
    ['1.0049', 100],
    ['-0.001', 0],
  ])('reads %s as %i cents, with halves away from zero', (text, whole) => {
    expect(dollars(text)).toBe(whole);
  });

  it('rounds a product to the cent, with halves away from zero', () => {
    const rate = new Decimal('0.14');
    expect([150400, 100025, -100025, -1].map((amount) => times(cents(amount), rate))).toEqual([
      21056, 14004, -14004, 0,
    ]);
  });

  it('adds and subtracts exactly', () => {
    expect(plus(dollars('0.10'), dollars('0.20'))).toBe(30);
    expect(minus(dollars('39100'), dollars('33088'), dollars('0.01'))).toBe(601199);
  });

  it.each([0.5, NaN, 2 ** 53])('refuses %d as a number of cents', (amount) => {
    expect(() => cents(amount)).toThrow('not a whole number of cents');
  });

  it.each([
    [0, '0.00', '0.00'],
    [-5, '-0.05', '-0.05'],
    [-12345, '-123.45', '-123.45'],
    [100000, '1000.00', '1,000.00'],
    [-256249055, '-2562490.55', '-2,562,490.55'],
  ])('writes %i cents as %s, or for people as %s', (amount, forFiles, forPeople) => {
    expect([plain(cents(amount)), readable(cents(amount)), readable(forFiles)]).toEqual([
      forFiles,
      forPeople,
      forPeople,
    ]);
  });
});
