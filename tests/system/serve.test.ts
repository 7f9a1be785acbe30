import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROLES } from '../../src/domain/checklist/roles.js';
import { closebell, serve } from '../support/command.js';
import { caller, District } from '../support/district.js';
import { eventually, scratchFolder } from '../support/places.js';
import { alive, childrenOf } from '../support/processes.js';
import { pagesAs, post, signInsOf } from '../support/sample.js';

it('starts empty with a one-time link, and keeps a close through Ctrl-C, a kill and another version of Temporal', async () => {
  const folder = scratchFolder();
  const data = ['--data', folder];
  const tokenOf = async (...args: string[]) =>
    (await closebell(['user', 'add', ...args, ...data, '--token'])).out.trim().split('\n').at(-1);
  const before = await tokenOf('itc@example.org', '--role', 'itc');

  let server = await serve([...data, '--port', '0']);
  const flags = [...data, '--port', new URL(server.url).port];
  const [link] = /http\S+\/set-up\/\w+/.exec(server.out);
  const admin = { name: 'Ada', email: 'ada@example.org', password: 'a long enough password' };
  expect((await post(`${link}0`, admin)).status).toBe(404);
  expect((await post(link, { ...admin, password: 'short' })).status).toBe(400);
  expect((await post(link, admin)).status).toBe(303);
  expect((await post(link, { ...admin, email: 'second@example.org' })).status).toBe(404);

  const second = await closebell(['serve', ...data, '--port', '0']);
  expect([second.status, second.err]).toEqual([2, expect.stringContaining('Another Closebell')]);

  const during = await tokenOf('payroll@example.org', '--role', 'payroll', '--district', '990001');
  const as = { itc: caller(server.url, before), payroll: caller(server.url, during) };
  expect((await as.itc.get('/districts')).body).toEqual([]);
  await as.itc.post('/districts', { irn: '990001', name: 'Osprey Local Schools' });
  const district = await new District('990001', as).start();
  await district.import();
  await district.do('payroll', 'clear-long-term-illness', 'complete');

  let children = childrenOf(server.pid);
  expect(children.length).toBeGreaterThanOrEqual(2);
  expect(await server.signal('SIGINT')).toBe(0);
  expect(alive(children)).toEqual([]);

  // Asking for the sample does not put one into an installation that is in use.
  server = await serve([...flags, '--sample']);
  expect(server.out).not.toMatch(/set-up|sample/);
  await district.do('payroll', 'enter-long-term-illness', 'complete');
  children = childrenOf(server.pid);
  await server.signal('SIGKILL');
  await eventually(() => expect(alive(children)).toEqual([]));

  writeFileSync(join(folder, 'temporal', 'version'), '1.0.0');
  expect((await serve(flags)).err).toContain('was made by Temporal 1.0.0');
  await district.do('payroll', 'emis-attendance', 'complete');
  expect(
    await district.statusOf('clear-long-term-illness', 'enter-long-term-illness', 'emis-attendance'),
  ).toEqual(['done', 'done', 'done']);
});

it("is ready once the sample's first districts are there, and prints a sign-in for each role", async () => {
  const server = await serve(['--data', scratchFolder(), '--port', '0', '--sample']);
  const signIns = signInsOf(server);
  expect(signIns.map(({ role }) => role).sort()).toEqual([...ROLES].sort());
  expect(new Set(signIns.map(({ password }) => password)).size).toBe(7);

  const pages = await pagesAs(server.url, signIns);
  for (const role of ROLES) expect(await pages[role]('/')).toMatch(/are invented\. Today is Jul 1\d,/);
  expect(await pages['itc']('/law')).not.toMatch(/Not known|Not confirmed/);
  const [gate] = /\/closes\/[^/]+\/steps\/approve-advance/.exec(await pages['treasurer']('/work'));
  expect(await pages['treasurer'](gate)).toMatch(/FY\d{4}: [\d,.]+ · up/);
  expect(await server.signal('SIGINT')).toBe(0);
  expect(server.err).not.toContain('The whole sample');
});
