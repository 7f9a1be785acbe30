import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { generateThirdPartyFile } from '../../src/domain/sample/third-party.js';
import { changeDelivery } from '../../src/services/set-up/delivery.js';
import { District, formOf } from '../support/district.js';
import { anItc } from '../support/itc.js';
import { query, scratchFolder } from '../support/places.js';
import { advanceOnly, ODJFS, yearOf } from '../support/short-year.js';

// None is named fiscal-year, which each import would rehearse as well.
const itc = anItc(async () => ({
  checklists: Object.entries({
    advance: await advanceOnly(),
    another: await advanceOnly(),
    longer: await advanceOnly('check-retirees', 'tell-itc', 'await-summer-pays', 'advance-repaid'),
    odjfs: await yearOf(ODJFS),
    both: await advanceOnly(...ODJFS),
  }).map(([name, checklist]) => ({ ...checklist, name })),
}));
const [ADVANCE, LONGER, WAGES, BOTH] = ['advance', 'longer', 'odjfs', 'both'].map((checklist) => ({
  checklist,
}));

const FILING = 'submit-strs-annual';
let folder: string;
const placeOf = (district: District, name = '') => join(folder, district.irn, 'FY2021', name);
const filed = (district: District, name = 'STRSAD.2106') => readFileSync(placeOf(district, name), 'utf8');

beforeEach(async () => {
  folder = scratchFolder();
  await changeDelivery(itc.services, itc.people['admin'], 'strs', { channel: 'folder', folder });
});

describe('an irreversible step', () => {
  it('happens once, however many ask at once, and pins what led to it', async () => {
    const district = await itc.closeUpTo(['final-advance'], LONGER);
    const answers = await Promise.all(
      ['payroll', 'treasurer', 'payroll', 'treasurer'].map((role) =>
        district.try(role, 'final-advance', 'run'),
      ),
    );
    expect(answers.map((answer) => answer.status).sort()).toEqual([200, 409, 409, 409]);
    await district.atRest();
    for (const step of ['final-advance', 'approve-advance', 'project-advance', 'check-retirees']) {
      expect((await district.try('itc', step, 'reopen', { note: 'Again.' })).status).toBe(409);
    }
  });

  it('is not done again by another checklist for the same period', async () => {
    const district = await itc.closeUpTo(['backup'], ADVANCE);
    const advanced = (await district.step('final-advance')).result.totals.advanced;
    rmSync(placeOf(district), { recursive: true });
    await district.import({ faults: ['days-over-contract'] });

    const other = await new District(district.irn, district.as).start('another');
    await other.workUpTo();
    await other.do('itc', 'project-advance', 'waive');
    await other.workUpTo('backup');
    expect((await other.step('project-advance')).result.totals.advanced).not.toBe(advanced);
    expect((await other.step('final-advance')).result).toMatchObject({
      totals: { advanced },
      summary: expect.stringContaining('It was not done again'),
    });
    expect(await other.statusOf(FILING)).toEqual(['done']);
    expect(readdirSync(join(folder, district.irn))).toEqual([]);
  });

  it('writes a change file, which a later import confirms and never counts twice', async () => {
    const district = await itc.closeUpTo([], LONGER);
    const { advanced } = (await district.step('final-advance')).result.totals;
    const changeFile = (await district.file('payroll', 'final-advance', 'advances.csv')).text;
    await district.import({ through: 'september' }, { 'advances.csv': () => changeFile });
    expect((await district.step('advance-repaid')).result.totals).toEqual({
      advanced,
      repaid: advanced,
      remaining: '0.00',
    });
    const page = await (await itc.signIn('itc')).read(`/closes/${district.id}/steps/final-advance`);
    expect(page).toContain('The latest books hold this posting');
  });

  it('shows pay that changes afterwards as drift, and leaves what was filed alone', async () => {
    const district = await itc.closeUpTo(['backup'], BOTH);
    const before = await district.step(FILING);
    await district.import({ faults: ['quarter-difference'] });
    const { drift } = await district.view();
    expect(drift.map((found) => found.title).sort()).toEqual(
      ['2021-Q2', 'FY2021'].map((period) => `Pay in ${period} has changed since it was filed or closed`),
    );
    expect(drift[0].tables.changes).toMatchObject([
      { employee_id: 'E00003', what: 'Code 001, taxable gross', difference: '250.00' },
    ]);
    expect(await district.step(FILING)).toEqual(before);
    expect(await district.statusOf('balance-quarter', 'approve-advance')).toEqual(['done', 'done']);
    await district.import();
    expect((await district.view()).drift).toEqual([]);
  });
});

