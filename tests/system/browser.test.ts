import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { launchBrowser } from '../support/browser.js';
import { anItc, PASSWORD } from '../support/itc.js';
import { eventually, scratchFolder } from '../support/places.js';

const itc = anItc();
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function signedIn(name: string, url = itc.url) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(url);
  await page.getByLabel('E-mail address').fill(`${name}@example.org`);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
  return {
    page,
    follow: (name: string | RegExp) => page.getByRole('link', { name }).first().click(),
    press: (name: string) => page.getByRole('button', { name, exact: true }).click(),
    sees: (text: string | RegExp) =>
      eventually(async () => expect(await page.locator('main').innerText()).toMatch(text)),
  };
}

it("takes the books from the clerk, through the treasurer's approval, to the ITC's board", async () => {
  const district = await itc.district();
  const folder = scratchFolder();
  const admin = await signedIn('admin');
  await admin.follow('Delivery');
  const strs = admin.page.locator('form[action="/delivery/strs"]');
  await strs.getByLabel('Files go').selectOption('folder');
  await strs.getByLabel('Folder on the server').fill(folder);
  await strs.getByRole('button').click();
  await admin.sees('Saved for STRS.');

  const clerk = await signedIn(`payroll-${district.irn}`);
  await clerk.follow(`District ${district.irn}`);
  const files = writeBooks(district.books({ faults: ['quarter-difference'] }).tables);
  await clerk.page
    .locator('input[type=file]')
    .setInputFiles(
      files.map(({ name, bytes }) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(bytes) })),
    );
  await clerk.press('Import the books');
  await clerk.sees('employees 14');
  await clerk.page.getByLabel('Period').fill('FY2021');
  await clerk.press('Start the close');
  await clerk.follow("Check next year's job calendars");
  district.id = /closes\/([^/]+)/.exec(clerk.page.url())[1];
  await clerk.press('Complete this step');
  await clerk.sees("Next for you: 2. Check next year's contracts");
  await district.workUpTo();

  const operator = await signedIn('itc');
  await operator.follow('21. Balance the quarter');
  await operator.sees('is off by 250.00 for the quarter');
  await operator.page.getByLabel('Why can the errors be waived?').fill('Reversed in July.');
  await operator.press('Waive the errors');
  await operator.sees('Waived');
  await district.workUpTo('approve-advance');

  // The treasurer comes by the link in the mail.
  const mail = await itc.awaitMail(`treasurer-${district.irn}`, /^Your approval is wanted: Step 27/);
  const treasurer = await signedIn(`treasurer-${district.irn}`, /http\S+/.exec(mail.text)[0]);
  const { result } = await district.step('approve-advance');
  await treasurer.sees(
    new RegExp(
      `Advanced\\s+${Number(result.totals.advanced).toLocaleString('en-US', { minimumFractionDigits: 2 })}`,
    ),
  );
  await treasurer.sees(/the ITC waived errors in:\s+21\. Balance the quarter, by itc\s+Reversed in July/);
  await treasurer.sees('Provisional');
  const [download] = await Promise.all([
    treasurer.page.waitForEvent('download'),
    treasurer.follow('STRSAD.2106'),
  ]);
  await treasurer.page.getByRole('button', { name: 'Approve', exact: true }).dblclick();
  await treasurer.sees(/^27\. Approve the STRS advance\s+Approved/);
  expect(await treasurer.page.locator('main').innerText()).not.toContain('Next for you: 28');
  const signing = (await district.trail()).filter((event) => event.step === 'approve-advance' && event.actor);
  expect(signing.map((event) => event.type)).toEqual(['file-downloaded', 'step-approved']);

  await clerk.follow('My work');
  await clerk.follow('28. Make the STRS advance final');
  await clerk.press('Make it final');
  await clerk.sees('The advance is final.');
  await district.atRest();
  await clerk.follow('My work');
  await clerk.follow('30. Submit the annual report to STRS');
  await clerk.press('File it now');
  await clerk.sees('STRSAD.2106 was delivered');
  expect(readFileSync(join(folder, district.irn, 'FY2021', 'STRSAD.2106'))).toEqual(
    readFileSync(await download.path()),
  );

  await itc.awaitMail('itc', /^The STRS annual report was filed/);
  await operator.follow('Board');
  await operator.sees('STRS filed');
  await operator.follow('Mailbox');
  await operator.sees('The STRS annual report was filed');
});

it('refuses an approval from a page whose figures have changed since it was opened', async () => {
  const district = await itc.closeUpTo(['approve-advance']);
  const treasurer = await signedIn(`treasurer-${district.irn}`);
  await treasurer.follow('27. Approve the STRS advance');
  await treasurer.sees('Total contributions');
  await district.import({ seed: 2 });
  await district.workUpTo('approve-advance');
  await treasurer.press('Approve');
  await treasurer.sees('The figures are not the ones that you were shown.');
  expect(await district.statusOf('approve-advance')).toEqual(['needs-approval']);
});
