import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { keysInFile } from '../../src/cli/installation/keys.js';
import { changeDelivery } from '../../src/services/set-up/delivery.js';
import { withBackup } from '../../src/store/backup/file.js';
import { restoreBackup } from '../../src/store/backup/restore.js';
import { takeBackup } from '../../src/store/backup/take.js';
import { CALENDAR_YEAR } from '../domain/checklist/checklists.js';
import { closebell } from '../support/command.js';
import { District } from '../support/district.js';
import { anItc, startItc, wordsOn } from '../support/itc.js';
import { outsideServers, query, scratchFolder } from '../support/places.js';
import { advanceOnly } from '../support/short-year.js';

const FILING = 'submit-strs-annual';
const checklists = [await advanceOnly(), CALENDAR_YEAR];
const itc = anItc(async () => ({ checklists }));

let agency: string;
let file: string;
let keyFile: string;
/** At the backup: one is about to file, and does so after it. One is half done. One starts, and files, only after it. */
let filed: District;
let halfDone: District;
let unknown: District;

const sentBy = ({ irn }: District) => existsSync(join(agency, irn, 'FY2021', 'STRSAD.2106'));

beforeAll(async () => {
  agency = scratchFolder();
  await changeDelivery(itc.services, itc.people['admin'], 'strs', { channel: 'folder', folder: agency });
  [filed, halfDone, unknown] = [
    await itc.closeUpTo([FILING]),
    await itc.closeUpTo(['final-advance']),
    await itc.district(),
  ];
  await unknown.import();
  keyFile = join(scratchFolder(), 'secrets.json');
  copyFileSync(join(itc.folder, 'secrets.json'), keyFile);

  // People go on working while it is taken.
  const backups = scratchFolder();
  let taken;
  void closebell(['backup', backups, '--data', itc.folder], itc.env).then((ended) => (taken = ended));
  while (!taken) await halfDone.do('payroll', 'next-calendars', 'comment');
  expect(taken, taken.err).toMatchObject({
    status: 0,
    out: expect.stringContaining('cannot be restored without the key'),
  });
  file = join(backups, ...readdirSync(backups));

  await filed.workUpTo();
  await (await unknown.start()).workUpTo();
  expect([filed, unknown].map(sentBy)).toEqual([true, true]);
  // The agency takes its files away.
  for (const name of readdirSync(agency)) rmSync(join(agency, name), { recursive: true });
});

it('is for its owner alone, and holds nothing that can be read', () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const text = readFileSync(file, 'latin1');
  expect(
    ['example.org', filed.irn, JSON.parse(readFileSync(keyFile, 'utf8')).key].filter((part) =>
      text.includes(part),
    ),
  ).toEqual([]);
});

it('finishes a half-done close on an empty machine, and sends nothing without a word that it was not sent since', async () => {
  const folder = join(scratchFolder(), 'new');
  const restore = (...more: string[]) => closebell(['restore', file, '--data', folder, ...more]);
  expect(await restore()).toMatchObject({ status: 2, err: expect.stringContaining('--key-file') });
  expect(existsSync(folder)).toBe(false);
  expect(await restore('--key-file', keyFile)).toMatchObject({
    status: 0,
    out: expect.stringMatching(/Checked 2 closes.*\nAll of it is intact/),
  });

  const again = await startItc({ folder, checklists });
  const [one, other, third] = [filed, halfDone, unknown].map((district) => district.at(again.url));
  expect((await other.trail()).at(-1).text).toMatch(/^Restored from a backup of /);
  const clerk = await again.signIn(`payroll-${other.irn}`);
  expect(wordsOn(await clerk.read(`/closes/${other.id}/steps/final-advance`))).toContain(
    'this may have been done since',
  );

  expect((await again.as['itc'].post('/w2/2021/submissions', { agency: 'ssa' })).body.error).toContain(
    'may have been filed since',
  );

  await third.start();
  for (const district of [one, other, third]) {
    // A person who uploads the file is asked as well.
    const how =
      district === one ? { channel: 'hand-off' as const } : { channel: 'folder' as const, folder: agency };
    await changeDelivery(again.services, again.people['admin'], 'strs', how);
    await district.workUpTo(FILING);
    await district.do('payroll', FILING, 'run');
    expect(await district.step(FILING, 'payroll')).toMatchObject({
      status: 'needs-confirmation',
      result: { summary: expect.stringContaining('this may have been filed since. Nothing was sent now.') },
    });
  }
  expect(readdirSync(agency)).toEqual([]);
  for (const district of [one, third]) await district.do('payroll', FILING, 'confirm');
  expect(JSON.stringify(await one.step(FILING))).not.toContain('send the file again');
  await other.do('payroll', FILING, 'run', { note: 'STRS has nothing from us.' });
  for (const district of [one, other, third]) expect((await district.workUpTo()).status).toBe('closed');
  expect([one, other, third].map(sentBy)).toEqual([false, true, false]);
  expect(readFileSync(join(agency, other.irn, 'FY2021', 'STRSAD.2106'), 'utf8')).toBe(
    (await halfDone.file('treasurer', 'approve-advance', 'STRSAD.2106')).text,
  );

  // One word for all ends the holding.
  const admin = await again.signIn('admin');
  expect(await admin.read('/set-up')).toContain('Filings are held');
  const fourth = await again.closeUpTo([FILING], { irn: '990199' });
  expect((await admin.request('/restoration/end', { note: ' ' })).status).toBe(400);
  expect((await admin.request('/restoration/end', { note: 'STRS listed all that it has.' })).status).toBe(
    200,
  );
  await fourth.workUpTo();
  expect(sentBy(fourth)).toBe(true);
  expect(await fourth.trail()).toContainEqual(
    expect.objectContaining({ type: 'hold-lifted', note: 'STRS listed all that it has.' }),
  );
});

