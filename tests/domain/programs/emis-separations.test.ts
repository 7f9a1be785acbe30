import { describe, expect, it } from 'vitest';
import { lines, run } from '../../support/books.js';
import { COACH, emis, JOB, PERSON, reported } from './emis-books.js';

const WINDOW = { emis_initial_window: '2021-10-01..2022-01-31' };
const [INITIAL, FINAL] = ['initial', 'final'].map((collection) => ({ collection, ...WINDOW }));
const OFF = { report_to_emis: false };

const AS_GONE = 'Report it with position status U, a separation date and a reason';
const AS_SEPARATED =
  'Report it with the position status of the last day worked, a separation date and a reason';
const AS_IT_IS = 'Keep the position status. The separation date and reason can wait for the next collection';
const NO_MORE = 'Set Report to EMIS to N';

/** She has left, and nobody has entered that for EMIS. */
const leaving = (day, job = {}) => ({
  person: { termination_date: day },
  job: { calendar_stop: day, ...job },
});
const separated = (day, job = {}) => leaving(day, { separation_date: day, separation_reason: '7', ...job });

function proposal(given, set) {
  const { tables, found } = emis('PERDET', given, set);
  return [...lines(tables.separations, 'scenario', 'entry', 'entered'), ...found];
}

describe('scenario 1: leaving on or after the last day of school, by June 30', () => {
  const history = { emis_reported: [reported(2021, 'final')] };

  it("changes nothing in that year's final collection", () => {
    const given = { ...leaving('2021-05-28', { contract_start: '2020-08-17' }), period: 'FY2021' };
    expect(proposal(given, { collection: 'final' })).toEqual([`1 ${AS_IT_IS} true`]);
  });

  it.each([INITIAL, FINAL])('takes status U, a date and a reason in the next $collection one', (set) => {
    expect(proposal({ ...leaving('2021-05-28'), ...history }, set)).toEqual([
      `1 ${AS_GONE} false`,
      'error separation',
    ]);
    expect(proposal({ ...separated('2021-05-28', { position_status: 'U' }), ...history }, set)).toEqual([
      `1 ${AS_GONE} true`,
    ]);
  });

  it('is not reported again if the final collection had the separation', () => {
    const told = { emis_reported: [reported(2021, 'final', { separation_date: '2021-05-28' })] };
    expect(proposal({ ...separated('2021-05-28'), ...told }, INITIAL)).toEqual([
      ` ${NO_MORE} false`,
      'warning separation',
    ]);
  });
});

describe('scenario 2: leaving after June 30 with no day worked', () => {
  it.each([INITIAL, FINAL])('takes status U, a date and a reason in the $collection collection', (set) => {
    expect(proposal(separated('2021-07-31'), set)).toEqual([`2 ${AS_GONE} false`, 'error separation']);
    expect(proposal(separated('2021-07-31', { position_status: 'U' }), set)).toEqual([`2 ${AS_GONE} true`]);
  });

  it('may need an override if the initial collection had them as employed', () => {
    const given = {
      ...separated('2021-07-31', { position_status: 'U' }),
      emis_reported: [reported(2022, 'initial')],
    };
    expect(proposal(given, FINAL)).toEqual([`2 ${AS_GONE} true`, 'warning separation-late']);
  });

  it('needs no record of their own beside a CL', () => {
    const off = { person: { termination_date: '2021-07-31', ...OFF }, job: OFF };
    expect(proposal(off, INITIAL)).toEqual([`2 ${AS_GONE} false`, 'warning must-be-reported']);
    expect(proposal({ ...off, emis_summer_separations: [{ state_staff_id: 'OH1000001' }] }, INITIAL)).toEqual(
      [],
    );
  });
});

describe('scenario 3: leaving after June 30 with days worked', () => {
  it.each([INITIAL, FINAL])(
    'keeps the status, with a date and a reason, in the $collection collection',
    (set) => {
      // The same day is scenario 2 for a teacher, who has no work days in July.
      expect(proposal(leaving('2021-07-31', { calendar: 'YEAR' }), set)).toEqual([
        `3 ${AS_SEPARATED} false`,
        'error separation',
      ]);
      expect(proposal(separated('2021-07-31', { calendar: 'YEAR' }), set)).toEqual([
        `3 ${AS_SEPARATED} true`,
      ]);
    },
  );

  it("is not reported in the next year's initial one", () => {
    const told = {
      emis_reported: [reported(2022, 'final', { separation_date: '2021-09-30' })],
      period: 'FY2023',
    };
    expect(proposal({ ...separated('2021-09-30'), ...told }, INITIAL)).toEqual([
      ` ${NO_MORE} false`,
      'error separation',
    ]);
  });
});

