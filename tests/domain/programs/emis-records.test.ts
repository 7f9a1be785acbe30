import { describe, expect, it } from 'vitest';
import { BadInput } from '../../../src/domain/bad-input.js';
import { frozenRowsOf } from '../../../src/domain/programs/emis/extract.js';
import { withFrozen } from '../../../src/domain/programs/emis/reported.js';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { booksOf, lines, recordsOf } from '../../support/books.js';
import { COACH, emis, JOB, reported } from './emis-books.js';

const CC = {
  federal_tax_id: '310990100',
  contractor_name: 'Sample School Transport',
  position_code: '704',
  local_contract_code: '002',
  amount: 186400.25,
  start_date: '2020-07-01',
  end_date: '2023-06-30',
  hours_per_week: '240.5',
  fund_source: 'L',
  based_on_services: true,
  based_on_hours: false,
  based_on_people: true,
};
const CJ = {
  employee_id: 'T1',
  position_code: '230',
  contracting_irn: '004321',
  fte: '0.25',
  local_contract_code: '001',
};
const CP = { state_staff_id: 'OH7000001', separation_date: '2021-03-31', separation_reason: '8' };
const CL = {
  state_staff_id: 'OH7000002',
  position_code: '230',
  local_contract_code: '001',
  separation_date: '2021-07-15',
  separation_reason: '5',
};
const CD = { employee_id: 'T1', phone: '(740) 555-0101', extension: '214', email: 'ada@example.org' };

/** Each field as its manual places it. */
// prettier-ignore
const LINES = {
  CC: ['00000000', 'CC', ' ', '2022', 'L', '990001', '310990100', 'Sample School Transport                 ', '704', '002', '0018640025', '20200701', '20230630', '024050', 'L', 'Y', 'N', 'Y'].join(''),
  CJ: ['00000000', 'CJ', ' ', '2022', 'L', '990001', 'T1       ', '230', '004321', '025', '001'].join(''),
  CP: ['00000000', 'CP', ' ', '2022', 'L', '990001', 'OH7000001', '20210331', '8'].join(''),
  CL: ['        ', 'CL', ' ', '2022', 'L', '990001', 'OH7000002', '230', '001', '5', '20210715'].join(''),
  CD: ['00000000', 'CD', ' ', '2022', 'X', '990001', 'T1       ', '(740) 555-0101      ', '214   ', 'ada@example.org', ' '.repeat(45)].join(''),
};

const INITIAL = { collection: 'initial' };
const LAST_YEAR = [CP, CL].map(({ state_staff_id }) =>
  reported(2021, 'final', { state_staff_id, employee_id: null }),
);
const ALL = {
  emis_contracts: [CC],
  emis_contractor_staff: [CJ],
  emis_overrides: [CP],
  emis_summer_separations: [CL],
  emis_contacts: [CD],
};

const extract = (given, set = INITIAL) => emis('USPEMX', { emis_reported: LAST_YEAR, ...given }, set);
const filesOf = ({ files }) => Object.fromEntries(files.map((file) => [file.name, recordsOf(file)]));

/** The one error, which must also have kept the file from being made. */
function refusal(given, set = INITIAL, program = 'USPEMX') {
  const { findings, files } = emis(program, { emis_reported: LAST_YEAR, ...given }, set);
  const errors = findings.filter(({ severity }) => severity === 'error');
  expect([errors.length, files]).toEqual([1, []]);
  return errors[0].message;
}

