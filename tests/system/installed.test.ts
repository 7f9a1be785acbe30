import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { startHelpDesk } from '../../examples/tests/desk.js';
import { caller, District } from '../support/district.js';
import { gitUrl, Project, tarball } from '../support/installed.js';
import { pagesOf } from '../support/pdf.js';
import { scratchFolder } from '../support/places.js';

const project = new Project();
const { closebell, serve } = project.command;

/** 7,000.00 of the contract is still to be paid, in four pays. STRS takes 14% of it, which is 980.00. */
const ONE_TEACHER = {
  district: 'irn,strs_base,strs_employer_id\n990001,gross,9901',
  employees:
    'employee_id,ssn,first_name,last_name,street,city,state,zip\nT7,000000007,Eve,Larch,7 Ash St,Anytown,OH,43000',
  jobs: 'employee_id,job,retirement,obligation,paid,pay_per_period,pays,pays_paid,work_days,days_worked\nT7,1,STRS,42000,35000,1750,24,20,185,185',
  deduction_codes: 'code,kind\n450,strs',
  withholdings: 'pay_date,employee_id,code,gross,employee_amount\n2021-06-25,T7,450,35000,4900',
};

/** The two faults are found only if the package's types resolve, and are not `any`. */
const TYPED = `import { defineStep, result, type StepKind } from 'closebell';
declare const settings: StepKind<{ word: string }>['settings'];
export const count = defineStep({
  kind: 'count',
  settings,
  async run({ title, books, settings }) {
    // @ts-expect-error
    settings.word satisfies number;
    // @ts-expect-error
    (await books()).employees[0].shoe_size;
    return { next: 'review', result: result({ title }) };
  },
});`;

async function fetched(url: URL) {
  const answer = await fetch(url);
  expect(answer.status, url.href).toBe(200);
  return Buffer.from(await answer.arrayBuffer());
}

describe.each([
  ["npm pack's tarball", tarball],
  ['a git URL', gitUrl],
])('installed from %s, Closebell', (_, source) => {
  beforeAll(async () => {
    await project.install(await source());
    cpSync(join(project.package, 'examples'), join(project.folder, 'ours'), { recursive: true });
  }, 600_000);

  it('runs a program, and writes its PDF', async () => {
    const [books, out] = [scratchFolder(), scratchFolder()];
    for (const [name, csv] of Object.entries(ONE_TEACHER)) writeFileSync(join(books, `${name}.csv`), csv);
    const flags = ['--books', books, '--period', 'FY2021', '--json', '--out', out, '--format', 'pdf'];
    const ran = await closebell(['run', 'STRSAD', ...flags]);
    expect(ran.status, ran.err).toBe(0);
    expect(JSON.parse(ran.out).totals.advanced).toBe('980.00');
    const reports = readdirSync(out).filter((name) => name.endsWith('.pdf'));
    const pages = await Promise.all(reports.map((name) => pagesOf(readFileSync(join(out, name)))));
    expect(pages.join()).toContain('980.00');
  });

  it("serves a close on its own servers, with the ITC's overlay and plug-in, and a page with its styles and font", async ({
    onTestFinished,
  }) => {
    const desk = await startHelpDesk();
    onTestFinished(desk.stop);
    const data = ['--data', scratchFolder()];
    const { url } = await serve([...data, '--port', '0'], {
      ...desk.env,
      CLOSEBELL_PLUGINS: 'ours/help-desk.js',
    });
    const added = await closebell(['user', 'add', 'itc@example.org', '--role', 'itc', '--token', ...data]);
    const itc = caller(url, added.out.trim().split('\n').at(-1));
    expect((await itc.post('/districts', { irn: '990001', name: 'Osprey Local' })).status).toBe(201);
    const ticket =
      '{ id: ticket, title: T, owner: itc, guidance: G, kind: help-desk-ticket, with: { subject: Hello } }';
    expect((await itc.post('/checklist-files', { text: `overlay: month\nadd: [${ticket}]` })).status).toBe(
      201,
    );
    const district = await new District('990001', { itc, payroll: itc }).start('month', '2021-06');
    await district.import();
    const { status, result } = await district.step('accrue-leave');
    expect(status).toBe('needs-review');
    expect(result.tables.employees).toContainEqual(expect.objectContaining({ employee_id: 'E00001' }));

    expect(await district.statusOf('ticket')).toEqual(['waiting']);
    desk.tickets[0].status = 'closed';
    await district.do('itc', 'ticket', 'run');
    expect(await district.statusOf('ticket')).toEqual(['done']);

    const page = String(await fetched(new URL('/sign-in', url)));
    const styles = new URL(/href="([^"]+\.css)"/.exec(page)[1], url);
    const [font] = /[\w-]+\.woff2/.exec(String(await fetched(styles)));
    expect(String((await fetched(new URL(font, styles))).subarray(0, 4))).toBe('wOF2');
  });

  it("passes the examples' own tests, through its kit", async () => {
    expect(
      await project.run(process.execPath, '--test', '--test-reporter=tap', 'ours/tests/examples.test.js'),
    ).toMatch(/# pass 5\n# fail 0/);
  });

  it('is imported by its name, with types that need nothing else installed', async () => {
    const imported = "import('closebell').then(({ defineStep }) => console.log(typeof defineStep))";
    expect(await project.run(process.execPath, '--eval', imported)).toBe('function\n');
    project.write('typed.ts', TYPED);
    const flags = ['--noEmit', '--strict', '--module', 'nodenext'];
    expect(await project.run(resolve('node_modules/.bin/tsc'), ...flags, 'typed.ts')).toBe('');
  });

  it('does not say where it was built', () => {
    const bundle = readFileSync(join(project.package, 'dist/workflow-bundle.js'), 'utf8');
    const map = Buffer.from(bundle.split('base64,').at(-1), 'base64').toString();
    expect(JSON.parse(map).sources).toContain('closebell/src/workflows/close.ts');
    // A git URL is built in a folder that npm names so.
    const tells = (text: string) => [`${process.cwd()}/`, '/git-clone'].some((place) => text.includes(place));
    expect(tells(map)).toBe(false);
    const paths = readdirSync(project.package, { recursive: true, withFileTypes: true }).flatMap((entry) =>
      entry.isFile() ? join(entry.parentPath, entry.name) : [],
    );
    expect(paths.filter((path) => tells(readFileSync(path, 'utf8')))).toEqual([]);
  });
});

it('says what to do in place of a global install from a git URL, which npm cannot build', () => {
  const env = { ...process.env, npm_config_global: 'true', _PACOTE_NO_PREPARE_: 'git+file:///closebell' };
  const { status, stderr } = spawnSync(process.execPath, ['scripts/set-up.js', '--prepare'], { env });
  expect([status, String(stderr)]).toEqual([1, expect.stringContaining('"npm pack URL"')]);
});
