import { describe, expect, it } from 'vitest';
import { lines } from '../../support/books.js';
import { COACH, emis, JOB, PERSON } from './emis-books.js';

function marksOf(given) {
  const { tables, findings } = emis('PERDET', given);
  return tables.marks.map(
    ({ mark, what }) => `${mark} ${findings.find(({ message }) => message.endsWith(what)).code}`,
  );
}

describe('PERDET', () => {
  it('marks nothing on a teacher and coach whose records are right', () => {
    const { findings, totals } = emis('PERDET', { jobs: [JOB, COACH] });
    expect(findings).toEqual([]);
    expect(totals).toEqual({
      employees: '1',
      positions: '2',
      invalid: '0',
      funding: '0',
      flags: '0',
      to_check: '0',
    });
  });

  it('has four kinds of mark, of which only the one that asks for a look is a warning', () => {
    const { tables, found, findings } = emis('PERDET', {
      employees: [
        { ...PERSON, race: 'Q', semester_hours: '150.5' },
        { ...PERSON, employee_id: 'T2', report_to_emis: false },
      ],
      jobs: [
        { ...JOB, fund_sources: 'L:70 G:20' },
        { ...JOB, employee_id: 'T2' },
      ],
    });
    expect(lines(tables.marks, 'employee_id', 'mark', 'meaning')).toEqual([
      'T1 $$ The state would refuse it',
      'T1 ! Needs a look',
      'T1 # Funding is not 100%',
      'T2 ? Flags disagree',
    ]);
    expect(found).toEqual([
      'error code-invalid',
      'error funding-not-100',
      'error flags-disagree',
      'warning semester-hours',
    ]);
    expect(findings[1].message).toBe('Birch, Ada (T1), job 1: its funding adds up to 90%. Make it 100%.');
  });

  it.each([
    [{ gender: 'X' }, '$$ code-invalid'],
    [{ race: null }, '$$ code-invalid'],
    [{ education_level: '10' }, '$$ code-invalid'],
    [{ ece_qualification: '7' }, '$$ code-invalid'],
    [{ birth_date: null }, '$$ birth-date'],
    [{ birth_date: '2019-03-04' }, '! birth-date'],
    [{ last_name: null }, '$$ name-blank'],
    [{ state_staff_id: null }, '$$ state-id-invalid'],
    [{ state_staff_id: 'O10000001' }, '$$ state-id-invalid'],
    [{ emis_id: '999999999' }, '$$ id-invalid'],
    [{ semester_hours: '1000' }, '$$ semester-hours'],
    [{ semester_hours: '0' }, '! semester-hours'],
    [{ authorized_years: '12' }, '$$ experience'],
    [{ total_years: null }, '! experience'],
  ])('marks a person with %j: %s', (person, mark) => {
    expect(marksOf({ person })).toEqual([mark]);
  });

  it.each([
    [{ position_code: '23', assignment_area: null }, '$$ code-invalid'],
    [{ position_status: 'X' }, '$$ code-invalid'],
    [{ position_type: null }, '$$ code-invalid'],
    [{ appointment_type: '6' }, '$$ code-invalid'],
    [{ appointment_type: '4' }, '! code-doubtful'],
    [{ building_irn: '000000' }, '$$ building-irn'],
    [{ position_start: null }, '$$ start-date'],
    [{ fte: null }, '$$ fte'],
    [{ fte: '100' }, '$$ fte'],
    [{ fte: '1.2' }, '! fte'],
    [{ special_ed_fte: '1.5' }, '$$ fte'],
    [{ assignment_area: '999414' }, '! fte'],
    [{ fund_sources: null }, '# funding-not-100'],
    [{ fund_sources: 'L:60 G:41' }, '# funding-not-100'],
    [{ fund_sources: 'Z:100' }, '$$ fund-source'],
    [{ fund_sources: 'L:25 G:25 F:25 O:25' }, '$$ fund-source'],
    [{ fund_sources: 'local' }, '$$ fund-source'],
    [{ separation_reason: '7' }, '$$ separation'],
    [{ hours_per_day: '7.33' }, '! hours-not-rounded'],
    [{ work_days: '1850' }, '$$ contract-invalid'],
    [{ contract_start: '2022-07-01' }, '! contract-moved-on'],
    [{ emis_amount: 48000 }, '! emis-contract-differs'],
    [{ emis_amount: 14.5, obligation: null, pays: null }, '! emis-contract-differs'],
    [{ contract_start: '2022-08-15', position_start: '2022-08-15' }, '! must-not-be-reported'],
  ])('marks a job with %j: %s', (job, mark) => {
    expect(marksOf({ job })).toEqual([mark]);
  });

  it('reads codes as a spreadsheet leaves them', () => {
    const job = {
      position_code: '108',
      assignment_area: '0',
      position_status: 'c',
      low_grade: 'kg',
      high_grade: '5',
    };
    expect(
      marksOf({
        person: { race: 'w', state_staff_id: 'oh1000001' },
        job: { ...job, fund_sources: 'l:33.3, g:66.7%' },
      }),
    ).toEqual([]);
  });

  it.each([
    ['230', '000000', 'L:100', ['$$ assignment-area']],
    ['230', '999140', 'L:100', ['$$ assignment-area']],
    ['230', '999418', 'L:100', []],
    ['110', '999790', 'L:100', []],
    ['110', null, 'L:100', []],
    ['110', '999370', 'L:100', ['! assignment-area']],
    ['113', '999805', 'L:100', []],
    ['115', '999380', 'L:100', []],
    ['109', '999370', 'L:100', []],
    ['326', null, 'P:100', ['! assignment-area']],
    ['326', '999412', 'P:100', []],
    ['208', '999370', 'L:100', []],
    ['902', '999999', 'L:100', ['$$ assignment-area']],
  ])(
    'takes position %s with the assignment area %s, paid %s, as %j',
    (position_code, assignment_area, fund_sources, marks) => {
      expect(marksOf({ job: { position_code, assignment_area, fund_sources } })).toEqual(marks);
    },
  );

  it.each([
    ['108', 'L:100', null, null, ['$$ grade-levels']],
    ['104', 'L:100', '09', '**', ['$$ grade-levels']],
    ['212', 'L:100', null, null, ['$$ grade-levels']],
    ['415', 'I:100', null, null, ['$$ grade-levels']],
    ['415', 'L:100', null, null, []],
    ['108', 'L:100', 'PS', '12', []],
    ['108', 'L:100', '08', 'KG', ['$$ grade-levels']],
    ['108', 'L:100', '09', '13', ['! grade-levels']],
  ])(
    'takes position %s, paid %s, with the grades %s to %s as %j',
    (position_code, fund_sources, low_grade, high_grade, marks) => {
      const job = {
        position_code,
        fund_sources,
        low_grade,
        high_grade,
        assignment_area: null,
        special_ed_fte: '1',
      };
      expect(marksOf({ job })).toEqual(marks);
    },
  );

  it.each([
    ['415', '999140', 'L:100', '*', ['$$ paraprofessional']],
    ['415', null, 'L:50 G:50', 'Y', ['$$ assignment-area']],
    ['415', '999140', 'G:100', 'N', []],
    ['415', null, 'L:100', '*', []],
    ['505', null, 'G:100', 'Y', ['! paraprofessional']],
  ])(
    'takes position %s in the area %s, paid %s and qualified %s, as %j',
    (position_code, assignment_area, fund_sources, answer, marks) => {
      expect(
        marksOf({
          job: { position_code, assignment_area, fund_sources, qualified_paraprofessional: answer },
        }),
      ).toEqual(marks);
    },
  );

  it("lets a teacher's time be split over two assignment areas, but not pass full time", () => {
    const jobs = (fte) => [
      { ...JOB, fte: '0.7' },
      { ...JOB, job: 2, assignment_area: '999418', fte },
    ];
    expect([marksOf({ jobs: jobs('0.3') }), marksOf({ jobs: jobs('1') })]).toEqual([[], ['! fte']]);
  });

  it('marks both of two people who share a state staff ID', () => {
    const twins = {
      employees: [PERSON, { ...PERSON, employee_id: 'T2' }],
      jobs: [JOB, { ...JOB, employee_id: 'T2' }],
    };
    expect(marksOf(twins)).toEqual(['$$ state-id-invalid', '$$ state-id-invalid']);
  });

  it('says once which columns the books lack, and marks nobody for them', () => {
    const { findings } = emis('PERDET', {
      person: { race: null },
      without: ['employees.race', 'employees.gender'],
    });
    expect(findings).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('not checked: gender, race.') },
    ]);
  });

  it('never shows an SSN that was entered as an EMIS ID or a state staff ID', () => {
    const { result, tables } = emis('PERDET', {
      person: { emis_id: '900000001', state_staff_id: '900000001' },
    });
    expect(tables.demographics[0].emis_id).toBe('*****0001');
    expect(JSON.stringify(result)).not.toContain('900000001');
  });
});

