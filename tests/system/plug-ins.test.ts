import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { startHelpDesk } from '../../examples/tests/desk.js';
import { catchUp } from '../../src/services/closes/catch-up.js';
import { closebell } from '../support/in-process.js';
import { anItc, wordsOn } from '../support/itc.js';
import { scratchFolder } from '../support/places.js';

const logged: string[] = [];
let ahead = 0;
const itc = anItc(async () => ({
  env: {
    CLOSEBELL_PLUGINS: 'examples/help-desk.js, tests/support/plug-ins/unruly.js',
    CLOSEBELL_LOG: 'warn',
  },
  checklists: [],
  logTo: { write: (line) => void logged.push(line) },
  now: () => new Date(Date.now() + ahead),
}));

async function publish(name: string, ...steps: object[]) {
  const plain = { title: 'A step', owner: 'payroll', due: { business_days: 1 }, guidance: 'Do it.' };
  const phases = [{ title: 'All', steps: steps.map((step, at) => ({ ...plain, number: at + 1, ...step })) }];
  const text = JSON.stringify({ name, title: name, period: 'fiscal-year', phases });
  const answer = await itc.as.itc.post('/checklist-files', { text });
  expect(answer.status, answer.text).toBe(201);
}

describe('the help-desk example', () => {
  it('opens one ticket, outlasts an outage, and lets the close go on when the ticket is closed', async ({
    onTestFinished,
  }) => {
    const desk = await startHelpDesk();
    onTestFinished(() => void [desk.stop(), vi.unstubAllEnvs()]);
    for (const [name, value] of Object.entries<string>(desk.env)) vi.stubEnv(name, value);
    await publish(
      'tickets',
      { id: 'ticket', kind: 'help-desk-ticket', with: { subject: 'Archive us' } },
      { id: 'then', kind: 'task', after: ['ticket'] },
    );
    const district = await (await itc.district()).start('tickets');
    expect(await district.statusOf('ticket', 'then')).toEqual(['waiting', 'pending']);
    expect(desk.tickets).toMatchObject([
      {
        subject: `District ${district.irn}, FY2021: Archive us`,
        text: `${itc.url}/closes/${district.id}/steps/ticket`,
      },
    ]);

    const { body: board } = await itc.as.itc.get(`/closes/${district.id}`);
    expect(board.steps[0]).toMatchObject({ overdue: true, waiting_for: 'itc' });

    desk.isDown = true;
    await catchUp(itc.services);
    expect(await district.step('ticket')).toMatchObject({
      status: 'failed',
      failure: "The help desk's answer: 503. Try again.",
    });

    // A help desk that did not know its own references would show a second request.
    Object.assign(desk, { isDown: false }).tickets[0].reference = 'forgotten';
    await district.do('payroll', 'ticket', 'run');
    expect(await district.statusOf('ticket')).toEqual(['waiting']);
    expect(desk.tickets).toHaveLength(1);

    // After two hours of looking every five minutes, it looks once an hour.
    await itc.services.store.db
      .$executeRaw`UPDATE "Close" SET state = jsonb_set(state, '{steps,ticket,runs}', '25') WHERE id = ${district.id}`;
    desk.tickets[0].status = 'closed';
    await catchUp(itc.services);
    expect(await district.statusOf('ticket')).toEqual(['waiting']);
    ahead = 3_600_000;
    await catchUp(itc.services);
    expect(await district.statusOf('ticket', 'then')).toEqual(['done', 'ready']);

    await district.do('payroll', 'ticket', 'reopen');
    expect((await district.step('ticket')).result.summary).toBe('Waiting for ticket 7002 to be closed.');
  });
});

describe('a plug-in that throws', () => {
  it('fails its own step and no other, in the close and in its rehearsal, and is run again', async () => {
    const file = join(scratchFolder(), 'mood');
    writeFileSync(file, 'throws');
    await publish(
      'moods',
      { id: 'moody', kind: 'moody', with: { file } },
      { id: 'gross', kind: 'program', with: { program: 'gross-pay' } },
      { id: 'sign', owner: 'treasurer', after: ['moody'], kind: 'approval', with: { signs: 'moody' } },
    );
    const district = await itc.district();
    await district.import();
    await district.start('moods');
    expect(await district.statusOf('moody', 'gross')).toEqual(['failed', 'needs-review']);
    const { read } = await itc.signIn(`payroll-${district.irn}`);
    const page = wordsOn(await read(`/closes/${district.id}/steps/moody`));
    expect(page).toContain('The plug-in "unruly" failed.');
    expect(page).not.toContain('secret-token');
    expect(logged.join()).toContain(`"close":"${district.id}","step":"moody"`);
    expect(logged.join()).toContain('secret-token for ***-**-****');
    const { body: rehearsal } = await district.as.payroll.get(
      `/districts/${district.irn}/rehearsals/moods/FY2021`,
    );
    expect(rehearsal.steps.map(({ outcome }) => outcome)).toEqual(['warning', 'clear', 'needs-person']);

    writeFileSync(file, 'works');
    await district.do('payroll', 'moody', 'run');
    expect(await district.step('moody')).toMatchObject({
      status: 'done',
      result: { summary: '14 employees.' },
    });
    const signer = await itc.signIn(`treasurer-${district.irn}`);
    expect(await signer.read(`/closes/${district.id}/steps/sign`)).toContain('14 employees.');
    expect(await read(`/districts/${district.irn}/reports`)).toContain('Gross pay');
  });
});

