import { PACES } from '../../domain/checklist/pace.js';
import { doerOf } from '../../domain/checklist/step-lines.js';
import { by } from '../../domain/grouping.js';
import { searchable } from '../../domain/tracing/table-pages.js';
import type { Line } from './lines.js';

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

const ORDERS: Partial<Record<string, (line: Line) => string>> = {
  district: ({ district }) => searchable(district.name),
  status: ({ pace }) => String(Object.keys(PACES).indexOf(pace)),
  progress: ({ summary }) => (summary ? summary.finished / summary.of : 0).toFixed(4),
  waiting: ({ awaited, reached }) => awaited.map(({ id }) => reached.get(id) ?? '').sort()[0] ?? 'nobody',
};

/** Lines that are level stay in the order of their names. */
export function chosenLines(lines: readonly Line[], { search, pace, waiting, sort }: BoardChoices): Line[] {
  const name = sort.replace(/^-/, '');
  const keyOf = (Object.hasOwn(ORDERS, name) && ORDERS[name]) || (() => '');
  const [words, inOrder] = [searchable(search.trim()), by(({ key }: { key: string }) => key)];
  return lines
    .filter(({ district }) => !words || searchable(`${district.name} ${district.irn}`).includes(words))
    .filter((line) => !pace || line.pace === pace)
    .filter(({ awaited }) => !waiting || awaited.some((step) => doerOf(step).owner === waiting))
    .map((line) => ({ line, key: keyOf(line) }))
    .sort((one, other) => (sort.startsWith('-') ? inOrder(other, one) : inOrder(one, other)))
    .map(({ line }) => line);
}
