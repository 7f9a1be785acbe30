import { describe, expect, it } from 'vitest';
import * as ODJFS from '../../src/domain/layouts/odjfs-wages.js';
import {
  field,
  joinRecords,
  readRecord,
  splitRecords,
  writeRecord,
} from '../../src/domain/layouts/record.js';
import { STRS_ANNUAL } from '../../src/domain/layouts/strs-annual.js';

const LAYOUT = {
  length: 20,
  fields: {
    name: field('the name', 1, 6, 'text', true),
    state: field('the state', 7, 8, 'exact'),
    zip: field('the ZIP code', 10, 14, 'digits'),
    amount: field('the amount', 15, 18, 'number'),
  },
};

describe('a record', () => {
  it('pads text with spaces and numbers with zeros, and leaves the rest blank', () => {
    expect(writeRecord(LAYOUT, { name: 'Elm', state: 'OH', zip: '04300', amount: 0 })).toEqual({
      line: 'Elm   OH 043000000  ',
      problems: [],
    });
  });

  it.each([
    ['Peña', 'Pena  '],
    ['O’Elm', "O'Elm "],
    ['Weiß', 'Weiss '],
    ['A\r\nB', 'A B   '],
  ])('has one plain byte to a position: %j is written "%s"', (name, text) => {
    expect(writeRecord(LAYOUT, { name })).toEqual({ line: text.padEnd(20), problems: [] });
  });

  it.each([
    [{ name: 'Sycamore' }, 'warning', 'the name is cut to 6 characters'],
    [{ name: ' ' }, 'error', 'the name is blank'],
    [{ name: '樺' }, 'error', 'the name has a character that the file cannot carry'],
    [{ state: 'Ohio' }, 'error', 'the state is longer than 2 characters'],
    [{ zip: '4300' }, 'error', 'the ZIP code is not 5 digits'],
    [{ amount: 10000 }, 'error', 'the amount needs more than 4 digits'],
    [{ amount: -1 }, 'error', 'the amount is negative or not a number'],
  ])('keeps its length with %j, and gives the %s that %s', (values, severity, cause) => {
    const { line, problems } = writeRecord(LAYOUT, { name: 'Elm', ...values });
    expect([line.length, problems]).toEqual([20, [{ severity, cause }]]);
  });

  it('is read by the same table of fields', () => {
    expect(readRecord(LAYOUT, 'Elm   OH 043000125  ')).toEqual({
      values: { name: 'Elm', state: 'OH', zip: '04300', amount: '0125' },
      causes: [],
    });
    expect(readRecord(LAYOUT, 'Elm   OH 043001.25  ').causes).toEqual([
      'the amount is negative or not a number',
    ]);
    expect(readRecord(LAYOUT, 'Elm').causes).toEqual(['it is 3 characters long, not 20']);
  });
});

describe('a file of records', () => {
  it('ends every record with CR LF', () => {
    expect([...joinRecords(['A', 'B'])]).toEqual([65, 13, 10, 66, 13, 10]);
  });

  it.each([
    ['CR LF and an end-of-file mark', Buffer.from('A \r\n\r\nB\r\n\x1a')],
    ['a byte-order mark and LF', Buffer.from('\ufeffA \n\nB')],
    ['CR alone', Buffer.from('A \r\rB\r')],
    ['UTF-16', Buffer.from('\ufeffA \r\n\r\nB\r\n', 'utf16le')],
  ])('is read with %s, keeping line numbers and trailing spaces', (_form, bytes) => {
    expect(splitRecords(bytes)).toEqual([
      { number: 1, line: 'A ' },
      { number: 3, line: 'B' },
    ]);
  });
});

describe('an agency layout', () => {
  it.each(Object.entries({ STRS_ANNUAL, ...ODJFS }))(
    '%s gives no position to two fields',
    (_name, layout) => {
      const positions = Object.values(layout.fields).flatMap(({ from, to }) =>
        Array.from({ length: to - from + 1 }, (_, index) => from + index),
      );
      expect(new Set(positions).size).toBe(positions.length);
      expect(Math.max(...positions)).toBeLessThanOrEqual(layout.length);
    },
  );
});
