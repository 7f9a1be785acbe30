import { expect, it } from 'vitest';
import { option, readOptions } from '../../../src/domain/programs/options.js';

const OPTIONS = {
  way: option.choice('Way', { half: 'Half', all: 'All' }, 'all'),
  sure: option.flag('Sure', true),
  kinds: option.some('Kinds', ['sick', 'personal'], ['sick']),
  checks: option.numbers('Checks'),
  rates: option.decimals('Rates', 2),
  next: option.whole('Next'),
  balance: option.money('Balance'),
  date: option.day('Date'),
};

it('an option that is blank or left out is as usual', () => {
  expect(readOptions(OPTIONS, { way: ' ' })).toEqual({
    way: 'all',
    sure: true,
    kinds: ['sick'],
    checks: [],
    rates: [],
    next: null,
    balance: null,
    date: null,
  });
});

it.each([
  ['way', 'HALF', 'half'],
  ['sure', 'no', false],
  ['kinds', 'Personal, sick, sick', ['sick', 'personal']],
  ['kinds', 'none', []],
  [
    'checks',
    '7, 10 – 12; A-1',
    [
      { from: '7', to: '7' },
      { from: '10', to: '12' },
      { from: 'A-1', to: 'A-1' },
    ],
  ],
  ['rates', '50, 62.5', ['50', '62.5']],
  ['next', '00104', '00104'],
  ['balance', '-$1,234.5', -1234_50],
  ['balance', '\u200b($1,234.50)\u00a0', -1234_50],
  ['balance', '210.39-', -210_39],
  ['sure', '0', false],
  ['next', '1,041', '1041'],
  ['date', '6/30/21', '2021-06-30'],
  ['date', '30-Jun-2021', '2021-06-30'],
])('%s typed as "%s" is %j', (key, typed, value) => {
  expect(readOptions(OPTIONS, { [key]: typed })[key]).toEqual(value);
});

it.each([
  ['way', 'some'],
  ['sure', 'maybe'],
  ['kinds', 'sick holiday'],
  ['checks', '12-10'],
  ['rates', '1,250'],
  ['rates', '-5'],
  ['next', '1.25'],
  ['balance', '1.234,50'],
  ['balance', '12,34'],
  ['date', '2021-02-30'],
  ['date', '41521'],
  ['date', '30/6/2021'],
])('%s typed as "%s" is refused by name', (key, typed) => {
  expect(() => readOptions(OPTIONS, { [key]: typed })).toThrow(`(${key}): "${typed}" is not`);
});

it('an option that the program lacks is refused, with those that it has', () => {
  expect(() => readOptions(OPTIONS, { constructor: 'x' })).toThrow(
    'There is no option named "constructor". There are: way, sure',
  );
});
