import { readdirSync, readFileSync } from 'node:fs';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { main } from '../../src/cli/main.js';
import { createMetrics } from '../../src/services/monitoring/metrics.js';
import { appoint, dismiss, FirstAdmin } from '../../src/services/people.js';
import { removePerson } from '../../src/services/removal.js';
import { inviteAgain } from '../../src/services/set-up/invitations.js';
import { createAuth } from '../../src/services/sign-in/auth.js';
import { providersIn, vouchedAddress } from '../../src/services/sign-in/providers.js';
import { issueToken } from '../../src/services/sign-in/tokens.js';
import { openStore } from '../../src/store/store.js';
import { buildServer } from '../../src/web/server.js';
import { checklistOf } from '../domain/checklist/checklists.js';
import { caller, formOf } from '../support/district.js';
import { anItc, PASSWORD, wordsOn } from '../support/itc.js';
import { eventually, outsideServers, query, scratchFolder } from '../support/places.js';
import { aProvider, codeOf } from '../support/sign-in.js';

const [OURS, THEIRS] = ['990101', '990102'];
const PROXIED = 'https://closebell.example.org';
const NEW_PASSWORD = 'another long password';

const provider = aProvider();
const itc = anItc(async () => ({
  checklists: [checklistOf({ id: 'count', kind: 'task' })],
  env: {
    ...(await provider.listen('WREN_HILL', 'example.org')),
    ...(await provider.listen('TEAL_RUN', 'teal.example.org')),
    ...(await provider.listen('ADRIFT', 'adrift.example.org')),
    CLOSEBELL_SSO_ADRIFT_ISSUER: `${provider.issuer}/nothing`,
  },
}));

/** A second web server on the same database, behind a proxy that holds the certificate. */
let other;
let admin: Browser;
beforeAll(async () => {
  provider.open(...['wren-hill', 'teal-run'].map((name) => `${itc.url}/sign-in/with/${name}/back`));
  const services = { ...itc.services, url: PROXIED, auth: createAuth(itc.services.store, PROXIED, itc.env) };
  const options = {
    services,
    url: PROXIED,
    version: '0',
    log: pino({ level: 'silent' }),
    metrics: createMetrics(services.store),
    proxies: ['127.0.0.1'],
  };
  other = (await buildServer({ ...options, firstAdmin: new FirstAdmin(services) })).app;
  for (const irn of [OURS, THEIRS]) await itc.as['itc'].post('/districts', { irn, name: `District ${irn}` });
  admin = await signedIn('admin');
});
afterAll(() => other?.close());

const sql = (text: string, ...values: unknown[]) => query(itc.env.DATABASE_URL, text, values);
const linkIn = ({ text }) => /http\S+/.exec(text)[0];
const postToOther = (url: string, fields: object, headers = {}, remoteAddress = '127.0.0.1') =>
  other.inject({
    method: 'POST',
    url,
    remoteAddress,
    headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
    payload: String(new URLSearchParams({ ...fields })),
  });
const mailQueued = async (name: string, subject: string) =>
  (
    await sql(
      'SELECT text FROM "Mail" WHERE recipient = $1 AND subject ~ $2 ORDER BY id',
      `${name}@example.org`,
      subject,
    )
  ).map(({ text }) => text);

/** In this process, since starting one takes longer than the command does. */
async function command(...args: string[]) {
  vi.stubEnv('DATABASE_URL', itc.env.DATABASE_URL).stubEnv(
    'CLOSEBELL_KEY',
    itc.services.store.key.toString('hex'),
  );
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  const status = await main(['node', 'closebell', ...args, '--data', scratchFolder()]);
  const [out, err] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
  vi.restoreAllMocks().unstubAllEnvs();
  return { status, out, err };
}

/** All that the database holds, as text. */
async function dump() {
  const [{ all }] = await sql(`SELECT schema_to_xml('public', false, false, '')::text AS all`);
  expect(all).toContain('admin@example.org');
  return all;
}

/** It keeps its cookies. */
class Browser {
  private readonly cookies = new Map<string, string>();

  keep(lines: string[]) {
    for (const [, name, value] of lines.map((line) => /^([^=]+)=([^;]*)/.exec(line)))
      this.cookies.set(name, value);
    return this;
  }

  async send(address: string, fields?: object) {
    const answer = await fetch(new URL(address, itc.url), {
      redirect: 'manual',
      headers: { cookie: [...this.cookies].map((pair) => pair.join('=')).join('; ') },
      ...(fields && {
        method: 'POST',
        body: fields instanceof FormData ? fields : new URLSearchParams({ ...fields }),
      }),
    });
    this.keep(answer.headers.getSetCookie());
    const [html, to] = [await answer.text(), answer.headers.get('location')];
    return { status: answer.status, html, words: wordsOn(html), to: to && new URL(to, answer.url) };
  }

