import { describe, expect, it } from 'vitest';
import { formOf } from '../support/district.js';
import { anItc } from '../support/itc.js';
import { eventually } from '../support/places.js';
import { advanceOnly, ODJFS, shortYear, yearOf } from '../support/short-year.js';

// None is named fiscal-year, which each import would rehearse as well.
const itc = anItc(async () => ({
  checklists: Object.entries({
    year: await shortYear(),
    advance: await advanceOnly(),
    trial: await advanceOnly('trial-advance'),
    both: await advanceOnly('trial-advance', ...ODJFS),
    checks: await yearOf(['balance-quarter', 'estimate-surcharge'], ['check-retirees', 'backup']),
  }).map(([name, checklist]) => ({ ...checklist, name })),
}));
const [ADVANCE, TRIAL, BOTH, CHECKS] = ['advance', 'trial', 'both', 'checks'].map((checklist) => ({
  checklist,
}));

/** A new street changes the STRS file, and nothing in the ODJFS file. */
const MOVED = {
  'employees.csv': (csv: string) => csv.replace(/^(E00001,(?:[^,]*,){5})[^,]*/m, '$11 New Street'),
};

// An entry has every close under way run its programs again, so these come while there are few.
describe('a legal figure', () => {
  it('is asked of the ITC once if it is not known, and every district goes on when it is entered', async () => {
    const districts = [await itc.district(), await itc.district()];
    for (const district of districts) {
      await district.import({ fiscalYear: 2022 });
      await district.start('checks', 'FY2022');
      await district.do('payroll', 'check-retirees', 'complete');
      expect((await district.step('estimate-surcharge')).result.findings).toMatchObject([
        { code: 'legal-figure-unknown', setting: 'sers_minimum_compensation' },
      ]);
    }
    await itc.awaitMail('itc', /^A legal figure is needed: SERS minimum compensation, FY2022/);

    const entry = {
      key: 'sers_minimum_compensation',
      year: '2022',
      value: '$25,000',
      source: 'A letter from SERS',
    };
    expect((await (await itc.signIn(`treasurer-${districts[0].irn}`)).request('/law', entry)).status).toBe(
      403,
    );
    const browser = await itc.signIn('itc');
    expect((await browser.request('/law', { ...entry, value: 'about 25k' })).status).toBe(400);
    expect((await browser.request('/law', entry)).status).toBe(303);
    for (const district of districts) {
      expect(await district.step('estimate-surcharge')).toMatchObject({
        status: 'needs-review',
        result: { totals: { minimum: '25000.00' } },
      });
    }
    expect(itc.mailTo('itc', /^A legal figure is needed/)).toHaveLength(1);
  });

  it('leaves an approval standing when it is confirmed as it was carried forward, and not when it differs', async () => {
    const district = await itc.district();
    const enter = async (key: string, value: string) => {
      const answer = await district.as.itc.post('/law', { key, year: 2025, value, source: 'A letter' });
      expect(answer.status, answer.text).toBe(201);
    };
    const unconfirmed = async () =>
      (await district.step('project-advance')).result.findings
        .filter(({ code }) => code === 'legal-figure-unconfirmed')
        .map(({ setting }) => setting);
    await district.import({ fiscalYear: 2025 });
    await (await district.start('advance', 'FY2025')).workUpTo('final-advance');
    expect(await unconfirmed()).toEqual(['strs_member_rate', 'strs_minimum_salary']);

    await enter('strs_member_rate', '14');
    expect(await unconfirmed()).toEqual(['strs_minimum_salary']);
    expect(await district.statusOf('approve-advance')).toEqual(['done']);
    await enter('strs_member_rate', '15');
    expect(await district.statusOf('approve-advance')).toEqual(['pending']);
  });
});

