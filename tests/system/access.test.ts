import { beforeAll, describe, expect, it } from 'vitest';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { checklistOf, gate } from '../domain/checklist/checklists.js';
import { caller, formOf, type District } from '../support/district.js';
import { anItc, PASSWORD, wordsOn } from '../support/itc.js';
import { query } from '../support/places.js';
import { shortYear } from '../support/short-year.js';

const HOURS = checklistOf(
  { id: 'hours', kind: 'program', with: { program: 'aca-hours', stays_done: true } },
  gate('sign', 'hours'),
  { id: 'close', after: ['sign'], kind: 'posting', with: { posting: 'close-period', from: 'hours' } },
);

const itc = anItc(async () => ({ checklists: [await shortYear(), HOURS] }));
let ours: District;
let theirs: District;
let pages: string[];

beforeAll(async () => {
  [ours, theirs] = [
    await itc.closeUpTo(['approve-advance']),
    await itc.closeUpTo(['next-calendars'], { seed: 2 }),
  ];
  const step = `/closes/${ours.id}/steps/approve-advance`;
  pages = [
    `/districts/${ours.irn}`,
    `/closes/${ours.id}`,
    `/closes/${ours.id}/trail`,
    step,
    `${step}/files/STRSAD.2106`,
    `${step}/files/STRSAD.RPT`,
    `/districts/${ours.irn}/mappings`,
    `/districts/${ours.irn}/mappings/mapping.yaml`,
    `/districts/${ours.irn}/books/1/pay?employee=E00001&period=FY2021`,
  ];
});

describe('someone who is not signed in', () => {
  it('gets only the health check and the description of the API', async () => {
    expect((await fetch(`${itc.url}/healthz`)).status).toBe(200);
    const { paths } = await (await fetch(`${itc.url}/api/openapi.json`)).json();
    const routes = Object.entries<object>(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => [method, path]),
    );
    expect(routes).toEqual(
      expect.arrayContaining([
        ['post', '/api/districts/{irn}/books'],
        ['post', '/api/closes/{id}/steps/{step}/{action}'],
        ['get', '/api/closes/{id}/events'],
      ]),
    );
    for (const [method, path] of routes.filter(([, path]) => path.startsWith('/api'))) {
      expect([
        path,
        (await caller(itc.url, 'cb_wrong')[method](path.slice(4).replace(/\{\w+\}/g, 'x'))).status,
      ]).toEqual([path, 401]);
    }
  });

  it('is sent from every page to sign in, and afterwards never to another site', async () => {
    for (const path of [
      ...pages,
      '/',
      '/work',
      '/board',
      '/law',
      '/people',
      '/delivery',
      '/mailbox',
      '/account',
      '/queue',
      '/set-up',
      '/districts',
      '/holidays',
      '/recurring',
      '/mail',
      '/board/files/board.csv',
    ]) {
      const answer = await fetch(itc.url + path, { redirect: 'manual' });
      expect(answer.headers.get('location')).toBe(`/sign-in?next=${encodeURIComponent(path)}`);
    }
    const signIn = (password: string, next: string) =>
      fetch(`${itc.url}/sign-in`, {
        method: 'POST',
        redirect: 'manual',
        body: new URLSearchParams({ email: 'Admin@example.org', password, next }),
      });
    expect((await signIn('not the password', '/law')).status).toBe(400);
    expect((await signIn(PASSWORD, '/law')).headers.get('location')).toBe('/law');
    expect((await signIn(PASSWORD, '//example.org')).headers.get('location')).toBe('/');
  });

  it('is stopped after ten guesses at one account', async () => {
    const statuses = [];
    for (let guess = 0; guess < 11; guess++) {
      const body = new URLSearchParams({
        email: `${' '.repeat(guess)}guessed@example.org`,
        password: `guess number ${guess}`,
      });
      statuses.push((await fetch(`${itc.url}/sign-in`, { method: 'POST', body })).status);
    }
    expect(statuses).toEqual([...Array(10).fill(400), 429]);
  });
});

