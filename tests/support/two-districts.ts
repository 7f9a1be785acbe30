import { expect } from 'vitest';
import { writeBooks } from '../../src/formats/books/write-books.js';
import { catchUp, settle } from '../../src/services/closes/catch-up.js';
import { CALENDAR_YEAR, checklistOf, gate } from '../domain/checklist/checklists.js';
import { formOf, type District } from './district.js';
import { PASSWORD, type anItc } from './itc.js';
import { eventually, query } from './places.js';

type Itc = ReturnType<typeof anItc>;

const once = { stays_done: true, rehearsed: false };

/** A step for each owner. */
const TRIAL = checklistOf(
  { id: 'task', optional: true },
  { id: 'staff', owner: 'emis' },
  { id: 'backup', owner: 'itc', kind: 'archive' },
  { id: 'hours', kind: 'program', with: { program: 'aca-hours', previous: true, ...once } },
  gate('sign', 'hours'),
  { ...gate('certify', 'hours'), owner: 'superintendent' },
);

const W2S = checklistOf(
  { id: 'w2s', kind: 'program', with: { program: 'w2-report', fixed: { files: 'Y' }, ...once } },
  { ...gate('sign', 'w2s'), itc_deadline: true },
  {
    id: 'file',
    after: ['sign'],
    owner: 'itc',
    due: { day: 31, of: 'january' },
    kind: 'filing',
    with: { agency: 'ssa', file: 'w2s' },
  },
);

export const CHECKLISTS = [TRIAL, { ...W2S, name: CALENDAR_YEAR.name, period: CALENDAR_YEAR.period }];

const CODES = {
  bso_user_id: 'ABCD1234',
  submitter_ein: '310990000',
  submitter_name: 'Example Computer Association',
  submitter_street: '2 Example Way',
  submitter_city: 'Heron Creek',
  submitter_zip: '43000',
  submitter_contact: 'Help Desk',
  submitter_phone: '740-555-0199',
  submitter_email: 'itc@example.org',
};

const BOOKS = { fiscalYear: 2027, employees: 12 };
const AS_OF = { as_of: '2027-01-08' };

let made = 0;
const daysAhead = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

async function accepted(request) {
  const answer = await request;
  expect(answer.status, typeof answer.text === 'string' ? answer.text : await answer.text()).toBeLessThan(
    400,
  );
  return answer;
}

/** Books whose people have a surname and SSNs that no other district has. The SSNs serve as EMIS's IDs too. */
function booksOf(district: District) {
  const { tables } = district.books(BOOKS);
  const surname = `Of${district.irn.replace(/\d/g, (digit) => 'abcdefghij'[digit])}`;
  const rows = tables.employees.rows.map((row, at) => {
    const ssn = `${district.irn.slice(3)}00${7341 + at}`;
    return { ...row, ssn, last_name: surname, emis_id: ssn, ...(at === 3 && { state_staff_id: ssn }) };
  });
  const columns = [...new Set([...tables.employees.columns, 'emis_id'])];
  const files = (people) => writeBooks({ ...tables, employees: { columns, rows: people } });
  // After the W-2s are filed, one SSN is corrected, which calls for a W-2c.
  const right = `${district.irn.slice(3)}008652`;
  const corrected = rows.with(1, { ...rows[1], ssn: right, emis_id: right });
  return {
    first: files(rows),
    latest: files(corrected),
    surname,
    ssns: [...rows.map(({ ssn }) => ssn), right],
  };
}

