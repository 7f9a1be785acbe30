import type { VNode } from 'preact';
import { keyOfRound } from '../../../services/board/rounds.js';
import type { Startable } from '../../../services/calendar.js';
import type { Form } from '../../http.js';
import { Choice, Field } from './forms.js';

/** The closes that are likely today, by name, so that nobody need know how a period is spelled. */
export function WhichClose({
  offered,
  typed,
}: {
  offered: readonly Startable[];
  typed: Form['fields'];
}): VNode {
  const first = offered.find(({ checklist }) => checklist === 'fiscal-year');
  return (
    <>
      <Choice
        label="Which close"
        name="close"
        value={typed.close ?? (first && keyOfRound(first))}
        options={offered.map((one) => [keyOfRound(one), `${one.title}, ${one.period}`])}
      />
      <details class="extras" open={Boolean(typed.period)}>
        <summary>For another period</summary>
        <Field
          label="Period"
          name="period"
          value={typed.period}
          hint="Such as FY2021, 2021, 2021-Q2 or 2021-06"
          optional
        />
      </details>
    </>
  );
}

export function chosenClose({ close = '', period: typed }: Form['fields']): {
  checklist: string;
  period: string;
} {
  const [checklist = '', period = ''] = close.split('/');
  return { checklist, period: typed?.trim() || period };
}
