import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Law } from '../../../src/domain/law/law.js';
import { readRecord, writeRecord } from '../../../src/domain/layouts/record.js';
import { LAYOUT_KEYS } from '../../../src/domain/layouts/keys.generated.js';
import { Layouts } from '../../../src/domain/layouts/supplied.js';
import { programNamed } from '../../../src/domain/programs/catalog.js';
import { LAYOUTS } from '../../../src/domain/supplied-layouts/layouts.generated.js';
import { changesBy, dayBeingClosed, describeLayout } from '../../../src/domain/supplied-layouts/describe.js';
import { layoutFile } from '../../../src/domain/supplied-layouts/layout-file.js';
import { layoutToStartFrom } from '../../../src/formats/layout-file.js';
import { invented, read, versionsOf } from './invented.js';

function problemsOf(text: string) {
  try {
    read(text);
  } catch (error) {
    return error.problems;
  }
  return [];
}

/** The first of these is on line 7. */
const annual = (...lines: string[]) =>
  invented('strs-annual', 'FY2027', `\n  member:\n    ${lines.join('\n    ')}`);
const field = (line: string) => annual('fields:', `  ${line}`);
const payroll = (...lines: string[]) =>
  invented('strs-payroll', '2027-01', `\n  member:\n    ${lines.join('\n    ')}`);

describe('a layout file is refused, by its line', () => {
  it.each([
    [field('email: { at: 229-280 }'), 8, 'email (229-280) and phone (279-288) overlap'],
    [field('email: { at: 320-369 }'), 8, 'email (320-369) is outside the record, whose length is 350'],
    [annual('length: 288'), 7, 'phone_type (289) is outside the record, whose length is 288'],
    [
      field('shoe_size: { at: 300 }'),
      8,
      'no such value for this record. Give a constant, or one of: employer, taxed',
    ],
    [field('extra: { at: 300, value: constructor }'), 8, 'extra.value: Closebell has no such value'],
    [field('lastName: { at: 30-44 }'), 8, 'write it as last_name'],
    [field('"a b": { at: 300, constant: X }'), 8, 'a name is up to 40 letters'],
    [field('email: { at: 278-229 }'), 8, 'email.at: give its positions'],
    [field('email: { at: 0 }'), 8, 'email.at: give its positions'],
    [field('gender: { required: true }'), 8, 'gender.at: give its positions'],
    [field('ssn: { at: 21-28 }'), 8, 'it needs 9 positions, and the field has 8'],
    [field('ssn: { constant: X }'), 8, 'Closebell needs this field to hold its own value'],
    [field('mark: { at: 300, constant: XY }'), 8, 'mark.constant: it needs 2 positions, and the field has 1'],
    [field('mark: { at: 300, constant: é }'), 8, 'a character that a record cannot carry'],
    [field('mark: { at: 300, constant: X, pad: zeros }'), 8, 'only digits can be padded with zeros'],
    [field('mark: { at: 300, constant: X, value: ssn }'), 8, 'mark.value: that is not for a constant'],
    [field('retiree: { at: 300, codes: { Y: RR } }'), 8, 'retiree.codes: it needs 2 positions'],
    [field('birth_date: { at: 300-307 }'), 8, 'a date needs a format'],
    [field('birth_date: { at: 300-307, format: YYYYHHMM }'), 8, 'write it with YYYY, YY, MM and DD'],
    [field('birth_date: { at: 300-307, format: MM/DD/YYYY }'), 8, 'it needs 10 positions'],
    [field('email: { decimals: 2 }'), 8, 'email.decimals: that is not for text'],
    [field('email: { width: 2 }'), 8, 'width'],
    [annual('drop: [ssn]'), 7, 'Closebell needs ssn'],
    [annual('drop: [email, fax]'), 7, "number 2 in the list is none of Closebell's fields"],
    [annual('omit: true'), 7, 'the file cannot do without this record'],
    [annual('separator: ","'), 7, 'only with fixed positions'],
    [payroll('length: 20', 'fields:', '  last_name: { at: 1-20 }'), 8, 'Closebell needs a field named ssn'],
    [payroll('fields:', '  ssn: { at: 1-9 }'), 6, "give the record's length"],
    [invented('strs-payroll', '2027-01', ''), 5, 'Closebell does not know the member record'],
    [invented('w2-west-virginia', '2026', ''), 5, 'Closebell does not know the RV record'],
    [invented('strs-annual', 'FY2027', '\n  trailer: {}'), 6, 'no such record. It has: member'],
    [invented('strs-annual', 'FY2027', '', false), 5, 'it changes nothing'],
    [invented('strs-annual', '2027', ''), 2, 'such as FY2027'],
    [invented('odjfs-wages', 'soon', ''), 2, 'such as 2027-Q1'],
    [invented('irs', '2027', ''), 1, 'strs-annual'],
    [
      invented('w2-ssa', '2026', '\n  RE:\n    fields:\n      year: { at: 400-403 }'),
      8,
      'it stays as it is, at 3-6',
    ],
    [invented('w2-ssa', '2026', '').replace('Invented for a test', ''), 3, 'say where the layout comes from'],
  ])('in case %#', (text, line, words) => {
    const [first] = problemsOf(text);
    expect(first).toContain(`invented.yaml, line ${line}: `);
    expect(first).toContain(words);
  });

  it('with all its faults at once', () => {
    expect(
      problemsOf(annual('drop: [ssn]', 'fields:', '  a: { at: 300 }', '  email: { at: 229-280 }')),
    ).toHaveLength(3);
  });
});