describe('a plug-in that hangs', () => {
  it('keeps nobody waiting, and no other step', async () => {
    const file = join(scratchFolder(), 'mood');
    writeFileSync(file, 'waits');
    await publish('delays', { id: 'slow', kind: 'moody', with: { file } }, { id: 'other', kind: 'task' });
    const district = await itc.district();
    await district.import();
    await district.start('delays');
    expect((await district.try('payroll', 'other', 'complete')).status).toBe(200);
    const { steps } = await district.view();
    expect(steps.map(({ status }) => status)).toEqual(['running', 'done']);
    // The close was started while its rehearsal was still waiting too.
    expect(await itc.services.store.db.rehearsal.count({ where: { checklist: 'delays' } })).toBe(0);
    writeFileSync(file, 'works');
    expect(await district.statusOf('slow')).toEqual(['done']);
  });
});

describe("a plug-in's channel", () => {
  const folder = scratchFolder();
  const settings = { folder, password: 'open sesame' };
  const save = (given: object) => itc.as.admin.post('/delivery/odjfs/channels/portal', { settings: given });
  beforeAll(() =>
    publish(
      'filings',
      { id: 'wages', kind: 'program', with: { program: 'odjfs-report' } },
      { id: 'sign', owner: 'treasurer', after: ['wages'], kind: 'approval', with: { signs: 'wages' } },
      {
        id: 'file',
        after: ['sign'],
        kind: 'filing',
        with: { agency: 'odjfs', file: 'wages', period: 'quarter' },
      },
    ),
  );
  afterAll(() => void (ahead = 0));

  it('is tried before it is saved, and keeps its secret to itself', async () => {
    expect((await save({ ...settings, password: 'wrong' })).body.details).toEqual([
      'The portal does not know that password.',
    ]);
    expect((await save(settings)).status).toBe(200);
    expect((await save({ folder })).status).toBe(200);
    expect((await save({ folder: '/elsewhere' })).body.details).toEqual(['Password is blank.']);
    const { read } = await itc.signIn('admin');
    const shown = [
      await read('/delivery'),
      await read('/delivery/odjfs/channels/portal'),
      (await itc.as.admin.get('/delivery')).text,
    ];
    const stored = JSON.stringify(await itc.services.store.db.setting.findMany());
    for (const text of [...shown, stored])
      expect([text.includes('portal'), text.includes('sesame')]).toEqual([true, false]);
  });

  it('is tried by doctor, which also misses a plug-in that a checklist needs', async () => {
    const doctor = async (CLOSEBELL_PLUGINS: string) => {
      const { out } = await closebell(['doctor', '--data', itc.folder, '--json'], {
        ...itc.env,
        CLOSEBELL_PLUGINS,
      });
      return Object.fromEntries(JSON.parse(out).checks.map(({ id, status }) => [id, status]));
    };
    expect(await doctor(itc.env.CLOSEBELL_PLUGINS)).toMatchObject({
      'plug-ins': 'ok',
      checklists: 'ok',
      'delivery.odjfs': 'ok',
    });
    expect(await doctor('')).toMatchObject({ checklists: 'failed', 'delivery.odjfs': 'failed' });
    expect(await doctor('./nowhere.js')).toMatchObject({ 'plug-ins': 'failed' });
  });

  it('files the approved bytes once: a refusal is tried again, and a doubt is put to a person', async () => {
    const district = await itc.closeUpTo(['file'], { checklist: 'filings' });
    writeFileSync(join(folder, 'before'), 'refuses');
    await district.do('payroll', 'file', 'run');
    expect(await district.step('file')).toMatchObject({
      status: 'failed',
      failure: expect.stringMatching(/^Nothing was filed .* The portal is down/),
    });

    writeFileSync(join(folder, 'before'), 'exits');
    await district.do('payroll', 'file', 'run');
    expect(await district.step('file')).toMatchObject({
      status: 'needs-confirmation',
      result: { summary: expect.stringContaining('may or may not') },
    });
    expect(existsSync(join(folder, district.irn))).toBe(false);
    expect(await (await itc.signIn('itc')).read('/queue')).toContain('Its file may or may not have arrived');

    writeFileSync(join(folder, 'before'), 'works');
    await district.do('payroll', 'file', 'run');
    const { status, result } = await district.step('file');
    expect([status, result.summary]).toEqual([
      'done',
      expect.stringContaining(`Its receipt: R-${district.irn}`),
    ]);
    const approved = await district.file('treasurer', 'sign', result.files[0].name);
    expect(readFileSync(join(folder, district.irn)).equals(approved.bytes)).toBe(true);
  });
});
