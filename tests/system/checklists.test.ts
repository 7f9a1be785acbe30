import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openRecurringCloses } from '../../src/services/set-up/recurring.js';
import { formOf } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { pagesOf } from '../support/pdf.js';

const itc = anItc();

const publish = (text: string, more = {}) =>
  itc.as.itc.post('/checklist-files', { text, name: 'ours.yaml', ...more });
const withdraw = (version: number) => itc.as.itc.post(`/checklist-files/${version}/withdraw`);
const idsIn = async (district) => (await district.view()).steps.map(({ id }) => id);

const own = (name: string) => `name: ${name}
title: Board <b>report</b>
period: month
phases:
  - title: All
    steps:
      - { number: 1, id: write, title: Write, owner: payroll, due: { business_days: 1 }, kind: task, guidance: Write. }
      - { number: 2, id: send, title: Send, owner: payroll, after: [write], due: { business_days: 2 }, kind: task, guidance: Send. }
`;

describe('publishing', () => {
  it('reaches new closes of its own districts, and leaves those under way as they began', async () => {
    expect((await publish(own('report'))).status).toBe(201);
    const [early, late, apart] = [await itc.district(), await itc.district(), await itc.district()];
    await early.start('report', '2021-05');

    const { body: forAll } = await publish('overlay: report\nremove: [write]');
    await publish(`overlay: report\ndistrict: ${apart.irn}\nchange: { send: { owner: treasurer } }`);
    await late.start('report', '2021-05');
    await apart.start('report', '2021-05');
    expect([await idsIn(early), await idsIn(late)]).toEqual([['write', 'send'], ['send']]);
    expect([(await late.step('send')).owner, (await apart.step('send')).owner]).toEqual([
      'payroll',
      'treasurer',
    ]);

    const { read } = await itc.signIn('itc');
    expect(await read(`/closes/${early.id}`)).toContain('has changed the checklist since');
    expect(await read(`/closes/${late.id}`)).not.toContain('has changed the checklist since');
    const binder = await apart.as.treasurer.get(`/closes/${apart.id}/binder.pdf`);
    const text = (await pagesOf(binder.bytes)).join().replace(/\s+/g, ' ');
    expect(text).toContain("With the district's overlay: version 3, published by itc");
    expect(text).toContain('checklist/version-2-ours.yaml');
    expect((await early.workUpTo()).status).toBe('closed');

    expect((await withdraw(forAll.version)).status).toBe(204);
    expect(await idsIn(await late.start('report', '2021-06'))).toEqual(['write', 'send']);
    expect((await withdraw(forAll.version)).status).toBe(409);
  });

  it("is refused where it would break a district's overlay, and so is withdrawing", async () => {
    const { body: whole } = await publish(own('minutes'));
    const { irn } = await itc.district();
    await publish(`overlay: minutes\ndistrict: ${irn}\nchange:\n  write: { title: Draft }`, {
      name: 'theirs.yaml',
    });
    const refused = await publish('overlay: minutes\nremove: [write]');
    expect([refused.status, refused.body.details]).toEqual([
      400,
      [expect.stringMatching(/^theirs.yaml, line 4: .*no step "write"/)],
    ]);
    expect((await withdraw(whole.version)).body.error).toContain('Other overlays rest on it');
    expect((await publish('overlay: minutes\ndistrict: 999999')).body.details).toEqual([
      'ours.yaml, line 2: no district has the IRN 999999',
    ]);
    expect((await publish(own('minutes').replace('month', 'quarter'))).body.details[0]).toContain(
      'line 3: the checklist "minutes" is for a month',
    );
  });

  it("leaves its title on the Board's tab once it is withdrawn, while closes of it are under way", async () => {
    const { body } = await publish(own('leavers').replace(/^title: .*/m, 'title: Those who have left'));
    await (await itc.district()).start('leavers', '2021-05');
    expect((await withdraw(body.version)).status).toBe(204);
    const { rounds } = (await itc.as.itc.get('/board')).body;
    expect(rounds.find(({ checklist }) => checklist === 'leavers').title).toBe('Those who have left');
  });

  it('takes only what was previewed, and a repeat adds no version', async () => {
    const text = own('agenda');
    const { body: seen } = await itc.as.itc.post('/checklist-files/check', { text });
    await publish(own('another'));
    expect((await publish(text, { digest: seen.digest })).status).toBe(409);
    const [first, second] = [await publish(text), await publish(text)];
    expect(second.body.version).toBe(first.body.version);
  });

  it('stops new closes, but no page, when a file has ceased to fit; and it can be put right', async () => {
    const {
      body: { version },
    } = await publish(own('audit'));
    const [district, other] = [await itc.district(), await itc.district()];
    await district.start('audit', '2021-05');
    // As after a plug-in was taken away.
    const text = own('audit').replace('kind: task', 'kind: gone');
    const file = {
      checklist: 'audit',
      isOverlay: false,
      name: 'old.yaml',
      publishedBy: '',
      publishedAt: new Date(),
    };
    await itc.services.store.db.checklistFile.create({ data: { ...file, version: version + 1, text } });
    await itc.services.store.db.recurrence.create({ data: { checklist: 'audit', lead: 0, next: '2021-05' } });

    const start = (one) =>
      one.as.payroll.post('/closes', { district: one.irn, checklist: 'audit', period: '2021-05' });
    expect((await start(other)).body.details).toEqual([
      expect.stringContaining('old.yaml, line 7: write: there is no kind'),
    ]);
    expect((await start(district)).body.id).toBe(district.id);
    await openRecurringCloses(itc.services);
    expect(await itc.services.store.db.recurrence.delete({ where: { checklist: 'audit' } })).toMatchObject({
      next: '2021-05',
    });
    const { request, read } = await itc.signIn('itc');
    for (const path of ['/board?close=audit/2021-05', '/queue', '/recurring', '/checklists/audit'])
      expect((await request(path)).status, path).toBe(200);
    expect(wordsOn(await read('/checklists'))).toContain('Cannot be started');

    await publish(own('audit'));
    expect((await start(other)).status).toBe(201);
  });
});

