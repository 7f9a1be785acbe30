import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tableOf } from '../../../src/domain/books/rows.js';
import { readBooks } from '../../../src/formats/books/read-books.js';
import { writeBooks } from '../../../src/formats/books/write-books.js';
import { books } from './small-books.js';

describe('writeBooks', () => {
  it("writes one table alone, with only that table's columns, in the canonical spellings", async () => {
    const saved =
      'Employee ID,Job,Title,Contract Start,Stretch Pay,Paid,FTE\nE1,01,,8/17/20,yes,"($1,504)",.5';
    const { tables } = await readBooks(books({ 'jobs.csv': saved }));
    const written = writeBooks({ jobs: tables.jobs });
    expect(written.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()])).toEqual([
      [
        'jobs.csv',
        'employee_id,job,title,contract_start,stretch_pay,paid,fte\r\nE1,1,,2020-08-17,Y,-1504.00,0.5\r\n',
      ],
    ]);
  });

  it('marks a file as UTF-8 where Excel would garble it', () => {
    const startOf = (last_name: string) => [
      ...writeBooks({ employees: tableOf('employees', [{ last_name }]) })[0].bytes.slice(0, 3),
    ];
    expect([startOf('Núñez'), startOf('Birch')]).toEqual([[0xef, 0xbb, 0xbf], [...Buffer.from('emp')]]);
  });

  it('writes text and amounts that are read back unchanged', async () => {
    const unit = fc.constantFrom(...`=+-@'",;|\t 1aé`);
    const text = fc.string({ unit, minLength: 1 }).filter((cell) => cell === cell.trim());
    const amount = fc.integer({ min: -1e12, max: 1e12 });
    await fc.assert(
      fc.asyncProperty(text, amount, async (title, paid) => {
        const tables = {
          district: tableOf('district', [{ irn: '092201' }]),
          employees: tableOf('employees', [{ employee_id: '007', ssn: '010101000', retiree: false }]),
          jobs: tableOf('jobs', [{ employee_id: '007', job: 1, title, paid }]),
        };
        const read = await readBooks(writeBooks(tables));
        expect([read.tables, read.ignored]).toEqual([tables, []]);
      }),
      { numRuns: 500, seed: 8 },
    );
  });
});
