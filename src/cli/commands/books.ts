import { Books } from '../../domain/books/books.js';
import { dayInOhio } from '../../domain/day.js';
import { previewOf } from '../../domain/importing/preview.js';
import { column, table, valuesOf } from '../../domain/result.js';
import { TEMPLATE_NAMES, templateNamed } from '../../formats/books/templates.js';
import { oneLine, reportText } from '../../formats/results/text.js';
import { booksAt, type BooksFlags } from '../../services/offline.js';
import type { JsonOutputs } from '../json-outputs.js';
import { print, printJson, progress, say } from '../output/output.js';
import { writeFiles } from '../output/write-files.js';

export interface PreviewFlags extends BooksFlags {
  readonly json?: boolean;
}

export async function preview(flags: PreviewFlags): Promise<void> {
  const now = new Date();
  const { books, earlier, sources, ignored, doubts } = await booksAt(flags, now, progress);
  ignored.map(oneLine).forEach(say);
  progress('Adding up the control totals');
  const last = earlier[0] ? new Books(earlier[0].tables, books.asOf) : null;
  const figures = previewOf(books, { last, today: dayInOhio(now), closing: [], doubts });
  const files = table('files', 'The files', sources, {
    file: column.text('File', ({ place }) => place),
    table: column.text('Read as', (source) => source.table),
    by: column.text('Known by', ({ by }) => by),
    notes: column.text('Notes', ({ notes }) => notes.join(' ')),
  });
  const json: JsonOutputs['preview'] = { as_of: books.asOf, sources, ignored, ...valuesOf(figures) };
  const district = books.district.name ?? books.district.irn;
  if (flags.json) printJson(json);
  else print(reportText({ ...figures, tables: [files, ...figures.tables] }, district));
}

export async function templates(folder: string, { format }: { readonly format: string }): Promise<void> {
  const names = TEMPLATE_NAMES.filter((name) => name.endsWith(`.${format}`));
  const files = (await Promise.all(names.map(templateNamed))).filter((file) => file !== null);
  await writeFiles(folder, files, { keepsExisting: true });
  print(
    `Wrote ${files.length} blank tables. Delete those that you do not fill in: a blank one is read as having no rows.`,
  );
}