describe('a gate', () => {
  it("opens only to the district's treasurer, and only for the figures that were shown", async () => {
    const district = await itc.closeUpTo(['approve-advance'], ADVANCE);
    const { digest } = await district.step('approve-advance');
    expect(digest).toBe((await district.step('project-advance')).digest);
    expect((await district.step('approve-advance', 'treasurer')).actions).toEqual(['approve', 'reject']);
    for (const role of ['payroll', 'emis', 'itc', 'admin']) {
      expect((await district.step('approve-advance', role)).actions).toEqual([]);
      expect((await district.try(role, 'approve-advance', 'approve', { digest })).status).toBe(403);
    }
    expect(
      (await district.try('treasurer', 'approve-advance', 'approve', { digest: 'f'.repeat(64) })).status,
    ).toBe(409);
    expect((await district.try('treasurer', 'approve-advance', 'approve')).status).toBe(409);
    expect((await district.try('treasurer', 'approve-advance', 'skip', { note: 'No time.' })).status).toBe(
      409,
    );
    expect((await district.try('itc', 'approve-advance', 'waive', { note: 'No time.' })).status).toBe(409);
    expect((await district.try('payroll', 'final-advance', 'run')).status).toBe(409);

    const refused = (await district.trail()).filter((event) => event.type === 'command-refused');
    expect(refused.map((event) => event.actor.split(/[-@]/)[0])).toEqual([
      'payroll',
      'emis',
      'itc',
      'admin',
      'treasurer',
      'treasurer',
      'treasurer',
      'itc',
      'payroll',
    ]);
    expect(await district.statusOf('approve-advance', 'final-advance')).toEqual([
      'needs-approval',
      'pending',
    ]);
  });

  it('bars a treasurer who prepared the figures, until another person has run the step again', async () => {
    const district = await itc.closeUpTo(['project-advance'], ADVANCE);
    await district.do('treasurer', 'project-advance', 'complete');
    const { digest, actions } = await district.step('approve-advance', 'treasurer');
    expect(actions).toEqual(['reject']);
    expect((await district.try('treasurer', 'approve-advance', 'approve', { digest })).status).toBe(403);
    const page = await (
      await itc.signIn(`treasurer-${district.irn}`)
    ).read(`/closes/${district.id}/steps/approve-advance`);
    expect(page).toContain('The district has no other treasurer.');

    await district.do('payroll', 'project-advance', 'run');
    await district.do('payroll', 'project-advance', 'complete');
    await district.do('treasurer', 'approve-advance', 'approve');
    expect(await district.statusOf('final-advance')).toEqual(['ready']);
  });

  it('sends the work back when it is rejected, which needs a reason', async () => {
    const district = await itc.closeUpTo(['approve-advance'], ADVANCE);
    expect((await district.try('treasurer', 'approve-advance', 'reject', { note: '  ' })).status).toBe(400);
    await district.do('treasurer', 'approve-advance', 'reject', { note: 'The band director is missing.' });
    expect(await district.statusOf('project-advance', 'approve-advance')).toEqual([
      'needs-review',
      'pending',
    ]);
    await itc.awaitMail(`payroll-${district.irn}`, /^Rejected: Step 27/);
    const page = await (
      await itc.signIn(`payroll-${district.irn}`)
    ).read(`/closes/${district.id}/steps/project-advance`);
    expect(page).toContain('The band director is missing.');

    await district.do('payroll', 'project-advance', 'complete');
    expect(await district.statusOf('approve-advance')).toEqual(['needs-approval']);
  });

  it('lapses when new books change its figures, and only then', async () => {
    const district = await itc.closeUpTo(['final-advance', 'submit-odjfs'], BOTH);
    const signed = await district.step('approve-advance');
    await district.import({}, { 'leave.csv': (csv) => csv.replace(/,sick,[\d.]+/, ',sick,0.25') });
    expect(await district.statusOf('approve-odjfs', 'approve-advance', 'final-advance')).toEqual([
      'done',
      'done',
      'ready',
    ]);

    await district.import({}, MOVED);
    expect(
      await district.statusOf('approve-odjfs', 'project-advance', 'approve-advance', 'final-advance'),
    ).toEqual(['done', 'pending', 'pending', 'pending']);
    const mail = await itc.awaitMail(`treasurer-${district.irn}`, /^Your approval has lapsed/);
    expect(mail.text).toContain("What changed since it was signed: the agency's file.");
    const kept = (await district.trail()).filter(
      (event) => event.step === 'approve-advance' && /approv/.test(event.type),
    );
    expect(kept.map((event) => [event.type, event.digest])).toEqual([
      ['step-approved', signed.digest],
      ['approval-lapsed', null],
    ]);

    await district.workUpTo('approve-advance', 'submit-odjfs');
    expect(
      (await district.try('treasurer', 'approve-advance', 'approve', { digest: signed.digest })).status,
    ).toBe(409);
    const page = await (
      await itc.signIn(`treasurer-${district.irn}`)
    ).read(`/closes/${district.id}/steps/approve-advance`);
    expect(page).toContain('An earlier approval lapsed.');
  });

  it('asks the treasurer anew when it had to wait for an earlier step again', async () => {
    const district = await itc.closeUpTo(['approve-advance'], TRIAL);
    const asked = () => itc.mailTo(`treasurer-${district.irn}`, /^Your approval is wanted: Step 27/);
    await eventually(() => expect(asked()).toHaveLength(1));
    await district.do('payroll', 'trial-advance', 'reopen');
    expect(await district.statusOf('approve-advance')).toEqual(['pending']);
    await district.workUpTo('approve-advance');
    await eventually(() => expect(asked()).toHaveLength(2));
  });

  it('shows the signer that pay has changed in a quarter that was filed', async () => {
    const district = await itc.closeUpTo(['approve-advance'], BOTH);
    await district.import({ faults: ['quarter-difference'] });
    const treasurer = await itc.signIn(`treasurer-${district.irn}`);
    expect(await treasurer.read(`/closes/${district.id}/steps/approve-advance`)).toContain(
      'Drift: Pay in 2021-Q2 has changed',
    );
  });
});

