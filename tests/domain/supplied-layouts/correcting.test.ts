import { describe, expect, it } from 'vitest';
import { AGENCIES } from '../../../src/domain/agencies.js';
import { Law } from '../../../src/domain/law/law.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { mergeAnnualFiles } from '../../../src/domain/programs/strs/merge.js';
import { combineW2Files } from '../../../src/domain/programs/w2/files/combine.js';
import { formsInFile } from '../../../src/domain/programs/w2/files/read-back.js';
import { RECIPIENT_KEYS } from '../../../src/domain/programs/w2/files/recipients.js';
import { valuesOf } from '../../../src/domain/result.js';
import { describeLayout } from '../../../src/domain/supplied-layouts/describe.js';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { layoutToStartFrom } from '../../../src/formats/layout-file.js';
import { at, booksOf, recordsOf } from '../../support/books.js';
import { CONTRACT, PAYS, SCHOOL_YEAR } from '../programs/teacher.js';
import { filesOf, ITC, put, record, settingsOf } from '../programs/w2-forms.js';
import { invented, runWith, versionsOf } from './invented.js';

function inspect(agency: string, period: string, file, books, law) {
  const found = AGENCIES[agency].inspect(
    file,
    parsePeriod(period),
    books,
    law.layoutsOn(parsePeriod(period).to),
  );
  return { ...valuesOf({ ...found, tables: [] }), said: found.findings.map(({ message }) => message) };
}

describe('a corrected STRS annual record', () => {
  const layout = (from = 'FY2021', confirmed = true) =>
    invented(
      'strs-annual',
      from,
      `
  member:
    length: 380
    drop: [phone_type]
    fields:
      retiree_flag: { value: retiree, codes: { Y: R, N: A } }
      tax_deferred: { at: 351-360, point: true }
      birth_date: { at: 60-67, format: MMDDYYYY }
      earnings: { at: 361-370 }
      edition: { at: 379-380, constant: 02 }`,
      confirmed,
    );
  const books = {
    employees: [{ birth_date: '1980-03-09' }],
    jobs: [CONTRACT],
    calendars: SCHOOL_YEAR,
    withholdings: PAYS,
  };
  const strsad = (...layouts: string[]) => runWith(layouts, 'STRSAD', 'FY2021', books);
  const [before, after] = [strsad(), strsad(layout())];
  const [line] = after.records['STRSAD.2106'];

  it('is written with its fields moved, added and dropped, and the rest as they were', () => {
    const [old] = before.records['STRSAD.2106'];
    expect(line).toBe(`${put(old, { 20: 'A', 60: '03091980' })}0005474.000003910000        02`);
  });

  it('asks for no code that it has no field for, and is provisional only until it is confirmed', () => {
    expect(
      [before, after].map(
        ({ findings }) => findings.filter(({ setting }) => setting?.match(/flag|phone/)).length,
      ),
    ).toEqual([2, 0]);
    expect(after.files[0].provisional).toBeNull();
    expect(strsad(layout('FY2021', false)).files[0].provisional).toContain('has not confirmed');
  });

  it('leaves an earlier year as it was', () => {
    const { files, findings } = strsad(layout('FY2022'));
    expect([files, findings]).toEqual([before.files, before.findings]);
  });

  it("reads the payroll system's own file", () => {
    const of = ({ files }) => inspect('strs', 'FY2021', files[0], booksOf(books), after.law);
    expect(of(after)).toMatchObject({ totals: { tax_deferred: '5474.00' }, said: [] });
    expect(of(before).said).toEqual([expect.stringContaining('line 1: it is 350 characters long, not 380')]);
  });

  it('merges in the layout that the approved records have, even once that is withdrawn', () => {
    const theirs = {
      name: 'theirs.txt',
      bytes: Buffer.from(put(line, { 21: '900000002', 351: '0000026.00' })),
    };
    const withdrawn = new Law(
      [],
      versionsOf(layout()).map((one) => ({ ...one, isWithdrawn: true })),
    );
    const merged = [after.law, withdrawn].map((law) =>
      valuesOf(mergeAnnualFiles(after.files[0], theirs, parsePeriod('FY2021'), law)),
    );
    expect(merged).toMatchObject([
      { totals: { tax_deferred: '5500.00' }, findings: [] },
      { totals: { tax_deferred: '5500.00' }, findings: [{ code: 'layout-changed' }] },
    ]);
  });
});

