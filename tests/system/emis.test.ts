import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { changeDelivery } from '../../src/services/set-up/delivery.js';
import { lines } from '../support/books.js';
import { District } from '../support/district.js';
import { anItc, PASSWORD } from '../support/itc.js';
import { scratchFolder } from '../support/places.js';

let today = '2021-07-06';

const itc = anItc(async () => {
  const checklists = await builtInChecklists();
  const year = checklists.find(({ name }) => name === 'fiscal-year');
  const steps = year.phases.flatMap((phase) => phase.steps).filter(({ owner }) => owner === 'emis');
  return {
    now: () => new Date(`${today}T16:00Z`),
    checklists: [
      ...checklists.filter((one) => one !== year),
      { ...year, name: 'year-emis', phases: [{ title: 'EMIS', steps }] },
    ],
  };
});

async function aDistrict() {
  const district = await itc.district();
  district.as.superintendent = await itc.appoint(
    `superintendent-${district.irn}`,
    'superintendent',
    district.irn,
  );
  return district;
}

/** Sets cells in the rows of some people, as a correction in the payroll system would. */
const setting = (changes: Record<string, object>) => (csv: string) => {
  const [head, ...rows] = csv
    .trimEnd()
    .split('\r\n')
    .map((line) => line.split(','));
  const changed = rows.map((cells) => cells.map((cell, at) => changes[cells[0]]?.[head[at]] ?? cell));
  return [head, ...changed].map((cells) => `${cells.join(',')}\r\n`).join('');
};

const messagesAt = async (district, step) =>
  (await district.step(step)).result.findings.map(({ message }) => message);
const answerOf = ({ status, body }) => `${status} ${body.error ?? ''}`;

