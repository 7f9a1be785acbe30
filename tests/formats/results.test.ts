import Papa from 'papaparse';
import readExcelFile from 'read-excel-file/node';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { cents } from '../../src/domain/money.js';
import { column, moneyTotal, result, table } from '../../src/domain/result.js';
import { renderingsOf, tableWorkbooksOf } from '../../src/formats/results/renderings.js';
import { withWholeSsns } from '../../src/formats/results/whole-ssns.js';
import { booksOf, run } from '../support/books.js';
import { pagesOf } from '../support/pdf.js';

const NAMES = ['=HYPERLINK("http://example.org")', 'Nguyễn, Łucja', '<b>Bo</b> & "Cy"'];
const people = (count) =>
  Array.from({ length: count }, (_, at) => ({
    id: String(at).padStart(4, '0'),
    name: NAMES[at % 3],
    amount: cents(at * 100_001 - 50),
  }));
const COLUMNS = {
  id: column.text('ID', (person: { id: string }) => person.id),
  name: column.text('Name', (person: { name: string }) => person.name),
  amount: column.money('Amount', (person: { amount: never }) => person.amount),
};

function sample(count = 3, more = {}) {
  return result({
    title: 'Trial, FY2021',
    totals: [moneyTotal('gross', 'Gross', cents(123_456_78))],
    tables: [
      table('people', 'People: all/any', people(count) as never[], { ...COLUMNS, ...more }),
      table('none', 'People: all/any', [], COLUMNS),
    ],
    findings: [{ code: 'odd', severity: 'warning', message: '+1 day\u0007 is odd.' }],
  });
}

function make(of, name) {
  return renderingsOf(of, { stem: 'TRIAL', district: 'Heron Creek', today: '2021-06-15' })
    .find((one) => one.name === name)
    .make();
}

describe('a result as PDF', () => {
  it('has its totals, findings and rows, in any alphabet that staff have', async () => {
    const [page] = await pagesOf(await make(sample(), 'TRIAL.pdf'));
    for (const words of [
      'Heron Creek',
      'Gross 123,456.78',
      'Warning: +1 day',
      '0000 =HYPERLINK("http://example.org") -0.50',
      '0001 Nguyễn, Łucja 999.51',
      'None.',
      'page 1 of 1',
    ])
      expect(page).toContain(words);
  });

  it('loses no row over many pages, and repeats the header on each', async () => {
    const pages = await pagesOf(await make(sample(200), 'TRIAL.pdf'));
    expect(pages.join('\n').match(/^\d{4}(?= )/gm)).toEqual(people(200).map(({ id }) => id));
    expect(pages.filter((page) => /^\d{4} /m.test(page) && !page.includes('ID Name Amount'))).toEqual([]);
    expect(pages.at(-1)).toContain(`page ${pages.length} of ${pages.length}`);
  });

  it('loses no column of a table that is wider than the page', async () => {
    const wide = Object.fromEntries(
      Array.from({ length: 40 }, (_, at) => [`c${at}`, column.text('More', () => `value-${at}`)]),
    );
    const text = (await pagesOf(await make(sample(1, wide), 'TRIAL.pdf'))).join('\n');
    expect(text.match(/value-\d+/g)).toEqual(Array.from({ length: 40 }, (_, at) => `value-${at}`));
    expect(text).toContain('(2 of ');
  });
});

it('a result as a workbook has amounts as numbers, IDs and formulas as text, and a sheet of its own name for each table', async () => {
  const bytes = await make(sample(), 'TRIAL.xlsx');
  const sheets = await readExcelFile(Buffer.from(bytes));
  expect(sheets.map(({ sheet }) => sheet)).toEqual([
    'Summary',
    'People allany',
    'People allany 2',
    'Findings',
  ]);
  expect(sheets[0].data.at(-1)).toEqual(['Gross', 123456.78]);
  expect(sheets[1].data).toEqual([
    ['ID', 'Name', 'Amount'],
    ['0000', NAMES[0], -0.5],
    ['0001', NAMES[1], 999.51],
    ['0002', NAMES[2], 1999.52],
  ]);
  expect(Buffer.from(unzipSync(bytes)['xl/worksheets/sheet2.xml']).toString()).not.toContain('<f>');
});

