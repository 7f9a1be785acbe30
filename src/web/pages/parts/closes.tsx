import type { VNode } from 'preact';
import type { CloseSummary } from '../../../services/board/summary.js';
import { PaceBadge, Track } from './pace.js';
import { ReadinessLink } from './readiness.js';
import { pathOf } from './steps.js';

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
