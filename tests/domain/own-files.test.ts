import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { filing } from '../../src/activities/steps/filing.js';
import { AGENCIES } from '../../src/domain/agencies.js';
import { Law } from '../../src/domain/law/law.js';
import { BUILT_IN } from '../../src/domain/layouts/supplied.js';
import { parsePeriod } from '../../src/domain/period.js';
import { booksOf, run } from '../support/books.js';

const [ADA, BO, STRANGER] = ['900000001', '900000002', '900000099'];

function inspect(agency, books, ...records: string[]) {
  const file = { name: 'own.txt', bytes: new TextEncoder().encode(records.join('\r\n')) };
  const { findings } = AGENCIES[agency].inspect(
    file,
    parsePeriod('2021-05'),
    books && booksOf(books),
    BUILT_IN,
  );
  const messages = findings.map(({ message }) => message);
  expect(messages.join()).not.toContain('9000000');
  // Each of these files has amounts that cannot be read, and says so.
  return findings
    .filter(({ message }) => !message.includes('cannot read'))
    .map(({ severity, message }) => `${severity}: ${message}`);
}

const members = (code, amount) => ({
  employees: [{}, { employee_id: 'T2', ssn: BO, first_name: 'Bo' }],
  withholdings: ['T1', 'T2'].map((employee_id) => ({ employee_id, code, employee_amount: amount })),
});

describe("the payroll system's file for eSERS", () => {
  const header = (count, date = '20210514', employer = '99001') =>
    `CH${employer}${'0'.repeat(16)}${String(count).padStart(6, '0')}${date}000000120210514120000`;
  const detail = (ssn) => `CD${ssn}${' '.repeat(79)}99001202104262021050901 and more`;
  const check = (...records) => inspect('sers', members('400', 50), ...records);

  it.each(['20210514', '05142021'])('passes with the members of the pay date %s', (date) => {
    expect(check(header(2, date), detail(ADA), detail(BO))).toEqual([]);
  });

  it.each([
    [[header(1), detail(ADA)], /^warning: The payroll of May 14, 2021 .* lacks people .*: Birch, Bo \(T2\)/],
    [[header(3), detail(ADA), detail(BO), detail(STRANGER)], /has 1 SSN of nobody in the books/],
    [[header(3), detail(ADA), detail(BO)], /line 1: the header counts 3 records, and 2 follow it/],
    [
      [header(2, '20210514', '12345'), detail(ADA), detail(BO)],
      /^error: .* SERS employer 12345, but this district is 99001/,
    ],
    [['%PDF-1.7'], /^error: own.txt has no CH record/],
  ])('is found out in case %#', (records, words) => {
    expect(check(...records)).toEqual([expect.stringMatching(words)]);
  });

  it("may be several in a ZIP, each with its byte-order mark, among a Mac's litter", async () => {
    const files = {
      'a.seq': Buffer.from(`\ufeff${header(1)}\r\n${detail(ADA)}`),
      'b.seq': Buffer.from(`\ufeff${header(1)}\r\n${detail(BO)}`, 'utf16le'),
      '__MACOSX/._a.seq': Buffer.from('litter'),
    };
    const about = {
      settings: { agency: 'sers' },
      period: parsePeriod('2021-05'),
      books: booksOf(members('400', 50)),
      law: new Law(),
    };
    const { findings } = await filing.inspect({ name: 'may.zip', bytes: zipSync(files) }, about);
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringContaining('cannot read the amounts'),
    ]);
  });

  it("is found out when it is another month's", () => {
    expect(check(header(2, '20210416'), detail(ADA), detail(BO))).toEqual([
      expect.stringContaining('its pay date is none of those'),
      expect.stringContaining('does not hold the payroll of May 14, 2021'),
    ]);
  });
});

describe("the payroll system's payroll file for STRS", () => {
  const header = (amount, employer = '9001') =>
    `RH  ${employer}${'HERON CREEK'.padEnd(40)}REG EFT ${'1'.padStart(11, '0')}${amount.padStart(13, '0')}`.padEnd(
      190,
    );
  const check = (...records) => inspect('strs-payroll', members('591', 70), ...records);
  const both = [`PAY 9001${ADA}0000`, `PAY 9001${BO}0000`];

  it.each([[[header('14000')]], [[header('140.00')]], [[]]])(
    'passes with either form of amount, or no header: %#',
    (head) => {
      expect(check(...head, ...both)).toEqual([]);
    },
  );

  it.each([
    [[header('14100'), ...both], /a payment of 141.00, .*2021-05-14, 140.00/],
    [[header('14000'), both[0]], /lacks people .*\(T2\)/],
    [[header('14000', '1234'), ...both], /^error: .* STRS employer 1234/],
  ])('is found out in case %#', (records, words) => {
    expect(check(...records)).toEqual([expect.stringMatching(words)]);
  });
});

it("the payroll system's new hire file is compared with the month's new members", () => {
  const hired = { hire_date: '2021-05-03', birth_date: '1990-02-07', gender: 'F' };
  const one = { employees: [hired], jobs: [{}] };
  const two = {
    employees: [hired, { ...hired, employee_id: 'T2', ssn: BO }],
    jobs: [{}, { employee_id: 'T2' }],
  };
  const text = new TextDecoder().decode(run('STRSHIRE', '2021-05', one).files[0].bytes);
  expect([inspect('strs-new-hire', one, text), inspect('strs-new-hire', two, text)]).toEqual([
    [],
    [expect.stringMatching(/lacks people .*\(T2\)/)],
  ]);
});

it("the Auditor's files must hold each payment, and say so when there are no books to tell by", () => {
  const books = { earnings: [{ payment: '0101' }, { payment: '102' }] };
  expect(inspect('auditor', books, 'Number,Gross', '101,10.00', '"102",20.00')).toEqual([]);
  expect(inspect('auditor', books, 'Number,Gross', '101,102.00')).toEqual([
    expect.stringContaining('lacks 1 payment of 2021-05: 102'),
  ]);
  expect(inspect('auditor', null, '101')).toEqual([
    expect.stringContaining('is not compared with the books'),
  ]);
});