describe('corrected W-2 records', () => {
  const everywhere = {
    box_1: 100_00,
    box_12: { T: 1 },
    employee: { suffix: 'Jr.', state: 'Ohio', street: '1200 Old Scioto Lane, Apt 4' },
    states: ['OH', 'PA', 'WV', 'KY', 'MI', 'IN'].map((state) => [
      state,
      100_00,
      2_00,
      state === 'IN' ? '1234567890001' : '12345678',
    ]),
    localities: ['004', '006', '801'].map((code) => [code, 100_00, 1_50, 'C']),
  };
  const ssa = (from = '2026', confirmed = true) =>
    invented(
      'w2-ssa',
      from,
      '\n  RW:\n    length: 530\n    fields:\n      box_1: { at: 513-530 }\n  RA:\n    fields:\n      vendor: { constant: 1234 }',
      confirmed,
    );
  const made = (layouts: string[], more = {}) =>
    filesOf([everywhere], { layouts: versionsOf(...layouts), ...more });

  it('come out the same from the files to start from', () => {
    const layouts = RECIPIENT_KEYS.map((agency) =>
      Buffer.from(layoutToStartFrom(describeLayout(`w2-${agency}`, '2026-12-31', new Law())).bytes)
        .toString()
        .replace('source:', 'source: Invented'),
    );
    const [own, supplied] = [made([]), made(layouts)].map(({ files }) => files.map(recordsOf));
    expect(own).toHaveLength(9);
    expect(supplied).toEqual(own);
  });

  it("go in SSA's file and the states', and are read back and inspected", () => {
    const { records, file, books } = made([ssa()]);
    for (const agency of ['ssa', 'ohio']) {
      const [RW] = records(agency, 'RW');
      expect([at(RW, 188, 198), RW.slice(512), at(records(agency)[0], 20, 23)]).toEqual([
        ' '.repeat(11),
        '000000000000010000',
        '1234',
      ]);
    }
    const { law } = settingsOf({}, versionsOf(ssa()));
    expect(formsInFile(file('ssa').bytes, law.layoutsOf(file('ssa')))).toMatchObject([{ box_1: 100_00 }]);
    expect(inspect('ssa', '2026', file('ssa'), books, law).totals.box_1).toBe('100.00');
    expect(inspect('ssa', '2026', made([]).file('ssa'), books, law).said[0]).toContain(
      '512 characters long, not 530',
    );
  });

  it('are combined only with those of the same layout', () => {
    const combine = (other) =>
      combineW2Files({
        agency: 'ssa',
        year: 2026,
        law: settingsOf(ITC, versionsOf(ssa())).law,
        parts: [made([ssa()]), made(other, { district: { ein: '310990002' } })].map(({ file }, nth) => ({
          district: `D${nth}`,
          ...file('ssa'),
        })),
      });
    const { file, totals } = combine([ssa()]);
    expect([at(recordsOf(file)[0], 20, 23), totals.find(({ key }) => key === 'box_1').value]).toEqual([
      '1234',
      '200.00',
    ]);
    expect(combine([])).toMatchObject({ file: null, findings: [{ code: 'layout-changed' }] });
  });

  it("are confirmed for one of SSA's years at a time", () => {
    const doubts = (year: number, ...layouts: string[]) => made(layouts, { year }).file('ssa').provisional;
    expect([
      doubts(2027),
      doubts(2027, ssa('2027')),
      doubts(2028, ssa('2027')),
      doubts(2026, ssa('2026', false)),
    ]).toEqual([
      expect.stringContaining('2027 is not known, so that of 2026'),
      null,
      expect.stringContaining('2028 is not known, so that of 2027'),
      expect.stringContaining('has not confirmed'),
    ]);
  });

  it('give West Virginia its RV, with the totals of its own group', () => {
    const layout = invented(
      'w2-west-virginia',
      '2026',
      `
  RV:
    fields:
      year: { at: 3-6 }
      count: { at: 7-9 }
      state_tax: { at: 10-14, decimals: 0 }
      tax_in_quarter_1: { at: 15-19 }
      tax_in_quarter_2: { at: 20-24 }`,
    );
    const { records, file } = filesOf(
      [
        { states: [['WV', 100_00, 2_25]] },
        { states: [['WV', 100_00, 3_25]] },
        { states: [['WV', 900_00, 9_00]], box_5: 1 },
      ],
      {
        layouts: versionsOf(layout),
        codes: [{ code: '002', kind: 'state', state: 'WV' }],
        withholdings: [{ code: '002', pay_date: '2026-04-10', employee_amount: '2.25' }],
      },
    );
    expect(records('west-virginia', 'RV')).toEqual([
      record({ 1: 'RV2026001000090000000000' }),
      record({ 1: 'RV2026002000060000000225' }),
    ]);
    expect(file('west-virginia').provisional).toBeNull();
  });

  it("answer CCA's questions", () => {
    const layout = invented(
      'w2-cca',
      '2026',
      `
  RS:
    drop: [city_name]
    fields:
      entity: { pad: zeros }
      tax_type: { value: withheld_for, codes: { C: W, R: H } }`,
    );
    const { records, found, file } = made([layout]);
    const RS = records('cca', 'RS')[1];
    expect([at(RS, 5, 9), at(RS, 308), at(RS, 338, 417).trimStart(), file('cca').provisional]).toEqual([
      '00077',
      'W',
      'EGRET',
      null,
    ]);
    expect([made([]).found, found].map((all) => all.includes('warning cca-code-missing'))).toEqual([
      true,
      false,
    ]);
  });
});

