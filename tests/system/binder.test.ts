import { createHash } from 'node:crypto';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { getDocumentProxy } from 'unpdf';
import { beforeAll, describe, expect, it } from 'vitest';
import { viewTrail } from '../../src/services/closes/trail.js';
import { checklistOf, gate } from '../domain/checklist/checklists.js';
import { formOf, type District } from '../support/district.js';
import { anItc } from '../support/itc.js';
import { pagesOf } from '../support/pdf.js';

const CHECKLIST = checklistOf(
  { id: 'gather', title: 'Gather the papers', classic: 'USPCON' },
  { id: 'extra', title: 'Pay the coaches', optional: true },
  {
    id: 'repaid',
    title: 'Check the payback',
    kind: 'program',
    with: { program: 'check-strs-advance', previous: true },
  },
  {
    id: 'wages',
    title: 'Check wages',
    kind: 'program',
    with: { program: 'odjfs-report', period: 'quarter' },
  },
  { ...gate('sign', 'wages'), title: 'Sign wages' },
  {
    id: 'file',
    title: 'File wages',
    after: ['sign'],
    kind: 'filing',
    with: { agency: 'odjfs', file: 'wages', period: 'quarter' },
  },
  { id: 'extract', kind: 'program', with: { program: 'emis-extract', fixed: { collection: 'final' } } },
  { ...gate('certify', 'extract'), title: 'Sign the extract' },
  {
    id: 'submit',
    title: 'Submit',
    after: ['certify'],
    kind: 'emis-submission',
    with: { collection: 'final', from: 'extract' },
  },
);

const itc = anItc(async () => ({ checklists: [CHECKLIST], now: () => new Date('2021-07-07T02:30Z') }));

const BOOKS = { faults: ['last-advance-short'] } as const;
/** Jay Poplar's last pay gets one more line, of the same kind. */
const paidMore = (amount: string) => ({
  'earnings.csv': (csv: string) => {
    const { data } = Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true });
    return Papa.unparse([...data, { ...data.findLast((row) => row.employee_id === 'E00003'), amount }]);
  },
});

/** His degree changes the EMIS extract, and not the wages. */
const GRADUATED = { 'employees.csv': (csv: string) => csv.replace(/(ZZ0000003,,\w,\w+,)\d/, '$15') };

const FORMULA = '=HYPERLINK("http://example.org","Open")';
/** As uploaded, where the ZIP must have it, and its contents. */
const EVIDENCE = [
  ['minutes.txt', 'minutes.txt', 'The minutes of June 14.'],
  ['MINUTES.TXT', 'MINUTES (2).TXT', 'Other minutes.'],
  ['../../SHA256SUMS', 'SHA256SUMS', 'No list of digests.'],
  ['..\\..\\nul.txt', '_nul.txt', 'No device.'],
  ['card 100000003.', 'card ___-__-0003_', 'A card.'],
];
const OWN_FILE = 'Wages of 100000003\r\n';
const RECEIPT = Buffer.from([0x25, 0x50, 0x44, 0x46, 0x00, 0xff, 0xfe]);
const NAME = 'binder-990101-trial-FY2021';

const sha256 = (bytes: Uint8Array | string) => createHash('sha256').update(bytes).digest('hex');
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const flat = (text: string) => text.replace(/\s+/g, ' ');
const WHEN = /[A-Z][a-z]{2} \d+, \d{4}, \d+:\d\d [AP]M/g;

/** The PDF's words on one line, without its footers, and with `WHEN` for the database's own times. */
async function wordsOf(pdf: Uint8Array) {
  const pages = (await pagesOf(pdf)).map((page) => page.replace(/^.* · page \d+ of \d+$/m, ''));
  return { cover: flat(pages[0]), body: flat(pages.slice(2).join(' ')).replace(WHEN, 'WHEN') };
}

