import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { tryBooks } from '../../../src/formats/books/read-books.js';
import { eachPlainLine } from '../../../src/formats/plain-lines.js';
import { books } from './small-books.js';

const options = { seed: Number(process.env.SEED ?? 8), numRuns: Number(process.env.RUNS ?? 150) };

function split(text: string, separator = ',') {
  const rows = [];
  const visited = eachPlainLine(text, separator, (cells) => rows.push(cells) > 0);
  return { rows, visited };
}

describe('plain lines', () => {
  it('end at the first that has a quote inside a cell, or no line end', () => {
    const plain = 'a,"b,c",\r\na,"b,d",é\r""\n';
    for (const rest of ['"x""y"\n', '"x\ny"\n', 'x"y\n', '"x" ,y\n', 'x,y'])
      expect(split(`${plain}${rest}`)).toEqual({
        rows: [['a', 'b,c', ''], ['a', 'b,d', 'é'], ['']],
        visited: plain.length,
      });
  });

  it('are split as the parser splits them', () => {
    const cell = fc.constantFrom(
      '',
      'a',
      'b',
      'ab',
      'ba',
      ' ',
      '’',
      '"a"',
      '"ab"',
      '""',
      '"a,;\t"',
      '"',
      'a"',
    );
    const line = fc.tuple(fc.array(cell, { maxLength: 4 }), fc.constantFrom('\n', '\r\n', '\r'));
    fc.assert(
      fc.property(fc.array(line), fc.constantFrom(',', ';', '\t'), (lines, delimiter) => {
        const text = lines.map(([cells, end]) => cells.join(delimiter) + end).join('');
        const { rows, visited } = split(text, delimiter);
        const parsed = Papa.parse(text.slice(0, visited).replace(/\r\n?/g, '\n'), {
          delimiter,
          newline: '\n',
        });
        expect([rows, []]).toEqual([parsed.data.slice(0, -1), parsed.errors]);
      }),
      { ...options, numRuns: 5 * options.numRuns },
    );
  });
});

const HEADER = ['payment', 'date', 'employee_id', 'amount'];
const LIKE_DATA = [
  ['7', '8', '007', '', '', 'payment', 'Total', 'Page 2', '---'],
  [
    '2021-06-30',
    '2021-06-30',
    '6/30/21 0:00',
    '6/30/21 0:00',
    '2021-06-31',
    '2021-06-30 Total',
    '44377',
    '',
    'date',
  ],
  ['E1', 'e2', '', '', 'employee_id'],
  ['1.00', '1.00', '2.00', '', '', '(1)', 'amount'],
];

it('a row that is plainly data is read as it would be with every test for totals, headers and footers', async () => {
  const anyRow = fc.tuple(...LIKE_DATA.map((cells) => fc.constantFrom(...cells)));
  // With a blank cell past the last heading, no row is taken for plainly data.
  const read = (rows, end: string) =>
    tryBooks(books({ 'payments.csv': [HEADER, ...rows].map((cells) => cells.join(',') + end).join('') }));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(anyRow, { minLength: 1, maxLength: 5 }), async (rows) => {
      const [quick, careful] = [await read(rows, '\n'), await read(rows, ',\n')];
      expect([quick, quick.refusal?.problems]).toEqual([careful, careful.refusal?.problems]);
      outcomes.add(quick.refusal ? 'refused' : 'read');
    }),
    {
      ...options,
      examples: [
        [[['Page 2', '2021-06-30', '', '']]],
        [[['payment', '2021-06-30', 'employee_id', '']]],
        [[['7', '44377', '', '1.00']]],
      ],
    },
  );
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