describe('a filing to a folder', () => {
  it('is byte for byte what was approved', async () => {
    const district = await itc.closeUpTo(['backup'], LONGER);
    expect(readdirSync(placeOf(district))).toEqual(['STRSAD.2106']);
    expect(filed(district)).toBe((await district.file('treasurer', 'approve-advance', 'STRSAD.2106')).text);
    expect(
      (await itc.awaitMail('itc', new RegExp(`^The STRS annual report was filed.*${district.irn}`))).text,
    ).toContain('STRSAD.2106');
  });

  it('fails by itself and visibly when the folder cannot be written, and never replaces another file', async () => {
    const district = await itc.closeUpTo([FILING], LONGER);
    mkdirSync(placeOf(district), { recursive: true });
    writeFileSync(placeOf(district, 'STRSAD.2106'), 'Not ours');
    await district.do('payroll', FILING, 'run');
    expect(await district.step(FILING)).toMatchObject({
      status: 'failed',
      failure: expect.stringContaining('Nothing was filed'),
    });
    expect(filed(district)).toBe('Not ours');

    // As when a share is not mounted.
    rmSync(folder, { recursive: true });
    await district.do('payroll', FILING, 'run');
    expect([await district.statusOf(FILING), existsSync(folder)]).toEqual([['failed'], false]);

    mkdirSync(folder);
    await district.do('payroll', FILING, 'run');
    expect(await district.statusOf(FILING, 'tell-itc')).toEqual(['done', 'done']);
  });

  /** What a worker leaves behind when it dies between claiming a delivery and recording it. */
  async function interrupted() {
    const district = await itc.closeUpTo([FILING], ADVANCE);
    await query(
      itc.env.DATABASE_URL,
      `INSERT INTO "Act" (irn, period, name, "closeId", step, run, state, result)
       SELECT irn, period, 'filing-strs', "closeId", $2, 1, 'sending', result FROM "Act" WHERE irn = $1 AND name = 'strs-advance'`,
      [district.irn, FILING],
    );
    return district;
  }

  it('asks a person when an earlier attempt may have arrived, and sends again only on their word', async () => {
    const district = await interrupted();
    mkdirSync(placeOf(district), { recursive: true });
    writeFileSync(placeOf(district, '.STRSAD.2106.earlier.partial'), 'Its draft');
    await district.do('payroll', FILING, 'run');
    expect(await district.step(FILING, 'payroll')).toMatchObject({
      status: 'needs-confirmation',
      actions: ['run', 'confirm', 'reopen'],
    });
    expect(readdirSync(placeOf(district))).toEqual([]);
    expect((await district.try('payroll', FILING, 'run')).status).toBe(400);
    expect((await district.try('payroll', FILING, 'run', { note: 'Filing.' })).status).toBe(409);

    // A second attempt ends in doubt too, so a word about the first no longer counts.
    const { digest } = await district.step(FILING);
    await query(itc.env.DATABASE_URL, `UPDATE "Act" SET run = 2 WHERE irn = $1 AND step = $2`, [
      district.irn,
      FILING,
    ]);
    await district.do('payroll', FILING, 'run', { note: 'STRS has nothing from us.' });
    expect(await district.statusOf(FILING)).toEqual(['needs-confirmation']);
    expect((await district.try('treasurer', FILING, 'run', { digest, note: 'Nor by my call.' })).status).toBe(
      409,
    );
    await district.do('payroll', FILING, 'run', { note: 'STRS still has nothing from us.' });
    expect(await district.statusOf(FILING)).toEqual(['done']);
    expect(readdirSync(placeOf(district))).toEqual(['STRSAD.2106']);
  });

  it('needs nobody when the earlier attempt is seen to have arrived', async () => {
    const district = await interrupted();
    mkdirSync(placeOf(district), { recursive: true });
    writeFileSync(
      placeOf(district, 'STRSAD.2106'),
      (await district.file('payroll', 'final-advance', 'STRSAD.2106')).text,
    );
    await district.do('payroll', FILING, 'run');
    expect(await district.statusOf(FILING)).toEqual(['done']);
  });
});

