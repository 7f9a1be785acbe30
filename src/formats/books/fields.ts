import type { Column } from '../../domain/books/columns.js';
import { keyOfCode } from '../../domain/books/mapping.js';
import { columnsOf } from '../../domain/books/tables.js';
import { cellReader, tidied, withoutNumberFormat, type CellReader } from './cells.js';
import type { Header } from './header.js';
import { SHORTENED } from './leading-zeros.js';
import type { Links } from './links.js';
import type { Placed } from './placing.js';
import { USPS_CODES } from './usps-r.js';

/** One of a table's columns, where a sheet has it. */
export interface Field {
  readonly name: string;
  readonly column: Column;
  readonly position: number;
  readonly read: CellReader;
}

/** What a column's codes mean, by `keyOfCode`. */
export function meaningsOf(column: string, mapping?: Placed['mapping']): Map<string, string> {
  const pairs = [
    ...Object.entries(USPS_CODES[column] ?? {}),
    ...Object.entries(mapping?.codes[column] ?? {}),
  ];
  return new Map(pairs.map(([code, meaning]) => [keyOfCode(code), meaning ?? '']));
}

/** @param restored is told of each column whose leading zeros are put back */
export function fieldsOf(
  { table, sheet: { grid }, mapping }: Placed,
  header: Header,
  links: Links,
  restored: Set<string>,
): Field[] {
  return Object.entries(columnsOf(table)).flatMap(([name, column]) => {
    const position = header.positions.get(name);
    if (position === undefined) return [];
    const read = cellReader(name, column, {
      commaIsDoubtful: grid.commaIsDoubtful,
      resolve: links.resolver(table, name),
      meanings: meaningsOf(name, mapping),
    });
    const eachCell = (visit: (cell: string) => boolean): unknown =>
      grid.eachRow((cells, row) => row <= header.row || visit(cells[position] ?? ''));
    return { name, column, position, read: restoringZeros(read, name, eachCell, restored) };
  });
}

/**
 * A spreadsheet drops leading zeros from a whole column. If any cell still has one, a short cell is a typing
 * mistake. The sheet is only searched for such a cell when a short one turns up.
 */
function restoringZeros(
  read: CellReader,
  name: string,
  eachCell: (visit: (cell: string) => boolean) => unknown,
  restored: Set<string>,
): CellReader {
  const shortened = SHORTENED[name];
  if (!shortened) return read;
  let keepsZeros: boolean | undefined;
  return (saved) => {
    const cell = withoutNumberFormat(tidied(saved));
    if (!shortened.looksLike.test(cell)) return read(saved);
    if (keepsZeros === undefined) {
      keepsZeros = false;
      eachCell((one) => !(keepsZeros = shortened.intact.test(tidied(one))));
    }
    if (keepsZeros) return read(saved);
    restored.add(name);
    return read(shortened.restore(cell));
  };
}