  /** Where asking for My work leads. */
  async gets() {
    const { status, to } = await this.send('/work');
    return status === 200 ? 'in' : to.pathname;
  }

  signIn(name: string, password = PASSWORD) {
    return this.send('/sign-in', { email: `${name}@example.org`, password });
  }

  /** Goes to the provider, and gives the address that it sends the browser back to. */
  async visitProvider(claims, { name = 'wren-hill', change = (url: URL): unknown => url } = {}) {
    provider.claims = { email_verified: true, ...claims };
    let { to } = await this.send(`/sign-in/with/${name}?next=/law`);
    change(to);
    while (to.origin === provider.issuer) ({ to } = await this.send(to.href));
    return to;
  }

  async signOn(claims, options = {}) {
    return this.send((await this.visitProvider(claims, options)).href);
  }

  async keyShown() {
    return /id="key">([A-Z2-7 ]+)</.exec((await this.send('/account/authenticator')).html)[1];
  }

  async setUpApp() {
    const key = await this.keyShown();
    const first = codeOf(key);
    const { words } = await this.send('/account/authenticator', { code: first });
    return { key, first, recovery: words.match(/\w{5}(-\w{5}){3}/g) };
  }

  async makeToken(fields: object) {
    const { words } = await this.send('/account/tokens', {
      name: 'Nightly',
      scope: 'all',
      days: '30',
      ...fields,
    });
    return /cb_\w+/.exec(words)[0];
  }
}

/** Without the cost of a password. */
async function signedIn(name: string) {
  return new Browser().keep(await itc.services.auth.signInAs(itc.people[name].id));
}

async function newcomer(name: string, role = 'payroll') {
  await itc.appoint(name, role, OURS);
  return signedIn(name);
}

const ask = (email: string) => new Browser().send('/forgotten-password', { email });

async function resetLinkFor(name: string) {
  await ask(`${name}@example.org`);
  return linkIn(await itc.awaitMail(name, /^Reset/));
}