describe('scenario 4: leaving between the initial collection and the end of school', () => {
  it('changes nothing in the initial collection', () => {
    expect(proposal(leaving('2022-02-01'), INITIAL)).toEqual([`4 ${AS_IT_IS} true`]);
    expect(proposal(leaving('2022-01-31'), INITIAL)).toEqual([`3 ${AS_SEPARATED} false`, 'error separation']);
  });

  it('keeps the status, with a date and a reason, in the final one', () => {
    expect(proposal(leaving('2022-02-01'), FINAL)).toEqual([`4 ${AS_SEPARATED} false`, 'error separation']);
    expect(proposal(separated('2022-02-01', { position_status: 'P' }), FINAL)).toEqual([
      `4 ${AS_SEPARATED} true`,
    ]);
  });

  it("is not reported in the next year's initial one", () => {
    expect(proposal({ ...separated('2022-02-01'), period: 'FY2023' }, INITIAL)).toEqual([
      ` ${NO_MORE} false`,
      'error separation',
    ]);
  });
});

describe('scenario 5: a supplemental contract that is not taken up again', () => {
  const lapsed = { ...COACH, status: 'inactive' };

  it('is turned off, with no separation', () => {
    expect(proposal({ jobs: [JOB, lapsed] }, INITIAL)).toEqual([`5 ${NO_MORE} false`, 'warning separation']);
    expect(proposal({ jobs: [JOB, { ...lapsed, ...OFF }] }, INITIAL)).toEqual([`5 ${NO_MORE} true`]);
  });

  it("is not one that was paid for this year's season", () => {
    const earnings = [{ job: 2, pay_date: '2021-11-12', pay_type: 'MIS', amount: 900 }];
    expect(proposal({ jobs: [JOB, lapsed], earnings }, FINAL)).toEqual([]);
  });
});

describe('what only looks like leaving', () => {
  const paid = (period_start, more = {}) => ({
    earnings: [{ period_start, pay_date: period_start, amount: 900, ...more }],
  });

  it.each([
    [
      'a leave of absence',
      { job: { position_status: 'P', status: 'inactive', calendar_stop: '2021-03-05' } },
    ],
    [
      'a rehire with the old termination date',
      { person: { termination_date: '2020-05-31', hire_date: '2020-08-17' } },
    ],
    [
      'regular pay long after a termination date',
      { person: { termination_date: '2020-05-31' }, ...paid('2021-11-01') },
    ],
    [
      "the end of this year's season",
      { jobs: [JOB, { ...COACH, status: 'inactive', contract_stop: '2021-11-05' }] },
    ],
    [
      'a summer camp that was paid in full',
      {
        jobs: [
          JOB,
          { ...COACH, status: 'inactive', calendar: null, contract_start: '2021-07-15', paid: 900 },
        ],
      },
    ],
  ])('is no separation, and turns no flag off: %s', (_, given) => {
    expect(proposal(given, FINAL)).toEqual([]);
    expect(emis('USPCHG', given, FINAL).changes.edits).toEqual([]);
  });

  it('is asked about if an active job has pay long after its separation date', () => {
    const given = { job: { separation_date: '2020-05-31', separation_reason: '7' }, ...paid('2021-11-01') };
    expect([proposal(given, FINAL), emis('USPCHG', given).changes.edits]).toEqual([
      ['warning separation'],
      [],
    ]);
  });

  it('is asked about, and blocks nothing, if a job was only stopped', () => {
    const job = { status: 'inactive', calendar_stop: '2021-10-15' };
    expect(proposal({ job }, FINAL)).toEqual([`3 ${AS_SEPARATED} false`, 'warning separation']);
  });

  it('is scenario 3 for someone with no calendar who was paid for July', () => {
    expect(
      proposal({ ...separated('2021-07-30', { calendar: null }), ...paid('2021-07-11') }, INITIAL),
    ).toEqual([`3 ${AS_SEPARATED} true`]);
  });

  it("is scenario 5 for last year's coach, whose job is still active", () => {
    expect(
      proposal(
        { jobs: [JOB, { ...COACH, contract_start: '2020-08-01', contract_stop: '2020-11-05' }] },
        INITIAL,
      ),
    ).toEqual([`5 ${NO_MORE} false`, 'warning separation']);
  });

  it('does not bring back a job that was given up years before the person left', () => {
    const old = { ...JOB, job: 2, ...OFF, status: 'inactive', calendar_stop: '2018-05-25' };
    const { person, job } = separated('2021-07-31', { position_status: 'U' });
    expect(proposal({ person, jobs: [{ ...JOB, ...job }, old] }, INITIAL)).toEqual([`2 ${AS_GONE} true`]);
  });
});

