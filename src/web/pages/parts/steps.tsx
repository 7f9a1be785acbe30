import type { VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import type { CloseStatus } from '../../../domain/checklist/state.js';
import type { StepStatus } from '../../../domain/checklist/survey.js';
import { spoken } from '../../../domain/day.js';
import type { StepLine } from '../../../services/steps.js';
import type { Close } from '../../../services/view-close.js';
import { Badge, type Tone } from './basics.js';

const STEP_STATUSES: Record<StepStatus, [string, Tone]> = {
  pending: ['Not yet', 'plain'],
  waiting: ['Waiting', 'plain'],
  ready: ['Ready', 'act'],
  running: ['Running', 'plain'],
  'needs-review': ['To review', 'act'],
  blocked: ['Blocked', 'bad'],
  'needs-approval': ['To approve', 'act'],
  'needs-confirmation': ['To confirm', 'act'],
  failed: ['Failed', 'bad'],
  done: ['Done', 'good'],
  skipped: ['Skipped', 'plain'],
};

const CLOSE_STATUSES: Record<CloseStatus, [string, Tone]> = {
  new: ['Starting', 'plain'],
  open: ['Under way', 'act'],
  closed: ['Closed', 'good'],
  cancelled: ['Cancelled', 'plain'],
};

export function StepBadge({ step }: { step: StepLine }): VNode {
  const [words, tone] = STEP_STATUSES[step.status];
  const { report, stage } = step.standing.step;
  if (step.waived) return <Badge tone="warn">Waived</Badge>;
  if (step.status === 'done' && report?.next === 'approval') return <Badge tone={tone}>Approved</Badge>;
  return <Badge tone={tone}>{step.status === 'waiting' && stage === 'idle' ? 'Needs books' : words}</Badge>;
}

export function CloseBadge({ close }: { close: Close }): VNode {
  const [words, tone] = CLOSE_STATUSES[close.state.status];
  return <Badge tone={tone}>{words}</Badge>;
}

export function Due({ step }: { step: StepLine }): VNode {
  return step.overdue ? <span class="overdue">{spoken(step.due)}, overdue</span> : <>{spoken(step.due)}</>;
}

export function pathOf(close: Pick<Close, 'id'>, step?: string): string {
  return `/closes/${close.id}${step === undefined ? '' : `/steps/${step}`}`;
}

export function StepLink({ close, step }: { close: Close; step: StepLine }): VNode {
  return (
    <a href={pathOf(close, step.id)}>
      {numberOf(step)}. {step.title}
    </a>
  );
}

/** The step that a close is at, or with none open, its status. */
export function WhereItStands({ close, next }: { close: Close; next: StepLine | null }): VNode {
  return next ? (
    <>
      <StepLink close={close} step={next} /> <StepBadge step={next} />
    </>
  ) : (
    <CloseBadge close={close} />
  );
}

export function CloseLink({ close }: { close: Close }): VNode {
  return (
    <a href={pathOf(close)}>
      {close.district.name}, {close.period}
      {close.period.startsWith('FY') && close.checklist !== 'fiscal-year' && `, ${close.frozen.title}`}
    </a>
  );
}

export function ownerOf(step: StepLine): string {
  return ROLE_NAMES[step.waitingFor ?? step.owner];
}
