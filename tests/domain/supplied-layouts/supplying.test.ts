import { describe, expect, it } from 'vitest';
import { approval } from '../../../src/activities/steps/approval.js';
import { filing } from '../../../src/activities/steps/filing.js';
import { AGENCIES } from '../../../src/domain/agencies.js';
import { freeze } from '../../../src/domain/checklist/freeze.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { booksOf } from '../../support/books.js';
import { BUILT_IN_KINDS } from '../../support/kinds.js';
import { checklistOf, gate } from '../checklist/checklists.js';
import { JOB, PERSON } from '../programs/emis-books.js';
import { invented, runWith, SERS_PAYROLL } from './invented.js';

const pay = (employee_id: string, pay_date: string, gross: number) => [
  { employee_id, pay_date, code: '400', gross },
  { employee_id, pay_date, code: '590', gross, employee_amount: gross / 10 },
];

const SERS = {
  employees: [{}, { employee_id: 'T2', ssn: '900000002', last_name: 'Elm' }],
  jobs: ['T1', 'T2'].map((employee_id) => ({ employee_id, retirement: 'SERS' })),
  earnings: [{ amount: 1000, retire_hours: '37.25' }],
  withholdings: [
    ...pay('T1', '2021-05-14', 1000),
    ...pay('T2', '2021-05-14', 250.5),
    ...pay('T2', '2021-05-28', -50),
  ],
};

