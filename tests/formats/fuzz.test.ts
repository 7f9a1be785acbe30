import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { BadInput } from '../../src/domain/bad-input.js';
import { Books } from '../../src/domain/books/books.js';
import { previewOf } from '../../src/domain/importing/preview.js';
import { fiscalYear, parsePeriod } from '../../src/domain/period.js';
import { option, readOptions } from '../../src/domain/programs/options.js';
import { mergeAnnualFiles } from '../../src/domain/programs/strs/merge.js';
import { generateBooks } from '../../src/domain/sample/generate.js';
import { generateThirdPartyFile } from '../../src/domain/sample/third-party.js';
import { readMapping } from '../../src/formats/books/mapping-file.js';
import { readBooks, surveyBooks } from '../../src/formats/books/read-books.js';
import { Mapper } from '../../src/formats/books/worksheet.js';
import { readChecklist } from '../../src/formats/checklists/file.js';
import { readDistrictList } from '../../src/formats/district-list.js';
import { openedForStep } from '../../src/formats/step-file.js';
import { checked, dayField, emailField } from '../../src/services/fields.js';
import { CLEAN, resave } from './books/resave.js';

const numRuns = Number(process.env.RUNS ?? 150);

// prettier-ignore
const SPLINTERS = [
  '"', '""', ',', ';', '\t', '\n', '\r', '\0', '\ufeff', '\ud83d', '<', '>', '&', '&#0;', ']]>', '</row>', '<c r="A1">', ': ', '- ',
  '*a', '&a ', '[', '{', '!!binary ', '? ', '<<: ', '__proto__', 'constructor', '-', '(', '.', '%', '1e999', '99999999999.99',
  '9'.repeat(40), '0', 'Total', '2/30/2021', '0000-00-00', '12/31/9999', 'T25:61Z', '\n\n', 'sep=;\n',
];

/** Cuts, repeats, overwrites and inserts. */
const damage = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(9999)),
    cut: fc.oneof(fc.nat(3), fc.nat(60)),
    insert: fc.oneof(
      fc.constantFrom(...SPLINTERS).map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 3 }),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

function damaged(bytes: Uint8Array, edits): Uint8Array {
  return edits.reduce((before, { at, cut, insert }) => {
    const start = Math.floor((at / 10_000) * before.length);
    return Buffer.concat([before.subarray(0, start), insert, before.subarray(start + cut)]);
  }, bytes);
}

/** Whatever is thrown must be an error for a person, naming the file and no SSN. Both outcomes must be met with. */
async function survives(arbitrary, read: (input) => unknown, named: RegExp) {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(arbitrary, async (input) => {
      try {
        await read(input);
        outcomes.add('result');
      } catch (error) {
        if (!(error instanceof BadInput)) throw error;
        expect(error.message).toMatch(named);
        expect(error.message).not.toMatch(/\b9\d\d-?\d\d-?\d{4}\b/);
        outcomes.add('refusal');
      }
    }),
    { seed: Number(process.env.SEED ?? 8), numRuns, endOnFailure: true },
  );
  expect([...outcomes].sort()).toEqual(['refusal', 'result']);
}

const sample = generateBooks({ fiscalYear: 2021, employees: 12, irn: '990001' }).tables;
const TABLES = Object.fromEntries(
  ['district', 'employees', 'jobs', 'deduction_codes', 'earnings', 'payments', 'bank', 'emis_contracts'].map(
    (name) => [name, { ...sample[name], rows: sample[name].rows.slice(0, 14) }],
  ),
);

async function readAndPreview(files) {
  const { placings } = await surveyBooks(files, []);
  for (const placing of placings.filter(({ sheet, table }) => !table && sheet.firstRows.length > 0))
    expect(new Mapper(placing, [], {}).worksheet.place).toBe(placing.sheet.place);
  const { tables, doubts } = await readBooks(files, { last: TABLES });
  const [books, last] = [tables, TABLES].map((one) => new Books(one, '2021-06-30'));
  previewOf(books, { last, today: '2021-07-01', closing: [fiscalYear(2021)], doubts });
}

