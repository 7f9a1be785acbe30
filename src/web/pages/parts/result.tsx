import type { ComponentChildren, VNode } from 'preact';
import { groupBy } from '../../../domain/grouping.js';
import { pathToEnter } from '../../../domain/law/law.js';
import { isWindowKey } from '../../../domain/law/windows.js';
import type { Finding, Report, Result, ResultTable, Value, ValueType } from '../../../domain/result.js';
import { capitalized, counted, isNumeric, shown, shownAmounts } from '../../../domain/shown.js';
import { isTakenByReport, wholeSsnName, type Shown } from '../../../services/renderings.js';
import { Badge, Callout } from './basics.js';

const MOST_ROWS = 500;
const FINDINGS_SHOWN_OPEN = 3;
const SHORT_TABLE = 15;
const FORMAT_NAMES = { pdf: 'PDF', xlsx: 'Excel', csv: 'CSV' };

/** Where a result's downloads are: under `path/files/`, with names that start with `stem`. */
interface Place {
  readonly path: string;
  readonly stem: string;
  readonly query?: string;
  /** Where it has reports, whose names come first. */
  readonly result?: Result<unknown>;
}

function linkTo({ path, query = '' }: Place, name: string): string {
  return `${path}/files/${name}${query}`;
}

function isOffered({ result }: Place, name: string): boolean {
  return !result || !isTakenByReport(result, name);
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

// prettier-ignore
const PROPER = [
  'SSN', 'SSA', 'BSO', 'ID', 'CCA', 'HSA', 'OSDI', 'COVID', 'STRS', 'SERS', 'EIN', 'Medicare', 'Social Security', 'Ohio',
  'EMIS', 'FTE', 'IRN', 'CC', 'CJ', 'CL', 'CP', 'CD', 'U',
];
const PROPER_NAMES = new RegExp(`\\b(${PROPER.join('|').toLowerCase()})\\b`, 'g');

function FindingGroup({
  code,
  findings,
  period,
}: {
  code: string;
  findings: readonly Finding[];
  period: string;
}): VNode {
  const isError = findings.some(({ severity }) => severity === 'error');
  const cause = code
    .replaceAll('-', ' ')
    .replace(PROPER_NAMES, (name) => PROPER.find((one) => one.toLowerCase() === name) ?? name);
  return (
    <details class="findings" open={isError || findings.length <= FINDINGS_SHOWN_OPEN}>
      <summary>
        <Badge tone={isError ? 'bad' : 'warn'}>
          {counted(findings.length, isError ? 'error' : 'warning')}
        </Badge>{' '}
        {capitalized(cause)}
      </summary>
      <ul>
        {findings.slice(0, MOST_ROWS).map(({ message, setting }) => (
          <li>
            {message}{' '}
            {setting && (
              <a href={pathToEnter(setting, period)}>{isWindowKey(setting) ? 'EMIS' : 'Legal figures'}</a>
            )}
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
        <FindingGroup code={findings[0]?.code ?? ''} findings={findings} period={period} />
      ))}
    </>
  );
}

/** Names and dates stay on one line, sentences wrap, and amounts by code have a line each. */
function Cell({ value, type }: { value: Value | undefined; type: ValueType }): VNode {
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
  return <td class={isNumeric(type) ? 'number' : text.length < 25 ? 'nowrap' : 'sentence'}>{text}</td>;
}

export function Rows({ table, open, place }: { table: ResultTable; open?: boolean; place?: Place }): VNode {
  const { title, columns, rows } = table;
  const file = `${place?.stem ?? ''}-${table.key}.csv`;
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
                  <Cell value={row[key]} type={type} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <TooMany count={rows.length} />
      {place && rows.length > 0 && isOffered(place, file) && (
        <p class="table-file">
          <a href={linkTo(place, file)}>This table as CSV</a>
        </p>
      )}
    </details>
  );
}

export function Formats(place: Place): VNode {
  return (
    <p class="facts">
      <span>Download:</span>
      {Object.entries(FORMAT_NAMES).map(([format, words]) => {
        const name = `${place.stem}.${format}`;
        return isOffered(place, name) && <a href={linkTo(place, name)}>{words}</a>;
      })}
    </p>
  );
}

function ReportLink({
  report,
  place,
  offersSsns,
}: {
  report: Report;
  place: Place;
  offersSsns?: boolean;
}): VNode {
  const { name, title, hasSsns } = report;
  return (
    <li>
      <a href={linkTo(place, name)}>{name}</a>{' '}
      <span class="muted">
        {title}
        {hasSsns && ' (SSNs masked)'}
      </span>
      {hasSsns && offersSsns && (
        <small>
          <a href={linkTo(place, wholeSsnName(report))}>{wholeSsnName(report)}</a> has whole SSNs, so each
          download is recorded under your name.
        </small>
      )}
    </li>
  );
}

interface FiguresProps extends Shown, Omit<Place, 'result'> {
  readonly period: string;
  readonly heading?: string;
  /** It is what the page is about: its summary and its short tables are shown, and so is a lack of findings. */
  readonly isReviewed?: boolean;
  readonly withoutFindings?: boolean;
  /** The person may have its reports with whole SSNs. */
  readonly offersSsns?: boolean;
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
  offersSsns,
  source,
  children,
  ...where
}: FiguresProps): VNode {
  const place = { ...where, result };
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
          {result.reports.map((report) => (
            <ReportLink report={report} place={place} offersSsns={offersSsns} />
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
