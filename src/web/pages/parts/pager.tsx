import type { VNode } from 'preact';
import { counted, withCommas } from '../../../domain/shown.js';
import type { Paged } from '../../../domain/tracing/table-pages.js';
import type { Address } from './address.js';

export type LinkTo = (choices: Address['query']) => Record<string, string>;

export function Pager({
  id,
  shown: { page, pages, found, first, rows },
  of,
  noun = 'row',
  linkTo,
}: {
  id: string;
  shown: Paged<unknown>;
  of: number;
  noun?: string;
  linkTo: LinkTo;
}): VNode {
  const range = pages > 1 ? `${withCommas(first)} to ${withCommas(first + rows.length - 1)} of ` : '';
  const turn = (words: string, to: number): VNode | false =>
    to >= 1 &&
    to <= pages &&
    to !== page && (
      <a id={`${id}-${words}`} {...linkTo({ page: String(to) })}>
        {words}
      </a>
    );
  return (
    <p class="pager">
      <span role="status">
        {range}
        {counted(found, noun)}
        {found < of && ` found among ${withCommas(of)}`}
      </span>
      {turn('First', 1)}
      {turn('Previous', page - 1)}
      {turn('Next', page + 1)}
      {turn('Last', pages)}
    </p>
  );
}
