import { expect, it } from 'vitest';
import { z } from 'zod';
import { checklistDefinition } from '../../src/domain/checklist/definition.js';
import { defineStep, result } from '../../src/index.js';
import { addLawEntry } from '../../src/store/set-up/law-entries.js';
import { openStore } from '../../src/store/store.js';
import { anItc } from '../support/itc.js';
import { BUILT_IN_KINDS } from '../support/kinds.js';
import { eventually, query } from '../support/places.js';
import { shortYear } from '../support/short-year.js';

/** What the plug-in does on each of its runs, in turn. */
const script: (() => Promise<unknown>)[] = [];

const logged = [];

const plugIn = defineStep({
  kind: 'plug-in',
  settings: z.strictObject({ greeting: z.string() }),
  async run({ settings, title }) {
    await script.shift()?.();
    return { next: 'review', result: result({ title, summary: settings.greeting }) };
  },
});

const step = { number: 1, title: 'A step', owner: 'payroll', due: { business_days: 1 }, guidance: 'Do it.' };
const short = checklistDefinition.parse({
  name: 'short',
  title: 'Short',
  period: 'month',
  phases: [
    {
      title: 'All',
      steps: [
        { ...step, id: 'own', kind: 'plug-in', with: { greeting: 'Hello' } },
        { ...step, id: 'task', kind: 'task' },
      ],
    },
  ],
});

const itc = anItc(async () => ({
  kinds: [...BUILT_IN_KINDS, plugIn],
  checklists: [await shortYear(), short],
  historyLimit: 120,
  env: { CLOSEBELL_LOG: 'error' },
  logTo: { write: (line) => logged.push(JSON.parse(line)) },
}));
const workflowOf = ({ id }) => itc.services.engine.client.workflow.getHandle(itc.services.engine.idOf(id));

it('keeps two districts apart on one worker, across new runs of their workflows', async () => {
  const [clean, faulty] = await Promise.all([
    itc.closeUpTo([]),
    itc.closeUpTo([], { faults: ['quarter-difference'] }),
  ]);
  expect(await clean.statusOf('balance-quarter', 'close-year')).toEqual(['done', 'done']);
  expect(await faulty.statusOf('balance-quarter', 'close-year')).toEqual(['blocked', 'pending']);
  const [started] = (await workflowOf(clean).fetchHistory()).events;
  expect(started.workflowExecutionStartedEventAttributes.continuedExecutionRunId).not.toBe('');
  const completed = (await clean.trail())
    .filter((event) => event.type === 'step-completed')
    .map((event) => event.step);
  expect(completed).toEqual([...new Set(completed)]);
});

it('fails only its own step when a plug-in throws, keeps the cause out of sight, and can be run again', async () => {
  script.push(() =>
    Promise.reject(
      new Error(`Bad row for 000-12-3456: 000123456doe \u00010001234560001250, in ${'1'.repeat(31)}a`),
    ),
  );
  const district = await (await itc.district()).start('short', '2021-06');
  const failed = await district.step('own', 'payroll');
  expect(failed).toMatchObject({ status: 'failed', actions: ['run'] });
  expect(failed.failure).not.toContain('3456');
  expect(logged.at(-1).err.message).toBe(
    `Bad row for ***-**-****: *********doe \u0001****************, in ${'1'.repeat(31)}a`,
  );
  expect(JSON.stringify(logged)).not.toMatch(/12-?3456/);
  await district.do('payroll', 'task', 'complete');
  await district.do('payroll', 'own', 'run');
  expect(await district.step('own')).toMatchObject({ status: 'needs-review', result: { summary: 'Hello' } });
});

it('rebuilds a close from its events when Temporal loses it in the middle of a run', async () => {
  let release;
  script.push(() => new Promise((resolve) => (release = resolve)));
  const district = await (await itc.district()).start('short', '2021-06');
  await district.try('payroll', 'task', 'complete');
  await eventually(() => expect(release).toBeDefined());
  await workflowOf(district).terminate();
  await itc.services.engine.runNow('catchUp');
  expect(await district.statusOf('own', 'task')).toEqual(['needs-review', 'done']);
  release();
});

it('reopens a finished close, whose workflow has ended', async () => {
  const district = await (await itc.district()).start('short', '2021-06');
  expect((await district.workUpTo()).status).toBe('closed');
  await workflowOf(district).result();
  expect((await district.try('payroll', 'task', 'complete')).status).toBe(409);
  await district.do('treasurer', 'task', 'reopen');
  expect((await district.view()).status).toBe('open');
  expect((await district.workUpTo()).status).toBe('closed');
});

it('catches up with a figure that was stored just before a crash', async () => {
  const district = await itc.closeUpTo(['estimate-surcharge']);
  const entry = {
    key: 'sers_minimum_compensation',
    year: 2021,
    value: '24000',
    source: 'A test',
    enteredBy: itc.people['itc'].id,
  };
  await addLawEntry(itc.services.store, entry);
  await itc.services.engine.runNow('catchUp');
  await eventually(async () =>
    expect((await district.step('estimate-surcharge')).result.totals.minimum).toBe('24000.00'),
  );
});

it('stores true instants on a database that is not in UTC', async () => {
  await (await itc.district()).start();
  const [{ hours }] = await query(
    itc.env.DATABASE_URL,
    'SELECT round(extract(epoch FROM now() - max(at)) / 3600)::int AS hours FROM "TrailEntry"',
  );
  expect(hours).toBe(0);
});

it('refuses a database that was encrypted under another key', async () => {
  await expect(openStore(itc.env.DATABASE_URL, Buffer.alloc(32, 7))).rejects.toThrow(
    'encrypted under another key',
  );
});
