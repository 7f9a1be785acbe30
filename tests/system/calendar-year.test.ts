import { expect, it } from 'vitest';
import { causeOf } from '../../src/domain/causes/causes.js';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { at, lines } from '../support/books.js';
import { formOf } from '../support/district.js';
import { anItc } from '../support/itc.js';
import { part } from '../support/part.js';
import { pagesOf } from '../support/pdf.js';
import { query } from '../support/places.js';

const itc = anItc(async () => {
  const all = await builtInChecklists();
  const named = (wanted) => all.find(({ name }) => name === wanted);
  return {
    checklists: [
      named('calendar-year'),
      part(named('calendar-year'), 'w2-only', ['final-w2', 'approve-w2', 'file-ssa', 'file-ohio']),
      part(named('quarter'), 'return-only', ['quarter-returns', 'file-941']),
    ],
  };
});

const BOOKS = { fiscalYear: 2027, asOf: '2027-01-08' };
const adjusted = (...rows: string[]) => ({
  'adjustments.csv': (csv) => csv + rows.map((row) => `${row}\r\n`).join(''),
});
const recordsIn = ({ text }) => text.split('\r\n').slice(0, -1);
const enter = async (key, value) =>
  expect((await itc.as['itc'].post('/law', { key, value, source: 'Our own records' })).status).toBe(201);

