import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer as createWebServer } from 'node:http';
import { connect, createServer, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { fine, runChecks } from '../../src/cli/doctor/check.js';
import { judgeNode, judgeRoom } from '../../src/cli/doctor/machine.js';
import { Site } from '../../src/cli/doctor/site.js';
import { DataFolder } from '../../src/cli/embedded/data-folder.js';
import { setDelivery } from '../../src/store/settings.js';
import { openStore } from '../../src/store/store.js';
import { closebell } from '../support/in-process.js';
import { anItc } from '../support/itc.js';
import { eventually, outsideServers, query, scratchFolder } from '../support/places.js';
import { aProvider } from '../support/sign-in.js';
import { aKeyPair, startSshd } from '../support/sshd.js';

const [itc, provider] = [anItc(async () => ({ checklists: [] })), aProvider()];
const [MAIL_PASSWORD, KEY] = ['m@il/secret', 'ab'.repeat(32)];
const stops: (() => unknown)[] = [];
const mail = { letters: 0, address: '' };
let sshd: Awaited<ReturnType<typeof startSshd>>;
let sound: Record<string, string>;
let sso: Record<string, string>;

async function listening(server: Server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  stops.push(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Where a server of ours was, until it stopped. */
async function stopped() {
  const address = await listening(createServer());
  stops.pop()();
  return address;
}

async function doctor(env: object, flags: string[] = [], data = itc.folder) {
  const { status, out, err } = await closebell(['doctor', '--data', data, '--json', ...flags], env);
  const { ok, checks } = JSON.parse(out);
  expect([status, err]).toEqual([checks.some((check) => check.status === 'failed') ? 1 : 0, '']);
  expect(ok).toBe(status === 0);
  const line = ({ status, found, fix = '', said = '' }) => `${status}: ${found} ${fix} ${said}`;
  return Object.fromEntries<string>(checks.map((check) => [check.id, line(check)]));
}

const statuses = (found: Record<string, string>) =>
  Object.fromEntries(Object.entries(found).map(([id, line]) => [id, line.split(':')[0]]));

function bySftp(changes = {}, privateKey = sshd.userKey.secret) {
  const { host, port, user, folder, host_key: hostKey } = sshd.fields;
  const how = { channel: 'sftp', host, port: Number(port), user, folder, hostKey, ...changes } as const;
  return setDelivery(itc.services.store, 'sers', how, { password: '', privateKey });
}

beforeAll(async () => {
  const smtp = new SMTPServer({
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onAuth: ({ password }, _, done) =>
      password === MAIL_PASSWORD ? done(null, { user: 1 }) : done(new Error(`"${password}" is wrong`)),
    onMailFrom: (_from, _session, done) => (mail.letters++, done()),
  }).on('error', () => {});
  mail.address = await listening(smtp.server);
  sso = await provider.listen('STATE', 'example.org');
  provider.open(`${itc.url}/sign-in/with/state/back`);
  sshd = await startSshd();
  const { DATABASE_URL, TEMPORAL_ADDRESS } = itc.env;
  // With a Temporal named, no run spends time on the embedded one's digest.
  sound = { DATABASE_URL, TEMPORAL_ADDRESS };
});
afterAll(() => [...stops, () => sshd.stop()].forEach((stop) => stop()));

it('passes a sound installation on every check, sending no mail and writing no file', async () => {
  const folder = scratchFolder();
  await setDelivery(itc.services.store, 'strs', { channel: 'folder', folder }, null);
  await bySftp();
  onTestFinished(async () => {
    for (const agency of ['strs', 'sers'] as const)
      await setDelivery(itc.services.store, agency, { channel: 'hand-off' }, null);
  });
  const SMTP_URL = `smtp://clerk:${encodeURIComponent(MAIL_PASSWORD)}@${mail.address}`;
  const env = { ...sound, ...sso, SMTP_URL, MAIL_FROM: 'closebell@example.org', CLOSEBELL_URL: itc.url };
  await eventually(async () => expect((await doctor(sound)).worker).toMatch(/^ok: 1 worker/));
  const { disk, ...found } = statuses(await doctor(env));
  // prettier-ignore
  const ids = ['node', 'settings', 'data-folder', 'postgres', 'migrations', 'key', 'temporal', 'worker', 'mail', 'delivery.strs', 'delivery.sers', 'single-sign-on.state', 'address'];
  expect([found, disk]).toMatchObject([
    Object.fromEntries(ids.map((id) => [id, 'ok'])),
    expect.stringMatching(/ok|warning/),
  ]);
  expect([mail.letters, readdirSync(folder), /mkdir|open "/.test(sshd.requests())]).toEqual([0, [], false]);

  expect((await doctor(sound, ['--try-delivery']))['delivery.sers']).toMatch(/^ok: .* took a test file/);
  expect([readdirSync(folder), readdirSync(sshd.folder), /mkdir/.test(sshd.requests())]).toEqual([
    [],
    [],
    true,
  ]);
});

it('reports every failure at once, each with what to fix, and prints no secret', async () => {
  const env = {
    DATABASE_URL: sound.DATABASE_URL.replace(':tests@', ':hush-1@'),
    TEMPORAL_ADDRESS: sound.TEMPORAL_ADDRESS,
    TEMPORAL_NAMESPACE: 'payroll',
    SMTP_URL: `smtp://clerk:hush%2F2@${mail.address}`,
    ...sso,
    CLOSEBELL_SSO_STATE_CLIENT_SECRET: 'hush-3',
    CLOSEBELL_SSO_COUNTY_CLIENT_SECRET: 'hush-4',
    CLOSEBELL_URL: `http://${await stopped()}`,
    CLOSEBELL_LOG: 'loud',
    CLOSEBELL_TAKEOVER: '1',
  };
  expect(await doctor(env)).toMatchObject({
    settings: expect.stringMatching(/^failed(?=.*CLOSEBELL_LOG must)(?=.*CLOSEBELL_TAKEOVER must)/),
    postgres: expect.stringMatching(
      /^failed: .* refuses the user or the password. Correct them in DATABASE_URL/,
    ),
    migrations: expect.stringMatching(/^skipped: Not checked: see "PostgreSQL"/),
    temporal: expect.stringMatching(/^failed: .* has no namespace "payroll". Correct TEMPORAL_NAMESPACE/),
    mail: expect.stringMatching(/^failed: .* Correct them in SMTP_URL.*"\(hidden\)" is wrong/),
    'single-sign-on.state': expect.stringMatching(/^failed: .* refuses the client's id or secret/),
    'single-sign-on.county': expect.stringMatching(/^failed: .*CLOSEBELL_SSO_COUNTY_ISSUER must be set/),
    address: expect.stringMatching(/^failed: .* nothing listens there.*CLOSEBELL_URL/),
  });
  const { status, out } = await closebell(['doctor', '--data', itc.folder], env);
  expect([status, out.includes('hush'), out.match(/^ +To fix: /gm).length >= 7]).toEqual([1, false, true]);
  expect(out).toMatch(/^FAILED {3}PostgreSQL: .*^7 checks failed/ms);
});

it('gives up on servers that take a connection and say nothing', async () => {
  const silent = await listening(createServer());
  const env = {
    DATABASE_URL: `postgresql://a:b@${silent}/c`,
    TEMPORAL_ADDRESS: silent,
    SMTP_URL: `smtp://${silent}`,
    CLOSEBELL_URL: `http://${silent}`,
    ...sso,
    CLOSEBELL_SSO_STATE_ISSUER: `http://${silent}`,
  };
  const found = await doctor(env, ['--timeout', '1']);
  for (const id of ['postgres', 'temporal', 'mail', 'single-sign-on.state', 'address'])
    expect(found[id]).toMatch(/^failed: There was no answer in 1 second/);
});

it('tells a server that is stopped from one that is of another kind', async () => {
  const [gone, web] = [
    await stopped(),
    await listening(createWebServer((_, response) => response.writeHead(502).end())),
  ];
  const at = (address: string, smtp = 'smtp') => ({
    DATABASE_URL: `postgresql://a:b@${address}/c`,
    TEMPORAL_ADDRESS: address,
    SMTP_URL: smtp === 'smtp' ? `smtp://${address}` : `smtps://${mail.address}`,
    CLOSEBELL_URL: `http://${address}`,
    ...sso,
    CLOSEBELL_SSO_STATE_ISSUER: `http://${address}`,
  });
  const found = await doctor(at(gone));
  for (const id of ['postgres', 'temporal', 'mail', 'single-sign-on.state'])
    expect(found[id]).toContain('nothing listens there');
  expect(await doctor(at(web, 'smtps'))).toMatchObject({
    postgres: expect.stringMatching(/^failed: .*DATABASE_URL/),
    temporal: expect.stringContaining('does not answer as Temporal does without TLS'),
    mail: expect.stringContaining('Start SMTP_URL with smtp://'),
    'single-sign-on.state': expect.stringContaining('does not answer as that OpenID provider'),
    address: expect.stringContaining('answers with the status 502'),
  });
});

describe('of PostgreSQL', () => {
  it('leaves an empty database empty, and makes no data folder', async () => {
    const [env, data] = [await outsideServers(), join(scratchFolder(), 'new')];
    expect(await doctor(env, [], data)).toMatchObject({
      'data-folder': expect.stringMatching(/^warning: .* is not there/),
      migrations: expect.stringMatching(/^ok: The database is empty/),
      worker: expect.stringMatching(/^skipped/),
    });
    expect([
      existsSync(data),
      await query(env.DATABASE_URL, `SELECT FROM pg_tables WHERE schemaname = 'public'`),
    ]).toEqual([false, []]);
  });

  it('sees no worker, the wrong key, a rotation to finish, and an earlier or a later release, and migrates nothing', async () => {
    const env = { ...(await outsideServers()), CLOSEBELL_KEY: KEY };
    await (await openStore(env.DATABASE_URL, Buffer.from(KEY, 'hex'))).db.$disconnect();
    const sql = (text: string) => query(env.DATABASE_URL, text);
    const ledger = await sql('SELECT id FROM _prisma_migrations ORDER BY migration_name');

    await sql(`DELETE FROM _prisma_migrations WHERE id = '${ledger.at(-1).id}'`);
    expect(await doctor({ ...env, CLOSEBELL_KEY: `${'cd'.repeat(32)},${KEY}` })).toMatchObject({
      migrations: expect.stringMatching(/^warning: .*lacks 1 migration\./),
      key: expect.stringMatching(/^warning: .*closebell key rotate/),
      worker: expect.stringMatching(/^failed: No worker .*"closebell worker"/),
    });
    expect(await sql('SELECT FROM _prisma_migrations')).toHaveLength(ledger.length - 1);

    await sql(`UPDATE _prisma_migrations SET migration_name = 'later' WHERE id = '${ledger[0].id}'`);
    expect(await doctor({ ...env, CLOSEBELL_KEY: 'cd'.repeat(32) })).toMatchObject({
      migrations: expect.stringMatching(/^failed: .*newer release/),
      key: expect.stringMatching(/^failed: .*not in the settings. Set CLOSEBELL_KEY/),
      delivery: expect.stringMatching(/^skipped/),
    });
  });

  it.each([
    ['a database that is not there', (url) => url.replace(/\w+$/, 'absent'), 'has no such database'],
    ['TLS that the server lacks', (url) => `${url}?sslmode=verify-full`, 'has no TLS'],
    ['a replica', (url) => `${url}?options=-c%20default_transaction_read_only%3Don`, 'is read-only'],
    [
      'a user who does not own it',
      (url) => `${url}?options=-c%20role%3Dpg_monitor`,
      'does not own the database',
    ],
    ['a sign in the password', (url) => url.replace(':tests@', ':hu/sh@'), 'write / as %2F'],
    ['no address', () => 'hush', 'is not an address'],
  ])('says what to fix about %s', async (_, change, words) => {
    const { postgres } = await doctor({ ...sound, DATABASE_URL: change(sound.DATABASE_URL) });
    expect([postgres.split(':')[0], postgres, /hu\/?sh/.test(postgres)]).toEqual([
      'failed',
      expect.stringContaining(words),
      false,
    ]);
  });
});

it("says which of Temporal's TLS settings is wanting", async () => {
  const [key, cert] = ['key', 'cert'].map((name) => join(scratchFolder(), name));
  const subject = ['-subj', '/CN=temporal.example.org', '-addext', 'subjectAltName=DNS:temporal.example.org'];
  // prettier-ignore
  execFileSync('openssl', ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-days', '2', ...subject, '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const [host, port] = sound.TEMPORAL_ADDRESS.split(':');
  const front = createTlsServer(
    { key: readFileSync(key), cert: readFileSync(cert), ALPNProtocols: ['h2'] },
    (near) => {
      const far = connect(Number(port), host).on('error', () => {});
      near
        .on('error', () => {})
        .on('close', () => far.destroy())
        .pipe(far)
        .pipe(near);
    },
  );
  const env = { ...sound, TEMPORAL_ADDRESS: await listening(front) };
  const [named, trusted] = [
    { TEMPORAL_TLS_SERVER_NAME: 'temporal.example.org' },
    { TEMPORAL_TLS_SERVER_CA_CERT_PATH: cert },
  ];
  const found = async (more: object) => (await doctor({ ...env, ...more })).temporal;
  expect(await found({})).toMatch(/^failed: .*set TEMPORAL_TLS=true/);
  expect(await found(named)).toMatch(/^failed: .*does not trust.*TEMPORAL_TLS_SERVER_CA_CERT_PATH/);
  expect(await found({ ...trusted, TEMPORAL_TLS_SERVER_NAME: 'other.example.org' })).toMatch(
    /^failed: .*for another name/,
  );
  expect(await found({ ...named, ...trusted })).toMatch(/^ok: .*over TLS/);
  expect(await found({ ...named, ...sound })).toMatch(/^failed: .*set TEMPORAL_TLS=false/);
});

it('says what is wrong with each delivery, and does not make a folder that is missing', async () => {
  const folder = join(scratchFolder(), 'share');
  await setDelivery(itc.services.store, 'strs', { channel: 'folder', folder }, null);
  const other = aKeyPair('ed25519');
  const found = async (...changes: Parameters<typeof bySftp>) => (
    await bySftp(...changes),
    doctor(sound, ['--try-delivery'])
  );
  expect(await found({ hostKey: other.fingerprint })).toMatchObject({
    'delivery.strs': expect.stringMatching(/^failed: .*share is not there. If it is on a share, mount that/),
    'delivery.sers': expect.stringMatching(/^failed: .*does not show the host key that was pinned/),
  });
  expect(existsSync(folder)).toBe(false);
  expect((await found({}, other.secret))['delivery.sers']).toMatch(/^failed: .*refuses the sign-in/);
  await bySftp({ folder });
  expect((await doctor(sound))['delivery.sers']).toMatch(/^failed: .*share is not there/);
});

describe('of the embedded servers', () => {
  it('looks at those that are running', async () => {
    // Those are the tests' own.
    const data = scratchFolder();
    for (const name of ['postgres.pid', 'temporal.pid'].filter((one) =>
      existsSync(join(inject('serversFolder'), one)),
    ))
      writeFileSync(join(data, name), readFileSync(join(inject('serversFolder'), name)));
    writeFileSync(join(data, 'secrets.json'), JSON.stringify({ key: KEY, postgresPassword: 'tests' }));
    chmodSync(join(data, 'secrets.json'), 0o644);
    expect(await doctor({}, [], data)).toMatchObject({
      'data-folder': expect.stringMatching(/^warning: .*chmod 600/),
      postgres: expect.stringMatching(/^ok: The embedded one, version [\d.]+, is running/),
      ...(!process.env.TEMPORAL_ADDRESS && {
        temporal: expect.stringMatching(/^ok: The embedded one is running/),
      }),
      mail: expect.stringMatching(/^warning: No mail leaves/),
    });
  });

  it('starts none that is stopped, and says why one would not start', async () => {
    const data = scratchFolder();
    const env = { CLOSEBELL_TEMPORAL: join(data, 'absent') };
    expect(await doctor(env, [], data)).toMatchObject({
      postgres: expect.stringMatching(/^ok: .*is not running/),
      temporal: expect.stringMatching(/^failed: .*absent cannot be run/),
    });
    expect(readdirSync(data)).toEqual([]);
    mkdirSync(join(data, 'postgres'));
    writeFileSync(join(data, 'postgres/PG_VERSION'), '9\n');
    expect(await doctor(env, [], data)).toMatchObject({
      'data-folder': expect.stringMatching(/^failed: .*no secrets.json/),
      postgres: expect.stringMatching(/^failed: .*was made by PostgreSQL 9.*CLOSEBELL_POSTGRES/),
    });
  });
});

it('does not print a key that was set in place of the name of its file', async () => {
  const { key } = await doctor({ ...sound, CLOSEBELL_KEY_FILE: KEY });
  expect([key, key.includes(KEY)]).toEqual([
    expect.stringMatching(/^failed: .*The key file \(hidden\) cannot be read/),
    false,
  ]);
  const { temporal } = await doctor({ ...sound, TEMPORAL_TLS_CLIENT_KEY_PATH: sshd.userKey.secret });
  expect([temporal, temporal.includes('PRIVATE')]).toEqual([
    expect.stringMatching(/^failed: .*cannot be read/),
    false,
  ]);
});

it('judges Node by its version, and the disk by its room', () => {
  expect(['18.20.8', '20.9.0', '20.19.0', '22.1.0'].map((version) => judgeNode(version).status)).toEqual([
    'failed',
    'failed',
    'ok',
    'ok',
  ]);
  expect([63, 64, 1023, 1024].map((mb) => judgeRoom(mb * 2 ** 20, '/').status)).toEqual([
    'failed',
    'warning',
    'warning',
    'ok',
  ]);
});

it('goes on past a check that throws, and hides a secret in what it threw', async () => {
  const site = new Site(await DataFolder.open(itc.folder), { TEMPORAL_API_KEY: 'hush' }, 1);
  const checks = [
    { id: 'one', title: 'One', run: () => Promise.reject(new Error('hush is bad')) },
    { id: 'two', title: 'Two', run: () => fine('Well.') },
  ];
  expect(await runChecks(checks, site)).toMatchObject([
    { status: 'failed', said: '(hidden) is bad' },
    { status: 'ok' },
  ]);
});
