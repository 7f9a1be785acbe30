import { joinRecords } from '../../../src/domain/layouts/record.js';
import { readOptions } from '../../../src/domain/programs/options.js';
import { BOXES } from '../../../src/domain/programs/w2/form.js';
import { W2_FILE_OPTIONS, w2Files } from '../../../src/domain/programs/w2/files/w2-files.js';
import { readSettings } from '../../../src/services/offline.js';
import { booksOf, recordsOf } from '../../support/books.js';

const DISTRICT = {
  ein: '310990001',
  state_withholding_id: '51-990001',
  contact_email: 'Payroll@example.org',
};

export const ITC = {
  submitter_ein: '31-0990999',
  submitter_name: 'Scioto Computer Council',
  submitter_street: '9 Data Drive',
  submitter_city: 'Kestrel',
  submitter_zip: '43001-0009',
  submitter_contact: 'Fiscal Services',
  submitter_phone: '(740) 555-0199',
  submitter_email: 'fiscal@example.org',
};

export const CODES = [
  { code: '001', kind: 'federal' },
  { code: '002', kind: 'state', state: 'OH' },
  { code: '003', kind: 'state', state: 'KY' },
  { code: '004', kind: 'city', name: 'Kestrel', rita_code: '123' },
  { code: '005', kind: 'city', name: 'Plover', rita_code: 'R0045' },
  { code: '006', kind: 'city', name: 'Egret', cca_code: '77' },
  { code: '007', kind: 'city', name: 'Heron Creek' },
  { code: '008', kind: 'city', name: 'Wren County', state: 'IN', entity_code: '5' },
  { code: '009', kind: 'city', name: 'Lark', state: 'KY' },
  { code: '801', kind: 'osdi', osdi_code: '2509' },
  { code: '802', kind: 'osdi', w2_abbrev: '1305GOSHEN' },
];

export function settingsOf(set, layouts = []) {
  const pairs = Object.entries({ bso_user_id: 'abcd1234', ...set }).filter(([, value]) => value !== null);
  return readSettings(
    pairs.map((pair) => pair.join('=')),
    layouts,
  );
}

/**
 * The agencies' files of some W-2s, whose amounts are in cents. The first is T1's, with SSN 123450001, and so on.
 * A state's line is `[state, wages, tax, account]`, and a locality's `[code, wages, tax, withheldFor]`.
 */
export function filesOf(
  people,
  { year = 2026, district = {}, codes = CODES, set = {}, layouts = [], ...tables } = {},
) {
  const books = booksOf({
    asOf: `${year}-12-31`,
    district: [{ ...DISTRICT, ...district }],
    deduction_codes: codes,
    employees: people.map(({ employee }, at) => ({
      employee_id: `T${at + 1}`,
      ssn: String(123450001 + at),
      ...employee,
    })),
    ...tables,
  });
  const forms = people.map(({ states = [['OH', 100_00, 2_00]], localities = [], ...form }, at) => ({
    ...Object.fromEntries(BOXES.map((box) => [box, 0])),
    box_12: {},
    box_14: [],
    retirementPlan: false,
    thirdPartySickPay: false,
    withheldByInsurer: 0,
    ...form,
    employee: books.employee(`T${at + 1}`),
    states: states.map(([state, wages, tax, account = null]) => ({ state, wages, tax, account })),
    localities: localities.map(([code, wages, tax, withheldFor = null]) => {
      const deduction = books.code(code);
      return { deduction, state: deduction.state ?? 'OH', locality: code, withheldFor, wages, tax };
    }),
  }));
  const { law, options } = settingsOf(set, layouts);
  const made = w2Files({ books, year, law, forms, options: readOptions(W2_FILE_OPTIONS, options) });
  const file = (agency) => made.files.find((one) => one.agency === agency);
  const findings = made.findings.filter(({ code }) => code !== 'layout-provisional');
  return {
    ...made,
    books,
    file,
    names: made.files.map(({ name }) => name),
    records: (agency, id = '') => recordsOf(file(agency)).filter((line) => line.startsWith(id)),
    order: (agency) => idsOf(recordsOf(file(agency))),
    /** These two leave out the warnings that a layout is provisional. */
    found: findings.map(({ severity, code }) => `${severity} ${code}`),
    messages: findings.map(({ message }) => message),
  };
}

export function idsOf(records) {
  return records.map((line) => line.slice(0, 2)).join(' ');
}

/** A line with text put at some positions, which count from 1. */
export function put(line, texts) {
  return Object.entries(texts).reduce(
    (so, [from, text]) => so.slice(0, from - 1) + text + so.slice(from - 1 + text.length),
    line,
  );
}

/** A record that is blank but for these. */
export const record = (...texts) => texts.reduce(put, ' '.repeat(512));

/** Zeros over each span, with both its ends. */
export const zeros = (...spans) =>
  Object.fromEntries(spans.map(([from, to]) => [from, '0'.repeat(to - from + 1)]));

/** Records as a file, with text put into some. They count from 0. */
export function edited(records, edits = {}) {
  return joinRecords(records.map((line, at) => put(line, edits[at] ?? {})));
}
