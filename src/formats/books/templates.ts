import type { Column } from '../../domain/books/columns.js';
import { columnsOf, TABLE_NAMES, type TableName } from '../../domain/books/tables.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { toCsv } from '../csv.js';

/** Excel keeps a cell's format only where the cell is in the file. A longer table is exported, not typed. */
const ROWS_FORMATTED = 500;

/** A column of text keeps its leading zeros when it is typed or pasted. */
function formatOf({ type }: Column): string | undefined {
  if (type === 'day') return 'yyyy-mm-dd';
  if (type === 'money') return '0.00';
  return type === 'decimal' || type === 'count' ? undefined : '@';
}

async function workbookOf(table: TableName): Promise<Buffer> {
  const { default: writeExcelFile } = await import('write-excel-file/node');
  const columns = Object.entries(columnsOf(table));
  const header = columns.map(([value, { blank }]) => ({
    value,
    ...(blank === 'refused' && { fontWeight: 'bold' as const }),
  }));
  const blank = columns.map(([, column]) => ({
    type: formatOf(column) === '@' ? String : Number,
    format: formatOf(column),
  }));
  return writeExcelFile(
    [header, ...Array.from({ length: table === 'district' ? 1 : ROWS_FORMATTED }, () => blank)],
    {
      sheet: table,
      columns: columns.map(([name]) => ({ width: Math.max(12, name.length + 3) })),
      stickyRowsCount: 1,
    },
  ).toBuffer();
}

export const TEMPLATE_NAMES = TABLE_NAMES.flatMap((table) => [`${table}.xlsx`, `${table}.csv`]);

/** A table's header and no rows, by one of `TEMPLATE_NAMES`. */
export async function templateNamed(name: string): Promise<SuppliedFile | null> {
  const table = TABLE_NAMES.find((one) => [`${one}.xlsx`, `${one}.csv`].includes(name));
  if (!table) return null;
  return {
    name,
    bytes: name.endsWith('.csv')
      ? Buffer.from(toCsv([Object.keys(columnsOf(table))]))
      : await workbookOf(table),
  };
}