describe("another district's people", () => {
  it('find nothing of ours through the API, and their attempt is in our trail', async () => {
    const { get, post } = theirs.as.treasurer;
    const step = `/closes/${ours.id}/steps/approve-advance`;
    const { digest } = await ours.step('approve-advance');
    const answers = await Promise.all([
      get(`/closes/${ours.id}`),
      get(`/closes/${ours.id}/events`),
      get(step),
      get(`${step}/files/STRSAD.2106`),
      post(`${step}/approve`, { digest }),
      post(`/districts/${ours.irn}/books`, formOf(writeBooks(ours.books().tables))),
      post('/closes', { district: ours.irn, checklist: 'fiscal-year', period: 'FY2021' }),
    ]);
    expect(answers.map((answer) => answer.status)).toEqual(Array(7).fill(404));
    expect((await get('/districts')).body.map((district) => district.irn)).toEqual([theirs.irn]);
    expect((await ours.trail()).at(-1)).toMatchObject({
      type: 'command-refused',
      actor: `treasurer-${theirs.irn}@example.org`,
    });
  });

  it('find nothing of ours on the pages, not even by the digest of a file', async () => {
    const [insider, outsider] = [
      await itc.signIn(`treasurer-${ours.irn}`),
      await itc.signIn(`treasurer-${theirs.irn}`),
    ];
    for (const path of pages) {
      expect([path, (await insider.request(path)).status, (await outsider.request(path)).status]).toEqual([
        path,
        200,
        404,
      ]);
    }
    for (const path of ['/board', '/work', '/mailbox?all=yes']) {
      expect(await insider.read(path)).toContain(ours.irn);
      expect(await outsider.read(path)).not.toContain(ours.irn);
    }
    expect((await outsider.request(pages.at(-1).replace(ours.irn, theirs.irn))).status).toBe(404);
    const [{ digest }] = (await ours.step('approve-advance')).result.files;
    expect((await theirs.file('treasurer', 'approve-advance', digest)).status).toBe(404);
  });
});

describe('a role', () => {
  it('lets an auditor read everything and change nothing', async () => {
    const auditor = await itc.appoint('auditor', 'auditor', theirs.irn);
    const { steps } = (await auditor.get(`/closes/${theirs.id}`)).body;
    expect(steps.flatMap((step) => [...step.actions, ...step.side_actions])).toEqual([]);
    const answers = await Promise.all([
      auditor.post(`/closes/${theirs.id}/steps/next-calendars/complete`),
      auditor.post(`/closes/${theirs.id}/steps/next-calendars/comment`, { note: 'Hm.' }),
      auditor.post(`/districts/${theirs.irn}/books`, formOf(writeBooks(theirs.books().tables))),
      auditor.post('/closes', { district: theirs.irn, checklist: 'fiscal-year', period: 'FY2022' }),
      auditor.post('/districts', { irn: '990999', name: 'New' }),
    ]);
    expect(answers.map((answer) => answer.status)).toEqual(Array(5).fill(403));
    expect(JSON.stringify(await theirs.trail())).not.toContain('Hm.');
  });

  it('is given and taken by an administrator alone, and ends at once', async () => {
    const [admin, operator] = [await itc.signIn('admin'), await itc.signIn('itc')];
    const newcomer = { email: 'new@example.org', name: 'New', role: 'payroll', irn: ours.irn };
    expect((await operator.request('/people', newcomer)).status).toBe(403);
    expect((await operator.request('/delivery/strs', { channel: 'hand-off' })).status).toBe(403);
    expect((await admin.request('/people', { ...newcomer, irn: '' })).status).toBe(400);
    const [link] = /\/invitations\/\w+/.exec(await (await admin.request('/people', newcomer)).text());
    await fetch(itc.url + link, { method: 'POST', body: new URLSearchParams({ password: PASSWORD }) });
    const browser = await itc.signIn('new');
    expect((await browser.request(`/closes/${ours.id}`)).status).toBe(200);
    const [{ id }] = await query(
      itc.env.DATABASE_URL,
      `SELECT id FROM "User" WHERE email = 'new@example.org'`,
    );
    await admin.request(`/people/${id}/dismiss`, { role: 'payroll', irn: ours.irn });
    expect((await browser.request(`/closes/${ours.id}`)).status).toBe(404);
  });
});