describe('a restore', () => {
  const restoreTo = async (url: string, path: string) =>
    withBackup(path, await keysInFile(keyFile), (backup) => restoreBackup(url, backup, async () => {}));
  const flipped = (bytes: Buffer, at: number) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.of(bytes[at] ^ 1), bytes.subarray(at + 1)]);

  it('refuses a file that is changed, cut short or no backup, and leaves the database empty', async () => {
    const { DATABASE_URL } = await outsideServers();
    const whole = readFileSync(file);
    for (const [bytes, words] of [
      [flipped(whole, whole.length >> 1), 'is damaged near byte'],
      [flipped(whole, whole.indexOf('takenAt') + 12), 'is damaged near byte'],
      [whole.subarray(0, -61), 'is cut short'],
      [whole.toString('latin1').replace('"format":1', '"format":2'), 'a newer release'],
      ['irn,name\n', 'is not a backup'],
      ['', 'is not a backup'],
    ] as const) {
      const path = join(scratchFolder(), 'other.backup');
      writeFileSync(path, bytes);
      await expect(restoreTo(DATABASE_URL, path)).rejects.toThrow(words);
    }
    expect(await query(DATABASE_URL, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)).toEqual(
      [],
    );
  });

  it('says so when the database is not its own to fill', async () => {
    const url = new URL((await outsideServers()).DATABASE_URL);
    await query(url.href, `CREATE ROLE guest LOGIN PASSWORD '${url.password}'`);
    await expect(restoreTo(Object.assign(url, { username: 'guest' }).href, file)).rejects.toThrow(
      'must own the database',
    );
  });

  it('takes the key as Windows saves it', async () => {
    const path = join(scratchFolder(), 'key.txt');
    writeFileSync(path, `\ufeff${itc.services.store.key.toString('hex').toUpperCase()}\r\n`, 'utf16le');
    expect(await keysInFile(path)).toEqual([itc.services.store.key]);
  });

  it('overwrites nothing', async () => {
    await expect(restoreTo(itc.env.DATABASE_URL, file)).rejects.toThrow('The database is not empty');
    expect((await filed.view()).status).toBe('closed');
  });

  it('gives back every row of every table, but who was signed in', async () => {
    const [{ DATABASE_URL }, path] = [await outsideServers(), join(scratchFolder(), 'all.backup')];
    await itc.signIn('admin');
    const { tables } = await takeBackup(itc.env.DATABASE_URL, itc.services.store.key, path);
    await restoreTo(DATABASE_URL, path);
    const differing = [];
    for (const { name } of await query(
      DATABASE_URL,
      `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`,
    )) {
      const rowsIn = (url: string) =>
        query(url, `SELECT md5(string_agg(whole::text, '' ORDER BY whole::text)) FROM "${name}" AS whole`);
      if ((await rowsIn(DATABASE_URL))[0].md5 !== (await rowsIn(itc.env.DATABASE_URL))[0].md5)
        differing.push(name);
    }
    expect(tables.length).toBeGreaterThan(25);
    expect(differing).toEqual(['Session', 'Setting', 'Tally', '_prisma_migrations']);
  });
});

it('is not taken of a folder that Closebell has never run on', async () => {
  const folder = join(scratchFolder(), 'mistyped');
  const { status, err } = await closebell(['backup', scratchFolder(), '--data', folder]);
  expect([status, err, existsSync(folder)]).toEqual([
    2,
    expect.stringContaining('Closebell has not run on'),
    false,
  ]);
});
