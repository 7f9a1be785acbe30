import type { VNode } from 'preact';
import { pathOf } from '../../../domain/checklist/paths.js';
import type { CloseSummary } from '../../../services/board/summary.js';
import type { Close, OpenStep } from '../../../services/closes/view-close.js';
import { Callout } from './basics.js';
import { PaceBadge, Track } from './pace.js';
import { ReadinessLink } from './readiness.js';
import { StepLink } from './steps.js';

/** One close, for a list of them. */
export function CloseCard({
  summary,
  withDistrict,
}: {
  summary: CloseSummary;
  withDistrict?: boolean;
}): VNode {
  const { close, finished, of, why, readiness } = summary;
  return (
    <div class="card">
      <h3>
        <a href={pathOf(close)}>
          {withDistrict && `${close.district.name}: `}
          {close.frozen.title}, {close.period}
        </a>
      </h3>
      <p class="facts">
        <span>
          <PaceBadge {...summary} /> {why}
        </span>
        <span>{`${finished} of ${of} steps finished`}</span>
        {readiness && <ReadinessLink readiness={readiness} />}
      </p>
      {close.state.status === 'open' && <Track summary={summary} />}
    </div>
  );
}

export function NotLoaded({ close, steps }: { close: Close; steps: readonly OpenStep[] }): VNode | null {
  return steps.length === 0 ? null : (
    <Callout tone="warn">
      <p>The payroll system has not loaded the changes of:</p>
      <ul>
        {steps.map((step) => (
          <li>
            <StepLink close={close} step={step} />
          </li>
        ))}
      </ul>
    </Callout>
  );
}
