import { beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { defineStep } from '../../src/domain/checklist/step-kind.js';
import { dollars } from '../../src/domain/money.js';
import { countTotal, moneyTotal, result } from '../../src/domain/result.js';
import { checklistOf, gate } from '../domain/checklist/checklists.js';
import type { District } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { BUILT_IN_KINDS } from '../support/kinds.js';

let [today, wages] = ['2021-07-06', '1000.00'];

/** Gives whatever `wages` is when it runs. */
const figures = defineStep({
  kind: 'figures',
  settings: z.strictObject({}),
  run: async ({ title }) => ({
    next: 'review',
    result: result({
      title,
      totals: [moneyTotal('wages', 'Wages', dollars(wages)), countTotal('people', 'People', 12)],
      findings: [{ code: 'address-blank', severity: 'warning', message: 'Birch, Ada (T1): no street.' }],
    }),
  }),
});

const itc = anItc(async () => ({
  now: () => new Date(`${today}T16:00Z`),
  kinds: [...BUILT_IN_KINDS, figures],
  checklists: [
    {
      ...checklistOf(
        { id: 'convert', kind: 'change', with: { program: 'personal-to-sick' } },
        { id: 'figures', kind: 'figures', after: ['convert'] },
        gate('sign', 'figures'),
      ),
      name: 'posting',
    },
    checklistOf({ id: 'figures', title: 'Add it up', kind: 'figures' }, gate('sign', 'figures')),
    {
      ...checklistOf(
        { id: 'bank', kind: 'figures', optional: true },
        { id: 'figures', kind: 'figures', after: ['bank'] },
        gate('sign', 'figures'),
      ),
      name: 'skipping',
    },
  ],
}));

async function atTheGate(district: District, period = 'FY2021') {
  await (await district.start('trial', period)).workUpTo('sign');
  return `/closes/${district.id}/steps/sign`;
}

describe('the page of an approval', () => {
  let district: District;
  let treasurer: Awaited<ReturnType<typeof itc.signIn>>;
  let path: string;
  const page = async () => wordsOn(await treasurer.read(path));

  beforeAll(async () => {
    district = await itc.district();
    treasurer = await itc.signIn(`treasurer-${district.irn}`);
    path = await atTheGate(district);
  });

  it('names who accepted the warnings, and why', async () => {
    const words = await page();
    expect(words).toMatch(
      new RegExp(
        `payroll-${district.irn} accepted 1 warning at 1. Add it up , on Jul 6, 2021.*address.*Checked\\.`,
      ),
    );
    expect(words).not.toContain('you last looked');
  });

  it("compares with last year's figures as they were typed in, and says that they were", async () => {
    expect(await page()).toContain('Nothing was signed here for FY2020');
    const clerk = await itc.signIn(`payroll-${district.irn}`);
    const refused = await clerk.request(`${path}/last-year`, { 'total.wages': '12O0', 'total.people': '12' });
    expect([refused.status, await refused.text()]).toEqual([
      400,
      expect.stringMatching(/Wages: &quot;12O0&quot;.*value="12O0"/s),
    ]);
    expect(
      (await (await itc.signIn('itc')).request(`${path}/last-year`, { 'total.wages': '1' })).status,
    ).toBe(403);
    await clerk.request(`${path}/last-year`, { 'total.wages': '$1,250', 'total.people': '12' });
    const words = await page();
    expect(words).toContain(
      'Wages 1,000.00 FY2020: 1,250.00 · down 250.00 (20.0%) People 12 FY2020: 12 · the same',
    );
    expect(words).toContain(`typed in by payroll-${district.irn}`);
  });

  it('says what changed since the last look, again after a reload, and marks the work as sent back meanwhile', async () => {
    expect(await page()).toContain('Nothing has changed since you last looked');
    await district.do('treasurer', 'sign', 'reject');
    expect(wordsOn(await (await itc.signIn(`payroll-${district.irn}`)).read('/work'))).toMatch(
      /1\. Add it up.*Sent back/,
    );
    await district.do('payroll', 'figures', 'complete');
    [today, wages] = ['2021-07-07', '1100.00'];
    await district.do('payroll', 'figures', 'reopen');
    await district.workUpTo('sign');
    for (let visits = 0; visits < 2; visits++)
      expect(await page()).toMatch(
        /have changed since you looked on Jul 6, 2021.*Wages: was 1,000\.00, is now 1,100\.00/,
      );
  });

  it('compares with what was signed a year before, once there is such a year', async () => {
    await district.do('treasurer', 'sign', 'approve');
    wages = '1133.00';
    path = await atTheGate(district, 'FY2022');
    const words = await page();
    expect(words).toContain('Wages 1,133.00 FY2021: 1,100.00 · up 33.00 (3.0%)');
    expect(words).not.toContain("Enter last year's figures");
    expect((await treasurer.request(`${path}/last-year`, { 'total.wages': '1' })).status).toBe(409);
  });
});

it('tells the signer of findings that were skipped over', async () => {
  const district = await (await itc.district()).start('skipping');
  await district.do('payroll', 'bank', 'skip', { note: 'No statement yet.' });
  await district.workUpTo('sign');
  const page = await (
    await itc.signIn(`treasurer-${district.irn}`)
  ).read(`/closes/${district.id}/steps/sign`);
  expect(wordsOn(page)).toMatch(/skipped over 1 warning at 1\. A step.*No statement yet\./);
});

it('tells the signer of warnings that were accepted in a posting, and of changes that were not loaded', async () => {
  const district = await itc.district();
  // With sick leave at its maximum, personal days are lost.
  const full = { 'leave.csv': (csv: string) => csv.replace(/,sick,[^,]*/g, ',sick,999') };
  await district.import({}, full);
  await district.start('posting');
  await district.do('payroll', 'convert', 'configure', { options: { date: '2021-06-30' } });
  const { warnings } = await district.step('convert');
  expect(warnings).toBeGreaterThan(0);
  await district.workUpTo('sign');
  await district.import({}, full);
  const page = wordsOn(
    await (await itc.signIn(`treasurer-${district.irn}`)).read(`/closes/${district.id}/steps/sign`),
  );
  expect(page).toMatch(new RegExp(`accepted ${warnings} warnings? at 1\\. A step`));
  expect(page).toContain('has not loaded the changes of: 1. A step');
});

describe('a stand-in', () => {
  let district: District;
  let treasurer: Awaited<ReturnType<typeof itc.signIn>>;
  const name = (deputy: string, from: string, to: string, by = treasurer) =>
    by.request('/account/stand-ins', {
      irn: district.irn,
      role: 'treasurer',
      deputy: itc.people[deputy].id,
      from,
      to,
    });
  const mayApprove = async (role: string) => (await district.step('sign', role)).actions.includes('approve');

  beforeAll(async () => {
    today = '2021-07-06';
    district = await itc.district();
    treasurer = await itc.signIn(`treasurer-${district.irn}`);
    await atTheGate(district);
  });

  it("is one of the district's own staff, for days to come", async () => {
    const emis = `emis-${district.irn}`;
    const statuses = [
      await name('itc', '2021-07-08', '2021-07-09'),
      await name(emis, '2021-07-05', '2021-07-09'),
      await name(emis, '2021-07-09', '2021-07-08'),
      await name(emis, '2021-07-08', '2021-12-31'),
      await name(emis, '2021-07-08', '2021-07-09'),
      await name(`payroll-${district.irn}`, '2021-07-09', '2021-07-12'),
    ].map(({ status }) => status);
    expect(statuses).toEqual([400, 400, 400, 400, 303, 409]);
    await itc.awaitMail(emis, /^You stand in for/);
  });

  it('signs from the first day to the last, and cannot name another', async () => {
    const days = [];
    for (today of ['2021-07-07', '2021-07-10', '2021-07-09', '2021-07-08'])
      days.push(await mayApprove('emis'));
    expect(days).toEqual([false, false, true, true]);
    const deputy = await itc.signIn(`emis-${district.irn}`);
    expect((await name(`payroll-${district.irn}`, '2021-07-20', '2021-07-21', deputy)).status).toBe(403);
    expect(await deputy.read('/work')).toContain('To approve');
    expect(await deputy.read(`/closes/${district.id}/steps/sign`)).toContain(
      `You sign as stand-in for treasurer-${district.irn}`,
    );
    await district.do('emis', 'sign', 'approve');
    expect(
      (await district.trail())
        .filter(({ text }) => /stand/.test(text))
        .map(({ actor, text }) => [actor.split('-')[0], text]),
    ).toEqual([
      ['treasurer', `Named emis-${district.irn} as stand-in from Jul 8, 2021 to Jul 9, 2021`],
      ['emis', `Approved, standing in for treasurer-${district.irn}`],
    ]);
  });

  it("cannot sign their own figures, and is none once ended, or once the treasurer's role is gone", async () => {
    await district.do('payroll', 'figures', 'reopen');
    await itc.awaitMail(`emis-${district.irn}`, /^Your approval has lapsed/);
    await district.workUpTo('sign');
    expect(await treasurer.read(`/closes/${district.id}/steps/sign`)).toContain(
      'The figures have come out the same.',
    );
    await district.do('treasurer', 'sign', 'approve');
    await district.do('payroll', 'figures', 'reopen');
    await itc.awaitMail(`emis-${district.irn}`, /^An approval has lapsed/);
    await district.workUpTo('sign');

    await district.do('treasurer', 'sign', 'reassign', { to: `emis-${district.irn}@example.org` });
    await treasurer.request(/\/account\/stand-ins\/\d+\/end/.exec(await treasurer.read('/account'))[0], {});
    expect(await mayApprove('emis')).toBe(false);
    expect(await treasurer.read('/work')).toContain('To approve');

    await name(`payroll-${district.irn}`, '2021-07-08', '2021-07-08');
    expect((await district.step('sign', 'payroll')).actions).toEqual(['reject']);
    expect(await treasurer.read(`/closes/${district.id}/steps/sign`)).toContain('reopen that step');
    const admin = await itc.signIn('admin');
    await admin.request(`/people/${itc.people[`treasurer-${district.irn}`].id}/dismiss`, {
      role: 'treasurer',
      irn: district.irn,
    });
    expect((await district.step('sign', 'payroll')).actions).toEqual([]);
  });
});
