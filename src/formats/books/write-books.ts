import { cellsOf, spelled } from '../../domain/books/rows.js';
import {
  columnsOf,
  TABLE_NAMES,
  type Table,
  type TableName,
  type Tables,
} from '../../domain/books/tables.js';
import { toCsv } from '../csv.js';
import { markedIfNeeded } from '../text.js';
import type { SuppliedFile } from './read-books.js';

/** One `<table>.csv` for each table, in the canonical spellings. `readBooks` gives the same tables back. */
export function writeBooks(tables: Tables): SuppliedFile[] {
  return TABLE_NAMES.flatMap((name) => {
    const table = tables[name];
    return table
      ? [{ name: `${name}.csv`, bytes: new TextEncoder().encode(markedIfNeeded(csvOf(name, table))) }]
      : [];
  });
}

function csvOf(name: TableName, { columns, rows }: Table): string {
  const types = columnsOf(name);
  const lines = rows.map((row) => {
    const cells = cellsOf(row);
    return toCsv([columns.map((column) => spelled(cells[column] ?? null, types[column]))]);
  });
  return toCsv([columns]) + lines.join('');
}