describe('a supplied layout for eSERS', () => {
  const made = runWith([SERS_PAYROLL], 'SERSREG', '2021-05', SERS);

  it('gives a file for each pay date, with its header and totals', () => {
    expect(made.records).toEqual({
      'SERSPAY-2021-05-14.SEQ': [
        'H99001051420210020000042',
        'D900000001BIRCH     00100000+   100.000373000',
        'D900000002ELM       00025050+    25.050000000',
        'T000012505',
      ],
      'SERSPAY-2021-05-28.SEQ': [
        'H99001052820210010000042',
        'D900000002ELM       00005000-    -5.000000000',
        'T-00000500',
      ],
    });
    expect(made.files).toMatchObject(Array(2).fill({ agency: 'sers', provisional: null }));
  });

  it('gives no file at all if one record cannot be written, and says whose', () => {
    const { files, said } = runWith(
      [SERS_PAYROLL.replace('21-29, sign: trailing', '21-29')],
      'SERSREG',
      '2021-05',
      SERS,
    );
    expect(files).toEqual([]);
    expect(said).toContainEqual(
      expect.stringMatching(/^error: Elm, Ada \(T2\): the amount of earnings is negative/),
    );
  });

  it('is asked for until it holds', () => {
    const { files, summary } = runWith(
      [SERS_PAYROLL.replace('2021-05', '2021-06')],
      'SERSREG',
      '2021-05',
      SERS,
    );
    expect([files, summary]).toEqual([[], expect.stringContaining('The ITC can supply the layout')]);
  });

  it.each([
    [(text) => text, []],
    [
      (text) => text.replace('100.00', '110.00'),
      ['May 14, 2021 in own.seq has contributions of 135.05, but the books have 125.05'],
    ],
    [
      (text) => text.replace('D900000001', 'D900000009'),
      ['lacks people whom the books call for: Birch', 'has 1 SSN of nobody'],
    ],
    [(text) => text.replace('H99001', 'H12345'), ['SERS employer 12345']],
    [
      (text) => text.replace('05282021', '04282021'),
      ['Apr 28, 2021 in own.seq is not one', 'does not hold the payroll of May 28'],
    ],
    [(text) => `${text}\nZ`, ["line 8: it is none of the records in the ITC's layout"]],
    [() => 'something else', ['has no CH record', "no line is a member's record"]],
  ])("reads the payroll system's own file, in case %#", (edit, words) => {
    const file = { name: 'own.seq', bytes: Buffer.from(edit(Object.values(made.records).flat().join('\n'))) };
    const { findings } = AGENCIES.sers.inspect(
      file,
      parsePeriod('2021-05'),
      booksOf(SERS),
      made.law.layoutsOn('2021-05-31'),
    );
    expect(
      findings.map(({ message }) => message).filter((message) => !message.includes('does not compare')),
    ).toEqual(words.map((some) => expect.stringContaining(some)));
  });

  describe('at the filing step', () => {
    const settings = { agency: 'sers', file: 'month', own_file: true, period: 'month' };
    const month = { id: 'month', kind: 'program', with: { program: 'sers-per-pay' } };
    const sign = { ...gate('sign', 'month'), with: { signs: 'month', only_with_file_for: 'sers' } };
    const frozen =
      (...steps) =>
      () =>
        freeze(checklistOf(month, ...steps), BUILT_IN_KINDS, parsePeriod('FY2021'));

    it.each([
      [{}, null, []],
      [{ or_ours: true }, null, ['SERSPAY-2021-05-14.SEQ', 'SERSPAY-2021-05-28.SEQ']],
      [{ own_file: false }, null, ['SERSPAY-2021-05-14.SEQ', 'SERSPAY-2021-05-28.SEQ']],
      [{ or_ours: true, agency: 'strs-payroll' }, null, []],
      // It takes no file, so a person files the figures that were signed.
      [{ own_file: false, agency: 'irs' }, null, []],
      [{ or_ours: true }, { totals: [], findings: [], files: [{ name: 'OWN', purpose: 'agency' }] }, ['OWN']],
    ])('is sent only by a step that must have a gate: %j', async (more, supplied, names) => {
      const sent = await filing.run({
        settings: filing.settings.parse({ ...settings, ...more }),
        period: parsePeriod('2021-05'),
        resultOf: async () => made,
        supplied: async () => supplied,
        deliver: async (_act, _agency, files) => files.map(({ name }) => name),
      });
      expect(sent).toEqual(names);
    });

    it('cannot be in a checklist without that gate', () => {
      const file = { id: 'file', kind: 'filing', with: { ...settings, or_ours: true } };
      expect(frozen({ ...file, after: ['month'] })).toThrow('waits for no approval of "month"');
      expect(frozen(sign, { ...file, after: ['sign'] })).not.toThrow();
    });

    it("has a gate that another agency's file does not call for", async () => {
      const nextFor = async (only_with_file_for: string) =>
        (await approval.run({ settings: { signs: 'month', only_with_file_for }, resultOf: async () => made }))
          .next;
      expect([await nextFor('sers'), await nextFor('strs-payroll')]).toEqual(['approval', 'not-applicable']);
    });

    it('has a gate that could not stand before a posting', () => {
      const posting = {
        id: 'post',
        after: ['sign'],
        kind: 'posting',
        with: { posting: 'close-period', from: 'month' },
      };
      expect(frozen(sign, posting)).toThrow('waits for no approval of "month"');
    });
  });
});

it("a supplied layout for STRS's payrolls parts the advanced pay, and the kinds of contribution", () => {
  const layout = invented(
    'strs-payroll',
    '2021-07',
    `
  member:
    length: 34
    fields:
      advance_payback: { at: 1, codes: { Y: A, N: P } }
      employer: { at: 2-5 }
      ssn: { at: 6-14 }
      taxed: { at: 15-19 }
      tax_deferred: { at: 20-24 }
      picked_up: { at: 25-29 }
      contribution: { at: 30-34 }`,
    false,
  );
  const withholdings = [
    { code: '450', gross: 100, employee_amount: 2 },
    { code: '591', employee_amount: 4 },
    { code: '691', board_amount: 8 },
    { code: '591', employee_amount: 210.56, advance_payback: true },
  ].map((line) => ({ ...line, pay_date: '2021-07-09' }));
  const { records, files } = runWith([layout], 'STRSREG', '2021-07', {
    asOf: '2021-07-31',
    jobs: [{}],
    withholdings,
  });
  expect(records).toEqual({
    'STRSPAY-2021-07-09.SEQ': ['P900190000000100200012000080001400', 'A900190000000100000210560000021056'],
  });
  expect(files[0]).toMatchObject({
    agency: 'strs-payroll',
    provisional: expect.stringContaining('has not confirmed'),
  });
});

