import type { Cell } from './columns.js';
import { columnsOf, type TableName } from './tables.js';

/** Makes a row from a cell for each of its table's columns, in their order. */
export type RowMaker = (cells: readonly Cell[]) => Record<string, Cell>;

const MAKERS = new Map<TableName, RowMaker>();

/**
 * For rows by the million. V8 makes an object literal four times as fast as a copy that is filled in by name, and learns
 * to put it straight among the objects that last. So one is compiled, from the names in `tables.ts` and never a file's.
 */
export function rowMakerOf(table: TableName): RowMaker {
  const known = MAKERS.get(table);
  if (known) return known;
  const names = Object.keys(columnsOf(table));
  const properties = names.map((name, at) => `${JSON.stringify(name)}: cells[${at}]`);
  // oxlint-disable-next-line typescript/no-implied-eval
  const make = new Function('cells', `return { ${properties.join(', ')} };`) as RowMaker;
  // Once a column has held null, one very large amount no longer makes V8 box all the others.
  make(names.map(() => null));
  MAKERS.set(table, make);
  return make;
}
