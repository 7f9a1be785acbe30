import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, Connection } from '@temporalio/client';
import { expect } from 'vitest';
import { startMailbox } from '../../src/cli/embedded/mailbox.js';
import { freePort } from '../../src/cli/embedded/ports.js';
import { postgresUrl, startPostgres } from '../../src/cli/embedded/postgres.js';
import { startTemporal } from '../../src/cli/embedded/temporal.js';
import { UndoList } from '../../src/cli/undo-list.js';
import { freeze } from '../../src/domain/checklist/freeze.js';
import { newClose } from '../../src/domain/checklist/state.js';
import { parsePeriod } from '../../src/domain/period.js';
import { appoint } from '../../src/services/people.js';
import { changeDelivery, deliverBySftp } from '../../src/services/set-up/delivery.js';
import { createAuth } from '../../src/services/sign-in/auth.js';
import { issueToken } from '../../src/services/sign-in/tokens.js';
import { ensureClose } from '../../src/store/closes/closes.js';
import { insertDistricts } from '../../src/store/districts.js';
import { openStore } from '../../src/store/store.js';
import { launch } from '../support/command.js';
import { BUILT_IN_KINDS } from '../support/kinds.js';
import { aLineTo } from '../support/line.js';
import { eventually, query, scratchFolder } from '../support/places.js';
import { childrenOf, kill, pidOf } from '../support/processes.js';
import { startSshd } from '../support/sshd.js';
import { startAgency } from './agency.js';
import { startGate } from './gate.js';

const NAMESPACE = 'payroll';

/** A `closebell web` or `closebell worker`, which is started again whenever it ends, as a service manager would. */
class Part {
  process: ReturnType<typeof launch>;
  log = '';
  /** How often it ended without having been told to, after it had said that it was ready. */
  crashes = 0;
  private stays = false;

  constructor(
    private readonly args: string[],
    private readonly env: object,
    readonly url: string,
    readonly monitor: string,
  ) {
    this.start();
  }

  get isReady() {
    return this.process.out.includes('ready') && !this.process.signalled && !this.process.hasEnded;
  }

  start() {
    this.stays = true;
    const process = (this.process = launch(this.args, this.env));
    void process.ended.then(async () => {
      this.log += process.err;
      if (process.out.includes('ready') && !process.signalled) this.crashes++;
      await sleep(100);
      if (this.stays && this.process === process) this.start();
    });
  }

  ready() {
    return eventually(() => expect(this.isReady, this.log + this.process.err).toBe(true));
  }

  /** It stays down until it is started. */
  stop(signal: NodeJS.Signals) {
    this.stays = false;
    return this.process.signal(signal);
  }
}