it('a table as a workbook has nothing that Excel would refuse to open, or read as something else', async () => {
  const odd = ['_x0041_', 'a\uffff\ud83d', '007'];
  const tables = ['History', '', 'a', 'A'].map((title) =>
    table('t', title, odd, { text: column.text('Text', (one) => one) }),
  );
  const bytes = await make(result({ title: 'Odd', tables }), 'TRIAL.xlsx');
  const names = (await readExcelFile(Buffer.from(bytes))).map(({ sheet }) => sheet);
  expect(names).toEqual(['Summary', 'History 1', '2', 'a', 'A 4', 'Findings']);
  const [{ make: alone }] = tableWorkbooksOf(result({ title: 'Odd', tables }), 'TRIAL');
  const parts = unzipSync(await alone());
  expect(Buffer.from(parts['xl/sharedStrings.xml']).toString()).toMatch(
    />_x005F_x0041_<.*>a ?\ufffd?<.*>007</s,
  );
  expect(Buffer.from(parts['xl/styles.xml']).toString()).toContain('formatCode="@"');
});

it('a result as CSV, whole or a table at a time, lets no text run as a formula', async () => {
  const rowsOf = async (name) =>
    Papa.parse(new TextDecoder().decode(await make(sample(2), name)), {
      delimiter: ',',
      skipEmptyLines: true,
    }).data;
  const rows = [
    ['id', 'name', 'amount'],
    ['0000', `'${NAMES[0]}`, '-0.50'],
    ['0001', NAMES[1], '999.51'],
  ];
  expect(await rowsOf('TRIAL-people.csv')).toEqual(rows);
  expect(await rowsOf('TRIAL.csv')).toEqual(
    expect.arrayContaining([
      ['gross', '123456.78'],
      ['warning', 'odd', '', "'+1 day\u0007 is odd."],
      ...rows,
    ]),
  );
});

