import type { ComponentChildren, VNode } from 'preact';
import { groupBy } from '../../../domain/grouping.js';
import type { Finding, Result, ResultTable, ValueType } from '../../../domain/result.js';
import { counted, isNumeric, shown } from '../../../domain/shown.js';
import type { Shown } from '../../../services/renderings.js';
import { Badge, Callout } from './basics.js';

const MOST_ROWS = 500;
const FINDINGS_SHOWN_OPEN = 3;
const SHORT_TABLE = 15;

/** Where a result's downloads are: under `path/files/`, with names that start with `stem`. */
interface Place {
  readonly path: string;
  readonly stem: string;
  readonly query?: string;
}

function linkTo({ path, query = '' }: Place, name: string): string {
  return `${path}/files/${name}${query}`;
}

function TooMany({ count }: { count: number }): VNode | null {
  return count > MOST_ROWS ? (
    <p class="muted">
      The first {MOST_ROWS} are shown. The PDF and the spreadsheets have all {count}.
    </p>
  ) : null;
}

export function Totals({ result }: { result: Result<unknown> }): VNode {
  return (
    <>
      {[...groupBy(result.totals, ({ group }) => group)].map(([group, totals]) => (
        <>
          {group && <h3>{group}</h3>}
          <dl class="totals">
            {totals.map(({ label, value, type }) => (
              <div>
                <dt>{label}</dt>
                <dd>{shown(value, type)}</dd>
              </div>
            ))}
          </dl>
        </>
      ))}
    </>
  );
}

function FindingGroup({
  code,
  findings,
  lawPath,
}: {
  code: string;
  findings: readonly Finding[];
  lawPath: string;
}): VNode {
  const isError = findings.some(({ severity }) => severity === 'error');
  const cause = code.replaceAll('-', ' ');
  return (
    <details class="findings" open={isError || findings.length <= FINDINGS_SHOWN_OPEN}>
      <summary>
        <Badge tone={isError ? 'bad' : 'warn'}>
          {counted(findings.length, isError ? 'error' : 'warning')}
        </Badge>{' '}
        {cause.charAt(0).toUpperCase() + cause.slice(1)}
      </summary>
      <ul>
        {findings.slice(0, MOST_ROWS).map(({ message, setting }) => (
          <li>
            {message} {setting && <a href={`${lawPath}#${setting}`}>Legal figures</a>}
          </li>
        ))}
      </ul>
      <TooMany count={findings.length} />
    </details>
  );
}

/** Grouped by cause, errors first. */
export function Findings({ findings: all, period }: { findings: readonly Finding[]; period: string }): VNode {
  return (
    <>
      {[...groupBy(all, ({ severity, code }) => `${severity} ${code}`).values()].map((findings) => (
        <FindingGroup
          code={findings[0]?.code ?? ''}
          findings={findings}
          lawPath={`/law?period=${encodeURIComponent(period)}`}
        />
      ))}
    </>
  );
}

/** Names and dates stay on one line, and sentences wrap. */
function Cell({ text, type }: { text: string; type: ValueType }): VNode {
  return <td class={isNumeric(type) ? 'number' : text.length < 25 ? 'nowrap' : 'sentence'}>{text}</td>;
}

export function Rows({ table, open, place }: { table: ResultTable; open?: boolean; place?: Place }): VNode {
  const { title, columns, rows } = table;
  return (
    <details class="rows" open={open && rows.length > 0}>
      <summary>
        {title} <span class="muted">({rows.length === 0 ? 'none' : rows.length})</span>
      </summary>
      <div class="scrolls">
        <table>
          <thead>
            <tr>
              {columns.map(({ label, type }) => (
                <th scope="col" class={isNumeric(type) ? 'number' : undefined}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_ROWS).map((row) => (
              <tr>
                {columns.map(({ key, type }) => (
                  <Cell text={shown(row[key], type)} type={type} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <TooMany count={rows.length} />
      {place && rows.length > 0 && (
        <p class="table-file">
          <a href={linkTo(place, `${place.stem}-${table.key}.csv`)}>This table as CSV</a>
        </p>
      )}
    </details>
  );
}

export function Formats(place: Place): VNode {
  return (
    <p class="facts">
      <span>Download:</span>
      <a href={linkTo(place, `${place.stem}.pdf`)}>PDF</a>
      <a href={linkTo(place, `${place.stem}.xlsx`)}>Excel</a>
      <a href={linkTo(place, `${place.stem}.csv`)}>CSV</a>
    </p>
  );
}

interface FiguresProps extends Shown, Place {
  readonly period: string;
  readonly heading?: string;
  /** It is what the page is about: its summary and its short tables are shown, and so is a lack of findings. */
  readonly isReviewed?: boolean;
  readonly withoutFindings?: boolean;
  /** A line under the heading. */
  readonly source?: string;
  readonly children?: ComponentChildren;
}

/** Any result: totals first, then findings, tables and downloads. */
export function Figures({
  result,
  period,
  heading,
  isReviewed,
  withoutFindings,
  source,
  children,
  ...place
}: FiguresProps): VNode {
  const hasFigures = result.totals.length + result.tables.length > 0;
  return (
    <section>
      <h2>{heading ?? result.title}</h2>
      {source && hasFigures && <p class="muted">{source}</p>}
      {result.summary && heading === undefined && <p class="summary">{result.summary}</p>}
      {hasFigures && result.options && result.options.length > 0 && (
        <p class="muted chosen">{result.options.join(' · ')}</p>
      )}
      <Totals result={result} />
      {!withoutFindings && <Findings findings={result.findings} period={period} />}
      {isReviewed && hasFigures && result.findings.length === 0 && <p>No errors or warnings.</p>}
      {result.tables.map((table) => (
        <Rows table={table} open={isReviewed && table.rows.length <= SHORT_TABLE} place={place} />
      ))}
      {children}
      {hasFigures && <Formats {...place} />}
      {result.reports.length > 0 && (
        <ul class="files">
          {result.reports.map(({ name, title }) => (
            <li>
              <a href={linkTo(place, name)}>{name}</a> <span class="muted">{title}</span>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

export function Drift({ found, path }: { found: readonly Shown[]; path: string }): VNode {
  return (
    <>
      {found.map(({ stem, result: { title, summary, tables } }) => (
        <Callout tone="warn">
          <p>
            <strong>Drift: {title}.</strong> {summary}
          </p>
          {tables.map((table) => (
            <Rows table={table} />
          ))}
          <Formats path={path} stem={stem} />
        </Callout>
      ))}
    </>
  );
}