describe('who is reported', () => {
  const OFF = { report_to_emis: false };
  const DAILY = { obligation: null, pays: null, calendar: null, daily_rate: '105' };
  const CAME_IN = [{ date: '2021-10-04' }];

  it('has flags that disagree when the person is reported and no job is, or the other way about', () => {
    expect(marksOf({ person: OFF })).toEqual(['? flags-disagree']);
    expect(marksOf({ job: OFF })).toEqual(['? flags-disagree', '! must-be-reported']);
  });

  it.each([
    ['a teacher', {}],
    ['someone on leave', { ...DAILY, position_status: 'P' }],
    ['someone whose only job is a supplemental', COACH],
    ['a tutor who came in', { ...DAILY, title: 'Tutor' }, CAME_IN],
    ['a long-term substitute', { ...DAILY, title: 'Long-term substitute' }, CAME_IN],
  ])('includes %s', (_, job, attendance = []) => {
    const worked = attendance.map((entry) => ({ ...entry, job: null }));
    expect(marksOf({ person: OFF, job: { ...job, ...OFF }, attendance: worked })).toEqual([
      '! must-be-reported',
    ]);
  });

  it.each([
    'Substitute teacher',
    'Student worker',
    'Board member',
    'Adult education teacher',
    'Ticket taker',
    'Summer help',
    'Volunteer',
  ])('leaves out "%s"', (title) => {
    const job = { ...DAILY, title };
    expect(marksOf({ job, attendance: CAME_IN })).toEqual(['! must-not-be-reported']);
    expect(marksOf({ person: OFF, job: { ...job, ...OFF }, attendance: CAME_IN })).toEqual([]);
  });

  it('has nobody who is concealed, whatever their flags', () => {
    const { totals, findings } = emis('PERDET', { person: { concealed: true } });
    expect(totals.employees).toBe('0');
    expect(findings).toMatchObject([
      { code: 'must-be-reported', message: expect.stringContaining('reveal them') },
    ]);
  });

  it("leaves out next year's hire", () => {
    expect(marksOf({ job: { position_start: '2022-08-15' } })).toEqual(['! must-not-be-reported']);
  });
});