describe("one district's overlay that has ceased to fit", () => {
  it("holds up no other district's recurring closes, and its own are made up later", async () => {
    const { db } = itc.services.store;
    const {
      body: { version },
    } = await publish(own('monthly'));
    const { irn } = await itc.district();
    const text = `overlay: monthly\ndistrict: "${irn}"\nremove: [gone]`;
    const file = {
      checklist: 'monthly',
      isOverlay: true,
      irn,
      name: 'old.yaml',
      publishedBy: '',
      publishedAt: new Date(),
    };
    await db.checklistFile.create({ data: { ...file, version: version + 1, text } });
    await db.recurrence.create({ data: { checklist: 'monthly', lead: 0, next: '2021-01' } });
    const inMarch = { ...itc.services, now: () => new Date('2021-03-15T12:00:00Z') };
    const opened = async (one: string) =>
      (await db.close.findMany({ where: { irn: one, checklist: 'monthly' } }))
        .map(({ period }) => period)
        .sort();

    await openRecurringCloses(inMarch);
    expect([await opened('990101'), await opened(irn)]).toEqual([['2021-01', '2021-02'], []]);
    await withdraw(version + 1);
    await openRecurringCloses(inMarch);
    expect(await opened(irn)).toEqual(['2021-01', '2021-02']);
    await db.recurrence.delete({ where: { checklist: 'monthly' } });
  });
});

describe('under an overlay', () => {
  it("the ITC's deadline may still be as late as the filings, behind a second gate", async () => {
    const latest = async () => (await itc.as.itc.get('/deadlines/calendar-year/2026')).body.latest;
    const before = await latest();
    const gate = '{ signs: final-w2, after: approve-w2, owner: superintendent }';
    expect((await publish(`overlay: calendar-year\ngates: [${gate}]`)).status).toBe(201);
    // January 31 is a Sunday.
    expect([before, await latest()]).toEqual(['2027-02-01', '2027-02-01']);
  });

  it("the queue keeps apart a step that one district's overlay has made another thing", async () => {
    await publish(own('errands').replaceAll('payroll', 'itc'));
    const [one, other] = [await itc.district(), await itc.district()];
    await publish(`overlay: errands\ndistrict: ${other.irn}\nchange: { write: { title: Telephone } }`);
    for (const district of [one, other]) await district.start('errands', '2021-05');
    expect(wordsOn(await (await itc.signIn('itc')).read('/queue'))).toMatch(
      /1\. Write .*1\. Telephone|1\. Telephone .*1\. Write/,
    );
  });
});

describe('the page', () => {
  it('names the line of a fault, keeps the text, previews it, and publishes only then', async () => {
    const { request, read } = await itc.signIn('itc');
    const send = async (fields: object, files = []) => {
      const answer = await request('/checklist-editor', formOf(files, fields));
      return { status: answer.status, html: await answer.text() };
    };
    const wrong = await send({}, [
      { name: 'ours.yaml', bytes: 'overlay: month\nremove:\n  - approve-close\n' },
    ]);
    expect(wrong.status).toBe(400);
    expect(wordsOn(wrong.html)).toContain(
      'ours.yaml, line 3: close-month: it is irreversible, but waits for no approval of "month-totals"',
    );
    expect(wrong.html).toMatch(/<textarea[^>]*>\n?overlay: month/);

    const text = 'overlay: month\nchange: { leave-reports: { title: "Leave <i>sheets</i>" } }';
    const { html } = await send({ text });
    expect(wordsOn(html)).toContain('Leave <i>sheets</i> Changed Was called "Look over leave and absences"');
    // The month has 17 steps and parts.
    expect(html.match(/<rect /g)).toHaveLength(17);
    const [, digest] = /name="digest" value="(\w+)"/.exec(html);
    expect((await send({ text: `${text}\nrenumber: true`, digest, publish: 'yes' })).status).toBe(409);
    expect(await read('/checklists/month')).not.toContain('sheets');
    expect((await send({ text, digest, publish: 'yes' })).status).toBe(303);

    const pdf = await request('/checklists/month/checklist.pdf?period=2021-06');
    expect((await pagesOf(new Uint8Array(await pdf.arrayBuffer()))).join()).toContain('Leave <i>sheets</i>');
  });
});

describe("the second ITC's overlay", () => {
  it('closes a year, which payroll does itself once the ITC has archived it', async () => {
    expect((await publish(readFileSync('examples/second-itc.yaml', 'utf8'))).status).toBe(201);
    const district = await itc.closeUpTo(['ask-for-archive'], { employees: 12 });
    expect(await district.statusOf('save-files', 'ask-for-archive', 'backup')).toEqual([
      'done',
      'ready',
      'pending',
    ]);
    await district.workUpTo('close-year');
    expect((await district.try('itc', 'close-year', 'run')).status).toBe(403);
    await district.workUpTo();
    await district.import({ employees: 12, through: 'summer' });
    expect((await district.workUpTo()).status).toBe('closed');
  });
});