describe('the records', () => {
  it('have the lengths of their manuals', () => {
    expect(Object.values(LINES).map((line) => line.length)).toEqual([113, 46, 40, 46, 117]);
  });

  it('are written field for field', () => {
    const written = extract(ALL);
    expect(written.findings).toEqual([]);
    expect(filesOf(written)).toEqual({
      'USPEMX_EMISR.SEQ': [LINES.CC, LINES.CJ],
      'USPEMX_CL.SEQ': [LINES.CL],
      'USPEMX_CP.SEQ': [LINES.CP],
    });
    expect(filesOf(emis('emis-contacts', ALL, { data_set: 'X' }))).toEqual({ 'USPEMX_CD.SEQ': [LINES.CD] });
  });

  it('of another year are left alone, and none makes no file', () => {
    expect(extract({ emis_contracts: [{ ...CC, fiscal_year: 2021 }] })).toMatchObject({
      files: [],
      findings: [],
    });
  });

  it("of one file are written though another's are wrong", () => {
    expect(
      Object.keys(filesOf(extract({ ...ALL, emis_contracts: [{ ...CC, position_code: '230' }] }))),
    ).toEqual(['USPEMX_CL.SEQ', 'USPEMX_CP.SEQ']);
  });

  it.each([
    ['emis_contracts', CC, { amount: 1 }, { fund_source: 'G' }],
    ['emis_contractor_staff', CJ, { fte: '0.1', local_contract_code: '1' }, { contracting_irn: '004322' }],
    ['emis_overrides', CP, { separation_reason: '1' }, { state_staff_id: 'OH7000002' }],
    ['emis_summer_separations', CL, { separation_reason: '1' }, { state_staff_id: 'OH7000001' }],
  ])('of %s differ in their keys', (table, row, sameKey, otherKey) => {
    expect(refusal({ [table]: [row, { ...row, ...sameKey }] })).toContain('another record has the same');
    expect(extract({ [table]: [row, { ...row, ...otherKey }] }).findings).toEqual([]);
  });
});

describe('a CC record', () => {
  const withCode = (position_code) => ({ emis_contracts: [{ ...CC, position_code }] });

  it.each('101 199 230 299 304 318 320 323 325 328 330 334 399 415 509 510 701'.split(' '))(
    'may not carry position %s',
    (code) => {
      expect(refusal(withCode(code))).toContain(`may not carry position ${code}`);
    },
  );

  it.each('301 307 319 329 340 402 414 499 501 508 599 601 699 702 799 801 899 901 999'.split(' '))(
    'may carry position %s',
    (code) => {
      expect(extract(withCode(code)).findings).toEqual([]);
    },
  );

  it.each([
    [{ federal_tax_id: '31099010' }, 'the federal tax ID is not 9 digits'],
    [{ federal_tax_id: '999999999' }, 'all nines'],
    [{ contractor_name: null }, "the contractor's name is blank"],
    [{ local_contract_code: 'BUS1' }, 'longer than 3 characters'],
    [{ amount: 100_000_000 }, 'is not from 0.00 to 99999999.99'],
    [{ amount: -1 }, 'is not from 0.00 to 99999999.99'],
    [{ hours_per_week: '10000' }, 'is not from 0.00 to 9999.99'],
    [{ end_date: '2020-06-30' }, 'ends before it starts'],
    [{ fund_source: 'U' }, 'the fund source is not one of A, B, F, G, I, J, L, N, O, P, S, T, X'],
    [{ based_on_hours: null }, 'based on work hours is blank'],
  ])('is refused with %j', (wrong, cause) => {
    expect(refusal({ emis_contracts: [{ ...CC, ...wrong }] })).toContain(cause);
  });

  it.each([
    [{ end_date: '2021-07-01' }, 1, []],
    [{ end_date: '2021-06-30' }, 0, ['warning cc-record']],
    [{ start_date: '2022-06-30' }, 1, []],
    [{ start_date: '2022-07-01' }, 0, ['warning cc-record']],
  ])('with %j goes into %i files, since it must be in effect on a day of the year', (dates, count, found) => {
    const written = extract({ emis_contracts: [{ ...CC, ...dates }] });
    expect([written.files.length, written.found]).toEqual([count, found]);
  });

  it("shows only the end of its tax ID, which may be a person's SSN", () => {
    const { tables } = extract({ emis_contracts: [CC] });
    expect(lines(tables.cc, 'federal_tax_id', 'amount')).toEqual(['*****0100 186400.25']);
  });
});

