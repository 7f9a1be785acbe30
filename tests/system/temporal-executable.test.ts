import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { fetchTemporal } from '../../src/cli/embedded/temporal-executable.js';
import { releaseSource } from '../../src/cli/embedded/temporal-sources.js';
import { scratchFolder } from '../support/places.js';

const GOOD = '#!/bin/sh\necho "temporal version 1.9.1"\n';
const sha256 = createHash('sha256').update(GOOD).digest('hex');

/** A release on loopback whose archive holds `content`, or that has no archive. */
async function release(content: string | null) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'temporal'), content ?? '');
  const archive = execFileSync('tar', ['-cz', 'temporal'], { cwd: folder });
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(content === null ? 404 : 200).end(archive);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { asked, source: releaseSource('1.9.1', `http://127.0.0.1:${server.address()['port']}`) };
}

it('takes the first source that has the pinned executable, and fetches it only once', async () => {
  const [missing, altered, good] = [
    await release(null),
    await release(`${GOOD}# altered`),
    await release(GOOD),
  ];
  const fetching = {
    cache: scratchFolder(),
    sha256,
    sources: [missing.source, altered.source, good.source],
    say: () => {},
  };
  const executable = await fetchTemporal(fetching);
  expect(execFileSync(executable, { encoding: 'utf8' })).toBe('temporal version 1.9.1\n');
  expect(await fetchTemporal(fetching)).toBe(executable);
  expect(good.asked).toEqual([
    expect.stringMatching(/^\/v1\.9\.1\/temporal_cli_1\.9\.1_(linux|darwin)_(amd64|arm64)\.tar\.gz$/),
  ]);
  expect(readdirSync(fetching.cache)).toEqual(['temporal-1.9.1']);

  writeFileSync(executable, 'damaged');
  expect(readFileSync(await fetchTemporal(fetching), 'utf8')).toBe(GOOD);
});

it('keeps nothing that fails the check, and says how to install it by hand', async () => {
  const cache = scratchFolder();
  const fetching = fetchTemporal({
    cache,
    sha256,
    sources: [(await release('other')).source],
    say: () => {},
  });
  await expect(fetching).rejects.toThrow(/CLOSEBELL_TEMPORAL[^]*SHA-256 is not the pinned one/);
  expect(readdirSync(cache)).toEqual([]);
});
