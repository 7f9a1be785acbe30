import type { VNode } from 'preact';
import { causeOf } from '../../../domain/causes/causes.js';
import { spoken } from '../../../domain/day.js';
import { countOf } from '../../../domain/result.js';
import { counted } from '../../../domain/shown.js';
import type { Acceptance, Approval } from '../../../services/approval/approval.js';
import type { StepView } from '../../../services/closes/view-step.js';
import type { Form } from '../../http.js';
import { Badge, Callout, When } from '../parts/basics.js';
import { byCause, Findings } from '../parts/findings.js';
import { Remark } from '../parts/history.js';
import { ownerOf, StepLink } from '../parts/steps.js';
import { WhatChanged } from './changes.js';
import { OwnFigures, stemOf } from './figures.js';
import { KeyFigures } from './key-figures.js';

interface ApprovalProps {
  readonly view: StepView;
  readonly approval: Approval;
}

const ACCEPTANCES_SHOWN = 2;

function WhatIsSigned({ view, approval: { signed, review } }: ApprovalProps): VNode {
  const { close, step, resultAsOf, history } = view;
  const files = signed.files.filter(({ purpose }) => purpose === 'agency');
  const signature = step.status === 'done' && history.findLast(({ what }) => what.type === 'step-approved');
  // A result of several programs has its step's title, which says what to do and not what it is.
  const parts = [...new Set(signed.totals.flatMap(({ group }) => group ?? []))];
  const did = review?.what.type === 'file-supplied' ? 'Supplied' : 'Reviewed';
  return (
    <section class="card signed">
      <h2>{step.status === 'done' ? 'What was signed' : 'What is being signed'}</h2>
      <p>
        <strong>{parts.join('; ') || signed.title}</strong>, for {close.district.name}
        {resultAsOf && `, from the books as of ${spoken(resultAsOf)}`}.
      </p>
      {files.length > 0 && (
        <p>
          With the {files.length > 1 ? 'files' : 'file'} {files.map(({ name }) => name).join(', ')}{' '}
          {files.some(({ provisional }) => provisional) && <Badge tone="warn">Provisional</Badge>}
        </p>
      )}
      {review && (
        <small>
          {did} by {review.person?.name} on <When at={review.at} />.
        </small>
      )}
      {signature && (
        <Callout tone="good">
          {signature.person?.name}: {signature.words}, on <When at={signature.at} />.
          <Remark close={close} line={signature} />
        </Callout>
      )}
    </section>
  );
}

function SinceLastLook({ lastLook }: Approval): VNode | null {
  if (!lastLook) return null;
  return lastLook.changes ? (
    <WhatChanged changes={lastLook.changes}>
      <strong>The figures have changed</strong> since you looked on <When at={lastLook.at} />:
    </WhatChanged>
  ) : (
    <p class="muted small">
      Nothing has changed since you last looked, on <When at={lastLook.at} />.
    </p>
  );
}

function Accepted({
  view: { close },
  one: { step, line, findings },
}: {
  view: StepView;
  one: Acceptance;
}): VNode {
  const isWaived = line.what.type === 'step-waived';
  const errors = countOf(findings, 'error');
  const found = errors > 0 ? counted(errors, 'error') : counted(findings.length, 'warning');
  const what = `${isWaived ? 'waived' : line.what.type === 'step-skipped' ? 'skipped over' : 'accepted'} ${found}`;
  return (
    <div class="card accepted">
      <p>
        {isWaived && <Badge tone="warn">Waived by the ITC</Badge>}{' '}
        <strong>{`${line.person?.name ?? 'Someone'} ${what}`}</strong> at{' '}
        <StepLink close={close} step={step} />, on <When at={line.at} />.
      </p>
      <ul>
        {byCause(findings).map((same) => (
          <li>
            {causeOf(same[0].code).title}
            {same.length > 1 && ` (${same.length})`}
          </li>
        ))}
      </ul>
      <Remark close={close} line={line} />
    </div>
  );
}

/** An error that was let pass is never folded away. */
function Acceptances({ view, approval: { accepted } }: ApprovalProps): VNode {
  const shown = accepted.filter((one, at) => at < ACCEPTANCES_SHOWN || countOf(one.findings, 'error') > 0);
  const folded = accepted.filter((one) => !shown.includes(one));
  return (
    <section>
      <h2>Warnings that were accepted</h2>
      {accepted.length === 0 && <p>None. No error or warning was let pass on the way here.</p>}
      {shown.map((one) => (
        <Accepted view={view} one={one} />
      ))}
      {folded.length > 0 && (
        <details class="more" id="more-accepted">
          <summary>And at {counted(folded.length, 'other step')} on the way here</summary>
          {folded.map((one) => (
            <Accepted view={view} one={one} />
          ))}
        </details>
      )}
    </section>
  );
}

/** All that a signer must know, in the order that they ask it, in a phone's width. */
export function ToSign({ view, approval, typed }: ApprovalProps & { typed: Form['fields'] }): VNode {
  const { signed, lastYear } = approval;
  return (
    <>
      <WhatIsSigned view={view} approval={approval} />
      <SinceLastLook {...approval} />
      {signed.totals.length === 0 && signed.summary && <p class="summary">{signed.summary}</p>}
      {signed.totals.length > 0 && (
        <KeyFigures
          view={view}
          result={signed}
          stem={stemOf(view, signed)}
          lastYear={lastYear}
          typed={typed}
        />
      )}
      {signed === view.supplied && (
        <Findings stem="supplied" findings={signed.findings} period={view.close.period} />
      )}
      {signed === view.supplied && view.approved && <OwnFigures result={view.approved} />}
      <Acceptances view={view} approval={approval} />
    </>
  );
}

/** Said just above the button. */
export function Consequences({
  view: { close, step },
  approval: { opens, standsInFor },
}: ApprovalProps): VNode {
  return (
    <>
      <p>
        Your approval is for exactly the figures and the file on this page.{' '}
        {standsInFor && <strong>You sign as stand-in for {standsInFor}.</strong>}
      </p>
      {opens.length > 0 && (
        <Callout tone="warn">
          <p>
            <strong>This cannot be undone</strong> once any of these is carried out, and your approval allows
            them:
          </p>
          <ul>
            {opens.map((one) => (
              <li>
                <StepLink close={close} step={one} /> {one !== step && `(${ownerOf(one)})`}
              </li>
            ))}
          </ul>
        </Callout>
      )}
    </>
  );
}
