import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import pg from 'pg';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { viewBoard } from '../../src/services/board/board.js';
import { changeDelivery } from '../../src/services/set-up/delivery.js';
import { checklistOf, gate } from '../domain/checklist/checklists.js';
import { formOf, type District } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { eventually, query, scratchFolder } from '../support/places.js';

// From June 30, 2021, with July 5 a holiday: due on July 2, July 8 and July 15.
const TASKS = checklistOf(
  { id: 'one', due: { business_days: 2 } },
  { id: 'two', after: ['one'], owner: 'treasurer', due: { business_days: 5 } },
  { id: 'three', after: ['two'], owner: 'itc', due: { business_days: 10 } },
);
const WAGES = {
  ...checklistOf(
    { id: 'wages', kind: 'program', with: { program: 'odjfs-report', period: 'quarter' } },
    gate('sign', 'wages'),
    {
      id: 'file',
      due: { day: 31, of: 'july' },
      owner: 'itc',
      after: ['sign'],
      kind: 'filing',
      with: { agency: 'odjfs', file: 'wages', period: 'quarter' },
    },
    { id: 'backup', owner: 'itc', kind: 'archive' },
  ),
  name: 'wages',
};

/** It closes its own period, and the shorter ones that end with it. */
function closing(name: string, period: string, ...also: string[]) {
  const due = { business_days: 10 };
  const steps = checklistOf(
    { id: 'one', due: { business_days: 2 } },
    {
      id: 'totals',
      due,
      after: ['one'],
      kind: 'program',
      with: { program: 'month-totals', rehearsed: false },
    },
    { ...gate('sign', 'totals'), due },
    {
      id: 'close',
      due,
      after: ['sign'],
      kind: 'posting',
      with: { posting: 'close-period', from: 'totals', also },
    },
  );
  return { ...steps, name, period };
}

let today = '2021-07-01';
const itc = anItc(async () => ({
  now: () => new Date(`${today}T16:00Z`),
  checklists: [
    TASKS,
    WAGES,
    closing('month', 'month'),
    closing('quarter', 'quarter', 'month'),
    closing('year', 'fiscal-year', 'month', 'quarter'),
  ],
}));
let operator: Awaited<ReturnType<typeof itc.signIn>>;
let [first, second, third]: District[] = [];

beforeAll(async () => {
  [first, second, third] = [await itc.district(), await itc.district(), await itc.district()];
  operator = await itc.signIn('itc');
});

const send = async (path: string, fields = {}) =>
  wordsOn(await (await operator.request(path, fields)).text());
/** The boxes of a step's rows in the queue, ticked. */
const ticks = async (step: string) =>
  Object.fromEntries(
    [
      ...(await operator.read('/queue')).matchAll(
        new RegExp(`name="(tick/[^/]+/${step})" value(?:="(\\w*)")?`, 'g'),
      ),
    ].map(([, name, digest = '']) => [name, digest]),
  );

