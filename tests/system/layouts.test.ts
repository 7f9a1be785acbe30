import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { changeDelivery } from '../../src/services/set-up/delivery.js';
import { invented, SERS_PAYROLL } from '../domain/supplied-layouts/invented.js';
import { formOf } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { scratchFolder } from '../support/places.js';
import { advanceOnly } from '../support/short-year.js';

const STEPS = ['sers-month', 'approve-sers', 'file-sers'];

const itc = anItc(async () => {
  const month = (await builtInChecklists()).find(({ name }) => name === 'month');
  const steps = month.phases[0].steps.filter(({ id }) => STEPS.includes(id));
  // A task keeps the close open once its files have gone.
  steps.push({ ...steps[0], id: 'last', kind: 'task', with: {} });
  return { checklists: [{ ...month, phases: [{ ...month.phases[0], steps }] }, await advanceOnly()] };
});

const upload = (text: string) => formOf([{ name: 'invented.yaml', bytes: text }]);
const supply = (text: string) => itc.as['itc'].post('/layouts', upload(text));

it('files in a supplied layout what the treasurer last approved, and keeps that when the layout goes', async () => {
  const folder = scratchFolder();
  await changeDelivery(itc.services, itc.people['admin'], 'sers', { channel: 'folder', folder });
  const district = await itc.district();
  await district.import();
  await (await district.start('month', '2021-06')).workUpTo('file-sers', 'last');
  expect(await district.statusOf(...STEPS)).toEqual(['done', 'skipped', 'ready']);

  // On the page: a wrong file is refused by its line, and a right one changes nothing until it is used.
  const browser = await itc.signIn('itc');
  const refused = await browser.request('/layouts/preview', upload(SERS_PAYROLL.replace('2-10 }', '2-11 }')));
  expect([refused.status, wordsOn(await refused.text())]).toEqual([
    400,
    expect.stringContaining(
      'invented.yaml, line 20: records.member.fields.last_name: ssn (2-11) and last_name (11-20) overlap',
    ),
  ]);
  const preview = await (await browser.request('/layouts/preview', upload(SERS_PAYROLL))).text();
  expect(wordsOn(preview)).toContain('member: the record is new');
  expect((await itc.as['itc'].get('/layouts/sers-payroll')).body).toMatchObject({
    standing: 'unknown',
    versions: [],
  });
  const [, previewed] = /name="previewed" value="([^"]+)"/.exec(preview);
  expect((await browser.request('/layouts', { previewed })).headers.get('location')).toBe(
    '/layouts/sers-payroll?period=2021-05',
  );

  expect(await district.statusOf(...STEPS)).toEqual(['needs-review', 'pending', 'pending']);
  await district.do('payroll', 'sers-month', 'complete');
  expect((await district.try('payroll', 'file-sers', 'run')).status).toBe(409);
  await district.do('treasurer', 'approve-sers', 'approve');

  // The same file again, and one for later months, leave the approval standing. A correction does not.
  expect((await supply(SERS_PAYROLL)).body).toEqual({ key: 'sers-payroll', version: 1, first: '2021-05' });
  await supply(SERS_PAYROLL.replace('2021-05', '2021-07').replace('constant: D', 'constant: L'));
  expect(await district.statusOf(...STEPS)).toEqual(['done', 'done', 'ready']);
  const corrected = SERS_PAYROLL.replace('constant: D', 'constant: M');
  expect((await district.as.treasurer.post('/layouts', upload(corrected))).status).toBe(403);
  expect((await itc.as['itc'].post('/layouts/preview', upload(corrected))).body).toMatchObject({
    replaces: 1,
    until: '2021-07',
    changes: ['member: type is written otherwise (Always "M". Text, never cut).'],
  });
  await supply(corrected);
  expect(await district.statusOf(...STEPS)).toEqual(['needs-review', 'pending', 'pending']);
  expect((await district.trail()).filter(({ type }) => type === 'approval-lapsed')).toMatchObject([
    { step: 'approve-sers' },
  ]);

  await district.workUpTo('file-sers', 'last');
  expect(await browser.read(`/closes/${district.id}/steps/file-sers`)).toContain('What was approved');
  await district.workUpTo('last');
  const place = join(folder, district.irn, '2021-06');
  expect(readdirSync(place)).toEqual(['SERSPAY-2021-06-10.SEQ', 'SERSPAY-2021-06-25.SEQ']);
  const filed = readFileSync(join(place, 'SERSPAY-2021-06-10.SEQ'), 'utf8');
  expect(filed).toMatch(/^H\d{5}06102021\d{3}0000043\r\n(M\d{9}.{35}\r\n)+T\d{9}\r\n$/);

  expect((await district.as.treasurer.post('/layouts/sers-payroll/versions/3/withdraw')).status).toBe(403);
  expect(
    (await itc.as['admin'].post('/layouts/sers-payroll/versions/3/withdraw')).body.versions,
  ).toMatchObject([
    { version: 3, state: 'withdrawn', supplied: { by: 'itc' }, withdrawn: { by: 'admin' } },
    { version: 2, state: 'in-force', first: '2021-07' },
    { version: 1, state: 'in-force', first: '2021-05', source: 'Invented for a test' },
  ]);
  expect(await district.statusOf(...STEPS)).toEqual(['done', 'done', 'done']);
  expect((await district.file('treasurer', 'approve-sers', 'SERSPAY-2021-06-10.SEQ')).text).toBe(filed);
  expect((await itc.as['itc'].get('/layouts/sers-payroll/versions/3')).text).toBe(corrected);
});

it('lapses an approval when its layout is withdrawn, and reads a final file in the layout that it was made in', async () => {
  const ofLength = (length: number) => invented('strs-annual', 'FY2021', `\n  member: { length: ${length} }`);
  const withdraw = ({ body }) => itc.as['itc'].post(`/layouts/strs-annual/versions/${body.version}/withdraw`);
  const [first, second] = [await supply(ofLength(360)), await supply(ofLength(370))];
  const district = await itc.closeUpTo(['final-advance']);
  expect(await district.statusOf('approve-advance')).toEqual(['done']);
  await withdraw(second);
  expect(await district.statusOf('approve-advance')).toEqual(['pending']);

  await district.workUpTo('submit-strs-annual');
  await withdraw(first);
  const [line] = (await district.file('payroll', 'final-advance', 'STRSAD.2106')).text.split('\r\n');
  expect(line).toHaveLength(360);
  const theirs = formOf([{ name: 'theirs.txt', bytes: `${line.slice(0, 20)}900999999${line.slice(29)}` }]);
  await district.do('payroll', 'merge-third-party', 'supply', theirs);
  expect((await district.step('merge-third-party')).result.findings).toMatchObject([
    { code: 'layout-changed' },
  ]);

  await district.do('payroll', 'submit-strs-annual', 'supply', theirs);
  expect((await district.step('submit-strs-annual')).supplied.findings).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('360 characters long, not 350') }),
  );
});
