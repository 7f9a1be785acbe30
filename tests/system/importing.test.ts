import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { tableOf } from '../../src/domain/books/rows.js';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { catchUp } from '../../src/services/closes/catch-up.js';
import { Shelf } from '../../src/store/books/shelf.js';
import { getTables, putTables } from '../../src/store/books/tables.js';
import { closebell } from '../support/command.js';
import { formOf, type District } from '../support/district.js';
import { anItc, wordsOn } from '../support/itc.js';
import { query, scratchFolder } from '../support/places.js';

let now = new Date('2021-07-14T14:00Z');
const itc = anItc(async () => ({ now: () => now }));

const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
const PAY = 'employee_id,pay_date,pay_type,amount\nE1,2021-05-14,REG,100.00\nE1,2021-06-25,REG,20.50';
const smallBooks = ({ irn }: District, pay = PAY) => [
  file('district.csv', `irn\n${irn}`),
  file('employees.csv', 'employee_id,last_name,ssn\nE1,Birch,900111001'),
  file('earnings.csv', pay),
];
const OWN_LAYOUT = file('BAL.txt', 'Who\tWhat\tLeft\nE1\tS\t12.5');
const MAPPING = file(
  'map.yaml',
  'files: [{ table: leave, columns: { employee_id: Who, type: What, balance: Left }, codes: { type: { S: sick } } }]',
);

const send = (district: District, files, fields = {}, path = 'books') =>
  district.as.payroll.post(`/districts/${district.irn}/${path}`, formOf(files, fields));

async function count(table: string, irn?: string) {
  const rows = await query(
    itc.env.DATABASE_URL,
    `SELECT 1 FROM "${table}"${irn ? ' WHERE irn = $1' : ''}`,
    irn ? [irn] : [],
  );
  return rows.length;
}

/** Uploads on the page, and stops at the preview. */
async function upload(district: District, files, fields = {}, who = `payroll-${district.irn}`) {
  const clerk = await itc.signIn(who);
  const path = (await clerk.request(`/districts/${district.irn}/books`, formOf(files, fields))).headers.get(
    'location',
  );
  const html = await clerk.read(path);
  const digest = /name="digest" value="(\w+)"/.exec(html)?.[1] ?? '';
  return { clerk, path, words: wordsOn(html), confirm: () => clerk.request(`${path}/import`, { digest }) };
}

describe('an upload', () => {
  it('counts only once it is imported, and then leaves nothing behind', async () => {
    const district = await itc.district();
    const blobs = await count('Blob');
    const { words, confirm, clerk } = await upload(district, smallBooks(district));
    expect(words).toMatch(/Gross pay 120\.50.* earnings by its name 2 /);
    expect([await count('Snapshot', district.irn), await count('Blob')]).toEqual([0, blobs]);
    expect(await clerk.read(`/districts/${district.irn}`)).toContain('have not been imported');
    const parts = await query(itc.env.DATABASE_URL, 'SELECT sealed FROM "UploadPart"');
    expect(
      parts.filter(
        ({ sealed }) => sealed.includes('900111001') || sealed.includes(Buffer.of(0x1f, 0x8b, 8, 0, 0)),
      ),
    ).toEqual([]);

    const statuses = (await Promise.all([confirm(), confirm()])).map(({ status }) => status);
    expect(statuses.filter((status) => status === 303)).toHaveLength(1);
    expect([await count('Snapshot', district.irn), await count('UploadPart')]).toEqual([1, 0]);
    const report = await district.as.payroll.post(`/districts/${district.irn}/reports/PAYSUM`, {
      period: '2021-Q2',
    });
    expect(report.text).toContain('120.50');
  });

  it("cannot be imported if it is another district's books, or has a bad row", async () => {
    const district = await itc.district();
    for (const [files, cause] of [
      [smallBooks({ irn: '990999' }), 'These are the books of IRN 990999'],
      [smallBooks(district, PAY.replace('06-25', '06-31')), 'earnings.csv, row 3, column pay_date'],
    ]) {
      const { words, confirm } = await upload(district, files);
      expect(words).toContain(cause);
      expect((await confirm()).status).toBe(409);
    }
    expect([await count('Snapshot', district.irn), await count('Upload', district.irn)]).toEqual([0, 1]);
  });

  it('is previewed again when other books have come between, and then keeps their tables', async () => {
    const district = await itc.district();
    await send(district, smallBooks(district), { as_of: '6/30/21' });
    const { confirm, clerk, path } = await upload(
      district,
      [file('leave.csv', 'employee_id,type\nE1,sick')],
      { keep_others: 'yes' },
    );
    await send(district, smallBooks(district, `${PAY}\nE1,2021-06-28,MIS,1.00`), { as_of: '2021-06-29' });
    const refused = await confirm();
    const html = await refused.text();
    expect([refused.status, wordsOn(html)]).toEqual([
      409,
      expect.stringMatching(/Look at it again.*as of Jun 29, 2021/),
    ]);
    await clerk.request(`${path}/import`, { digest: /name="digest" value="(\w+)"/.exec(html)[1] });
    expect(wordsOn(await clerk.read(`/districts/${district.irn}`))).toMatch(
      /earnings 3 · leave 1 Replaced only leave/,
    );
  });

  it('warns of a spreadsheet that it cannot open', async () => {
    const district = await itc.district();
    const { words, clerk, path } = await upload(district, [
      ...smallBooks(district),
      file('adjustments.xls', 'x'),
    ]);
    expect(words).toMatch(
      /look at this first.*Not read: 1 file.*adjustments.xls Not read This kind of spreadsheet/,
    );
    await clerk.request(`${path}/discard`, {});
  });

  it('is for those who import in that district alone', async () => {
    const [ours, theirs] = [await itc.district(), await itc.district()];
    await itc.appoint('auditor', 'auditor', ours.irn);
    const { path } = await upload(ours, smallBooks(ours));
    for (const [who, place, status] of [
      [`payroll-${theirs.irn}`, path, 404],
      [`payroll-${theirs.irn}`, path.replace(ours.irn, theirs.irn), 404],
      ['auditor', path, 403],
    ] as const) {
      const { request } = await itc.signIn(who);
      const answers = [
        await request(place),
        await request(`${place}/sheets/1`),
        await request(`${place}/import`, {}),
      ];
      answers.push(await request(`${place}/sheets/1`, { table: 'none', row: '1', shown: 'none 1' }));
      expect(answers.map((answer) => answer.status)).toEqual(Array(4).fill(status));
      await request(`${place}/discard`, {});
    }
    expect(await count('Upload', ours.irn)).toBe(1);
  });

  it('is gone once it is discarded, or after a week', async () => {
    const district = await itc.district();
    const { clerk, path } = await upload(district, smallBooks(district));
    await clerk.request(`${path}/discard`, {});
    expect(await count('Upload', district.irn)).toBe(0);
    await upload(district, smallBooks(district));
    for (const [day, left] of [
      ['2021-07-20', 1],
      ['2021-07-22', 0],
    ] as const) {
      now = new Date(`${day}T14:00Z`);
      await catchUp(itc.services);
      expect(await count('Upload', district.irn)).toBe(left);
    }
    expect(await count('UploadPart')).toBe(0);
  });
});

