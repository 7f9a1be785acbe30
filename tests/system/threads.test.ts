import { beforeAll, expect, it, vi } from 'vitest';
import { column, result, table } from '../../src/domain/result.js';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { getResult, putResult } from '../../src/store/closes/results.js';
import { formOf, type District } from '../support/district.js';
import { anItc } from '../support/itc.js';
import { advanceOnly } from '../support/short-year.js';

/** Here every district with books counts as large. */
const itc = anItc(async () => ({ threadsFromRows: [1], checklists: [await advanceOnly('year-totals')] }));
let district: District;
let opened;

beforeAll(async () => {
  opened = vi.spyOn(itc.services.store.shelf, 'open');
  district = await itc.district();
});

it("closes a large district, and serves all that needs its books, without opening them in the server's own thread", async () => {
  const { irn, as } = district;
  const upload = await as.payroll.post(
    `/districts/${irn}/uploads`,
    formOf(writeBooks(district.books().tables)),
  );
  expect(upload.status, upload.text).toBe(201);
  await district.import();
  await (await district.start()).workUpTo();
  expect(await district.statusOf('final-advance', 'submit-strs-annual')).toEqual(['done', 'done']);
  // Pay that turns up after the filing is found there too.
  await district.import({}, { 'earnings.csv': (csv) => csv.replace(/[^\n]*\n$/, '') });
  expect((await district.view()).drift).not.toEqual([]);

  const { books } = await district.step('project-advance');
  const report = { period: 'FY2021', options: {} };
  const answers = await Promise.all([
    as.payroll.get(`/districts/${irn}/rehearsals/fiscal-year/FY2021`),
    as.payroll.get(`/districts/${irn}/books/${books}/pay?period=FY2021&employee=E00001`),
    as.payroll.post(`/districts/${irn}/reports/strs-advance`, report),
    as.emis.get(`/districts/${irn}/emis/FY2021/records`),
    district.file('payroll', 'project-advance', 'project-advance.pdf'),
    as.payroll.get(`/closes/${district.id}/binder.pdf`),
  ]);
  expect(answers.map(({ status, text }) => (status === 200 ? 200 : text))).toEqual(Array(6).fill(200));
  expect(answers.slice(-2).map(({ text }) => text.slice(0, 5))).toEqual(['%PDF-', '%PDF-']);
  expect(opened).not.toHaveBeenCalled();
});

it('gives refusals from that thread in their own words, and starts it again once it has ended', async () => {
  const { irn, as } = district;
  await itc.services.store.threads[0].stop();
  const files = [
    { name: 'district.csv', bytes: `irn\n${irn}` },
    { name: 'employees.csv', bytes: 'employee_id,birth_date\nE1,soon' },
  ];
  const bad = await as.payroll.post(`/districts/${irn}/books`, formOf(files));
  expect([bad.status, bad.body.details]).toEqual([
    400,
    [expect.stringMatching(/employees.csv, row 2, .*birth_date/)],
  ]);
  const { books } = await district.step('project-advance');
  const nobody = await as.payroll.get(`/districts/${irn}/books/${books}/pay?period=FY2021&employee=X`);
  expect([nobody.status, nobody.body.error]).toEqual([404, 'These books have no such employee.']);
});

it('gives a long result back whole and in order, a slice at a time', async () => {
  const { store } = itc.services;
  const rowsOf = (count: number) =>
    table(`t${count}`, 'Rows', [...Array(count).keys()], { at: column.number('At', (at) => at) });
  const long = result({ title: 'Long', tables: [rowsOf(4_001), rowsOf(0), rowsOf(2_000)] });
  const inThread = vi.spyOn(store.threads[0], 'run');
  expect(await getResult(store, (await putResult(store, long)).result)).toEqual(
    JSON.parse(JSON.stringify(long)),
  );
  expect(inThread.mock.calls.map(([, job]) => job.name)).toContain('slicedResult');
});