it("runs a year's final collection and the next initial one, with a correction between two submissions", async () => {
  const district = await aDistrict();
  const { irn } = district;
  const records = `/districts/${irn}/emis/FY2021/records`;
  await district.import(
    { faults: ['emis-funding', 'missing-staff'] },
    { 'employees.csv': setting({ E00002: { long_term_illness_days: '40' } }) },
  );
  await (await district.start('emis-final')).workUpTo();

  // The ITC is asked for the window, and the work goes on meanwhile as far as the errors.
  expect(await district.statusOf('window', 'positions', 'validate')).toEqual(['blocked', 'done', 'blocked']);
  expect((await itc.awaitMail('itc', /A date is needed/)).text).toContain('/emis/FY2021');
  expect(await messagesAt(district, 'validate')).toEqual([
    expect.stringContaining('(E00008), job 1: its funding adds up to 90%'),
    expect.stringContaining('Linden, Noor (ZZ0000000): was in the final collection of FY2020'),
  ]);
  expect((await district.file('payroll', 'clear-long-term-illness', 'employees-changed.csv')).text).toContain(
    'E00002,0',
  );

  const window = { opens: '2021-02-01', closes: '2021-08-06', cut_off: '2021-08-03' };
  expect((await district.as.emis.post('/emis/FY2021/final', window)).status).toBe(403);
  for (const [wrong, cause] of [
    [{ opens: '2021-08-07' }, 'must open before'],
    [{ opens: '2012-02-01' }, 'Check the years'],
    [{ cut_off: '2021-08-07' }, 'within the window'],
  ])
    expect(answerOf(await district.as.itc.post('/emis/FY2021/final', { ...window, ...wrong }))).toMatch(
      new RegExp(`^400 .*${cause}`),
    );
  expect((await district.as.itc.post('/emis/FY2021/final', window)).status).toBe(200);
  expect([await district.statusOf('window'), (await district.step('submit')).due]).toEqual([
    ['done'],
    '2021-08-03',
  ]);

  // Validate, correct, and validate again. A typed override reaches the step at once.
  await district.import({ faults: ['missing-staff'] });
  expect(await messagesAt(district, 'validate')).toHaveLength(1);
  const override = {
    type: 'CP',
    cells: { state_staff_id: 'zz0000000', separation_date: '7/15/2020', separation_reason: '1' },
  };
  expect((await district.as.superintendent.post(records, override)).status).toBe(403);
  expect((await district.as.emis.post(records, override)).status).toBe(201);
  expect((await district.as.emis.post(records, override)).status).toBe(409);
  await district.workUpTo('sign-off');
  expect(
    (
      await district.try('treasurer', 'sign-off', 'approve', {
        digest: (await district.step('sign-off')).digest,
      })
    ).status,
  ).toBe(403);
  expect((await district.try('emis', 'submit', 'run')).status).toBe(409);
  await district.workUpTo('submit');

  // The Data Collector finds fault, so the first handing over is taken back, and leaves no submission.
  await district.do('emis', 'submit', 'run');
  await district.do('emis', 'submit', 'reopen');
  expect((await district.step('submit')).postings).toEqual([]);
  expect((await district.workUpTo()).status).toBe('closed');
  const CP = `00000000CP 2021L${irn}ZZ0000000202007151\r\n`;
  expect((await district.file('emis', 'submit', 'USPEMX_CP.SEQ')).text).toBe(CP);
  expect((await district.file('superintendent', 'submit', 'USPEMX_CP.SEQ')).status).toBe(403);
  expect(itc.mailTo('itc', /EMIS staff data was submitted/)).toHaveLength(1);

  // A degree was left out. After the cut-off, only the ITC can reopen and submit.
  const corrected = { 'employees.csv': setting({ E00005: { education_level: '5' } }) };
  await district.import({ faults: ['missing-staff'] }, corrected);
  today = '2021-08-04';
  expect((await district.step('submit', 'emis')).actions).toEqual([]);
  expect(answerOf(await district.try('emis', 'submit', 'reopen', { note: 'A degree.' }))).toContain(
    "409 The ITC's cut-off was Aug 3, 2021",
  );
  await district.do('itc', 'submit', 'reopen');
  await itc.awaitMail(`superintendent-${irn}`, /Your approval has lapsed/);
  await district.workUpTo('submit');
  expect((await district.try('emis', 'submit', 'run')).status).toBe(409);
  await district.do('itc', 'submit', 'run');
  const closed = await district.workUpTo();
  expect([closed.status, closed.drift]).toEqual(['closed', []]);
  const frozen = (await district.step('submit')).postings.map(({ result }) => [
    result.title,
    result.tables.demographics.find((row) => row.employee_id === 'E00005').education_level,
  ]);
  expect(frozen).toEqual([
    ['Submission 1 of the final collection, FY2021', expect.stringMatching(/[23]/)],
    ['Submission 2 of the final collection, FY2021', '5'],
  ]);
  expect((await district.file('emis', 'submit', 'submit-posted-1-demographics.csv')).text).toContain(
    'E00005',
  );
  expect(itc.mailTo('itc', /EMIS staff data was submitted/)).toHaveLength(2);
  today = '2021-08-07';
  expect(answerOf(await district.try('itc', 'submit', 'reopen', { note: 'More.' }))).toContain(
    "409 The state's window closed on Aug 6, 2021",
  );

  // In the autumn, a teacher who left in July is missed, by what was frozen.
  today = '2021-09-30';
  const autumn = {
    'employees.csv': setting({ E00005: { report_to_emis: 'N', termination_date: '2021-07-15' } }),
    'jobs.csv': setting({ E00005: { report_to_emis: 'N' } }),
  };
  await district.import({ through: 'september' }, autumn);
  await district.as.itc.post('/emis/FY2022/initial', { opens: '2021-10-04', closes: '2022-01-31' });
  await (await district.start('emis-initial', 'FY2022')).workUpTo();
  expect(lines((await district.step('missing-staff')).result.tables.missing, 'employee_id', 'needs')).toEqual(
    ['E00005 CL'],
  );
  const cells = {
    state_staff_id: 'ZZ0000005',
    position_code: '230',
    local_contract_code: '1',
    separation_date: '2021-07-15',
    separation_reason: '5',
  };
  await district.as.emis.post(`/districts/${irn}/emis/FY2022/records`, { type: 'CL', cells });

  // Experience goes up once, however often the step is reopened.
  await district.do('payroll', 'raise-experience', 'reopen');
  await district.workUpTo('submit');
  const yearsIn = (rows) => Number(rows.find((row) => row.employee_id === 'E00001').total_years);
  expect(yearsIn((await district.step('extract')).result.tables.demographics)).toBe(
    yearsIn(district.books().tables.employees.rows) + 1,
  );
  expect(answerOf(await district.try('emis', 'submit', 'run'))).toBe(
    "409 The state's window opens on Oct 4, 2021.",
  );
  today = '2021-10-04';
  expect((await district.workUpTo()).status).toBe('closed');
  expect((await district.file('emis', 'submit', 'USPEMX_CL.SEQ')).text).toBe(
    `        CL 2022L${irn}ZZ0000005230001520210715\r\n`,
  );
  expect((await district.as.emis.get('/emis/FY2021')).body[1]).toMatchObject({
    window,
    districts: [{ district: irn, submissions: 2 }],
  });
});