let district: District;
let lapsed: { digest: string; file: Buffer };
let standing: { digest: string; file: Buffer };
let interim: string;
let cancelled: string;
let zip: Buffer;
let files: Record<string, Uint8Array>;
let cover: string;
let body: string;

const binder = (role: string, form: string) => district.as[role].get(`/closes/${district.id}/binder.${form}`);

async function signWages() {
  await district.do('payroll', 'wages', 'complete', { note: 'The layout is as last quarter.' });
  await district.do('treasurer', 'sign', 'approve', { note: 'Agrees with the ledger.' });
  const { digest } = await district.step('sign');
  return { digest, file: (await district.file('payroll', 'wages', 'ODJFSRPT.SEQ')).bytes };
}

async function submitToEmis(confirmation: string) {
  await district.workUpTo('submit');
  await district.do('payroll', 'submit', 'run');
  await district.do('payroll', 'submit', 'confirm', { confirmation });
}

beforeAll(async () => {
  district = await itc.district();
  await district.import({ ...BOOKS, asOf: '2021-06-30' });
  await district.start('trial');
  for (const [name, , bytes] of EVIDENCE)
    await district.do('payroll', 'gather', 'attach', formOf([{ name, bytes }]));
  await district.do('payroll', 'gather', 'comment', { note: 'His card says 100 00 0003.' });
  await district.do('payroll', 'gather', 'complete', { note: FORMULA });
  await district.do('payroll', 'extra', 'skip', { note: 'No coaches this year.' });
  await district.do('itc', 'repaid', 'waive', { note: 'Corrected with STRS in October.' });

  await district.do('payroll', 'wages', 'complete');
  await district.do('treasurer', 'sign', 'reject', { note: 'Count the weeks again.' });
  lapsed = await signWages();
  await district.import({ ...BOOKS, asOf: '2021-07-02' }, paidMore('100.00'));
  interim = (await wordsOf((await binder('payroll', 'pdf')).bytes)).cover;
  await district.as.treasurer.post(`/closes/${district.id}/cancel`, { note: 'The wrong year.' });
  cancelled = (await wordsOf((await binder('payroll', 'pdf')).bytes)).cover;
  await district.as.treasurer.post(`/closes/${district.id}/resume`);
  standing = await signWages();

  await district.do('payroll', 'file', 'run');
  await district.do('payroll', 'file', 'reopen', { note: 'ODJFS refused the layout.' });
  await district.do('payroll', 'file', 'supply', formOf([{ name: 'wages.txt', bytes: OWN_FILE }]));
  await district.do('treasurer', 'file', 'approve');
  await district.do('payroll', 'file', 'run');
  const receipt = formOf([{ name: 'receipt.pdf', bytes: RECEIPT }], { confirmation: '448812907' });
  await district.do('payroll', 'file', 'confirm', receipt);

  await submitToEmis('EMIS-FIRST');
  await district.import({ ...BOOKS, asOf: '2021-07-06' }, { ...paidMore('175.00'), ...GRADUATED });
  await district.do('payroll', 'submit', 'reopen', { note: 'A degree was left out.' });
  await submitToEmis('EMIS-SECOND');

  zip = (await binder('treasurer', 'zip')).bytes;
  files = unzipSync(zip);
  ({ cover, body } = await wordsOf(files[`${NAME}.pdf`]));
});

