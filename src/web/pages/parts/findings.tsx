import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { causeOf } from '../../../domain/causes/causes.js';
import { groupBy, type Group } from '../../../domain/grouping.js';
import { pathToEnter } from '../../../domain/law/law.js';
import { isWindowKey } from '../../../domain/law/windows.js';
import { column, table, type Finding } from '../../../domain/result.js';
import { counted } from '../../../domain/shown.js';
import { Here } from './address.js';
import { Badge } from './basics.js';
import { idOfTable, PagedTable, type RowLink } from './rows.js';

const SHOWN_OPEN = 3;
const MOST_LISTED = 25;

interface FindingsProps {
  readonly stem: string;
  readonly findings: readonly Finding[];
  readonly period: string;
  readonly rowLink?: RowLink;
}

function Listed({ findings, period, rowLink }: FindingsProps): VNode {
  return (
    <ul>
      {findings.map(({ message, setting, employee_id }) => {
        const pay = employee_id && rowLink?.({ employee_id });
        return (
          <li>
            {message}{' '}
            {setting && (
              <a href={pathToEnter(setting, period)}>{isWindowKey(setting) ? 'EMIS' : 'Legal figures'}</a>
            )}
            {pay && (
              <a href={pay.href} class="nowrap" aria-label={`See the pay of ${employee_id}`}>
                See the pay
              </a>
            )}
          </li>
        );
      })}
    </ul>
  );
}

function Cause(props: FindingsProps & { code: string }): VNode {
  const { stem, code, findings, rowLink } = props;
  const severity = findings.some((one) => one.severity === 'error') ? 'error' : 'warning';
  const { title, remedy } = causeOf(code);
  const id = idOfTable(stem, `${severity}-${code}`);
  const isAsked = useContext(Here).query.table === id;
  const columns = {
    employee_id: column.text('ID', (one: Finding) => one.employee_id),
    message: column.text('What was found', (one: Finding) => one.message),
  };
  return (
    <details class="findings" id={id} open={isAsked || severity === 'error' || findings.length <= SHOWN_OPEN}>
      <summary>
        <Badge tone={severity === 'error' ? 'bad' : 'warn'}>{counted(findings.length, severity)}</Badge>{' '}
        {title}
      </summary>
      {findings.length > MOST_LISTED ? (
        <PagedTable id={id} table={table(code, title, findings, columns)} rowLink={rowLink} />
      ) : (
        <Listed {...props} />
      )}
      {remedy && (
        <p class="remedy">
          <strong>What to do:</strong> {remedy}
        </p>
      )}
    </details>
  );
}

export function byCause(findings: readonly Finding[]): Group<Finding>[] {
  return [...groupBy(findings, ({ severity, code }) => `${severity} ${code}`).values()];
}

/** Grouped by cause, errors first, each cause with its remedy. */
export function Findings(props: FindingsProps): VNode {
  return (
    <div id={`${props.stem}-findings`}>
      {byCause(props.findings).map((findings) => (
        <Cause {...props} code={findings[0].code} findings={findings} />
      ))}
    </div>
  );
}
