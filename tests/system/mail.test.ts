import { describe, expect, it } from 'vitest';
import { startMailbox } from '../../src/cli/embedded/mailbox.js';
import { freePort } from '../../src/cli/embedded/ports.js';
import { anItc } from '../support/itc.js';
import { eventually, query, scratchFolder } from '../support/places.js';
import { shortYear } from '../support/short-year.js';

describe('reminders', () => {
  let now = new Date('2021-05-03T11:00:00Z');
  const itc = anItc(async () => ({
    now: () => now,
    checklists: [await shortYear({ tasks: ['emis-staff-data', 'clear-long-term-illness'] })],
  }));

  /** Fires the Schedule on a morning, and gives the subjects of the reminders that one person has had so far. */
  async function remindOn(day: string, name: string) {
    now = new Date(`${day}T11:00:00Z`);
    const { engine } = itc.services;
    const schedule = engine.client.schedule.getHandle(engine.idOf('reminders'));
    const taken = (await schedule.describe()).info.numActionsTaken;
    await engine.runNow('reminders');
    await eventually(async () =>
      expect((await schedule.describe()).info.numActionsTaken).toBeGreaterThan(taken),
    );
    await engine.client.workflow
      .getHandle((await schedule.describe()).info.recentActions.at(-1).action.workflow.workflowId)
      .result();
    const rows = await query(
      itc.env.DATABASE_URL,
      `SELECT subject FROM "Mail" WHERE topic LIKE 'reminder/%' AND recipient = $1 ORDER BY id`,
      [`${name}@example.org`],
    );
    return rows.map((row) => row.subject);
  }

  it('run at seven on weekday mornings in Ohio', async () => {
    const { engine } = itc.services;
    const { spec } = await engine.client.schedule.getHandle(engine.idOf('reminders')).describe();
    expect(spec).toMatchObject({
      timezone: 'America/New_York',
      calendars: [{ hour: [{ start: 7, end: 7 }], dayOfWeek: [{ start: 'MONDAY', end: 'FRIDAY' }] }],
    });
  });

  // Step 1 is due 20 business days before June 30, 2021. With Juneteenth observed on the 18th, that is June 1.
  it('start three business days ahead, pass over holidays, come once a day, and stop when the step is done', async () => {
    const district = await (await itc.district()).start();
    const clerk = `payroll-${district.irn}`;
    expect(await remindOn('2021-05-25', clerk)).toEqual([]);
    expect(await remindOn('2021-05-26', clerk)).toEqual(['Reminder: 1 due soon']);
    expect(await remindOn('2021-05-26', clerk)).toHaveLength(1);
    expect(await remindOn('2021-05-31', clerk)).toHaveLength(1);
    expect(await remindOn('2021-06-02', clerk)).toEqual(['Reminder: 1 due soon', 'Reminder: 1 overdue']);
    const mail = await itc.awaitMail(clerk, /overdue/);
    expect(mail.text).toContain("Overdue since Jun 1, 2021: Step 1, Check next year's job calendars");
    expect(mail.text).toContain(`${itc.url}/closes/${district.id}/steps/next-calendars`);

    await district.do('payroll', 'next-calendars', 'complete');
    expect(await remindOn('2021-06-03', clerk)).toHaveLength(2);
    expect(await remindOn('2021-06-03', `treasurer-${district.irn}`)).toEqual([]);
  });

  it('are apart from the one letter that says what is ready, which a recheck does not repeat', async () => {
    const district = await itc.district();
    await district.import();
    await district.start();
    const ready = await itc.awaitMail(`emis-${district.irn}`, /^Ready for you: 2 steps/);
    expect(ready.text).toContain('Step 11, Check the staff data for EMIS, is ready.');
    await district.workUpTo('approve-advance');
    const letters = () =>
      query(itc.env.DATABASE_URL, `SELECT id FROM "Mail" WHERE topic LIKE $1`, [`turn/${district.id}/%`]);
    const before = await letters();
    await district.import();
    expect(await letters()).toEqual(before);
  });
});

describe('a mail server that is down', () => {
  let port: number;
  const itc = anItc(async () => {
    port = await freePort();
    return { env: { SMTP_URL: `smtp://127.0.0.1:${port}` }, checklists: [await shortYear()] };
  });

  it('holds up only the notice, visibly, and loses no mail', async () => {
    const district = await itc.closeUpTo([]);
    expect(await district.statusOf('submit-strs-annual', 'tell-itc', 'close-year')).toEqual([
      'done',
      'waiting',
      'done',
    ]);
    expect((await district.step('tell-itc')).result.summary).toContain('has not taken the mail');
    expect(await (await itc.signIn('itc')).read('/board')).toContain('Mail is held up');

    const smtp = await startMailbox(scratchFolder(), port);
    try {
      await eventually(async () =>
        expect(await query(itc.env.DATABASE_URL, 'SELECT id FROM "Mail" WHERE "sentAt" IS NULL')).toEqual([]),
      );
      await itc.services.engine.runNow('catchUp');
      await eventually(async () => expect(await district.statusOf('tell-itc')).toEqual(['done']));
      expect(
        smtp.messages.filter((mail) => mail.subject.startsWith('The STRS annual report was filed')),
      ).toHaveLength(1);
    } finally {
      await smtp.stop();
    }
  });
});
