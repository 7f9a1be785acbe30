import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { closebell } from '../support/command.js';
import { scratchFolder } from '../support/places.js';

/** Reading any of these files whole would take gigabytes or many minutes, and the command would be killed. */
const CAPS = [{ NODE_OPTIONS: '--max-old-space-size=256' }, 60_000] as const;

const SMALL = { 'district.csv': 'irn\n092201', 'employees.csv': 'employee_id\nE1' };

function folderWith(contents: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries({ ...SMALL, ...contents }))
    writeFileSync(join(folder, name), content);
  return folder;
}

async function refusal(folder: string, ...flags: string[]) {
  const { status, err } = await closebell(
    ['run', 'W2MAINT', '--period', '2021', '--books', folder, ...flags],
    ...CAPS,
  );
  expect(status, err.slice(0, 500)).toBe(2);
  return err;
}

/** A ZIP of one file that unpacks to 4 GB of zeros, whatever size it declares. */
function bomb(declared: number) {
  const megabyte = deflateRawSync(Buffer.alloc(1e6), { finishFlush: 3 });
  const stream = Buffer.concat([...Array(4000).fill(megabyte), deflateRawSync('')]);
  const zip = Buffer.from(zipSync({ 'earnings.csv': stream }, { level: 0 }));
  const directory = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(8, directory + 10);
  zip.writeUInt32LE(crc32(Buffer.alloc(1)), directory + 16);
  zip.writeUInt32LE(declared, directory + 24);
  return zip;
}

async function workbookWith(edit: (xml: string) => string, part = 'xl/worksheets/sheet1.xml') {
  const parts = unzipSync(await writeExcelFile([['employee_id', 'job']], { sheet: 'jobs' }).toBuffer());
  return zipSync({ ...parts, [part]: Buffer.from(edit(strFromU8(parts[part]))) }, { level: 1 });
}

describe('under a cap on memory and time, the command line', () => {
  it('reads books that are within the limits', async () => {
    const earnings = `employee_id,pay_date,pay_type,amount\n${'E1,2021-06-25,REG,1.25\n'.repeat(400_000)}`;
    const { out } = await closebell(
      ['preview', '--json', '--books', folderWith({ 'earnings.csv': earnings })],
      ...CAPS,
    );
    expect(JSON.parse(out).tables.totals[0]).toMatchObject({ total: 'Gross pay', now: '500000.00' });
  });

  it('refuses files that are too large without reading them', async () => {
    const folder = folderWith({ 'earnings.csv': '' });
    truncateSync(join(folder, 'earnings.csv'), 1_600_000_000);
    expect(await refusal(folder)).toContain('its files are over 1,500 MB in all.');
    expect(await refusal(folderWith({}), '--supplied', join(folder, 'earnings.csv'))).toContain(
      'over the limit of 200 MB.',
    );
  });

  const PAY = 'employee_id,pay_date,pay_type\n';
  const letters = 'abcdefghi'.split('');
  const aliases = letters.map(
    (name, at) => `${name}: &${name} [${Array(9).fill(at ? `*${letters[at - 1]}` : 'x')}]`,
  );

  it.each([
    ['a ZIP that declares too much', 'b.zip', () => bomb(4e9), 'it unpacks to over 1,500 MB'],
    ['a ZIP that hides its size', 'b.zip', () => bomb(1000), 'it is damaged'],
    ['too many rows', 'earnings.csv', () => PAY + '\n'.repeat(16e6), 'it has over 15,000,000 rows'],
    [
      'more rows than its memory holds',
      'earnings.csv',
      () => PAY + 'E1,6/1/21,REG\n'.repeat(3e6),
      'it needs more memory',
    ],
    [
      'too long a list',
      'bank.csv',
      () => `amount,payment\n${'1,1\n'.repeat(600_000)}`,
      'it has over 500,000 rows',
    ],
    [
      'more text than its memory holds',
      'batches.csv',
      () => `batch,date\n${`${'x'.repeat(3000)},6/1/21\n`.repeat(80_000)}`,
      'it needs more memory',
    ],
    [
      'too many columns',
      'jobs.csv',
      () => `employee_id,job${',x'.repeat(100_000)}\n`,
      'it has over 1,000 columns',
    ],
    [
      'a row with no end',
      'earnings.csv',
      () => PAY + ','.repeat(4e7),
      'row 2: it is over 1,000,000 characters long',
    ],
    [
      'a quote that never closes',
      'earnings.csv',
      () => `${PAY}"${'E1 '.repeat(99).concat('\n').repeat(1e5)}`,
      'row 2: its quotes do not balance',
    ],
    [
      'a file that is wrong throughout',
      'earnings.csv',
      () => PAY + 'x,y,z\n'.repeat(2e5),
      'the rest of the file was not read',
    ],
    [
      'a cell with no end',
      'b.xlsx',
      () => workbookWith((xml) => xml.replace('<v>', `<v>${'0'.repeat(3e7)}`)),
      'not an XLSX workbook',
    ],
    [
      'XML nested with no end',
      'b.xlsx',
      () => workbookWith((xml) => xml.replace('<row', `${'<a>'.repeat(5e6)}<row`)),
      'not an XLSX workbook',
    ],
    [
      'too many texts',
      'b.xlsx',
      () => workbookWith((xml) => xml.replace('<si>', `${'<si/>'.repeat(4e6)}<si>`), 'xl/sharedStrings.xml'),
      'over 3,000,000 different texts',
    ],
    ['an answer of too many lines', 'answer.seq', () => 'x\n'.repeat(3e6), 'or 2,000,000 lines'],
    ['a mapping whose aliases multiply', 'map.yaml', () => aliases.join('\n'), 'is used too often'],
    ['a mapping nested with no end', 'map.yaml', () => '['.repeat(100_000), 'it is nested too deeply'],
  ])('refuses %s', async (_, name, make, cause) => {
    const folder = folderWith({ [name]: await make() });
    const flag = { 'answer.seq': '--supplied', 'map.yaml': '--mapping' }[name];
    const message = await refusal(folder, ...(flag ? [flag, join(folder, name)] : []));
    expect(message).toContain(name);
    expect(message).toContain(cause);
  });
});
