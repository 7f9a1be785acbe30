import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fiscalYear } from '../../../src/domain/period.js';
import { mergeAnnualFiles } from '../../../src/domain/programs/strs/merge.js';
import { valuesOf } from '../../../src/domain/result.js';
import { generateThirdPartyFile } from '../../../src/domain/sample/third-party.js';
import { openedForStep } from '../../../src/formats/step-file.js';
import { recordsOf } from '../../support/books.js';
import { strsad } from './teacher.js';

const [OURS] = strsad().files;

/** Taxed 70.00, tax-deferred 280.00, accrued 14.00 and 0.15 of credit. */
const RECORD = [
  '9001000070002020015 900000002',
  'Alder'.padEnd(15),
  'Wren'.padEnd(15),
  '00028000',
  '3 Maumee Lane'.padEnd(120),
  'Heron Creek'.padEnd(20),
  'OH43000      00001400',
]
  .join('')
  .padEnd(350);

const changed = (from, text) => RECORD.slice(0, from - 1) + text + RECORD.slice(from - 1 + text.length);

function merge(theirs, ours = OURS) {
  const bytes = typeof theirs === 'string' ? new TextEncoder().encode(theirs) : theirs;
  const result = mergeAnnualFiles(ours, { name: 'agency.txt', bytes }, fiscalYear(2021));
  return { ...result, ...valuesOf(result) };
}

describe('the STRS merge', () => {
  it.each([
    ['its spaces trimmed', `${RECORD.trimEnd()}\r\n`],
    ['an end-of-file mark and no line end', `${RECORD}\x1a`],
    ['UTF-16', Buffer.from(`\ufeff${RECORD}\r\n`, 'utf16le')],
    [
      'a ZIP around it',
      zipSync({ 'June/agency.txt': Buffer.from(RECORD), '__MACOSX/._agency.txt': Buffer.of(0) }),
    ],
  ])('takes a file that came with %s', async (_, sent) => {
    const { bytes } = await openedForStep({ name: 'agency', bytes: Buffer.from(sent) });
    expect(recordsOf(merge(bytes).files[0]).at(-1)).toBe(RECORD);
  });

  it('takes records that follow one another with no line ends, but none that was cut short of its amounts', () => {
    expect(merge(RECORD + changed(21, '900000003')).totals.records).toBe('3');
    expect(merge(RECORD.slice(0, 225)).findings[0].message).toContain(
      'line 1: it is 225 characters long, not 350',
    );
  });

  it.each([
    ['it is a workbook.', { 'xl/workbook.xml': Buffer.of(1) }],
    ['it is a ZIP of 2 files.', { a: Buffer.of(1), b: Buffer.of(1) }],
  ])('says of a file when %s', async (cause, contents) => {
    await expect(openedForStep({ name: 'agency', bytes: zipSync(contents) })).rejects.toThrow(
      `agency: ${cause}`,
    );
  });

  it("keeps the district's records unchanged, adds the third party's, and proves the totals", () => {
    const { files, totals, tables, findings } = merge(`${RECORD}\n`);
    expect(recordsOf(files[0])).toEqual([...recordsOf(OURS), RECORD]);
    expect(files[0].name).toBe('STRSAD.2106');
    expect(totals).toEqual({ records: '2', taxed: '70.00', tax_deferred: '5754.00', accrued: '855.68' });
    expect(tables.control.map(Object.values)).toEqual([
      ['The district', '1', '0.00', '5474.00', '841.68'],
      ['The third party', '1', '70.00', '280.00', '14.00'],
      ['Merged file', '2', '70.00', '5754.00', '855.68'],
    ]);
    expect(tables.added).toMatchObject([{ name: 'Alder, Wren', credit: '0.15' }]);
    expect(findings).toEqual([]);
  });

  it("takes the sample agency's file", () => {
    const { totals, findings } = merge(generateThirdPartyFile({ fiscalYear: 2021 }));
    expect(totals).toEqual({ records: '4', taxed: '252.00', tax_deferred: '6734.00', accrued: '841.68' });
    expect(findings).toEqual([]);
  });

  it('keeps both records of a person who is in both files, and warns without giving the SSN', () => {
    const { totals, findings } = merge(changed(21, '900000001'));
    expect(totals.records).toBe('2');
    expect(findings).toMatchObject([{ code: 'member-repeated', severity: 'warning' }]);
    expect(findings[0].message).not.toContain('900000001');
  });

  it.each([
    ['it is 349 characters long, not 350', RECORD.slice(0, 349)],
    ['it is for employer 9002, not 9001', changed(1, '9002')],
    ['its year is 2021, but STRS calls FY2021 2020', changed(13, '2021')],
    ['its service credit is more than one year', changed(17, '101')],
    ['the service credit is blank', changed(17, '   ')],
    ['the SSN is not 9 digits', changed(21, '90000000 ')],
    ['the taxed contribution is negative or not a number', changed(5, '-0007000')],
    ['the last name has a character that the file cannot carry', changed(30, 'Á')],
    ['the first name is blank', changed(45, '    ')],
    ['the ZIP code is blank', changed(210, '     ')],
  ])('refuses the whole file when, on one line, %s', (cause, line) => {
    expect(merge(`${RECORD}\r\n${line}\r\n`)).toMatchObject({
      files: [],
      incomplete: true,
      findings: [
        {
          code: 'third-party-file-unusable',
          severity: 'error',
          message: `agency.txt, line 2: ${cause}. Ask its sender for a corrected file.`,
        },
      ],
    });
  });

  it('refuses an empty file', () => {
    expect(merge('\r\n').findings).toMatchObject([{ message: expect.stringContaining('it has no records') }]);
  });

  it('lists 50 problems and counts the rest', () => {
    const { findings } = merge('name,amount\n'.repeat(60));
    expect([findings.length, findings[50].message]).toEqual([
      51,
      expect.stringContaining('more problems: 10'),
    ]);
  });

  it("never drops a record of the district's own that it cannot read", () => {
    const ours = { ...OURS, bytes: new TextEncoder().encode(`${recordsOf(OURS)[0]}\r\nshort\r\n`) };
    expect(merge(RECORD, ours)).toMatchObject({ files: [], findings: [{ code: 'own-file-unusable' }] });
  });

  it('serves a district that has no members of its own', () => {
    expect(merge(RECORD, { ...OURS, bytes: new Uint8Array() }).totals.records).toBe('1');
  });
});
