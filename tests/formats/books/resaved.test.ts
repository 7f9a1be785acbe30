import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Books } from '../../../src/domain/books/books.js';
import { columnsOf } from '../../../src/domain/books/tables.js';
import { Law } from '../../../src/domain/law/law.js';
import { programNamed } from '../../../src/domain/programs/catalog.js';
import { periodFor, runProgram } from '../../../src/domain/programs/program.js';
import { generateBooks } from '../../../src/domain/sample/generate.js';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { anyForm, CLEAN, FORMS, resave } from './resave.js';

/** The sample's last quarter, with all that a spreadsheet can spoil: accents, commas, IDs of digits, a dock. */
function spoilable() {
  const { tables } = generateBooks({ fiscalYear: 2021, employees: 12, irn: '092201' });
  const changed = (table: string, row, at: number) => ({
    ...row,
    ...(row.employee_id && { employee_id: row.employee_id.replace('E', '') }),
    ...(table === 'employees' &&
      at === 0 && { last_name: 'Núñez-O’Hara, "Jr."', ssn: '010101000', state: 'MA', zip: '02134' }),
    ...(table === 'earnings' && at === 0 && { pay_type: 'DCK', amount: -121_039 }),
    ...Object.fromEntries(
      Object.entries(columnsOf(table)).flatMap(([name, { type }]) =>
        type === 'decimal' && row[name] !== null ? [[name, String(Number(row[name]))]] : [],
      ),
    ),
  });
  return Object.fromEntries(
    Object.entries(tables).map(([table, { columns, rows }]) => [
      table,
      {
        columns: Object.keys(columnsOf(table)).filter((name) => columns.includes(name)),
        rows: rows
          .filter((row) => (row.pay_date ?? row.date ?? '2021-06') >= '2021-05')
          .map((row, at) => changed(table, row, at)),
      },
    ]),
  );
}

const TABLES = spoilable();
/** Where every file has lost an ID's zeros, only the import before can tell how many there were. */
const options = { last: TABLES };

const RUNS = {
  STRSAD: 'FY2021',
  QRTRPT: '2021-Q2',
  ODJFSRPT: '2021-Q2',
  W2PROC: '2021',
  USPEMX: 'FY2021',
  PERDET: 'FY2021',
};
const resultsOf = (tables) =>
  Object.entries(RUNS).map(([name, period]) => {
    const program = programNamed(name);
    const books = new Books(tables, '2021-06-30');
    return runProgram(program, { books, period: periodFor(program, period), law: new Law(), options: {} });
  });

describe('books that were saved', () => {
  const oneChange = Object.entries(FORMS).flatMap(([key, values]) =>
    values.slice(1).map((value) => [key, value]),
  );

  it.each(oneChange)('with %s %j are the same books', async (key, value) => {
    const files = await resave(TABLES, () => ({ ...CLEAN, [key]: value }));
    const { tables, ignored, doubts } = await readBooks(files, options);
    expect([tables, ignored, doubts]).toEqual([TABLES, [], []]);
  });

  it('in a ZIP with folders and litter are the same books', async () => {
    expect((await readBooks(await resave(TABLES, () => CLEAN, true))).tables).toEqual(TABLES);
  });

  it('each in a form of its own never give another result', async () => {
    const expected = resultsOf(TABLES);
    expect(expected.filter(({ incomplete, tables }) => incomplete || tables.length === 0)).toEqual([]);
    const forms = fc.record(Object.fromEntries(Object.keys(TABLES).map((table) => [table, anyForm])));
    await fc.assert(
      fc.asyncProperty(forms, fc.boolean(), async (formOf, isZipped) => {
        const { tables, ignored, doubts } = await readBooks(
          await resave(TABLES, (table) => formOf[table], isZipped),
          options,
        );
        expect([tables, ignored, doubts]).toEqual([TABLES, [], []]);
        expect(resultsOf(tables)).toEqual(expected);
      }),
      { seed: Number(process.env.SEED ?? 8), numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true },
    );
  });
});
