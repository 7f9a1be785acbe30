import type { VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import type { CloseStatus } from '../../../domain/checklist/state.js';
import { statusInWords, type StepLine } from '../../../domain/checklist/step-lines.js';
import type { StepStatus } from '../../../domain/checklist/survey.js';
import { spoken } from '../../../domain/day.js';
import type { Close } from '../../../services/closes/view-close.js';
import { Badge, type Tone } from './basics.js';
import type { Crumb } from './layout.js';

const TONES: Record<StepStatus, Tone> = {
  pending: 'plain',
  waiting: 'plain',
  ready: 'act',
  running: 'plain',
  'needs-review': 'act',
  blocked: 'bad',
  'needs-approval': 'act',
  'needs-confirmation': 'act',
  failed: 'bad',
  done: 'good',
  skipped: 'plain',
};

const CLOSE_STATUSES: Record<CloseStatus, [string, Tone]> = {
  new: ['Starting', 'plain'],
  open: ['Under way', 'act'],
  closed: ['Closed', 'good'],
  cancelled: ['Cancelled', 'plain'],
};

export function StepBadge({ step }: { step: StepLine }): VNode {
  return <Badge tone={step.waived ? 'warn' : TONES[step.status]}>{statusInWords(step)}</Badge>;
}

function CloseBadge({ close }: { close: Close }): VNode {
  const [words, tone] = CLOSE_STATUSES[close.state.status];
  return <Badge tone={tone}>{words}</Badge>;
}

export function Due({ step }: { step: StepLine }): VNode {
  return step.overdue ? <span class="overdue">{spoken(step.due)}, overdue</span> : <>{spoken(step.due)}</>;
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

/** Three checklists go by the fiscal year, so the other two are named. */
export function nameOfClose({ district, period, checklist, frozen }: Close): string {
  return [
    district.name,
    period,
    ...(period.startsWith('FY') && checklist !== 'fiscal-year' ? [frozen.title] : []),
  ].join(', ');
}

export function CloseLink({ close }: { close: Close }): VNode {
  return <a href={pathOf(close)}>{nameOfClose(close)}</a>;
}

export function crumbsOf(close: Close): Crumb[] {
  return [
    [close.district.name, `/districts/${close.irn}`],
    [`${close.frozen.title}, ${close.period}`, pathOf(close)],
  ];
}

/** The programs that people knew a step by. */
export function Classic({ step: { classic } }: { step: Pick<StepLine, 'classic'> }): VNode | null {
  return classic ? (
    <span class="classic" title="Its name in the Classic payroll system">
      {classic}
    </span>
  ) : null;
}

/** Links to some steps, by number. The other parts of the step that they stand beside are given by title. */
export function StepNumbers({
  close,
  steps,
  beside,
}: {
  close: Close;
  steps: readonly StepLine[];
  beside: StepLine;
}): VNode {
  const wordsOf = (step: StepLine): string =>
    numberOf(step) === numberOf(beside) ? `“${step.title}”` : numberOf(step);
  const named = steps
    .filter((step, at) => steps.findIndex((one) => wordsOf(one) === wordsOf(step)) === at)
    .sort(
      (one, other) =>
        Number(numberOf(one) === numberOf(beside)) - Number(numberOf(other) === numberOf(beside)),
    );
  return (
    <>
      {named.some((step) => numberOf(step) !== numberOf(beside)) && (named.length > 1 ? 'steps ' : 'step ')}
      {named.map((step, at) => (
        <>
          {at > 0 && ', '}
          <a href={pathOf(close, step.id)} title={step.title}>
            {wordsOf(step)}
          </a>
        </>
      ))}
    </>
  );
}

export function ownerOf(step: StepLine): string {
  return ROLE_NAMES[step.waitingFor ?? step.owner];
}
