import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtInChecklists } from '../../src/formats/checklists/file.js';
import { withBackup } from '../../src/store/backup/file.js';
import { restoreBackup } from '../../src/store/backup/restore.js';
import { takeBackup } from '../../src/store/backup/take.js';
import { deliverySecret, setDelivery } from '../../src/store/settings.js';
import { verify } from '../../src/store/upkeep/verify.js';
import { SERS_PAYROLL } from '../domain/supplied-layouts/invented.js';
import { formOf, type District } from '../support/district.js';
import { startItc } from '../support/itc.js';
import { outsideServers } from '../support/places.js';
import { advanceOnly } from '../support/short-year.js';

const KEPT = 'tests/fixtures/backups';
/** It guards invented people alone. */
const KEY = Buffer.alloc(32, 1);
const SECRET = { password: 'for the agency', privateKey: '' };
const LAYOUT_FROM = '2022-05';

/** What a district's people could see of its close. */
async function seenBy(district: District) {
  const { steps } = await district.view();
  const { bytes } = await district.file('treasurer', 'approve-advance', 'STRSAD.2106');
  return {
    irn: district.irn,
    id: district.id,
    steps: steps.map(({ id, status, digest }) => `${id} ${status} ${digest}`),
    totals: (await district.step('approve-advance')).result.totals,
    file: createHash('sha256').update(bytes).digest('hex'),
    trail: (await district.trail())
      .filter(({ type }) => type !== 'file-downloaded')
      .map(({ at, type, step, actor, note }) => [at, type, step, actor, note].join(' ').trim()),
  };
}

/** CONTRIBUTING.md says when to keep a new one. */
async function keep(name: string) {
  const env = { ...(await outsideServers()), CLOSEBELL_KEY: KEY.toString('hex') };
  const short = { ...(await advanceOnly()), name: 'advance' };
  const itc = await startItc({ env, checklists: [...(await builtInChecklists()), short] });
  // For a later year, so that the closes of the backup can be finished without it.
  const layout = formOf([{ name: 'invented.yaml', bytes: SERS_PAYROLL.replace('2021-05', LAYOUT_FROM) }]);
  expect((await itc.as.itc.post('/layouts', layout)).status).toBe(201);
  const [signing, filing] = [await itc.closeUpTo(['approve-advance']), await itc.district()];
  await signing.do(
    'payroll',
    'approve-advance',
    'attach',
    formOf([{ name: 'minutes.txt', bytes: 'Agreed.' }], { note: 'The minutes.' }),
  );
  await filing.import();
  await (await filing.start('advance')).workUpTo('submit-strs-annual');
  await filing.do('payroll', 'submit-strs-annual', 'run');
  await filing.atRest();
  await filing.as.payroll.post(`/districts/${filing.irn}/reports/AFFORD/files/AFFORD-SSN.CSV`, {
    period: '2021-Q1',
  });
  const overlay = readFileSync('examples/one-district.yaml', 'utf8').replace('990001', filing.irn);
  expect((await itc.as.itc.post('/checklist-files', { text: overlay })).status).toBe(201);
  const sftp = {
    channel: 'sftp',
    host: 'sftp.example.org',
    port: 22,
    user: 'itc',
    folder: '.',
    hostKey: '',
  } as const;
  await setDelivery(itc.services.store, 'ssa', sftp, SECRET);
  mkdirSync(`${KEPT}/${name}`, { recursive: true });
  writeFileSync(
    `${KEPT}/${name}/seen.json`,
    `${JSON.stringify([await seenBy(signing), await seenBy(filing)], null, 1)}\n`,
    { flag: 'wx' },
  );
  await takeBackup(env.DATABASE_URL, KEY, `${KEPT}/${name}/closebell.backup`);
}

const { KEEP_BACKUP: wanted } = process.env;

it.each([...readdirSync(KEPT), ...(wanted ? [wanted] : [])])(
  'restores the backup of %s whole, and finishes its closes',
  async (name) => {
    if (name === wanted) await keep(name);
    const env = { ...(await outsideServers()), CLOSEBELL_KEY: KEY.toString('hex') };
    const { heads } = await withBackup(`${KEPT}/${name}/closebell.backup`, [KEY], async (backup) => {
      await restoreBackup(env.DATABASE_URL, backup, async () => {});
      return backup.contents;
    });
    const itc = await startItc({ env });
    expect(await deliverySecret(itc.services.store, 'ssa')).toEqual(SECRET);

    const districts = JSON.parse(readFileSync(`${KEPT}/${name}/seen.json`, 'utf8'));
    for (const seen of districts) {
      expect((await (await itc.signIn(`treasurer-${seen.irn}`)).request(`/closes/${seen.id}`)).status).toBe(
        200,
      );
      const district = Object.assign(await itc.staff(seen.irn), { id: seen.id });
      expect(await seenBy(district)).toEqual(seen);
      if ((await district.workUpTo()).status !== 'closed') await district.import({ through: 'summer' });
      expect((await district.workUpTo()).status).toBe('closed');
    }

    // The ITC's own layout and overlay are still in force.
    const layout = await itc.as.itc.get(`/layouts/sers-payroll?period=${LAYOUT_FROM}`);
    expect([layout.body.standing, layout.body.versions.length]).toEqual([
      expect.not.stringMatching(/unknown/),
      1,
    ]);
    const quarter = await (await itc.staff(districts[1].irn)).start('quarter', '2021-Q3');
    expect((await quarter.atRest()).steps.map(({ title }) => title)).toContain('Countersign the quarter');
    expect((await verify(itc.services.store, heads)).problems).toEqual([]);
  },
);
