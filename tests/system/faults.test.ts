import { once } from 'node:events';
import { connect } from 'node:net';
import pg from 'pg';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { UndoList } from '../../src/cli/undo-list.js';
import { checkCluster, checkOffice } from '../faults/audit.js';
import { startCluster, type Cluster } from '../faults/cluster.js';
import { Office } from '../faults/office.js';
import { storm } from '../faults/storm.js';
import { closebell } from '../support/command.js';
import { caller } from '../support/district.js';
import { eventually, query } from '../support/places.js';
import { advanceOnly } from '../support/short-year.js';

const [POSTING, FILING] = ['final-advance', 'submit-strs-annual'];
const ACTS = ['strs-advance FY2021', 'filing-strs FY2021'];

const undo = new UndoList();
let cluster: Cluster;
const offices: Office[] = [];

beforeAll(async () => void (cluster = await startCluster(undo)));
afterAll(() => undo.run());

async function anOffice(left: string) {
  const office = new Office(cluster, await cluster.district(await advanceOnly()), 'worst');
  offices.push(office);
  await office.import();
  await office.work(await office.start(), left);
  return office;
}

const stepOf = async (office: Office, step: string) =>
  (await office.get(`/closes/${office.closes[0]}/steps/${step}`)).body;

/** Holds up the writes that fit the conditions, so that a process can be killed exactly there. */
async function trap(...conditions: [moment: string, when: string][]) {
  const holder = new pg.Client({ connectionString: cluster.env.DATABASE_URL });
  await holder.connect();
  await holder.query(`SELECT pg_advisory_lock(9);
    CREATE FUNCTION trap() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(9); RETURN NEW; END';
    ${conditions.map(([moment, when]) => `CREATE TRIGGER trap BEFORE ${moment} FOR EACH ROW WHEN (${when}) EXECUTE FUNCTION trap();`).join('')}`);
  const caught = `FROM pg_locks WHERE locktype = 'advisory' AND objid = 9 AND NOT granted`;
  return {
    sprung: () =>
      eventually(async () =>
        expect((await holder.query(`SELECT 1 ${caught}`)).rowCount).toBeGreaterThanOrEqual(conditions.length),
      ),
    /** @param undone the writes that were held up never happen */
    async open(undone: boolean) {
      if (undone)
        await holder.query(
          `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name LIKE 'closebell %' AND state <> 'idle'`,
        );
      await holder
        .query('SELECT pg_advisory_unlock(9); DROP FUNCTION trap CASCADE')
        .finally(() => holder.end());
    },
  };
}

it('files and posts once when every worker is killed at the worst moment, with one of two web processes', async () => {
  const [filing, posting] = await Promise.all([anOffice(FILING), anOffice(POSTING)]);
  const moment = await trap(
    ['UPDATE ON "Act"', `NEW.name = 'filing-strs' AND NEW.state = 'done'`],
    ['INSERT ON "TrailEntry"', `NEW.step = '${POSTING}' AND NEW.type = 'run-finished'`],
  );
  await filing.act(filing.closes[0], 'payroll', FILING, 'run', null);
  const running = posting.act(posting.closes[0], 'payroll', POSTING, 'run', null);
  await moment.sprung();

  // The agency has the one's file, and that is not recorded. The other's advance is posted, and has no event.
  const acts = () => query(cluster.env.DATABASE_URL, `SELECT irn, name, state, at FROM "Act" ORDER BY at`);
  const before = await acts();
  expect(cluster.agency.filesFrom(filing.irn)).toHaveLength(1);
  expect(before).toContainEqual(
    expect.objectContaining({ irn: filing.irn, name: 'filing-strs', state: 'sending' }),
  );
  expect(before).toContainEqual(
    expect.objectContaining({ irn: posting.irn, name: 'strs-advance', state: 'done' }),
  );
  expect((await stepOf(posting, POSTING)).status).toBe('running');
  await Promise.all([...cluster.workers, cluster.webs[0]].map((part) => part.stop('SIGKILL')));
  await moment.open(true);
  // Temporal forgets that the posting's run had ended, so the whole step is run again.
  await cluster.workflowOf(posting.closes[0]).terminate();
  cluster.workers[1].start();

  await eventually(async () =>
    expect((await stepOf(filing, FILING)).result?.summary).toContain('may or may not have arrived'),
  );
  await eventually(async () => expect((await stepOf(posting, POSTING)).status).toBe('done'));
  await running;
  expect(await acts()).toEqual(before);
  for (const office of [filing, posting]) {
    await office.work(office.closes[0]);
    await checkOffice(cluster, office, ACTS);
  }
  const { body: trail } = await posting.get(`/closes/${posting.closes[0]}/events`);
  expect(trail.filter(({ step, text }) => step === POSTING && text === 'Carried out')).toHaveLength(1);
  expect(filing.counts.doubts).toBe(1);
  for (const part of [cluster.workers[0], cluster.webs[0]]) part.start();
});

