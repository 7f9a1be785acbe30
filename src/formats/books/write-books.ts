import type { Cell, Column } from '../../domain/books/columns.js';
import { cellsOf, spelled } from '../../domain/books/rows.js';
import {
  columnsOf,
  TABLE_NAMES,
  type Table,
  type TableName,
  type Tables,
} from '../../domain/books/tables.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { csvCell, toCsv } from '../csv.js';
import { TextBytes } from '../text.js';

/** One `<table>.csv` for each table, in the canonical spellings. `readBooks` gives the same tables back. */
export function writeBooks(tables: Tables): SuppliedFile[] {
  return TABLE_NAMES.flatMap((name) => {
    const table = tables[name];
    return table ? [{ name: `${name}.csv`, bytes: csvOf(name, table) }] : [];
  });
}

function csvOf(name: TableName, { columns, rows }: Table): Uint8Array {
  const fields = columns.map((column, at) => ({
    column,
    write: cellWriter(columnsOf(name)[column], at === 0 ? '' : ','),
  }));
  const csv = new TextBytes();
  csv.add(toCsv([columns]));
  for (const row of rows) {
    for (const { column, write } of fields) csv.add(write(cellsOf(row)[column] ?? null));
    csv.add('\r\n');
  }
  return csv.markedIfNeeded();
}

const MOST_REMEMBERED = 100_000;

/** Most cells are as in the row above, and most of the others as in the payroll before. */
function cellWriter(column: Column | undefined, before: string): (cell: Cell) => string {
  const known = new Map<Cell, string>();
  let [above, text]: [Cell, string] = [null, before];
  return (cell) => {
    if (cell === above) return text;
    above = cell;
    const seen = known.get(cell);
    text = seen ?? before + csvCell(spelled(cell, column));
    if (seen === undefined && known.size < MOST_REMEMBERED) known.set(cell, text);
    return text;
  };
}
