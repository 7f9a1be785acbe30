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
export default async function startServers(project: TestProject) {
  const { provide } = project;
  const { scratch } = project.getProvidedContext();
  const [postgres, temporal] = await Promise.all([
    startPostgres(scratch, 'tests', process.env),
    process.env.TEMPORAL_ADDRESS ? null : startTemporal(scratch, process.env, console.error),
  ]);
  provide('postgresUrl', postgresUrl(postgres.port, 'tests'));
  provide('temporalAddress', process.env.TEMPORAL_ADDRESS ?? `127.0.0.1:${temporal.port}`);
  return async () => {
    await Promise.all([postgres.stop(), temporal?.stop()]);
  };
}
