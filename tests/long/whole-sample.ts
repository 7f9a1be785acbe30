import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { closebell, serve } from '../support/command.js';
import { eventually, scratchFolder } from '../support/places.js';
import { pagesAs, signInsOf } from '../support/sample.js';

it('loads the whole sample through an interruption, with its districts at different points and its trails intact', async () => {
  const folder = scratchFolder();
  const flags = ['--data', folder, '--port', '0', '--sample'];
  const first = await serve(flags);
  expect(await first.signal('SIGINT')).toBe(0);
  expect(first.err).not.toContain('The whole sample');
  const server = await serve(flags);
  const early = join(scratchFolder(), 'early.backup');
  expect(await closebell(['backup', early, '--data', folder])).toMatchObject({ status: 0 });
  await expect.poll(() => server.err, { timeout: 300_000 }).toContain('The whole sample is loaded.');

  const signIns = signInsOf(first);
  const board = await (await pagesAs(server.url, signIns))['itc']('/board');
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
  await eventually(() => expect(readFileSync(join(folder, 'mailbox.jsonl'), 'utf8')).toContain('Reminder: '));
  expect(await closebell(['verify', '--data', folder, '--against', early])).toMatchObject({ status: 0 });

  await server.signal('SIGTERM');
  const again = await serve(flags);
  expect(again.err).not.toContain('Loading');
  expect(again.out).toContain(signIns[0].password);
});
