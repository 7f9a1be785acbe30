import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { closebell, serve } from '../support/command.js';
import { caller, District } from '../support/district.js';
import { eventually, scratchFolder } from '../support/places.js';
import { alive, childrenOf } from '../support/processes.js';

const post = (url: string, fields: Record<string, string>) =>
  fetch(url, { method: 'POST', redirect: 'manual', body: new URLSearchParams(fields) });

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

it('loads a sample ITC whose districts stand at different points, and prints a sign-in for each role', async () => {
  const folder = scratchFolder();
  const flags = ['--data', folder, '--port', '0', '--sample'];
  // It is ready before it is whole, and goes on after an interruption.
  const first = await serve(flags);
  expect(await first.signal('SIGINT')).toBe(0);
  expect(first.err).not.toContain('The whole sample');
  const server = await serve(flags);
  const early = join(scratchFolder(), 'early.backup');
  expect(await closebell(['backup', early, '--data', folder])).toMatchObject({ status: 0 });
  await expect.poll(() => server.err, { timeout: 300_000 }).toContain('The whole sample is loaded.');
  const signIns = [...first.out.matchAll(/^ {2}(\w+) +(\S+@example\.org) +(\S+)$/gm)].map(
    ([, role, email, password]) => ({ role, email, password }),
  );
  expect(signIns.map(({ role }) => role).sort()).toEqual([
    'admin',
    'auditor',
    'emis',
    'itc',
    'payroll',
    'superintendent',
    'treasurer',
  ]);
  expect(new Set(signIns.map(({ password }) => password)).size).toBe(7);

  const pages = {};
  for (const { role, email, password } of signIns) {
    const cookie = (await post(`${server.url}/sign-in`, { email, password })).headers
      .getSetCookie()[0]
      .split(';')[0];
    pages[role] = async (path: string) => (await fetch(server.url + path, { headers: { cookie } })).text();
    expect(await pages[role]('/')).toMatch(/are invented\. Today is Jul 1\d,/);
  }
  const board = await pages['itc']('/board');
  expect(new Set(board.match(/\d+ of 49 steps/g)).size).toBeGreaterThanOrEqual(8);
  for (const words of [
    '>Late<',
    '>At risk<',
    '>On track<',
    '>Closed<',
    'is blocked',
    'ODJFS, STRS',
    'Not started',
    'since <time',
  ])
    expect(board).toContain(words);
  expect(await pages['itc']('/law')).not.toMatch(/Not known|Not confirmed/);
  const [gate] = /\/closes\/[^/]+\/steps\/approve-advance/.exec(await pages['treasurer']('/work'));
  expect(await pages['treasurer'](gate)).toMatch(/FY\d{4}: [\d,.]+ · up/);
  await eventually(() => expect(readFileSync(join(folder, 'mailbox.jsonl'), 'utf8')).toContain('Reminder: '));

  expect(await closebell(['verify', '--data', folder, '--against', early])).toMatchObject({ status: 0 });

  await server.signal('SIGTERM');
  const again = await serve(flags);
  expect(again.err).not.toContain('Loading');
  expect(again.out).toContain(signIns[0].password);
});
