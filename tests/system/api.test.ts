import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { issueToken } from '../../src/services/sign-in/tokens.js';
import { checklistOf, gate } from '../domain/checklist/checklists.js';
import { caller, formOf, type District } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { eventually, scratchFolder } from '../support/places.js';
import { startSshd } from '../support/sshd.js';

/** What each route gives and does. routes.test.ts has who may call it. */

const due = { day: 30, of: 'july' };
const TRIAL = checklistOf(
  { id: 'count' },
  { id: 'pay', after: ['count'], due, kind: 'program', with: { program: 'pay-summary' } },
  { ...gate('sign', 'pay'), due, itc_deadline: true },
  { id: 'backup', owner: 'itc', due, kind: 'archive' },
  {
    id: 'close',
    after: ['sign'],
    owner: 'itc',
    due,
    kind: 'posting',
    with: { posting: 'close-period', from: 'pay' },
  },
);

const itc = anItc(async () => ({ checklists: [TRIAL], now: () => new Date('2021-07-14T14:00Z') }));
let ours: District, theirs: District, admin, staff;

const SSN = '900111001';
const file = (name: string, ...lines: string[]) => ({ name, bytes: lines.join('\n') });
const PAY = ['employee_id,payment,pay_date,job,pay_type,amount', 'E1,501,2021-06-11,1,REG,100.00'];

/** Birch has 100.00 and more. Cole's 30.00 is on a job that she does not have, which is a warning. */
const booksOf = ({ irn }: District, more = '20.50') => [
  file('district.csv', 'irn', irn),
  file('employees.csv', 'employee_id,last_name,ssn', `E1,Birch,${SSN}`, 'E2,Cole,900111002'),
  file('deduction_codes.csv', 'code,kind', '001,federal'),
  file('withholdings.csv', 'employee_id,payment,pay_date,code,employee_amount', 'E1,501,2021-06-11,001,9.00'),
  file('jobs.csv', 'employee_id,job', 'E1,1'),
  file('earnings.csv', ...PAY, `E1,502,2021-06-25,1,REG,${more}`, 'E2,503,2021-06-25,1,REG,30.00'),
];

/** The body of an answer that must have this status. */
async function ok(request, status = 200) {
  const answer = await request;
  expect(answer.status, answer.text).toBe(status);
  return answer.body ?? answer.text;
}
const refusal = async (request, status: number) => {
  const { error, details } = await ok(request, status);
  return [error, ...details].join(' ');
};
const importInto = (district: District, more?: string) =>
  ok(district.as.payroll.post(`/districts/${district.irn}/books`, formOf(booksOf(district, more))), 201);
const tokenOf = async (name: string, wish = {}) =>
  caller(itc.url, await issueToken(itc.services, itc.people[name], wish));
const db = () => itc.services.store.db;

async function browserOf(name: string) {
  const cookies = await itc.services.auth.signInAs(itc.people[name].id);
  const headers = { cookie: cookies.map((line) => line.split(';')[0]).join('; ') };
  return async (path: string, fields?: Record<string, string>) => {
    const form = fields && { method: 'POST', body: new URLSearchParams(fields) };
    return (await fetch(itc.url + path, { headers, ...form })).text();
  };
}

beforeAll(async () => {
  [admin, staff] = [itc.as['admin'], itc.as['itc']];
  [ours, theirs] = [await itc.district(), await itc.district()];
  await importInto(ours);
  await (await ours.start('trial')).atRest();
});

