import { textOf, type ResultTable, type Value } from '../result.js';
import { isNumeric, shown } from '../shown.js';

const ROWS_PER_PAGE = 50;

export interface TableQuery {
  /** Each of its words must be somewhere in a row. */
  readonly search: string;
  /** A column's key, with a minus before it for the largest first. */
  readonly sort: string;
  /** From 1. */
  readonly page: number;
}

export interface Paged<Item> {
  readonly rows: readonly Item[];
  /** How many there are on all the pages. */
  readonly found: number;
  /** Of its first row, from 1. */
  readonly first: number;
  readonly page: number;
  readonly pages: number;
}

type Row = ResultTable['rows'][number];

const IN_ORDER = new Intl.Collator('en-US', { numeric: true, sensitivity: 'base' });

/** So that `nunez` finds Núñez, and `1504` finds 1,504.00. */
export function searchable(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\p{M},$]/gu, '')
    .toLowerCase();
}

function matching({ columns, rows }: ResultTable, search: string): readonly Row[] {
  const words = searchable(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter((row) => {
    const text = searchable(columns.map(({ key, type }) => shown(row[key], type)).join('\n'));
    return words.every((word) => text.includes(word));
  });
}

/** Blank cells come last, whichever way it is sorted. */
function sorted({ columns }: ResultTable, rows: readonly Row[], sort: string): readonly Row[] {
  const column = columns.find(({ key }) => key === sort.replace(/^-/, ''));
  if (!column) return rows;
  const way = sort.startsWith('-') ? -1 : 1;
  const compare = (one: string, other: string): number =>
    isNumeric(column.type) ? Number(one) - Number(other) : IN_ORDER.compare(one, other);
  const cellOf = (row: Readonly<Record<string, Value>>): string => textOf(row[column.key]);
  return rows.toSorted((first, second) => {
    const [one, other] = [cellOf(first), cellOf(second)];
    return one === '' || other === '' ? Number(one === '') - Number(other === '') : way * compare(one, other);
  });
}

/** A page that does not exist gives the nearest that does. */
export function pageAmong<Item>(all: readonly Item[], wanted: number, size = ROWS_PER_PAGE): Paged<Item> {
  const pages = Math.max(1, Math.ceil(all.length / size));
  const page = Math.min(Math.max(1, Math.trunc(wanted) || 1), pages);
  const before = (page - 1) * size;
  return { rows: all.slice(before, before + size), found: all.length, first: before + 1, page, pages };
}

export function pageOf(table: ResultTable, { search, sort, page }: TableQuery): Paged<Row> {
  return pageAmong(sorted(table, matching(table, search), sort), page);
}
