import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { addressIn } from '../../src/cli/client/access.js';
import { addDays, dayInOhio } from '../../src/domain/day.js';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { issueToken } from '../../src/services/sign-in/tokens.js';
import type { District } from '../support/district.js';
import { closebell } from '../support/in-process.js';
import { anItc } from '../support/itc.js';
import { aLineTo } from '../support/line.js';
import { outsideServers, scratchFolder } from '../support/places.js';

const step = (number: number, id: string, owner: string, more = {}) => ({
  ...{ number, id, owner, title: `Do ${id}`, guidance: 'Do it.', kind: 'task', with: {}, after: [] },
  ...{ due: { business_days: 1 }, optional: false, ...more },
});
const steps = [
  step(1, 'count', 'payroll'),
  step(2, 'balance', 'payroll', { kind: 'program', with: { program: 'quarter-report' } }),
  step(2, 'tell', 'emis'),
  step(3, 'file', 'treasurer', { after: ['balance'] }),
];
const itc = anItc(async () => ({
  checklists: [
    { name: 'tiny', title: 'Tiny', period: 'quarter', phases: [{ title: 'All', steps }] },
  ] as never,
}));

const [OURS, THEIRS] = ['099001', '990002'];
const SMALL = {
  'district.csv': `irn,name\n${OURS},Ours\n`,
  'employees.csv': 'employee_id,last_name\nT1,Birch\nT2,Elm\n',
};
let theirs: District;
let job: Record<string, string>;

const tokenOf = (name: string, wish: object) => issueToken(itc.services, itc.people[name], wish);
const imports = (irn = OURS) => itc.services.store.db.snapshot.count({ where: { irn } });
const send = (books: string, flags: string[] = [], env = {}) =>
  closebell(['import', '--books', books, ...flags], { ...job, ...env });

function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return folder;
}

beforeAll(async () => {
  await itc.district(OURS);
  theirs = await itc.district(THEIRS);
  job = { CLOSEBELL_URL: itc.url, CLOSEBELL_TOKEN: await tokenOf('itc', { scope: 'import' }) };
});