describe('whole SSNs in a report', () => {
  const WHOLE = 'AFFORD-SSN.CSV';
  let district: District;
  let ssn: string;
  const pageOf = async (role: string, path: string) =>
    (await itc.signIn(`${role}-${district.irn}`)).read(path);

  beforeAll(async () => {
    district = await itc.district();
    await district.import();
    ssn = district.books().tables.employees.rows[0].ssn;
    await (await district.start('trial')).workUpTo('close');
  });

  it("go from a step to the roles that need them alone, and each attempt is in the close's trail", async () => {
    const step = await district.step('hours', 'emis');
    expect(step.result).toMatchObject({ reports: ['AFFORD.TXT', 'AFFORD.CSV'], ssn_reports: [WHOLE] });
    const masked = await district.file('emis', 'hours', 'AFFORD.CSV');
    expect(masked.text).toContain(`"***-**-${ssn.slice(5)}"`);
    expect(masked.text + JSON.stringify(step)).not.toContain(ssn);
    expect((await district.file('emis', 'hours', WHOLE)).status).toBe(403);
    expect((await district.file('payroll', 'hours', WHOLE)).text).toContain(`"${ssn}"`);
    expect((await district.file('treasurer', 'sign', WHOLE)).text).toContain(`"${ssn}"`);
    const attempts = (await district.trail()).filter(({ text }) => /download/i.test(text));
    expect(attempts.map(({ actor, step, text }) => `${actor.split('-')[0]} ${step} ${text}`)).toEqual([
      expect.stringMatching(/^emis hours Tried to download, and was refused/),
      `payroll hours Downloaded ${WHOLE}`,
      `treasurer sign Downloaded ${WHOLE}`,
    ]);
    const path = `/closes/${district.id}/steps/hours`;
    expect(await pageOf('payroll', path)).toContain(
      `${WHOLE}</a> has whole SSNs, so each download is recorded`,
    );
    expect((await pageOf('emis', path)).match(/(?<=files\/)AFFORD[^"]*/g)).toEqual([
      'AFFORD.TXT',
      'AFFORD.CSV',
    ]);
  });

  it("go on the district's record when there is no close, which those who oversee it can read", async () => {
    const [path, record] = [`/districts/${district.irn}/reports`, `/districts/${district.irn}/disclosures`];
    const file = (role: string, name: string) =>
      district.as[role].post(`${path}/AFFORD/files/${name}`, { period: '2021-Q1' });
    expect((await file('emis', 'AFFORD.CSV')).text).toContain(`"***-**-${ssn.slice(5)}"`);
    expect((await file('emis', WHOLE)).status).toBe(403);
    expect((await file('payroll', WHOLE)).text).toContain(`"${ssn}"`);
    expect((await theirs.as.treasurer.post(`${path}/AFFORD/files/${WHOLE}`, { period: '2021' })).status).toBe(
      404,
    );

    const treasurer = await itc.signIn(`treasurer-${district.irn}`);
    const page = await treasurer.read(`${path}/aca-hours?period=2021-Q2`);
    expect(page).not.toMatch(new RegExp(`${ssn}|AFFORD\\.csv`));
    expect(await treasurer.read(/href="([^"]*-SSN[^"]*)"/.exec(page)[1])).toContain(`"${ssn}"`);
    expect(await pageOf('emis', `${path}/aca-hours?period=2021-Q2`)).not.toContain(WHOLE);

    const { body } = await district.as.treasurer.get(record);
    expect(
      body.map(({ actor, file, period, refused }) => [actor.split('-')[0], file, period, refused]),
    ).toEqual([
      ['treasurer', WHOLE, '2021-Q2', false],
      ['payroll', WHOLE, '2021-Q1', false],
      ['emis', WHOLE, '2021-Q1', true],
    ]);
    expect(wordsOn(await treasurer.read(path))).toContain(`payroll-${district.irn} ${WHOLE}`);
    expect(await pageOf('payroll', path)).not.toContain(WHOLE);
    expect((await district.as.payroll.get(record)).status).toBe(403);
    expect((await theirs.as.treasurer.get(record)).status).toBe(404);
    expect((await theirs.as.treasurer.get(`/districts/${theirs.irn}/disclosures`)).body).toEqual([]);
  });

  it('are those of the books that the figures were computed on', async () => {
    const corrected = `123${ssn.slice(3)}`;
    await district.import({}, { 'employees.csv': (csv) => csv.replace(ssn, corrected) });
    for (const step of ['hours', 'close'])
      expect((await district.file('payroll', step, WHOLE)).text).toContain(`"${ssn}"`);
    const path = `/districts/${district.irn}/reports/AFFORD/files/${WHOLE}`;
    expect((await district.as.payroll.post(path, { period: '2021' })).text).toContain(`"${corrected}"`);
  });
});

describe('the pages', () => {
  it('refuse a form from another site, and the API takes no cookie', async () => {
    const browser = await itc.signIn(`payroll-${theirs.irn}`);
    const path = `/closes/${theirs.id}/steps/next-calendars/complete`;
    expect((await browser.request(path, {}, { origin: 'https://example.org' })).status).toBe(403);
    expect((await browser.request(path, {}, { 'sec-fetch-site': 'same-site' })).status).toBe(403);
    expect((await browser.request(`/api${path}`, {})).status).toBe(401);
    expect(await theirs.statusOf('next-calendars')).toEqual(['ready']);
  });

  it("keep people's text as text, and what they typed when it is refused", async () => {
    const browser = await itc.signIn(`payroll-${theirs.irn}`);
    const path = `/closes/${theirs.id}/steps/next-calendars`;
    await browser.request(`${path}/comment`, { note: '<script>alert(1)</script>' });
    const page = await browser.read(path);
    expect(page).toContain('&lt;script>alert(1)');
    expect(page).not.toContain('<script>');
    const refused = await browser.request(`/closes/${theirs.id}/steps/new-contracts/complete`, {
      note: 'A long note, typed too early.',
    });
    expect([refused.status, (await refused.text()).includes('A long note, typed too early.')]).toEqual([
      409,
      true,
    ]);
  });

  it("show a new person's link again to the second click of a double click", async () => {
    const admin = await itc.signIn('admin');
    const [, once] = /name="once" value="(.*?)"/.exec(await admin.read('/people'));
    const fields = { once, email: 'twice@example.org', role: 'payroll', irn: ours.irn };
    const click = async () =>
      /<code>(.*?)<\/code>/.exec(await (await admin.request('/people', fields)).text())[1];
    const links = [...(await Promise.all([click(), click()])), await click()];
    expect(new Set(links).size).toBe(1);
    expect((await fetch(links[0])).status).toBe(200);
  });

  it('keep the note when its evidence is too large', async () => {
    const browser = await itc.signIn(`payroll-${theirs.irn}`);
    const form = formOf([{ name: 'scan.tiff', bytes: new Uint8Array(26 * 2 ** 20) }], {
      note: 'Counted twice.',
    });
    const answer = await browser.request(`/closes/${theirs.id}/steps/next-calendars/complete`, form);
    expect(answer.status).toBe(400);
    expect(await answer.text()).toMatch(/It may hold up to 25 MB.*Counted twice\./s);
  });

  it('keep the real close on the board when a later year was started by mistake', async () => {
    const district = await itc.district();
    const cancel = () => district.as.treasurer.post(`/closes/${district.id}/cancel`, { note: 'Wrong year.' });
    await district.start('fiscal-year', 'FY2021');
    await query(
      itc.env.DATABASE_URL,
      `UPDATE "Close" SET status = 'closed', state = jsonb_set(state::jsonb, '{status}', '"closed"') WHERE id = $1`,
      [district.id],
    );
    await district.start('fiscal-year', 'FY2022');
    await cancel();
    await district.start('fiscal-year', 'FY2092');
    const board = await (await itc.signIn(`payroll-${district.irn}`)).read('/board');
    expect(board).toMatch(/aria-current="page">[^<]*FY2021/);
    expect(board).toContain('FY2092 (1 open)');
  });

  it('let a person change their password and sign out', async () => {
    await itc.appoint('forgetful', 'emis', ours.irn);
    const browser = await itc.signIn('forgetful');
    expect((await browser.request('/account', { current: PASSWORD, next: 'short' })).status).toBe(400);
    expect(
      (await browser.request('/account', { current: PASSWORD, next: 'another long password' })).status,
    ).toBe(303);
    const again = await itc.signIn('forgetful', 'another long password');
    await again.request('/sign-out', {});
    expect((await again.request('/work')).status).toBe(303);
  });
});

describe('the books', () => {
  it('are refused whole when a row is bad, with the file, the row and the cause', async () => {
    const files = writeBooks(ours.books().tables).map(({ name, bytes }) => ({
      name,
      bytes:
        name === 'earnings.csv'
          ? Buffer.from(bytes)
              .toString()
              .replace(/,2020-01-10,/, ',2020-02-30,')
          : bytes,
    }));
    const answer = await ours.as.payroll.post(`/districts/${ours.irn}/books`, formOf(files));
    expect(answer.status).toBe(400);
    expect(answer.body.details).toEqual([expect.stringMatching(/earnings\.csv.*row 2.*pay_date/)]);
    expect(
      await query(itc.env.DATABASE_URL, 'SELECT count(*)::int FROM "Snapshot" WHERE irn = $1', [ours.irn]),
    ).toEqual([{ count: 1 }]);
  });

  it("are refused when they are another district's", async () => {
    const answer = await ours.as.payroll.post(
      `/districts/${ours.irn}/books`,
      formOf(writeBooks(theirs.books().tables)),
    );
    expect([answer.status, answer.body.error]).toEqual([
      400,
      expect.stringContaining(`These are the books of IRN ${theirs.irn}`),
    ]);
  });

  it("are taken with a notice when they are another year's, lack tables or are dated in the future", async () => {
    const district = await (await itc.district()).start();
    const send = async (files, fields = {}) =>
      (await district.as.payroll.post(`/districts/${district.irn}/books`, formOf(files, fields))).body
        .notices;
    const files = writeBooks(district.books().tables);
    expect(await send(files)).toEqual([]);
    expect(await send(files, { as_of: '2092-06-30' })).toEqual([
      'The as-of date, Jun 30, 2092, is in the future.',
    ]);
    expect(await send(writeBooks(district.books({ fiscalYear: 2020 }).tables))).toEqual([
      expect.stringContaining('The books hold no pay in FY2021.'),
      expect.stringContaining('These books are older than the last ones'),
      expect.stringContaining('The history has shrunk'),
      expect.stringContaining('Pay that was imported before has changed'),
    ]);
    expect(await send(files.filter(({ name }) => name !== 'leave.csv'))).toContainEqual(
      expect.stringContaining('lack tables that the last ones had: leave.'),
    );
    const clerk = await itc.signIn(`payroll-${district.irn}`);
    expect(await clerk.read(`/districts/${district.irn}?imported=yes`)).toMatch(
      /callout warn[^/]*lack tables/,
    );
    const imports = (await district.trail()).filter(({ type }) => type === 'inputs-changed');
    expect(imports.map(({ text }) => text)).toEqual(Array(4).fill('Brought in new books'));
  });

  it('are stored once, and encrypted', async () => {
    const blobs = () => query(itc.env.DATABASE_URL, 'SELECT sealed FROM "Blob"');
    const before = await blobs();
    await ours.import();
    expect((await blobs()).length).toBe(before.length);
    const gzipMark = Buffer.of(0x1f, 0x8b, 0x08, 0, 0, 0, 0, 0);
    const { ssn } = ours.books().tables.employees.rows[0];
    expect(before.filter(({ sealed }) => sealed.includes(ssn) || sealed.includes(gzipMark))).toEqual([]);
  });
});
