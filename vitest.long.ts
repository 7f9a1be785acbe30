import { defineConfig } from 'vitest/config';
import { built } from './vitest.config.js';

/** The tests that take too long to run on every change. */
export default defineConfig({
  resolve: built.resolve,
  test: {
    server: built.server,
    include: ['tests/long/*.ts'],
    globalSetup: 'tests/support/scratch.ts',
    // A run that hangs ends by itself, and says where.
    testTimeout: 0,
    hookTimeout: 240_000,
  },
});