describe('closebell import', () => {
  it('imports nothing in a dry run', async () => {
    const { status, out } = await send(folderOf(SMALL), ['--dry-run', '--json']);
    expect([status, JSON.parse(out), await imports()]).toMatchObject([
      0,
      { outcome: 'dry-run', snapshot: null },
      0,
    ]);
  });

  it('sends a folder to the district that it names, with an import token, and says what was not read', async () => {
    const folder = folderOf({ ...SMALL, 'Café "notes".pdf': 'x' });
    const { status, out, err } = await send(folder, ['--as-of', '6/30/21', '--json']);
    expect([status, err, await imports()]).toEqual([0, '', 1]);
    expect(JSON.parse(out)).toEqual({
      outcome: 'imported',
      district: OURS,
      as_of: '2021-06-30',
      snapshot: expect.any(Number),
      rows: { district: 1, employees: 2 },
      warnings: [],
      ignored: [expect.stringContaining('Café _notes_.pdf')],
    });
  });

  it('can be repeated, storing nothing twice, and with --quiet gives cron nothing to mail', async () => {
    const stored = () =>
      itc.services.store.db.snapshot.findMany({ where: { irn: OURS }, select: { tables: true } });
    expect(await send(folderOf(SMALL), ['--quiet'])).toEqual({ status: 0, out: '', err: '' });
    const [first, second] = await stored();
    expect(second).toEqual(first);
  });

  it("finds the district in a ZIP, though a spreadsheet has dropped its IRN's zero", async () => {
    const files = { ...SMALL, 'district.csv': 'IRN;Name\r\n99001;Ours\r\n' };
    const zip = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, csv]) => [name, Buffer.from(csv)])),
    );
    const { out, err } = await send(join(folderOf({ 'books.zip': zip }), 'books.zip'), [], {
      CLOSEBELL_PROGRESS: 'lines',
    });
    expect(out).toMatch(
      /^Imported the books of District 099001 \(099001\) as of .*: 3 rows in 2 tables\.\n$/,
    );
    expect(err).toMatch(/^Sending the books: \d+%.*^Closebell is importing the books/ms);
  });

  it('holds books that the pages would warn of, until each warning is accepted', async () => {
    const shrunk = folderOf({ ...SMALL, 'employees.csv': 'employee_id,last_name\nT1,Birch\n' });
    const [before, late] = [await imports(), ['--as-of', addDays(dayInOhio(new Date()), 2)]];
    const held = await send(shrunk, ['--quiet']);
    expect(held).toEqual({
      status: 1,
      out: '',
      err: expect.stringMatching(
        /^Nothing was imported.*Warning: There are fewer rows than before: employees has 1 row, and had 2/s,
      ),
    });
    const partly = await send(shrunk, [...late, '--accept', 'FEWER rows', '--json']);
    expect([partly.status, JSON.parse(partly.out), await imports()]).toMatchObject([
      1,
      {
        outcome: 'held',
        warnings: [
          { message: expect.stringContaining('in the future'), accepted: false },
          { accepted: true },
        ],
      },
      before,
    ]);
    expect((await send(shrunk, [...late, '--accept-all', '--dry-run'])).status).toBe(0);
    expect(await send(shrunk, ['--accept', 'fewer rows'])).toMatchObject({
      status: 0,
      out: expect.stringContaining('Accepted: There are fewer'),
    });
    expect(await imports()).toBe(before + 1);
  });

  it("replaces one table, for a token's only district or the one that is named", async () => {
    const one = folderOf({ 'employees.csv': SMALL['employees.csv'] });
    const CLOSEBELL_TOKEN = await tokenOf(`payroll-${OURS}`, { scope: 'import' });
    expect((await send(one, ['--keep-others'])).err).toContain('Name the district with --district');
    expect((await send(one, ['--keep-others', '--district', OURS])).out).toContain('2 rows in 1 table');
    expect((await send(one, ['--keep-others'], { CLOSEBELL_TOKEN })).status).toBe(0);
  });

  it.each([
    [
      { 'jobs.csv': 'employee_id,job,paid\nT1,1,1.234\n' },
      [],
      'jobs.csv, row 2, column paid: "1.234" has a fraction of a cent',
    ],
    [{ 'district.csv': 'irn\nnone\n' }, [], 'district.csv, row 2, column irn'],
    [{}, ['--district', THEIRS], `These are the books of IRN ${OURS}`],
    [{}, ['--district', '990999'], 'no district with the IRN 990999'],
    [{}, ['--as-of', '2021-02-30'], 'is not a day in the calendar'],
    [{}, ['--accept', ' '], '--accept needs some words'],
    [{}, ['--token-file', 'cb_0123'], 'That is a token, and not the name of a file'],
    [{}, ['--url', 'closebell'], '--url must look like'],
  ])('exits with 2 on %j %j, and imports nothing', async (files, flags, message) => {
    const before = await imports();
    expect(await send(folderOf({ ...SMALL, ...files }), flags)).toEqual({
      status: 2,
      out: '',
      err: expect.stringContaining(message),
    });
    expect([await imports(), await imports(THEIRS)]).toEqual([before, 0]);
  });

  it('takes the token from a file, however it was saved, and asks for one if there is none', async () => {
    const printed = `\ufeffAPI token, good for 90 days and shown only now:\r\n${job.CLOSEBELL_TOKEN}\r\n`;
    const file = join(folderOf({ token: Buffer.from(printed, 'utf16le') }), 'token');
    const books = folderOf(SMALL);
    expect((await send(books, ['--dry-run', '--token-file', file], { CLOSEBELL_TOKEN: 'cb_0' })).status).toBe(
      0,
    );
    expect(
      (await send(books, ['--dry-run'], { CLOSEBELL_TOKEN: '', CLOSEBELL_TOKEN_FILE: file })).status,
    ).toBe(0);
    expect(await send(books, [], { CLOSEBELL_TOKEN: '' })).toMatchObject({
      status: 2,
      err: expect.stringContaining('Give an API token'),
    });
  });

  it('exits with 5 on a token that has expired, is unknown or may not import, and never prints it', async () => {
    const expired = await tokenOf('itc', { name: 'Old' });
    await itc.services.store.db.apiToken.updateMany({
      where: { name: 'Old' },
      data: { expiresAt: new Date('2021-06-30T16:00Z') },
    });
    // The refusal comes while most of this is still to be sent.
    const large = folderOf({ ...SMALL, 'padding.txt': Buffer.alloc(20e6, '\n') });
    for (const [CLOSEBELL_TOKEN, words] of [
      [expired, 'This token expired on Jun 30, 2021, 12:00 PM. Make a new one.'],
      ['cb_0123456789', 'does not know this token'],
      [await tokenOf('itc', { scope: 'read' }), 'scope is "read"'],
    ]) {
      const { status, err } = await send(large, ['--district', OURS], { CLOSEBELL_TOKEN });
      expect([status, err, err.includes(CLOSEBELL_TOKEN)]).toEqual([
        5,
        expect.stringContaining(words),
        false,
      ]);
    }
  });

  it('exits with 4 while the server is away, and says when it cannot tell whether the books arrived', async () => {
    const line = await aLineTo(Number(new URL(itc.url).port));
    const through = () => send(folderOf(SMALL), ['--url', `http://127.0.0.1:${line.port}`]);
    line.drops = [Infinity, Infinity, 300];
    const cut = await through().finally(() => line.close());
    expect(cut).toMatchObject({
      status: 4,
      err: expect.stringMatching(/it hung up.*It is safe to send them again/s),
    });
    const away = await through();
    expect(away).toMatchObject({
      status: 4,
      err: expect.stringMatching(/^Closebell cannot be reached at .*: nothing listens there/),
    });
    expect(away.err).not.toContain('may not have been');
  });

  it.each([
    [502, 4, 'Closebell is away'],
    [413, 2, 'does not take an upload so large'],
    [301, 2, 'status 301, and leads to /elsewhere'],
    [200, 2, 'does not answer as this release of Closebell does'],
  ])("explains a proxy's %i, and follows it nowhere", async (code, status, words) => {
    let requests = 0;
    const proxy = createServer(
      (_, response) => (
        requests++,
        response.writeHead(code, code === 301 ? { location: '/elsewhere' } : {}).end('<html>')
      ),
    );
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const url = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
    expect(await send(folderOf(SMALL), ['--url', url])).toMatchObject({
      status,
      err: expect.stringContaining(words),
    });
    expect(requests).toBe(1);
  });

  it('takes plain http to another machine only when it is told to', () => {
    const url = 'http://closebell.example.org';
    expect(() => addressIn({ url }, {})).toThrow('unencrypted');
    expect(addressIn({ url, allowHttp: true }, {})).toBe(url);
    expect(addressIn({}, { CLOSEBELL_URL: 'https://closebell.example.org/api/' })).toBe(
      'https://closebell.example.org',
    );
  });
});

