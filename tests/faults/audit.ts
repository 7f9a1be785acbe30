import { expect } from 'vitest';
import { verify } from '../../src/store/upkeep/verify.js';
import { eventually, query } from '../support/places.js';
import { payloadsIn, rawDump, ssnsIn } from '../support/ssn-search.js';
import type { Cluster } from './cluster.js';
import type { Office } from './office.js';

/** What must hold after any faults. */

const repeated = (things: string[]) => things.filter((thing, at) => things.indexOf(thing) !== at);

async function checkTrail(office: Office, close: string) {
  const trail = (await office.get(`/closes/${close}/events`)).body.filter(
    ({ type }) => type !== 'command-refused',
  );
  for (const { key, statuses, unsure } of office.sent.filter((sent) => sent.close === close)) {
    const events = trail.filter(({ note }) => note === key).map(({ type }) => type);
    const about = `${office.irn}, ${key} ${statuses}`;
    expect(repeated(events), about).toEqual([]);
    expect(
      statuses.filter((status) => status !== 200 && status !== 409),
      about,
    ).toEqual([]);
    if (statuses.includes(200)) expect(events, `${about} was acknowledged`).not.toEqual([]);
    else if (unsure === 0) expect(events, `${about} was refused`).toEqual([]);
  }
  const finishing = trail.filter(({ type }) =>
    ['step-approved', 'filing-confirmed', 'close-closed'].includes(type),
  );
  expect(repeated(finishing.map(({ type, step }) => `${type} ${step}`))).toEqual([]);
  expect(finishing.at(-1).type).toBe('close-closed');
}

/** @param acts the names of the district's postings and filings, with their periods */
export async function checkOffice({ agency, env }: Cluster, office: Office, acts: string[]) {
  for (const close of office.closes) await checkTrail(office, close);
  const done = await query(env.DATABASE_URL, 'SELECT name, period, state FROM "Act" WHERE irn = $1', [
    office.irn,
  ]);
  expect(done.map(({ name, period, state }) => `${name} ${period} ${state}`).sort()).toEqual(
    acts.map((act) => `${act} done`).sort(),
  );

  const gates = {
    'filing-odjfs 2021-Q2': ['approve-odjfs', 'ODJFSRPT.SEQ'],
    'filing-strs FY2021': ['approve-advance', 'STRSAD.2106'],
  };
  const owed = Object.entries(gates).flatMap(([act, gate]) => (acts.includes(act) ? [gate] : []));
  const received = agency.filesFrom(office.irn).sort((one, other) => one.name.localeCompare(other.name));
  expect(received.map(({ name }) => name)).toEqual(owed.map(([, name]) => name));
  for (const [at, [gate, name]] of owed.entries()) {
    const approved = await office.get(`/closes/${office.closes[0]}/steps/${gate}/files/${name}`);
    expect(received[at].bytes.equals(approved.bytes), `${name} is what was approved`).toBe(true);
  }
}

export async function checkCluster(cluster: Cluster, offices: Office[]) {
  const { env, store, smtp, webs, workers } = cluster;
  const unsent = () =>
    query(env.DATABASE_URL, 'SELECT subject, "lastError" FROM "Mail" WHERE "sentAt" IS NULL');
  await eventually(async () => expect(await unsent()).toEqual([]));
  const arrived = new Set(smtp.messages.map(({ id }) => parseInt(id.slice(1))));
  const letters = await query(env.DATABASE_URL, 'SELECT id, subject FROM "Mail"');
  expect(letters.filter(({ id }) => !arrived.has(id))).toEqual([]);

  expect(
    [...webs, ...workers].map(({ crashes }) => crashes),
    cluster.logs().slice(-3000),
  ).toEqual([0, 0, 0, 0]);
  expect((await verify(store)).problems).toEqual([]);

  const histories = [];
  for await (const { history } of cluster.client.workflow.list().intoHistories())
    histories.push(payloadsIn(history).join('\n'));
  expect(
    offices.flatMap(({ closes }) => closes).filter((id) => !histories.some((text) => text.includes(id))),
  ).toEqual([]);
  const places = {
    history: histories.join('\n'),
    logs: cluster.logs(),
    mail: JSON.stringify(smtp.messages),
    dump: await rawDump(env.DATABASE_URL),
  };
  const ssns = new Set(offices.flatMap((office) => office.books().employees.rows.map(({ ssn }) => ssn)));
  expect(ssnsIn(places, [...ssns])).toEqual([]);
  return { letters: letters.length, 'letters that arrived twice': smtp.messages.length - letters.length };
}