it('runs all 42 steps for 2026, and lists the corrections that later books call for', async () => {
  const district = await itc.district();
  const people = district.books(BOOKS).tables.employees.rows;
  await district.import(BOOKS);

  // The first quarter's return is filed, and then a clerk changes someone's March wages.
  await (await district.start('return-only', '2026-Q1')).workUpTo();
  const changed = ['001', '002'].map(
    (code) => `E00003,2026-03-31,${code},taxable_gross,-100.00,Keyed by hand`,
  );
  const late = [...changed, 'E00003,2026-03-31,501,employee_amount,100.00,Keyed by hand'];
  await district.import(BOOKS, adjusted(...late));
  await district.start('calendar-year', '2026');

  const deadline = { checklist: 'calendar-year', period: '2026', day: '2027-01-15' };
  expect((await district.as.treasurer.post('/deadlines', deadline)).status).toBe(403);
  expect((await district.as.itc.post('/deadlines', { ...deadline, day: '2027-02-02' })).body.error).toContain(
    'to Feb 1, 2027',
  );
  expect((await district.as.itc.post('/deadlines', deadline)).status).toBe(200);
  expect([(await district.step('approve-w2')).due, (await district.step('file-ssa')).due]).toEqual([
    '2027-01-15',
    '2027-02-01',
  ]);

  // SSA answers that one name does not match.
  const asked = recordsIn(await district.file('payroll', 'verify-ssns', 'EVSREQ2K.SEQ'));
  const answer = (failed) =>
    asked.map((line, index) =>
      [
        at(line, 1, 9),
        at(line, 16, 53),
        ' '.repeat(36),
        at(line, 90, 103),
        index === failed ? '5' : ' ',
        '214OEVS000',
        ' '.repeat(12),
        'N',
        ' '.repeat(9),
        '\r\n',
      ].join(''),
    );
  await district.do(
    'payroll',
    'verify-ssns',
    'supply',
    formOf([{ name: 'answer.txt', bytes: answer(1).join('') }]),
  );
  expect(await district.step('verify-ssns')).toMatchObject({
    status: 'blocked',
    result: { findings: [{ code: 'ssn-name-differs', employee_id: 'E00002' }] },
  });
  await district.do(
    'payroll',
    'verify-ssns',
    'supply',
    formOf([{ name: 'answer.txt', bytes: answer(-1).join('') }]),
  );

  // The reconciliation finds the change, and the final run waits for the ITC's backup.
  await district.workUpTo('special-backup');
  expect(await district.statusOf('special-backup', 'final-w2')).toEqual(['needs-review', 'pending']);
  const { differences } = (await district.step('reconcile-w2')).result.tables;
  expect(
    lines(
      differences.filter(({ legitimate }) => !legitimate),
      'quarter',
      'employee_id',
      'amount',
    ),
  ).toEqual(['2026-Q1 E00003 -100.00']);

  // An ITC that files from the payroll system waives the BSO user ID, and only records the confirmation.
  const other = await itc.district();
  await other.import(BOOKS);
  await (await other.start('w2-only', '2026')).do('itc', 'final-w2', 'waive');
  expect((await other.workUpTo()).status).toBe('closed');
  expect((await other.step('file-ssa')).result).toMatchObject({
    files: [],
    summary: expect.stringContaining('A person files this'),
  });

  // The ITC is asked for its BSO user ID, once, and the run goes on by itself.
  await district.workUpTo();
  expect(await district.statusOf('final-w2')).toEqual(['blocked']);
  await itc.awaitMail('itc', /^A code is needed: BSO user ID/);
  await enter('bso_user_id', 'ABCD1234');
  await district.workUpTo('approve-w2');
  const { result } = await district.step('approve-w2');
  const approved = await district.file('treasurer', 'approve-w2', 'W2TAPE.SEQ');
  expect(result.files.map(({ name, provisional }) => [name, provisional !== null])).toEqual([
    ['W2TAPE.SEQ', false],
    ['W2OH.SEQ', true],
    ['W2RITA.SEQ', true],
  ]);
  const federal = district
    .books(BOOKS)
    .tables.withholdings.rows.filter(({ code, pay_date }) => code === '001' && pay_date < '2027');
  const wages = federal.reduce((all, line) => all + line.taxable_gross, 0) - 100_00;
  expect([result.totals.forms, result.totals.box_1]).toEqual(['14', (wages / 100).toFixed(2)]);
  expect(JSON.stringify(result)).not.toContain(people[0].ssn);

  const { steps, status } = await district.workUpTo();
  expect(status).toBe('closed');
  expect(steps.filter((step) => step.number === 38 && step.status === 'skipped').map(({ id }) => id)).toEqual(
    ['pennsylvania', 'west-virginia', 'kentucky', 'michigan', 'indiana', 'cca'].map(
      (agency) => `file-${agency}`,
    ),
  );
  expect((await district.file('itc', 'file-ssa', 'W2TAPE.SEQ')).bytes).toEqual(approved.bytes);
  expect((await district.step('file-ohio')).result.files.map(({ name }) => name)).toEqual(['W2OH.SEQ']);
  const acts = await query(
    itc.env.DATABASE_URL,
    `SELECT name, period FROM "Act" WHERE "closeId" = '${district.id}' AND state = 'done' AND edits IS NULL`,
  );
  expect(lines(acts, 'name', 'period').sort()).toEqual([
    'close-period 2026',
    'close-period 2026-12',
    'close-period 2026-Q4',
    'filing-irs 2026-Q4',
    'filing-odjfs 2026-Q4',
    'filing-ohio 2026',
    'filing-rita 2026',
    'filing-sers 2026-12',
    'filing-ssa 2026',
    'filing-strs-payroll 2026-12',
  ]);
  await itc.awaitMail(`payroll-${district.irn}`, /^The calendar year is closed/);

  // The copies are the approved forms. A whole SSN is only for those who may have it, on the record.
  const masked = await pagesOf((await district.file('emis', 'hand-out-w2', 'W2FORM.PDF')).bytes);
  expect([masked.length, masked[0]]).toEqual([14, expect.stringContaining('***-**-0001')]);
  expect((await district.file('emis', 'hand-out-w2', 'W2FORM-SSN.PDF')).status).toBe(403);
  expect(
    (
      await pagesOf((await district.file('payroll', 'city-and-state-reports', 'W2CITY-SSN.PDF')).bytes)
    ).join(),
  ).toContain('100-00-0001');

  // January's pay disturbs nothing. A vehicle that was forgotten calls for a W-2c.
  await district.import({ ...BOOKS, asOf: '2027-02-15' }, adjusted(...late));
  expect((await district.view()).drift).toEqual([]);
  await district.import(
    { ...BOOKS, asOf: '2027-02-15' },
    adjusted(...late, 'E00001,2026-12-31,001,vehicle,1200.00,'),
  );
  const [drift] = (await district.view()).drift;
  const was = Number(result.tables.forms[0].box_1);
  const shown = (amount) => amount.toLocaleString('en-US', { minimumFractionDigits: 2 });
  expect([drift.title, lines(drift.tables.corrections, 'employee_id', 'box', 'was', 'is')]).toEqual([
    'W-2c corrections needed for 2026',
    ['1. Wages', '16. Wages, OH'].map((box) => `E00001 ${box} ${shown(was)} ${shown(was + 1200)}`),
  ]);
});