describe('the board', () => {
  const exported = async (choices = '') => {
    const [, table] = (await operator.read(`/board/files/board.csv?${choices}`)).split('Districts\r\n');
    return table
      .trim()
      .split('\r\n')
      .slice(1)
      .map((line) => line.split(','));
  };

  it('tells who is on track, at risk, late and closed as the days pass, and who is waited for since when', async () => {
    const paces = async () => (await exported()).map(([, , status]) => status);
    await first.start('trial');
    await second.start('trial');
    expect(await paces()).toEqual(['On track', 'On track', 'Not started']);
    today = '2021-07-02';
    await first.do('payroll', 'one', 'complete');
    await first.do('treasurer', 'one', 'comment');
    today = '2021-07-06';
    await first.do('treasurer', 'two', 'comment');
    expect(await paces()).toEqual(['On track', 'Late', 'Late']);
    const page = wordsOn(await operator.read('/board'));
    expect(page).toContain(`treasurer-${first.irn} Treasurer, step 2 , since Jul 2, 2021`);
    expect(page).toContain(`payroll-${second.irn} Payroll, step 1 , since Jul 1, 2021`);
    // One step of nine is finished, and three were due.
    expect(page).toContain(
      'The last filing or closing is due Jul 15, 2021, in 9 days. 11% of all steps are finished, and 33% were due by today.',
    );
    today = '2021-07-08';
    await second.do('payroll', 'one', 'complete');
    await second.workUpTo();
    expect(await paces()).toEqual(['On track', 'Closed', 'Late']);
  });

  it('filters and sorts, and exports what it shows', async () => {
    const irns = async (choices: string) => (await exported(choices)).map(([irn]) => irn);
    expect(await irns('status=late')).toEqual([third.irn]);
    expect(await irns('waiting=treasurer')).toEqual([first.irn]);
    expect(await irns(`q=DISTRICT+${second.irn}`)).toEqual([second.irn]);
    expect(await irns('sort=-progress')).toEqual([second.irn, first.irn, third.irn]);
    expect(await irns('sort=status')).toEqual([third.irn, first.irn, second.irn]);
    expect(await irns('sort=constructor')).toEqual([first.irn, second.irn, third.irn]);
    expect(await operator.read('/board?q=nowhere')).toContain('No district fits those choices.');
    const outsider = await itc.signIn(`treasurer-${first.irn}`);
    expect((await outsider.read('/board/files/board.csv')).match(/^9901\d\d/gm)).toEqual([first.irn]);
  });

  it('leaves out of its chart nothing that was finished, on the day that it was', async () => {
    const { progress } = await viewBoard(itc.services, itc.people['itc']);
    expect(progress.finished).toEqual([
      { day: '2021-06-25', count: 0 },
      { day: '2021-07-02', count: 1 },
      { day: '2021-07-08', count: 4 },
    ]);
  });

  it('shows a hundred districts to a page, counts and exports them all, and asks no more queries for them', async () => {
    const { store } = itc.services;
    async function queries() {
      const asked = vi.spyOn(pg.Client.prototype, 'query');
      await viewBoard(itc.services, itc.people['itc']);
      // The postman makes his rounds meanwhile.
      const count = asked.mock.calls.filter(([query]) => !JSON.stringify(query).includes('WITH due')).length;
      asked.mockRestore();
      return count;
    }
    await queries();
    const forThree = await queries();
    const more = Array.from({ length: 100 }, (_, at) => ({
      irn: String(991_000 + at),
      name: `More ${100 + at}`,
    }));
    await store.db.district.createMany({ data: more });
    onTestFinished(() =>
      store.db.district.deleteMany({ where: { name: { startsWith: 'More' } } }).then(() => {}),
    );
    const [one, two] = [await operator.read('/board'), await operator.read('/board?page=2')];
    expect([one, two].map((page) => page.match(/<tr id="district-/g).length)).toEqual([100, 3]);
    expect(wordsOn(two)).toContain('101 to 103 of 103 districts');
    expect(wordsOn(two)).toContain('101 Late');
    expect(await exported()).toHaveLength(103);
    expect(await queries()).toBe(forThree);
  });
});

describe('the queue', () => {
  it("is the ITC's alone, and only for its own districts", async () => {
    const treasurer = await itc.signIn(`treasurer-${first.irn}`);
    const tick = { [`tick/${first.id}/two`]: '', close: 'trial/FY2022' };
    for (const path of [
      '/queue/steps/complete',
      '/queue/nudge',
      '/queue/retry',
      '/queue/start',
      '/queue/files',
      '/holidays',
      '/recurring/month',
      '/mail',
      '/districts/list',
    ])
      expect([path, (await treasurer.request(path, tick)).status]).toEqual([path, 403]);
    await itc.appoint('partial', 'itc', second.irn);
    const partial = await itc.signIn('partial');
    expect(await partial.read('/queue')).not.toContain(first.irn);
    expect((await partial.request('/queue/nudge', tick)).status).toBe(404);
  });

  it('nudges whoever is waited for, once a day, on the record', async () => {
    const tick = { [`tick/${first.id}/`]: '' };
    expect(await send('/queue/nudge')).toContain('Tick at least one district.');
    expect(await send('/queue/nudge', tick)).toContain('Nudged in 1 close');
    expect(await send('/queue/nudge', tick)).toContain('They have been nudged today already.');
    const mail = await itc.awaitMail(`treasurer-${first.irn}`, /^Your ITC is waiting/);
    expect(mail.text).toContain(`${itc.url}/closes/${first.id}/steps/two`);
    expect(itc.mailTo(`payroll-${first.irn}`, /^Your ITC is waiting/)).toEqual([]);
    expect((await first.trail()).filter(({ type }) => type === 'nudged')).toHaveLength(1);
  });

  it('starts a close for all, and leaves alone those that have it', async () => {
    for (const district of [first, second]) await district.import();
    await first.start('wages');
    expect(await send('/queue/start', { close: 'wages/FY2021' })).toContain(
      'FY2021: started for 2 districts. 1 had started already.',
    );
    second.id = (
      await second.as.itc.post('/closes', { district: second.irn, checklist: 'wages', period: 'FY2021' })
    ).body.id;
    for (const district of [first, second]) await district.workUpTo('file', 'backup');
    expect(await operator.read('/board?round=wages/FY2021')).toContain('The next filing is due Jul 31, 2021');
  });

  it("starts no month for a district whose year's close holds it", async () => {
    await send('/queue/start', { close: 'year/FY2020' });
    expect(await send('/queue/start', { close: 'month/2020-06' })).toMatch(
      /started for 0 districts.*holds 2020-06 already/,
    );
  });

  it('backs up many, and refuses the one whose books have changed since the page was shown', async () => {
    const ticked = await ticks('backup');
    const zip = unzipSync(Buffer.from(await (await operator.request('/queue/files', ticked)).arrayBuffer()));
    expect(Object.keys(zip)).toEqual([
      ...[first, second].map(({ irn }) => `${irn}/${irn}-FY2021.zip`),
      'SHA256SUMS',
    ]);
    expect((await second.trail()).at(-1).text).toBe(`Downloaded ${second.irn}-FY2021.zip`);

    await second.import({}, { 'jobs.csv': (csv) => csv.replace('Custodian', 'Head custodian') });
    const answer = await send('/queue/steps/complete', ticked);
    expect(answer).toContain(`Recorded in 1 close: District ${first.irn}, FY2021.`);
    expect(answer).toContain(
      `District ${second.irn}, FY2021: The figures are not the ones that you were shown.`,
    );
    expect([...(await first.statusOf('backup')), ...(await second.statusOf('backup'))]).toEqual([
      'done',
      'needs-review',
    ]);
  });

  it('files for many, and after an outage tries again, once for a double click', async () => {
    const folder = join(scratchFolder(), 'odjfs');
    await changeDelivery(itc.services, itc.people['admin'], 'odjfs', { channel: 'folder', folder });
    rmSync(folder, { recursive: true });
    await send('/queue/steps/run', await ticks('file'));
    for (const district of [first, second]) expect(await district.statusOf('file')).toEqual(['failed']);

    mkdirSync(folder);
    const again = { ...(await ticks('file')), once: 'a key' };
    const answers = await Promise.all([send('/queue/retry', again), send('/queue/retry', again)]);
    for (const answer of answers) expect(answer).toContain('Tried again in 2 closes');
    for (const district of [first, second]) {
      expect(await district.statusOf('file')).toEqual(['done']);
      expect(readdirSync(join(folder, district.irn, '2021-Q2'))).toEqual(['ODJFSRPT.SEQ']);
      expect(
        (await district.trail()).filter(({ step, type }) => step === 'file' && type === 'run-started'),
      ).toHaveLength(2);
    }
  });
});

describe('recurring closes', () => {
  const opened = async (day: string) => {
    today = day;
    await itc.fire('recurringCloses');
    const rows = await query(
      itc.env.DATABASE_URL,
      `SELECT period, count(*)::int FROM "Close" WHERE checklist IN ('month', 'quarter') AND status = 'open' GROUP BY 1 ORDER BY 1`,
    );
    return rows.map(({ period, count }) => `${period} x${count}`);
  };

  // July's first step is due on August 3, August's on September 2, and September's and the quarter's on October 4.
  it('open on their day for every district, once, make up a missed morning, and leave a month to its quarter', async () => {
    today = '2021-07-12';
    expect(await send('/recurring/month', { lead: '90' })).toContain('from 0 to 60');
    expect(await send('/recurring/month', { lead: '7' })).toContain('Next: 2021-07, from Jul 27, 2021');
    await send('/recurring/quarter', { lead: '7' });
    expect(await opened('2021-07-26')).toEqual([]);
    expect(await opened('2021-07-27')).toEqual(['2021-07 x3']);
    expect(await opened('2021-09-28')).toEqual(['2021-07 x3', '2021-08 x3', '2021-Q3 x3']);
    await itc.awaitMail(`payroll-${third.irn}`, /^Ready for you.*2021-Q3/);
    await send('/recurring/month', { off: 'yes' });
    expect(await opened('2021-11-01')).toHaveLength(3);
  });

  it('open a month whose quarter was turned on too late to hold it', async () => {
    await send('/recurring/quarter', { off: 'yes' });
    today = '2021-12-10';
    await send('/recurring/month', { lead: '7' });
    // The quarter's first step was due on January 4, and the Schedule has not run since.
    today = '2022-01-05';
    await send('/recurring/quarter', { lead: '7' });
    expect(await opened('2022-01-05')).toContain('2021-12 x3');
    today = '2021-11-01';
  });
});

describe('a list of districts', () => {
  const upload = async (browser, text: string) =>
    wordsOn(
      await (await browser.request('/districts/list', formOf([{ name: 'list.csv', bytes: text }]))).text(),
    );
  const names = async () =>
    (await itc.as['itc'].get('/districts')).body.map(({ irn, name }) => `${irn} ${name}`);
  const HEAD = 'irn,name,treasurer_name,treasurer_email\n';

  it('is refused whole, with each row and cause', async () => {
    const answer = await upload(
      operator,
      `${HEAD}043001,Wren Hill,,\n043001,Teal Run,,\n${first.irn},Other,,\n7,,Ada,ada\n`,
    );
    for (const problem of [
      'The list cannot be read: 5 problems.',
      'list.csv, row 3: IRN 043001 belongs to Wren Hill.',
      `list.csv, row 4: IRN ${first.irn} belongs to District ${first.irn}.`,
      'list.csv, row 5: irn is "7".',
      'list.csv, row 5: name is blank.',
      'list.csv, row 5: treasurer_email is "ada".',
    ])
      expect(answer).toContain(problem);
    expect(await upload(operator, `${HEAD}043001,Wren Hill,Ada,ada@example.org\n`)).toContain(
      'only an administrator can invite them',
    );
    expect(await names()).toHaveLength(3);
  });

  it('adds only what is new, invites its people once, and keeps names as text', async () => {
    const admin = await itc.signIn('admin');
    const list = `${HEAD}43001,=Wren <b>Hill,Ada Birch,ada@example.org\n43002,Teal Run,Ada Birch,ADA@example.org\n`;
    expect(await upload(admin, list)).toContain('Added 2 districts.');
    expect(await upload(admin, list)).toContain('Added 0 districts.');
    expect(await names()).toEqual(expect.arrayContaining(['043001 =Wren <b>Hill', '043002 Teal Run']));
    await eventually(() =>
      expect(
        itc
          .mailTo('ada', /./)
          .map(({ subject }) => subject)
          .sort(),
      ).toEqual(['You are invited to Closebell', 'You have a new role in Closebell']),
    );
    expect(itc.mailTo('ada', /invited/)[0].html).toContain('=Wren &lt;b>Hill');
    expect(await operator.read('/board/files/board.csv')).toContain("043001,'=Wren <b>Hill");
  });

  it('gives a link that nobody else can read, that works once, and that runs out', async () => {
    const linkIn = ({ text }) => /http\S+/.exec(text)[0];
    const accept = (link: string, password: string) =>
      fetch(link, { method: 'POST', redirect: 'manual', body: new URLSearchParams({ password }) });
    const old = linkIn(itc.mailTo('ada', /invited/)[0]);
    expect(await operator.read('/mailbox?all=yes')).not.toContain('/invitations/');
    await eventually(async () =>
      expect(
        await query(itc.env.DATABASE_URL, `SELECT 1 FROM "Mail" WHERE text || html LIKE '%/invitations/%'`),
      ).toEqual([]),
    );
    today = '2021-11-09';
    expect((await accept(old, 'a long enough password')).status).toBe(404);

    const admin = await itc.signIn('admin');
    const [again] = /\/people\/\w+\/invite/.exec(await admin.read('/people?q=ada+birch'));
    await admin.request(again, {});
    const link = linkIn(await itc.awaitMail('ada', /^Choose your/));
    expect([(await fetch(link)).status, (await accept(link, 'short')).status]).toEqual([200, 400]);
    expect((await accept(link, 'a long enough password')).status).toBe(303);
    expect((await accept(link, 'somebody else tries')).status).toBe(404);
    await itc.signIn('ada', 'a long enough password');
    // Once the account is in use, no administrator is shown a way into it.
    expect((await admin.request(again, {})).status).toBe(409);
  });

  it('gives back no role that was taken away, and invites a person who is listed twice once', async () => {
    const admin = await itc.signIn('admin');
    const [dismiss] = /\/people\/\w+\/dismiss/.exec(await admin.read('/people?q=ada+birch'));
    await admin.request(dismiss, { role: 'treasurer', irn: '043002' });
    const twice = '43002,Teal Run,Bo Ash,bo@example.org\n'.repeat(2);
    const answer = await upload(admin, `${HEAD}43002,Teal Run,Ada Birch,ada@example.org\n${twice}`);
    expect(answer).toContain('ada@example.org (Treasurer, Teal Run)');
    expect(answer.match(/Bo Ash (is invited|has the role)/g)).toEqual(['Bo Ash is invited']);
    expect(await admin.read('/people?q=ada+birch')).not.toContain('Treasurer, Teal Run');

    await admin.request('/people', { email: 'ada@example.org', role: 'treasurer', irn: '043002' });
    await eventually(() => expect(itc.mailTo('ada', /new role/)).toHaveLength(2));
  });
});