describe('the API', () => {
  it('previews without importing, and replaces one table alone', async () => {
    const district = await itc.district();
    const later = [file('earnings.csv', PAY.replace(/\n[^\n]*$/, ''))];
    expect((await send(district, later, { keep_others: 'Y' })).body.error).toContain(
      'There is no earlier import',
    );
    await send(district, smallBooks(district));
    const { body } = await send(district, later, { keep_others: 'yes' }, 'books/preview');
    expect(body.tables.totals[0]).toMatchObject({ before: '120.50', now: '100.00', change: '-20.50' });
    expect(body.findings.map(({ message }) => message)).toEqual([
      expect.stringContaining('older than the last ones'),
      expect.stringContaining('earnings lacks 1 row dated Jun 25, 2021'),
    ]);
    expect(await count('Snapshot', district.irn)).toBe(1);
    expect((await send(district, later, { keep_others: 'true' })).body.rows).toEqual({
      district: 1,
      employees: 1,
      earnings: 1,
    });
  });

  it("reads by a district's mapping, or by the ITC's, which only the ITC can save or remove", async () => {
    const [ours, theirs] = [await itc.district(), await itc.district()];
    const leaveOf = async (district) =>
      (await send(district, [...smallBooks(district), OWN_LAYOUT])).body.rows.leave;
    expect((await send(ours, [MAPPING], {}, 'mapping')).body).toEqual({ saved: 1 });
    expect([await leaveOf(ours), await leaveOf(theirs)]).toEqual([1, undefined]);

    expect((await send(ours, [MAPPING], { for_all: 'Y' }, 'mapping')).status).toBe(403);
    await itc.as['itc'].post(`/districts/${ours.irn}/mapping?for_all=Y`, formOf([MAPPING]));
    expect([await leaveOf(theirs), await count('Mapping')]).toEqual([1, 1]);
    const [{ id }] = await query(itc.env.DATABASE_URL, 'SELECT id FROM "Mapping"');
    const remove = async (who) =>
      (await (await itc.signIn(who)).request(`/districts/${theirs.irn}/mappings/${id}/remove`, {})).status;
    expect(await remove(`payroll-${theirs.irn}`)).toBe(403);

    const named = file('all.yaml', 'files: [{ table: none, name: BAL.txt }]');
    await send(ours, [MAPPING], {}, 'mapping');
    await itc.as['itc'].post(`/districts/${ours.irn}/mapping?for_all=Y`, formOf([named]));
    expect([await leaveOf(ours), await leaveOf(theirs)]).toEqual([1, undefined]);
    await query(itc.env.DATABASE_URL, 'DELETE FROM "Mapping" WHERE id > $1', [id]);

    const folder = scratchFolder();
    const saved = (await theirs.as.payroll.get(`/districts/${theirs.irn}/mapping`)).text;
    for (const { name, bytes } of [...smallBooks(theirs), OWN_LAYOUT, file('saved.yaml', saved)])
      writeFileSync(join(folder, name), bytes);
    const { out } = await closebell([
      'run',
      'BENRPT',
      '--books',
      folder,
      '--period',
      '2021-06',
      '--mapping',
      join(folder, 'saved.yaml'),
    ]);
    expect(out).toMatch(/E1 +Birch.*12\.5/);
    expect([await remove('itc'), await leaveOf(theirs)]).toEqual([200, undefined]);
  });

  it('leaves a finished step standing when the same books come back from a spreadsheet', async () => {
    const district = await itc.district();
    await district.import();
    await (await district.start('month', '2021-06')).workUpTo('bank-balance');
    const before = (await district.atRest()).steps;
    const resaved = writeBooks(district.books().tables).map(({ name, bytes }) =>
      file(
        name,
        Buffer.from(bytes)
          .toString()
          .replace(/(?<=,|^)0+(?=\d+[,\r])/gm, '')
          .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$2/$3/$1'),
      ),
    );
    expect((await send(district, resaved)).body.notices).toEqual([]);
    expect((await district.atRest()).steps).toEqual(before);
    expect(before.filter(({ status }) => status === 'done')).not.toEqual([]);
  });
});

