// Run with `node --test`, wherever Closebell is installed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { checkChecklist, tryStep } from 'closebell/testing';
import plugin, { helpDeskTicket } from '../help-desk.js';
import { startHelpDesk } from './desk.js';

const example = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

async function aStep(context) {
  const desk = await startHelpDesk();
  context.after(desk.stop);
  Object.assign(process.env, desk.env);
  return { desk, step: tryStep(helpDeskTicket, { with: { subject: 'Ready to archive' }, period: 'FY2021' }) };
}

test('a step opens one ticket, and is done when that is closed', async (context) => {
  const { desk, step } = await aStep(context);
  assert.equal((await step.run()).next, 'wait');
  assert.equal((await step.run()).result.summary, 'Waiting for ticket 7001 to be closed.');
  assert.deepEqual(
    desk.tickets.map(({ subject }) => subject),
    ['Heron Creek Local Schools, FY2021: Ready to archive'],
  );

  desk.tickets[0].status = 'closed';
  assert.equal((await step.run()).next, 'done');

  step.reopen();
  assert.equal((await step.run()).result.summary, 'Waiting for ticket 7002 to be closed.');
});

test('a step says so when the help desk is down, and can be run again', async (context) => {
  const { desk, step } = await aStep(context);
  desk.isDown = true;
  await assert.rejects(step.run(), {
    name: 'StepFailure',
    message: "The help desk's answer: 503. Try again.",
  });
  desk.isDown = false;
  assert.equal((await step.run()).next, 'wait');
});

test('a month waits for its ticket, which needs the plug-in', async () => {
  const steps = await checkChecklist([example('help-desk.yaml')], [plugin]);
  assert.deepEqual(steps.at(-1).after, ['approve-close', 'itc-review']);
  await assert.rejects(
    checkChecklist([example('help-desk.yaml')]),
    /help-desk.yaml, line 11: .*no kind of step/,
  );
});

test("the second ITC's districts copy their files, wait for the archive, and close the year themselves", async () => {
  const steps = await checkChecklist([example('second-itc.yaml')]);
  const ids = steps.map(({ id }) => id);
  const ending = steps.slice(ids.indexOf('save-files'), ids.indexOf('close-year') + 1);
  assert.deepEqual(
    ending.map(({ id, owner }) => `${id}: ${owner}`),
    [
      'save-files: payroll',
      'ask-for-archive: payroll',
      'backup: itc',
      'year-totals: payroll',
      'approve-close: treasurer',
      'close-year: payroll',
    ],
  );
  assert.deepEqual(ids.slice(0, 4), [
    'life-insurance',
    'last-advance-repaid',
    'trial-advance',
    'next-calendars',
  ]);
  assert.deepEqual(steps.find(({ id }) => id === 'audit-report').after, ['file-auditor']);
  assert.ok(!ids.includes('salary-notices'));
});

test("one district's superintendent signs the quarter after its treasurer", async () => {
  const steps = await checkChecklist([example('one-district.yaml')]);
  assert.deepEqual(
    steps.slice(-3).map(({ owner }) => owner),
    ['treasurer', 'superintendent', 'payroll'],
  );
  assert.deepEqual(steps.at(-1).after, [steps.at(-2).id]);
});
