import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { withBackup } from '../../src/store/backup/file.js';
import { restoreBackup } from '../../src/store/backup/restore.js';
import { takeBackup } from '../../src/store/backup/take.js';
import { addUpload, getPieces, putPieces } from '../../src/store/books/uploads.js';
import { recordAside } from '../../src/store/closes/trail.js';
import { recordDisclosure } from '../../src/store/disclosures.js';
import { putBytes } from '../../src/store/sealed/blobs.js';
import { deliverySecret, setDelivery } from '../../src/store/settings.js';
import { openStore } from '../../src/store/store.js';
import { adoptUnlinked, verify } from '../../src/store/upkeep/verify.js';
import { closebell } from '../support/command.js';
import { formOf, type District } from '../support/district.js';
import { anItc, startItc } from '../support/itc.js';
import { outsideServers, query, scratchFolder } from '../support/places.js';
import { advanceOnly } from '../support/short-year.js';

const checklists = [await advanceOnly()];
const itc = anItc(async () => ({ checklists }));
const SFTP = {
  channel: 'sftp',
  host: 'sftp.example.org',
  port: 22,
  user: 'itc',
  folder: '.',
  hostKey: '',
} as const;
const SECRET = { password: 'for the agency', privateKey: '' };

let district: District;
let backup: string;
let heads: Record<string, string>;
let upload: { id: string; pieces: string[] };
let digests: { evidence: string; agency: string };

beforeAll(async () => {
  const { store } = itc.services;
  district = await itc.closeUpTo(['submit-strs-annual', 'backup']);
  // Evidence that looks like a result names no stored file.
  await district.do(
    'payroll',
    'backup',
    'attach',
    formOf([{ name: 'a.json', bytes: `{"result":"${'0'.repeat(64)}"}` }]),
  );
  for (const file of ['one', 'two'])
    await recordDisclosure(store, {
      irn: district.irn,
      userId: 'u',
      file,
      period: '2021',
      title: 'T',
      refused: false,
    });
  await Promise.all(
    [1, 2, 3, 4, 5].map(() => recordAside(store, district.id, { type: 'nudged', by: null, said: null })),
  );
  await setDelivery(store, 'sers', SFTP, SECRET);
  const { id } = await addUpload(store, district.irn, 'u');
  upload = { id, pieces: await putPieces(store, id, Buffer.from('Waiting')) };
  digests = {
    evidence: await putBytes(store, Buffer.from(`{"result":"${'0'.repeat(64)}"}`)),
    agency: (await district.step('approve-advance')).result.files[0].digest,
  };
  backup = join(scratchFolder(), 'clean.backup');
  ({ heads } = await takeBackup(itc.env.DATABASE_URL, store.key, backup));
});

async function aCopy() {
  const env = await outsideServers();
  await withBackup(backup, [itc.services.store.key], (opened) =>
    restoreBackup(env.DATABASE_URL, opened, async () => {}),
  );
  return { ...env, CLOSEBELL_KEY: itc.services.store.key.toString('hex') };
}

it.each(['TrailEntry', 'Disclosure', 'Snapshot', 'Blob'])(
  'has PostgreSQL refuse any change to %s',
  async (table) => {
    const column = table === 'Blob' ? 'digest' : 'id';
    for (const sql of [
      `UPDATE "${table}" SET ${column} = ${column}`,
      `DELETE FROM "${table}"`,
      `TRUNCATE "${table}" CASCADE`,
    ])
      await expect(query(itc.env.DATABASE_URL, sql)).rejects.toThrow('is append-only');
  },
);

it('has PostgreSQL refuse to forget a posting', async () => {
  await expect(query(itc.env.DATABASE_URL, 'DELETE FROM "Act"')).rejects.toThrow('is append-only');
});

