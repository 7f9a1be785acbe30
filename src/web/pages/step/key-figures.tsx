import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import { groupBy } from '../../../domain/grouping.js';
import { compared, isComparable, type Compared } from '../../../domain/last-year.js';
import type { Result } from '../../../domain/result.js';
import { shown } from '../../../domain/shown.js';
import type { LastYear } from '../../../services/approval/last-year.js';
import type { StepView } from '../../../services/closes/view-step.js';
import type { Form as Sent } from '../../http.js';
import { Field, fieldsUnder, Form } from '../parts/forms.js';
import { TotalValue } from '../parts/result.js';

const TOTAL = 'total.';

export function lastYearAmong(fields: Sent['fields']): Sent['fields'] {
  return fieldsUnder(TOTAL, fields);
}

function changeInWords({ total, change, percent }: Compared): string {
  if (change === null || Number(change) === 0) return 'the same';
  const size = shown(change.replace('-', ''), total.type);
  return `${change.startsWith('-') ? 'down' : 'up'} ${size}${percent === null ? '' : ` (${percent}%)`}`;
}

function Source({
  view,
  lastYear: { period, signedIn, enteredBy },
}: {
  view: StepView;
  lastYear: LastYear;
}): VNode {
  return (
    <p class="muted small">
      {signedIn ? (
        <>
          Last year's are those that were{' '}
          <a href={pathOf({ id: signedIn }, view.step.id)}>signed for {period}</a>.
        </>
      ) : enteredBy ? (
        `The figures for ${period} were typed in by ${enteredBy}, and Closebell has not checked them.`
      ) : (
        `Nothing was signed here for ${period}, so there is nothing to compare with yet.`
      )}
    </p>
  );
}

interface KeyFiguresProps {
  readonly view: StepView;
  readonly result: Result<unknown>;
  readonly stem: string;
  readonly lastYear: LastYear | null;
  readonly typed: Sent['fields'];
}

function Entering({ view, result, lastYear, typed }: KeyFiguresProps & { lastYear: LastYear }): VNode {
  const again = lastYearAmong(typed);
  return (
    <details class="more" id="last-year" open={Object.keys(again).length > 0}>
      <summary>{lastYear.enteredBy ? 'Change' : 'Enter'} last year's figures</summary>
      <Form action={`${pathOf(view.close, view.step.id)}/last-year`}>
        <p>Copy them from the report for {lastYear.period}. Leave blank what it does not have.</p>
        <div class="options">
          {result.totals.filter(isComparable).map(({ key, label, group }) => (
            <Field
              label={label}
              hint={group}
              name={TOTAL + key}
              value={again[key] ?? lastYear.values[key]}
              optional
            />
          ))}
        </div>
        <button>Save last year's figures</button>
      </Form>
    </details>
  );
}

/** Each total, with last year's under it. */
export function KeyFigures(props: KeyFiguresProps): VNode {
  const { view, result, stem, lastYear } = props;
  const groups = groupBy(compared(result.totals, lastYear?.values ?? {}), ({ total }) => total.group);
  return (
    <section>
      <h2>Key figures</h2>
      {[...groups].map(([group, figures]) => (
        <>
          {group && <h3>{group}</h3>}
          <dl class="key-figures">
            {figures.map((one) => (
              <div>
                <dt>{one.total.label}</dt>
                <dd>
                  <TotalValue stem={stem} result={result} total={one.total} />
                </dd>
                {one.was !== null && (
                  <dd class="was">
                    {lastYear?.period}: {shown(one.was, one.total.type)} · {changeInWords(one)}
                  </dd>
                )}
              </div>
            ))}
          </dl>
        </>
      ))}
      {lastYear && <Source view={view} lastYear={lastYear} />}
      {lastYear?.mayEnter && <Entering {...props} lastYear={lastYear} />}
    </section>
  );
}