describe('closebell status', () => {
  let reader: Record<string, string>;
  const status = (flags: string[] = [], env = reader) => closebell(['status', ...flags], env);
  const asOf = addDays(dayInOhio(new Date()), -3);

  beforeAll(async () => {
    const files = writeBooks(theirs.books({ faults: ['quarter-difference'] }).tables);
    const folder = folderOf(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
    expect((await send(folder, ['--as-of', asOf])).status).toBe(0);
    await (await theirs.start('tiny', '2021-Q2')).do('payroll', 'count', 'complete');
    await theirs.atRest();
    reader = { CLOSEBELL_URL: itc.url, CLOSEBELL_TOKEN: await tokenOf('itc', { scope: 'read' }) };
  });

  it("counts a close's steps as on paper, with who is waited for, what is blocked, and the age of the books", async () => {
    const { districts } = JSON.parse((await status(['--district', THEIRS, '--json'])).out);
    const late = { due: '2021-07-01', overdue: true };
    expect(districts).toMatchObject([
      {
        irn: THEIRS,
        books: { as_of: asOf, days_old: 3 },
        closes: [
          {
            ...{ id: theirs.id, checklist: 'tiny', period: '2021-Q2', pace: 'late', why: '2 steps overdue' },
            counts: { steps: 3, finished: 1, overdue: 2, blocked: 1 },
            waiting_for: ['payroll', 'emis'],
            steps: [
              { id: 'balance', status: 'blocked', waiting_for: 'payroll', ...late },
              { id: 'tell', status: 'ready', waiting_for: 'emis', ...late },
              { id: 'file', status: 'pending', waiting_for: null, ...late },
            ],
          },
        ],
      },
    ]);
  });

  it('gives a line for each close of many districts, and the steps of one', async () => {
    expect(
      (await status()).out
        .split('\n')
        .slice(2)
        .map((line) => line.split(/ {2,}/)),
    ).toEqual([
      [OURS, `District ${OURS}`, "Today's", 'None'],
      [
        THEIRS,
        `District ${THEIRS}`,
        '3 days old',
        'tiny 2021-Q2',
        'Late',
        '1 of 3',
        '2',
        '2',
        'Payroll, EMIS coordinator',
      ],
      [''],
    ]);
    const { out } = await status(['--district', THEIRS]);
    expect(out).toMatch(/^2 +Do balance +Blocked +Payroll +Jul 1, 2021, overdue$/m);
    expect(out).toContain('Overdue, and waiting their turn: 3.');
  });

  it('shows a token only its own districts, and an import token no close', async () => {
    const own = { ...reader, CLOSEBELL_TOKEN: await tokenOf(`payroll-${OURS}`, { scope: 'read' }) };
    expect(JSON.parse((await status(['--json'], own)).out).districts.map(({ irn }) => irn)).toEqual([OURS]);
    expect(await status(['--district', THEIRS], own)).toMatchObject({ status: 2, out: '' });
    expect(await status([], job)).toMatchObject({ status: 5, out: '' });
  });

  it("says the same on the server's own machine, with no token, and makes no folder for a mistyped one", async () => {
    const local = await status(['--data', itc.folder, '--json'], { DATABASE_URL: itc.env.DATABASE_URL });
    expect(JSON.parse(local.out)).toEqual(JSON.parse((await status(['--json'])).out));
    const none = join(scratchFolder(), 'none');
    expect((await status(['--data', none], {})).err).toContain('has not run on');
    expect((await status([], { CLOSEBELL_DATA: none })).err).toContain('with --url and a token');
    expect(existsSync(none)).toBe(false);
  });
});

it('tells of the progress of a backup, a check, a restore and a new key', async () => {
  const { DATABASE_URL } = await outsideServers();
  const [file, data] = [join(scratchFolder(), 'one.backup'), scratchFolder()];
  const stages = async (url: string, ...args: string[]) => {
    const { status, err } = await closebell(args, { DATABASE_URL: url, CLOSEBELL_PROGRESS: 'lines' });
    expect(status, err).toBe(0);
    return [...new Set(err.match(/^.*(?=: \d+%)/gm))];
  };
  const checking = ['Checking the trails', 'Checking the stored files'];
  expect(await stages(itc.env.DATABASE_URL, 'backup', file, '--data', itc.folder)).toEqual(['Backing up']);
  expect(
    await stages(
      DATABASE_URL,
      'restore',
      file,
      '--data',
      data,
      '--key-file',
      join(itc.folder, 'secrets.json'),
    ),
  ).toEqual(['Restoring', ...checking]);
  expect(await stages(DATABASE_URL, 'verify', '--data', data, '--against', file)).toEqual([
    'Checking the backup',
    ...checking,
  ]);
  expect(await stages(DATABASE_URL, 'key', 'rotate', '--data', data)).toEqual([
    'Encrypting under the new key',
  ]);
});