it("combines districts' approved files into one submission, which is confirmed or taken back for them all", async () => {
  // Each entry has the closes under way run again, so all but one come before them.
  await enter('bso_user_id', 'ABCD1234');
  const submitter = {
    name: 'Example Computer Association',
    street: '2 Example Way',
    city: 'Heron Creek',
    zip: '43000',
    contact: 'Help Desk',
    phone: '740-555-0199',
    email: 'itc@example.org',
  };
  for (const [key, value] of Object.entries(submitter)) await enter(`submitter_${key}`, value);
  const [first, second, unready] = [await itc.district(), await itc.district(), await itc.district()];
  const ready = [first, second];
  const combine = (more = {}, as = itc.as['itc']) =>
    as.post('/w2/2026/submissions', { agency: 'ssa', ...more });
  const approve = async () => {
    for (const district of ready) await district.workUpTo('file-ssa', 'file-ohio');
  };
  for (const district of [...ready, unready]) {
    await district.import(BOOKS);
    await district.start('w2-only', '2026');
  }
  await approve();

  // Nothing is handed over for a file that cannot be made.
  expect((await combine({}, first.as.treasurer)).status).toBe(403);
  expect((await combine({ districts: [first.irn, unready.irn] })).status).toBe(409);
  expect((await combine()).body.details.join()).toContain("The ITC's EIN");
  expect(await first.statusOf('file-ssa')).toEqual(['ready']);
  await enter('submitter_ein', '310990000');
  await approve();

  const path = `/w2/2026/submissions/${(await combine()).body.id}`;
  const records = recordsIn(await itc.as['itc'].get(`${path}/file`));
  const own = await Promise.all(
    ready.map(async (district) => recordsIn(await district.file('treasurer', 'approve-w2', 'W2TAPE.SEQ'))),
  );
  expect(records.slice(1, -1)).toEqual(own.flatMap((its) => its.slice(1, -1)));
  expect([at(records[0], 1, 19), at(records.at(-1), 1, 16)]).toEqual([
    'RA310990000ABCD1234',
    'RF     000000028',
  ]);
  expect(
    (await second.trail()).filter(({ type, step }) => type === 'file-downloaded' && step === 'file-ssa'),
  ).toHaveLength(1);
  expect((await first.as.payroll.get(`${path}/file`)).status).toBe(403);
  expect((await combine()).status).toBe(409);

  // One district is taken back out, so the file is no longer to be had.
  const browser = await itc.signIn('itc');
  expect(await browser.read(`/closes/${first.id}/steps/approve-w2`)).toContain(
    causeOf('ssn-never-issued').title,
  );
  expect(await browser.read(`/closes/${first.id}/steps/file-ssa`)).toContain('do not upload it alone');
  const tick = `tick/${first.id}/file-ssa`;
  expect(await browser.read('/queue')).toContain('do not upload them alone');
  expect(await browser.read('/queue')).not.toContain(tick);
  expect((await browser.request('/queue/files', { [tick]: '' })).status).toBe(409);
  await first.do('itc', 'file-ssa', 'reopen');
  expect((await itc.as['itc'].get(`${path}/file`)).status).toBe(409);
  expect((await itc.as['itc'].post(`${path}/reopen`, { note: 'One district was not ready.' })).status).toBe(
    200,
  );
  expect(await second.statusOf('file-ssa')).toEqual(['ready']);

  // The same on the page.
  const ticked = Object.fromEntries(ready.map(({ irn }) => [`district.${irn}`, 'on']));
  expect((await browser.request('/w2/2026/agencies/ssa', ticked)).status).toBe(303);
  const [confirm] = /\/w2\/2026\/submissions\/\w+\/confirm/.exec(await browser.read('/w2/2026'));
  expect((await browser.request(confirm, { confirmation: 'WF1234' })).status).toBe(303);
  for (const district of ready)
    expect(await district.statusOf('file-ssa', 'file-ohio')).toEqual(['done', 'ready']);
  expect((await itc.as['itc'].get('/w2/2026')).body.submissions).toMatchObject([
    { districts: [first.irn, second.irn], confirmed: true },
  ]);
});
