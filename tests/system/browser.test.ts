import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { unzipSync } from 'fflate';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { defineStep } from '../../src/domain/checklist/step-kind.js';
import { column, countTotal, result, table } from '../../src/domain/result.js';
import { FirstAdmin } from '../../src/services/people.js';
import {
  CALENDAR_YEAR,
  checklistOf,
  EMIS_FINAL,
  EMIS_INITIAL,
  MONTH,
} from '../domain/checklist/checklists.js';
import { launchBrowser } from '../../scripts/browser.js';
import { District } from '../support/district.js';
import { anItc, PASSWORD } from '../support/itc.js';
import { BUILT_IN_KINDS } from '../support/kinds.js';
import { eventually, scratchFolder } from '../support/places.js';
import { shortYear } from '../support/short-year.js';
import { aProvider, codeOf } from '../support/sign-in.js';
import { audited, PHONE, violationsOn, Visitor } from '../support/visitor.js';

let mayFinish = false;

/** Works until it is told to stop, and then lists 10,000 people, of whom number N has N days. */
const census = defineStep({
  kind: 'census',
  settings: z.strictObject({}),
  async run({ title }) {
    while (!mayFinish) await sleep(50);
    const numbers = Array.from({ length: 10_000 }, (_, at) => at + 1);
    const people = table('people', 'People', numbers, {
      name: column.text('Name', (number) => (number === 7_777 ? 'Núñez, Ada' : `Person ${number}`)),
      days: column.number('Days', (number) => number),
    });
    const findings = numbers.slice(0, 60).map((number) => ({
      code: 'address-blank',
      severity: 'warning' as const,
      message: `Person ${number}: no street.`,
    }));
    return {
      next: 'review',
      result: result({
        title,
        totals: [countTotal('people', 'Counted', 10_000)],
        tables: [people],
        findings,
      }),
    };
  },
});
const CENSUS = checklistOf({ id: 'count', title: 'Count everyone', kind: 'census' });

const provider = aProvider();
const itc = anItc(async () => ({
  env: {
    ...(await provider.listen('WREN_HILL', 'example.org')),
    CLOSEBELL_PLUGINS: 'tests/support/plug-ins/unruly.js',
  },
  now: () => new Date('2021-07-14T14:00Z'),
  kinds: [...BUILT_IN_KINDS, census],
  checklists: [await shortYear(), MONTH, CALENDAR_YEAR, EMIS_INITIAL, EMIS_FINAL, CENSUS],
}));
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());
// A page that is left open goes on asking for news.
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

const signedIn = async (name: string, url = itc.url, options = {}) =>
  (await Visitor.at(browser, url, options)).signIn(name);
const linkIn = (mail: { text: string }) => /http\S+/.exec(mail.text)[0];

it('is audited by a check that can fail', async () => {
  const visitor = await Visitor.at(browser, itc.url);
  await visitor.audit();
  await visitor.page.evaluate(`document.querySelector('label').firstChild.remove()`);
  expect(await violationsOn(visitor.page)).toEqual([expect.stringMatching(/^label: <input name="email"/)]);
  await visitor.page.reload();
  await visitor.page.evaluate(`document.querySelector('button').style.width = '400px'`);
  await expect(visitor.audit()).rejects.toThrow('at 375 pixels');

  // Faults that axe finds on a phone alone: words that are hidden there, and a region that scrolls there.
  for (const [onPhone, rule] of [
    ['b { display: none }', 'button-name'],
    ['p { width: 9px; overflow: scroll }', 'scrollable-region-focusable'],
  ]) {
    const other = await Visitor.at(browser, 'about:blank');
    await other.page.setContent(`<html lang="en"><title>Planted</title>
      <style>@media (width < 400px) { ${onPhone} }</style><main><p>Unbreakable</p><button><b>Go</b></button></main>`);
    await expect(other.audit()).rejects.toMatchObject({
      message: expect.stringContaining('at 375 pixels'),
      actual: [expect.stringContaining(rule)],
    });
  }
});