describe('a CJ record', () => {
  it.each([
    [
      { position_code: '212' },
      'no job of theirs has that position and local contract code (they hold 230 under 001)',
    ],
    [{ local_contract_code: '002' }, 'no job of theirs'],
    [{ employee_id: 'T9' }, 'nobody in the books has that ID'],
    [{ contracting_irn: '990001' }, "is this district's own"],
    [{ contracting_irn: '4321' }, 'is not 6 digits'],
    [{ fte: '10' }, 'the FTE is not from 0.00 to 9.99'],
  ])('is refused with %j', (wrong, cause) => {
    expect(refusal({ emis_contractor_staff: [{ ...CJ, ...wrong }] })).toContain(cause);
  });

  it('needs a job that is reported', () => {
    expect(refusal({ emis_contractor_staff: [CJ], job: { report_to_emis: false } })).toContain(
      'a CJ needs its CK',
    );
  });

  it("goes under the person's EMIS ID, which may not be all nines", () => {
    const under = (emis_id) => ({ emis_contractor_staff: [CJ], person: { emis_id } });
    expect(filesOf(extract(under('OH1000001')))['USPEMX_EMISR.SEQ'][0].slice(22, 31)).toBe('OH1000001');
    expect(refusal(under('999999999'))).toContain('all nines');
  });

  it('that names someone by their SSN goes under the ID of their CI', () => {
    const written = extract({ emis_contractor_staff: [{ ...CJ, employee_id: '900000001' }] });
    expect([written.found, filesOf(written)]).toEqual([
      ['warning cj-record'],
      { 'USPEMX_EMISR.SEQ': [LINES.CJ] },
    ]);
  });

  it('is doubted if the districts take more of a job than there is', () => {
    const shares = ['004321', '004322'].map((contracting_irn) => ({ ...CJ, contracting_irn, fte: '0.6' }));
    expect(extract({ emis_contractor_staff: shares }).found).toEqual(['warning cj-record']);
  });
});

describe('a CP record', () => {
  const leftOn = (separation_date) => ({ emis_overrides: [{ ...CP, separation_date }] });

  it.each([
    ['initial', '2021-05-27', '2021-05-28', 'before last school year ended (May 28, 2021)'],
    ['final', '2021-08-15', '2021-08-16', 'before this school year began (Aug 16, 2021)'],
  ])('in the %s collection takes %s, and not %s', (collection, last, tooLate, cause) => {
    expect(extract(leftOn(last), { collection }).findings).toEqual([]);
    expect(refusal(leftOn(tooLate), { collection })).toContain(cause);
  });

  it("is only doubted within a week of the teachers' last day, where the students' is not known", () => {
    const found = (day) => extract({ ...leftOn(day), district: [{}] }).found;
    expect(['2021-05-20', '2021-05-21', '2021-05-28'].map(found)).toEqual([
      [],
      ['warning cp-record'],
      ['error cp-record'],
    ]);
  });

  it.each([
    [{ separation_reason: '2' }, 'is not one of 1, 3, 5, 6, 7, 8, 9'],
    [{ separation_reason: '*' }, 'the separation reason is blank'],
    [{ state_staff_id: '999999999' }, 'not two letters and seven digits'],
  ])('is refused with %j', (wrong, cause) => {
    expect(refusal({ emis_overrides: [{ ...CP, ...wrong }] })).toContain(cause);
  });
});