it('loses nothing and files nothing twice while servers are killed, lines cut and commands raced', async () => {
  const stormed = await storm(cluster, {
    seed: '1',
    kills: 4,
    atOnce: 2,
    checklist: await advanceOnly('tell-itc'),
  });
  offices.push(...stormed.offices);
  for (const office of stormed.offices) await checkOffice(cluster, office, ACTS);
  await checkCluster(cluster, offices);
  const unproven = Object.entries(stormed.figures).filter(
    ([name, count]) => count === 0 && /kills|dropped|twice|raced/.test(name),
  );
  expect(unproven).toEqual([]);
});

it('logs in JSON and gives metrics, with the route of a request and never its address', async () => {
  const [web, worker] = [cluster.webs[1], cluster.workers[1]];
  await Promise.all([web.ready(), worker.ready()]);
  await fetch(`${web.url}/invitations/a-secret-token`);
  const lines = () =>
    web.process.err
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  await eventually(() =>
    expect(lines().at(-1)).toMatchObject({
      level: 'info',
      name: 'web',
      route: '/invitations/:token',
      status: 404,
    }),
  );
  expect(web.process.err).not.toContain('a-secret-token');

  const metrics = async ({ monitor }) => (await fetch(`${monitor}/metrics`)).text();
  expect(await metrics(web)).toContain(
    'closebell_request_seconds_count{method="GET",route="/invitations/:token",status="404"} 1\n',
  );
  expect(await metrics(worker)).toMatch(
    /closebell_activity_seconds_count\{activity="\w+",outcome="done"\} [1-9]/,
  );
  expect(await metrics(worker)).toContain('closebell_closes_open 0\n');
  expect((await fetch(`${web.url}/metrics`)).status).toBe(404);
});

it('says that it is not ready while PostgreSQL or Temporal is away, and is still alive', async () => {
  const { monitor } = cluster.workers[1];
  const readiness = async () =>
    fetch(`${monitor}/readyz`).then(async (answer) => ({ code: answer.status, ...(await answer.json()) }));
  for (const server of ['postgres', 'temporal'] as const) {
    await eventually(async () =>
      expect(await readiness()).toEqual({
        code: 200,
        status: 'ok',
        postgres: 'ok',
        temporal: 'ok',
        disk: 'ok',
      }),
    );
    const mend = await cluster.shutOut(server);
    expect(await readiness()).toMatchObject({ code: 503, [server]: 'failing' });
    expect((await fetch(`${monitor}/healthz`)).status).toBe(200);
    await mend();
  }
});

it('finishes the request in hand when it is asked to stop, and waits for no connection that has none', async () => {
  const [web, [{ closes }]] = [cluster.webs[1], offices];
  const moment = await trap(['INSERT ON "TrailEntry"', `NEW.type = 'commented'`]);
  const answer = caller(web.url, cluster.tokens.itc).post(`/closes/${closes[0]}/steps/${FILING}/comment`, {
    note: 'Last words.',
  });
  await moment.sprung();
  const silent = connect(Number(new URL(web.url).port), '127.0.0.1');
  await once(silent, 'connect');
  const stopped = web.stop('SIGTERM');
  await once(silent.resume(), 'close');
  await eventually(() => expect(fetch(`${web.url}/healthz`)).rejects.toThrow());
  await moment.open(false);
  expect([(await answer).status, await stopped]).toEqual([200, 0]);
  expect(await cluster.workers[1].stop('SIGTERM')).toBe(0);
});

it.each([
  [{ TEMPORAL_API_KEY: 'another' }, 'Check the address, TLS and the API key'],
  [{ SMTP_URL: '', CLOSEBELL_KEY: '' }, 'These are not set:\n  SMTP_URL\n  CLOSEBELL_KEY'],
])('does not start with %o', async (wrong, words) => {
  const { status, err } = await closebell(['worker'], { ...cluster.env, ...wrong });
  expect([status, err]).toEqual([2, expect.stringContaining(words)]);
});