describe('position status U', () => {
  it('is refused for someone who worked a day of the year', () => {
    expect(proposal(separated('2021-08-16', { position_status: 'U' }), INITIAL)).toEqual([
      `3 ${AS_SEPARATED} false`,
      'error status-u',
    ]);
  });

  it('needs a date and a reason', () => {
    const { found } = emis('PERDET', { job: { position_status: 'U', calendar_stop: '2021-05-28' } }, INITIAL);
    expect(found).toEqual(['error separation']);
  });

  it('needs a calendar stop date, or the year would count as attendance', () => {
    const { findings } = emis(
      'PERDET',
      separated('2021-07-31', { position_status: 'U', calendar_stop: null }),
      FINAL,
    );
    expect(findings).toMatchObject([
      { code: 'calendar-not-stopped', message: expect.stringContaining('205 work days') },
    ]);
  });
});

describe('USPCHG', () => {
  const changesOf = (given, set = {}) => lines(emis('USPCHG', given, set).tables.changes, 'job', 'change');
  const TURNED_OFF = ['1 Report to EMIS becomes N', ' Report to EMIS becomes N'];

  it('turns off the job and the person of someone whose separation was reported, and PERDET is then content', () => {
    const emis_reported = [reported(2021, 'final', { separation_date: '2021-06-15' })];
    const projection = emis('USPCHG', { ...separated('2021-06-15'), emis_reported });
    expect(projection.changeFiles()).toEqual({
      'employees-changed.csv': ['employee_id,report_to_emis', 'T1,N'],
      'jobs-changed.csv': ['employee_id,job,report_to_emis', 'T1,1,N'],
    });
    expect(run('PERDET', 'FY2022', projection.posted(), INITIAL).findings).toEqual([]);
    expect(run('USPCHG', 'FY2022', projection.posted()).changes.edits).toEqual([]);
  });

  it('keeps a summer leaver whom the state has yet to hear of, in both collections', () => {
    const given = { ...separated('2021-06-15'), emis_reported: [reported(2021, 'final')] };
    expect([changesOf(given, INITIAL), changesOf(given, FINAL)]).toEqual([[], []]);
  });

  it('goes by a day that it is given, that day included, and warns of whom the state still expects', () => {
    expect(changesOf(separated('2021-06-30'), { separated_by: '2021-06-30' })).toEqual(TURNED_OFF);
    expect(changesOf(separated('2021-07-01'), { separated_by: '2021-06-30' })).toEqual([]);
    expect(emis('USPCHG', separated('2021-07-01'), { separated_by: '2021-08-15' }).found).toEqual([
      'warning still-to-report',
    ]);
  });

  it('keeps the person who has another job', () => {
    expect(changesOf({ jobs: [JOB, { ...COACH, status: 'inactive' }] })).toEqual([
      '2 Report to EMIS becomes N',
    ]);
  });

  it("clears an active job's separation reason, unless it has a date", () => {
    expect(changesOf({ job: { separation_reason: '7' } })).toEqual([
      '1 The separation reason becomes * (not applicable)',
    ]);
    expect(changesOf(separated('2022-05-31'))).toEqual([]);
  });

  it('clears what a purge kept for the final collection, once the job has this year’s contract', () => {
    const renewal = {
      new_contracts: [{ contract_start: '2022-08-15', obligation: 52000, pays: 26, work_days: '184' }],
    };
    const purged = emis('purge-contracts', { job: { paid: 50000, pays_paid: 26 }, ...renewal }).posted();
    const amountIn = (period, books) =>
      lines(run('USPEMX', period, books).tables.employment, 'amount', 'work_days');
    expect(amountIn('FY2022', purged)).toEqual(['50000.00 185']);
    expect(run('USPCHG', 'FY2022', purged, { contracts: 'Y' }).changes.edits).toEqual([]);
    expect(amountIn('FY2023', run('USPCHG', 'FY2023', purged, { contracts: 'Y' }).posted())).toEqual([
      '52000.00 184',
    ]);
  });
});