describe('single sign-on', () => {
  it('signs in a person who has an account, and from then on knows them by their id alone', async () => {
    await newcomer('sora');
    const browser = new Browser();
    expect((await browser.send('/sign-in')).words).toContain('Sign in with Teal Run Sign in with Wren Hill');
    const back = await browser.visitProvider({ sub: 'sora-1', email: 'Sora@Example.org' });
    const issued = [];
    provider.tamper = (token) => (issued.push(token), token);
    expect((await browser.send(back.href)).to.pathname).toBe('/law');
    expect((await browser.send('/account')).words).toContain('sora@example.org');
    expect((await browser.send(back.href)).status).toBe(400);
    expect(await dump()).not.toContain(issued[0].split('.')[2]);
    expect(await mailQueued('sora', 'You signed in to Closebell with Wren Hill')).toHaveLength(1);

    const renamed = new Browser();
    await renamed.signOn({ sub: 'sora-1', email: 'admin@example.org' });
    expect((await renamed.send('/account')).words).toContain('sora@example.org');

    const successor = { sub: 'sora-2', email: 'sora@example.org' };
    expect((await new Browser().signOn(successor)).words).toContain('is linked to another Wren Hill account');
    expect((await admin.send(`/people/${itc.people['sora'].id}`)).words).toContain('sign in with Wren Hill.');
    await admin.send(`/people/${itc.people['sora'].id}/unlink`, {});
    expect([await renamed.gets(), (await new Browser().signOn(successor)).status]).toEqual(['/sign-in', 303]);
  });

  it.each([
    ['has no account', { sub: 'a', email: 'stranger@example.org' }, 'wren-hill'],
    [
      'has not proved their address',
      { sub: 'b', email: 'itc@example.org', email_verified: false },
      'wren-hill',
    ],
    ["is outside the provider's domains", { sub: 'c', email: 'itc@example.org' }, 'teal-run'],
    ["is linked, but outside the provider's domains", { sub: 'sora-2' }, 'teal-run'],
  ])('neither lets in nor signs up someone who %s', async (_, claims, name) => {
    const [browser, before] = [new Browser(), await sql('SELECT id FROM "User"')];
    expect([(await browser.signOn(claims, { name })).status, await browser.gets()]).toEqual([
      403,
      '/sign-in',
    ]);
    expect(await sql('SELECT id FROM "User"')).toHaveLength(before.length);
  });

  it('takes no answer with the wrong browser, state, nonce, challenge or signature', async () => {
    const claims = { sub: 'sora-2' };
    const altered = (name: string) => (url: URL) => url.searchParams.set(name, 'x'.repeat(43));
    const answers = [await new Browser().send((await new Browser().visitProvider(claims)).href)];
    for (const name of ['state', 'nonce', 'code_challenge'])
      answers.push(await new Browser().signOn(claims, { change: altered(name) }));
    provider.tamper = (token) => token.replace(/[^.]+$/, (signature) => [...signature].sort().join(''));
    answers.push(await new Browser().signOn(claims));
    provider.tamper = (token) => token;
    answers.push(await new Browser().signOn(claims));
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400, 303]);
  });

  it('says when a provider cannot be reached, and offers the password', async () => {
    const { status, words } = await new Browser().send('/sign-in/with/adrift');
    expect([status, words]).toEqual([503, expect.stringMatching(/Adrift cannot be reached.*Password/)]);
  });

  it('ends an invitation that the administrator was shown', async () => {
    const { words } = await admin.send('/people', { email: 'rail@example.org', role: 'emis', irn: OURS });
    const [link] = /\/invitations\/\w+/.exec(words);
    expect((await admin.send(link)).words).toContain('sign in with Wren Hill');
    await new Browser().signOn({ sub: 'rail', email: 'rail@example.org' });
    expect((await admin.send(link)).status).toBe(404);
  });

  const TENANT = 'https://login.microsoftonline.com/0a1b2c3d-0000-4000-8000-00000000abcd/v2.0';
  const settings = (name: string, changes: object) =>
    Object.fromEntries(
      Object.entries({ CLIENT_ID: 'id', CLIENT_SECRET: 'secret', DOMAINS: 'example.org', ...changes }).map(
        ([part, value]) => [`CLOSEBELL_SSO_${name}_${part}`, value],
      ),
    );

  it.each([
    [{}, '_ISSUER must be set'],
    [{ ISSUER: 'https://login.microsoftonline.com/common/v2.0' }, "one organization's tenant"],
    [
      { ISSUER: TENANT.replace(/0a1b[^/]+/, '9188040d-6c67-4c5b-b112-36a304b66dad') },
      "one organization's tenant",
    ],
    [{ ISSUER: 'http://login.example.org' }, '_ISSUER must look like'],
    [{ ISSUER: 'https://login.example.org/.well-known/openid-configuration' }, '_ISSUER must look like'],
    [{ ISSUER: TENANT, DOMAINS: '' }, '_DOMAINS must be set'],
    [{ ISSUER: TENANT, DOMAINS: '*' }, '_DOMAINS must list'],
    [{ ISSUER: TENANT, SECRET: 'secret' }, 'CLOSEBELL_SSO_OURS_SECRET is not a setting'],
  ])('refuses to start with %j', (changes, message) => {
    expect(() => createAuth(itc.services.store, itc.url, settings('OURS', changes))).toThrow(
      expect.objectContaining({ name: 'BadInput', message: expect.stringContaining(message) }),
    );
  });

  it('believes Google about a managed account alone, and Microsoft about no guest and no unproved address', () => {
    const [google, microsoft] = providersIn({
      ...settings('GOOGLE', {}),
      ...settings('MICROSOFT', { ISSUER: TENANT }),
    });
    const [ada, bo] = ['ada@example.org', 'bo@example.org'];
    expect([
      vouchedAddress(google, { email: ada, email_verified: true, hd: 'example.org' }),
      vouchedAddress(google, { email: ada, email_verified: true }),
      vouchedAddress(google, { email: '\u212Aim@example.org', email_verified: true, hd: 'example.org' }),
      vouchedAddress(microsoft, { iss: TENANT, email: ada, preferred_username: bo }),
      vouchedAddress(microsoft, { iss: TENANT, email: ada, preferred_username: bo, xms_edov: true }),
      vouchedAddress(microsoft, { iss: TENANT, preferred_username: bo, idp: 'live.com' }),
    ]).toEqual([ada, null, null, bo, ada, null]);
  });
});