describe('a filing by hand-off', () => {
  it('is done when a person records the confirmation, and the download is on the record', async () => {
    const district = await itc.closeUpTo(['submit-odjfs'], WAGES);
    expect((await district.try('payroll', 'submit-odjfs', 'run')).status).toBe(403);
    await district.do('itc', 'submit-odjfs', 'run');
    expect(await district.statusOf('submit-odjfs')).toEqual(['needs-confirmation']);
    await itc.awaitMail('itc', new RegExp(`^The agency's confirmation is wanted: Step 26.*${district.irn}`));
    expect((await district.file('itc', 'submit-odjfs', 'ODJFSRPT.SEQ')).text).toMatch(/^A2021/);
    expect((await district.file('emis', 'submit-odjfs', 'ODJFSRPT.SEQ')).status).toBe(403);
    expect((await district.try('itc', 'submit-odjfs', 'confirm', { note: 'Uploaded.' })).status).toBe(400);
    await district.do('itc', 'submit-odjfs', 'confirm', { confirmation: 'JFS-4471' });
    expect((await district.try('itc', 'submit-odjfs', 'reopen', { note: 'Again.' })).status).toBe(409);
    expect(await (await itc.signIn('itc')).read(`/closes/${district.id}/steps/submit-odjfs`)).toContain(
      'The agency has the filing.<blockquote>Checked.</blockquote><small>Confirmation: JFS-4471',
    );
    expect(await district.trail()).toEqual(
      expect.arrayContaining([
        expect.objectContaining({
          type: 'file-downloaded',
          actor: 'itc@example.org',
          text: 'Downloaded ODJFSRPT.SEQ',
        }),
        expect.objectContaining({ type: 'command-refused', actor: `emis-${district.irn}@example.org` }),
        expect.objectContaining({ type: 'filing-confirmed', confirmation: 'JFS-4471' }),
      ]),
    );
  });

  it("can be taken back if the agency refuses it, and the payroll system's own file sent instead", async () => {
    const district = await itc.closeUpTo(['submit-odjfs'], WAGES);
    await district.do('itc', 'submit-odjfs', 'run');
    await district.do('itc', 'submit-odjfs', 'reopen', { note: 'ODJFS refused the layout.' });
    await district.do(
      'payroll',
      'submit-odjfs',
      'supply',
      formOf([{ name: 'wages.txt', bytes: 'their own\n' }]),
    );
    await district.workUpTo();
    expect((await district.step('submit-odjfs')).result.files).toMatchObject([{ name: 'wages.txt' }]);
    expect(await district.statusOf('submit-odjfs')).toEqual(['done']);
  });
});

