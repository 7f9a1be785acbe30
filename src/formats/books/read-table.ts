import type { Table, TableName } from '../../domain/books/tables.js';
import { findHeader, HEADER_WITHIN } from './header.js';
import type { Links } from './links.js';
import type { Problems } from './problems.js';
import { isFilled } from './row-shape.js';
import type { Sheet } from './sheets.js';
import { TableReader } from './table-reader.js';

/** One sheet's table and its unknown columns, or null if it added to the problems. */
export function readTable(
  table: TableName,
  sheet: Sheet,
  links: Links,
  problems: Problems,
): { table: Table; ignored: string[] } | null {
  const before = problems.count;
  const firstRows = new Map<number, readonly string[]>();
  // Undefined until the first rows are in; null if they held no usable header.
  let reader: TableReader | null | undefined;

  function start(): TableReader | null {
    const header = findHeader(table, sheet.place, firstRows, problems);
    if (!header) return null;
    const started = new TableReader(table, sheet, header, links, problems);
    for (const [row, cells] of firstRows) {
      if (row < header.row) started.skipTitle(cells, row);
      else started.add(cells, row);
    }
    return started;
  }

  const brokenRow = sheet.eachRow((cells, row) => {
    if (!cells.some(isFilled)) return;
    if (reader !== undefined) reader?.add(cells, row);
    else if (firstRows.set(row, cells).size === HEADER_WITHIN) reader = start();
  });
  if (reader === undefined && (brokenRow === null || firstRows.size > 0)) reader = start();
  if (brokenRow !== null) {
    problems.add(
      `${sheet.place}, row ${brokenRow}`,
      'its quotes do not balance, so the rest of the file was not read. Close the quote, and double any quote inside a quoted value.',
    );
  }
  return reader && problems.count === before ? reader.finish() : null;
}
