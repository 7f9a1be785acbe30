import { headingKeysOf, type FileMapping, type Mapping } from '../../domain/books/mapping.js';
import { columnsOf, requiredIn, TABLE_NAMES, type TableName } from '../../domain/books/tables.js';
import { LIMITS } from '../../domain/limits.js';
import { keyOf, visible } from '../../domain/reading/words.js';
import { withCommas } from '../../domain/shown.js';
import { isFilled, letterOf, type GridRow } from '../grid.js';
import type { Problems } from '../problems.js';
import { isMeaningless, uspsHeadingsOf } from './usps-r.js';

/** A row of headings, whichever table they are of. */
export interface Headings extends GridRow {
  /** The cells up to the last heading. */
  readonly width: number;
  /** A name for each column that no other has: `Amount`, `Amount #2`, and `column C` where it has none. */
  readonly names: readonly string[];
  readonly keys: readonly string[];
}

export interface Header extends Headings {
  /** Where each known column is. */
  readonly positions: ReadonlyMap<string, number>;
}

/** A title, a run date and the like may stand above the header, but not this many rows. */
export const HEADER_WITHIN = 30;

const LONGEST_HEADING = 200;

/** What banks head their columns with. */
const OF_BANKS: Readonly<Partial<Record<string, readonly string[]>>> = {
  payment: ['check number', 'check no', 'check num', 'check #', 'check', 'serial number'],
  date: [
    'cleared date',
    'date cleared',
    'date paid',
    'paid date',
    'posting date',
    'post date',
    'date posted',
  ],
};

/** For each column, the keys of its other names. They count only where no heading has its own. */
const OTHER_KEYS = new Map(
  TABLE_NAMES.map((table) => {
    const others = (column: string): string[] =>
      [...uspsHeadingsOf(table, column), ...((table === 'bank' && OF_BANKS[column]) || [])].map(keyOf);
    return [
      table,
      Object.keys(columnsOf(table)).map((column) => ({ column, own: keyOf(column), others: others(column) })),
    ];
  }),
);

/** Whether a cell is a heading of any table. */
export function knownHeadings(mapping: Mapping): (cell: string) => boolean {
  const known = new Set([
    ...[...OTHER_KEYS.values()].flat().flatMap(({ own, others }) => [own, ...others]),
    ...mapping.flatMap((one) => [...headingKeysOf(one)]),
  ]);
  return (cell) => known.has(keyOf(cell));
}

function widthOf(cells: readonly string[]): number {
  return cells.findLastIndex(isFilled) + 1;
}

function named(row: number, cells: readonly string[], width: number): Headings {
  const seen = new Map<string, number>();
  const names = cells.slice(0, Math.min(width, LIMITS.columns)).map((cell, position) => {
    const name = visible(cell.slice(0, LONGEST_HEADING)).replace(/\s+/g, ' ');
    const key = keyOf(name);
    const times = (seen.get(key) ?? 0) + 1;
    seen.set(key, times);
    return key === '' ? `column ${letterOf(position)}` : times > 1 ? `${name} #${times}` : name;
  });
  return { row, cells, width, names, keys: names.map(keyOf) };
}

export function headingsIn({ row, cells }: GridRow): Headings {
  return named(row, cells, widthOf(cells));
}

/** For a file that starts with its data. */
export function noHeadings(firstRows: readonly GridRow[]): Headings {
  const width = Math.max(0, ...firstRows.map(({ cells }) => cells.length));
  return named(0, Array<string>(width).fill(''), width);
}

/** A mapping's word comes first, then a column's own name, then its others. */
export function headerOf(table: TableName, headings: Headings, mapping?: FileMapping): Header {
  const [positions, mapped] = [new Map<string, number>(), new Map(Object.entries(mapping?.columns ?? {}))];
  const taken = new Set<number>();
  const take = (column: string, key: string): void => {
    const position = positions.has(column) ? -1 : headings.keys.indexOf(key);
    if (position < 0 || taken.has(position)) return;
    positions.set(column, position);
    taken.add(position);
  };
  for (const [column, heading] of mapped) if (heading !== null) take(column, keyOf(heading));
  const open = OTHER_KEYS.get(table)?.filter(({ column }) => !mapped.has(column)) ?? [];
  for (const { column, own } of open) take(column, own);
  for (const { column, others } of open)
    for (const key of others) if (!isMeaningless(key, headings.keys)) take(column, key);
  return { ...headings, positions };
}

/** Of some rows, the one that names most of the table's columns, if any names one. */
export function likeliestHeader(
  table: TableName,
  rows: readonly Headings[],
  mapping?: FileMapping,
): Header | undefined {
  return rows
    .map((headings) => headerOf(table, headings, mapping))
    .filter(({ positions }) => positions.size > 0)
    .sort((one, other) => other.positions.size - one.positions.size)[0];
}

/** The columns that the table cannot do without, and that the header lacks. */
export function missingFrom(table: TableName, { positions }: Pick<Header, 'positions'>): string[] {
  return requiredIn(table).filter((name) => !positions.has(name));
}

export function checkHeader(
  table: TableName,
  header: Header,
  mapping: FileMapping | undefined,
  file: string,
  problems: Problems,
): void {
  const place = { file, row: header.row };
  if (header.width > LIMITS.columns) {
    problems.add(
      place,
      `it has over ${withCommas(LIMITS.columns)} columns. Delete those that are not needed.`,
    );
    return;
  }
  for (const [name, position] of header.positions) {
    const twin = header.keys.indexOf(`${header.keys[position] ?? ''}#2`);
    if (twin >= 0 && !mapping?.columns[name])
      problems.add(
        place,
        `columns ${letterOf(position)} and ${letterOf(twin)} are both ${name}. Delete or rename one.`,
      );
  }
  for (const name of missingFrom(table, header))
    problems.add(place, `the header has no ${name} column. Add it, or rename or map the one that holds it.`);
}
