import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DataFolder } from '../../src/cli/embedded/data-folder.js';
import { launch, serve } from '../support/command.js';
import { caller, District } from '../support/district.js';
import { eventually, scratchFolder } from '../support/places.js';
import { alive, childrenOf, kill, pidOf } from '../support/processes.js';
import { aSmallDisk } from '../support/small-disk.js';

const STEP = 'clear-long-term-illness';

it('gives a folder to one of many that ask at once, whatever a dead holder has left', async () => {
  const path = scratchFolder();
  writeFileSync(join(path, 'lock.json'), JSON.stringify({ pid: 1, postgresPort: 1 }));
  const folders = await Promise.all([1, 2, 3, 4, 5, 6].map(() => DataFolder.open(path)));
  const holders = await Promise.all(folders.map((folder) => folder.hold()));
  expect(holders.filter((holder) => holder === null)).toHaveLength(1);
  await folders[holders.indexOf(null)].release();
  expect(await folders[0].hold()).toBeNull();
  await folders[0].release();
});

it('comes through a full disk, killed servers, orphans and a damaged Temporal with all that it had confirmed', async () => {
  const disk = await aSmallDisk(200);
  const [data, seen] = [['--data', join(disk.folder, 'data')], join(disk.seen, 'data')];
  async function command(...args: string[]) {
    const running = launch([...args, ...data], {}, disk.within);
    return { status: await running.ended, out: running.out, err: running.err };
  }
  let server = await serve([...data, '--port', '0'], {}, disk.within);
  const again = () => serve([...data, '--port', new URL(server.url).port], {}, disk.within);
  const token = (await command('user', 'add', 'itc@example.org', '--role', 'itc', '--token')).out
    .trim()
    .split('\n')
    .at(-1);
  const itc = caller(server.url, token);
  await itc.post('/districts', { irn: '990001', name: 'Osprey Local Schools' });
  const district = await new District('990001', { itc, payroll: itc }).start();
  const notes = [];
  async function comment(note: string) {
    notes.push(note);
    await eventually(async () =>
      expect((await district.try('itc', STEP, 'comment', { note }, { 'idempotency-key': note })).status).toBe(
        200,
      ),
    );
  }
  await comment('At first');

  disk.fill();
  expect(await district.try('itc', STEP, 'comment', { note: 'Refused' })).toMatchObject({
    status: 503,
    body: { error: expect.stringContaining("The server's disk is full") },
  });
  expect(await (await fetch(`${server.url}/readyz`)).json()).toMatchObject({ disk: 'failing' });
  expect((await district.view()).status).toBe('open');
  expect(await command('backup', disk.folder)).toMatchObject({
    status: 2,
    err: expect.stringContaining('no space left'),
  });
  disk.empty();
  await comment('After the disk was full');

  const servers = () => [pidOf(seen, 'postgres'), pidOf(seen, 'temporal')];
  kill(servers());
  await comment('After both servers were killed');
  expect(server.err).toMatch(/PostgreSQL stopped by itself, and is being started again/);

  // What would have stopped the servers is killed first, so they are left running.
  const orphans = servers();
  kill(childrenOf(server.pid).filter((pid) => !orphans.includes(pid)));
  await server.signal('SIGKILL');
  expect(alive(orphans)).toHaveLength(2);
  server = await again();
  expect(alive(orphans)).toEqual([]);
  await comment('After the orphans');

  // Everything is killed, on a full disk. Since then, PostgreSQL's id has gone to a process that is not Closebell's to stop.
  disk.fill();
  kill([server.pid, ...childrenOf(server.pid), ...childrenOf(pidOf(seen, 'postgres'))]);
  await server.ended;
  expect(await command('serve')).toMatchObject({
    status: expect.any(Number),
    err: expect.stringMatching(/disk .*is full/),
  });
  disk.empty();
  for (const name of ['postgres.pid', 'postgres/postmaster.pid'])
    writeFileSync(
      join(seen, name),
      readFileSync(join(seen, name), 'utf8').replace(/^\d+/, String(process.pid)),
    );
  for (const name of ['temporal.db', 'temporal.db-wal'])
    writeFileSync(join(seen, 'temporal', name), 'Damaged'.repeat(999));
  server = await again();
  expect(server.err).toContain("Temporal's store cannot be opened");
  await comment('After everything was killed');

  expect((await district.trail()).flatMap(({ note }) => note ?? [])).toEqual(notes);
  expect(await command('verify')).toMatchObject({
    status: 0,
    out: expect.stringContaining('All of it is intact'),
  });
});