it('delivers each submission to a folder of its own, and sends the same one no second time', async () => {
  today = '2021-07-06';
  const folder = scratchFolder();
  await changeDelivery(itc.services, itc.people['admin'], 'emis', { channel: 'folder', folder });
  await itc.as['itc'].post('/emis/FY2021/final', { opens: '2021-02-01', closes: '2021-08-06' });
  const district = await aDistrict();
  const place = join(folder, district.irn, 'FY2021');
  await district.import();
  expect((await (await district.start('emis-final')).workUpTo()).status).toBe('closed');

  await district.do('emis', 'submit', 'reopen');
  await district.workUpTo();
  expect([readdirSync(place), (await district.step('submit')).result.summary]).toEqual([
    ['emis-final-submission-1'],
    expect.stringContaining('Nothing was done again'),
  ]);

  // A folder that cannot be written sends nothing, and leaves the steps before open to correction.
  const override = { state_staff_id: 'ZZ0000099', separation_date: '2020-03-31', separation_reason: '7' };
  await district.as.emis.post(`/districts/${district.irn}/emis/FY2021/records`, {
    type: 'CP',
    cells: override,
  });
  const second = join(place, 'emis-final-submission-2');
  writeFileSync(second, 'in the way');
  await district.do('emis', 'submit', 'reopen');
  await district.workUpTo();
  expect([await district.statusOf('submit'), (await district.step('extract', 'emis')).actions]).toEqual([
    ['failed'],
    ['reopen'],
  ]);

  // With the second of two files in the way, the first is not delivered either.
  rmSync(second);
  mkdirSync(second);
  writeFileSync(join(second, 'USPEMX_CP.SEQ'), 'another file');
  await district.do('emis', 'submit', 'run');
  expect((await district.step('submit')).failure).toContain('Nothing was filed');
  expect(readdirSync(second)).toEqual(['USPEMX_CP.SEQ']);
  rmSync(join(second, 'USPEMX_CP.SEQ'));
  await district.do('emis', 'submit', 'run');
  expect((await district.workUpTo()).status).toBe('closed');
  expect(readFileSync(join(second, 'USPEMX_CP.SEQ'), 'latin1')).toContain('ZZ0000099202003317');
  await changeDelivery(itc.services, itc.people['admin'], 'emis', { channel: 'hand-off' });
});

