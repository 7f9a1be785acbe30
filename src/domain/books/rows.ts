import { plain, ZERO, type Cents } from '../money.js';
import type { Cell, Column } from './columns.js';
import { columnsOf, type Row, type Table, type TableName } from './tables.js';

/** A row in which every cell is blank. */
export function blankRow(table: TableName): Record<string, Cell> {
  return Object.fromEntries(
    Object.entries(columnsOf(table)).map(([name, column]) => [name, column.blank === 'zero' ? ZERO : null]),
  );
}

/** A table that has every column, from rows that give only some. */
export function tableOf<T extends TableName>(table: T, rows: readonly Partial<Row<T>>[]): Table<T> {
  const blank = blankRow(table);
  return { columns: Object.keys(blank), rows: rows.map((row) => ({ ...blank, ...row }) as Row<T>) };
}

/** A row's cells by column name, for code that treats all tables alike. */
export function cellsOf<T extends TableName>(row: Row<T>): Readonly<Record<string, Cell>> {
  return row;
}

/** A cell in its canonical spelling. */
export function spelled(cell: Cell, column: Column | undefined): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return cell ? 'Y' : 'N';
  return column?.type === 'money' ? plain(cell as Cents) : String(cell);
}
