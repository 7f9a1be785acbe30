import { mkdtemp, rm, statfs } from 'node:fs/promises';
import type { TestProject } from 'vitest/node';
import { postgresUrl, startPostgres } from '../../src/cli/embedded/postgres.js';
import { startTemporal } from '../../src/cli/embedded/temporal.js';

declare module 'vitest' {
  export interface ProvidedContext {
    postgresUrl: string;
    temporalAddress: string;
    scratch: string;
    serversFolder: string;
  }
}

/** Linux's folder in memory, where there is room. A sync there costs nothing, and waits for no other test's writes. */
async function folderInMemory() {
  const { bavail, bsize } = await statfs('/dev/shm').catch(() => ({ bavail: 0, bsize: 0 }));
  return bavail * bsize > 4e9 ? mkdtemp('/dev/shm/closebell-tests-') : null;
}

/** One PostgreSQL and one Temporal, started as they are for users. Tests that crash a server start their own, on disk. */
export default async function startServers(project: TestProject) {
  const { provide } = project;
  const inMemory = await folderInMemory();
  const folder = inMemory ?? project.getProvidedContext().scratch;
  const [postgres, temporal] = await Promise.all([
    startPostgres(folder, 'tests', process.env),
    process.env.TEMPORAL_ADDRESS ? null : startTemporal(folder, process.env, console.error),
  ]);
  provide('serversFolder', folder);
  provide('postgresUrl', postgresUrl(postgres.port, 'tests'));
  provide('temporalAddress', process.env.TEMPORAL_ADDRESS ?? `127.0.0.1:${temporal.port}`);
  return async () => {
    await Promise.all([postgres.stop(), temporal?.stop()]);
    if (inMemory) await rm(inMemory, { recursive: true, force: true });
  };
}
