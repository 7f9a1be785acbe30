import { PACES } from '../../domain/checklist/pace.js';
import { doerOf } from '../../domain/checklist/step-lines.js';
import { by } from '../../domain/grouping.js';
import { searchable } from '../../domain/tracing/table-pages.js';
import type { BoardRow } from './board.js';

/** Each is blank if it is not set. */
export interface BoardChoices {
  /** Part of a district's name or IRN. */
  readonly search: string;
  readonly pace: string;
  /** A role. */
  readonly waiting: string;
  /** One of `ORDERS`, with a minus before it to turn it round. */
  readonly sort: string;
}

const ORDERS: Partial<Record<string, (row: BoardRow) => string>> = {
  district: ({ district }) => searchable(district.name),
  status: ({ pace }) => String(Object.keys(PACES).indexOf(pace)),
  progress: ({ summary }) => (summary ? summary.finished / summary.of : 0).toFixed(4),
  waiting: ({ waits }) => waits[0]?.since ?? 'nobody',
};

/** Rows that are level stay in the order of their names. */
export function chosenRows(
  rows: readonly BoardRow[],
  { search, pace, waiting, sort }: BoardChoices,
): BoardRow[] {
  const name = sort.replace(/^-/, '');
  const inOrder = by((Object.hasOwn(ORDERS, name) && ORDERS[name]) || (() => ''));
  return rows
    .filter(({ district }) =>
      searchable(`${district.name} ${district.irn}`).includes(searchable(search.trim())),
    )
    .filter((row) => !pace || row.pace === pace)
    .filter(
      ({ waits }) =>
        !waiting || waits.some(({ steps }) => steps.some((step) => doerOf(step).owner === waiting)),
    )
    .sort((one, other) => (sort.startsWith('-') ? inOrder(other, one) : inOrder(one, other)));
}