describe("PERDET's selections", () => {
  const others = [
    { employee_id: 'T2', last_name: 'Alder', state_staff_id: 'OH1000002', race: 'Q' },
    {
      employee_id: 'T3',
      last_name: 'Cedar',
      state_staff_id: 'OH1000003',
      report_to_emis: false,
      concealed: true,
    },
  ];
  const staff = {
    employees: [PERSON, ...others.map((other) => ({ ...PERSON, ...other }))],
    jobs: [
      JOB,
      COACH,
      {
        ...JOB,
        employee_id: 'T2',
        position_code: '902',
        assignment_area: null,
        appointment_type: '2',
        building_irn: '000777',
      },
      {
        ...JOB,
        employee_id: 'T3',
        report_to_emis: false,
        position_status: 'U',
        separation_date: '2019-05-31',
      },
    ],
  };

  it.each([
    [{}, 'T1 1, T1 2, T2 1, T3 1'],
    [{ sort: 'name' }, 'T2 1, T1 1, T1 2, T3 1'],
    [{ sort: 'position_code' }, 'T1 1, T3 1, T1 2, T2 1'],
    [{ sort: 'building' }, 'T2 1, T1 1, T1 2, T3 1'],
    [{ errors_only: 'Y' }, 'T2 1'],
    [{ reportable: 'Y' }, 'T1 1, T1 2, T2 1'],
    [{ reportable: 'N' }, 'T3 1'],
    [{ concealed: 'N' }, 'T1 1, T1 2, T2 1'],
    [{ employees: 'T2 T3' }, 'T2 1, T3 1'],
    [{ buildings: '777' }, 'T2 1'],
    [{ position_codes: '802, 902' }, 'T1 2, T2 1'],
    [{ position_statuses: 'u' }, 'T3 1'],
    [{ appointment_types: '2' }, 'T2 1'],
    [{ part: 'supplementals' }, 'T1 2'],
  ])('%j lists %s', (set, listed) => {
    expect(lines(emis('PERDET', staff, set).tables.employment, 'employee_id', 'job').join(', ')).toBe(listed);
  });
});