describe('MASINC', () => {
  const yearsOf = (given, set = {}) => {
    const { tables } = emis('MASINC', given, set);
    return [
      ...lines(tables.employees, 'total_years', 'authorized_years', 'principal_years'),
      ...lines(tables.not_raised, 'reason'),
    ];
  };

  it("adds a year to a teacher's total and authorized experience, and to a principal's three", () => {
    expect(emis('MASINC').changeFiles()).toEqual({
      'employees-changed.csv': ['employee_id,total_years,authorized_years', 'T1,12,12'],
    });
    expect(yearsOf({ person: { principal_years: '2' }, job: { position_code: '104' } })).toEqual(['12 12 3']);
    expect(yearsOf({ job: { position_code: '108', position_start: '2021-08-01' } })).toEqual(['12 12 0']);
  });

  it.each([
    ['classified staff', { appointment_type: '2' }],
    ['an inactive job', { status: 'inactive' }],
    ['a job that is not reported', { report_to_emis: false }],
  ])('passes over %s', (_, job) => {
    expect(yearsOf({ job })).toEqual([]);
  });

  it('raises nobody who is new, unless it is told to', () => {
    const person = { hire_date: '2021-07-01' };
    expect([yearsOf({ person }), yearsOf({ person }, { exclude_new: 'N' })]).toEqual([
      ['New to the district'],
      ['12 12 0'],
    ]);
  });

  it('goes by what was served last year', () => {
    const NONE = 'Served 0 days last year, of the 120 that make a year';
    expect(yearsOf({ person: { total_years: '0' }, job: { position_start: '2021-08-16' } })).toEqual([NONE]);
    expect(yearsOf({ job: { position_status: 'P', calendar_stop: '2020-08-14' } })).toEqual([NONE]);
    const assistant = { ...JOB, position_code: '104', status: 'inactive', separation_date: '2021-07-31' };
    expect(
      yearsOf({ jobs: [assistant, { ...JOB, job: 2, position_code: '108', position_start: '2021-08-01' }] }),
    ).toEqual(['12 12 1']);
  });

  it('counts a year only from 120 days', () => {
    // May 28, 2021 is a Friday, and 24 whole weeks before it began on December 14.
    expect(yearsOf({ person: { hire_date: '2020-12-14' } })).toEqual(['12 12 0']);
    expect(yearsOf({ person: { hire_date: '2020-12-15' } })).toEqual([
      'Served 119 days last year, of the 120 that make a year',
    ]);
  });

  it("raises nobody whom the payroll system has raised since last year's final collection", () => {
    const then = (total_years) => ({ emis_reported: [reported(2021, 'final', { total_years })] });
    expect(yearsOf(then('10'))).toEqual(["Raised already: last year's final collection had 10"]);
    expect(yearsOf(then('11'))).toEqual(['12 12 0']);
  });
});

