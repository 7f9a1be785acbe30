import { describe, expect, it } from 'vitest';
import { programKind } from '../../../src/activities/steps/program.js';
import { PROGRAMS, programNamed } from '../../../src/domain/programs/catalog.js';
import { periodFor, runProgram } from '../../../src/domain/programs/program.js';
import { valuesOf } from '../../../src/domain/result.js';
import { at, booksOf } from '../../support/books.js';
import { filesOf } from '../programs/w2-forms.js';
import { invented, read, runWith, SERS_PAYROLL, versionsOf } from './invented.js';

const layoutOf = (key: string, from: string, ...records: string[]) =>
  invented(key, from, records.map((one) => `\n  ${one}`).join(''));

function refusalOf(text: string) {
  try {
    read(text);
  } catch (error) {
    return error.problems.join('\n');
  }
  return 'It is taken';
}

const w2s = (people, key: string, ...records: string[]) =>
  filesOf(people, { layouts: versionsOf(layoutOf(key, '2026', ...records)) });

const TWO = [{ ssn: '123450001' }, { employee_id: 'T2', ssn: '123450002', last_name: 'Elm' }];

const pay = (employee_id: string, pay_date: string, gross: number) => [
  { employee_id, pay_date, code: '400', gross },
  { employee_id, pay_date, code: '590', gross, employee_amount: gross / 10 },
];

const sersBooks = (...pays) => ({
  employees: TWO,
  jobs: ['T1', 'T2'].map((employee_id) => ({ employee_id, retirement: 'SERS' })),
  earnings: [],
  withholdings: pays.flat(),
});

const ONE_DAY = sersBooks(pay('T1', '2021-05-28', 105), pay('T2', '2021-05-28', 206));
const QUARTER = {
  employees: TWO,
  earnings: [{ amount: '100.50' }, { employee_id: 'T2', amount: '200.60' }],
};

const unfitIn = ({ findings }) =>
  findings.filter(({ code }) => code === 'layout-unfit').map(({ message }) => message);

describe("Closebell's own amounts", () => {
  it.each([
    ['w2-ssa', '2026', 'RW: { drop: [E], fields: { deferred: { at: 298-308, value: E } } }', 'Do not drop E'],
    ['w2-ssa', '2026', 'RU: { drop: [T], fields: { adoption: { at: 70-84, value: T } } }', 'Do not drop T'],
    ['w2-ssa', '2026', 'RT: { fields: { box_1: { constant: "0", pad: zeros } } }', 'its own value'],
    ['w2-ssa', '2026', 'RO: { fields: { T: { value: S } } }', 'its own value'],
    ['w2-ohio', '2026', 'RS: { fields: { state_wages: { value: box_1 } } }', 'its own value'],
    ['w2-pennsylvania', '2026', 'RV: { fields: { state_tax: { constant: "0" } } }', 'its own value'],
    ['strs-annual', 'FY2027', 'member: { fields: { accrued: { constant: "0" } } }', 'its own value'],
    ['odjfs-wages', '2027-Q1', 'T: { fields: { wages: { value: gross } } }', 'its own value'],
    ['odjfs-wages', '2027-Q1', 'F: { fields: { employees: { constant: "0" } } }', 'its own value'],
  ])('keep their names and values in %s, case %#', (key, from, record, words) => {
    expect(refusalOf(layoutOf(key, from, record))).toContain(words);
  });

  it('can be copied', () => {
    const copy = 'RW: { fields: { again: { at: 500-510, value: E } } }';
    const { records } = w2s([{ box_12: { E: 12_34 } }], 'w2-ssa', copy);
    expect([at(records('ssa', 'RW')[0], 500, 510), at(records('ssa', 'RT')[0], 160, 174)]).toEqual([
      '00000001234',
      '000000000001234',
    ]);
  });

  it.each([
    ['ssa', 'RW: { drop: [E] }', 'Birch, Ada (T1): box 12 code E'],
    ['ssa', 'RO: { drop: [T] }', 'Birch, Ada (T1): box 12 code T'],
    ['ssa', 'RT: { drop: [E] }', 'The district: the total of box 12 code E'],
    ['ssa', 'RU: { drop: [T] }', 'The district: the total of box 12 code T'],
    ['ohio', 'RS: { drop: [local_tax] }', 'Birch, Ada (T1): box 19'],
  ])('are not lost from the file for %s by %s', (agency, record, whose) => {
    const people = [{ box_12: { E: 5_00, T: 7_00 }, localities: [['801', 100_00, 1_00]] }, {}];
    const made = w2s(people, `w2-${agency}`, record);
    expect([made.file(agency), unfitIn(made)]).toEqual([
      undefined,
      [expect.stringContaining(`${whose} is not zero, and has no field`)],
    ]);
    expect(w2s([{}], `w2-${agency}`, record).file(agency)).toBeDefined();
  });

  it("need not tell a city of the state's tax", () => {
    const people = [{ localities: [['004', 100_00, 1_50, 'C']] }];
    const { records } = w2s(people, 'w2-rita', 'RS: { drop: [state_wages, state_tax] }');
    expect(at(records('rita', 'RS')[0], 276, 297)).toBe(' '.repeat(22));
  });

  it("are not lost from ODJFS's totals", () => {
    const layout = layoutOf('odjfs-wages', '2021-Q2', 'T: { drop: [wages, taxable] }');
    const made = runWith([layout], 'ODJFSRPT', '2021-Q2', QUARTER);
    expect([made.files, unfitIn(made)]).toEqual([[], [expect.stringContaining('the total of wages is not')]]);
  });
});