describe('an authenticator app', () => {
  let app: Awaited<ReturnType<Browser['setUpApp']>>;
  const giving = async (code: string, name = 'tern') =>
    (await signedIn(name)).send('/sign-in/code', { code });

  it("is tested with codes that agree with RFC 6238's own", () => {
    const key = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';
    expect([codeOf(key, 59_000), codeOf(key, 1_111_111_109_000)]).toEqual(['287082', '081804']);
  });

  it('is set up with a key that no other session sees, and that the database does not show', async () => {
    const [browser, elsewhere] = [await newcomer('tern'), await signedIn('tern')];
    const seenElsewhere = await elsewhere.keyShown();
    expect((await browser.send('/account/authenticator', { code: codeOf(seenElsewhere) })).status).toBe(400);
    app = await browser.setUpApp();
    expect([new Set(app.recovery).size, await browser.gets(), await elsewhere.gets()]).toEqual([
      10,
      'in',
      '/sign-in/code',
    ]);
    const stored = await dump();
    for (const secret of [app.key, ...app.recovery])
      expect(stored).not.toMatch(new RegExp(secret.replace(/[ -]/g, '.?')));
    expect(await mailQueued('tern', 'An authenticator app was set up')).toHaveLength(1);
  });

  it('stands before every page and form, and takes each code once', async () => {
    const browser = new Browser();
    await browser.signIn('tern');
    for (const [path, fields] of [
      ['/account/authenticator'],
      ['/account/tokens', {}],
      ['/account/authenticator/change', {}],
    ])
      expect((await browser.send(path as string, fields as object)).to.pathname).toBe('/sign-in/code');
    expect((await browser.send('/sign-in/code', { code: app.first })).words).toContain(
      'That code has been used',
    );
    expect((await giving(codeOf(app.key, Date.now() + 150_000))).status).toBe(400);
    const code = codeOf(app.key, Date.now() + 30_000);
    const answers = await Promise.all([giving(code), giving(code.replace(/.../, '$& '))]);
    expect(answers.map(({ status }) => status).sort()).toEqual([303, 400]);

    expect(
      (await browser.send('/sign-in/code?next=/law', { code: app.recovery[0].toUpperCase() })).to.pathname,
    ).toBe('/law');
    expect((await giving(app.recovery[0])).status).toBe(400);
    await browser.send('/account', { current: PASSWORD, next: NEW_PASSWORD });
    expect((await browser.send('/account/authenticator')).words).toContain('9 recovery codes left');
  });

  it('takes five wrong codes, whichever sessions they come from, and then not even a right one', async () => {
    await sql('DELETE FROM "Tally"');
    const answers = await Promise.all(Array.from({ length: 7 }, () => giving('wrong')));
    expect(answers.map(({ status }) => status).sort()).toEqual([400, 400, 400, 400, 400, 429, 429]);
    expect((await giving(app.recovery[1])).status).toBe(429);
    await sql('DELETE FROM "Tally"');
  });

  it('is asked for after single sign-on, a reset and an invitation', async () => {
    const [signedOn, reset, invited] = [new Browser(), new Browser(), new Browser()];
    await signedOn.signOn({ sub: 'tern', email: 'tern@example.org' });
    expect(await signedOn.gets()).toBe('/sign-in/code');
    await reset.send(await resetLinkFor('tern'), { password: PASSWORD });
    expect(await reset.gets()).toBe('/sign-in/code');
    const withMailServer = { ...itc.services, mailbox: null };
    await inviteAgain(withMailServer, itc.people['admin'], itc.people['tern'].id);
    await invited.send(linkIn(await itc.awaitMail('tern', /^Choose your/)), { password: PASSWORD });
    expect(await invited.gets()).toBe('/sign-in/code');
  });

  it('is changed by its owner only with a code, and its removal lets in no session that owed one', async () => {
    const [browser, owing] = [await signedIn('tern'), await signedIn('tern')];
    const change = (change: string, code: string) =>
      browser.send('/account/authenticator/change', { change, code });
    await browser.send('/sign-in/code', { code: app.recovery[1] });
    const [fresh] = /\w{5}(-\w{5}){3}/.exec((await change('codes', app.recovery[2])).words);
    expect([
      (await change('remove', app.recovery[3])).status,
      (await change('remove', fresh)).status,
    ]).toEqual([400, 303]);
    expect([await browser.gets(), await owing.gets()]).toEqual(['in', '/sign-in']);
    expect(await browser.keyShown()).not.toBe(app.key);
  });

  it('can be required by an administrator, who can clear a lost one, and is let in again from the server', async () => {
    const [clerk, operator] = [await signedIn('tern'), await signedIn('itc')];
    const api = caller(itc.url, await clerk.makeToken({}));
    const require = async (browser: Browser, required = 'yes') =>
      (await browser.send('/security', { required })).status;
    expect([await require(operator), await require(admin)]).toEqual([403, 409]);
    await admin.setUpApp();
    expect(await require(admin)).toBe(303);
    const standing = async () => [await clerk.gets(), (await api.get('/districts')).status];
    expect(await standing()).toEqual(['/account/authenticator', 403]);
    expect((await clerk.send('/account/tokens', {})).to.pathname).toBe('/account/authenticator');
    expect((await itc.as['itc'].get('/districts')).status).toBe(200);
    await clerk.setUpApp();
    expect(await standing()).toEqual(['in', 401]);
    expect((await caller(itc.url, await clerk.makeToken({})).get('/districts')).status).toBe(200);

    const clear = async (browser: Browser, name: string) =>
      (await browser.send(`/people/${itc.people[name].id}/clear-authenticator`, {})).status;
    expect([await clear(clerk, 'admin'), await clear(admin, 'admin'), await clear(admin, 'tern')]).toEqual([
      403, 403, 200,
    ]);
    expect([await clerk.gets(), await (await signedIn('tern')).gets()]).toEqual([
      '/sign-in',
      '/account/authenticator',
    ]);
    expect((await mailQueued('tern', 'was removed')).at(-1)).toContain('admin cleared it');

    await require(admin, 'no');
    const { out } = await command('user', 'reset', 'admin@example.org', '--authenticator', '--password');
    expect(await admin.gets()).toBe('/sign-in');
    await admin.signIn('admin', /Password: (\S+)/.exec(out)[1]);
    expect(await admin.gets()).toBe('in');
  });
});