describe('the missing staff report', () => {
  const LAST_YEAR = [reported(2021, 'final')];
  const needs = (given, set, emis_reported = LAST_YEAR) => {
    const { tables, found } = emis('missing-staff', { emis_reported, ...given }, set);
    return [...lines(tables.missing, 'needs', 'record').map((line) => line.trim()), ...found];
  };
  const off = (day) => ({ person: { termination_date: day, ...OFF }, job: OFF });
  const GONE = { employees: [{ ...PERSON, employee_id: 'T2', state_staff_id: 'OH1000002' }], jobs: [] };

  it('lists nobody who is reported again', () => {
    expect(needs({}, INITIAL)).toEqual([]);
  });

  it.each([
    ['who still works here', off(null), INITIAL, 'report'],
    ['who left over the summer', off('2021-07-31'), INITIAL, 'CL'],
    ['who left over the summer, and was not reported then', off('2021-07-31'), FINAL, 'CP'],
    ['who left during last school year', off('2021-03-31'), INITIAL, 'CP'],
    ['who worked days of this year', off('2021-09-30'), INITIAL, 'separation'],
    ['who is no longer in the books', GONE, INITIAL, 'CL'],
    ['who left on the last day of school', off('2021-05-28'), INITIAL, 'status U'],
    [
      'who retired, and now substitutes',
      {
        person: OFF,
        jobs: [
          { ...JOB, ...OFF, separation_date: '2021-03-31' },
          { ...OFF, job: 2, title: 'Substitute' },
        ],
      },
      INITIAL,
      'CP',
    ],
    [
      'who worked this year, and has an override',
      { ...off('2022-02-04'), emis_overrides: [{ state_staff_id: 'OH1000001' }] },
      FINAL,
      'separation',
    ],
  ])('says of someone %s what they need', (_, given, set, need) => {
    expect(needs(given, set)).toEqual([need, 'error staff-missing']);
  });

  it('names the person, the collection and the way out', () => {
    const { findings } = emis('missing-staff', { ...off('2021-03-31'), emis_reported: LAST_YEAR }, INITIAL);
    expect(findings[0].message).toBe(
      'Birch, Ada (OH1000001): was in the final collection of FY2021, and is not in this one. They left on Mar 31, 2021. Their separation belonged in an earlier collection: enter a CP override.',
    );
  });

  it('takes an override under the present ID of someone who had none then', () => {
    const given = { ...off('2021-03-05'), emis_overrides: [{ state_staff_id: 'OH1000001' }] };
    expect(needs(given, INITIAL, [reported(2021, 'final', { state_staff_id: null })])).toEqual(['CP CP']);
  });

  it('shows no SSN under which someone was reported', () => {
    const emis_reported = [reported(2021, 'final', { state_staff_id: null, employee_id: '900000077' })];
    const { result, tables } = emis('missing-staff', { emis_reported }, INITIAL);
    expect([tables.missing[0].employee_id, JSON.stringify(result).includes('900000077')]).toEqual([
      '*****0077',
      false,
    ]);
  });

  it('sends a changed state staff ID to the help desk', () => {
    expect(needs({ person: { state_staff_id: 'OH2000001' } }, INITIAL)).toEqual([
      'help desk',
      'warning state-id-changed',
    ]);
  });

  it('is content with a CL record in the initial collection only, and with a CP in either', () => {
    const record = [{ state_staff_id: 'OH1000001' }];
    expect(needs({ ...GONE, emis_summer_separations: record }, INITIAL)).toEqual(['CL CL']);
    expect(needs({ ...GONE, emis_summer_separations: record }, FINAL)).toEqual(['CP', 'error staff-missing']);
    expect(needs({ ...GONE, emis_overrides: record }, FINAL)).toEqual(['CP CP']);
    expect(needs({ ...GONE, emis_overrides: [{ ...record[0], fiscal_year: 2021 }] }, FINAL)).toContain(
      'error staff-missing',
    );
  });

  it.each([
    ['was reported as separated', [reported(2021, 'final', { separation_date: '2021-06-15' })]],
    ['had only a supplemental', [reported(2021, 'final', { position_code: '802', position_type: 'S' })]],
    ['had a CL in the initial collection', [...LAST_YEAR, reported(2022, 'initial', { record: 'CL' })]],
    [
      'had status U in the initial collection',
      [...LAST_YEAR, reported(2022, 'initial', { position_status: 'U' })],
    ],
  ])('does not miss someone who %s', (_, history) => {
    expect(needs(GONE, FINAL, history)).toEqual([]);
  });

  it('wants a separation for someone who was in the initial collection, and ignores its own', () => {
    const history = [reported(2022, 'initial'), reported(2022, 'final', { state_staff_id: 'OH1000009' })];
    expect(needs(GONE, FINAL, history)).toEqual(['separation', 'error staff-missing']);
  });

  it('says so when it has nothing to compare with', () => {
    expect(emis('missing-staff')).toMatchObject({
      summary: expect.stringContaining('no earlier collection'),
      findings: [],
    });
  });
});
