import ICAL from 'ical.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { startMailbox } from '../../src/cli/embedded/mailbox.js';
import { freePort } from '../../src/cli/embedded/ports.js';
import { checklistOf } from '../domain/checklist/checklists.js';
import type { District } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { eventually, query, scratchFolder } from '../support/places.js';
import { advanceOnly, shortYear } from '../support/short-year.js';
import { rawDump } from '../support/ssn-search.js';

// For February 2021, whose last day is a Sunday: due on Thursday, March 11, and on Friday, March 26.
const MONTHLY = {
  ...checklistOf(
    { id: 'count', title: 'Count the days', due: { business_days: 9 } },
    { id: 'check', title: 'Check the count', after: ['count'], owner: 'emis', due: { business_days: 20 } },
  ),
  period: 'month' as const,
};

describe('reminders', () => {
  let now = new Date('2021-03-01T12:00:00Z');
  const itc = anItc(async () => ({
    now: () => now,
    checklists: [MONTHLY, await shortYear({ tasks: ['emis-staff-data', 'clear-long-term-illness'] })],
  }));
  let [one, other]: District[] = [];
  const clerk = () => `payroll-${one.irn}`;

  beforeAll(async () => {
    [one, other] = [await itc.district(), await itc.district()];
    await itc.appoint(clerk(), 'payroll', other.irn);
    for (const district of [one, other]) await district.start('trial', '2021-02');
  });

  /** Fires the Schedule at an instant, and gives the subjects of the digests that this added, by who got them. */
  async function digestsAt(instant: string) {
    const [{ last }] = await query(itc.env.DATABASE_URL, 'SELECT max(id) AS last FROM "Mail"');
    now = new Date(instant);
    await itc.fire('reminders');
    const rows = await query(
      itc.env.DATABASE_URL,
      `SELECT recipient, subject FROM "Mail" WHERE topic LIKE 'reminder/%' AND id > $1`,
      [last],
    );
    const names = {
      [clerk()]: 'clerk',
      [`treasurer-${one.irn}`]: 'treasurer',
      [`emis-${one.irn}`]: 'emis',
      itc: 'itc',
    };
    const ours = rows.map(({ recipient, subject }) => [
      names[recipient.split('@')[0]],
      subject.replace('Reminder: ', ''),
    ]);
    return Object.fromEntries(ours.filter(([name]) => name));
  }

  it("are scheduled for seven on Ohio's clocks on weekdays, through both changes of the clocks", async () => {
    const { engine } = itc.services;
    const at = (day: string) => ({ seconds: Date.parse(day) / 1000 });
    const between = async (from: string, to: string) => {
      const request = {
        namespace: 'default',
        scheduleId: engine.idOf('reminders'),
        startTime: at(from),
        endTime: at(to),
      };
      const { startTime } = await engine.client.workflowService.listScheduleMatchingTimes(request as never);
      return startTime.map(({ seconds }) => new Date(Number(seconds) * 1000).toISOString().slice(0, 16));
    };
    expect(await between('2032-03-12', '2032-03-16')).toEqual(['2032-03-12T12:00', '2032-03-15T11:00']);
    expect(await between('2032-11-05', '2032-11-09')).toEqual(['2032-11-05T11:00', '2032-11-08T12:00']);
  });

  it("begin three working days ahead, over a weekend, once a day for all of a person's districts", async () => {
    expect(await digestsAt('2021-03-05T12:00Z')).toEqual({});
    // It is Monday in London, and still Sunday in Ohio.
    expect(await digestsAt('2021-03-08T04:30Z')).toEqual({});
    expect(await digestsAt('2021-03-08T12:00Z')).toEqual({ clerk: '2 due soon' });
    expect(await digestsAt('2021-03-09T04:30Z')).toEqual({});
    const { text, html } = await itc.awaitMail(clerk(), /due soon/);
    for (const { id, irn } of [one, other]) {
      const link = `${itc.url}/closes/${id}/steps/count`;
      expect(text).toContain(
        `Step 1, Count the days\nDistrict ${irn}, 2021-02. Due on Mar 11, 2021.\n${link}`,
      );
      expect(html).toContain(`<a href="${link}"`);
    }
  });

  it("escalate to the treasurer and then to the ITC, counting neither the weekend of daylight time nor the ITC's holiday", async () => {
    await (await itc.signIn('itc')).request('/holidays', { name: 'Training day', from: '2021-03-17' });
    expect(await digestsAt('2021-03-12T12:00Z')).toEqual({ clerk: '2 overdue' });
    // With daylight time, Monday begins at 4:00 in London, where a week before it began at 5:00.
    expect(await digestsAt('2021-03-15T03:30Z')).toEqual({});
    expect(await digestsAt('2021-03-15T04:30Z')).toEqual({
      clerk: '2 overdue',
      treasurer: '1 escalated to you',
    });
    expect(await digestsAt('2021-03-17T11:00Z')).toEqual({});
    expect(await digestsAt('2021-03-18T11:00Z')).not.toHaveProperty('itc');
    expect(await digestsAt('2021-03-19T11:00Z')).toHaveProperty('itc', '2 escalated to you');
    expect((await itc.awaitMail('itc', /escalated to you/)).text).toContain(
      `Overdue since Mar 11, 2021. Waiting for ${clerk()}.`,
    );
    // Memorial Day.
    expect(await digestsAt('2021-05-31T11:00Z')).toEqual({});
  });

  it('follow what each person has chosen, but for what has escalated to them', async () => {
    const choose = async (name: string, choices: object) =>
      (await itc.signIn(name)).request('/account/mail', { ...choices });
    for (const name of [clerk(), `treasurer-${one.irn}`]) await choose(name, { digest: 'never' });
    expect(await digestsAt('2021-03-16T11:00Z')).toEqual({ treasurer: '1 escalated to you' });

    await choose(`emis-${one.irn}`, { digest: 'daily' });
    for (const district of [one, other]) await district.do('payroll', 'count', 'complete');
    await itc.awaitMail(`emis-${other.irn}`, /^Ready for you: Step 2/);
    expect(itc.mailTo(`emis-${one.irn}`, /^Ready for you/)).toEqual([]);
    expect(await digestsAt('2021-03-22T11:00Z')).toEqual({ emis: '1 for later' });
  });

  it("are in a calendar feed, which follows the ITC's holidays, drops what is done, and can be shut", async () => {
    const emis = await itc.signIn(`emis-${one.irn}`);
    const addressAfter = async (feed: string) => {
      await emis.request('/account/calendar', { feed });
      return /http[^"]+\.ics/.exec(await emis.read('/account'))?.[0];
    };
    const address = await addressAfter('on');
    const entries = async () =>
      new ICAL.Component(ICAL.parse(await (await fetch(address)).text()))
        .getAllSubcomponents('vevent')
        .map((entry) =>
          ['dtstart', 'summary', 'url'].map((name) => String(entry.getFirstPropertyValue(name))),
        );
    const entry = [`2. Check the count (District ${one.irn})`, `${itc.url}/closes/${one.id}/steps/check`];
    expect(await entries()).toEqual([['2021-03-26', ...entry]]);
    await (
      await itc.signIn('itc')
    ).request('/holidays', { name: 'Spring break', from: '2021-03-25', to: '2021-03-26' });
    expect(await entries()).toEqual([['2021-03-24', ...entry]]);
    await one.do('emis', 'check', 'complete');
    expect(await entries()).toEqual([]);

    expect((await fetch(address.replace(/.(?=\/closebell)/, 'x'))).status).toBe(404);
    const next = await addressAfter('on');
    expect([(await fetch(address)).status, (await fetch(next)).status]).toEqual([404, 200]);
    expect(await addressAfter('off')).toBeUndefined();
    expect((await fetch(next)).status).toBe(404);
  });

  it('are apart from the one letter that says what is ready, which a recheck does not repeat and which holds no pay', async () => {
    const district = await itc.district();
    await district.import();
    await district.start();
    const ready = await itc.awaitMail(`emis-${district.irn}`, /^Ready for you: 2 steps/);
    expect(ready.text).toContain('Step 11, Check the staff data for EMIS\nIt is ready');
    await digestsAt('2021-08-03T11:00Z');
    const { text } = await itc.awaitMail(`treasurer-${district.irn}`, /^Reminder: 2 escalated to you/);
    expect(text).toMatch(/They have 4 more steps overdue.*They have 1 more step overdue/s);
    await district.workUpTo('approve-advance');
    // Steps 1, 4, 5, 8 and 9 opened at the start, two of them after a check. All that opened later followed the clerk's own work or the treasurer's.
    const told = await query(
      itc.env.DATABASE_URL,
      `SELECT subject FROM "Mail" WHERE topic LIKE $1 AND recipient LIKE 'payroll%' ORDER BY id`,
      [`turn/${district.id}/%`],
    );
    expect(told[0].subject).toMatch(/^Ready for you: 5 steps/);
    expect(told.length).toBeLessThanOrEqual(3);
    const letters = () =>
      query(itc.env.DATABASE_URL, `SELECT id FROM "Mail" WHERE topic LIKE $1`, [`turn/${district.id}/%`]);
    const before = await letters();
    await district.import();
    expect(await letters()).toEqual(before);

    await digestsAt('2021-08-02T11:00Z');
    const all = await query(itc.env.DATABASE_URL, 'SELECT subject, text, html FROM "Mail"');
    const words = all
      .map(({ subject, text, html }) => [subject, text, wordsOn(html)].join(' ').replace(/http\S+/g, ''))
      .join(' ');
    expect(words).toContain('Approve the STRS advance');
    expect(words).not.toMatch(/\d\.\d\d\b|\d{9}|\d{3}-\d\d-\d{4}/);
    for (const { last_name } of district.books().tables.employees.rows)
      expect(words).not.toContain(last_name);
  });
});

describe('a mail server that is down', () => {
  let port: number;
  const itc = anItc(async () => {
    port = await freePort();
    return { env: { SMTP_URL: `smtp://127.0.0.1:${port}` }, checklists: [await advanceOnly('tell-itc')] };
  });

  it('holds up only the notice, visibly, and loses no mail', async () => {
    const district = await itc.closeUpTo([]);
    expect(await district.statusOf('submit-strs-annual', 'tell-itc', 'backup')).toEqual([
      'done',
      'waiting',
      'done',
    ]);
    expect((await district.step('tell-itc')).result.summary).toContain('has not taken the mail');
    expect(await (await itc.signIn('itc')).read('/board')).toContain('Mail is held up');

    const operator = await itc.signIn('itc');
    await operator.request('/mail', {});
    await eventually(async () =>
      expect(await operator.read('/mail')).toMatch(/was not taken: .*ECONNREFUSED/),
    );
    const stranded = () =>
      query(itc.env.DATABASE_URL, `SELECT "lastError" FROM "Mail" WHERE recipient = 'typo@example.org'`);
    await (await itc.signIn('admin')).request('/people', { email: 'typo@example.org', role: 'auditor' });
    await eventually(async () =>
      expect(await operator.read('/mail')).toContain('Drop the mail to typo@example.org'),
    );
    expect(await rawDump(itc.env.DATABASE_URL)).not.toContain('/invitations/');
    await operator.request('/mail/drop', { recipient: 'typo@example.org' });
    expect(await stranded()).toEqual([]);
    // As after a long outage, when the waits between attempts have grown.
    await query(
      itc.env.DATABASE_URL,
      `UPDATE "Mail" SET "nextTry" = now() + interval '1 day', attempts = 20`,
    );

    const smtp = await startMailbox(scratchFolder(), port);
    try {
      const [tick] = /tick\/[^/]+\/tell-itc/.exec(await operator.read('/queue'));
      expect(await (await operator.request('/queue/retry', { [tick]: '' })).text()).toContain(
        'Tried again in 1 close',
      );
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
