import { actsAs, type Actor } from '../../domain/checklist/roles.js';
import { stepIn } from '../../domain/checklist/state.js';
import { kindOf } from '../../domain/checklist/step-kind.js';
import { parsePeriod } from '../../domain/period.js';
import type { Close } from '../../store/closes/closes.js';
import { currentLaw } from '../../store/set-up/law-entries.js';
import { todayAt } from '../../store/today.js';
import type { Services } from '../services.js';

interface Untimely {
  readonly step: string;
  readonly action: 'run' | 'reopen';
  readonly why: string;
}

/** What a person may not do today. The state machine has no clock, so this is asked as the request comes in. */
export async function outOfTime(
  { store, kinds, now }: Services,
  close: Close,
  actor: Actor,
): Promise<Untimely[]> {
  const timed = close.frozen.steps.flatMap((step) => {
    const isTimed = kinds.some((each) => each.kind === step.kind && each.outOfTime !== undefined);
    const { stage, committed } = stepIn(close.state, step.id);
    // What was begun in time can always be finished.
    return isTimed && (stage === 'done' || !committed) ? { step, isDone: stage === 'done' } : [];
  });
  if (timed.length === 0) return [];
  const [law, today] = await Promise.all([currentLaw(store), todayAt(store, now())]);
  const moment = {
    period: parsePeriod(close.period),
    law,
    today,
    deadline: close.frozen.deadline ?? null,
    isItc: actsAs(actor, 'itc'),
  };
  return timed.flatMap(({ step, isDone }) => {
    const action = isDone ? 'reopen' : 'run';
    const { kind, settings } = kindOf(kinds, step) ?? {};
    const why = kind?.outOfTime?.(action, settings, moment);
    return why ? { step: step.id, action, why } : [];
  });
}
