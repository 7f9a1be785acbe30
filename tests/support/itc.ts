import { randomBytes } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { DataFolder } from '../../src/cli/embedded/data-folder.js';
import {
  startInstallation,
  type Installation,
  type InstallationOptions,
} from '../../src/cli/installation/installation.js';
import { UndoList } from '../../src/cli/undo-list.js';
import { settle } from '../../src/services/closes/catch-up.js';
import { appoint } from '../../src/services/people.js';
import { issueToken } from '../../src/services/sign-in/tokens.js';
import { caller, District } from './district.js';
import { eventually, outsideServers, scratchFolder } from './places.js';

export const PASSWORD = 'a password for tests';

/** What a page says, without its markup. */
export function wordsOn(html: string) {
  const entities = { '&quot;': '"', '&lt;': '<', '&amp;': '&' };
  return html
    .replace(/<[^>]*>/g, ' ')
    .replace(/&\w+;/g, (entity) => entities[entity])
    .replace(/\s+/g, ' ');
}

let hashOfPassword: Promise<string>;

/** The tests make hundreds of accounts with one password, which is slow to hash on purpose. It is hashed once. */
function withQuickAccounts({ store, auth }) {
  async function createAccount(email: string, name: string) {
    const [id, password] = [
      randomBytes(16).toString('hex'),
      await (hashOfPassword ??= hashPassword(PASSWORD)),
    ];
    const accounts = { create: { id, accountId: id, providerId: 'credential', password } };
    await store.db.user.create({ data: { id, email, name, accounts } });
  }
  return { store, auth: { ...auth, createAccount } };
}

class Itc {
  installation: Installation;
  env: Record<string, string>;
  folder: string;
  as = {};
  people = {};
  private districts = 0;

  get url() {
    return this.installation.url;
  }

  get services() {
    return this.installation.services;
  }

  /** Gives a role to `name@example.org`, and a way to call the API as them. */
  async appoint(name: string, role: string, irn?: string) {
    const { person } = await appoint(withQuickAccounts(this.services), {
      email: `${name}@example.org`,
      name,
      role,
      irn,
      password: PASSWORD,
    });
    this.people[name] = person;
    return caller(this.url, await issueToken(this.services, person));
  }

  /** A new district, whose people are `payroll-IRN@example.org` and so on. */
  async district(irn = String(990_101 + this.districts++)) {
    expect((await this.as['itc'].post('/districts', { irn, name: `District ${irn}` })).status).toBe(201);
    return this.staff(irn);
  }

  async staff(irn: string) {
    const as: District['as'] = { ...this.as };
    for (const role of ['payroll', 'treasurer', 'emis'])
      as[role] = await this.appoint(`${role}-${irn}`, role, irn);
    return new District(irn, as, (id) => settle(this.services, id, 60_000));
  }

  /** A new district with books and a close, worked as far as it goes without the steps named. */
  async closeUpTo(left: string[], { checklist = undefined, irn = undefined, ...options } = {}) {
    const district = await this.district(irn);
    await district.import(options);
    await (await district.start(checklist)).workUpTo(...left);
    return district;
  }

  mailTo(name: string, subject: RegExp) {
    return this.services.mailbox.messages.filter(
      (mail) => mail.to.includes(`${name}@example.org`) && subject.test(mail.subject),
    );
  }

  awaitMail(name: string, subject: RegExp) {
    return eventually(() => {
      expect(this.mailTo(name, subject)).not.toEqual([]);
      return this.mailTo(name, subject).at(-1);
    });
  }

  /** Has a Schedule take its action now, and waits for the workflow that it starts. */
  async fire(name: 'reminders' | 'recurringCloses') {
    const { client } = this.services.engine;
    const schedule = client.schedule.getHandle(this.services.engine.idOf(name));
    const taken = (await schedule.describe()).info.numActionsTaken;
    await this.services.engine.runNow(name);
    const { info } = await eventually(async () => {
      const described = await schedule.describe();
      expect(described.info.numActionsTaken).toBeGreaterThan(taken);
      return described;
    });
    await client.workflow.getHandle(info.recentActions.at(-1).action.workflow.workflowId).result();
  }

  /** A browser without a screen: it keeps its cookie, and follows no redirect. */
  async signIn(name: string, password = PASSWORD) {
    const send = (path: string, fields?: Record<string, string> | FormData, headers = {}) =>
      fetch(this.url + path, {
        redirect: 'manual',
        headers,
        ...(fields && {
          method: 'POST',
          body: fields instanceof FormData ? fields : new URLSearchParams(fields),
        }),
      });
    const answer = await send('/sign-in', { email: `${name}@example.org`, password });
    expect(answer.status).toBe(303);
    const cookie = answer.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; ');
    const request = (path: string, fields?: Record<string, string> | FormData, headers = {}) =>
      send(path, fields, { cookie, ...headers });
    return { request, read: async (path: string) => (await request(path)).text() };
  }
}

type Options = Partial<Omit<InstallationOptions, 'folder'>> & { folder?: string };

async function start(itc: Itc, { folder = scratchFolder(), env, ...rest }: Options, undo: UndoList) {
  [itc.folder, itc.env] = [folder, { CLOSEBELL_LOG: 'silent', ...env }];
  const options = { folder: await DataFolder.open(folder), env: itc.env, port: 0, say: () => {}, ...rest };
  itc.installation = await startInstallation(options, undo);
  for (const role of ['admin', 'itc']) itc.as[role] = await itc.appoint(role, role);
  return itc;
}

/** A whole Closebell in this process, for the tests of one file, with an admin and an ITC user. */
export function anItc(options: () => Promise<Options> = async () => ({})) {
  const [itc, undo] = [new Itc(), new UndoList()];
  beforeAll(async () => {
    const { env, ...rest } = await options();
    await start(itc, { ...rest, env: { ...(await outsideServers()), ...env } }, undo);
  });
  afterAll(() => undo.run());
  return itc;
}

/** Another, for one test. Unless it is told of servers, it starts its own. */
export function startItc(options: Options) {
  const undo = new UndoList();
  onTestFinished(() => undo.run());
  const { CLOSEBELL_TEMPORAL, CLOSEBELL_POSTGRES, XDG_CACHE_HOME } = process.env;
  return start(
    new Itc(),
    { ...options, env: { CLOSEBELL_TEMPORAL, CLOSEBELL_POSTGRES, XDG_CACHE_HOME, ...options.env } },
    undo,
  );
}