describe('the description', () => {
  const described = async () => (await fetch(`${itc.url}/api/openapi.json`)).json();
  const read = async (path: string) => (await fetch(itc.url + path)).text();
  const operationsIn = ({ paths }) =>
    Object.entries<object>(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, one]) => ({ ...one, route: `${method.toUpperCase()} ${path}` })),
    );

  it('has each route, with a summary, a tag, its scopes and the shape of its answer', async () => {
    const description = await described();
    const operations = operationsIn(description);
    const served = itc.installation.routes.filter((one) => /^(?!HEAD)\w+ \/api\/(?!docs|openapi)/.test(one));
    expect(operations.map(({ route }) => route.replace(/\{(\w+)\}/g, ':$1')).sort()).toEqual(served.sort());

    const tags = description.tags.map(({ name }) => name);
    const hasShape = ([status, { content = {} }]) =>
      status === '204' ||
      Object.values(content).some(({ schema }) => schema.$ref ?? schema.type ?? schema.anyOf ?? schema.oneOf);
    const lacks = operations.flatMap(({ route, summary, tags: own, security, responses }) => {
      const answers = Object.entries<object>(responses).filter(([status]) => status.startsWith('2'));
      return [
        !summary && `${route} has no summary`,
        !tags.includes(own?.[0]) && `${route} has no tag of src/web/api/subjects.ts`,
        !security?.at(-1).token.includes('all') && `${route} has no scopes`,
        !(answers.length > 0 && answers.every(hasShape)) && `${route} has neither a response nor a download`,
      ].filter(Boolean);
    });
    expect(lacks).toEqual([]);
    expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
    const named = new Set(JSON.stringify(description).match(/(?<="#\/components\/schemas\/)\w+/g));
    expect(Object.keys(description.components.schemas)).toEqual(expect.arrayContaining([...named]));
  });

  it('is on pages that show each route, and whose links all lead somewhere', async () => {
    const pages = new Map([['/api/docs', await read('/api/docs')]]);
    for (const [path, html] of pages)
      for (const [, to = path, id] of html.matchAll(/href="(\/api\/docs[^"#]*)?#([^"]+)"/g)) {
        if (!pages.has(to)) pages.set(to, await read(to));
        expect(pages.get(to).includes(`id="${id}"`), `${to}#${id}`).toBe(true);
      }
    const sections = [...pages.values()].flatMap((html) => html.split('<section class="card route" id="'));
    const shownOf = (id: string) =>
      wordsOn(sections.find((one) => one.startsWith(`${id}"`)).replaceAll('<wbr/>', ''));
    for (const { operationId, summary, route } of operationsIn(await described()))
      expect(shownOf(operationId)).toContain(`${summary} ${route} Token scope:`);
    expect(shownOf('postDistrictsByIrnBooks')).toMatch(
      /scope: import or all .* irn string · in the path .* as multipart file file · required .* Answer 201 .* rows map of number/,
    );
    expect(await (await browserOf('itc'))('/account/tokens')).toContain('href="/api/docs"');
    expect((await fetch(`${itc.url}/api/docs/other`)).status).toBe(404);
  });

  it('gives curl commands that work as they stand', async () => {
    const [cwd, html] = [scratchFolder(), await read('/api/docs/districts')];
    const env = { PATH: process.env.PATH, TOKEN: staff.token };
    const run = async (id: string) => {
      const [, command] = new RegExp(`id="${id}".*?<pre><code>(.*?)</code>`, 's').exec(html);
      return (await promisify(execFile)('sh', ['-c', command.replaceAll('&quot;', '"')], { cwd, env }))
        .stdout;
    };
    onTestFinished(async () => void (await db().district.deleteMany({ where: { irn: '990001' } })));
    expect(JSON.parse(await run('postDistricts'))).toEqual({
      irn: '990001',
      name: 'Alder Creek Local Schools',
    });
    await run('getDistrictsBlankListCsv');
    const blank = readFileSync(join(cwd, 'districts.csv'), 'utf8');
    writeFileSync(join(cwd, 'districts.csv'), `${blank}990001,Alder Creek Local Schools`);
    expect(JSON.parse(await run('postDistrictsList'))).toMatchObject({ added: 0, had: 1 });
  });
});

describe('a close, from the Board to its drift', () => {
  const step = (id: string) => `/closes/${ours.id}/steps/${id}`;

  it('shows where each district stands, and exports the rows that were chosen', async () => {
    const board = await ok(staff.get('/board'));
    expect(board).toMatchObject({
      today: '2021-07-14',
      round: { key: 'trial/FY2021', closes: 1, open: 1 },
      districts: [
        { irn: ours.irn, pace: 'late', why: '1 step overdue', close: { id: ours.id, finished: 0, of: 5 } },
        { irn: theirs.irn, pace: 'late', why: 'Not started. Due from Jul 1, 2021', close: null },
      ],
      progress: { total: 10 },
    });
    expect(board.districts[0].waits).toContainEqual(
      expect.objectContaining({ role: 'payroll', people: [`payroll-${ours.irn}`] }),
    );
    const irnsAt = async (query: string) =>
      (await ok(staff.get(`/board?${query}`))).districts.map(({ irn }) => irn);
    expect(await irnsAt('sort=-district')).toEqual([theirs.irn, ours.irn]);
    expect(await irnsAt('waiting=payroll')).toEqual([ours.irn]);
    expect(await irnsAt('status=closed')).toEqual([]);
    expect(await refusal(staff.get('/board?status=slow'), 400)).toContain('at-risk');
    const csv = await ok(staff.get(`/board/files/board-districts.csv?q=${theirs.irn}`));
    expect(csv.trim().split('\r\n').slice(1)).toEqual([
      expect.stringContaining(`District ${theirs.irn},Late`),
    ]);
  });

  it("lists a person's work, and gives its due dates as a calendar", async () => {
    expect(await ok(ours.as.payroll.get('/work'))).toMatchObject({
      now: [
        { close: { id: ours.id }, step: { id: 'count', due: '2021-07-01', overdue: true }, sent_back: false },
      ],
      next: [{ step: { id: 'pay' }, held_up_by: [{ id: 'count' }] }],
    });
    expect((await ok(ours.as.treasurer.get('/work'))).overdue_with_others).toMatchObject([
      { step: { id: 'count' } },
    ]);
    const calendar = await ok(ours.as.payroll.get('/account/calendar.ics'));
    expect(calendar.match(/(?<=DTSTART;VALUE=DATE:)\d+/g)).toEqual(['20210701', '20210730']);
    expect(await ok(ours.as.payroll.get('/calendar'))).toMatchObject({
      fiscal_year: 'FY2021',
      emis: { period: 'FY2021', collection: 'final' },
      startable: [{ checklist: 'trial', period: 'FY2021' }, {}, {}],
    });
  });

  it('gives the district, its rehearsal and its reports', async () => {
    const district = `/districts/${ours.irn}`;
    expect(await ok(ours.as.emis.get(district))).toMatchObject({
      closes: [{ id: ours.id, status: 'open', readiness: { blocked: [], warning: [2] } }],
      imports: [{ by: `payroll-${ours.irn}`, as_of: '2021-07-14', rows: { employees: 2, earnings: 3 } }],
      uploads: [],
    });
    expect(await ok(ours.as.emis.get(`${district}/rehearsals/trial/FY2021/files/rehearsal.csv`))).toContain(
      '30.00 was paid on job 1',
    );
    const { reports } = await ok(ours.as.emis.get(`${district}/reports`));
    expect(reports).toContainEqual(
      expect.objectContaining({ classic: 'PAYSUM', period: 'month', any_period: true }),
    );
    expect(reports.map(({ name }) => name)).not.toContain('leave-accrual');
    expect(reports.find(({ name }) => name === 'aca-hours').options).toHaveProperty('calendar.label');
  });

  it('nudges a district once a day', async () => {
    const { waiting } = await ok(staff.get('/queue'));
    expect(waiting).toMatchObject([{ close: { id: ours.id }, waits: [{ steps: [{ id: 'count' }] }] }]);
    await refusal(staff.post('/queue/nudge', { closes: [ours.id, 'no\0such'] }), 404);
    const nudge = () => ok(staff.post('/queue/nudge', { closes: [ours.id] }));
    expect(await nudge()).toEqual({ done: [expect.stringContaining(ours.irn)], refused: [] });
    expect(await nudge()).toEqual({ done: [], refused: [expect.stringContaining('nudged today already')] });
    await itc.awaitMail(`payroll-${ours.irn}`, /Your ITC is waiting/);
  });

  it('traces a figure to one payment', async () => {
    await ours.do('payroll', 'count', 'complete');
    const { result, books } = await ours.step('pay');
    expect(result.totals.gross).toBe('150.50');
    expect(Object.keys(result.causes)).toContain('pay-on-unknown-job');
    const pay = (query = '') =>
      ours.as.emis.get(`/districts/${ours.irn}/books/${books}/pay?period=FY2021${query}`);
    expect((await ok(pay())).tables.employees.map(({ gross }) => gross)).toEqual(['120.50', '30.00']);
    expect((await ok(pay('&employee=E1'))).tables.payments.map(({ payment }) => payment)).toEqual([
      '501',
      '502',
    ]);
    expect((await ok(pay('&employee=E1&day=2021-06-25&payment=502'))).tables.pay).toMatchObject([
      { amount: '20.50' },
    ]);
    expect(await refusal(pay('&employee=E9'), 404)).toContain('no such employee');
  });

  it("shows a signer the key figures beside last year's, and what was let pass", async () => {
    const approval = () => ours.as.treasurer.get(`${step('sign')}/approval`);
    const enter = (totals: object) => ours.as.payroll.post(`${step('sign')}/last-year`, { totals });
    await refusal(approval(), 409);
    await ours.do('payroll', 'pay', 'complete', { note: 'The job is new.' });
    await ours.atRest();
    expect(await refusal(enter({ net: '1' }), 400)).toContain('no total "net". There are: gross, non_cash');
    await ok(enter({ gross: '$100.00' }), 204);
    expect(await ok(approval())).toMatchObject({
      digest: (await ours.step('sign')).digest,
      key_figures: [
        { key: 'gross', value: '150.50', last_year: '100.00', change: '50.50', percent: '50.5' },
        {},
      ],
      last_year: { period: 'FY2020', entered_by: `payroll-${ours.irn}` },
      accepted: [{ step: { id: 'pay' }, event: { note: 'The job is new.' } }],
      opens: [{ id: 'close' }],
    });
    expect((await ok(approval())).last_look, "a program's reading is no look").toBeNull();
    await (
      await browserOf(`treasurer-${ours.irn}`)
    )(step('sign'));
    expect((await ok(approval())).last_look).toMatchObject({ changes: null });
  });

  it('lets a stand-in sign, on the days named', async () => {
    const { treasurer, emis } = ours.as;
    const [{ deputies }] = (await ok(treasurer.get('/account/stand-ins'))).signatures;
    const deputy = deputies.find(({ name }) => name.startsWith('emis')).id;
    const wish = { district: ours.irn, role: 'treasurer', deputy, from: '2021-07-14', to: '2021-07-16' };
    const { id } = await ok(treasurer.post('/account/stand-ins', wish), 201);
    expect((await ok(emis.get('/account/stand-ins'))).stand_ins).toMatchObject([
      { id, deputy: { id: deputy } },
    ]);

    // A token for another of the signer's districts can neither see it nor end it.
    await itc.appoint(`treasurer-${ours.irn}`, 'auditor', theirs.irn);
    const elsewhere = await tokenOf(`treasurer-${ours.irn}`, { irn: theirs.irn });
    expect(await ok(elsewhere.get('/account/stand-ins'))).toMatchObject({ stand_ins: [], signatures: [] });
    await refusal(elsewhere.post(`/account/stand-ins/${id}/end`), 404);

    expect((await ok(emis.get(`${step('sign')}/approval`))).stands_in_for).toBe(`treasurer-${ours.irn}`);
    await ours.do('emis', 'sign', 'approve');
    await ok(treasurer.post(`/account/stand-ins/${id}/end`), 204);
    expect((await ok(emis.get('/account'))).roles).toEqual([
      { role: 'emis', district: ours.irn, stands_in_for: null },
    ]);
  });

  it("does the ITC's steps in batches, once, on the figures that were shown", async () => {
    await ours.atRest();
    const { batches } = await ok(staff.get('/queue'));
    expect(batches.map(({ action, items }) => `${action} ${items[0].step.id}`)).toEqual([
      'complete backup',
      'run close',
    ]);
    const [backup, close] = batches.map(({ items: [one] }) => ({
      close: ours.id,
      step: one.step.id,
      digest: one.digest,
    }));
    const { bytes } = await staff.post('/queue/files', { steps: [backup] });
    expect(Object.keys(unzipSync(bytes))).toContain(`${ours.irn}/${ours.irn}-FY2021.zip`);

    const complete = (one: object, headers?: object) =>
      ok(staff.post('/queue/steps/complete', { steps: [one] }, headers));
    expect(await complete({ ...backup, digest: 'f'.repeat(64) })).toMatchObject({
      done: [],
      refused: [expect.any(String)],
    });
    for (const time of ['first', 'again'])
      expect((await complete(backup, { 'idempotency-key': 'tonight' })).refused, time).toEqual([]);
    expect(
      (await ours.trail()).filter((one) => one.step === 'backup' && one.type === 'step-completed'),
    ).toHaveLength(1);
    expect(await ok(staff.post('/queue/retry', { steps: [close] }))).toMatchObject({
      refused: [],
      letters: 0,
    });
    expect(await ours.atRest()).toMatchObject({ status: 'closed', pace: 'closed', finished: 5 });
  });

  it('gives the drift as a file', async () => {
    await importInto(ours, '25.50');
    const [{ stem }] = (await ours.view()).drift;
    expect(await ok(staff.get(`/closes/${ours.id}/files/${stem}-changes.csv`))).toMatch(
      /Birch.*120\.50,125\.50,5\.00/,
    );
    expect((await ok(staff.get('/board'))).districts[0].drift).toBe(true);
  });

  it("starts a close for all, under the ITC's deadline", async () => {
    const round = { checklist: 'trial', period: 'FY2021' };
    expect(await ok(staff.post('/queue/start', round))).toMatchObject({ had: 1, refused: [] });
    await ok(staff.post('/deadlines', { ...round, day: '2021-07-23' }));
    expect(await ok(staff.get('/deadlines/trial/FY2021'))).toEqual({
      day: '2021-07-23',
      set_by: 'itc',
      earliest: '2021-07-01',
      latest: '2021-07-30',
    });
    const [{ id }] = (await ok(theirs.as.payroll.get('/work'))).need_books;
    expect(await ok(staff.get(`/closes/${id}`))).toMatchObject({
      district: theirs.irn,
      deadline: '2021-07-23',
      books: null,
    });
  });
});

describe('an upload', () => {
  const call = (path: string, body?: object) => ours.as.payroll.post(`/districts/${ours.irn}${path}`, body);
  const read = (path = '') => ok(ours.as.payroll.get(`/districts/${ours.irn}${path}`));
  const upload = (...files) => ok(call('/uploads', formOf(files, { keep_others: 'Y' })), 201);

  it('is mapped, and counts only once it is imported as it was previewed', async () => {
    const first = await upload(file('BAL.txt', 'Who\tWhat\tLeft\tTax no', `E1\tZ\t12.5\t${SSN}`));
    const path = `/uploads/${first.id}`;
    expect(first).toMatchObject({ preview: null, sources: [{ place: 'BAL.txt', table: null, sheet: 0 }] });
    const worksheet = await read(`${path}/sheets/0?table=leave`);
    expect(worksheet.columns.map(({ heading }) => heading)).toEqual(['Who', 'What', 'Left', 'Tax no']);
    expect(JSON.stringify(worksheet)).not.toContain(SSN);

    const names = ['employee_id', 'type', 'balance', ''];
    const columns = worksheet.columns.map((one, at) => ({ ...one, column: names[at], codes: [] }));
    const map = (changes = {}) => call(`${path}/sheets/0`, { ...worksheet, columns, ...changes });
    expect(await refusal(map({ columns: [{ position: 0, column: 'who' }] }), 400)).toContain(
      'no column "who"',
    );
    expect(await refusal(map({ row: 90 }), 400)).toContain('Row 90 cannot hold the headings');
    expect(await ok(map())).toEqual({ more_codes: true });
    columns[1].codes = [{ meaning: 'sick' }];
    expect(await ok(map())).toEqual({ more_codes: false });
    const mappings = await read('/mappings');
    expect(mappings).toMatchObject([
      { table: 'leave', for_all: false, columns: { balance: 'Left' }, codes: { type: { Z: 'sick' } } },
    ]);

    const { digest, refusal: none, preview } = await read(path);
    expect([none, preview.kept]).toEqual([null, expect.arrayContaining(['employees', 'earnings'])]);
    expect((await read()).imports[0].rows.leave).toBeUndefined();
    await refusal(call(`${path}/import`, { digest: first.digest }), 409);
    expect((await ok(call(`${path}/import`, { digest }), 201)).rows).toMatchObject({ leave: 1, earnings: 3 });
    await ok(call(`/mappings/${mappings[0].id}/remove`), 204);
    expect(await read('/mappings')).toEqual([]);
  });

  it('says why it cannot be read, and can be discarded', async () => {
    const { id, refusal: why } = await upload(file('earnings.csv', ...PAY, 'E1,502,2021-06-25,1,REG,lots'));
    expect(why.details).toEqual([expect.stringMatching(/earnings\.csv.*row 3.*lots/)]);
    expect((await read()).uploads).toMatchObject([{ id, by: `payroll-${ours.irn}` }]);
    await ok(call(`/uploads/${id}/discard`), 204);
    expect((await read()).uploads).toEqual([]);
    const { columns } = (await ok(staff.get('/templates'))).find(({ table }) => table === 'employees');
    expect(columns).toEqual(
      expect.arrayContaining([
        { name: 'employee_id', required: true },
        { name: 'phone', required: false },
      ]),
    );
  });
});

describe('set-up', () => {
  it('keeps holidays and recurring closes', async () => {
    // Friday to Tuesday.
    const days = { name: 'Fair', from: '2021-09-10', to: '2021-09-14' };
    expect(await ok(staff.post('/holidays', days), 201)).toEqual({ days: 3 });
    await ok(staff.post('/holidays/2021-09-13/remove'), 204);
    const { own, federal } = await ok(staff.get('/holidays'));
    expect([...own, federal[0]].map(({ day }) => day)).toEqual(['2021-09-10', '2021-09-14', '2021-09-06']);

    expect(await refusal(staff.post('/recurring/trial', { lead: 1.5 }), 400)).toContain('a whole number');
    await ok(staff.post('/recurring/trial', { lead: 0 }), 204);
    expect(await ok(staff.get('/recurring'))).toMatchObject([
      { checklist: 'trial', on: true, lead: 0, next: { period: 'FY2022', opens: '2022-07-01' } },
    ]);
    expect(await ok(staff.get('/set-up'))).toMatchObject({
      districts: 2,
      unstaffed: 0,
      holidays: 2,
      recurring: 1,
    });
    await ok(staff.post('/recurring/trial', { lead: null }), 204);
    expect((await ok(staff.get('/recurring')))[0].on).toBe(false);
  });

  it("gives the legal figures, and EMIS's history, with who entered them", async () => {
    await ok(staff.post('/law', { key: 'bso_user_id', value: 'ABCD1234', source: 'Ours' }), 201);
    const { period, figures, codes } = await ok(ours.as.payroll.get('/law'));
    expect(period).toBe('FY2021');
    expect(figures.find(({ key }) => key === 'sers_minimum_compensation')).toMatchObject({
      standing: 'known',
      value: '23000',
    });
    expect(codes.find(({ key }) => key === 'bso_user_id')).toMatchObject({
      value: 'ABCD1234',
      entered: { by: 'itc', source: 'Ours' },
    });
    expect((await ok(staff.get('/law?period=FY2090'))).figures).toContainEqual(
      expect.objectContaining({ key: 'sers_minimum_compensation', standing: 'unknown', value: null }),
    );

    const emis = `/districts/${ours.irn}/emis/FY2021`;
    await ok(
      ours.as.emis.post(`${emis}/records`, {
        type: 'CD',
        cells: { employee_id: 'E1', email: 'b@example.org' },
      }),
      201,
    );
    expect(await ok(staff.get(`${emis}/history`))).toMatchObject([
      { by: `emis-${ours.irn}`, text: expect.stringContaining('CD') },
    ]);
  });

  it('tests the mail, and drops what is held up', async () => {
    await ok(staff.post('/mail/test'), 204);
    await eventually(async () =>
      expect((await ok(staff.get('/mail'))).last_test).toEqual({
        recipient: 'itc@example.org',
        sent_at: expect.any(String),
        error: null,
      }),
    );
    const recipient = 'gone@example.org';
    const letter = { topic: 'held', recipient, subject: 'Held', text: 'Held.', lastError: '550' };
    await db().mail.create({ data: { ...letter, nextTry: new Date('2099-01-01') } });
    expect((await ok(staff.get('/mail'))).held_up).toEqual([{ recipient, letters: 1, error: '550' }]);
    await ok(staff.post('/mail/drop', { recipient }), 204);
    expect((await ok(staff.get('/mail'))).held_up).toEqual([]);
  });

  it('tries a folder or an SFTP server before saving it, and gives back no secret', async () => {
    const [folder, sshd] = [scratchFolder(), await startSshd()];
    onTestFinished(() => sshd.stop());
    const fields = { ...sshd.fields, port: Number(sshd.fields.port) };
    await refusal(admin.post('/delivery/sers', { channel: 'folder', folder: 'filed' }), 400);
    await refusal(admin.post('/delivery/irs', { channel: 'folder', folder }), 404);
    await ok(admin.post('/delivery/sers', { channel: 'folder', folder }));
    await ok(admin.post('/delivery/strs/sftp', fields));
    const { body, text } = await admin.get('/delivery');
    expect(body.filter(({ channel }) => channel !== 'hand-off')).toMatchObject([
      { agency: 'strs', channel: 'sftp', port: fields.port, host_key: fields.host_key },
      { agency: 'sers', channel: 'folder', place: folder },
    ]);
    expect(text).not.toContain('PRIVATE KEY');
    expect(await ok(admin.post('/delivery/strs', { channel: 'hand-off' }))).toMatchObject({
      channel: 'hand-off',
      place: null,
    });
  });

  it('ends the hold after a restore, on the record', async () => {
    const value = {
      takenAt: '2021-07-12T05:00:00.000Z',
      restoredAt: '2021-07-13T05:00:00.000Z',
      lastEntry: 0,
    };
    await db().setting.create({ data: { key: 'restored', value } });
    expect(await ok(admin.get('/restoration'))).toEqual({
      holds_filings: true,
      taken_at: value.takenAt,
      restored_at: value.restoredAt,
    });
    await refusal(admin.post('/restoration/end', { note: ' ' }), 400);
    await ok(admin.post('/restoration/end', { note: 'Nothing was filed.' }), 204);
    expect((await ok(admin.get('/restoration'))).holds_filings).toBe(false);
    expect(await db().trailEntry.count({ where: { type: 'hold-lifted' } })).toBe(1);
  });
});

describe('people', () => {
  const sendList = (...rows: string[]) =>
    admin.post('/districts/list', formOf([file('list.csv', 'irn,name,treasurer_email', ...rows)]));

  it('are invited, given roles and removed, and no answer holds their link', async () => {
    const wren = { email: 'wren@example.org', role: 'emis', district: ours.irn };
    const invited = await admin.post('/people', { ...wren, name: 'Wren' });
    expect(invited.body).toMatchObject({ is_new: true, mailed: false, person: { name: 'Wren' } });
    const path = `/people/${invited.body.person.id}`;
    const again = await admin.post(`${path}/invite`);
    await eventually(() => expect(itc.mailTo('wren', /invited|Choose your/)).toHaveLength(2));
    expect(invited.text + again.text).not.toContain('/invitations/');

    await ok(admin.post('/people', { email: wren.email, role: 'auditor' }));
    await ok(admin.post(`${path}/dismiss`, wren), 204);
    expect(await ok(admin.get(path))).toMatchObject({
      roles: [{ role: 'auditor', district: null }],
      invitation: 'sent',
      authenticator: false,
    });
    const emails = async () => (await ok(admin.get('/people'))).map(({ email }) => email);
    expect(await emails()).toContain(wren.email);
    await ok(admin.post(`${path}/remove`), 204);
    expect(await emails()).not.toContain(wren.email);
  });

  it('are not made administrators by a token, nor brought back without their authenticator app', async () => {
    const invite = (email: string, role: string) => refusal(admin.post('/people', { email, role }), 403);
    expect(await invite('second@example.org', 'admin')).toContain('cannot make an administrator');
    expect(await invite('Wren@example.org', 'auditor')).toContain('cannot bring them back');
    expect(await refusal(sendList('990103,Third,wren@example.org'), 403)).toContain('cannot bring them back');
    expect(await ok(staff.get('/districts'))).toHaveLength(2);
  });

  it('come with a list of districts, which is taken whole or not at all', async () => {
    expect(await refusal(sendList('990103,Third,', 'none,Fourth,'), 400)).toMatch(/list\.csv.*row 3.*irn/);
    const answer = await sendList('990103,Third,teal@example.org');
    expect(answer.body).toMatchObject({
      added: 1,
      had: 0,
      invited: [{ person: { email: 'teal@example.org' } }],
    });
    expect(answer.text).not.toContain('/invitations/');
    await ok(staff.post('/districts/990103/name', { name: 'Renamed' }), 204);
    expect((await ok(staff.get('/set-up/districts'))).at(-1)).toMatchObject({
      name: 'Renamed',
      treasurer: [{ email: 'teal@example.org' }],
      payroll: [],
    });
  });
});

describe('a token', () => {
  const make = (api, wish: object) => api.post('/account/tokens', { name: 'Made', scope: 'all', ...wish });

  it('makes none that reaches further, lasts longer, or outlives its being revoked', async () => {
    const maker = await tokenOf('itc', { name: 'Maker', irn: ours.irn, days: '2' });
    const { token: own } = await ok(maker.get('/account'));
    expect(await refusal(make(maker, { district: theirs.irn }), 403)).toContain(
      `is for district ${ours.irn}`,
    );
    const child = await ok(make(maker, { district: '', days: 366 }), 201);
    expect(child).toMatchObject({ district: ours.irn, expires_at: own.expires_at });
    const reader = await ok(make(caller(itc.url, child.token), { scope: 'read', days: 1 }), 201);
    expect(reader.expires_at < own.expires_at).toBe(true);
    const reading = caller(itc.url, reader.token);
    expect(await ok(reading.get('/districts'))).toMatchObject([{ irn: ours.irn }]);
    await refusal(make(reading, { scope: 'read' }), 403);
    expect((await itc.awaitMail('itc', /token was made/)).text).toMatch(/with your token "Ma[kd]er?"/);
    expect(wordsOn(await (await browserOf('itc'))('/account/tokens'))).toContain(
      'Made with Maker, and ends with it',
    );

    await ok(staff.post(`/account/tokens/${own.id}/revoke`), 204);
    await refusal(reading.get('/districts'), 401);
    expect(await ok(staff.get('/account/tokens'))).toMatchObject([{ name: 'Command line', expired: false }]);
  });

  it("for one district touches nothing that is its person's in all", async () => {
    const narrow = await tokenOf('itc', { name: 'Narrow', irn: ours.irn });
    const { token: wide } = await ok(staff.get('/account'));
    expect(await ok(narrow.get('/account/tokens'))).toMatchObject([{ name: 'Narrow' }]);
    await refusal(narrow.post(`/account/tokens/${wide.id}/revoke`), 404);
    await refusal(narrow.get('/mailbox'), 403);
    await refusal(narrow.post('/account/mail', { notices: false, digest: 'never' }), 403);
    await refusal(narrow.post('/account/calendar/off'), 403);
    for (const path of ['/account/calendar.ics', '/board', '/work', '/queue']) {
      expect((await staff.get(path)).text, path).toContain(theirs.irn);
      expect(JSON.stringify(await ok(narrow.get(path))), path).not.toContain(theirs.irn);
    }
  });

  it("changes its person's mail and calendar, but learns no secret address", async () => {
    const [name, api] = [`payroll-${ours.irn}`, ours.as.payroll];
    const browser = await browserOf(name);
    const [feed, secret] = /\/calendars\/\w+\/(\w+)\/closebell\.ics/.exec(
      await browser('/account/calendar', {}),
    );
    await ok(api.post('/account/mail', { notices: false, digest: 'when-due' }), 204);
    const account = await api.get('/account');
    expect(account.body).toMatchObject({ calendar: true, mail: { notices: false, digest: 'when-due' } });
    expect(account.text).not.toContain(secret);
    await ok(api.post('/account/calendar/off'), 204);
    expect((await fetch(itc.url + feed)).status).toBe(404);

    await browser('/forgotten-password', { email: `${name}@example.org` });
    await itc.awaitMail(name, /^Reset/);
    const mailbox = await api.get('/mailbox');
    expect(mailbox.text).toContain('Your ITC is waiting');
    expect(mailbox.text).not.toContain('/new-password/');
    const readersOf = async (query: string) =>
      (await ok(staff.get(`/mailbox${query}`))).flatMap(({ to }) => to);
    expect(new Set(await readersOf(''))).toEqual(new Set(['itc@example.org']));
    expect(await readersOf('?all=Y')).toContain(`${name}@example.org`);
  });

  it('can require an authenticator app, and can neither undo that nor get round it', async () => {
    const [byPassword] = /cb_\w+/.exec(
      await (
        await browserOf('itc')
      )('/account/tokens', { name: 'Own', scope: 'all' }),
    );
    const { token } = await ok(make(caller(itc.url, byPassword), {}), 201);
    const require = (is: boolean) => admin.post('/security', { authenticator_required: is });
    expect(await refusal(require(true), 409)).toContain('Set up your own');
    await db().authenticator.create({ data: { userId: itc.people['admin'].id, secret: '', lastStep: 0 } });
    await ok(require(true), 204);
    await refusal(require(false), 403);
    const security = await ok(admin.get('/security'));
    expect(security).toMatchObject({ authenticator_required: true, providers: [] });
    expect(
      security.without_authenticator.map(({ name }) => name).filter((name) => /^(admin|itc)$/.test(name)),
    ).toEqual(['itc']);
    expect(await refusal(caller(itc.url, token).get('/districts'), 403)).toContain('now required');
  });
});
