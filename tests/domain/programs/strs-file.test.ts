import { describe, expect, it } from 'vitest';
import { at, recordsOf } from '../../support/books.js';
import { PAYS, EVEN, strsad } from './teacher.js';

const recordOf = (books, set) => recordsOf(strsad(books, set).files[0])[0];

describe('the STRS annual file', () => {
  it('has a record of 350 bytes with every field in its place', () => {
    const employee = { zip: '43000-1234', email: 'ada@example.org', phone: '1 (740) 555-0142' };
    const [file] = strsad({ employee }).files;
    const [record] = recordsOf(file);
    expect(file).toMatchObject({ name: 'STRSAD.2106', purpose: 'agency', provisional: null });
    expect(file.bytes).toHaveLength(352);
    for (const [from, to, text] of [
      [1, 4, '9001'],
      [5, 12, '00000000'],
      [13, 16, '2020'],
      [17, 19, '100'],
      [20, 20, ''],
      [21, 29, '900000001'],
      [30, 44, 'Birch'],
      [45, 59, 'Ada'],
      [60, 67, '00547400'],
      [68, 107, '12 Scioto Lane'],
      [108, 187, ''],
      [188, 207, 'Heron Creek'],
      [208, 209, 'OH'],
      [210, 214, '43000'],
      [215, 218, '1234'],
      [219, 220, ''],
      [221, 228, '00084168'],
      [229, 278, 'ada@example.org'],
      [279, 288, '7405550142'],
      [289, 289, '7'],
      [290, 350, ''],
    ]) {
      expect(at(record, from, to), `${from}-${to}`).toBe(text.padEnd(to - from + 1));
    }
  });

  it("reports the advance as taxed when the member's latest pay was", () => {
    const withholdings = [...PAYS, { code: '450', pay_date: '2021-06-30', employee_amount: '14.00' }];
    const record = recordOf({ withholdings });
    expect([at(record, 5, 12), at(record, 60, 67), at(record, 221, 228)]).toEqual([
      '00085568',
      '00463232',
      '00084168',
    ]);
  });

  it("reports the board's pick-up as tax-deferred", () => {
    const record = recordOf({ withholdings: [{ code: '691', board_amount: '100.00' }] });
    expect([at(record, 5, 12), at(record, 60, 67)]).toEqual(['00000000', '00094168']);
  });

  it('gives someone rehired in the year a second record, flagged and with no credit', () => {
    const [file] = strsad({ employee: { retiree: true, rehired_date: '2021-01-08' } }).files;
    expect(recordsOf(file).map((record) => [at(record, 17, 20), at(record, 60, 67)])).toEqual([
      ['058 ', '00189504'],
      ['000X', '00357896'],
    ]);
  });

  it('is provisional, with blanks and two warnings, until the ITC enters the codes', () => {
    const employee = { retiree: true, rehired_date: '2018-08-01', phone: '7405550142' };
    const { files, findings } = strsad({ job: EVEN, employee }, {});
    const [record] = recordsOf(files[0]);
    expect([at(record, 20), at(record, 289)]).toEqual([' ', ' ']);
    expect(files[0].provisional).toContain('retiree flag, phone type');
    expect(findings).toMatchObject([
      { code: 'file-code-unknown', severity: 'warning', setting: 'strs_retiree_flag' },
      { code: 'file-code-unknown', severity: 'warning', setting: 'strs_phone_type' },
    ]);
  });

  it('takes accents off a name and cuts a long one, with a warning', () => {
    const employee = { first_name: 'Zoë', last_name: 'Sycamore-Hawthorn' };
    const { files, found } = strsad({ job: EVEN, employee });
    expect(at(recordsOf(files[0])[0], 30, 59)).toBe('Sycamore-HawthoZoe            ');
    expect([files[0].bytes.length, found]).toEqual([352, ['warning file-field-cut']]);
  });

  it.each([
    { employee: { ssn: null } },
    { employee: { state: 'Ohio' } },
    { employee: { last_name: '樺' } },
    { district: [{ strs_employer_id: null }] },
    { district: [{ strs_employer_id: '90011' }] },
  ])('is not made with %j, although the figures are', (books) => {
    expect(strsad({ job: EVEN, ...books })).toMatchObject({
      files: [],
      found: ['error file-field-unusable'],
      totals: { advanced: '842.24' },
    });
  });
});