describe('a damaged file gives a result or a named error, and never a crash', () => {
  it('among CSV files', async () => {
    const files = await resave(TABLES, (table) => ({
      ...CLEAN,
      totals: 'labelled',
      name: table < 'e' ? 'that says nothing' : 'as given',
    }));
    await survives(
      fc.tuple(fc.nat(files.length - 1), damage),
      ([at, edits]) =>
        readAndPreview(files.with(at, { ...files[at], bytes: damaged(files[at].bytes, edits) })),
      /\.csv/,
    );
  });

  it('as a ZIP', async () => {
    const [zip] = await resave(TABLES, () => CLEAN, true);
    const inPlace = damage.map((edits) => edits.map((edit) => ({ ...edit, cut: edit.insert.length })));
    await survives(
      inPlace,
      (edits) => readAndPreview([{ ...zip, bytes: damaged(zip.bytes, edits) }]),
      /June\.zip|is missing/,
    );
  });

  it("in a workbook's XML", async () => {
    const [workbook] = await resave(TABLES, () => ({ ...CLEAN, saved: 'in one workbook' }));
    const parts = unzipSync(workbook.bytes);
    await survives(
      fc.tuple(fc.constantFrom(...Object.keys(parts)), damage),
      ([name, edits]) =>
        readAndPreview([
          { ...workbook, bytes: zipSync({ ...parts, [name]: damaged(parts[name], edits) }, { level: 0 }) },
        ]),
      /June\.xlsx|is missing/,
    );
  });

  it('as a list of districts', async () => {
    const list = Buffer.from(
      'Our list\nIRN,Name,Treasurer Email\n043001,"Wren Hill, Local",t@example.org\n43002,Teal Run,\n',
    );
    const read = async (edits) =>
      (await readDistrictList({ name: 'list.csv', bytes: damaged(list, edits) })).problems.refuseIfAny();
    await survives(damage, read, /list\.csv/);
  });

  it('as a checklist or a mapping', async () => {
    const checklist = Buffer.from(
      'name: a\ntitle: A long title of a trial\nperiod: month\nphases:\n  - include: month-end\n    first_number: 1\n  - title: B\n    steps:\n      - { use: month-end/bank-balance, id: b, number: 20 }\n',
    );
    await survives(
      damage,
      (edits) => readChecklist({ name: 'a.yaml', bytes: damaged(checklist, edits) }),
      /a\.yaml/,
    );
    const mapping = Buffer.from(
      'files:\n  - table: earnings\n    name: The register of pay*.csv\n    columns:\n      amount: Gross Amt\n    codes:\n      pay_type: { Regular: REG }\n',
    );
    await survives(
      damage,
      (edits) => readMapping({ name: 'a.yaml', bytes: damaged(mapping, edits) }),
      /a\.yaml/,
    );
  });

  it("as a third party's records", async () => {
    const own = {
      name: 'STRSAD.2106',
      bytes: new Uint8Array(),
      purpose: 'agency',
      provisional: null,
    } as const;
    const bytes = generateThirdPartyFile({ fiscalYear: 2021, employees: 12, irn: '990001' });
    const read = async (edits) => {
      const file = await openedForStep({ name: 'theirs.txt', bytes: damaged(bytes, edits) });
      const errors = mergeAnnualFiles(own, file, fiscalYear(2021)).findings.filter(
        ({ severity }) => severity === 'error',
      );
      if (errors[0]) throw new BadInput(errors[0].message);
    };
    await survives(
      damage.map((edits) => edits.slice(0, 1).map((edit) => ({ ...edit, cut: edit.insert.length }))),
      read,
      /theirs\.txt/,
    );
  });
});

it('gives a value or an error for whatever is typed into a field', async () => {
  const options = {
    day: option.day('Day'),
    money: option.money('Money'),
    rate: option.decimal('Rate'),
    checks: option.numbers('Checks'),
  };
  const readers = [
    ...Object.keys(options).map((key) => (typed: string) => readOptions(options, { [key]: typed })),
    (typed: string) => checked(dayField, typed),
    (typed: string) => checked(emailField, typed),
    parsePeriod,
  ];
  const typed = fc.array(fc.constantFrom(...SPLINTERS, '6/30/21', '2021', 'FY', ' to ', '..', '$1,504'), {
    maxLength: 4,
  });
  await survives(
    typed,
    (parts) => {
      const refusals = readers.flatMap((read) => {
        try {
          return (read(parts.join('')), []);
        } catch (error) {
          if (error instanceof BadInput) return error;
          throw error;
        }
      });
      if (refusals.length > 4) throw refusals[0];
    },
    /is not|cannot be used/,
  );
});