it('lets an administrator set up an ITC, and an invited clerk in', async () => {
  const admin = await signedIn('admin');
  await admin.sees('There are no districts yet.');
  await admin.follow('Set up your ITC');
  await admin.audit();

  await admin.follow('Add the districts');
  await admin.audit();
  const upload = async (text: string) => {
    await admin.page
      .getByLabel('The list')
      .setInputFiles({ name: 'ours.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await admin.press('Add the districts');
  };
  await upload('IRN,District\n43001,Wren Hill\n4300X,Teal Run\n');
  await admin.sees('ours.csv, row 3: irn is "4300X"');
  await upload('IRN,District\n43001,Wren Hill\n');
  await admin.sees(/Added 1 district\..*Wren Hill\s+043001/s);

  await admin.follow('Invite someone');
  await admin.fill({
    'E-mail address': 'wren@example.org',
    Name: 'Wren Clerk',
    Role: 'Payroll: works the steps',
  });
  await admin.turn(() => admin.button('Send the invitation').dblclick());
  await admin.sees('Wren Clerk is invited');
  await admin.audit();
  const mail = await itc.awaitMail('wren', /^You are invited/);
  const clerk = await Visitor.at(browser, 'about:blank');
  await clerk.page.setContent(mail.html);
  expect(await violationsOn(clerk.page)).toEqual([]);
  await clerk.follow('Choose your password');
  await clerk.audit();
  await clerk.fill({ Password: PASSWORD });
  await clerk.press('Save it and sign in');
  await clerk.sees(/Nothing is waiting for you.*Wren Hill/s);
  expect(itc.mailTo('wren', /./)).toHaveLength(1);

  await admin.follow(/^Holidays/);
  await admin.fill({ Name: 'Winter break', 'First day': '2021-12-23', 'Last day': '2021-12-28' });
  await admin.press('Add it');
  // The 24th is Christmas as it was observed, and the 25th and 26th are a weekend.
  await admin.sees('Added 3 days off.');
  await admin.audit();
  await admin.follow(/^Mail$/);
  await admin.press('Send me a test mail');
  await admin.sees('took the test mail to admin@example.org');
  await admin.audit();
  for (const place of [
    /^Recurring closes/,
    /^Legal figures/,
    /^Record layouts/,
    /^eSERS contribution/,
    /^Set-up/,
    /^Delivery/,
    /^W-2 filing/,
    /^Mailbox/,
  ]) {
    await admin.follow(place);
    await admin.audit();
  }

  await admin.page.goto(`${itc.url}/delivery/strs/channels/portal`);
  await admin.audit();
  await admin.page.goto(`${itc.url}/checklist-editor?overlay=month`);
  await admin.fill({
    'month-overlay.yaml': 'overlay: month\nchange: { close-month: { title: Close our month } }',
  });
  await admin.press('Check and preview it');
  await admin.sees(/It can be published.*Close our month\s+Changed/s);
  await admin.audit();
  await admin.press('Publish it');
  await admin.sees('Version 1 is published');
  await admin.audit();
  await admin.follow('Month-end close');
  await admin.audit();

  await admin.page.goto(`${itc.url}/closes/none`);
  await admin.sees(/Not found\s+There is no such close/);
  await admin.audit();
  // The first administrator's page is shown only while there is none.
  const { isWanted } = FirstAdmin.prototype;
  itc.installation.firstAdmin.isWanted = async () => true;
  await admin.page.goto(`${itc.url}/set-up/${itc.installation.firstAdmin.token}`);
  itc.installation.firstAdmin.isWanted = isWanted;
  await admin.sees('Create the first administrator');
  await admin.audit();
});

it('lets a clerk in by single sign-on, an authenticator app and a reset link, until she is removed', async () => {
  provider.open(`${itc.url}/sign-in/with/wren-hill/back`);
  provider.claims = { sub: 'rail', email: 'rail@example.org', email_verified: true };
  await itc.appoint('rail', 'payroll', '043001');
  const clerk = await Visitor.at(browser, `${itc.url}/account`);
  await clerk.follow('Sign in with Wren Hill');
  await clerk.follow('API tokens');
  await clerk.fill({ 'What it is for': 'Nightly import', Scope: 'Import books only' });
  await clerk.press('Make the token');
  await clerk.sees(/shown only now: cb_.*Nightly import\s+Import books only/s);
  await clerk.audit();
  await clerk.follow('See all that the API does');
  await clerk.audit();
  await clerk.follow('Import the books as a new snapshot');
  await clerk.audit();
  await clerk.page.goto(`${itc.url}/account/tokens`);
  await clerk.follow(/^Account/);
  await clerk.follow('Authenticator app');
  await clerk.audit();
  await clerk.fill({ Code: codeOf(await clerk.page.locator('#key').innerText()) });
  await clerk.turn(() => clerk.button('Turn it on').dblclick());
  await clerk.sees('Print these recovery codes');
  const recoveryCode = await clerk.page.locator('.codes code').first().innerText();

  await clerk.press('Sign out');
  await clerk.follow('Forgot your password?');
  await clerk.fill({ 'E-mail address': 'rail@example.org' });
  await clerk.press('Mail me a link');
  await clerk.audit();
  await clerk.page.goto(linkIn(await itc.awaitMail('rail', /^Reset/)));
  await clerk.audit();
  await clerk.fill({ Password: PASSWORD });
  await clerk.press('Save it and sign in');
  await clerk.audit();
  await clerk.fill({ Code: recoveryCode });
  await clerk.press('Go on');
  await clerk.sees('Nothing is waiting for you');

  const admin = await signedIn('admin', `${itc.url}/security`);
  await admin.audit();
  await admin.follow(/^People/);
  await admin.follow(/^rail/);
  await admin.audit();
  await admin.press('Remove rail');
  await clerk.page.reload();
  await clerk.sees('Forgot your password?');
});

it("takes a clerk through a month's close by following the pages alone", async () => {
  const district = await itc.district();
  const clerk = await signedIn(`payroll-${district.irn}`);
  await clerk.follow(`District ${district.irn}`);
  await clerk.fill({ 'Which close': 'Month-end close, 2021-06' });
  await clerk.press('Start the close');
  district.id = clerk.page.url().split('/').at(-1);
  await clerk.follow('My work');
  await clerk.follow('Import the books');
  const files = writeBooks(district.books().tables);
  await clerk.page
    .getByLabel("The payroll system's exports")
    .setInputFiles(
      files.map(({ name, bytes }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(bytes) })),
    );
  await clerk.turn(() => clerk.button('Preview the import').dblclick());
  await clerk.sees(/The books can be read\..*employees\s+by its name\s+14\s/s);
  await clerk.turn(() => clerk.button('Import the books').dblclick());
  await clerk.sees('The books were imported.');
  expect((await clerk.text()).match(/employees 14/g)).toHaveLength(1);
  await clerk.audit();
  await clerk.follow('My work');
  await clerk.sees(/Yours now.*Coming next/s);
  await clerk.audit();

  // The clerk fills in what is asked and presses the one large button. The treasurer and the ITC do their part between.
  const [next, main] = [clerk.link(/^Next for you/), clerk.page.locator('.card.main')];
  for (let turns = 0; (await district.atRest()).status !== 'closed'; turns++) {
    expect(turns).toBeLessThan(40);
    if ((await main.count()) > 0) {
      for (const field of await main.locator('[required]').all()) await field.fill('R-1');
      await clerk.turn(() => main.getByRole('button').last().click());
    } else if ((await next.count()) > 0) await clerk.follow(/^Next for you/);
    else {
      for (const { id, status } of (await district.view()).steps)
        if (status === 'needs-approval') await district.do('treasurer', id, 'approve');
      await district.atRest();
      await clerk.follow('My work');
      await clerk.turn(() => clerk.page.locator('.work a').first().click());
    }
  }
  await clerk.sees('The whole close is finished.');
  expect((await district.trail()).filter(({ type }) => type === 'command-refused')).toEqual([]);
});

it('lets a clerk map an export of her own layout, see what it changes, and replace that table alone', async () => {
  const district = await itc.district();
  await district.import();
  const clerk = await signedIn(`payroll-${district.irn}`, `${itc.url}/districts/${district.irn}`);
  await clerk.follow('Blank templates');
  await clerk.audit();
  expect(String(await clerk.download(clerk.link('CSV: leave')))).toMatch(/^employee_id,type,balance,/);
  await clerk.page.goBack();

  const text =
    'Leave report\nEmp No,Kind,Bal,Soc Sec\nE00001,Sick Leave,12.5,900-11-1001\nE00002,<b>X</b>,3,900-11-1002\nTotal,,15.5,';
  await clerk.page
    .getByLabel("The payroll system's exports")
    .setInputFiles({ name: 'BENRPT.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await clerk.page.getByLabel('Replace only these tables').check();
  await clerk.press('Preview the import');
  await clerk.sees(/none of them holds a table.*BENRPT.csv\s+Not read/s);
  await clerk.audit();

  await clerk.follow('Map its columns: BENRPT.csv');
  await clerk.fill({ 'The table that it holds': 'leave' });
  await clerk.press('Show its columns');
  await clerk.fill({ 'The table that it holds': 'jobs' });
  await clerk.press('Save the mapping');
  await clerk.sees(/Nothing is saved yet.*Column of jobs/s);
  await clerk.fill({ 'The table that it holds': 'leave' });
  await clerk.press('Show its columns');
  await clerk.sees(/Emp No Proposed\s+E00001 · E00002.*Soc Sec\s+\*\*\*-\*\*-\*\*\*\*/s);
  await clerk.press('Save the mapping');
  await clerk.sees('No column is type, which leave cannot do without.');
  await clerk.fill({ 'Kind holds': 'type' });
  await clerk.press('Save the mapping');
  await clerk.sees(/Some have codes of their own.*Sick Leave Proposed/s);
  await clerk.fill({ '<b>X</b> means': 'personal' });
  await clerk.audit();
  await clerk.press('Save the mapping');

  await clerk.sees(
    /They replace only leave.*leave has 2 rows, and had \d+.*by a saved mapping\s+2\s+Passed over 1 totals row/s,
  );
  await clerk.audit();
  await clerk.press('Import the books');
  await clerk.sees(/The books were imported.*employees 14 .* leave 2 /s);
  await clerk.follow('Saved mappings');
  await clerk.sees(/Emp No is employee_id.*In type: Sick Leave is sick · <b>X<\/b> is personal/s);
  await clerk.audit();
});

describe('a fiscal year', () => {
  let district: District;
  const folder = () => join(filed, district.irn, 'FY2021');
  let filed: string;

  it('shows the ITC what is blocked, down to the payment, and its board follows by itself', async () => {
    district = await itc.closeUpTo([], { faults: ['quarter-difference'] });
    const operator = await signedIn('itc');
    const row = operator.page.locator(`#district-${district.irn}`);
    await operator.page.getByLabel('Find a district').fill(district.irn);
    await eventually(async () => expect(await operator.page.locator('.board tbody tr').count()).toBe(1));
    expect(await row.innerText()).toMatch(
      new RegExp(`Late.*Blocked.*payroll-${district.irn}.*Would stop at 21`, 's'),
    );
    await operator.audit();

    const tab = await signedIn('itc');
    await tab.follow('Queue');
    await tab.follow('21. Balance the quarter');
    await tab.sees(/1 error\s+Federal taxable wages do not balance.*What to do:/s);
    await tab.audit();
    await tab.follow('250.00');
    await tab.follow('Poplar, Jay');
    await tab.sees(/2021-05-15\s+001\s+taxable_gross\s+250\.00/);
    await tab.audit();
    await tab.follow('2021-06-25');
    await tab.sees(/Payment \d+ of Jun 25, 2021.*Federal income tax/s);
    await tab.follow('Back to the figures');
    await tab.fill({ 'Why can the errors be waived': 'Reversed in July.' });
    await tab.press('Waive the errors');

    await eventually(async () => expect(await row.innerText()).not.toContain('Blocked'));
    expect(await operator.page.locator('.board tbody tr').count()).toBe(1);
    await operator.page.route('**/board*', (route) => route.abort());
    await operator.page.getByLabel('Find a district').fill('');
    await operator.sees('Closebell is not answering');
    await operator.page.unroute('**/board*');
  });

  it('is signed on a phone, by keyboard alone, and only for the figures that were shown', async () => {
    await district.workUpTo('approve-advance', 'submit-odjfs');
    const mail = await itc.awaitMail(`treasurer-${district.irn}`, /^Your approval is wanted: Step 27/);
    const treasurer = await signedIn(`treasurer-${district.irn}`, linkIn(mail), { viewport: PHONE });
    const { totals } = (await district.step('approve-advance')).result;
    await treasurer.sees(
      new RegExp(
        `Advanced\\s+${Number(totals.advanced).toLocaleString('en-US', { minimumFractionDigits: 2 })}`,
      ),
    );
    await treasurer.sees(/What is being signed\s+STRS advance, FY2021.*STRSAD\.2106\s+Provisional/s);
    await treasurer.sees(/itc waived 1 error at 21\. Balance the quarter.*Reversed in July/s);
    await treasurer.sees(/This cannot be undone.*28\. Make the STRS advance final.*30\. Submit/s);

    await district.import(
      { faults: ['quarter-difference'] },
      { 'employees.csv': (csv) => csv.replace('Poplar', 'Poplar-Ash') },
    );
    await district.do('itc', 'balance-quarter', 'waive');
    await district.workUpTo('approve-advance', 'submit-odjfs');
    await treasurer.enter(treasurer.button('Approve'));
    await treasurer.sees('The figures are not the ones that you were shown.');
    await treasurer.sees(/The figures have changed since you looked.*Poplar-Ash, Jay \(E00003\)/s);
    await treasurer.audit();
    await treasurer.enter(treasurer.button('Approve'));
    await treasurer.sees(/27\. Approve the STRS advance\s+Approved/);
    expect(await treasurer.text()).not.toContain('Next for you: 28');

    await treasurer.enter(treasurer.link(`treasurer-${district.irn}`));
    await treasurer.enter(treasurer.button('Get my calendar address'));
    await treasurer.audit();
  });

  it("is filed once by a double click, and closed from the ITC's queue", async () => {
    filed = scratchFolder();
    const admin = await signedIn('admin', `${itc.url}/delivery`);
    const strs = admin.page.locator('form[action="/delivery/strs"]');
    await admin.fill({ 'Files go': 'By SFTP' }, strs);
    await admin.turn(() => strs.getByRole('button').click());
    await admin.audit();
    await admin.follow(/^Delivery/);
    await admin.fill({ 'Files go': 'To a folder', 'Folder on the server': filed }, strs);
    await strs.getByRole('button').click();
    await admin.sees('Saved for STRS.');

    // The clerk's browser runs no scripts.
    const clerk = await signedIn(`payroll-${district.irn}`, itc.url, { javaScriptEnabled: false });
    await clerk.follow('28. Make the STRS advance final');
    const approved = await clerk.download(clerk.link('STRSAD.2106'));
    await clerk.press('Make it final');
    await clerk.sees('The advance is final.');
    await district.atRest();
    await clerk.follow('My work');
    await clerk.follow('30. Submit the annual report to STRS');
    await clerk.turn(() => clerk.button('File it now').dblclick());
    await clerk.sees('STRSAD.2106 was delivered');
    expect(readFileSync(join(folder(), 'STRSAD.2106'))).toEqual(approved);
    const filing = (await district.trail()).filter(
      ({ step, actor }) => step === 'submit-strs-annual' && actor,
    );
    expect(filing.map(({ type }) => type)).toEqual(['run-started']);

    const operator = await signedIn('itc');
    await operator.follow('Queue');
    const tickAndPress = async (button: string) => {
      const form = operator.page.locator('form', { has: operator.button(button) });
      await operator.tabTo(form.getByLabel('Tick all'));
      await operator.page.keyboard.press('Space');
      await operator.enter(operator.button(button));
    };
    await tickAndPress('File for the ticked districts');
    await operator.audit();
    await operator.fill({ 'Confirmation number': 'JFS-4471' });
    await tickAndPress('Record the confirmations');
    await district.workUpTo('close-year');
    await operator.follow('Queue');
    await tickAndPress('Close for the ticked districts');
    expect(await district.statusOf('submit-odjfs', 'close-year')).toEqual(['done', 'done']);
    await operator.follow('Board');
    await operator.sees('Filed: ODJFS, STRS');
  });

  it('is read by an auditor, who can change nothing and takes the binder away', async () => {
    await itc.appoint('auditor', 'auditor', district.irn);
    const auditor = await signedIn('auditor');
    await auditor.follow(/Fiscal year-end close, FY2021$/);
    await auditor.audit();
    const binder = unzipSync(await auditor.download(auditor.link('Binder with its files')));
    expect(Buffer.from(binder['trail.csv']).toString()).toMatch(/Reversed in July.*JFS-4471/s);
    await auditor.link('The STRS advance').click();
    await auditor.follow('Approve the STRS advance');
    await auditor.sees(`treasurer-${district.irn}: Approved`);
    expect(await auditor.page.locator('main form[method=post]').count()).toBe(0);
    for (const links of [
      ['Fiscal year-end close', 'Audit trail'],
      [`District ${district.irn}`, /Would stop|No errors ahead/],
      [`District ${district.irn}`, /^Reports/],
      ['Quarter report'],
    ]) {
      for (const link of links) await auditor.follow(link);
      await auditor.audit();
    }
    await auditor.fill({ Period: '2021-Q2' });
    await auditor.press('Run the report');
    await auditor.follow("Every employee's pay");
    await auditor.sees('Poplar-Ash, Jay');
  });
});

it('lets the EMIS coordinator work a collection, and the superintendent sign it', async () => {
  const district = await itc.district();
  await itc.appoint(`superintendent-${district.irn}`, 'superintendent', district.irn);
  await itc.as['itc'].post('/emis/FY2021/final', { opens: '2021-02-15', closes: '2021-08-07' });
  await district.import();
  await (await district.start('emis-final')).workUpTo('extract', 'sign-off');

  const coordinator = await signedIn(`emis-${district.irn}`);
  await coordinator.follow(/^EMIS$/);
  await coordinator.audit();
  await coordinator.page.locator('#final').getByRole('link', { name: 'Contracts and overrides' }).click();
  await coordinator.sees('Contract');
  await coordinator.audit();
  await coordinator.follow('My work');
  await coordinator.turn(() => coordinator.page.locator('.work a').first().click());
  await coordinator.press('Complete this step');

  const mail = await itc.awaitMail(`superintendent-${district.irn}`, /^Your approval is wanted/);
  const superintendent = await signedIn(`superintendent-${district.irn}`, linkIn(mail));
  await superintendent.press('Approve');
  await coordinator.follow('My work');
  await coordinator.turn(() => coordinator.page.locator('.work a').first().click());
  await coordinator.press('Freeze and submit');
  await coordinator.fill({ 'Confirmation number': 'DC-1' });
  await coordinator.press('Record the confirmation');
  await coordinator.sees('The agency has the filing.');
});

it('shows long work going on, and then searches, sorts and pages 10,000 rows, with scripts or without', async () => {
  const district = await (await itc.district()).start('trial');
  const url = `${itc.url}/closes/${district.id}/steps/count`;
  const clerk = await signedIn(`payroll-${district.irn}`, url);
  await clerk.sees('Closebell is working on this.');
  await clerk.unfold('Add a comment');
  await clerk.fill({ Comment: 'Typed while waiting.' });
  mayFinish = true;
  await clerk.sees(/60 warnings.*Accept the warnings/s);
  expect(await clerk.page.getByLabel('Comment', { exact: true }).inputValue()).toBe('Typed while waiting.');
  await clerk.audit();

  for (const reader of [
    clerk,
    await signedIn(`payroll-${district.irn}`, url, { javaScriptEnabled: false }),
  ]) {
    const people = reader.page.locator('#table-count-people');
    const shows = (text: RegExp) => eventually(async () => expect(await people.innerText()).toMatch(text));
    await reader.follow('10000');
    await shows(/Days\s+Person 1\s+1\s.*1 to 50 of 10,000 rows/s);
    await people.getByRole('link', { name: 'Days' }).click();
    await shows(/Days\s+Person 10000\s+10000\s+Person 9999/);
    await people.getByRole('link', { name: 'Last' }).click();
    await shows(/Person 1\s+1\s+9,951 to 10,000 of/);
    await people.getByLabel('Search this table').fill('nunez');
    await people.getByLabel('Search this table').press('Enter');
    await shows(/Núñez, Ada\s+7777\s+1 row found among 10,000/);
  }
});

it('has audited every page that there is', () => {
  const sources = readdirSync('src/web/pages', { recursive: true }).filter((name) =>
    String(name).endsWith('.tsx'),
  );
  const pages = sources.flatMap((name) =>
    [...readFileSync(`src/web/pages/${name}`, 'utf8').matchAll(/site\.page\(([^,]+), (\w+)/g)].map(
      ([, route, page]) => ({ route, page: `${name} ${page}` }),
    ),
  );
  const isAudited = ({ route }) => {
    const path =
      {
        EDITOR: '/checklist-editor',
        PATH: '/delivery/:agency/channels/:channel',
        path: '/districts/:irn/rehearsals/:checklist/:period',
        '`${INVITATIONS}:token`': '/invitations/:token',
        '`${RESETS}:token`': '/new-password/:token',
      }[route] ?? route.slice(1, -1);
    return [...audited].some((seen) => new RegExp(`^${path.replace(/:\w+/g, '[^/]+')}$`).test(seen));
  };
  expect(pages.length).toBeGreaterThan(25);
  expect(pages.filter(({ page }) => !pages.some((one) => one.page === page && isAudited(one)))).toEqual([]);
});
