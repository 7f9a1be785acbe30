import { tableOf } from '../../../books/rows.js';
import type { Row, Tables } from '../../../books/tables.js';
import { BUILT_IN } from '../../../layouts/supplied.js';
import type { RecordKind, RecordTable } from './kind.js';
import { RECORD_KINDS } from './kinds.js';
import { cellOf, lineOf } from './lines.js';

/** A record that a person typed into Closebell. */
export interface TypedRecord {
  readonly type: RecordKind['type'];
  readonly row: Row<RecordTable>;
}

/** The books with the typed records beside their own. One that an import has come to hold counts once. */
export function withTyped(tables: Tables, typed: readonly TypedRecord[]): Tables {
  return RECORD_KINDS.reduce((laid, kind) => {
    const had: readonly Row<RecordTable>[] = tables[kind.table]?.rows ?? [];
    const print = (row: Row<RecordTable>, year: number | null): string =>
      lineOf(kind, row, { fiscal_year: row.fiscal_year ?? year ?? 0, data_set: '', irn: '' }, BUILT_IN).line +
      // A layout of the ITC's may take a key that Closebell's own leaves blank.
      JSON.stringify(kind.key.map((name) => cellOf(row, name)));
    const added = typed
      .filter(
        ({ type, row }) =>
          type === kind.type && !had.some((one) => print(one, row.fiscal_year) === print(row, null)),
      )
      .map(({ row }) => row);
    return added.length > 0 ? { ...laid, [kind.table]: tableOf(kind.table, [...had, ...added]) } : laid;
  }, tables);
}