/** Makes one of each thing that a request can name in a district. */
async function furnish(itc: Itc, district: District, admin) {
  const { irn, as } = district;
  const books = booksOf(district);
  const treasurer = await itc.signIn(`treasurer-${irn}`);
  const last = async (table: string) =>
    (await query(itc.env.DATABASE_URL, `SELECT max(id) FROM "${table}" WHERE irn = $1`, [irn]))[0].max;
  const records = `/districts/${irn}/emis/FY2027/records`;
  const [employees, corrected] = [books.first, books.latest].map((files) =>
    files.filter(({ name }) => name === 'employees.csv'),
  );

  await accepted(as.payroll.post(`/districts/${irn}/books`, formOf(books.first, AS_OF)));
  await (await district.start('calendar-year', '2026')).workUpTo('file');
  const w2Close = district.id;
  await (await district.start('trial', 'FY2027')).do('payroll', 'hours', 'complete');
  await district.do('payroll', 'task', 'attach', formOf([{ name: 'minutes.txt', bytes: `Of ${irn}.` }]));
  const contact = { employee_id: 'E00001', email: 'office@example.org' };
  await accepted(as.emis.post(records, { type: 'CD', cells: contact }));
  await accepted(treasurer.request('/account/calendar', {}));
  const [, feedOwner, feedSecret] = /calendars\/(\w+)\/(\w+)/.exec(await treasurer.read('/account'));
  const invited = await admin.request('/people', { email: `new-${irn}@example.org`, role: 'emis', irn });

  /** These can be used up, and made again. */
  const makers = {
    async upload() {
      const form = formOf(employees, { ...AS_OF, keep_others: 'on' });
      const path = (await treasurer.request(`/districts/${irn}/books`, form)).headers.get('location');
      const [, preview] = /name="digest" value="(\w+)"/.exec(await treasurer.read(path));
      return { upload: path.split('/').at(-1), preview };
    },
    async mapping() {
      await accepted(as.payroll.post(`/districts/${irn}/mapping`, formOf(things.mappingFile)));
      return { mapping: await last('Mapping') };
    },
    async record() {
      const cells = { state_staff_id: `ZZ${1_000_000 + made++}`, ...things.separation };
      return { record: (await accepted(as.emis.post(records, { type: 'CP', cells }))).body.id };
    },
    async standIn() {
      const day = daysAhead(30 + made++);
      const fields = { irn, role: 'treasurer', deputy: things.clerk, from: day, to: day };
      await accepted(treasurer.request('/account/stand-ins', fields));
      return { standIn: await last('StandIn') };
    },
  };
  const things = {
    irn,
    close: district.id,
    w2Close,
    clerk: itc.people[`payroll-${irn}`].id,
    clerkEmail: `payroll-${irn}@example.org`,
    newcomer: (await query(itc.env.DATABASE_URL, `SELECT "userId" FROM "Grant" ORDER BY id DESC`))[0].userId,
    invitation: /invitations\/(\w+)/.exec(await invited.text())[1],
    feedOwner,
    feedSecret,
    evidence: /files\/([0-9a-f]{64})/.exec(await treasurer.read(`/closes/${district.id}/steps/task`))[1],
    figures: (await district.step('sign')).digest,
    employees,
    mappingFile: [{ name: 'mapping.yaml', bytes: `files: [{ table: none, name: ${books.surname}.csv }]` }],
    separation: { separation_date: '2026-07-15', separation_reason: '1' },
    password: PASSWORD,
    soon: daysAhead(10),
    setUpToken: itc.installation.firstAdmin.token,
  };
  const renew = async (name: string) => void Object.assign(things, await makers[name]());

  async function afterFiling(shared: object) {
    const form = formOf(corrected, { ...AS_OF, keep_others: 'Y' });
    const snapshot = (await accepted(as.payroll.post(`/districts/${irn}/books`, form))).body.id;
    const [drift] = /drift-[\w-]+\.csv/.exec(await treasurer.read(`/closes/${w2Close}`));
    Object.assign(things, shared, { snapshot, drift });
    for (const name of ['mapping', 'record', 'standIn', 'upload']) await renew(name);
  }

  const marks = [`District ${irn}`, irn, books.surname, district.id, w2Close];
  return { things, renew, afterFiling, treasurer, marks, ssns: books.ssns };
}

/** Two districts that are alike but for their names and ids. */
export async function twoDistricts(itc: Itc, admin) {
  for (const [key, value] of Object.entries(CODES))
    await accepted(itc.as['itc'].post('/law', { key, value, source: 'Our own records' }));
  const ours = await furnish(itc, await itc.district(), admin);
  const theirs = await furnish(itc, await itc.district(), admin);
  const { body } = await accepted(itc.as['itc'].post('/w2/2026/submissions', { agency: 'ssa' }));
  const shared = formOf([{ name: 'mapping.yaml', bytes: 'files: [{ table: none, name: Notes.csv }]' }]);
  await accepted(itc.as['itc'].post(`/districts/${ours.things.irn}/mapping?for_all=Y`, shared));
  const [{ id: sharedMapping }] = await query(itc.env.DATABASE_URL, 'SELECT id FROM "Mapping"');
  for (const district of [ours, theirs]) await district.afterFiling({ submission: body.id, sharedMapping });
  return { ours, theirs };
}

/** Waits until Closebell has nothing left to write by itself. */
export async function atRest(itc: Itc) {
  await catchUp(itc.services);
  const url = itc.env.DATABASE_URL;
  for (const { id } of await query(url, 'SELECT id FROM "Close"')) await settle(itc.services, id, 60_000);
  await eventually(async () =>
    expect(await query(url, 'SELECT id FROM "Mail" WHERE "sentAt" IS NULL')).toEqual([]),
  );
}
