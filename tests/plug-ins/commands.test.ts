import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { closebell } from '../support/in-process.js';
import { pagesOf } from '../support/pdf.js';

const folder = mkdtempSync(join(tmpdir(), 'closebell-commands-'));
const at = (name: string) => join(folder, name);
const onBooks = ['--books', at('books'), '--period', 'FY2021', '--json'];
const CLOSEBELL_PLUGINS = 'tests/support/plug-ins/unruly.js';

beforeAll(() => closebell(['sample', at('books'), '--year', '2021', '--employees', '12']));
afterAll(() => rmSync(folder, { recursive: true }));

it('checklist check exits with 1 for a problem, 2 for no file, and 0 with what the files change', async () => {
  writeFileSync(at('wrong.yaml'), 'overlay: month\nremove:\n  - approve-close\n');
  const wrong = await closebell(['checklist', 'check', at('wrong.yaml')]);
  expect([wrong.status, wrong.out]).toEqual([
    1,
    expect.stringContaining('wrong.yaml, line 3: close-month: it is irreversible'),
  ]);
  expect((await closebell(['checklist', 'check', at('none.yaml')])).status).toBe(2);
  const { status, out } = await closebell(['checklist', 'check', 'examples/one-district.yaml', '--json']);
  expect([status, JSON.parse(out).checklists]).toMatchObject([
    0,
    [
      {
        name: 'quarter',
        district: '990001',
        added: ['superintendent-approves-quarter-totals'],
        warnings: [],
      },
    ],
  ]);
});

it("checklist show, print and schema give the steps, a PDF and the plug-ins' settings", async () => {
  expect((await closebell(['checklist', 'show', 'month'])).out).toMatch(/7 +close-month +payroll +posting/);
  await closebell([
    'checklist',
    'print',
    'examples/one-district.yaml',
    '--period',
    '2021-Q2',
    '--out',
    at('q.pdf'),
  ]);
  expect((await pagesOf(readFileSync(at('q.pdf')))).join()).toContain('Countersign the quarter');
  const { out } = await closebell(['checklist', 'schema'], { CLOSEBELL_PLUGINS: 'examples/help-desk.js' });
  expect(JSON.parse(out).definitions.kinds.allOf.at(-1).then.properties.with.required).toEqual(['subject']);
});

it("run and rehearse know a plug-in's program, and an overlay that names it", async () => {
  const ran = await closebell(['run', 'gross-pay', ...onBooks], { CLOSEBELL_PLUGINS });
  const quarter = await closebell(['run', 'QRTRPT', ...onBooks.with(3, '2021-Q2')]);
  expect(JSON.parse(ran.out).totals.gross).toBe(JSON.parse(quarter.out).totals.ftd_gross);

  const step =
    '{ id: gross, title: T, owner: payroll, guidance: G, kind: program, with: { program: gross-pay } }';
  writeFileSync(at('ours.yaml'), `overlay: month\nadd: [${step}]`);
  const rehearsed = await closebell(['rehearse', at('ours.yaml'), ...onBooks.with(3, '2021-06')], {
    CLOSEBELL_PLUGINS,
  });
  expect(JSON.parse(rehearsed.out).steps.at(-1)).toMatchObject({ id: 'gross', outcome: 'clear' });
});

it('a plug-in in a folder where Closebell is not installed can still import it', () => {
  cpSync(CLOSEBELL_PLUGINS, at('plug-in.mjs'));
  const env = { ...process.env, CLOSEBELL_PLUGINS: at('plug-in.mjs') };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['bin/closebell.js', 'run', 'gross-pay', ...onBooks],
    { env, encoding: 'utf8' },
  );
  expect([stderr, JSON.parse(stdout).program]).toEqual(['', 'gross-pay']);
});

it('the example plug-in has under 40 lines', () => {
  expect(readFileSync('examples/help-desk.js', 'utf8').trimEnd().split('\n').length).toBeLessThan(40);
});
