import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import { expect, it, onTestFinished } from 'vitest';
import { DataFolder } from '../../src/cli/embedded/data-folder.js';
import { startMailbox } from '../../src/cli/embedded/mailbox.js';
import { freePort } from '../../src/cli/embedded/ports.js';
import { visitDatabase } from '../../src/cli/installation/database.js';
import { UndoList } from '../../src/cli/undo-list.js';
import { settle } from '../../src/services/closes/catch-up.js';
import { appoint } from '../../src/services/people.js';
import { createAuth } from '../../src/services/sign-in/auth.js';
import { issueToken } from '../../src/services/sign-in/tokens.js';
import { closebell, serve } from '../support/command.js';
import { caller, District } from '../support/district.js';
import { eventually, outsideServers, query, scratchFolder } from '../support/places.js';
import { ACTS_OF_A_YEAR } from '../support/short-year.js';
import { payloadsIn, rawDump, ssnsIn } from '../support/ssn-search.js';

const IRN = '990050';

it("runs all 49 steps, through a killed worker and the summer's payback, and leaves no SSN lying about", async () => {
  const smtp = await startMailbox(scratchFolder());
  onTestFinished(() => smtp.stop());
  const env = { ...(await outsideServers()), SMTP_URL: smtp.smtpUrl, CLOSEBELL_LOG: 'trace' };
  const data = ['--data', scratchFolder()];
  const flags = [...data, '--port', String(await freePort())];
  const first = await serve(flags, env);

  const undo = new UndoList();
  onTestFinished(() => undo.run());
  const store = await visitDatabase(await DataFolder.open(data[1]), env, undo);
  const directory = { store, auth: createAuth(store, first.url) };
  const as = {};
  for (const role of ['itc', 'payroll', 'treasurer', 'emis']) {
    const irn = role === 'itc' ? undefined : IRN;
    const { person } = await appoint(directory, { email: `${role}@example.org`, role, irn });
    as[role] = caller(first.url, await issueToken(directory, person));
  }
  expect((await as['itc'].post('/districts', { irn: IRN, name: 'Osprey Local Schools' })).status).toBe(201);
  const district = await new District(IRN, as, (id) => settle(directory, id, 60_000)).start();

  // Independent steps are open side by side, and programs wait for books.
  const { steps } = await district.atRest();
  expect([...new Set(steps.map((step) => step.number))]).toEqual(
    Array.from({ length: 49 }, (_, at) => at + 1),
  );
  expect(steps.filter((step) => step.status === 'waiting').map((step) => step.number)).toEqual([
    1, 4, 5, 7, 8, 9, 11, 12,
  ]);

  // Two planted faults block their steps. The ITC waives one, and corrected books clear the other.
  await district.import({ faults: ['last-advance-short', 'quarter-difference'] });
  const blocked = (await district.workUpTo()).steps.filter((step) => step.status === 'blocked');
  expect(blocked.map((step) => step.number)).toEqual([9, 21]);
  expect((await district.step('last-advance-repaid')).result.totals.remaining).toBe('35.00');
  expect((await district.step('balance-quarter')).result.totals.qtd_difference).toBe('250.00');
  await district.do('itc', 'last-advance-repaid', 'waive', { note: 'Corrected with STRS in October.' });
  await district.import({ faults: ['last-advance-short'] });
  expect(await district.statusOf('last-advance-repaid', 'balance-quarter')).toEqual(['done', 'needs-review']);

  await district.workUpTo('approve-advance');
  const approved = await district.step('approve-advance');
  const approvedFile = (await district.file('treasurer', 'approve-advance', 'STRSAD.2106')).text;
  const typed = district.books().tables.employees.rows[0].ssn;
  await district.do('treasurer', 'approve-advance', 'approve', { note: `I checked ${typed} myself.` });
  await as['itc'].get(`/closes/${district.id}?q=${typed}`);

  // The process that holds the worker is killed outright. What it had acknowledged is there after it.
  await first.signal('SIGKILL');
  const second = await serve(flags, env);
  expect(await district.statusOf('approve-advance', 'final-advance')).toEqual(['done', 'ready']);

  const resting = await district.workUpTo();
  expect(resting.status).toBe('open');
  expect(
    resting.steps
      .filter((step) => !['done', 'skipped'].includes(step.status))
      .map((step) => [step.number, step.status]),
  ).toEqual([
    [49, 'waiting'],
    [49, 'pending'],
  ]);
  expect(resting.steps.filter((step) => step.status === 'skipped').map((step) => step.number)).toEqual([
    16, 17, 17, 17, 17, 29, 29, 35,
  ]);
  expect((await district.file('itc', 'submit-strs-annual', 'STRSAD.2106')).text).toBe(approvedFile);
  expect(new Set(approvedFile.split('\r\n').map((line) => line.length))).toEqual(new Set([350, 0]));

  // The close wrote each member's year. A teacher's is her whole contract, and 14% of it to the cent or so.
  const { members } = (await district.step('retirement-history')).result.tables;
  const contract =
    district.books().tables.jobs.rows.find((job) => job.employee_id === 'E00005').obligation / 100;
  const teacher = members.find((member) => member.employee_id === 'E00005');
  expect(members).toHaveLength(14);
  expect(teacher).toMatchObject({
    fiscal_year: '2021',
    system: 'STRS',
    days: '185',
    earnings: contract.toFixed(2),
  });
  expect(Number(teacher.contributions)).toBeCloseTo(contract * 0.14, 0);

  // The ITC's archive opens as books, and gives the totals that the treasurer signed.
  const archive = join(scratchFolder(), 'archive.zip');
  expect((await district.file('emis', 'backup', `${IRN}-FY2021.zip`)).status).toBe(403);
  writeFileSync(archive, (await district.file('itc', 'backup', `${IRN}-FY2021.zip`)).bytes);
  const reopened = await closebell([
    'run',
    'year-totals',
    '--books',
    archive,
    '--period',
    'FY2021',
    '--json',
  ]);
  expect(JSON.parse(reopened.out).totals.gross).toBe(
    (await district.step('approve-close')).result.totals['year-totals.gross'],
  );

  // A dock of 250.00 in July leaves 14% of it unpaid. Nothing that was filed is disturbed.
  await district.import({ through: 'summer', faults: ['summer-dock'] });
  const short = await district.step('advance-repaid');
  expect(short.status).toBe('blocked');
  expect(short.result.totals).toMatchObject({
    advanced: approved.result.totals.advanced,
    remaining: '35.00',
  });
  expect(short.result.findings).toMatchObject([{ code: 'advance-short', employee_id: 'E00005' }]);
  expect((await district.step('watch-advance')).result.findings).toMatchObject([
    { code: 'pay-upsets-advance', employee_id: 'E00005' },
  ]);
  expect((await district.view()).drift).toEqual([]);
  expect((await district.step('project-advance')).digest).toBe(approved.digest);

  await district.import({ through: 'summer' });
  expect((await district.step('advance-repaid')).result.totals.remaining).toBe('0.00');
  expect((await district.workUpTo()).status).toBe('closed');

  const trail = await district.trail();
  const done = (type) =>
    trail.filter((event) => event.type === type).map((event) => [event.step, event.actor]);
  expect(done('step-approved')).toEqual(
    ['approve-odjfs', 'approve-advance', 'approve-close'].map((gate) => [gate, 'treasurer@example.org']),
  );
  expect(done('step-waived')).toEqual([['last-advance-repaid', 'itc@example.org']]);
  expect(done('approval-lapsed')).toEqual([]);
  expect(await query(env.DATABASE_URL, 'SELECT period, name, state FROM "Act" ')).toHaveLength(15);
  const acts = await query(env.DATABASE_URL, `SELECT name, period FROM "Act" WHERE state = 'done'`);
  expect(acts.map(({ name, period }) => `${name} ${period}`).sort()).toEqual(ACTS_OF_A_YEAR);

  const mailTo = (role) =>
    smtp.messages.filter((mail) => mail.to[0] === `${role}@example.org`).map((mail) => mail.subject);
  await eventually(() =>
    expect(mailTo('itc')).toContain('Finished: Fiscal year-end close (Osprey Local Schools, FY2021)'),
  );
  expect(
    mailTo('itc').filter((subject) => subject.startsWith('The STRS annual report was filed')),
  ).toHaveLength(1);
  expect(mailTo('treasurer')).toEqual(
    expect.arrayContaining([
      "The ITC waived a check: Step 9, Check that last year's STRS advance was repaid (Osprey Local Schools, FY2021)",
      'Your approval is wanted: Step 27, Approve the STRS advance (Osprey Local Schools, FY2021)',
    ]),
  );

  // Temporal saw ids and digests only, and fewer events than the 4,096 at which it suggests a new run.
  const connection = await Connection.connect({ address: env.TEMPORAL_ADDRESS });
  onTestFinished(() => connection.close());
  const [{ id }] = await query(
    env.DATABASE_URL,
    `SELECT value->>'id' AS id FROM "Setting" WHERE key = 'installation'`,
  );
  const workflow = new Client({ connection }).workflow.getHandle(`closebell-${id}/${district.id}`);
  await workflow.result();
  const history = await workflow.fetchHistory();
  expect(history.events.length).toBeLessThan(4096);
  const [seen, mailed] = [payloadsIn(history).join('\n'), JSON.stringify(smtp.messages)];
  expect(seen).toContain(approved.digest);
  const people = district.books().tables.employees.rows;
  const secrets = [
    ...people.flatMap((person) => [`"${person.ssn}`, person.last_name]),
    approved.result.totals.advanced,
    'Corrected with STRS',
  ];
  expect(secrets.filter((secret) => seen.includes(secret) || mailed.includes(secret))).toEqual([]);

  // The search finds each SSN where it belongs, and in a dump that has one in the clear. It finds none anywhere else.
  const ssns = people.map(({ ssn }) => ssn);
  const { ssn } = people.find((person) => person.employee_id === 'E00005');
  expect(ssnsIn({ approvedFile }, ssns)).toContain(`approvedFile: ${ssn}`);
  const places = {
    history: seen,
    mail: mailed,
    logs: first.err + second.err,
    dump: await rawDump(env.DATABASE_URL),
  };
  expect(places.logs).toContain('close-closed');
  expect(ssnsIn(places, ssns)).toEqual([]);
  await query(env.DATABASE_URL, `CREATE TABLE leak AS SELECT '${ssn}'::bytea AS bytes`);
  expect(ssnsIn({ dump: await rawDump(env.DATABASE_URL) }, ssns)).toHaveLength(1);
});
