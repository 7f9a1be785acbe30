import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import writeExcelFile from 'write-excel-file/node';
import { columnsOf, type Tables } from '../../../src/domain/books/tables.js';

/** Saves books as people and spreadsheets do. It shares no code with the readers. */

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const dollars = (cents: number) => (Math.abs(cents) / 100).toFixed(2);
const grouped = (cents: number) => dollars(cents).replace(/\B(?=(\d{3})+\.)/g, ',');
const titleCase = (name: string) =>
  name.replaceAll('_', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());
const serial = (day: string) => Date.parse(day) / 86_400_000 + 25_569;

const DATES = {
  '2021-06-30': (y, m, d) => `${y}-${m}-${d}`,
  '6/30/2021': (y, m, d) => `${+m}/${+d}/${y}`,
  '06/30/21': (y, m, d) => `${m}/${d}/${y.slice(2)}`,
  '20210630': (y, m, d) => y + m + d,
  '30-Jun-2021': (y, m, d) => `${+d}-${MONTHS[m - 1]}-${y}`,
  '6/30/2021 12:00:00 AM': (y, m, d) => `${+m}/${+d}/${y} 12:00:00 AM`,
  '2021-06-30T16:45:00': (y, m, d) => `${y}-${m}-${d}T16:45:00`,
  'a serial': (y, m, d) => String(serial(`${y}-${m}-${d}`)),
};
const AMOUNTS = {
  '-1504.00': (cents) => (cents < 0 ? '-' : '') + dollars(cents),
  '-1504': (cents) => String(cents / 100),
  '-$1,504.00': (cents) => `${cents < 0 ? '-' : ''}$${grouped(cents)}`,
  '(1,504.00)': (cents) => (cents < 0 ? `(${grouped(cents)})` : `${grouped(cents)} `),
  '1504.00-': (cents) => dollars(cents) + (cents < 0 ? '-' : ''),
  'float noise': (cents) => (cents / 100).toPrecision(17),
};
const FLAGS = {
  'Y/N': ['Y', 'N'],
  'yes/no': ['yes', 'no'],
  'TRUE/FALSE': ['TRUE', 'FALSE'],
  '1/0': ['1', '0'],
};
const SPELLINGS = {
  'as given': (name) => name,
  'in capitals': (name) => name.toUpperCase(),
  'in small letters': (name) => name.toLowerCase(),
  'with spaces': titleCase,
};
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 big-endian': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

/** The first of each is the clean file's. */
export const FORMS = {
  encoding: Object.keys(ENCODINGS),
  separator: [',', ';', '\t'],
  sepLine: [false, true],
  lineEnd: ['\r\n', '\n', '\r'],
  quotesAll: [false, true],
  saved: ['as CSV', 'as a workbook of its own', 'in one workbook'],
  name: ['as given', 'in capitals', 'with spaces', 'that says nothing'],
  title: [false, true],
  emptyRows: [false, true],
  emptyColumns: [false, true],
  totals: ['none', 'labelled', 'unlabelled'],
  repeatedHeaders: [false, true],
  columnOrder: [0, 1, 2, 3],
  headings: Object.keys(SPELLINGS),
  codes: Object.keys(SPELLINGS),
  dates: Object.keys(DATES),
  noDate: ['', '00/00/0000'],
  amounts: Object.keys(AMOUNTS),
  percent: [false, true],
  flags: Object.keys(FLAGS),
  zeros: ['kept', 'dropped', 'guarded'],
  ssnDashes: [false, true],
};
export type Form = { [Key in keyof typeof FORMS]: (typeof FORMS)[Key][number] };

export const CLEAN = Object.fromEntries(Object.entries(FORMS).map(([key, [first]]) => [key, first])) as Form;

export const anyForm = fc.record(
  Object.fromEntries(
    Object.entries(FORMS).map(([key, values]) => [key, fc.constantFrom<unknown>(...values)]),
  ),
) as fc.Arbitrary<Form>;

