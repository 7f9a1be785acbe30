import type { Books } from '../../domain/books/books.js';
import { TABLE_NAMES, type Table, type TableName, type Tables } from '../../domain/books/tables.js';
import type { Reads } from '../../domain/checklist/state.js';
import { digestOf } from '../sealed/sealing.js';

/** Tells whether new books differ in anything that a step read. */

const versions = new WeakMap<Table, string>();

/** A table that is as it was stored has its digest already. */
export function noteVersion(table: Table, digest: string): void {
  versions.set(table, digest);
}

/** A table with postings laid over it is told by the imported one, and by the rows in which it differs from that. */
export function noteOverlays(laid: Tables, imported: Tables): void {
  for (const name of TABLE_NAMES) {
    const [table, under]: (Table | undefined)[] = [laid[name], imported[name]];
    if (!table || table === under) continue;
    const differing = table.rows.map((row, at) => (row === under?.rows[at] ? 0 : row));
    noteVersion(table, digestOf(JSON.stringify([under && versionOf(under), table.columns, differing])));
  }
}

function versionOf(table: Table): string {
  const version = versions.get(table);
  if (version === undefined) throw new RangeError('Only books from the store have versions.');
  return version;
}

export function readsOf(books: Books, names: Iterable<TableName>): Reads {
  const tables = [...names];
  const read = tables.map((name) => {
    const table = books.tables[name];
    return [name, table && versionOf(table)];
  });
  return { tables, digest: digestOf(JSON.stringify([books.asOf, read])) };
}

export function isUnchangedIn(books: Books, { tables, digest }: Reads): boolean {
  return readsOf(books, tables).digest === digest;
}
