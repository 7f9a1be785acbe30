import { spelled } from '../domain/books/rows.js';
import { columnsOf, type Tables } from '../domain/books/tables.js';
import type { Edit } from '../domain/edits.js';
import { groupsOf } from '../domain/grouping.js';
import type { Result, ResultFile } from '../domain/result.js';
import { writeBooks } from './books/write-books.js';
import { toCsv } from './csv.js';
import { csvOfTable } from './results/csv.js';
import { markedIfNeeded } from './text.js';

const BATCH_LAYOUT =
  "The accounting system's own layout is not known. This is a CSV file of the figures, to enter or to convert.";

function changeFile(name: string, csv: string, provisional: string | null = null): ResultFile {
  return { name, purpose: 'change', provisional, bytes: new TextEncoder().encode(markedIfNeeded(csv)) };
}

/** A loader takes a blank cell for a value, so rows that set other columns go in other files. */
function filesOf(edits: readonly Edit[]): ResultFile[] {
  const namesOf = ({ key, after }: Edit): string[] => Object.keys({ ...key, ...after });
  return groupsOf(edits, ({ table, before }) => `${table}-${before ? 'changed' : 'added'}`).flatMap(
    (ofTable) =>
      groupsOf(ofTable, (edit) => namesOf(edit).join()).map((alike, at) => {
        const [[first], types] = [alike, columnsOf(alike[0].table)];
        const names = namesOf(first);
        const rows = alike.map(({ key, after }) =>
          names.map((name) => spelled({ ...key, ...after }[name] ?? null, types[name])),
        );
        return changeFile(
          `${first.table}-${first.before ? 'changed' : 'added'}${at > 0 ? `-${at + 1}` : ''}.csv`,
          toCsv([names, ...rows]),
        );
      }),
  );
}

/**
 * What a posting gives the payroll and accounting systems to load.
 * @param whole tables that it writes a year of
 */
export function changeFilesOf({ changes, tables }: Result<unknown>, whole: Tables = {}): ResultFile[] {
  const { edits = [], batchFiles = [], batch = 0 } = changes ?? {};
  return [
    // The payroll system has no place for what a collection held.
    ...writeBooks({ ...whole, emis_reported: undefined }).map((file): ResultFile => ({
      ...file,
      purpose: 'change',
      provisional: null,
    })),
    ...filesOf(edits),
    ...batchFiles.flatMap(({ name, table: key }) =>
      tables
        .filter((table) => table.key === key)
        .map((table) =>
          changeFile(name.replace('nn', String(batch).padStart(2, '0')), csvOfTable(table), BATCH_LAYOUT),
        ),
    ),
  ];
}
