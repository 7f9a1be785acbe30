import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { District, formOf } from '../support/district.js';
import { anItc } from '../support/itc.js';
import { part } from '../support/part.js';
import { pagesOf } from '../support/pdf.js';
import { query, scratchFolder } from '../support/places.js';
import { shortYear } from '../support/short-year.js';

const itc = anItc(async () => {
  const all = await builtInChecklists();
  const month = all.find(({ name }) => name === 'month');
  return {
    checklists: [
      await shortYear({ steps: ['accrue-leave'] }),
      ...all.filter(({ name }) => name !== 'fiscal-year'),
      part(month, 'leave', ['accrue-leave', 'leave-reports']),
      part(month, 'bank', ['update-checks', 'bank-balance']),
      part(month, 'filings', [
        'strs-new-hires',
        'approve-strs-new-hires',
        'file-strs-new-hires',
        'sers-month',
        'approve-sers',
        'file-sers',
      ]),
    ],
  };
});

async function started(checklist: string, period: string, edit = {}) {
  const district = await itc.district();
  await district.import({}, edit);
  return district.start(checklist, period);
}

it("closes June's month and quarter once, whichever checklist does it, and shows later pay as drift", async () => {
  const month = await started('month', '2021-06');
  expect((await month.workUpTo()).status).toBe('closed');
  const quarter = await new District(month.irn, month.as).start('quarter', '2021-Q2');
  expect((await quarter.step('accrue-leave')).result.summary).toBe(
    'This was posted for 2021-06, and is not posted again.',
  );
  await quarter.workUpTo('file-sers');
  const browser = await itc.signIn(`treasurer-${month.irn}`);
  const filing = await browser.read(`/closes/${quarter.id}/steps/file-sers`);
  expect(filing).toContain(`already done for 2021-06, in <a href="/closes/${month.id}/steps/file-sers">`);
  expect(filing).not.toContain('file it yourself');
  expect(await browser.read(`/closes/${quarter.id}/steps/close-quarter`)).not.toContain('already done');
  expect((await quarter.workUpTo()).status).toBe('closed');
  expect((await quarter.step('file-sers')).result.summary).toContain('Another close did this for 2021-06');
  const year = await new District(month.irn, month.as).start();
  expect(await browser.read(`/closes/${year.id}/steps/submit-odjfs`)).toContain('already done for 2021-Q2');
  await year.workUpTo();
  expect(await year.statusOf('submit-odjfs', 'close-year')).toEqual(['done', 'done']);

  const closes = { [month.id]: 'month', [quarter.id]: 'quarter', [year.id]: 'year' };
  const acts = await query(itc.env.DATABASE_URL, 'SELECT name, period, "closeId" FROM "Act" WHERE irn = $1', [
    month.irn,
  ]);
  expect(acts.map(({ name, period, closeId }) => `${closes[closeId]}: ${name} ${period}`).sort()).toEqual([
    'month: close-period 2021-06',
    'month: filing-sers 2021-06',
    'month: filing-strs-payroll 2021-06',
    'month: leave-accrual/0 2021-06',
    'month: update-checks/0 2021-06',
    'quarter: close-period 2021-Q2',
    'quarter: filing-irs 2021-Q2',
    'quarter: filing-odjfs 2021-Q2',
    'year: close-period FY2021',
    'year: filing-strs FY2021',
    'year: strs-advance FY2021',
  ]);

  const frozen = (await month.step('close-month')).result.totals.gross;
  await month.import({}, { 'earnings.csv': (csv) => `${csv}999,2021-06-30,,,E00011,1,MIS,75.00,,0,N\r\n` });
  for (const close of [month, quarter])
    expect((await close.view()).drift).toMatchObject([
      { tables: { changes: [{ employee_id: 'E00011', what: 'Gross', difference: '75.00' }] } },
    ]);
  expect((await month.step('close-month')).result.totals.gross).toBe(frozen);
  const [pdf] = /\/closes\/[^"]+drift-2021-06[^"]+\.pdf/.exec(await browser.read(`/closes/${month.id}`));
  expect(await pagesOf(Buffer.from(await (await browser.request(pdf)).arrayBuffer()))).toEqual([
    expect.stringContaining('75.00'),
  ]);
});