describe('a check', () => {
  it('is waived by the ITC alone, with a reason, and is blocked again if the error changes', async () => {
    const district = await itc.closeUpTo(['backup'], { ...CHECKS, faults: ['quarter-difference'] });
    const note = 'Known, and corrected in July.';
    expect((await district.try('payroll', 'balance-quarter', 'complete', { note })).status).toBe(409);
    expect((await district.try('treasurer', 'balance-quarter', 'waive', { note })).status).toBe(403);
    expect((await district.try('itc', 'balance-quarter', 'waive')).status).toBe(400);
    await district.do('itc', 'balance-quarter', 'waive', { note });
    await district.import(
      { faults: ['quarter-difference'] },
      { 'adjustments.csv': (csv) => csv.replace('250.00', '2500.00') },
    );
    expect(await district.statusOf('balance-quarter')).toEqual(['blocked']);
  });

  it('needs a reason for its warnings, and warns of books that stop before the last pay', async () => {
    const district = await itc.closeUpTo(['estimate-surcharge'], CHECKS);
    const withoutJune = (csv: string) => csv.replace(/^[^,]*,2021-06-.*\r?\n/gm, '');
    await district.import({}, { 'earnings.csv': withoutJune, 'withholdings.csv': withoutJune });
    expect((await district.step('estimate-surcharge')).result.findings).toMatchObject([
      { code: 'pay-stops-early', message: expect.stringContaining('May 25, 2021') },
    ]);
    expect((await district.try('payroll', 'estimate-surcharge', 'complete')).status).toBe(400);
    await district.do('payroll', 'estimate-surcharge', 'complete', { note: 'An early look.' });
  });

  it("blocks the advance on books from after July's first pay", async () => {
    const district = await itc.closeUpTo(['project-advance'], { ...ADVANCE, through: 'summer' });
    const { status, result } = await district.step('project-advance');
    expect(status).toBe('blocked');
    expect(result.findings[0]).toMatchObject({ code: 'contracts-moved-on', severity: 'error' });
  });
});

