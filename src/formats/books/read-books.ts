import type { Table, TableName, Tables } from '../../domain/books/tables.js';
import { counted } from '../../domain/shown.js';
import { Links, READING_ORDER } from './links.js';
import { Problems } from './problems.js';
import { readTable } from './read-table.js';
import { Sheets } from './sheets.js';

export interface SuppliedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const ALWAYS_REQUIRED: readonly TableName[] = ['district', 'employees'];

/**
 * Reads CSV files, ZIPs of them and XLSX workbooks: all of the books, or none.
 * @returns the tables, and a line on each file, sheet and column that was not read
 * @throws BadInput with each problem's place, cause and remedy
 */
export async function readBooks(
  files: readonly SuppliedFile[],
): Promise<{ tables: Tables; ignored: string[] }> {
  const problems = new Problems();
  const sheets = new Sheets(problems);
  for (const file of files) await sheets.add(file);
  // A ZIP or workbook that would not open may well hold the missing tables.
  if (problems.count === 0) requireTables(sheets, problems);

  const tables: Partial<Record<TableName, Table>> = {};
  let ignored = sheets.ignored;
  const links = new Links();
  for (const name of READING_ORDER) {
    const sheet = sheets.open(name);
    const read = sheet && readTable(name, sheet, links, problems);
    if (!read) continue;
    const { length } = read.table.rows;
    if (name === 'district' && length !== 1) {
      problems.add(
        sheet.place,
        `it has ${counted(length, 'row')} under its header. Supply exactly one: the district's.`,
      );
    }
    links.learn(name, read.table);
    tables[name] = read.table;
    ignored = ignored.concat(read.ignored);
  }
  const own = (tables as Tables).district?.rows[0]?.irn;
  for (const [irn, place] of sheets.irns)
    if (own !== undefined && irn !== own)
      problems.add(
        place,
        `the record is of IRN ${irn}, and the books are of ${own}. Supply this district's file.`,
      );
  problems.refuseIfAny();
  return { tables: tables as Tables, ignored };
}

function requireTables(sheets: Sheets, problems: Problems): void {
  // The table may be there under another name.
  const hint = sheets.ignored.length > 0 ? ` Not read: ${sheets.ignored.slice(0, 3).join(' ')}` : '';
  for (const table of ALWAYS_REQUIRED.filter((name) => !sheets.has(name))) {
    problems.add(
      table,
      `the table is missing. Supply ${table}.csv, or a workbook with a sheet named ${table}.${hint}`,
    );
  }
}