describe('a total is the sum of its rounded records', () => {
  it('in a payroll', () => {
    const total = '{ length: 5, fields: { contribution: { at: 1-5 } } }';
    const member =
      'member: { length: 12, fields: { ssn: { at: 1-9 }, contribution: { at: 10-12, decimals: 0 } } }';
    const layout = layoutOf('sers-payroll', '2021-05', `header: ${total}`, member, `totals: ${total}`);
    // 10.50 and 20.60 are 11 and 21, though they add up to 31.10.
    expect(Object.values(runWith([layout], 'SERSREG', '2021-05', ONE_DAY).records)).toEqual([
      ['03200', '123450001011', '123450002021', '03200'],
    ]);
  });

  it("in ODJFS's file", () => {
    const whole = ['S', 'T', 'F'].map((id) => `${id}: { fields: { wages: { decimals: 0 } } }`);
    const { records } = runWith(
      [layoutOf('odjfs-wages', '2021-Q2', ...whole)],
      'ODJFSRPT',
      '2021-Q2',
      QUARTER,
    );
    const [, , one, other, T, F] = records['ODJFSRPT.SEQ'];
    expect([at(one, 64, 77), at(other, 64, 77), at(T, 27, 40), at(F, 41, 55)].map(Number)).toEqual([
      101, 201, 302, 302,
    ]);
  });

  it('in the W-2 files', () => {
    const people = [10_50, 20_60].map((amount) => ({
      box_1: amount,
      states: [['PA', 100_00, amount, '12345678']],
    }));
    const ssa = w2s(people, 'w2-ssa', 'RW: { fields: { box_1: { decimals: 0 } } }');
    const state = w2s(people, 'w2-pennsylvania', 'RS: { fields: { state_tax: { decimals: 0 } } }');
    expect(
      [at(ssa.records('ssa', 'RT')[0], 10, 24), at(state.records('pennsylvania', 'RV')[0], 48, 62)].map(
        Number,
      ),
    ).toEqual([32_00, 32_00]);
  });
});