describe('a report in a form of its own', () => {
  const HEADING = { stem: 'TRIAL', district: 'Heron Creek', today: '2021-06-15' };
  const staff = (name) =>
    table(
      'staff',
      'Staff',
      [
        ['T1', '900000001', name],
        ['T2', null, 'Bo'],
      ],
      {
        employee_id: column.text('ID', ([id]) => id),
        ssn: column.ssn('SSN', ([, ssn]) => ssn),
        name: column.text('Name', ([, , name]) => name),
        codes: column.amounts('Codes', ([id]) =>
          id === 'T1'
            ? [
                ['DD', cents(980_000)],
                ['Rule 3319.1', cents(50)],
              ]
            : [],
        ),
      },
    );
  const reported = (name = 'Ada') => ({
    ...sample(),
    tables: [...sample().tables, staff(name)],
    reports: [
      { name: 'TRIAL.CSV', title: 'Rows', tables: ['staff'], format: 'csv' as const, hasSsns: true },
      { name: 'STAFF.PDF', title: 'List', tables: ['staff'], format: 'pdf' as const, hasSsns: true },
      { name: 'STAFF.TXT', title: 'List', tables: ['staff'] },
    ],
  });
  const whole = (at, employees = [{}, { employee_id: 'T2', ssn: null }]) =>
    withWholeSsns(reported(), reported().reports[at], HEADING, booksOf({ employees }));

  it('keeps its name from a general form that differs only in case', () => {
    expect(
      renderingsOf(reported(), HEADING)
        .map(({ name, format }) => `${name} ${format}`)
        .slice(0, 6),
    ).toEqual([
      'TRIAL.CSV csv',
      'STAFF.PDF pdf',
      'STAFF.TXT txt',
      'TRIAL.pdf pdf',
      'TRIAL.xlsx xlsx',
      'TRIAL-people.csv csv',
    ]);
  });

  it('as CSV starts with its first header, unless Excel needs the mark for an accent', async () => {
    expect(String(await make(reported(), 'TRIAL.CSV'))).toMatch(
      /^"ID","SSN","Name","Codes"\r\n"T1","\*\*\*-\*\*-0001","Ada",/,
    );
    expect(String(await make(reported('Łucja'), 'TRIAL.CSV'))).toMatch(/^\ufeff"ID"/);
  });

  it('as PDF has its own tables alone, with a line for each amount', async () => {
    expect(await pagesOf(await make(reported(), 'STAFF.PDF'))).toEqual([
      'Trial, FY2021: List\nHeron Creek\nStaff\nID SSN Name Codes\nT1 ***-**-0001 Ada DD 9,800.00\nRule 3319.1 0.50\nT2 Bo\nHeron Creek · Trial, FY2021: List · page 1 of 1',
    ]);
  });

  it('shows amounts by code and masked SSNs in text and in a workbook', async () => {
    const cells = ['T1', '***-**-0001', 'Ada', 'DD 9,800.00; Rule 3319.1 0.50'];
    expect(String(await make(reported(), 'STAFF.TXT'))).toContain(cells.join('  ').replace('Ada', 'Ada '));
    expect((await readExcelFile(Buffer.from(await make(reported(), 'TRIAL.xlsx'))))[3].data[1]).toEqual(
      cells,
    );
  });

  it('has a variant with whole SSNs: digits alone in CSV, and with dashes on paper', async () => {
    expect([whole(0).name, whole(1).name]).toEqual(['TRIAL-SSN.CSV', 'STAFF-SSN.PDF']);
    expect(String(await whole(0).make())).toMatch(/\n"T1","900000001","Ada",.*\r\n"T2","","Bo",/);
    expect((await pagesOf(await whole(1).make()))[0]).toContain('T1 900-00-0001 Ada');
  });

  it('takes no SSN from books that have another for the person', () => {
    expect(() => whole(0, [{ ssn: '900000009' }])).toThrow('Birch, Ada (T1): the SSN has changed');
  });
});

describe('letters', () => {
  const books = booksOf({
    employees: [{}, { employee_id: 'T2', first_name: '{street}', last_name: 'Cedar' }],
    jobs: [{ title: 'Teacher' }, { employee_id: 'T2', title: 'Substitute aide' }],
    new_contracts: [
      { contract_start: '2021-08-16', obligation: 40300 },
      { employee_id: 'T2', contract_start: '2021-08-16', daily_rate: '90' },
    ],
  });

  it("are one to a page, each with one person's own figures", async () => {
    const pages = await pagesOf(
      await make(run('salary-notices', 'FY2021', books).result, 'SALARY-NOTICES.PDF'),
    );
    expect(pages).toHaveLength(2);
    expect(pages[0]).toMatch(
      /Jun 15, 2021\s+Ada Birch\s+12 Scioto Lane\s+Heron Creek, OH 43000\s+Salary notice for the 2021-2022 school year/,
    );
    expect(pages.map((page) => /^.*\$.*$/m.exec(page)[0])).toEqual([
      'Teacher: $40,300.00, from Aug 16, 2021.',
      'Substitute aide: $90 a day, from Aug 16, 2021.',
    ]);
    expect(pages[1]).toContain('Dear {street} Cedar:');
  });

  it("take the district's own last paragraph", async () => {
    const letters = run('non-renewal-letters', 'FY2021', books, {
      closing: 'Please apply again, {addressee}.',
    });
    const pages = await pagesOf(await make(letters.result, 'NON-RENEWAL-LETTERS.PDF'));
    expect(pages).toEqual([
      expect.stringMatching(
        /as Substitute aide ends with the school year, on Jun 30, 2021[^]*Please apply again, \{street\} Cedar\./,
      ),
    ]);
  });
});
