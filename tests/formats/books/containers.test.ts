import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it, onTestFinished } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { filesAt } from '../../../src/formats/books/from-disk.js';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { books, DISTRICT, EMPLOYEES, files, problemsOf } from './small-books.js';

function zip(contents, level = 6) {
  const entries = files(contents).map(({ name, bytes }) => [name, bytes]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

function workbook(sheets) {
  return writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

/** A jobs workbook whose `paid` cell is this XML. */
async function jobsWith(cellXml) {
  const parts = unzipSync(
    await workbook({
      jobs: [
        ['employee_id', 'job', 'paid'],
        ['E1', 1, 5],
      ],
    }),
  );
  const sheet = 'xl/worksheets/sheet1.xml';
  return books({
    'b.xlsx': zip({ ...parts, [sheet]: strFromU8(parts[sheet]).replace(/<c r="C2".*?<\/c>/, cellXml) }),
  });
}

describe('a ZIP', () => {
  const contents = { 'June/District.csv': DISTRICT, 'June/EMPLOYEES.TXT': EMPLOYEES };

  it('is read through its folders, without the litter', async () => {
    const packed = zip({
      ...contents,
      'June/Deduction Codes.csv': 'code,kind',
      '__MACOSX/June/._District.csv': 'x',
      'June/.DS_Store': 'x',
      'June/old.zip': 'x',
    });
    const { tables, ignored } = await readBooks(files({ 'books.zip': packed }));
    expect(Object.keys(tables)).toEqual(['district', 'employees', 'deduction_codes']);
    expect(ignored).toEqual(['June/old.zip in books.zip: a ZIP inside a ZIP is not read.']);
  });

  it('is refused when it is cut short, or a byte has changed', async () => {
    const changed = zip(contents, 0);
    changed.write('093', changed.indexOf('092201'));
    const damaged = [
      'b.zip: it is damaged, cut short or protected by a password. Save it again, with no password.',
    ];
    expect(await problemsOf(files({ 'b.zip': changed }))).toEqual(damaged);
    expect(await problemsOf(files({ 'b.zip': zip(contents).subarray(0, 100) }))).toEqual(damaged);
  });

  it('is refused before unpacking when it declares too much', async () => {
    const packed = zip(contents);
    packed.writeUInt32LE(1_600_000_000, packed.indexOf('PK\x01\x02') + 24);
    expect(await problemsOf(files({ 'b.zip': packed }))).toEqual([
      expect.stringContaining('it unpacks to over 1,500 MB'),
    ]);
  });
});

describe('a workbook', () => {
  it('gives a table for each sheet, from typed cells', async () => {
    const hired = { value: new Date('2021-06-30T00:00:00Z'), format: 'mm/dd/yyyy' };
    const bytes = await workbook({
      District: [['IRN'], [92201]],
      Employees: [
        ['Employee ID', 'SSN', 'Hire date', 'Retiree', 'Life coverage'],
        [42, 10101000, hired, true, 0.1 + 0.2],
      ],
      Notes: [['Call the bank']],
    });
    const { tables, ignored } = await readBooks(files({ 'Books.XLSX': bytes }));
    expect(tables.district.rows[0].irn).toBe('092201');
    expect(tables.employees.rows).toMatchObject([
      { employee_id: '42', ssn: '010101000', hire_date: '2021-06-30', retiree: true, life_coverage: 30 },
    ]);
    expect(ignored).toEqual([
      'Books.XLSX, sheet Notes: neither its name nor its columns are those of a table.',
    ]);
  });

  it('reads a cell shown as 14% as 14, in a lone sheet that takes the name of its file', async () => {
    const bytes = await workbook({
      Sheet1: [
        ['code', 'kind', 'rate'],
        ['591', 'strs', { value: 0.14, format: '0%' }],
        ['003', 'city', { value: 0.0175, format: '0.000%' }],
        ['004', 'city', { value: 2, format: '0.00' }],
      ],
    });
    const { tables } = await readBooks(books({ 'deduction_codes.xlsx': bytes }));
    expect(tables.deduction_codes.rows.map((row) => row.rate)).toEqual(['14', '1.75', '2']);
  });

  it('reads a number as its format shows it: an SSN, a code, a date from 1904', async () => {
    const parts = unzipSync(
      await workbook({
        employees: [
          ['employee_id', 'ssn', 'hire_date'],
          [
            { value: 42, format: '00000' },
            { value: 10101000, format: '000\\-00\\-0000' },
            { value: 42915, format: '[$-409]d\\-mmm\\-yy;@' },
          ],
        ],
      }),
    );
    const book = strFromU8(parts['xl/workbook.xml']).replace(
      /<workbookPr[^>]*>|(?=<sheets>)/,
      '<workbookPr date1904="1"/>',
    );
    const bytes = zip({ ...parts, 'xl/workbook.xml': book });
    const { tables } = await readBooks(files({ 'district.csv': DISTRICT, 'staff.xlsx': bytes }));
    // 44377 is June 30, 2021, and 1904's calendar starts 1,462 days later.
    expect(tables.employees.rows).toMatchObject([
      { employee_id: '00042', ssn: '010101000', hire_date: '2021-06-30' },
    ]);
  });

  it('refuses hours that are shown as a time, which the cell holds as a part of a day', async () => {
    const bytes = await workbook({
      jobs: [
        ['employee_id', 'job', 'hours_per_day'],
        ['E1', 1, { value: 0.3125, format: 'h:mm' }],
      ],
    });
    expect(await problemsOf(books({ 'b.xlsx': bytes }))).toEqual([
      expect.stringContaining('"7:30" is not a number'),
    ]);
  });

  it.each([
    [
      'in runs of several fonts',
      '<c r="C2" t="inlineStr"><is><r><t>1</t></r><r><t>2.50</t></r><rPh><t>9</t></rPh></is></c>',
      1250,
    ],
    ['with no address', '<c><v>7</v></c>', 700],
    ['whose formula gives no text', '<c r="C2" t="str"><f>""</f><v></v></c>', 0],
    ['that is formatted and empty', '<c r="C2" s="0"/><c r="XFD2" s="0"/>', 0],
  ])('reads a cell %s', async (_, cellXml, paid) => {
    expect((await readBooks(await jobsWith(cellXml))).tables.jobs.rows[0].paid).toBe(paid);
  });

  it('is told from a ZIP or from text by its bytes, whatever it is called', async () => {
    const supplied = files({
      'district.csv': await workbook({ Sheet1: [['irn'], ['092201']] }),
      download: zip({ 'employees.csv': EMPLOYEES }),
    });
    expect(Object.keys((await readBooks(supplied)).tables)).toEqual(['district', 'employees']);
  });

  it('takes no hidden sheet for a table by its columns', async () => {
    const parts = unzipSync(
      await workbook({
        Old: [
          ['employee_id', 'type', 'balance'],
          ['E1', 'sick', 3],
        ],
      }),
    );
    const book = strFromU8(parts['xl/workbook.xml']).replace('<sheet ', '<sheet state="hidden" ');
    const { tables, ignored } = await readBooks(
      books({ 'b.xlsx': zip({ ...parts, 'xl/workbook.xml': book }) }),
    );
    expect([tables.leave, ignored]).toEqual([
      undefined,
      ['b.xlsx, sheet Old: the sheet is hidden, and not named after a table.'],
    ]);
  });

  it("reads a formula's saved result", async () => {
    const { tables } = await readBooks(await jobsWith('<c r="C2"><f>3+4</f><v>7</v></c>'));
    expect(tables.jobs.rows[0].paid).toBe(700);
  });

  it.each([
    ['<c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
    ['<c r="C2"><f>3+4</f></c>', '#UNCALCULATED!'],
  ])('does not take %s for zero', async (cellXml, shown) => {
    expect(await problemsOf(await jobsWith(cellXml))).toEqual([
      expect.stringContaining(`b.xlsx, sheet jobs, row 2, column paid: "${shown}" is a spreadsheet's error`),
    ]);
  });

  it('is refused for a stray cell far to the right', async () => {
    const supplied = await jobsWith('</row><row r="900000"><c r="XFD900000"><v>1</v></c>');
    expect(await problemsOf(supplied)).toEqual([
      expect.stringContaining('row 900000: it has a cell past column 1,000.'),
    ]);
  });

  it('is refused when it is something else', async () => {
    expect(await problemsOf(files({ 'a.xlsx': 'irn', 'b.xlsx': zip({ 'a.xml': '<a/>' }) }))).toEqual([
      expect.stringContaining('a.xlsx: it is not an XLSX workbook'),
      expect.stringContaining('b.xlsx: it is not an XLSX workbook'),
    ]);
  });
});

describe('filesAt', () => {
  async function folder() {
    const path = await mkdtemp(join(tmpdir(), 'closebell-books-'));
    onTestFinished(() => rm(path, { recursive: true }));
    return path;
  }

  it('reads a folder, or the only folder in it, and lists the folders beside the files', async () => {
    const path = await folder();
    await mkdir(join(path, 'June', 'old'), { recursive: true });
    for (const { name, bytes } of books({ '~$books.xlsx': 'x' }))
      await writeFile(join(path, 'June', name), bytes);
    const { tables, ignored } = await readBooks(await filesAt(path));
    expect(tables.employees.rows.map((row) => row.last_name)).toEqual(['Birch', 'Cedar']);
    expect(ignored).toEqual(['June/old/: a folder inside the folder is not read.']);
  });

  it('reads books that were unzipped into several folders', async () => {
    const path = await folder();
    for (const [at, { name, bytes }] of books().entries()) {
      await mkdir(join(path, 'June', `part ${at}`), { recursive: true });
      await writeFile(join(path, 'June', `part ${at}`, name), bytes);
    }
    expect(Object.keys((await readBooks(await filesAt(path))).tables)).toEqual(['district', 'employees']);
  });

  it('reads one file', async () => {
    const path = join(await folder(), 'books.zip');
    await writeFile(path, 'PK');
    expect(await filesAt(path)).toEqual([{ name: 'books.zip', bytes: Buffer.from('PK') }]);
  });

  it('says when nothing is there', async () => {
    await expect(filesAt('no-such-books')).rejects.toMatchObject({
      name: 'BadInput',
      message: 'Cannot read no-such-books: there is no such file or folder. Check the path.',
    });
  });
});
