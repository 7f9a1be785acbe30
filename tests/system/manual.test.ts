import { cpSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { DataFolder } from '../../src/cli/embedded/data-folder.js';
import { startInstallation } from '../../src/cli/installation/installation.js';
import { USUAL_DATA_FOLDER } from '../../src/cli/options.js';
import { UndoList } from '../../src/cli/undo-list.js';
import { isListed, isRunnable } from '../docs/not-run.js';
import { PAGES } from '../docs/pages.js';
import { runInBash } from '../docs/shell.js';
import { closebell } from '../support/in-process.js';
import { outsideServers, scratchFolder } from '../support/places.js';

/** The pages share one folder. These make the books and the district that the others use. */
const FIRST = ['README.md', 'docs/extending/api.md', 'docs/extending/scripts.md'];
/** It stops the server. */
const LAST = 'docs/security/README.md';

const rankOf = ({ path }) =>
  FIRST.includes(path) ? FIRST.indexOf(path) : FIRST.length + Number(path === LAST);
const TO_RUN = PAGES.map((page) => ({ ...page, lines: page.commands.filter((line) => !isListed(line)) }))
  .filter(({ lines }) => lines.length > 0)
  .sort((one, other) => rankOf(one) - rankOf(other));

const checkout = process.cwd();
const running = new UndoList();
const env: Record<string, string> = {};

/** What `closebell serve` starts, on the usual data folder, but in this process and with the tests' PostgreSQL and Temporal. */
beforeAll(async () => {
  process.chdir(scratchFolder());
  cpSync(resolve(checkout, 'examples'), 'examples', { recursive: true });
  Object.assign(env, await outsideServers());
  const options = { env: { ...env, CLOSEBELL_LOG: 'silent' }, port: 0, say: () => {} };
  const folder = await DataFolder.open(USUAL_DATA_FOLDER);
  env.CLOSEBELL_URL = (await startInstallation({ folder, ...options }, running)).url;
});

afterAll(() => running.run().finally(() => process.chdir(checkout)));

async function asReader(args: string[], settings: object) {
  // The pages say to stop the server before a rotation, and to restore into an empty database.
  if (args.join(' ').startsWith('key rotate')) await running.run();
  return closebell(args, { ...env, ...settings, ...(args[0] === 'restore' && (await outsideServers())) });
}

it.each(TO_RUN.map((page) => [page.path, page] as const))(
  'runs the commands of %s as they are written',
  async (_path, { blocks, lines }) => {
    expect(
      lines.filter((line) => !isRunnable(line)),
      'List these in tests/docs/not-run.ts',
    ).toEqual([]);
    for (const { content } of blocks) {
      const name = /^# ([\w-]+\.yaml)\n/.exec(content)?.[1];
      if (name) writeFileSync(name, content);
    }
    for (const { line, status, said } of await runInBash(lines, env, asReader))
      expect(status, `${line}\n${said.slice(-2000)}`).toBe(Number(/# exits with (\d)/.exec(line)?.[1] ?? 0));
  },
);

it('would notice a command that fails, in a pipe too', async () => {
  const lines = ['npx closebell key new', 'npx closebell key old', 'key=$(closebell key new now | tail -1)'];
  expect((await runInBash(lines, {}, closebell)).map(({ status }) => status)).toEqual([0, 2, 2]);
});