describe('a forgotten password', () => {
  it('is replaced by a link that only its reader has, that works once, and that ends other sessions', async () => {
    const [old, browser] = [await newcomer('vireo'), new Browser()];
    await ask('vireo@example.org');
    await ask('vireo@example.org');
    await eventually(() => expect(itc.mailTo('vireo', /^Reset/)).toHaveLength(2));
    const [link, spare] = itc.mailTo('vireo', /^Reset/).map(linkIn);
    const mailbox = (await admin.send('/mailbox?all=yes')).words;
    expect([mailbox.includes('To tern@example.org'), mailbox.includes('/new-password/')]).toEqual([
      true,
      false,
    ]);
    await eventually(async () => expect(await dump()).not.toContain(link.split('/').at(-1)));

    expect([
      (await browser.send(link)).status,
      (await browser.send(link, { password: 'short' })).status,
    ]).toEqual([200, 400]);
    expect(await old.gets()).toBe('in');
    await browser.send(link, { password: NEW_PASSWORD });
    expect([await browser.gets(), await old.gets()]).toEqual(['in', '/sign-in']);
    for (const spent of [link, spare])
      expect((await old.send(spent, { password: PASSWORD })).status).toBe(404);
    expect([(await old.signIn('vireo')).status, (await old.signIn('vireo', NEW_PASSWORD)).status]).toEqual([
      400, 303,
    ]);
  });

  it('gets the same answers for any address, and three links an hour, which void no invitation and run out', async () => {
    const { words } = await admin.send('/people', { email: 'wren@example.org', role: 'emis', irn: OURS });
    const answersFor = async (email: string) => {
      const answers = [];
      for (let times = 0; times < 4; times++) answers.push(await ask(email));
      return answers.map(({ status, to }) => `${status} ${to?.search ?? ''}`);
    };
    const expected = ['303 ?sent=yes', '303 ?sent=yes', '303 ?sent=yes', '429 '];
    expect([await answersFor('wren@example.org'), await answersFor('nobody@example.org')]).toEqual([
      expected,
      expected,
    ]);
    expect(
      await sql(`SELECT recipient FROM "Mail" WHERE subject LIKE 'Reset%' AND recipient ~ 'wren|nobody'`),
    ).toEqual(Array(3).fill({ recipient: 'wren@example.org' }));
    expect((await admin.send(/\/invitations\/\w+/.exec(words)[0])).status).toBe(200);
    const link = linkIn(await itc.awaitMail('wren', /^Reset/));
    await sql(`UPDATE "PasswordReset" SET "expiresAt" = "expiresAt" - interval '1 hour'`);
    expect((await admin.send(link)).status).toBe(404);
  });
});

