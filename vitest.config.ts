import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Temporal's worker crashes in a thread pool.
    pool: 'forks',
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
          include: ['tests/system/**/*.test.ts'],
          globalSetup: 'tests/support/servers.ts',
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      },
    ],
  },
});