/** Text, or in a workbook a real number, date or flag. */
function cellOf(name: string, { type, isCode }, value, form: Form) {
  const isTyped = form.saved !== 'as CSV';
  if (value === null) return type === 'day' ? form.noDate : '';
  switch (type) {
    case 'day':
      if (isTyped && form.dates !== '20210630') return { value: serial(value), format: 'm/d/yyyy' };
      return DATES[form.dates](...value.split('-'));
    case 'money':
      return isTyped
        ? { value: value * 0.01, format: '$#,##0.00_);($#,##0.00)' }
        : AMOUNTS[form.amounts](value);
    case 'decimal':
      if (form.percent && name === 'rate')
        return isTyped ? { value: value / 100, format: '0.00%' } : `${value}%`;
      return isTyped ? Number(value) : form.amounts === '-1504' ? String(Number(value)) : value;
    case 'count':
      return isTyped ? value : String(value);
    case 'flag':
      return isTyped && form.flags === 'TRUE/FALSE' ? value : FLAGS[form.flags][value ? 0 : 1];
  }
  if (name === 'ssn' && form.ssnDashes) return value.replace(/(...)(..)/, '$1-$2-');
  if (/^\d+$/.test(value) && form.zeros === 'dropped') return isTyped ? Number(value) : String(Number(value));
  if (/^0\d+$/.test(value) && form.zeros === 'guarded' && !isTyped) return `="${value}"`;
  return type === 'choice' || isCode || name === 'calendar'
    ? SPELLINGS[name === 'calendar' ? 'as given' : form.codes](value)
    : value;
}

function gridOf(table: string, { columns, rows }, form: Form) {
  const types = columnsOf(table);
  const turned = [...columns.slice(form.columnOrder), ...columns.slice(0, form.columnOrder)];
  const names = form.columnOrder % 2 ? turned.reverse() : turned;
  const header = names.map(SPELLINGS[form.headings]);
  const grid = rows.flatMap((row, at) => [
    ...(form.repeatedHeaders && at % 40 === 3 ? [header] : []),
    ...(form.emptyRows && at % 25 === 0 ? [[], names.map(() => '')] : []),
    names.map((name) => cellOf(name, types[name], row[name], form)),
  ]);
  const sums = names.map((name) =>
    types[name].type === 'money'
      ? cellOf(
          name,
          types[name],
          rows.reduce((sum, row) => sum + row[name], 0),
          form,
        )
      : '',
  );
  const isSummed = rows.some((row) => names.some((name) => types[name].type === 'money' && row[name]));
  if (form.totals === 'labelled' && sums.includes('')) grid.push(sums.with(sums.indexOf(''), 'Grand Total'));
  if (form.totals === 'unlabelled' && isSummed) grid.push(sums);
  const all = [
    ...(form.title ? [['Example Local Schools'], ['Run on', '7/1/2021'], []] : []),
    header,
    ...grid,
  ];
  return form.emptyColumns ? all.map((row) => ['', ...row.slice(0, 1), '', ...row.slice(1), '', '']) : all;
}

function csvOf(grid: string[][], { separator, quotesAll, sepLine, lineEnd, encoding }: Form) {
  const quoted = (cell: string) =>
    quotesAll || cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = grid.map((row) => row.map(quoted).join(separator));
  return ENCODINGS[encoding]([...(sepLine ? [`sep=${separator}`] : []), ...lines, ''].join(lineEnd));
}

function workbookOf(sheets: [string, unknown[][]][]) {
  const typed = (cell) => (cell === '' ? null : cell?.format ? { type: Number, ...cell } : cell);
  return writeExcelFile(
    sheets.map(([sheet, grid]) => ({ sheet, data: grid.map((row) => row.map(typed)) })),
  ).toBuffer();
}

export async function resave(tables: Tables, formOf: (table: string) => Form, isZipped = false) {
  const files: { name: string; bytes: Uint8Array }[] = [];
  const together: [string, unknown[][]][] = [];
  for (const [at, [table, contents]] of Object.entries(tables).entries()) {
    const form = formOf(table);
    const grid = gridOf(table, contents, form);
    const name = SPELLINGS[form.name]?.(table) ?? `Export ${at}`;
    if (form.saved === 'as CSV') files.push({ name: `${name}.csv`, bytes: csvOf(grid, form) });
    else if (form.saved === 'in one workbook') together.push([name, grid]);
    else files.push({ name: `${name}.xlsx`, bytes: await workbookOf([['Sheet1', grid]]) });
  }
  if (together.length > 0) files.push({ name: 'June.xlsx', bytes: await workbookOf(together) });
  if (!isZipped) return files;
  const entries = files.flatMap(({ name, bytes }, at) => [
    [`June/part ${at % 2}/${name}`, bytes],
    [`__MACOSX/June/._${name}`, Buffer.of(0, 5, 22, 7)],
  ]);
  const bytes = zipSync({ ...Object.fromEntries(entries), 'June/.DS_Store': Buffer.of(0) }, { level: 1 });
  return [{ name: 'June.zip', bytes }];
}
