import { createHash } from 'node:crypto';
import type { Books } from '../../domain/books/books.js';
import type { Table, TableName } from '../../domain/books/tables.js';
import type { Reads } from '../../domain/checklist/state.js';
import { digestOf } from '../sealed/sealing.js';

/** Tells whether new books differ in anything that a step read. */

const ROWS_AT_A_TIME = 10_000;

const versions = new WeakMap<Table, string>();

/** A table that is as it was stored has its digest already. */
export function noteVersion(table: Table, digest: string): void {
  versions.set(table, digest);
}

function digestOfTable({ columns, rows }: Table): string {
  const hash = createHash('sha256').update(JSON.stringify(columns));
  for (let at = 0; at < rows.length; at += ROWS_AT_A_TIME)
    hash.update(JSON.stringify(rows.slice(at, at + ROWS_AT_A_TIME)));
  return hash.digest('hex');
}

/** One with postings laid over it is judged by what it then holds, as a program would see it. */
function versionOf(table: Table | undefined): string | undefined {
  if (table && !versions.has(table)) noteVersion(table, digestOfTable(table));
  return table && versions.get(table);
}

export function readsOf(books: Books, names: Iterable<TableName>): Reads {
  const tables = [...names];
  const read = tables.map((name) => [name, versionOf(books.tables[name])]);
  return { tables, digest: digestOf(JSON.stringify([books.asOf, read])) };
}

export function isUnchangedIn(books: Books, { tables, digest }: Reads): boolean {
  return readsOf(books, tables).digest === digest;
}