describe('a CL record', () => {
  const changed = (wrong) => ({ emis_summer_separations: [{ ...CL, ...wrong }] });
  const OF_ADA = { ...changed({ state_staff_id: 'OH1000001' }), emis_reported: [reported(2021, 'final')] };
  const OFF = { report_to_emis: false };

  it.each([
    [{ separation_reason: '8' }, 'is not one of 1, 3, 5, 6, 7, 9'],
    [{ separation_date: '2021-05-28' }, 'a date after the last day of school (May 28, 2021)'],
    [{ separation_date: '2021-08-17' }, 'after school began'],
    [{ position_code: '212' }, "not as in last year's final collection (230 under 001)"],
    [{ local_contract_code: '002' }, "not as in last year's final collection"],
    [{ state_staff_id: 'OH7000009' }, 'has nobody with that state staff ID'],
  ])('is refused with %j', (wrong, cause) => {
    expect(refusal(changed(wrong))).toContain(cause);
  });

  it('may not go beside a CI or a CK', () => {
    const left = { termination_date: '2021-07-15' };
    expect(refusal({ ...OF_ADA, person: left })).toContain('they also have CI and CK records');
    expect(extract({ ...OF_ADA, person: OFF, job: OFF }).findings).toEqual([]);
  });

  it('is not for someone who worked a single day of the year', () => {
    expect(refusal({ ...OF_ADA, person: OFF, job: OFF, attendance: [{ date: '2021-07-06' }] })).toContain(
      'they have work days',
    );
  });

  it('is left out of the final collection, silently if the initial one had it', () => {
    const sent = [reported(2022, 'initial', { state_staff_id: CL.state_staff_id, record: 'CL' })];
    expect(extract(changed({}), { collection: 'final' })).toMatchObject({
      files: [],
      found: ['warning cl-record'],
    });
    expect(extract({ ...changed({}), emis_reported: sent }, { collection: 'final' })).toMatchObject({
      files: [],
      found: [],
    });
  });
});

describe('a CD record', () => {
  it.each([
    [[{ ...CD, phone: '555-0101' }], 'with the area code'],
    [[{ ...CD, email: 'ada' }], 'the e-mail address is not one'],
    [[{ ...CD, email: `${'a'.repeat(50)}@example.org` }], 'longer than 60 characters'],
    [[CD, { ...CD, extension: null }], 'another record has the same employee ID'],
  ])('is refused with %j', (emis_contacts, cause) => {
    expect(refusal({ emis_contacts }, {}, 'emis-contacts')).toContain(cause);
  });

  it('may not have an ID of all nines', () => {
    expect(refusal({ emis_contacts: [CD], person: { emis_id: '999999999' } }, {}, 'emis-contacts')).toContain(
      'all nines',
    );
  });
});

describe('the content of CI and CK', () => {
  it('has each reported position, with the EMIS contract fields in place of the contract', () => {
    const tutor = { ...JOB, job: 3, obligation: null, pays: null, daily_rate: '100', hours_per_day: '4' };
    const jobs = [
      { ...JOB, emis_amount: 51250, emis_work_days: '190' },
      { ...COACH, report_to_emis: false },
      tutor,
    ];
    const { tables, totals } = extract({ jobs });
    expect(lines(tables.employment, 'local_contract_code', 'pay_type', 'amount', 'work_days')).toEqual([
      '001 A 51250.00 190',
      '003 H 25.00 185',
    ]);
    expect(totals).toMatchObject({ ci: '1', ck: '2', salaries: '51250.00' });
  });

  it("has this year's contract after a purge only if it was frozen before", () => {
    const [job, final] = [{ contract_start: '2022-07-01', obligation: 52000 }, { collection: 'final' }];
    const frozen = extract(
      { job, emis_reported: [reported(2022, 'final', { amount: 50000, work_days: '184' })] },
      final,
    );
    expect([frozen.found, lines(frozen.tables.employment, 'amount', 'work_days')]).toEqual([
      ['warning contracts-as-frozen'],
      ['50000.00 184'],
    ]);
    expect(extract({ job }, final).found).toEqual(['warning contract-moved-on']);
  });

  it('is kept as it was last submitted, whatever is only frozen afterwards', () => {
    const frozen = (obligation, submitted) =>
      frozenRowsOf(extract({ job: { obligation } }).result, { number: 2022, which: 'final' }, submitted);
    const keptAfter = (...acts) => lines(acts.reduce(withFrozen, {}).emis_reported.rows, 'amount');
    expect(keptAfter(frozen(1, false), frozen(2, false))).toEqual(['200']);
    expect(keptAfter(frozen(1, false), frozen(2, true), frozen(3, false))).toEqual(['200']);
    expect(keptAfter(frozen(2, true), frozen(4, true))).toEqual(['400']);
  });

  it("has attendance at the year's end only", () => {
    const attendanceIn = (collection) => extract({}, { collection }).tables.demographics[0].attendance_days;
    expect([attendanceIn('initial'), attendanceIn('final')]).toEqual([undefined, '205']);
  });
});

