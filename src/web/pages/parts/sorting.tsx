import type { VNode } from 'preact';

interface SortHeadProps {
  readonly id: string;
  readonly label: string;
  /** The column's name in an address. */
  readonly name: string;
  /** What the table is sorted by now, with a minus if it is turned round. */
  readonly sort: string;
  readonly isNumber?: boolean;
  readonly linkTo: (sort: string) => Record<string, string>;
}

/** A column's header, which sorts by it, and the other way when it is used again. Numbers start with the largest. */
export function SortHead({ id, label, name, sort, isNumber, linkTo }: SortHeadProps): VNode {
  const way = sort === name ? 'ascending' : sort === `-${name}` ? 'descending' : undefined;
  const next = (way ? way === 'ascending' : isNumber) ? `-${name}` : name;
  return (
    <th scope="col" class={isNumber ? 'number' : undefined} aria-sort={way}>
      <a id={id} class="sort" {...linkTo(next)}>
        {label}
      </a>
    </th>
  );
}