describe('guesses', () => {
  /** Too long to be a password, so it costs no hash. */
  const WRONG = 'x'.repeat(200);

  it("at one account's password are ten, in any form, on any process, until the count ends and is purged", async () => {
    const browser = await newcomer('pipit');
    const fields = { email: ' PIPIT@example.org', password: WRONG };
    const statuses = [];
    for (let round = 0; round < 4; round++)
      statuses.push(
        (await browser.send('/sign-in', formOf([], fields))).status,
        (await postToOther('/sign-in', fields, {}, `192.0.2.${round}`)).statusCode,
        (await browser.send('/account', { current: WRONG, next: NEW_PASSWORD })).status,
      );
    expect(statuses).toEqual([...Array(10).fill(400), 429, 429]);
    expect((await browser.signIn('pipit')).words).toMatch(/too many tries\. Wait \d+ minutes/);
    await sql(`UPDATE "Tally" SET "endsAt" = now() - interval '1 second'`);
    expect((await browser.signIn('pipit')).status).toBe(303);
    expect(await sql('SELECT tries FROM "Tally"')).toEqual([{ tries: 0 }, { tries: 0 }]);
  });

  it('from one address are 300, and hold up neither another address nor a good token', async () => {
    const good = await issueToken(itc.services, itc.people['pipit']);
    const withToken = (token: string, remoteAddress: string) =>
      other.inject({ url: '/api/districts', remoteAddress, headers: { authorization: `Bearer ${token}` } });
    let accounts = 0;
    const triesFrom = async (ip: string) => {
      const email = `guess-${accounts++}@example.org`;
      const answers = [
        await postToOther('/sign-in', { email, password: WRONG }, {}, ip),
        await postToOther('/forgotten-password', { email }, {}, ip),
        await withToken('cb_wrong', ip),
        await withToken(good, ip),
      ];
      return answers.map(({ statusCode }) => statusCode);
    };
    await sql('DELETE FROM "Tally"');
    await triesFrom('2001:db8::1');
    await sql('UPDATE "Tally" SET tries = 299');
    expect(await triesFrom('2001:db8::2')).toEqual([400, 303, 401, 200]);
    expect(await triesFrom('2001:db8:0:0:1::3')).toEqual([429, 429, 429, 200]);
    const forwarded = { 'x-forwarded-for': '2001:db8::1' };
    expect((await postToOther('/sign-in', { password: WRONG }, forwarded)).statusCode).toBe(429);
    expect(await triesFrom('2001:db8:0:1::1')).toEqual([400, 303, 401, 200]);
    expect(Number((await withToken('cb_wrong', '2001:db8::1')).headers['retry-after'])).toBeGreaterThan(0);
  });

  it('cannot bring a large upload', async () => {
    const padding = 'x'.repeat(40_000);
    const upload = await new Browser().send('/sign-in', formOf([{ name: 'a.bin', bytes: padding }]));
    expect(upload.words).toContain('This form takes no files.');
    expect((await postToOther('/forgotten-password', { padding })).statusCode).toBe(413);
  });
});