describe("a binder's PDF", () => {
  it("says on its cover whose it is, who made it and when, in Ohio's time", () => {
    expect(cover).toMatch(/^Audit binder District 990101 Trial, FY2021 The close was finished on /);
    expect(cover).toContain(
      'IRN 990101 Checklist Trial Period FY2021: Jul 1, 2020 to Jun 30, 2021 Status Closed Made Jul 6, 2021, 10:30 PM.',
    );
    expect(cover).toContain('Made by treasurer-990101 (Treasurer)');
    expect(cover).toContain(
      '8 done, 1 skipped Sign-offs 3 standing, 2 lapsed, 1 rejected Waivers 1 standing',
    );
  });

  it('says so if the close is still open, or was cancelled', () => {
    expect(interim).toMatch(/^Interim audit binder .* The close is still open, with 6 steps to do/);
    expect(cancelled).toMatch(/^Audit binder .* cancelled by treasurer-990101 .* Status Cancelled/);
  });

  it('has contents and bookmarks that lead to the page of each chapter', async () => {
    const pages = await pagesOf(files[`${NAME}.pdf`]);
    const contents = [...pages[1].matchAll(/^(\d+\. .+) (\d+)$/gm)].map(([, title, page]) => [title, +page]);
    expect(contents).toHaveLength(10);
    for (const [title, page] of contents) expect(pages[+page - 1].split('\n')).toContain(title);

    const pdf = await getDocumentProxy(new Uint8Array(files[`${NAME}.pdf`]));
    const bookmarks = (await pdf.getOutline()).map(async ({ title, dest }) => [
      title,
      (await pdf.getPageIndex(dest[0])) + 1,
    ]);
    expect(await Promise.all(bookmarks)).toEqual([['Cover', 1], ['Contents', 2], ...contents]);
  });

  it('lists each step with who finished it, and the reason for a skip', () => {
    expect(body).toContain(
      '1 Gather the papers Classic: USPCON Payroll Jul 1, 2021 Done payroll-990101 WHEN',
    );
    expect(body).toContain('2 Pay the coaches Skipped: No coaches this year. Payroll Jul 1, 2021 Skipped');
    expect(body).toContain('3 Check the payback Payroll Jul 1, 2021 Waived itc WHEN');
    expect(body).toContain('5 Sign wages Treasurer Jul 1, 2021 Approved treasurer-990101 WHEN');
  });

  it('has every sign-off in order, with the digest that was signed', () => {
    const signOffs = body.slice(body.indexOf('2. Sign-offs'), body.indexOf('3. Waivers'));
    const [rejected, first, second, ofFile, ...more] = signOffs.split(/(?=Step \d\. [FS]i)/).slice(1);
    const by = 'By treasurer-990101 (Treasurer), WHEN';
    expect(rejected).toContain(`Sign wages Rejected What Rejected ${by} Reason Count the weeks again.`);
    expect(first).toContain(`Sign wages Lapsed What Approved ${by} Note Agrees with the ledger.`);
    expect(first).toContain(`As of Jun 30, 2021 (import 1) Digest signed ${lapsed.digest}`);
    expect(second).toContain(`Sign wages Stands What Approved ${by}`);
    expect(second).toContain(`As of Jul 2, 2021 (import 2) Digest signed ${standing.digest}`);
    expect(ofFile).toContain(`File wages Stands What Approved the supplied file ${by}`);
    expect(more).toEqual([
      expect.stringMatching(
        /^Step 8\. Sign the extract Lapsed .* While it stood Step 9\. Submit, run on WHEN/,
      ),
      expect.stringMatching(/^Step 8\. Sign the extract Stands /),
    ]);
  });

  it('says when an approval lapsed, and what had changed', () => {
    expect(body).toContain(
      'The approval by treasurer-990101 lapsed on WHEN. Cause Brought in new books: payroll-990101 (Payroll), WHEN.',
    );
    const [, was, now] = /What changed Gross: from ([\d,]+\.\d\d) to ([\d,]+\.\d\d)\./.exec(body);
    expect(now.replace(/\D/g, '') - was.replace(/\D/g, '')).toBe(100_00);
    expect(body).toContain("The figures of Poplar, Jay (E00003). The agency's file.");
    const gross = (path: string) => /^gross,([\d.]+)/m.exec(textOf(files[path]))[1];
    expect([gross('05-sign/lapsed-approval-1/figures.csv'), gross('04-wages/figures.csv')]).toEqual([
      was.replaceAll(',', ''),
      now.replaceAll(',', ''),
    ]);
  });

  it('says who let errors and warnings pass, and why', () => {
    expect(body).toMatch(
      /payback Stands What Waived the errors By itc \(ITC\), WHEN Reason Corrected with STRS in October\. Findings Error: .{0,90}35\.00 short/,
    );
    expect(body).toContain(
      'Check wages Stands What Completed By payroll-990101 (Payroll), WHEN Reason The layout is as last quarter. Findings Warning:',
    );
    expect(body).toContain('Superseded Sent the work back: treasurer-990101 (Treasurer), WHEN.');
  });

  it('shows a filing with its receipt, one that was taken back, and drift', () => {
    expect(body).toMatch(/File wages Taken back .*“ODJFS refused the layout\.” .* File wages Filed /);
    expect(body).toContain(
      'Confirmed by payroll-990101 (Payroll), WHEN Confirmation 448812907 Receipt 06-file/receipts/receipt.pdf',
    );
    expect(body).toMatch(
      /6\. Drift .* Status Remains Found WHEN .* Since Step 6\. File wages .* Poplar, Jay .*75\.00 .*7\. Evidence/,
    );
    expect(textOf(files['06-file/drift-1/figures.csv'])).toMatch(/E00003.*,75\.00/);
    expect(body).toContain('Import 3: the books as of Jul 6, 2021 By payroll-990101, WHEN');
  });

  it('keeps an earlier EMIS submission, with its own confirmation', () => {
    const submissions = body.split('Step 9. Submit Filed What ').slice(1);
    expect(submissions.map((one) => /^(Submission \d) .*? Confirmation (\S+)/.exec(one).slice(1))).toEqual([
      ['Submission 1', 'EMIS-FIRST'],
      ['Submission 2', 'EMIS-SECOND'],
    ]);
    expect(textOf(files['09-submit/filed-1/figures.csv'])).toMatch(/^"Submission 1 of the final collection/);
  });

  it('lists every file with its size and its whole digest', () => {
    expect(body).toContain(`06-file/receipts/receipt.pdf 7 bytes ${sha256(RECEIPT)}`);
    const unlisted = Object.entries(files).filter(
      ([path, bytes]) =>
        !body.includes(`${path} ${bytes.length.toLocaleString('en-US')} bytes ${sha256(bytes)}`),
    );
    expect(unlisted.map(([path]) => path)).toEqual([`${NAME}.pdf`, 'trail.csv', 'SHA256SUMS']);
  });
});

describe("a binder's ZIP", () => {
  it('holds receipts and agency files byte for byte, with the one that a lapsed approval had signed', () => {
    expect(lapsed.file).not.toEqual(standing.file);
    expect(Buffer.from(files['05-sign/lapsed-approval-1/files/ODJFSRPT.SEQ'])).toEqual(lapsed.file);
    expect(Buffer.from(files['04-wages/files/ODJFSRPT.SEQ'])).toEqual(standing.file);
    expect(Buffer.from(files['06-file/taken-back-1/files/ODJFSRPT.SEQ'])).toEqual(standing.file);
    expect(textOf(files['06-file/files/wages.txt'])).toBe(OWN_FILE);
    expect(Buffer.from(files['06-file/receipts/receipt.pdf'])).toEqual(RECEIPT);
    expect(Object.keys(files)).not.toContain('05-sign/figures.csv');
  });

  it('keeps each piece of evidence in its folder, under a name of its own', () => {
    const kept = Object.entries(files).filter(([path]) => path.startsWith('01-gather/'));
    expect(kept.map(([path, bytes]) => [path, textOf(bytes)])).toEqual(
      EVIDENCE.map(([, name, contents]) => [`01-gather/evidence/${name}`, contents]),
    );
  });

  it('has the digest of every other file in SHA256SUMS', () => {
    const { SHA256SUMS: sums, ...others } = files;
    expect(textOf(sums)).toBe(
      Object.entries(others)
        .map(([path, bytes]) => `${sha256(bytes)}  ${path}\n`)
        .join(''),
    );
  });

  it('has the whole trail, in which a note is never a formula', async () => {
    const { data } = Papa.parse<Record<string, string>>(textOf(files['trail.csv']), {
      header: true,
      skipEmptyLines: true,
    });
    const trail = await district.trail();
    const made = trail.findIndex((event) => event.digest === sha256(zip));
    expect(data.map(({ type }) => type)).toEqual(trail.slice(0, made).map(({ type }) => type));
    expect(data.find(({ type }) => type === 'step-completed')).toMatchObject({
      at: expect.stringMatching(/^[\d-]{10}T[\d:]{8}-0[45]:00$/),
      email: 'payroll-990101@example.org',
      step: 'gather',
      note: `'${FORMULA}`,
    });
    expect(body).toContain(`Note ${FORMULA}`);
  });
});

describe('who may have a binder', () => {
  it('gives SSNs to a role that may have them, in the files alone', async () => {
    const ssns = district
      .books()
      .tables.employees.rows.map(({ ssn }) => ssn.replace(/^(...)(..)/, '$1[- ]?$2[- ]?'));
    const anySsn = new RegExp(ssns.join('|'));
    expect(textOf(files['04-wages/files/ODJFSRPT.SEQ'])).toMatch(anySsn);
    expect(cover + body).not.toMatch(anySsn);
    expect(body).toContain('His card says ***-**-0003.');

    const { [`${NAME}.pdf`]: pdf, ...theirs } = unzipSync((await binder('emis', 'zip')).bytes);
    const words = (await wordsOf(pdf)).body;
    expect(
      Object.keys(files)
        .filter((path) => !(path in theirs))
        .sort(),
    ).toEqual([
      '04-wages/earlier-1/files/ODJFSRPT.SEQ',
      '04-wages/files/ODJFSRPT.SEQ',
      '05-sign/lapsed-approval-1/files/ODJFSRPT.SEQ',
      '06-file/files/wages.txt',
      '06-file/supplied-1/files/wages.txt',
      '06-file/taken-back-1/files/ODJFSRPT.SEQ',
      `${NAME}.pdf`,
    ]);
    expect([words, ...Object.keys(theirs), ...Object.values(theirs).map(textOf)].join()).not.toMatch(anySsn);
    expect(words).toContain(`06-file/files/wages.txt 20 bytes ${sha256(OWN_FILE)} Left out of the ZIP`);
    expect(textOf(theirs.SHA256SUMS)).not.toContain('wages.txt');
  });

  it('records each download in the trail, under its name and digest', async () => {
    await itc.appoint('auditor', 'auditor', district.irn);
    const answer = await (await itc.signIn('auditor')).request(`/closes/${district.id}/binder.pdf`);
    expect(answer.headers.get('content-disposition')).toBe(`attachment; filename="${NAME}.pdf"`);
    const digest = sha256(Buffer.from(await answer.arrayBuffer()));
    const { lines } = await viewTrail(itc.services, itc.people['auditor'], district.id);
    expect(lines.at(-1)).toMatchObject({
      step: null,
      person: { email: 'auditor@example.org' },
      what: { type: 'file-downloaded', name: `${NAME}.pdf`, digest },
    });
    expect(lines.map(({ what }) => what)).toContainEqual(
      expect.objectContaining({ type: 'file-downloaded', name: `${NAME}.zip`, digest: sha256(zip) }),
    );
  });

  it("answers another district's people as if there were no such close", async () => {
    await itc.as['itc'].post('/districts', { irn: '990200', name: 'Elsewhere' });
    const outsider = await itc.appoint('outsider', 'treasurer', '990200');
    const { request } = await itc.signIn('outsider');
    for (const form of ['pdf', 'zip']) {
      const path = `/closes/${district.id}/binder.${form}`;
      expect((await outsider.get(path)).body.error).toBe('There is no such close.');
      expect([(await outsider.get(path)).status, (await request(path)).status]).toEqual([404, 404]);
    }
  });
});
