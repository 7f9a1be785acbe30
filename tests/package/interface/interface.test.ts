import { expect, it } from 'vitest';
import { holdTo } from './snapshot.js';
import { publicInterface } from './surface.js';

const SNAPSHOT = 'tests/package/interface/interface.txt';

it('keeps the public interface as it was recorded, and as each release had it', async () => {
  const now = await publicInterface();
  holdTo(now, SNAPSHOT, 'tests/fixtures/interfaces', process.env);
  const unshaped = now
    .flatMap((fact) => /^command (closebell .*) > --json\b/.exec(fact)?.[1] ?? [])
    .filter((command) => !now.some((fact) => fact.startsWith(`json ${command} > `)));
  expect(unshaped, 'Each command with --json needs an entry in src/cli/json-outputs.ts').toEqual([]);
});