describe('behind a proxy', () => {
  const fields = { email: 'itc@example.org', password: PASSWORD };

  it('each cookie is for https alone, and hidden from scripts and other sites', async () => {
    const answers = [
      await postToOther('/sign-in', fields, { origin: PROXIED, host: '127.0.0.1:8049' }),
      await other.inject('/sign-in/with/wren-hill'),
    ];
    const safe = { secure: true, httpOnly: true, sameSite: 'Lax' };
    expect(answers.flatMap(({ cookies }) => cookies)).toMatchObject([
      { name: '__Secure-closebell.session_token', ...safe },
      { name: '__Host-closebell.sign-on', ...safe },
    ]);
    expect(new URL(answers[1].headers.location).searchParams.get('redirect_uri')).toBe(
      `${PROXIED}/sign-in/with/wren-hill/back`,
    );
  });

  it.each([
    { origin: 'https://elsewhere.example.org', host: 'closebell.example.org' },
    { origin: 'http://closebell.example.org', host: 'closebell.example.org' },
    { origin: 'http://127.0.0.1:8049', host: '127.0.0.1:8049' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
  ])('a sign-in form with %j is refused', async (headers) => {
    expect((await postToOther('/sign-in', fields, headers)).statusCode).toBe(403);
  });
});

describe('an API token', () => {
  it('reaches only the routes of its scope', async () => {
    const { paths } = await (await fetch(`${itc.url}/api/openapi.json`)).json();
    const routes = Object.entries<object>(paths)
      .filter(([path]) => path.startsWith('/api'))
      .flatMap(([path, methods]) => Object.keys(methods).map((method) => [method, path.slice(4)]));
    const reachedWith = async (scope: string) => {
      const api = caller(itc.url, await admin.makeToken({ scope }));
      const reached = [];
      for (const [method, path] of routes)
        if (!(await api[method](path.replace(/\{\w+\}/g, 'x'))).text.includes("token's scope"))
          reached.push(`${method} ${path}`);
      return reached.sort();
    };
    expect(await reachedWith('import')).toEqual([
      'get /districts',
      'get /districts/{irn}/mapping',
      'get /templates/{name}',
      'post /districts/{irn}/books',
      'post /districts/{irn}/books/preview',
    ]);
    const read = await reachedWith('read');
    expect(read).toContain('get /closes/{id}/steps/{step}');
    expect(read.filter((route) => /^post|file|binder|contacts/.test(route))).toEqual([
      'get /checklist-files',
      'get /checklist-files/{version}',
      'post /checklist-files/check',
      'post /districts/{irn}/reports/{program}',
      'post /layouts/preview',
    ]);
    expect(await reachedWith('all')).toHaveLength(routes.length);
  });

  it("keeps to its district, and to its person's roles as they are now", async () => {
    const narrow = caller(itc.url, await admin.makeToken({ irn: OURS }));
    expect((await narrow.get('/districts')).body.map(({ irn }) => irn)).toEqual([OURS]);
    expect((await narrow.get(`/districts/${THEIRS}/disclosures`)).status).toBe(404);
    expect((await narrow.post('/districts', { irn: '990999', name: 'New' })).status).toBe(403);

    const clerk = await signedIn('pipit');
    for (const wrong of [{ irn: THEIRS }, { days: '367' }, { days: '' }, { scope: 'more' }, { name: ' ' }])
      expect(
        (await clerk.send('/account/tokens', { name: 'N', scope: 'all', days: '1', ...wrong })).status,
      ).toBe(400);
    const api = caller(itc.url, await clerk.makeToken({ irn: OURS }));
    await admin.send(`/people/${itc.people['pipit'].id}/dismiss`, { role: 'payroll', irn: OURS });
    expect((await api.get('/districts')).body).toEqual([]);
  });

  it('is stored as a digest, shows its last use, expires, and is revoked by its owner alone', async () => {
    const clerk = await newcomer('lark');
    const token = await clerk.makeToken({ name: '<b>Board</b>', scope: 'read' });
    const api = caller(itc.url, token);
    const listed = async () =>
      /<b>Board<\/b> (.*?) Board/.exec((await clerk.send('/account/tokens')).words)[1];
    expect(await dump()).not.toContain(token.slice(3));
    expect(await listed()).toMatch(/^Read only .*M Never$/);
    expect((await api.get('/districts')).status).toBe(200);
    expect(await listed()).not.toContain('Never');
    await sql(
      `UPDATE "ApiToken" SET "expiresAt" = "expiresAt" - interval '721 hours' WHERE name LIKE '%Board%'`,
    );
    expect(await api.get('/districts')).toMatchObject({
      status: 401,
      text: expect.stringContaining('expired'),
    });
    const [revoke] = /\/account\/tokens\/\w+\/revoke/.exec((await clerk.send('/account/tokens')).html);
    expect([(await admin.send(revoke, {})).status, (await clerk.send(revoke, {})).status]).toEqual([
      404, 200,
    ]);
    expect((await api.get('/districts')).text).toContain('Send a valid token');
  });

  it('is made, listed and revoked from the command line', async () => {
    const made = await command(
      'token',
      'add',
      'lark@example.org',
      '--scope',
      'import',
      '--district',
      OURS,
      '--name',
      'Nightly',
    );
    const api = caller(itc.url, made.out.trim().split('\n').at(-1));
    expect([(await api.get('/districts')).status, (await api.get('/closes/x')).status]).toEqual([200, 403]);
    const [, id] = /^(\w+) +import +990101 +\d\S+ +\d\S+ +Nightly$/m.exec(
      (await command('token', 'list', 'lark@example.org')).out,
    );
    await command('token', 'revoke', 'lark@example.org', id);
    expect((await api.get('/districts')).status).toBe(401);
  });

  it('from before scopes keeps full access for a year', async () => {
    const folders = readdirSync('prisma/migrations')
      .filter((name) => /^\d/.test(name))
      .sort();
    const at = folders.findIndex((name) => name.endsWith('_sign_in'));
    const steps = folders.map((name) => readFileSync(`prisma/migrations/${name}/migration.sql`, 'utf8'));
    const old = `INSERT INTO "User" (id, name, email, "updatedAt") VALUES ('a', 'A', 'a@example.org', now());
      INSERT INTO "ApiToken" (digest, "userId") VALUES ('d', 'a');`;
    const { DATABASE_URL } = await outsideServers();
    await query(DATABASE_URL, [...steps.slice(0, at), old, steps[at]].join('\n'));
    expect(
      await query(
        DATABASE_URL,
        `SELECT digest, scope, irn, ("expiresAt" - "createdAt")::text AS life FROM "ApiToken"`,
      ),
    ).toEqual([{ digest: 'd', scope: 'all', irn: null, life: '365 days' }]);
  });
});

describe('a person who is removed', () => {
  it('loses every way in at once, keeps their name in the trail, and gets none back with a new invitation', async () => {
    const [browser, deputy] = [await newcomer('knot', 'treasurer'), await signedIn('lark')];
    const { id } = itc.people['knot'];
    const api = caller(itc.url, await browser.makeToken({}));
    const close = (await api.post('/closes', { district: OURS, checklist: 'trial', period: 'FY2021' })).body
      .id;
    await api.post(`/closes/${close}/steps/count/comment`, { note: 'Counted.' });
    const [from, to] = [0, 3].map((days) =>
      new Date(Date.now() + days * 86_400_000).toLocaleDateString('sv', { timeZone: 'America/New_York' }),
    );
    await browser.send('/account/stand-ins', {
      irn: OURS,
      role: 'treasurer',
      deputy: itc.people['lark'].id,
      from,
      to,
    });
    await browser.send('/account/calendar', { feed: 'on' });
    const [feed] = /\/calendars\/[^"]+/.exec((await browser.send('/account')).html);
    await new Browser().signOn({ sub: 'knot', email: 'knot@example.org' });
    const reset = await resetLinkFor('knot');
    await sql(
      `INSERT INTO "Mail" (topic, recipient, subject, text, "nextTry") VALUES ('held', 'knot@example.org', '', '', now() + interval '1 day')`,
    );
    const waysIn = async () => ({
      session: (await browser.gets()) === 'in',
      password: (await new Browser().signIn('knot')).status === 303,
      signOn: (await new Browser().signOn({ sub: 'knot' })).status === 303,
      token: (await api.get('/districts')).status === 200,
      feed: (await new Browser().send(feed)).status === 200,
      reset: (await new Browser().send(reset)).status === 200,
      standIn: /Treasurer|stands in/.test((await deputy.send('/account')).words),
      mail: (await sql(`SELECT FROM "Mail" WHERE topic = 'held'`)).length > 0,
    });
    const those = async (isOpen: boolean) => Object.entries(await waysIn()).filter(([, is]) => is === isOpen);
    expect((await (await signedIn('itc')).send(`/people/${id}/remove`, {})).status).toBe(403);
    expect(await those(false)).toEqual([]);

    await admin.send(`/people/${id}/remove`, {});
    expect(await those(true)).toEqual([]);
    expect((await new Browser().signOn({ sub: 'knot', email: 'knot@example.org' })).status).toBe(403);
    expect((await admin.send('/people')).words).not.toContain('knot@');
    expect((await itc.as['itc'].get(`/closes/${close}/events`)).body).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ actor: 'knot@example.org', note: 'Counted.' }),
        expect.objectContaining({ actor: 'admin@example.org', type: 'stand-in-ended' }),
      ]),
    );

    const list = `irn,name,treasurer_email\n${OURS},District ${OURS},knot@example.org`;
    const imported = await admin.send('/districts/list', formOf([{ name: 'list.csv', bytes: list }]));
    expect([imported.status, await sql('SELECT FROM "Grant" WHERE "userId" = $1', id)]).toEqual([200, []]);

    // The account has been in use, so the administrator is shown no link to it.
    const invited = await admin.send('/people', { email: 'knot@example.org', role: 'treasurer', irn: OURS });
    expect(invited.words).not.toContain('/invitations/');
    expect((await admin.send(`/people/${id}/invite`, {})).status).toBe(409);
    expect(await those(true)).toEqual([]);
    await browser.send(linkIn(await itc.awaitMail('knot', /^You are invited/)), { password: NEW_PASSWORD });
    expect((await browser.send(`/closes/${close}`)).status).toBe(200);
  });

  it('can be removed from the command line with their invitation, unless they are the last administrator', async () => {
    const link = linkIn(await itc.awaitMail('wren', /^You are invited/));
    expect((await command('user', 'remove', 'wren@example.org')).status).toBe(0);
    expect((await admin.send(link)).status).toBe(404);
    expect(await command('user', 'remove', 'admin@example.org')).toMatchObject({
      status: 2,
      err: expect.stringContaining('That is the last administrator.'),
    });
    expect((await admin.send(`/people/${itc.people['admin'].id}/remove`, {})).status).toBe(403);
  });
});

