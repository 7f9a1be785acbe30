import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Temporal's worker crashes in a thread pool.
    pool: 'forks',
    // System tests often wait for their servers, so even two cores have room for two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['tests/{domain,formats}/**/*.test.ts'],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'system',
          // .ci/run asks for the canary, to prove that a failing test fails the run even with the servers up.
          include: [process.env.CANARY ? 'tests/support/canary.ts' : 'tests/system/**/*.test.ts'],
          globalSetup: 'tests/support/servers.ts',
          testTimeout: 400_000,
          hookTimeout: 240_000,
        },
      },
    ],
  },
});