describe('verify', () => {
  const UNDO = new Error('Undo it.');
  const APPROVAL = `type = 'step-approved' AND step = 'approve-advance'`;
  const LAST = 'id = (SELECT max(id) FROM "TrailEntry")';

  /** What is found after a change by someone who can get round the triggers. The change is then undone. */
  async function foundAfter(sql: string, earlier = {}) {
    const { store } = itc.services;
    let found;
    await expect(
      store.db.$transaction(async (tx) => {
        await tx.$executeRawUnsafe(`SET LOCAL session_replication_role = replica`);
        for (const statement of sql.split(';')) await tx.$executeRawUnsafe(statement);
        found = (await verify({ ...store, db: { $transaction: (work) => work(tx) } }, earlier)).problems;
        throw UNDO;
      }),
    ).rejects.toBe(UNDO);
    return found;
  }

  it('finds nothing where nothing was changed, though entries were written side by side', async () => {
    expect(await foundAfter('SELECT 1', heads)).toEqual([]);
  });

  it.each([
    [
      'who approved',
      `UPDATE "TrailEntry" SET "userId" = 'another' WHERE ${APPROVAL}`,
      [/fiscal-year FY2021: entry \d+ \(step-approved, .*has been changed/],
    ],
    ['when', `UPDATE "TrailEntry" SET at = at - interval '1 day' WHERE ${APPROVAL}`, [/step-approved/]],
    [
      'what was approved',
      `UPDATE "TrailEntry" SET data = jsonb_set(data, '{digest}', '"other"') WHERE ${APPROVAL}`,
      [/step-approved/],
    ],
    [
      'an event removed',
      `DELETE FROM "TrailEntry" WHERE ${APPROVAL}`,
      [/an entry before it has been changed or removed/, /not what its events add up to/],
    ],
    ['the last entry removed', `DELETE FROM "TrailEntry" WHERE ${LAST}`, [/last entries have been removed/]],
    [
      'the head moved back',
      `DELETE FROM "TrailEntry" WHERE ${LAST}; UPDATE "Chain" SET head = (SELECT link FROM "TrailEntry" WHERE ${LAST}) WHERE name LIKE 'Trail%'`,
      [/last entries/],
    ],
    [
      'an entry added',
      `INSERT INTO "TrailEntry" ("closeId", type, data, link) SELECT "closeId", type, data, link FROM "TrailEntry" WHERE ${LAST}`,
      [/\(nudged, /],
    ],
    [
      'the checklist',
      `UPDATE "Close" SET frozen = jsonb_set(frozen, '{title}', '"Another"')`,
      [/entry 1 .*the close's checklist/],
    ],
    [
      'the state',
      `UPDATE "Close" SET state = jsonb_set(state, '{steps,backup,stage}', '"done"')`,
      [/not what its events add up to/],
    ],
    [
      'a download removed',
      `DELETE FROM "Disclosure" WHERE file = 'one'`,
      [/^The downloads of 990101: entry 1 /],
    ],
    [
      'which books were imported',
      `UPDATE "Snapshot" SET tables = jsonb_set(tables, '{jobs}', tables -> 'leave')`,
      [/^The imports of 990101: entry 1 has been changed/],
    ],
    [
      'what was posted',
      `UPDATE "Act" SET result = (SELECT report FROM "Rehearsal")`,
      [/^strs-advance of 990101, FY2021: its record has been changed/],
    ],
    [
      'the books removed',
      `DELETE FROM "Blob" WHERE digest = (SELECT tables #>> '{jobs,blob}' FROM "Snapshot")`,
      [/^The books of 990101 as of .* is missing/],
    ],
  ])('finds a change to %s', async (_, sql, problems) => {
    expect(await foundAfter(sql)).toEqual(problems.map((problem) => expect.stringMatching(problem)));
  });

  it("finds an agency's file that is changed, swapped or missing, and missing evidence", async () => {
    const { agency, evidence } = digests;
    for (const sealed of [
      'set_byte(sealed, 40, get_byte(sealed, 40) # 1)',
      `(SELECT sealed FROM "Blob" WHERE digest = '${evidence}')`,
    ])
      expect(await foundAfter(`UPDATE "Blob" SET sealed = ${sealed} WHERE digest = '${agency}'`)).toEqual([
        `The trail of 990101, fiscal-year FY2021: the stored file ${agency} has been changed.`,
      ]);
    for (const digest of [agency, evidence])
      expect(await foundAfter(`DELETE FROM "Blob" WHERE digest = '${digest}'`)).toEqual([
        expect.stringContaining(`${digest} is missing`),
      ]);
  });

  it('needs a backup to find a close that is removed whole', async () => {
    const sql = `DELETE FROM "TrailEntry"; DELETE FROM "Close"; DELETE FROM "Chain" WHERE name LIKE 'Trail%'`;
    expect(await foundAfter(sql)).toEqual([]);
    expect(await foundAfter(sql, heads)).toEqual([`The close ${district.id} has been removed.`]);
  });

  it('fails on the command line for a trail that was put back to what it once was', async () => {
    const [env, later] = [await aCopy(), join(scratchFolder(), 'later.backup')];
    await district.do('payroll', 'backup', 'comment');
    await takeBackup(itc.env.DATABASE_URL, itc.services.store.key, later);
    const { status, out } = await closebell(['verify', '--against', later], env);
    expect([status, out]).toEqual([
      1,
      expect.stringMatching(/it lacks entries that the backup has\.\n.*\nFound 1 problem/),
    ]);
  });

  it('vouches for nothing whose secret or links were taken away, until a person says that it is older than links', async () => {
    const { DATABASE_URL } = await aCopy();
    async function problemsAfter(sql: string, then = async () => {}) {
      await query(DATABASE_URL, `SET closebell.amending = 'on'; ${sql}`);
      const store = await openStore(DATABASE_URL, itc.services.store.key);
      await then(store);
      return (await verify(store).finally(() => store.db.$disconnect())).problems;
    }
    expect(await problemsAfter(`DELETE FROM "Secret"; DELETE FROM "Chain"`, adoptUnlinked)).toContainEqual(
      expect.stringContaining('has been changed'),
    );
    const unlink = ['TrailEntry', 'Disclosure', 'Snapshot', 'Act'].map(
      (table) => `UPDATE "${table}" SET link = '';`,
    );
    expect(await problemsAfter(unlink.join(''))).toEqual(Array(4).fill(expect.stringContaining('no link')));
    expect(await problemsAfter('', adoptUnlinked)).toEqual([]);
  });
});

describe('a rotation of the key', () => {
  it('waits until Closebell has stopped', async () => {
    const { status, err } = await closebell(['key', 'rotate', '--data', itc.folder], itc.env);
    expect([status, err]).toEqual([2, expect.stringContaining('Stop it, rotate the key')]);
  });

  it('leaves nothing under the old key, and the close goes on under the new', async () => {
    const [{ CLOSEBELL_KEY: old, ...env }, folder] = [await aCopy(), scratchFolder()];
    const keys = () => JSON.parse(readFileSync(join(folder, 'secrets.json'), 'utf8'));
    writeFileSync(join(folder, 'secrets.json'), JSON.stringify({ key: old, postgresPassword: '' }));
    const forgotten = await openStore(env.DATABASE_URL, Buffer.from(old, 'hex'));
    // As a server that has been idle, it has no connection by which it could be noticed.
    await query(
      env.DATABASE_URL,
      'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
    );
    onTestFinished(() => forgotten.db.$disconnect());

    expect(await closebell(['key', 'rotate', '--data', folder], env)).toMatchObject({ status: 0 });
    expect(keys()).toMatchObject({ key: expect.not.stringMatching(old), earlierKeys: [old] });
    const ids = new Set();
    const sealed = await query(
      env.DATABASE_URL,
      `SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = 'public' AND data_type = 'bytea'`,
    );
    for (const { table_name: table, column_name: column } of sealed)
      for (const { id } of await query(
        env.DATABASE_URL,
        `SELECT encode(substring(${column} FROM 2 FOR 8), 'hex') AS id FROM "${table}"`,
      ))
        ids.add(id);
    expect([...ids]).toEqual([createHash('sha256').update(keys().key, 'hex').digest('hex').slice(0, 16)]);
    await expect(openStore(env.DATABASE_URL, Buffer.from(old, 'hex'))).rejects.toThrow('under another key');
    await expect(putBytes(forgotten, Buffer.from('Too late'))).rejects.toThrow('The key has been rotated');

    const { url, services } = await startItc({ folder, env, checklists });
    expect((await district.at(url).workUpTo()).status).toBe('closed');
    expect(await deliverySecret(services.store, 'sers')).toEqual(SECRET);
    expect(String(await getPieces(services.store, upload.id, upload.pieces))).toBe('Waiting');
    expect((await verify(services.store, heads)).problems).toEqual([]);
  });

  it('takes the new key from the settings, where they hold the key', async () => {
    const [env, next] = [await aCopy(), Buffer.alloc(32, 9)];
    const both = { ...env, CLOSEBELL_KEY: `${next.toString('hex')},${env.CLOSEBELL_KEY}` };
    expect(await closebell(['key', 'rotate'], both)).toMatchObject({ status: 0 });
    const store = await openStore(env.DATABASE_URL, next);
    expect((await verify(store).finally(() => store.db.$disconnect())).problems).toEqual([]);
  });
});
