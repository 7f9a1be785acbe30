import type { VNode } from 'preact';
import { PACES, type Pace, type PhaseLine, type Verdict } from '../../../domain/checklist/pace.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { relativeTo, spoken, type Day } from '../../../domain/day.js';
import type { CloseSummary } from '../../../services/board/summary.js';
import type { Wait } from '../../../services/board/waits.js';
import { Badge, Unseen, type Tone } from './basics.js';

export const PACE_TONES: Record<Pace, Tone> = {
  late: 'bad',
  'at-risk': 'warn',
  'not-started': 'plain',
  'on-track': 'act',
  closed: 'good',
  cancelled: 'plain',
};

export function PaceBadge({ pace }: Pick<Verdict, 'pace'>): VNode {
  return <Badge tone={PACE_TONES[pace]}>{PACES[pace]}</Badge>;
}

export const PHASE_STATES: Record<PhaseLine['state'], [words: string, tone: Tone]> = {
  done: ['Finished', 'good'],
  open: ['Under way', 'act'],
  overdue: ['Overdue', 'warn'],
  blocked: ['Blocked', 'bad'],
  ahead: ['Not yet', 'plain'],
};

export function idOfPhase(title: string): string {
  return `phase-${title.toLowerCase().replace(/\W+/g, '-')}`;
}

interface TrackProps {
  readonly summary: CloseSummary | null;
  /** The phases to show, where several closes are lined up under one heading. */
  readonly titles?: readonly string[];
}

/** A close's phases side by side, each with how far it has come. */
export function Track({ summary, titles }: TrackProps): VNode {
  const Title = titles ? Unseen : 'span';
  return (
    <ol class={titles ? 'track' : 'track named'}>
      {(titles ?? summary?.phases.map(({ title }) => title) ?? []).map((title) => {
        const phase = summary?.phases.find((one) => one.title === title);
        if (!summary || !phase) return <li class="plain blank" aria-hidden="true" />;
        const [words, tone] = PHASE_STATES[phase.state];
        return (
          <li class={tone}>
            <a href={`${pathOf(summary.close)}#${idOfPhase(title)}`} title={`${title}: ${words}`}>
              <Title>{title}</Title>
              <Unseen>: {words},</Unseen> <b>{`${phase.finished}/${phase.of}`}</b>
            </a>
          </li>
        );
      })}
    </ol>
  );
}

export function namesOf({ owner, people }: Wait): string {
  if (owner === 'itc' && people.length !== 1) return 'The ITC';
  return people.map(({ name }) => name).join(' or ') || `${ROLE_NAMES[owner]}: nobody has the role`;
}

export function Since({ day, today }: { day: Day; today: Day }): VNode {
  return (
    <time dateTime={day} title={relativeTo(today, day)}>
      {day >= today ? 'today' : spoken(day)}
    </time>
  );
}
