import { join } from 'node:path';
import type pg from 'pg';
import type { ColumnType } from '../../dist/domain/books/columns.js';
import { columnsOf, TABLE_NAMES } from '../../dist/domain/books/tables.js';
import { timed } from '../figures.js';
import type { Export } from '../stage/books.js';

const TYPES: Partial<Record<ColumnType, string>> = {
  day: 'date',
  money: 'numeric(14, 2)',
  decimal: 'numeric',
  count: 'integer',
  flag: 'boolean',
};

export interface Csv {
  readonly table: string;
  readonly columns: string;
}

export function csvsOf({ files }: Export): Csv[] {
  return TABLE_NAMES.flatMap((table) => {
    const file = files.find(({ name }) => name === `${table}.csv`);
    if (!file) return [];
    const [header = ''] = new TextDecoder().decode(file.bytes.subarray(0, 4_096)).split(/\r?\n/);
    const typed = (name: string): string =>
      `"${name}" ${TYPES[columnsOf(table)[name]?.type ?? 'text'] ?? 'text'}`;
    return { table, columns: header.split(',').map(typed).join(', ') };
  });
}

/** The server reads each file itself, into a new table that has no index. That is the quickest that COPY gets. */
export async function copy(
  client: pg.Client,
  folder: string,
  csvs: readonly Csv[],
): Promise<{ ms: number; rows: number }> {
  for (const { table, columns } of csvs) await client.query(`CREATE TABLE ${table} (${columns})`);
  let rows = 0;
  const ms = await timed(async () => {
    for (const { table } of csvs) {
      const path = client.escapeLiteral(join(folder, `${table}.csv`));
      rows += (await client.query(`COPY ${table} FROM ${path} (FORMAT csv, HEADER)`)).rowCount ?? 0;
    }
  });
  // Or the server would still be writing while Closebell is measured.
  await client.query(`DROP TABLE ${csvs.map(({ table }) => table).join(', ')}`);
  await client.query('CHECKPOINT');
  return { ms, rows };
}
