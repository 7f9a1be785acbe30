import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { anItc, wordsOn } from '../support/itc.js';
import { query, scratchFolder } from '../support/places.js';
import { advanceOnly } from '../support/short-year.js';
import { aKeyPair, SFTP_SERVER, startSshd } from '../support/sshd.js';
import { rawDump } from '../support/ssn-search.js';

const [FILING, PAGE, PASSPHRASE] = ['submit-strs-annual', '/delivery/strs/sftp', 'the words for the key'];

const itc = anItc(async () => ({ checklists: [await advanceOnly()] }));
let sshd: Awaited<ReturnType<typeof startSshd>>;
let admin;

beforeAll(async () => {
  [sshd, admin] = [await startSshd(PASSPHRASE), await itc.signIn('admin')];
});
afterAll(() => sshd.stop());

async function save(changes = {}) {
  const answer = await admin.request(PAGE, { ...sshd.fields, ...changes });
  return { status: answer.status, says: wordsOn(await answer.text()) };
}

it('shows the host keys that a server has, and signs in to none that is not pinned', async () => {
  for (const hostKey of ['', aKeyPair('ed25519').fingerprint]) {
    const { status, says } = await save({ host_key: hostKey });
    expect([status, says.includes("That is not the server's host key")]).toEqual([400, hostKey !== '']);
    for (const { fingerprint } of sshd.hostKeys) expect(says).toContain(fingerprint);
  }
  expect(sshd.log).not.toMatch(/Accepted|authenticating user/);
  expect(await admin.read('/delivery')).not.toContain('Files go to');
});

it.each(
  [
    [{ host_key: 'MD5:16:27:ac' }, 'Give the host key as its SHA256 fingerprint'],
    [{ host: 'sftp://127.0.0.1' }, "Give the server's name alone"],
    [{ port: '70000' }, 'A port is a number'],
    [{ password: 'other words' }, 'The private key cannot be used'],
    [{ password: '', private_key: '' }, 'Enter the password, or the private key'],
    [{ private_key: aKeyPair('ed25519').secret, password: '' }, 'cannot sign in there'],
    [{ folder: '/no/such/folder' }, 'cannot write to that folder'],
  ].map(([changes, words]) => [words, changes]),
)('refuses a set-up with "%s"', async (words, changes) => {
  expect(await save(changes)).toEqual({ status: 400, says: expect.stringContaining(words) });
});

it("takes any of the server's keys as the pin, and keeps the secret encrypted, unseen and for that server alone", async () => {
  expect((await save({ host_key: sshd.hostKeys[1].line })).says).toContain('It works');
  expect(readdirSync(sshd.folder)).toEqual([]);
  const blank = { password: '', private_key: '' };
  expect((await save({ ...blank, host_key: sshd.hostKeys[1].fingerprint })).says).toContain('It works');
  expect((await save(blank)).says).toContain('Enter the password');

  const seen = (await admin.read(PAGE)) + (await rawDump(itc.env.DATABASE_URL));
  expect(seen).toContain(sshd.hostKeys[1].fingerprint);
  const secrets = [PASSPHRASE, sshd.userKey.secret.split('\n')[2]];
  expect(
    secrets
      .flatMap((text) => [text, Buffer.from(text).toString('hex')])
      .filter((text) => seen.includes(text)),
  ).toEqual([]);
});

it('files nothing while the line drops, the host key differs or another file is there, and then files the approved bytes once', async () => {
  await save();
  const district = await itc.closeUpTo([FILING]);
  const place = join(sshd.folder, district.irn, 'FY2021');
  const approved = (await district.file('treasurer', 'approve-advance', 'STRSAD.2106')).bytes;
  async function failure() {
    await district.do('payroll', FILING, 'run');
    const step = await district.step(FILING);
    expect(step).toMatchObject({ status: 'failed', failure: expect.stringContaining('Nothing was filed') });
    return step.failure;
  }

  // Signing in and opening the file take under 4,000 bytes.
  expect(approved.length).toBeGreaterThan(2_500);
  sshd.line.drops.push(4_500);
  expect(await failure()).toMatch(/connection was lost|No response/);
  expect(readdirSync(place)).toEqual([expect.stringMatching(/^\.STRSAD\.2106\..*\.partial$/)]);

  const pin = (fingerprint: string) =>
    query(
      itc.env.DATABASE_URL,
      `UPDATE "Setting" SET value = jsonb_set(value, '{hostKey}', to_jsonb($1::text)) WHERE key = 'delivery.strs'`,
      [fingerprint],
    );
  await pin(aKeyPair('ed25519').fingerprint);
  expect(await failure()).toContain('host key is not the pinned one');
  await pin(sshd.fields.host_key);

  writeFileSync(join(place, 'STRSAD.2106'), 'Not ours');
  expect(await failure()).toContain('another file named STRSAD.2106 is there already');
  rmSync(join(place, 'STRSAD.2106'));

  await district.do('payroll', FILING, 'run');
  expect(await district.step(FILING)).toMatchObject({
    status: 'done',
    result: { summary: `STRSAD.2106 was delivered to ${sshd.fields.user}@127.0.0.1:${place}/STRSAD.2106.` },
  });
  expect(readdirSync(place)).toEqual(['STRSAD.2106']);
  expect(readFileSync(join(place, 'STRSAD.2106')).equals(approved)).toBe(true);
  // By the server's own account, the name was never opened for writing, and one rename gave it.
  const ofTheName = sshd
    .requests()
    .split('\n')
    .filter((line) => line.includes('/STRSAD.2106"') && !/flags READ |^close/.test(line));
  expect(ofTheName).toEqual([expect.stringMatching(/^rename old ".*\.partial" new /)]);
});

it('signs in by password too', async () => {
  // OpenSSH takes only an account's own password, so another server does the signing in, and hands over to OpenSSH's SFTP.
  const [hostKey, home] = [aKeyPair('rsa'), scratchFolder()];
  const server = new ssh2.Server({ hostKeys: [hostKey.secret] }, (client) => {
    client.on('error', () => undefined);
    client.on('authentication', (attempt) =>
      attempt.method === 'password' && attempt.password === ' a password '
        ? attempt.accept()
        : attempt.reject(['password']),
    );
    client.on('session', (accept) =>
      accept().on('subsystem', (open) => {
        const [channel, child] = [open(), spawn(SFTP_SERVER, { cwd: home })];
        channel.pipe(child.stdin);
        child.stdout.pipe(channel);
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  mkdirSync(join(home, 'in'));
  const fields = {
    port: String(server.address()['port']),
    host_key: hostKey.fingerprint,
    folder: 'in',
    private_key: '',
  };
  expect((await save({ ...fields, password: 'another' })).status).toBe(400);
  expect((await save({ ...fields, password: ' a password ' })).says).toContain('It works');

  await admin.request('/delivery/strs', { channel: 'hand-off' });
  expect(await query(itc.env.DATABASE_URL, 'SELECT name FROM "Secret"')).toEqual([{ name: 'signing' }]);
});