/** Two web processes and two workers, on a PostgreSQL, a Temporal, a mail server and an SFTP server of their own. */
export async function startCluster(undo: UndoList) {
  const folder = scratchFolder();
  const stopping = <T>(thing: T, stop: (thing: T) => unknown) => (undo.add(() => stop(thing)), thing);
  const [postgres, temporal] = await Promise.all([
    startPostgres(folder, 'tests', process.env).then((server) => stopping(server, ({ stop }) => stop())),
    startTemporal(folder, process.env, () => {}).then((server) => stopping(server, ({ stop }) => stop())),
  ]);
  const connection = stopping(await Connection.connect({ address: `127.0.0.1:${temporal.port}` }), (one) =>
    one.close(),
  );
  await connection.workflowService.registerNamespace({
    namespace: NAMESPACE,
    workflowExecutionRetentionPeriod: { seconds: 86_400 },
  });
  const gate = stopping(await startGate(temporal.port), ({ close }) => close());
  const smtp = stopping(await startMailbox(scratchFolder()), ({ stop }) => stop());
  const mailLine = stopping(await aLineTo(Number(new URL(smtp.smtpUrl).port)), ({ close }) => close());
  const sshd = stopping(await startSshd(), ({ stop }) => stop());
  const agency = stopping(startAgency(sshd.folder), ({ stop }) => stop());

  const key = randomBytes(32);
  const env = {
    ...gate.env,
    TEMPORAL_NAMESPACE: NAMESPACE,
    DATABASE_URL: postgresUrl(postgres.port, 'tests'),
    SMTP_URL: `smtp://127.0.0.1:${mailLine.port}`,
    CLOSEBELL_URL: 'https://closebell.example.org',
    CLOSEBELL_KEY: key.toString('hex'),
    CLOSEBELL_TAKEOVER: '4',
  };
  async function part(kind: string) {
    const [port, metrics] = [await freePort(), await freePort()];
    const args = [
      kind,
      '--metrics-port',
      String(metrics),
      ...(kind === 'web' ? ['--port', String(port)] : []),
    ];
    return stopping(new Part(args, env, `http://127.0.0.1:${port}`, `http://127.0.0.1:${metrics}`), (one) =>
      one.stop('SIGKILL'),
    );
  }
  // All four meet an empty database at once.
  const [webs, workers] = [
    [await part('web'), await part('web')],
    [await part('worker'), await part('worker')],
  ];
  await Promise.all([...webs, ...workers].map((one) => one.ready()));

  const store = stopping(await openStore(env.DATABASE_URL, key), ({ db }) => db.$disconnect());
  const directory = { store, auth: createAuth(store, env.CLOSEBELL_URL) };
  const give = async (role: string, irn?: string) =>
    (await appoint(directory, { email: `${role}@example.org`, role, irn })).person;
  const admin = await give('admin');
  await deliverBySftp(directory, admin, 'strs', sshd.fields);
  await changeDelivery(directory, admin, 'odjfs', { channel: 'folder', folder: sshd.folder });
  const tokens = { itc: await issueToken(directory, await give('itc')) };
  for (const role of ['payroll', 'treasurer', 'emis'])
    tokens[role] = await issueToken(directory, await give(role, '990999'));

  let districts = 0;
  const client = new Client({ connection, namespace: NAMESPACE });
  return {
    env,
    store,
    webs,
    workers,
    tokens,
    agency,
    smtp,
    client,
    lines: { smtp: mailLine, sftp: sshd.line },
    workflowOf: (id: string) => client.workflow.getHandle(`closebell-${store.installation}/${id}`),
    logs: () =>
      [
        ...[...webs, ...workers].map((one) => one.log + one.process.err),
        ...['postgres', 'temporal'].map((name) => readFileSync(join(folder, `${name}.log`), 'utf8')),
      ].join('\n'),

    /** Kills every process of a server, as a crash of its machine would. It is started again at once. */
    crash(server: 'postgres' | 'temporal') {
      const pid = pidOf(folder, server);
      kill([pid, ...childrenOf(pid)]);
    },

    /** Has a server turn Closebell away, until what it gives is called. */
    async shutOut(server: 'postgres' | 'temporal') {
      const allow = async (isAllowed: boolean) => {
        if (server === 'temporal') return gate.setOpen(isAllowed);
        const elsewhere = env.DATABASE_URL.replace(/postgres$/, 'template1');
        await query(elsewhere, `ALTER DATABASE postgres ALLOW_CONNECTIONS ${isAllowed}`);
        await query(
          elsewhere,
          `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = 'postgres'`,
        );
      };
      await allow(false);
      return () => allow(true);
    },

    /** A new district whose close is to follow that checklist, though the processes know only the built-in ones. */
    async district(checklist) {
      const irn = String(990_201 + districts++);
      const { checklist: frozen, plan } = freeze(checklist, BUILT_IN_KINDS, parsePeriod('FY2021'));
      await eventually(async () => {
        await insertDistricts(store, [{ irn, name: `District ${irn}` }]);
        for (const role of ['payroll', 'treasurer', 'emis']) await give(role, irn);
        await ensureClose(store, {
          irn,
          checklist: 'fiscal-year',
          period: 'FY2021',
          frozen,
          state: newClose(plan),
        });
      });
      return irn;
    },
  };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;