describe('a file of records among the books', () => {
  const file = (name, text) => ({ name, bytes: Buffer.from(text) });
  const read = (text) =>
    readBooks([
      file('district.csv', 'irn\n990001'),
      file('employees.csv', 'employee_id\nT1'),
      file('USPEMX_EMISR.SEQ', text),
    ]);
  const problemsOf = (text) =>
    read(text).then(
      () => [],
      (error: BadInput) => error.problems,
    );

  it('is read into the same rows that it was written from', async () => {
    const { tables, ignored } = await read(Object.values(LINES).join('\r\n'));
    const expected = booksOf({ ...ALL, emis_contracts: [{ ...CC, hours_per_week: '240.50' }] });
    for (const table of Object.keys(ALL)) {
      const rows = expected.rows(table).map((row) => ({ ...row, fiscal_year: 2022 }));
      expect(
        tables[table].rows.map((row) => ({ ...row, hours_per_week: Number(row.hours_per_week) })),
      ).toEqual(rows.map((row) => ({ ...row, hours_per_week: Number(row.hours_per_week) })));
    }
    expect(ignored).toEqual([]);
  });

  it('may have a blank filler, padded lines, a trimmed contact and the old letter K', async () => {
    const text = [
      ' '.repeat(8) + LINES.CC.slice(8).padEnd(292),
      LINES.CD.trimEnd(),
      LINES.CL.replace('2022L', '2022K'),
    ];
    const { tables } = await read(text.join('\n'));
    expect([
      tables.emis_contracts.rows[0].amount,
      tables.emis_contacts.rows[0].email,
      tables.emis_summer_separations.rows.length,
    ]).toEqual([18640025, 'ada@example.org', 1]);
  });

  it('says what it did not read', async () => {
    expect((await read(`${LINES.CJ}\n        CI 2022L990001T1`)).ignored).toEqual([
      'USPEMX_EMISR.SEQ: 1 CI record not read.',
    ]);
    expect((await read('RA310990000')).ignored).toEqual([
      'USPEMX_EMISR.SEQ: the file holds no EMIS staff record.',
    ]);
  });

  it.each([
    [LINES.CJ.replace('T1 ', 'T1'), 'in this CJ record, it is 45 characters long, not 46'],
    [LINES.CP.replace('20210331', '20210231'), 'in this CP record, the separation date is no date'],
    [
      LINES.CC.replace('0018640025', '18640025  '),
      "in this CC record, this fiscal year's amount has a space among its digits",
    ],
    [
      LINES.CL.replace('0015', '0018'),
      'in this CL record, the separation reason is not one of 1, 3, 5, 6, 7, 9',
    ],
    [LINES.CJ.replace('990001', '990002'), 'the record is of IRN 990002, and the books are of 990001'],
    [LINES.CJ.slice(1), 'positions 9 and 10 are none of CC, CJ, CL, CP, CD'],
  ])('is refused by line and cause: %#', async (line, cause) => {
    expect(await problemsOf(`${LINES.CD}\n${line}`)).toEqual([
      expect.stringContaining(`USPEMX_EMISR.SEQ, line 2: ${cause}`),
    ]);
  });
});

it('reads the codes of a record that a spreadsheet saved as numbers with a point', async () => {
  const files = {
    'district.csv': 'irn\n990001',
    'employees.csv': 'employee_id\nT1',
    'emis_contracts.csv':
      'federal_tax_id,position_code,local_contract_code\n310990100.0,704.0,2.0\n900-00-0001,704,2',
  };
  const { tables } = await readBooks(
    Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
  );
  expect(lines(tables.emis_contracts.rows, 'federal_tax_id', 'position_code', 'local_contract_code')).toEqual(
    ['310990100 704 002', '900000001 704 002'],
  );
});