it('makes one first administrator, on whichever process, and keeps one when two remove each other', async ({
  onTestFinished,
}) => {
  const { DATABASE_URL } = await outsideServers();
  const open = async () => {
    const store = await openStore(DATABASE_URL, Buffer.alloc(32));
    onTestFinished(() => store.db.$disconnect());
    return { store, auth: createAuth(store, PROXIED) };
  };
  const directories = [await open(), await open()];
  const [one, two] = directories.map((directory) => new FirstAdmin(directory));
  expect(one.token).not.toBe(itc.installation.firstAdmin.token);
  const create = (link: FirstAdmin, name: string, password = PASSWORD) =>
    link.create(one.token, { name, email: `${name}@example.org`, password });
  await expect(create(two, 'ada', 'short')).rejects.toThrow('A password must have');
  const made = (await Promise.allSettled([create(one, 'ada'), create(two, 'bo')])).filter(
    ({ status }) => status === 'fulfilled',
  );
  expect([made.length, await one.isWanted(), await two.isWanted()]).toEqual([1, false, false]);

  const first = made[0]['value'];
  const { person: second } = await appoint(directories[0], { email: 'cy@example.org', role: 'admin' });
  await Promise.allSettled([
    removePerson(directories[0], first, second),
    dismiss(directories[1], first, { id: second.id, role: 'admin' }),
  ]);
  expect(await query(DATABASE_URL, 'SELECT role FROM "Grant"')).toEqual([{ role: 'admin' }]);
});