it("a corrected ODJFS file has the ITC's records, and the payroll system's is then read", () => {
  const layout = invented(
    'odjfs-wages',
    '2021-Q2',
    `
  A: { omit: true }
  B:
    length: 6
    fields:
      type: { at: 1, constant: B }
      calendar_year: { at: 2-5 }
      quarter: { at: 6 }
  S:
    fields:
      excess: { at: 78-85 }
      month_1: { at: 212 }
      month_2: { at: 213 }
  T:
    fields:
      month_2: { at: 234-240 }`,
  );
  const books = { earnings: [{ amount: '9500', period_start: '2021-05-01', period_end: '2021-05-12' }] };
  const { records, files, law, findings } = runWith([layout], 'ODJFSRPT', '2021-Q2', books);
  const [B, E, S, T] = records['ODJFSRPT.SEQ'];
  expect([B, E[0], at(S, 64, 85), at(S, 212, 213), at(T, 234, 240)]).toEqual([
    'B20212',
    'E',
    '0000000095000000050000',
    '01',
    '0000001',
  ]);
  expect([files[0].provisional, findings.map(({ code }) => code)]).toEqual([null, ['no-weeks']]);
  expect(inspect('odjfs', '2021-Q2', files[0], booksOf(books), law)).toMatchObject({
    totals: { wages: '9500.00' },
    said: [],
  });
  expect(
    inspect('odjfs', '2021-Q2', files[0], booksOf({ earnings: [{ amount: '9400' }] }), law).said,
  ).toEqual([expect.stringContaining('has wages of 9,500.00, but the books have 9,400.00')]);
  expect(
    inspect('odjfs', '2021-Q2', files[0], booksOf({ ...books, district: [{ ein: '310000001' }] }), law)
      .findings,
  ).toMatchObject([{ code: 'own-file-wrong' }]);
});

it("a corrected new hire record has another type and form of date, and the payroll system's is read so", () => {
  const layout = invented(
    'strs-new-hire',
    '2021-05',
    '\n  member:\n    fields:\n      type: { constant: NEW }\n      first_day: { format: YYYYMMDD }',
  );
  const books = {
    employees: [{ hire_date: '2021-05-03', birth_date: '1990-02-07', gender: 'F' }],
    jobs: [{}],
  };
  const { records, files, law } = runWith([layout], 'STRSHIRE', '2021-05', books);
  expect(at(records['STRSHIRE.SEQ'][0], 1, 27)).toBe('NEW 900120210503  900000001');
  expect(inspect('strs-new-hire', '2021-05', files[0], booksOf(books), law)).toMatchObject({
    totals: { members: '1' },
    said: [],
  });
});

it("corrected SSNVS records serve the request and SSA's answer", () => {
  const layout = invented(
    'ssnvs',
    '2026',
    '\n  request:\n    fields:\n      processing: { constant: 215 }\n  answer:\n    length: 131\n    fields:\n      verification: { at: 131 }',
  );
  const answer = put(' '.repeat(131), { 1: '123450001BIRCH', 23: 'ADA', 84: 'T1', 99: '215OEVS', 131: '5' });
  const books = { asOf: '2026-11-30', employees: [{ ssn: '123450001' }], jobs: [{}] };
  const found = runWith(
    [layout],
    'W2MAINT',
    '2026',
    books,
    {},
    { name: 'answer.txt', bytes: Buffer.from(answer) },
  );
  expect([at(found.records['EVSREQ2K.SEQ'][0], 1, 20), valuesOf(found).totals.failed]).toEqual([
    '123450001TPV215BIRCH',
    '1',
  ]);
});

it('a corrected EMIS record is written, and imported by the year on its line', async () => {
  const layout = invented(
    'emis-overrides',
    'FY2022',
    `
  CP:
    length: 42
    fields:
      separation_reason: { at: 32, choices: [1, 2] }
      separation_date: { at: 33-42, format: MM/DD/YYYY }`,
  );
  const row = { state_staff_id: 'OH1000009', separation_date: '2020-06-01', separation_reason: '2' };
  const { records, law } = runWith([layout], 'USPEMX', 'FY2022', { emis_overrides: [row] });
  const line = '00000000CP 2022L990001OH1000009206/01/2020';
  expect(records).toEqual({ 'USPEMX_CP.SEQ': [line] });
  const files = {
    'district.csv': 'irn,name\n990001,Heron Creek',
    'employees.csv': 'employee_id,last_name\nT1,Birch',
    'USPEMX_CP.SEQ': `${line}\n00000000CP 2021L990001OH1000008201906011`,
  };
  const { tables, doubts } = await readBooks(
    Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    { law },
  );
  expect([tables.emis_overrides.rows, doubts]).toMatchObject([
    [row, { separation_date: '2019-06-01', separation_reason: '1' }],
    [],
  ]);
});