describe('the file to start from', () => {
  const template = (key) =>
    Buffer.from(layoutToStartFrom(describeLayout(key, '2026-06-30', new Law())).bytes).toString();
  const filled = (key) => template(key).replace('source:', 'source: Invented');

  it.each(LAYOUT_KEYS)(
    "of %s is Closebell's own layout, or else cannot be supplied until it is filled in",
    (key) => {
      const { isKnown, program, records } = LAYOUTS[key];
      expect(programNamed(program).name).toBe(program);
      expect(problemsOf(template(key))).toContainEqual(
        expect.stringContaining('say where the layout comes from'),
      );
      if (!isKnown) return expect(problemsOf(filled(key))).not.toEqual([]);
      const layout = read(filled(key));
      expect(Object.keys(layout.records)).not.toEqual([]);
      for (const [name, { length, fields }] of Object.entries(layout.records)) {
        const { table } = records(layout.from)[name];
        expect([length, fields]).toEqual([table.length, table.fields]);
      }
    },
  );

  it('has a JSON Schema', () => {
    expect(layoutFile.toJSONSchema({ io: 'input' }).required).toEqual(['layout', 'from', 'source']);
  });
});

it('says of the periods being closed how each layout stands', () => {
  const standing = (key, today: string, law = new Law()) => {
    const day = dayBeingClosed(key, today);
    const { period, standing: is } = describeLayout(key, day, law, law.layoutsOn(day).of(key));
    return `${period} ${is}`;
  };
  const codes = ['strs_retiree_flag', 'strs_phone_type'].map((key) => ({ key, year: null, value: '1' }));
  expect([
    standing('w2-ssa', '2027-01-15'),
    standing('w2-ssa', '2028-01-15'),
    standing('w2-ssa', '2028-01-15', new Law([], versionsOf(invented('w2-ssa', '2027', '')))),
    standing('strs-annual', '2027-07-15'),
    standing('strs-annual', '2027-07-15', new Law(codes)),
    standing('odjfs-wages', '2027-01-15'),
    standing('sers-payroll', '2027-01-15'),
  ]).toEqual([
    '2026 known',
    '2027 provisional',
    '2027 supplied',
    'FY2027 provisional',
    'FY2027 known',
    '2026-Q4 provisional',
    '2026-12 unknown',
  ]);
});

it('takes the examples in the docs', () => {
  const examples = [...readFileSync('docs/extending/layouts.md', 'utf8').matchAll(/```yaml\n(.*?)```/gs)];
  expect(examples.map(([, text]) => read(text).key)).toEqual(['strs-annual', 'sers-payroll']);
});