describe('a value that a layout cannot hold', () => {
  const sers = (field: string, books = ONE_DAY) => {
    const member = `member: { length: 20, fields: { ssn: { at: 1-9 }, ${field} } }`;
    return runWith([layoutOf('sers-payroll', '2021-05', member)], 'SERSREG', '2021-05', books);
  };
  const ASK = 'If the value is right, ask the ITC to correct its record layout.';
  const NO_CODE = 'cycle: { at: 10, value: irn, codes: { 990002: 7 } }';

  it("is told once if it is the district's", () => {
    expect(sers(NO_CODE).said.filter((one) => one.startsWith('error'))).toEqual([
      `error: The district: the district's IRN has no code in the ITC's layout, so the SERS payroll file cannot be made. ${ASK}`,
    ]);
    const once = [expect.stringMatching(/^The district: .* ask the ITC/)];
    expect(unfitIn(sers('employer: { at: 10-11 }'))).toEqual(once);
    expect(unfitIn(w2s([{}, {}], 'w2-ssa', `RW: { fields: { ${NO_CODE.replace('10', '500')} } }`))).toEqual(
      once,
    );
  });

  it("is the ITC's to mend in a field that is too narrow, and the district's if it is blank", () => {
    expect(unfitIn(sers('earnings: { at: 10-13 }'))).toEqual(Array(2).fill(expect.stringContaining(ASK)));
    expect(sers('suffix: { at: 10-13, required: true }').said).toContainEqual(
      expect.stringMatching(/suffix is blank.* Correct it in the payroll system/),
    );
  });

  it("is told once in EMIS's records, and only if the district's own IRN has no code", () => {
    const emis_overrides = ['OH1000008', 'OH1000009'].map((state_staff_id) => ({
      state_staff_id,
      separation_date: '2020-06-01',
      separation_reason: '1',
    }));
    const [without, coded] = ['990002', '990001'].map((irn) => {
      const record = `CP: { length: 41, fields: { cycle: { at: 41, value: irn, codes: { ${irn}: 7 } } } }`;
      return runWith([layoutOf('emis-overrides', 'FY2022', record)], 'USPEMX', 'FY2022', { emis_overrides });
    });
    expect([without.files, unfitIn(without)]).toEqual([[], [expect.stringMatching(/^The district: /)]]);
    expect(coded.records['USPEMX_CP.SEQ'].map((line) => line[40])).toEqual(['7', '7']);
  });

  describe("in SSA's verification request", () => {
    const request = (field: string) =>
      runWith(
        [layoutOf('ssnvs', '2026', `request: { length: 140, fields: { ${field} } }`)],
        'W2MAINT',
        '2026',
        {
          asOf: '2026-11-30',
          employees: [
            { ...TWO[0], gender: 'F', email: 'a@example.org', middle_name: 'Жанна' },
            { ...TWO[1], gender: 'M', email: null },
          ],
          jobs: [{}, { employee_id: 'T2' }],
        },
      );

    it.each([
      ['sex: { at: 131, value: gender, codes: { F: 2 } }', ['123450001'], 'Elm, Ada (T2): the gender'],
      ['email: { at: 131-135 }', ['123450002'], 'Birch, Ada (T1): the e-mail address is longer than 5'],
      ['middle_name: { value: gender, codes: { M: 1 } }', ['123450002'], 'Birch, Ada (T1): the gender'],
      ['processing: { codes: { 215: 216 } }', [], 'The district: the processing code'],
    ])('keeps its record back: %s', (field, sent, words) => {
      const made = request(field);
      expect((made.records['EVSREQ2K.SEQ'] ?? []).map((line) => at(line, 1, 9))).toEqual(sent);
      expect(made.said).toEqual([expect.stringContaining(words)]);
      expect(made.said[0]).toContain(ASK);
    });

    it('is cut with a warning if it is text', () => {
      expect(request('surname: { at: 131-133, value: last_name }').said).toEqual([
        "warning: Birch, Ada (T1): the last name is cut to 3 characters in SSA's request.",
      ]);
    });
  });
});

