import { z } from 'zod';
import { TABLE_NAMES } from '../../domain/books/tables.js';
import { defineStep } from '../../domain/checklist/step-kind.js';
import { column, countTotal, result, table } from '../../domain/result.js';
import { writeBooks } from '../../formats/books/write-books.js';
import { ZipWriter } from '../../formats/write-zip.js';
import { digestOf } from '../../store/sealed/sealing.js';

/** Packs the books, with their postings, into a ZIP that any Closebell can read as books. */
export const archive = defineStep({
  kind: 'archive',
  settings: z.strictObject({}),
  traits: () => ({ readsBooks: true, staysDone: true }),
  async run({ title, district, period, isRehearsal, books }) {
    if (isRehearsal) return { next: 'review', needsPerson: true, result: result({ title }) };
    const { tables } = await books();
    const files = TABLE_NAMES.flatMap((name) => {
      const one = tables[name];
      return one?.columns.length
        ? writeBooks({ [name]: one }).map((file) => ({ ...file, rows: one.rows.length }))
        : [];
    });
    // The same books give the same bytes, so a run that is repeated changes nothing.
    const zip = new ZipWriter(period.to);
    for (const file of files) await zip.add(file.name, file.bytes);
    const bytes = zip.finish();
    return {
      next: 'review',
      result: result({
        title: `Archive of ${period.name}`,
        summary: 'Closebell keeps this, and "closebell run" opens it as books. Put a copy with the backup.',
        totals: [countTotal('tables', 'Tables', files.length), countTotal('bytes', 'Bytes', bytes.length)],
        tables: [
          table('files', 'What it holds', files, {
            name: column.text('File', ({ name }) => name),
            rows: column.number('Rows', ({ rows }) => rows),
            digest: column.text('Fingerprint (SHA-256)', (file) => digestOf(file.bytes)),
          }),
        ],
        files: [{ name: `${district.irn}-${period.name}.zip`, purpose: 'archive', provisional: null, bytes }],
      }),
    };
  },
});