describe('a value is written as the layout says, and read back', () => {
  it.each([
    ['earnings: { at: 1-8 }', 123456, '00123456', '00123456'],
    ['earnings: { at: 1-8, point: true }', 5, '00000.05', '5'],
    ['earnings: { at: 1-8, decimals: 0 }', 123450, '00001235', '123500'],
    ['earnings: { at: 1-8, decimals: 0, sign: minus }', -123450, '-0001235', '-123500'],
    ['earnings: { at: 1-8, decimals: 0, sign: minus }', -49, '00000000', '0'],
    ['earnings: { at: 1-8, decimals: 3, sign: leading }', 150, '+0001500', '150'],
    ['earnings: { at: 1-8, sign: trailing, pad: spaces }', -150, '    150-', '-150'],
    ['pay_date: { at: 1-8, format: MMDDCCYY }', '2021-05-14', '05142021', '2021-05-14'],
    ['pay_date: { at: 1-8, format: DD.MM.YY }', '2021-05-14', '14.05.21', '14.05.21'],
    ['pay_date: { at: 1-8, format: YYYYMM01 }', '2021-05-14', '20210501', '20210501'],
    ['employer: { at: 1-8, pad: zeros }', '9001', '00009001', '00009001'],
    ['employer: { at: 1-8, align: right }', 'C901', '    C901', 'C901'],
    ['advance_payback: { at: 1-8, codes: { Y: LATE, N: NOW } }', 'Y', 'LATE    ', 'Y'],
  ])('%s', (line, value, text, back) => {
    const [name] = line.split(':');
    const { member } = read(payroll('length: 17', 'fields:', '  ssn: { at: 9-17 }', `  ${line}`)).records;
    expect(writeRecord(member, { ssn: '900000001', [name]: value })).toEqual({
      line: `${text}900000001`,
      problems: [],
    });
    expect(readRecord(member, `${text}900000001`)).toEqual({
      values: { ssn: '900000001', [name]: back },
      causes: [],
    });
  });

  it.each([
    ['earnings: { at: 1-4, point: true }', -1, 'is negative'],
    ['earnings: { at: 1-4, point: true }', 1000, 'is longer than 4'],
    ['earnings: { at: 1-4, sign: minus }', -1000, 'is longer than 4'],
    ['pay_group: { at: 1-4, codes: { A: 1 } }', 'toString', "has no code in the ITC's layout"],
  ])('or else refused: %s', (line, value, words) => {
    const { member } = read(payroll('length: 17', 'fields:', '  ssn: { at: 9-17 }', `  ${line}`)).records;
    expect(writeRecord(member, { ssn: '900000001', [line.split(':')[0]]: value }).problems).toEqual([
      { severity: 'error', cause: expect.stringContaining(words), ofLayout: true },
    ]);
    expect(readRecord(member, '12,4    900000001').causes).toEqual([
      expect.stringContaining("is not written as the ITC's layout has it"),
    ]);
  });
});

it('an amount that is too large to be one is not read from a wide field', () => {
  const { member } = read(
    payroll('length: 29', 'fields:', '  ssn: { at: 1-9 }', '  earnings: { at: 10-29 }'),
  ).records;
  const causes = ['00000999999999999999', '00009999999999999999'].map(
    (digits) => readRecord(member, `900000001${digits}`).causes.length,
  );
  expect(causes).toEqual([0, 1]);
});

describe('the layout that holds', () => {
  const ofLength = (from: string, length: number) =>
    invented('strs-annual', from, `\n  member: { length: ${length} }`);
  const versions = versionsOf(ofLength('FY2028', 380), ofLength('FY2026', 360), ofLength('FY2026', 370));
  const lengths = (all) =>
    [2025, 2026, 2027, 2028].map(
      (year) => Layouts.on(`${year}-06-30`, all).record('strs-annual', 'member')?.length,
    );

  it('is the one that starts last, and of two that start together the later', () => {
    expect(lengths(versions)).toEqual([undefined, 370, 370, 380]);
  });

  it('is the one before, once that is withdrawn', () => {
    expect(lengths(versions.with(2, { ...versions[2], isWithdrawn: true }))).toEqual([
      undefined,
      360,
      360,
      380,
    ]);
  });

  it("ends where Closebell's own table of a record that it names changes", () => {
    const through = (record: string) =>
      read(invented('w2-ssa', '2025', `\n  ${record}: { length: 520 }`)).through;
    expect([through('RO'), through('RA')]).toEqual(['2025-12-31', null]);
  });

  it('is compared with a new one, field by field', () => {
    const layout = read(
      annual(
        'length: 360',
        'drop: [phone]',
        'fields:',
        '  email: { at: 229-288 }',
        '  mark: { at: 351, constant: X }',
        '  taxed: { point: true }',
      ),
    );
    expect(changesBy(layout, versions[2])).toEqual([
      'member: its length is 360, and was 370.',
      'member: phone is dropped from 279-288.',
      'member: taxed is written otherwise (The taxed contribution. Number with 2 decimals, with a point, padded with zeros).',
      'member: email moves from 229-278 to 229-288.',
      'member: mark is added at 351.',
    ]);
  });
});