it.each([
  ['', ['101,100000']],
  [', mark: { at: 3, value: void }', ['101,100000,N', '102,30000,Y']],
])("the Auditor's history has a void only with its mark: %s", (mark, lines) => {
  const layout = layoutOf(
    'auditor',
    'FY2021',
    `history: { separator: ",", fields: { payment: { at: 1 }, gross: { at: 2 }${mark} } }`,
    'distribution: { separator: ",", fields: { amount: { at: 1 } } }',
  );
  const made = runWith([layout], 'USPAUDIT', 'FY2021', {
    jobs: [{ account: '001-1100-111' }],
    earnings: [
      { payment: '101', amount: 1000 },
      { payment: '102', amount: 300 },
    ],
    withholdings: [{ payment: '101', code: '001', employee_amount: 99.5 }],
    payments: [
      { payment: '101', amount: 900.5 },
      { payment: '102', amount: 300, status: 'void', status_date: '2021-05-20' },
    ],
  });
  expect([made.records['USPAUDIT-HISTORY.CSV'], valuesOf(made).totals.gross]).toEqual([lines, '1000.00']);
});

describe('payrolls that are filed already', () => {
  const BOOKS = sersBooks(pay('T1', '2021-05-14', 100), pay('T1', '2021-05-28', 200));
  const { law } = runWith([SERS_PAYROLL], 'SERSREG', '2021-05', BOOKS);
  const program = programNamed('SERSREG');
  const run = (filed_through: string, books = BOOKS) =>
    runProgram(program, {
      books: booksOf(books),
      period: periodFor(program, '2021-05'),
      law,
      options: { filed_through },
    });
  const doubtsIn = ({ findings }) =>
    findings.filter(({ code }) => code === 'payroll-may-be-filed').map(({ message }) => message);

  it.each([
    ['None', ['14', '28'], undefined],
    ['2021-05-13', ['14', '28'], undefined],
    ['5/14/2021', ['28'], expect.stringContaining('filed already: May 14, 2021.')],
    ['all', [], expect.stringContaining('a person files every payroll')],
  ])('through %s have no file, and stay in the totals', (typed, days, summary) => {
    const found = run(typed);
    expect(found.files.map(({ name }) => name)).toEqual(days.map((day) => `SERSPAY-2021-05-${day}.SEQ`));
    expect([found.summary, found.options, doubtsIn(found), valuesOf(found).totals.earnings]).toEqual([
      summary,
      [`Payrolls already filed through: ${typed}`],
      [],
      '300.00',
    ]);
  });

  it('are warned of until a person has said, unless the only one is not yet due', () => {
    const ofThe14th = [expect.stringContaining('paid on May 14, 2021 may have been filed')];
    expect(
      [BOOKS, sersBooks(pay('T1', '2021-05-14', 100)), ONE_DAY].map((books) => doubtsIn(run('', books))),
    ).toEqual([ofThe14th, ofThe14th, []]);
  });

  it('are not asked about without a layout', () => {
    expect(doubtsIn(runWith([], 'SERSREG', '2021-05', BOOKS))).toEqual([]);
  });

  it('cannot be given in other words', () => {
    expect(() => run('some')).toThrow('The options cannot be used');
  });

  it.each(['sers', 'strs'])("are an option at the month's step for %s", (system) => {
    const kind = programKind(PROGRAMS);
    const settings = kind.settings.parse({ program: [`${system}-per-pay`, `${system}-month`] });
    expect(Object.keys(kind.options(settings))).toContain('filed_through');
  });
});

it("EMIS's staff records cannot hold an SSN", () => {
  const fields = 'emis_id: { at: 1-9 }, ssn: { at: 10-18 }';
  const refusal = refusalOf(
    layoutOf(
      'emis-staff',
      'FY2022',
      `CI: { length: 18, fields: { ${fields} } }`,
      `CK: { length: 21, fields: { ${fields}, position_code: { at: 19-21 } } }`,
    ),
  );
  expect(refusal.match(/C[IK](?=\.fields\.ssn: Closebell has no such value)/g)).toEqual(['CI', 'CK']);
});