it("shares the fiscal year's postings and its frozen extract, which outlasts the purge", async () => {
  today = '2021-07-06';
  await itc.as['itc'].post('/emis/FY2021/final', { opens: '2021-02-01', closes: '2021-08-06' });
  const year = await aDistrict();
  await year.import({}, { 'employees.csv': setting({ E00002: { long_term_illness_days: '40' } }) });
  expect((await (await year.start('year-emis')).workUpTo()).status).toBe('closed');
  const salaryIn = ({ tables }) => tables.employment.find((row) => row.employee_id === 'E00006').amount;
  const salary = salaryIn((await year.step('freeze-emis')).result);

  await year.import(
    {},
    { 'jobs.csv': setting({ E00006: { contract_start: '2021-08-01', obligation: '150000.00' } }) },
  );
  const final = await new District(year.irn, year.as).start('emis-final');
  await final.workUpTo('sign-off');
  expect((await final.step('clear-long-term-illness')).result.summary).toContain('is not posted again');
  const { result } = await final.step('sign-off');
  expect([salaryIn(result), lines(result.findings, 'code')]).toEqual([salary, ['contracts-as-frozen']]);
  expect(salary).not.toBe('150000.00');
});

it('lets a coordinator type, correct and remove a contract in a browser, and nobody else see it', async () => {
  const [district, other] = [await aDistrict(), await itc.district()];
  await district.import();
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(`${itc.url}/districts/${district.irn}/emis/FY2021`);
    await page.getByLabel('E-mail').fill(`emis-${district.irn}@example.org`);
    await page.getByLabel('Password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Sign in' }).click();

    const form = page.locator('#CC > details');
    await form.getByText('Add a CC record').click();
    const typed = {
      'Federal tax ID': '31-0990200',
      "Contractor's name": '<b>Sample</b> Catering',
      'Position code': '509',
      'Local contract code': '7',
      "This fiscal year's amount": '$12,500',
      'Start date': '2020-08-01',
      'End date': '2021-06-30',
      'Number of hours a week': '37.5',
    };
    for (const [label, value] of Object.entries(typed)) await form.getByLabel(label).fill(value);
    await form.getByLabel('Fund source').selectOption('O');
    for (const choice of await form.getByLabel('Based on').all()) await choice.selectOption('Y');
    await form.getByRole('button', { name: 'Save the record' }).click();
    expect(await page.getByRole('alert').innerText()).toContain('A CC record may not carry position 509');
    await form.getByLabel('Position code').fill('904');
    await form.getByRole('button', { name: 'Save the record' }).click();

    const card = page.locator('.card', { hasText: '<b>Sample</b> Catering, contract 007' });
    await card.getByText('Change or remove').click();
    await card.getByLabel("This fiscal year's amount").fill('13000');
    await card.getByRole('button', { name: 'Save the record' }).click();
    await card.getByText('13,000.00').waitFor();
    expect(await page.content()).not.toContain('310990200');
    await district.start('emis-final');
    await district.workUpTo('sign-off');
    expect((await district.file('emis', 'extract', 'USPEMX_EMISR.SEQ')).text).toContain(
      `310990200${'<b>Sample</b> Catering'.padEnd(40)}90400700013000002020080120210630003750OYYY`,
    );

    const records = `/districts/${district.irn}/emis/FY2021/records`;
    const { id } = (await district.as.emis.get(records)).body.find((record) => record.id);
    const tries = [
      other.as.emis.get(records),
      other.as.emis.post(`${records}/${id}/remove`),
      other.as.emis.post(`/districts/${other.irn}/emis/FY2021/records/${id}/remove`),
    ];
    expect((await Promise.all(tries)).map(({ status }) => status)).toEqual([404, 404, 404]);

    await card.getByText('Change or remove').click();
    await card.getByRole('button', { name: 'Remove it' }).click();
    await page.getByText('Removed the CC record').waitFor();
    expect((await district.step('extract')).result.totals.cc).toBe('1');

    await district.as.emis.post(records, {
      type: 'CD',
      cells: { employee_id: 'E00006', email: 'office@example.org' },
    });
    expect((await district.as.emis.get(`/districts/${district.irn}/emis/FY2021/contacts/X`)).text).toBe(
      `00000000CD 2021X${district.irn}E00006   ${' '.repeat(26)}${'office@example.org'.padEnd(60)}\r\n`,
    );
  } finally {
    await browser.close();
  }
});
