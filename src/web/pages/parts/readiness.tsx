import type { VNode } from 'preact';
import { numbersWith } from '../../../domain/checklist/rehearsal.js';
import type { Readiness } from '../../../services/board/summary.js';
import { Badge } from './basics.js';

export function pathOfRehearsal({ irn, checklist, period }: Omit<Readiness, 'outcomes'>): string {
  return `/districts/${irn}/rehearsals/${checklist}/${period}`;
}

/** What the latest rehearsal found in the steps that are still to do. */
export function ReadinessLink({ readiness }: { readiness: Readiness }): VNode {
  const [blocked, warned] = [
    numbersWith(readiness.outcomes, 'blocked'),
    numbersWith(readiness.outcomes, 'warning'),
  ];
  return (
    <a href={pathOfRehearsal(readiness)} class="readiness">
      {blocked.length > 0 ? (
        <Badge tone="bad">Would stop at {blocked.join(', ')}</Badge>
      ) : (
        <Badge tone="good">No errors ahead</Badge>
      )}
      {warned.length > 0 && <small>Warnings at {warned.join(', ')}</small>}
    </a>
  );
}
