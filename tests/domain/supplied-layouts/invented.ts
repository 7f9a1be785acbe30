import { programNamed } from '../../../src/domain/programs/catalog.js';
import { periodFor, runProgram } from '../../../src/domain/programs/program.js';
import { readLayout } from '../../../src/formats/layout-file.js';
import { readSettings } from '../../../src/services/offline.js';
import { booksOf, recordsOf } from '../../support/books.js';

/** Every layout in these tests is invented. None is an agency's. */

/** A layout file, whose first record is on line 6. */
export function invented(key: string, from: string, records: string, confirmed = true) {
  return `layout: ${key}\nfrom: ${from}\nsource: Invented for a test\nconfirmed: ${confirmed}\nrecords:${records}\n`;
}

export const read = (text: string) => readLayout({ name: 'invented.yaml', bytes: Buffer.from(text) });

/** As the ITC would have supplied them, in that order. */
export function versionsOf(...texts: string[]) {
  return texts.map((text, at) => ({ ...read(text), version: at + 1, isWithdrawn: false }));
}

export function runWith(texts: string[], name: string, period: string, books, set = {}, supplied = null) {
  const program = programNamed(name);
  const settings = readSettings(
    Object.entries(set).map((pair) => pair.join('=')),
    versionsOf(...texts),
  );
  const result = runProgram(program, {
    books: booksOf(books),
    period: periodFor(program, period),
    supplied,
    ...settings,
  });
  return {
    ...result,
    law: settings.law,
    records: Object.fromEntries(result.files.map((file) => [file.name, recordsOf(file)])),
    said: result.findings.map(({ severity, message }) => `${severity}: ${message}`),
  };
}

export const SERS_PAYROLL = invented(
  'sers-payroll',
  '2021-05',
  `
  header:
    length: 24
    fields:
      type: { at: 1, constant: H }
      employer: { at: 2-6 }
      pay_date: { at: 7-14, format: MMDDYYYY }
      count: { at: 15-17 }
      cycle: { at: 18-24, value: irn, codes: { 990001: 42, 990101: 43 }, pad: zeros }
  member:
    length: 45
    capitals: true
    fields:
      type: { at: 1, constant: D }
      ssn: { at: 2-10 }
      last_name: { at: 11-20 }
      earnings: { at: 21-29, sign: trailing }
      contribution: { at: 30-38, point: true, sign: minus, pad: spaces }
      hours: { at: 39-42, decimals: 1 }
      fill: { at: 43-45, constant: 0, pad: zeros }
  totals:
    length: 10
    fields:
      type: { at: 1, constant: T }
      contribution: { at: 2-10, sign: minus }`,
);
