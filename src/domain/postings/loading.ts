import { spelled } from '../books/rows.js';
import { columnsOf, type Tables } from '../books/tables.js';
import type { Edit, Standing } from '../edits.js';
import { column, result, table, type Result } from '../result.js';
import type { Loaded } from './postings.js';

function inWords(edit: Edit, cells: Edit['key']): string {
  const types = columnsOf(edit.table);
  return Object.entries(cells)
    .flatMap(([name, cell]) => (cell === null ? [] : `${name} ${spelled(cell, types[name])}`))
    .join(', ');
}

/** Whether an import holds an actual run's edits, and if not, which it lacks. */
export function checkLoaded(
  tables: Tables,
  edits: readonly Edit[],
  standings: readonly Standing[],
): { loaded: Loaded; lacking: Result | null } {
  const lacking = edits.flatMap((edit, at) =>
    standings[at] === 'loaded' ? [] : { edit, standing: standings[at] },
  );
  if (lacking.length === 0) return { loaded: 'confirmed', lacking: null };
  const isUntouched =
    lacking.length === edits.length && lacking.some(({ standing }) => standing === 'waiting');
  const found = result({
    title: 'What the latest books lack',
    tables: [
      table('edits', 'Posted here, and not in the latest books', lacking, {
        table: column.text('Table', ({ edit }) => edit.table),
        row: column.text('Row', ({ edit }) => inWords(edit, edit.key)),
        posted: column.text('Posted', ({ edit }) => inWords(edit, edit.after)),
        books: column.text('The books', ({ edit, standing }) => {
          if (!tables[edit.table]) return 'Have no such table';
          return standing === 'moved-on'
            ? 'Have other values, which hold'
            : edit.before
              ? 'Have it as it was'
              : 'Have no such row';
        }),
      }),
    ],
  });
  return { loaded: isUntouched ? 'not-seen' : 'differs', lacking: found };
}
