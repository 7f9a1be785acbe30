import { cpSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { postgresFor, postgresUrl, startPostgres } from '../../src/cli/embedded/postgres.js';
import { closebell } from '../support/in-process.js';
import { query, scratchFolder } from '../support/places.js';

const script = (path: string, body: string) => writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });

it('starts a PostgreSQL that leaves its working folder, as those before 16 do, in a folder closed to others', async () => {
  const [own, data] = [scratchFolder(), scratchFolder()];
  cpSync((await postgresFor(data, {})).installation, own, { recursive: true, verbatimSymlinks: true });
  renameSync(join(own, 'bin/initdb'), join(own, 'bin/real-initdb'));
  script(join(own, 'bin/initdb'), 'cd "$(dirname "$0")" && exec ./real-initdb --no-sync "$@"');
  const server = await startPostgres(data, 'tests', { CLOSEBELL_POSTGRES: own });
  onTestFinished(() => server.stop());
  expect(await query(postgresUrl(server.port, 'tests'), 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
});

it("gives initdb's own words and what to check, and no stack, when it fails", async () => {
  const own = scratchFolder();
  mkdirSync(join(own, 'bin'));
  script(join(own, 'bin/postgres'), 'echo "postgres (PostgreSQL) 15.1"');
  script(join(own, 'bin/initdb'), 'echo "initdb: error: postgres.bki does not exist" >&2; exit 1');
  const call = ['user', 'add', 'ada@example.org', '--role', 'admin', '--data', scratchFolder()];
  expect(await closebell(call, { CLOSEBELL_POSTGRES: own })).toMatchObject({
    status: 3,
    err: expect.stringMatching(
      /^\S+ could not make the database. Check CLOSEBELL_POSTGRES.*\n {2}initdb: error: postgres.bki does not exist\n$/,
    ),
  });
});
