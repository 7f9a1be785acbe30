import { describe, expect, it } from 'vitest';
import {
  addUp,
  cents,
  Decimal,
  dollars,
  minus,
  percentOf,
  plain,
  plus,
  readable,
  split,
  times,
} from '../../src/domain/money.js';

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

  it('rounds up a half cent that floats would put just under it', () => {
    // As floats, these come to 100.49999999999999, 34.49999999999999 and 14.499999999999998.
    expect([times(cents(100), 1.005), percentOf(cents(3000), '1.15'), dollars('0.145')]).toEqual([
      101, 35, 15,
    ]);
  });

  it('takes a percentage as whole numbers do, at every remainder', () => {
    const amounts = Array.from({ length: 2000 }, (_, at) => 987_654_000 + at);
    const exact = amounts.map((amount) => Number((BigInt(amount) * 145n + 5000n) / 10_000n));
    expect(amounts.map((amount) => percentOf(cents(amount), '1.45'))).toEqual(exact);
    expect(amounts.map((amount) => -percentOf(cents(-amount), '1.45'))).toEqual(exact);
  });

  it('splits a negative amount with its halves away from zero', () => {
    expect(split(cents(-101), [1, 1], (weight) => weight).map(([, share]) => share)).toEqual([-51, -50]);
  });

  it('adds up days and hours exactly, however many places they have', () => {
    const total = (...lengths) => addUp(lengths, (length) => length).toString();
    expect(total('0.1', '0.2', 1)).toBe('1.3');
    expect(total('0.125', '0.00001', new Decimal('2'), '123456789012345678')).toBe(
      '123456789012345680.12501',
    );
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
