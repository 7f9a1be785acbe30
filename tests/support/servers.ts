import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { postgresUrl, startPostgres } from '../../src/cli/embedded/postgres.js';
import { startTemporal } from '../../src/cli/embedded/temporal.js';

declare module 'vitest' {
  export interface ProvidedContext {
    postgresUrl: string;
    temporalAddress: string;
    scratch: string;
  }
}

/** One PostgreSQL and one Temporal for all the system tests, started as they are for users. */
export default async function startServers({ provide }: TestProject) {
  const scratch = await mkdtemp(join(tmpdir(), 'closebell-tests-'));
  const [postgres, temporal] = await Promise.all([
    startPostgres(scratch, 'tests'),
    process.env.TEMPORAL_ADDRESS ? null : startTemporal(scratch, process.env, console.error),
  ]);
  provide('scratch', scratch);
  provide('postgresUrl', postgresUrl(postgres.port, 'tests'));
  provide('temporalAddress', process.env.TEMPORAL_ADDRESS ?? `127.0.0.1:${temporal.port}`);
  return async () => {
    await Promise.all([postgres.stop(), temporal?.stop()]);
    await rm(scratch, { recursive: true, force: true });
  };
}