describe('a command', () => {
  it('acts once when it is sent several times with one key', async () => {
    const district = await (await itc.district()).start('year');
    const send = (action: string, note: string, key: string) =>
      district.try('payroll', 'next-calendars', action, { note }, { 'idempotency-key': key });
    for (const action of ['comment', 'complete']) {
      const answers = await Promise.all(Array.from({ length: 12 }, () => send(action, 'Once.', action)));
      expect(answers.map((answer) => answer.status)).toEqual(Array(12).fill(200));
    }
    await district.do('payroll', 'next-calendars', 'reopen');
    expect((await send('complete', 'Once.', 'complete')).status).toBe(200);
    expect((await send('complete', 'Something else.', 'complete')).status).toBe(409);
    const types = (await district.trail())
      .filter((event) => event.step === 'next-calendars')
      .map((event) => event.type);
    expect(types).toEqual(['commented', 'step-completed', 'step-reopened', 'command-refused']);
  });

  it('can be sent again under its key after it was refused', async () => {
    const district = await (await itc.district()).start('year');
    const send = () =>
      district.try('payroll', 'new-contracts', 'complete', {}, { 'idempotency-key': 'early' });
    expect((await send()).status).toBe(409);
    await district.do('payroll', 'next-calendars', 'complete');
    expect((await send()).status).toBe(200);
  });

  it('skips only an optional step, with a reason', async () => {
    const district = await (await itc.district()).start('year');
    expect((await district.try('payroll', 'next-calendars', 'skip', { note: 'Not for us.' })).status).toBe(
      409,
    );
    expect((await district.try('payroll', 'non-renewal-letters', 'skip')).status).toBe(400);
    await district.do('payroll', 'non-renewal-letters', 'skip');
    expect(await district.statusOf('non-renewal-letters')).toEqual(['skipped']);
  });

  it('keeps a note and evidence, and hides an SSN that was typed', async () => {
    const district = await (await itc.district()).start('year');
    const form = formOf([{ name: '../board "minutes".txt', bytes: 'Approved 5 to 0' }], {
      note: 'See 000-12-3456.',
    });
    await district.do('payroll', 'next-calendars', 'complete', form);
    const event = (await district.trail()).at(-1);
    expect(event).toMatchObject({ type: 'step-completed', note: 'See ***-**-3456.', evidence: { size: 15 } });
    expect(event.evidence.name).toMatch(/^board [\w%]*minutes[\w%]*\.txt$/);
    expect((await district.file('itc', 'next-calendars', event.evidence.digest)).text).toBe(
      'Approved 5 to 0',
    );
    expect(Math.abs(Date.parse(event.at) - Date.now())).toBeLessThan(3_600_000);
  });

  it('reassigns a step within the district, but never a signature', async () => {
    const district = await (await itc.district()).start('year');
    const to = `emis-${district.irn}@example.org`;
    expect((await district.try('emis', 'next-calendars', 'complete')).status).toBe(403);
    for (const [step, person] of [
      ['approve-advance', to],
      ['backup', to],
      ['next-calendars', 'itc@example.org'],
      ['next-calendars', 'nobody@example.org'],
      ['next-calendars', 'no address'],
    ]) {
      expect((await district.try('treasurer', step, 'reassign', { to: person })).status).toBe(400);
    }
    expect((await district.trail()).filter((event) => event.type === 'command-refused')).toHaveLength(6);
    await district.do('treasurer', 'next-calendars', 'reassign', { to });
    await itc.awaitMail(`emis-${district.irn}`, /^Ready for you: Step 1,/);
    await district.do('emis', 'next-calendars', 'complete');
  });

  it('cancels a close with a reason, and resumes it on the books that came meanwhile', async () => {
    const district = await (await itc.district()).start('year');
    const post = (role: string, action: string, body?: object) =>
      district.as[role].post(`/closes/${district.id}/${action}`, body);
    expect((await post('payroll', 'cancel', { note: 'Wrong year.' })).status).toBe(403);
    expect((await post('treasurer', 'cancel')).status).toBe(400);
    expect((await post('treasurer', 'cancel', { note: 'Wrong year.' })).body.status).toBe('cancelled');
    expect((await district.try('payroll', 'next-calendars', 'complete')).status).toBe(409);
    await district.import();
    const again = await district.as.payroll.post('/closes', {
      district: district.irn,
      checklist: 'year',
      period: 'fy2021',
    });
    expect([again.status, again.body.id]).toEqual([200, district.id]);
    expect((await post('itc', 'resume')).body.status).toBe('open');
    expect(await district.statusOf('life-insurance')).toEqual(['needs-review']);
  });
});