describe("the payroll system's own file", () => {
  it("is refused when it is another district's, another agency's or a PDF", async () => {
    const district = await itc.closeUpTo([FILING, 'submit-odjfs'], BOTH);
    const strsFile = (irn: string) => generateThirdPartyFile({ fiscalYear: 2021, irn });
    for (const [step, bytes, why] of [
      [FILING, strsFile('990002'), 'has records of STRS employer 9002, but this district is'],
      [FILING, '%PDF-1.7', 'is a PDF'],
      ['submit-odjfs', '%PDF-1.7', 'is a PDF'],
      ['submit-odjfs', strsFile(district.irn), 'is an STRS annual file'],
    ]) {
      const answer = await district.try('payroll', step, 'supply', formOf([{ name: 'file.txt', bytes }]));
      expect([answer.status, answer.body.error]).toEqual([400, expect.stringContaining(`file.txt ${why}`)]);
      expect((await district.trail()).at(-1).type).toBe('command-refused');
    }
    expect(await district.statusOf(FILING, 'submit-odjfs')).toEqual(['ready', 'ready']);
  });

  it("is shown beside Closebell's figures, with what could not be checked", async () => {
    const district = await itc.closeUpTo(['submit-odjfs'], WAGES);
    await district.do('payroll', 'submit-odjfs', 'supply', formOf([{ name: 'wages.txt', bytes: 'S123\n' }]));
    const treasurer = await itc.signIn(`treasurer-${district.irn}`);
    const page = await treasurer.read(`/closes/${district.id}/steps/submit-odjfs`);
    expect(page).toContain("Closebell cannot read ODJFS's formats. Open wages.txt");
    expect(page).toMatch(/Closebell's own figures, to compare.*ODJFS wages/);
    expect(page).toContain('Supplied wages.txt');
  });

  it('needs its own approval, by someone who did not supply it', async () => {
    const district = await itc.closeUpTo([FILING], ADVANCE);
    const theirs = Buffer.from(generateThirdPartyFile({ fiscalYear: 2021, irn: district.irn })).toString();
    const supply = (role: string, bytes: string) =>
      district.do(role, FILING, 'supply', formOf([{ name: 'STRSAD2106', bytes }]));
    expect(
      (await district.try('payroll', FILING, 'supply', formOf([{ name: 'empty', bytes: '' }]))).status,
    ).toBe(400);

    await supply('treasurer', 'not a record\n');
    const odd = await district.step(FILING);
    expect(odd.supplied.findings[0].message).toContain(
      'STRSAD2106, line 1: it is 12 characters long, not 350',
    );
    expect((await district.try('treasurer', FILING, 'approve', { digest: odd.digest })).status).toBe(403);

    await supply('payroll', theirs);
    expect(await district.step(FILING)).toMatchObject({
      status: 'needs-approval',
      supplied: { totals: { records: '3', taxed: '252.00', total: '1512.00' } },
    });
    expect((await district.try('payroll', FILING, 'run')).status).toBe(409);
    expect((await district.try('treasurer', FILING, 'approve', { digest: odd.digest })).status).toBe(409);
    await district.do('treasurer', FILING, 'approve');

    // Another file in its place starts over.
    await supply('payroll', `${theirs}\r\n`);
    expect(await district.statusOf(FILING)).toEqual(['needs-approval']);
    await district.workUpTo('backup');
    expect(readdirSync(placeOf(district))).toEqual(['STRSAD2106']);
    expect(filed(district, 'STRSAD2106')).toBe(`${theirs}\r\n`);
  });
});

describe("a third party's file", () => {
  it('brings step 29 back, for the ITC to check and the treasurer to approve', async () => {
    const district = await itc.closeUpTo([FILING], ADVANCE);
    const ours = (await district.file('payroll', 'final-advance', 'STRSAD.2106')).text;
    const fileOf = (fiscalYear: number) =>
      Buffer.from(generateThirdPartyFile({ fiscalYear, irn: district.irn })).toString();
    const supply = (bytes: string) =>
      district.do('payroll', 'merge-third-party', 'supply', formOf([{ name: 'subs.txt', bytes }]));
    expect(await district.statusOf('merge-third-party', 'approve-merge', FILING)).toEqual([
      'skipped',
      'skipped',
      'ready',
    ]);

    await supply(fileOf(2020));
    const wrongYear = await district.step('merge-third-party');
    expect([wrongYear.status, wrongYear.actions]).toEqual(['blocked', []]);
    expect(wrongYear.result.findings[0].message).toContain('subs.txt, line 1: its year is 2019');

    await supply(fileOf(2021));
    expect(await district.statusOf('merge-third-party', 'approve-merge', FILING)).toEqual([
      'needs-review',
      'pending',
      'pending',
    ]);
    await district.workUpTo('approve-merge');
    expect(await district.statusOf('approve-merge', FILING)).toEqual(['needs-approval', 'pending']);
    await district.workUpTo('backup');
    expect(filed(district)).toBe(ours + fileOf(2021));
    expect((await district.try('payroll', 'merge-third-party', 'withdraw')).status).toBe(409);
  });

  it('is not left out behind the back of a clerk who is looking at the merged file', async () => {
    const district = await withSubstitutes('payroll');
    const { digest } = await district.step(FILING);
    expect(digest).toBe((await district.step('approve-merge')).digest);
    await district.do('itc', 'merge-third-party', 'withdraw');
    expect(await district.statusOf(FILING)).toEqual(['ready']);
    expect((await district.try('payroll', FILING, 'run', { digest })).status).toBe(409);
    expect(readdirSync(folder)).toEqual([]);
  });

  it('tells a treasurer who supplied it that someone else must supply it', async () => {
    const district = await withSubstitutes('treasurer', 'approve-merge');
    const treasurer = await itc.signIn(`treasurer-${district.irn}`);
    expect(await treasurer.read(`/closes/${district.id}/steps/approve-merge`)).toContain(
      'supply the file again',
    );
  });

  async function withSubstitutes(supplier: string, upTo = FILING) {
    const district = await itc.closeUpTo([FILING], ADVANCE);
    const bytes = generateThirdPartyFile({ fiscalYear: 2021, irn: district.irn });
    await district.do(supplier, 'merge-third-party', 'supply', formOf([{ name: 'subs.txt', bytes }]));
    await district.workUpTo(upTo);
    return district;
  }
});
