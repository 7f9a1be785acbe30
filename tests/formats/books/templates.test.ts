import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { columnsOf, TABLE_NAMES } from '../../../src/domain/books/tables.js';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { templateNamed } from '../../../src/formats/books/templates.js';
import { books } from './small-books.js';

it.each(['csv', 'xlsx'])(
  'gives a blank %s for each table, which is read as that table with no rows',
  async (format) => {
    const tables = TABLE_NAMES.filter((name) => !['district', 'employees'].includes(name));
    const templates = await Promise.all(tables.map((name) => templateNamed(`${name}.${format}`)));
    const read = await readBooks([...books(), ...templates]);
    expect(tables.map((name) => read.tables[name])).toEqual(
      tables.map((name) => ({ columns: Object.keys(columnsOf(name)), rows: [] })),
    );
    expect(read.ignored).toEqual([]);
  },
);

it('formats the empty cells of an ID as text, so that typed zeros stay', async () => {
  const parts = unzipSync((await templateNamed('employees.xlsx')).bytes);
  const styles = strFromU8(parts['xl/styles.xml']);
  const style = /<c r="B2"[^>]* s="(\d+)"/.exec(strFromU8(parts['xl/worksheets/sheet1.xml']))[1];
  const format = /numFmtId="(\d+)"/.exec(
    styles
      .split('<cellXfs')[1]
      .split('<xf')
      .at(Number(style) + 1),
  )[1];
  expect(styles).toContain(`numFmtId="${format}" formatCode="@"`);
});
