import { columnsOf, type TableName } from '../../domain/books/tables.js';
import { keyOf } from './names.js';
import { quoted, type Problems } from './problems.js';

export interface Header {
  readonly row: number;
  readonly cells: readonly string[];
  /** The cells up to the last heading. */
  readonly width: number;
  /** Where each known column is. */
  readonly positions: ReadonlyMap<string, number>;
}

/** A title, a run date and the like may stand above the header, but not this many rows. */
export const HEADER_WITHIN = 30;

function columnsByKey(table: TableName): Map<string, string> {
  return new Map(Object.keys(columnsOf(table)).map((name) => [keyOf(name), name]));
}

/** Counts the table's columns that a row names. */
export function headerFit(table: TableName): (cells: readonly string[]) => number {
  const known = columnsByKey(table);
  return (cells) => new Set(cells.map(keyOf).filter((key) => known.has(key))).size;
}

/** `A`, `B`, … `AA`, as a spreadsheet letters its columns. */
export function letterOf(position: number): string {
  const last = String.fromCharCode(65 + (position % 26));
  return position < 26 ? last : letterOf(Math.floor(position / 26) - 1) + last;
}

/** The row that names most of the table's columns, or null if there is none or it cannot be used. */
export function findHeader(
  table: TableName,
  place: string,
  firstRows: ReadonlyMap<number, readonly string[]>,
  problems: Problems,
): Header | null {
  const fit = headerFit(table);
  const [best] = [...firstRows].filter(([, cells]) => fit(cells) > 0).sort(([, a], [, b]) => fit(b) - fit(a));
  if (!best) {
    const examples = Object.keys(columnsOf(table)).slice(0, 3).join(', ');
    const cause = firstRows.size === 0 ? 'it is empty' : 'no row names its columns';
    problems.add(place, `${cause}. Start it with a header row: ${examples} and so on.`);
    return null;
  }
  const [row, cells] = best;
  const before = problems.count;
  const known = columnsByKey(table);
  const positions = new Map<string, number>();
  for (const [position, cell] of cells.entries()) {
    const name = known.get(keyOf(cell));
    if (name === undefined) continue;
    const first = positions.get(name);
    if (first === undefined) positions.set(name, position);
    else {
      const both = `${letterOf(first)} and ${letterOf(position)}`;
      problems.add(`${place}, row ${row}`, `columns ${both} are both ${name}. Delete or rename one.`);
    }
  }
  for (const [name, column] of Object.entries(columnsOf(table))) {
    if (column.blank === 'refused' && !positions.has(name)) {
      problems.add(
        `${place}, row ${row}`,
        `the header has no ${name} column. Add it, or rename the one that holds it.`,
      );
    }
  }
  const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  return problems.count > before ? null : { row, cells, width, positions };
}

/** @param isUsed whether any row has a value at a position */
export function unknownColumns(
  header: Header,
  place: string,
  isUsed: (position: number) => boolean,
): string[] {
  const known = new Set(header.positions.values());
  return header.cells.slice(0, header.width).flatMap((cell, position) => {
    if (known.has(position)) return [];
    if (cell.trim() !== '') return [`${place}: the column ${quoted(cell.trim())} is not one that is read.`];
    return isUsed(position) ? [`${place}: column ${letterOf(position)} has no heading.`] : [];
  });
}
