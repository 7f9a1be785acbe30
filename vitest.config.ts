import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const LONGEST = ['installed', 'browser', 'faults', 'routes', 'serve', 'fiscal-year', 'crashes'];

/** The longest files start first, and the unit tests fill the gaps at the end, so that no core waits for another. */
class LongestFirst extends BaseSequencer {
  async sort(files: TestSpecification[]) {
    const rankOf = ({ moduleId, project }: TestSpecification) =>
      project.name === 'unit' ? 2 : Number(!LONGEST.some((name) => moduleId.endsWith(`/${name}.test.ts`)));
    return (await super.sort(files)).sort((one, other) => rankOf(one) - rankOf(other));
  }
}

/** With more room for young objects, less time goes to collecting them. */
const execArgv = ['--max-semi-space-size=128'];

/** The tests name the source, and run the build, which `npm test` makes first. Node loads that itself, and runs it faster. */
export const built = {
  resolve: {
    alias: [{ find: /^(\.\.\/)+src\//, replacement: fileURLToPath(new URL('dist/', import.meta.url)) }],
  },
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig({
  test: {
    // Temporal's worker crashes in a thread pool.
    pool: 'forks',
    // System tests often wait for their servers, so even two cores have room for two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        resolve: built.resolve,
        test: {
          name: 'unit',
          server: built.server,
          execArgv,
          include: ['tests/{docs,domain,formats,package,plug-ins}/**/*.test.ts'],
          // They are pure, and loading the programs anew for each file would take longer than the tests do.
          isolate: false,
          testTimeout: 60_000,
        },
      },
      {
        resolve: built.resolve,
        test: {
          name: 'system',
          server: built.server,
          isolate: false,
          execArgv,
          // .ci/run asks for the canary, to prove that a failing test fails the run even with the servers up.
          include: [process.env.CANARY ? 'tests/support/canary.ts' : 'tests/system/**/*.test.ts'],
          globalSetup: ['tests/support/scratch.ts', 'tests/support/servers.ts'],
          testTimeout: 400_000,
          hookTimeout: 240_000,
        },
      },
    ],
  },
});
