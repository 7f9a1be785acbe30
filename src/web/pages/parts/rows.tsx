import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { ResultTable, Value, ValueType } from '../../../domain/result.js';
import { isNumeric, shown, shownAmounts, withCommas } from '../../../domain/shown.js';
import { pageOf } from '../../../domain/tracing/table-pages.js';
import { AS_TYPED, Here, hrefOf, swapping, type Address } from './address.js';
import { Empty } from './basics.js';
import { Field } from './forms.js';
import { Pager, type LinkTo } from './pager.js';
import { SortHead } from './sorting.js';

type Row = ResultTable['rows'][number];

/** The cell of a row that leads to what is behind it, if any does. */
export type RowLink = (row: Row) => { readonly column: string; readonly href: string } | null;

const SEARCHED_FROM_ROWS = 11;
const NO_TABLE = { table: '', q: '', sort: '', page: '' };

export function idOfTable(stem: string, key: string): string {
  return `table-${stem}-${key}`.replace(/[^\w-]/g, '_');
}

/** The address of a page with one of its tables opened. */
export function hrefOfTable(here: Address, id: string, choices: Address['query'] = {}): string {
  return `${hrefOf(here, { ...NO_TABLE, table: id, ...choices })}#${id}`;
}

/** Names and dates stay on one line, sentences wrap, and amounts by code have a line each. */
function Cell({ value, type, href }: { value: Value | undefined; type: ValueType; href?: string }): VNode {
  if (typeof value === 'object') {
    return (
      <td class="amounts">
        {shownAmounts(value).map(([code, amount]) => (
          <div>
            <span>{code}</span> <span>{amount}</span>
          </div>
        ))}
      </td>
    );
  }
  const text = shown(value, type);
  return (
    <td class={isNumeric(type) ? 'number' : text.length < 25 ? 'nowrap' : 'sentence'}>
      {href && text ? <a href={href}>{text}</a> : text}
    </td>
  );
}

/** A table of any length, a page at a time. The server searches and sorts it, so it works without scripts. */
export function PagedTable({
  id,
  table,
  rowLink,
}: {
  id: string;
  table: ResultTable;
  rowLink?: RowLink;
}): VNode {
  const here = useContext(Here);
  const { q = '', sort = '', page = '' } = here.query.table === id ? here.query : {};
  const found = pageOf(table, { search: q, sort, page: Number(page) });
  const part = `${id}-part`;
  const linkTo: LinkTo = (choices) => {
    const href = hrefOfTable(here, id, { q, sort, ...choices });
    return { href, ...swapping(part, href) };
  };
  const isLong = table.rows.length >= SEARCHED_FROM_ROWS;
  const kept = Object.entries({ ...here.query, ...NO_TABLE, table: id, sort }).filter(([, value]) => value);
  return (
    <div id={part} class="paged">
      {isLong && (
        <form
          method="get"
          action={`${here.path}#${id}`}
          class="search"
          {...swapping(part, here.path)}
          {...AS_TYPED}
        >
          {kept.map(([name, value]) => (
            <input type="hidden" name={name} value={value} />
          ))}
          <Field label="Search this table" name="q" id={`${id}-search`} type="search" value={q} optional />
          <button class="second unscripted">Search</button>
        </form>
      )}
      {found.rows.length === 0 ? (
        <Empty title="No row has that in it.">Try fewer words, or part of a name or an ID.</Empty>
      ) : (
        <div class="scrolls" role="group" aria-label={table.title} tabIndex={0}>
          <table>
            <thead>
              <tr>
                {table.columns.map(({ key, label, type }, at) => (
                  <SortHead
                    id={`${id}-by-${at}`}
                    label={label}
                    name={key}
                    sort={sort}
                    isNumber={isNumeric(type)}
                    linkTo={(next) => linkTo({ sort: next })}
                  />
                ))}
              </tr>
            </thead>
            <tbody>
              {found.rows.map((row) => {
                const link = rowLink?.(row);
                return (
                  <tr>
                    {table.columns.map(({ key, type }) => (
                      <Cell
                        value={row[key]}
                        type={type}
                        href={link?.column === key ? link.href : undefined}
                      />
                    ))}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      )}
      {isLong && <Pager id={id} shown={found} of={table.rows.length} linkTo={linkTo} />}
    </div>
  );
}

interface RowsProps {
  /** Tells it from other results' tables on the page. */
  readonly stem: string;
  readonly table: ResultTable;
  readonly open?: boolean;
  readonly rowLink?: RowLink;
  /** Where all of it can be had. */
  readonly xlsx?: string;
  readonly csv?: string;
}

export function Rows({ stem, table, open, rowLink, xlsx, csv }: RowsProps): VNode {
  const id = idOfTable(stem, table.key);
  const isAsked = useContext(Here).query.table === id;
  const { title, rows } = table;
  if (rows.length === 0)
    return (
      <p class="rows none">
        {title} <span class="muted">(none)</span>
      </p>
    );
  return (
    <details class="rows" id={id} open={open || isAsked}>
      <summary>
        {title} <span class="muted">({withCommas(rows.length)})</span>
      </summary>
      <PagedTable id={id} table={table} rowLink={rowLink} />
      {xlsx && (
        <p class="table-file facts">
          <a href={xlsx}>This table for Excel</a>
          {csv && <a href={csv}>As CSV, for other programs</a>}
        </p>
      )}
    </details>
  );
}
