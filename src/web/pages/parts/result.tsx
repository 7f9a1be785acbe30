import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { groupBy } from '../../../domain/grouping.js';
import type { Report, Result, Total } from '../../../domain/result.js';
import { shown } from '../../../domain/shown.js';
import { originOf } from '../../../domain/tracing/totals.js';
import { isTakenByReport, wholeSsnName, type Shown } from '../../../services/showing/renderings.js';
import { Here, hrefOf } from './address.js';
import { Callout } from './basics.js';
import { Findings } from './findings.js';
import { hrefOfTable, idOfTable, Rows } from './rows.js';
import { pathOfPay, periodIn, toEmployee, type Trace } from './tracing.js';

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

/** @param stem that of the result's tables, if they are on the page: a total then leads to the rows that make it up */
export function TotalValue({
  result,
  total,
  stem,
}: {
  result: Result<unknown>;
  total: Total;
  stem?: string;
}): VNode {
  const here = useContext(Here);
  const [origin, text] = [stem ? originOf(result, total) : null, shown(total.value, total.type)];
  if (!stem || !origin) return <>{text}</>;
  const href = hrefOfTable(here, idOfTable(stem, origin.table.key), {
    sort: origin.column ? `-${origin.column}` : '',
  });
  return (
    <a href={href} title="See what makes it up">
      {text}
    </a>
  );
}

export function Totals({ result, stem }: { result: Result<unknown>; stem?: string }): VNode {
  return (
    <>
      {[...groupBy(result.totals, ({ group }) => group)].map(([group, totals]) => (
        <>
          {group && <h3>{group}</h3>}
          <dl class="totals">
            {totals.map((total) => (
              <div>
                <dt>{total.label}</dt>
                <dd>
                  <TotalValue result={result} total={total} stem={stem} />
                </dd>
              </div>
            ))}
          </dl>
        </>
      ))}
    </>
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
  readonly withoutTotals?: boolean;
  readonly withoutFindings?: boolean;
  /** With it, each person's row leads to their pay. */
  readonly trace?: Trace;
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
  withoutTotals,
  withoutFindings,
  trace,
  offersSsns,
  source,
  children,
  ...where
}: FiguresProps): VNode {
  const place = { ...where, result };
  const { stem } = place;
  const paidIn = periodIn(result) ?? period;
  const rowLink = trace && toEmployee(trace, paidIn);
  const csvOf = (name: string): string | undefined =>
    isOffered(place, name) ? linkTo(place, name) : undefined;
  const hasFigures = result.totals.length + result.tables.length > 0;
  return (
    <section>
      <h2>{heading ?? result.title}</h2>
      {source && hasFigures && <p class="muted">{source}</p>}
      {result.summary && heading === undefined && <p class="summary">{result.summary}</p>}
      {hasFigures && result.options && result.options.length > 0 && (
        <p class="muted chosen">{result.options.join(' · ')}</p>
      )}
      {!withoutTotals && <Totals result={result} stem={stem} />}
      {!withoutFindings && (
        <Findings stem={stem} findings={result.findings} period={period} rowLink={rowLink} />
      )}
      {isReviewed && hasFigures && result.findings.length === 0 && (
        <p class="clear good">No errors or warnings.</p>
      )}
      {result.tables.map((table) => (
        <Rows
          stem={stem}
          table={table}
          open={isReviewed && table.rows.length <= SHORT_TABLE}
          rowLink={rowLink}
          xlsx={linkTo(place, `${stem}-${table.key}.xlsx`)}
          csv={csvOf(`${stem}-${table.key}.csv`)}
        />
      ))}
      {trace && result.totals.some(({ type }) => type === 'money') && (
        <p>
          <a
            href={hrefOf({ path: pathOfPay(trace), query: { period: paidIn, back: trace.back } })}
          >{`Every employee's pay in ${paidIn}`}</a>
        </p>
      )}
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
            <Rows stem={stem} table={table} />
          ))}
          <Formats path={path} stem={stem} />
        </Callout>
      ))}
    </>
  );
}
