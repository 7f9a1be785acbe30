import type { VNode } from 'preact';
import { groupBy } from '../../../domain/grouping.js';
import type { Finding, ResultTable, StoredResult, ValueType } from '../../../domain/result.js';
import { counted, isNumeric, shown } from '../../../domain/shown.js';
import { Badge, Callout } from './basics.js';

const MOST_ROWS = 500;
const FINDINGS_SHOWN_OPEN = 3;

function TooMany({ count }: { count: number }): VNode | null {
  return count > MOST_ROWS ? (
    <p class="muted">
      The first {MOST_ROWS} are shown. The reports below have all {count}.
    </p>
  ) : null;
}

export function Totals({ result }: { result: StoredResult }): VNode | null {
  return result.totals.length === 0 ? null : (
    <dl class="totals">
      {result.totals.map(({ label, value, type }) => (
        <div>
          <dt>{label}</dt>
          <dd>{shown(value, type)}</dd>
        </div>
      ))}
    </dl>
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
export function Findings({ result, period }: { result: StoredResult; period: string }): VNode {
  return (
    <>
      {[...groupBy(result.findings, ({ severity, code }) => `${severity} ${code}`).values()].map(
        (findings) => (
          <FindingGroup
            code={findings[0]?.code ?? ''}
            findings={findings}
            lawPath={`/law?period=${period}`}
          />
        ),
      )}
    </>
  );
}

/** Names and dates stay on one line, and sentences wrap. */
function Cell({ text, type }: { text: string; type: ValueType }): VNode {
  return <td class={isNumeric(type) ? 'number' : text.length < 25 ? 'nowrap' : 'sentence'}>{text}</td>;
}

export function Rows({
  table: { title, columns, rows },
  open,
}: {
  table: ResultTable;
  open?: boolean;
}): VNode {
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
    </details>
  );
}

const PURPOSES = {
  agency: 'For the agency. It holds SSNs, so each download is recorded.',
  change: 'A change file, for the payroll system.',
};

/** @param path of the step whose page shows the result */
export function Files({
  result,
  path,
  withSsns,
}: {
  result: StoredResult;
  path: string;
  withSsns: boolean;
}): VNode | null {
  return result.files.length + result.reports.length === 0 ? null : (
    <ul class="files">
      {result.files.map(({ name, digest, purpose, provisional }) => (
        <li>
          {purpose === 'agency' && !withSsns ? name : <a href={`${path}/files/${digest}`}>{name}</a>}{' '}
          {provisional && <Badge tone="warn">Provisional</Badge>}
          <small>
            {PURPOSES[purpose]} {provisional}
          </small>
          <small class="digest">The file's fingerprint (SHA-256): {digest}</small>
        </li>
      ))}
      {result.reports.map(({ name, title }) => (
        <li>
          <a href={`${path}/files/${name}`}>{name}</a> <span class="muted">{title}</span>
        </li>
      ))}
    </ul>
  );
}

export function Drift({ found }: { found: readonly StoredResult[] }): VNode {
  return (
    <>
      {found.map(({ title, summary, tables }) => (
        <Callout tone="warn">
          <p>
            <strong>Drift: {title}.</strong> {summary}
          </p>
          {tables.map((table) => (
            <Rows table={table} />
          ))}
        </Callout>
      ))}
    </>
  );
}
