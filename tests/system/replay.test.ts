import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { gunzipSync, gzipSync } from 'node:zlib';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { Worker } from '@temporalio/worker';
import { DeterminismViolationError } from '@temporalio/workflow';
import { expect, it } from 'vitest';
import { BUNDLE_PATH } from '../../src/worker/bundle.js';
import { anItc } from '../support/itc.js';
import { shortYear } from '../support/short-year.js';

const itc = anItc(async () => ({
  checklists: [
    await shortYear({
      steps: [
        'convert-personal-leave',
        'accrue-leave',
        'sers-month',
        'approve-sers',
        'file-sers',
        'strs-new-hires',
        'approve-strs-new-hires',
        'file-strs-new-hires',
      ],
    }),
  ],
}));
const KEPT = 'tests/fixtures/histories';
const bundle = readFileSync(BUNDLE_PATH, 'utf8');
const kept = (name: string) => JSON.parse(gunzipSync(readFileSync(`${KEPT}/${name}`)).toString());
const anonymous = (json: string) =>
  json.replaceAll(`@${hostname()}`, '@example.org').replaceAll(process.cwd(), '.');
const replay = (history: unknown, code = bundle) =>
  Worker.runReplayHistory({ workflowBundle: { code } }, history);

it('replays a close that has just run, with steps side by side, actual runs, a refusal and a lapsed approval', async () => {
  const district = await itc.closeUpTo(['convert-personal-leave']);
  await district.do('payroll', 'convert-personal-leave', 'configure', { options: { method: 'half' } });
  await district.workUpTo('final-advance');
  await Promise.all(
    [1, 2, 3].map(() => district.try('payroll', 'project-advance', 'reopen', { note: 'Look again.' })),
  );
  await district.import();
  await district.workUpTo();
  const { engine } = itc.services;
  const history = await engine.client.workflow.getHandle(engine.idOf(district.id)).fetchHistory();
  expect(history.events.length).toBeGreaterThan(300);
  await expect(replay(history)).resolves.toBeUndefined();

  // CONTRIBUTING.md says when to keep a new history.
  const name = process.env.KEEP_HISTORY;
  if (name) writeFileSync(`${KEPT}/${name}.json.gz`, gzipSync(anonymous(historyToJSON(history))));
});

it.each(readdirSync(KEPT))('replays %s, as a close under way must after an upgrade', async (name) => {
  await expect(replay(kept(name))).resolves.toBeUndefined();
});

it.each([
  ['calls another activity', 'ledger.loadClose(', 'ledger.recordEvents('],
  [
    'no longer starts a program by itself',
    "status === 'ready' && planned.runs && !planned.irreversible",
    'false',
  ],
])('fails to replay under code that %s', async (_, was, now) => {
  expect(bundle.includes(was)).toBe(true);
  await expect(replay(kept('fiscal-year.json.gz'), bundle.replace(was, now))).rejects.toThrow(
    DeterminismViolationError,
  );
});