it('runs again only the steps whose tables an import changed, in the close and in its rehearsal', async () => {
  const district = await itc.district();
  await district.import({ asOf: '2021-06-30' });
  await (await district.start()).atRest();
  const runs = vi.spyOn(
    itc.services.programs.find(({ name }) => name === 'sers-surcharge'),
    'run',
  );
  onTestFinished(() => runs.mockRestore());
  async function rerunBy(asOf: string, edit = {}) {
    const before = (await district.trail()).length;
    runs.mockClear();
    await district.import({ asOf }, edit);
    const since = (await district.trail()).slice(before);
    return [
      since.flatMap(({ type, step }) => (type === 'run-started' ? step : [])),
      runs.mock.calls.length > 0,
    ];
  }

  const [forNothing, surchargeRan] = await rerunBy('2021-06-30');
  expect([
    forNothing.filter((id) => ['last-advance-repaid', 'check-retirees'].includes(id)),
    surchargeRan,
  ]).toEqual([[], false]);
  // Of these, only the calendars' check reads new contracts. The surcharge has yet to run but in the rehearsal.
  const withoutLast = (csv: string) => csv.replace(/[^\n]*\n$/, '');
  const [forContracts, ranForContracts] = await rerunBy('2021-06-30', { 'new_contracts.csv': withoutLast });
  expect(forContracts).toContain('next-calendars');
  expect([forContracts.includes('last-advance-repaid'), ranForContracts]).toEqual([false, false]);
  const latest = (await district.step('next-calendars')).books;
  expect((await district.step('last-advance-repaid')).books).toBe(latest);
  for (const [asOf, edit] of [
    ['2021-06-30', { 'withholdings.csv': withoutLast }],
    ['2021-07-01', { 'withholdings.csv': withoutLast }],
  ] as const)
    expect(await rerunBy(asOf, edit)).toEqual([expect.arrayContaining(['last-advance-repaid']), true]);
});

it('keeps snapshots open with their unchanged tables shared, and none beside one that is too large for that', async () => {
  const [shelf, loaded] = [new Shelf(), new Array<string>()];
  const open = (id: number, bank: string, rows = 10) =>
    shelf.open(id, { bank: { blob: bank, rows }, leave: { blob: 'same', rows: 1 } }, async (lacking) => {
      loaded.push(`${id}: ${Object.keys(lacking).join()}`);
      return { bank: tableOf('bank', []), leave: tableOf('leave', []) };
    }).tables;
  const [first, second] = [await open(1, 'a'), await open(2, 'b')];
  expect(second.leave).toBe(first.leave);
  await open(1, 'a');
  await open(3, 'c', 1e9);
  await open(1, 'a');
  expect(loaded.map((line) => line.replace('leave,bank', 'bank,leave'))).toEqual([
    '1: bank,leave',
    '2: bank',
    '3: bank',
    '1: bank',
  ]);
});

it('stores a table too long for one text in parts, and gives it back whole', async () => {
  const rows = Array.from({ length: 250_001 }, (_, amount) => ({ amount }));
  const tables = { bank: tableOf('bank', rows) };
  const { bank } = await getTables(itc.services.store, await putTables(itc.services.store, tables));
  expect(bank.rows.map(({ amount }) => amount).join()).toBe(rows.map(({ amount }) => amount).join());
});
