import { expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { blankDistrictList, readDistrictList } from '../../src/formats/district-list.js';

async function read(bytes: string | Uint8Array) {
  const { rows, problems } = await readDistrictList({ name: 'list.csv', bytes: Buffer.from(bytes) });
  problems.refuseIfAny();
  return rows.map(({ place, cells }) => [place.replace('list.csv, ', ''), cells.irn, cells.name]);
}

it('reads a list under a title, with other headers, other separators and rows that are empty', async () => {
  const text =
    '\ufeffOur districts\r\n\r\nDistrict Name;County;District IRN\r\n"Wren; Hill";Lake;043001\r\n;;\r\n Teal\u00a0Run ;;43002\r\n';
  expect(await read(text)).toEqual([
    ['row 4', '043001', 'Wren; Hill'],
    ['row 6', '43002', 'Teal Run'],
  ]);
});

it('reads a workbook, in which an IRN is a number', async () => {
  const workbook = await writeExcelFile([
    ['IRN', 'Name'],
    [43001, 'Wren Hill'],
  ]).toBuffer();
  expect(await read(workbook)).toEqual([['row 2', '43001', 'Wren Hill']]);
});

it.each([
  ['a,b\n1,2\n', 'no row has the headers "irn" and "name"'],
  [blankDistrictList(), 'it has no districts under its header'],
  ['irn,name,district\n1,a,b\n', 'two columns are headed "name"'],
  ['irn,name\n043001,"Wren Hill\n', 'row 2 has a quote that is not closed'],
  ['irn,name\n043001,Wren Hill, Inc.\n', 'row 2: it has more cells than the header'],
  ['%PDF\0\0\u0001', 'it is not a CSV file or an XLSX workbook'],
])('refuses %j by its cause', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});
