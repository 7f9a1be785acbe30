import { expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { blankDistrictList, readDistrictList } from '../../src/formats/district-list.js';

async function read(bytes: string | Uint8Array) {
  const { rows, problems } = await readDistrictList({ name: 'list.csv', bytes: Buffer.from(bytes) });
  problems.refuseIfAny();
  return rows.map(({ place, cells }) => [`row ${place.row}`, cells.irn, cells.name]);
}

it('reads a list under a title, with other headers, other separators and rows that are empty', async () => {
  const text =
    '\ufeffOur districts\r\n\r\nDistrict Name;County;District IRN\r\n"Wren; Hill";Lake;043001\r\n;;\r\n Teal\u00a0Run ;;43002\r\n';
  expect(await read(text)).toEqual([
    ['row 4', '043001', 'Wren; Hill'],
    ['row 6', '043002', 'Teal Run'],
  ]);
});

it('reads a workbook, in which an IRN is a number', async () => {
  const workbook = await writeExcelFile([
    ['IRN', 'Name'],
    [43001, 'Wren Hill'],
  ]).toBuffer();
  expect(await read(workbook)).toEqual([['row 2', '043001', 'Wren Hill']]);
});

it('passes over a repeated header, a row of totals and a footer, in UTF-16', async () => {
  const text = 'IRN\tName\n="043001"\tWren Hill\nirn\tname\n43002.0\tTotal Learning\nTotal\t2\nPage 1 of 1\t';
  expect(await read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual([
    ['row 2', '043001', 'Wren Hill'],
    ['row 4', '043002', 'Total Learning'],
  ]);
});

it.each([
  ['a,b\n1,2\n', 'no row has the headers "irn" and "name"'],
  [blankDistrictList(), 'it has no districts under its header'],
  ['irn,name,district\n1,a,b\n', 'two columns are headed "name"'],
  ['irn,name\n043001,"Wren Hill\n', 'row 2: its quotes do not balance'],
  ['irn,name\n043001,Wren Hill, Inc.\n', 'row 2: it has more cells than the header'],
  [
    'irn,name\n4.3E+04,Wren Hill\n',
    'row 2, column irn: "4.3E+04" is in a spreadsheet\'s scientific notation',
  ],
  [`irn,name\n${'043001,Wren Hill\n'.repeat(2001)}`, 'it has over 2,000 rows'],
  ['%PDF\0\0\u0001', 'it is not a CSV file or an XLSX workbook'],
])('refuses list %# by its cause', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});