it.each([
  ['sers-new-hire', 'SERSHIRE', 'SERSHIRE.SEQ'],
  ['odjfs-new-hire', 'NEWHIRE', 'NEWHIRE.SEQ'],
])('a supplied layout for %s gives a file, which no filing takes for its own', (key, program, name) => {
  const layout = invented(
    key,
    '2021-05',
    `
  employee:
    length: 24
    fields:
      ein: { at: 1-9 }
      ssn: { at: 10-18 }
      first_day: { at: 19-24, format: YYMMDD }
  totals: { length: 2, fields: { count: { at: 1-2 } } }`,
  );
  const books = {
    employees: [{ hire_date: '2021-05-03', birth_date: '1990-02-07' }],
    jobs: [{ retirement: 'SERS' }],
  };
  const { records, files } = runWith([layout], program, '2021-05', books);
  expect([records, files[0].agency]).toEqual([{ [name]: ['000990001900000001210503', '01'] }, key]);
  expect(runWith([layout], program, '2021-04', books).files).toEqual([]);
});

describe('a supplied layout for the Auditor', () => {
  const layout = invented(
    'auditor',
    'FY2021',
    `
  history:
    separator: ','
    headings: true
    fields:
      payment: { at: 1, label: Number }
      last_name: { at: 2, label: 'Name, last' }
      net: { at: 4, label: Net, point: true }
  distribution:
    separator: '|'
    fields:
      account: { at: 1 }
      amount: { at: 2 }`,
  );
  const made = (last_name: string) =>
    runWith([layout], 'USPAUDIT', 'FY2021', {
      employees: [{ last_name }],
      jobs: [{ account: '001-1100-111' }],
      earnings: [{ payment: '101', amount: 1000 }],
      withholdings: [{ payment: '101', code: '001', employee_amount: 99.5 }],
    });

  it('gives two files of columns', () => {
    expect(made('Birch, "B"').records).toEqual({
      'USPAUDIT-HISTORY.CSV': ['Number,"Name, last",,Net', '101,"Birch, ""B""",,900.50'],
      'USPAUDIT-DISTRIBUTION.CSV': ['001-1100-111|100000'],
    });
  });

  it('gives none with a name that a spreadsheet would run', () => {
    expect(made('=1+1')).toMatchObject({
      files: [],
      said: expect.arrayContaining([expect.stringContaining('starts as a formula does')]),
    });
  });
});

it('a supplied layout for EMIS gives the CI and CK records', () => {
  const layout = invented(
    'emis-staff',
    'FY2022',
    `
  CI:
    length: 16
    fields:
      type: { at: 1-2, constant: CI }
      fiscal_year: { at: 3-6 }
      emis_id: { at: 7-10 }
      semester_hours: { at: 11-13 }
      total_years: { at: 14-15 }
      race: { at: 16 }
  CK:
    length: 24
    fields:
      emis_id: { at: 1-4 }
      position_code: { at: 5-7 }
      fte: { at: 8-10 }
      fund_source_2: { at: 11 }
      fund_percent_2: { at: 12-14, decimals: 0 }
      fund_source_3: { at: 15 }
      amount: { at: 16-24 }`,
  );
  const books = {
    asOf: '2021-12-01',
    employees: [PERSON],
    jobs: [{ ...JOB, calendar: null, fund_sources: 'L:70 G:30' }],
  };
  expect(runWith([layout], 'USPEMX', 'FY2022', books).records).toEqual({
    'USPEMX_STAFF.SEQ': ['CI2022T1  15011W', 'T1  230100G030 005000000'],
  });
});