describe('an actual run', () => {
  const sick = (tables) =>
    Number(
      tables['leave-balances.employees'].find((row) => row.employee_id === 'E00001' && row.type === 'sick')
        .balance,
    );

  it('posts once, counts until it is loaded, is missed by an import that lacks it, and is confirmed by one that has it', async () => {
    const district = await started('leave', '2021-06');
    const projected = await district.step('accrue-leave');
    const [{ before, balance }] = projected.result.tables.employees;
    expect([projected.posts, projected.result.files, Number(balance) - Number(before)]).toEqual([
      true,
      [],
      1.25,
    ]);
    const answers = await Promise.all(
      [1, 2, 3].map(() => district.try('payroll', 'accrue-leave', 'complete', { digest: projected.digest })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
    await district.atRest();
    const entries = (await district.file('payroll', 'accrue-leave', 'attendance-added.csv')).text;
    expect(entries).toContain('E00001,2021-06-30,AC,SI,1.25');
    expect(sick((await district.step('leave-reports')).result.tables)).toBe(Number(balance));

    await district.import();
    expect((await district.step('accrue-leave')).postings).toMatchObject([{ loaded: 'not-seen' }]);
    expect(sick((await district.step('leave-reports')).result.tables)).toBe(Number(balance));
    const operator = await itc.signIn(`treasurer-${district.irn}`);
    expect(await operator.read('/board')).toContain('Changes not loaded');
    expect(await operator.read(`/closes/${district.id}/steps/accrue-leave`)).toContain(
      'These changes were not loaded',
    );

    // The payroll system takes the change file, and its next export has those balances.
    const balances = (await district.file('payroll', 'accrue-leave', 'leave-changed.csv')).text
      .trim()
      .split('\r\n')
      .slice(1);
    const loaded = (csv) =>
      balances.reduce(
        (all, row) => all.replace(new RegExp(`^${row.replace(/[^,]*$/, '')}[^,]*`, 'm'), row),
        csv,
      );
    await district.import({}, { 'leave.csv': loaded });
    expect((await district.step('accrue-leave')).postings).toMatchObject([{ loaded: 'confirmed' }]);
    expect(sick((await district.step('leave-reports')).result.tables)).toBe(Number(balance));
    expect(await operator.read('/board')).not.toContain('Changes not loaded');

    // A balance that later falls back to what it was is the payroll system's own.
    await district.import();
    expect(sick((await district.step('leave-reports')).result.tables)).toBe(Number(before));
    await district.do('payroll', 'accrue-leave', 'reopen');
    expect(await district.step('accrue-leave')).toMatchObject({
      status: 'done',
      postings: [{ loaded: 'confirmed' }],
    });
  });

  it("is projected anew when another close's posting has changed its figures, and can be dropped if it is never loaded", async () => {
    const june = await started('leave', '2021-06');
    const july = await new District(june.irn, june.as).start('leave', '2021-07');
    const [{ before }] = (await july.step('accrue-leave')).result.tables.employees;
    const closes = [june, july];
    await Promise.all(closes.map((close) => close.do('payroll', 'accrue-leave', 'complete')));
    const steps = await Promise.all(closes.map((close) => close.step('accrue-leave')));
    expect(steps.map(({ status }) => status).sort()).toEqual(['done', 'needs-review']);
    const late = steps.findIndex(({ status }) => status !== 'done');
    expect(steps[late].result.summary).toContain('Nothing was posted');
    await closes[late].do('payroll', 'accrue-leave', 'complete');
    await closes[late].atRest();
    expect((await closes[late].file('payroll', 'accrue-leave', 'leave-changed.csv')).text).toContain(
      `E00001,sick,${Number(before) + 2.5}`,
    );

    const drop = async (role, close, note = 'Accrued by hand.') =>
      (await close.try(role, 'accrue-leave', 'postings/drop', { note })).status;
    expect(await drop('payroll', june)).toBe(409);
    await june.import();
    expect([await drop('emis', june), await drop('payroll', june, ' '), await drop('payroll', june)]).toEqual(
      [403, 400, 204],
    );
    const browser = await itc.signIn('itc');
    await browser.request(`/closes/${july.id}/steps/accrue-leave/postings/drop`, {
      note: 'Accrued by hand.',
    });
    expect(await browser.read(`/closes/${july.id}/steps/accrue-leave`)).toContain(
      'Stopped counting the changes',
    );
    await june.import();
    expect(sick((await june.step('leave-reports')).result.tables)).toBe(Number(before));
    expect((await june.step('accrue-leave')).postings).toMatchObject([{ loaded: 'dropped' }]);
  });

  it('takes options, refuses what the manual refuses, and posts a second batch when it is reopened', async () => {
    const district = await started('bank', '2021-06');
    await district.workUpTo('update-checks');
    const checks = district
      .books()
      .tables.payments.rows.filter(({ type, date }) => type === 'check' && date > '2021-06');
    const [first, second] = checks.map(({ payment }) => payment);
    const configure = (options) => district.try('payroll', 'update-checks', 'configure', { options });

    expect(await configure({ date: 'soon' })).toMatchObject({
      status: 400,
      text: expect.stringContaining('is not a date'),
    });
    expect((await district.try('emis', 'update-checks', 'configure', { options: {} })).status).toBe(403);
    await configure({ void: first });
    expect(await district.step('update-checks')).toMatchObject({
      status: 'blocked',
      posts: false,
      options: { void: { value: first } },
    });

    for (const [batch, number] of [first, second].entries()) {
      if (batch > 0) await district.do('payroll', 'update-checks', 'reopen');
      await district.atRest();
      expect((await configure({ reverse: number, void: number, date: '2021-06-30' })).status).toBe(200);
      await district.do('payroll', 'update-checks', 'complete');
      await district.atRest();
      expect(
        (await district.file('payroll', 'update-checks', `USPS_VOID202106300${batch}.BATCH`)).text,
      ).toContain(`${number},E00011`);
      const held = (await district.step('bank-balance')).result.totals['bank-balance.held'];
      // The payees were paid for the void checks, and the step after this one sees each batch.
      const withheld = district
        .books()
        .tables.withholdings.rows.filter(({ payment }) => [first, number].includes(payment));
      expect(Math.round(Number(held) * 100)).toBe(
        -withheld.reduce((total, line) => total + line.employee_amount, 0),
      );
    }
    expect((await district.file('payroll', 'update-checks', 'USPS_VOID2021063000.BATCH')).status).toBe(200);
    expect((await district.trail()).map(({ text }) => text)).toContain(
      `Set the options: reverse=${second}, void=${second}, date=2021-06-30`,
    );
  });
});

it("files a new STRS member, and the payroll system's own file for SERS, each with the treasurer's approval", async () => {
  const folder = scratchFolder();
  const admin = await itc.signIn('admin');
  for (const agency of ['sers', 'strs-new-hire'])
    await admin.request(`/delivery/${agency}`, { channel: 'folder', folder });
  const district = await started('filings', '2021-06', {
    'employees.csv': (csv) => csv.replace(/^(E00007,.*?,)\d{4}-08-01,/m, '$12021-06-01,'),
  });
  await district.workUpTo('approve-strs-new-hires', 'file-sers');
  expect(await district.statusOf('file-strs-new-hires')).toEqual(['pending']);
  await district.do('treasurer', 'approve-strs-new-hires', 'approve');
  await district.do('payroll', 'file-strs-new-hires', 'run');
  await district.atRest();
  const place = join(folder, district.irn, '2021-06');
  expect(readFileSync(join(place, 'STRSHIRE.SEQ'), 'utf8')).toMatch(
    /^NM {2}9\d{3}06\/01\/2021100000007.{229}\r\n$/,
  );

  const employer = `9${district.irn.slice(-4)}`;
  const bytes = `CH${employer}${'0'.repeat(16)}00000120210625\r\nCD100000011${' '.repeat(79)}${employer}\r\n`;
  await district.do('payroll', 'file-sers', 'supply', formOf([{ name: 'SERS.SEQ', bytes }]));
  const { status, supplied } = await district.step('file-sers');
  expect([status, existsSync(join(place, 'SERS.SEQ'))]).toEqual(['needs-approval', false]);
  expect(supplied.findings.map(({ message }) => message).join()).toMatch(
    /payroll of Jun 25, 2021 in SERS.SEQ lacks people .*\(E00010\)/,
  );
  await district.do('treasurer', 'file-sers', 'approve');
  await district.do('payroll', 'file-sers', 'run');
  await district.atRest();
  expect(readFileSync(join(place, 'SERS.SEQ'), 'utf8')).toBe(bytes);
});

it('lets a person vouch for the new hires, and file them, when the books do not say who was hired', async () => {
  const district = await started('filings', '2021-06', {
    'employees.csv': (csv) => csv.replace('hire_date', 'since'),
  });
  expect((await district.step('strs-new-hires')).result.findings).toMatchObject([
    { code: 'column-missing', severity: 'warning' },
  ]);
  await district.do('payroll', 'strs-new-hires', 'complete');
  await district.do('treasurer', 'approve-strs-new-hires', 'approve');
  await district.do('payroll', 'file-strs-new-hires', 'run');
  expect(await district.statusOf('file-strs-new-hires')).toEqual(['needs-confirmation']);
});

it('rehearses each import, with no close started, and shows the outcome on the board', async () => {
  const [district, stranger] = [await itc.district(), await itc.district()];
  const path = `/districts/${district.irn}/rehearsals/fiscal-year/FY2021`;
  const operator = await itc.signIn('itc');
  const row = async () =>
    new RegExp(`District ${district.irn}.*?</tr>`).exec(
      await operator.read('/board?round=fiscal-year/FY2021'),
    )[0];

  await district.import({ faults: ['last-advance-short', 'quarter-difference'] });
  expect(await row()).toContain('Would stop at 9, 21');
  expect(await operator.read(path)).toContain('is off by 250.00 for the quarter');
  const { steps } = (await district.as.treasurer.get(path)).body;
  expect(steps.filter(({ outcome }) => outcome === 'blocked').map(({ number }) => number)).toEqual([9, 21]);
  expect((await stranger.as.treasurer.get(path)).status).toBe(404);

  await district.import({ faults: ['last-advance-short'] });
  expect(await row()).toContain('Would stop at 9<');
  const none = (table) =>
    query(itc.env.DATABASE_URL, `SELECT 1 FROM "${table}" WHERE irn = $1`, [district.irn]);
  expect([await none('Close'), await none('Act')]).toEqual([[], []]);

  // What the ITC has waived stops nothing.
  await district.start();
  await district.do('itc', 'last-advance-repaid', 'waive');
  expect(await row()).toContain('No errors ahead');
});

it("runs a report on a district's latest books for its own people only, with the changes since the imports before", async () => {
  const [district, stranger] = [await itc.district(), await itc.district()];
  const path = `/districts/${district.irn}/reports`;
  expect((await district.as.payroll.post(`${path}/AUDRPT`, { period: 'FY2021' })).status).toBe(409);
  await district.import();
  await district.import({}, { 'jobs.csv': (csv) => csv.replace('Custodian', '<i>Head</i> custodian') });
  await district.import();
  const { tables } = (await district.as.payroll.post(`${path}/AUDRPT`, { period: 'FY2021' })).body;
  expect(tables.changes.map((change) => change.new)).toEqual(['<i>Head</i> custodian', 'Custodian']);

  const browser = await itc.signIn(`payroll-${district.irn}`);
  expect(await browser.read(`${path}/audit-report?period=FY2021`)).toContain('&lt;i>Head&lt;/i> custodian');
  expect(await browser.read(`${path}/check-status?period=2021-06&option.issued_from=June`)).toContain(
    'is not a date',
  );
  expect(
    await browser.read(`${path}/check-status/files/CHKSTS-payments.csv?period=2021-Q2&option.status=void`),
  ).toMatch(/^.*\r\n\d+,check,2021-04-09,E00011,.*\r\n$/);
  expect((await browser.request(`${path}/strs-advance/files/STRSAD.2106?period=FY2021`)).status).toBe(404);
  expect((await district.as.payroll.post(`${path}/BENACC`, { period: '2021-06' })).status).toBe(400);
  expect((await stranger.as.payroll.post(`${path}/ERNREG`, { period: '2021-06' })).status).toBe(404);
  const outsider = await itc.signIn(`payroll-${stranger.irn}`);
  for (const page of [
    path,
    `${path}/ERNREG?period=2021-06`,
    `${path}/ERNREG/files/ERNREG.pdf?period=2021-06`,
  ])
    expect((await outsider.request(page)).status).toBe(404);
});
