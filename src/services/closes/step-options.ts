import { BadInput } from '../../domain/bad-input.js';
import type { Refusal } from '../../domain/checklist/commands.js';
import { kindOf } from '../../domain/checklist/step-kind.js';
import { readOptions, type Options, type Typed } from '../../domain/programs/options.js';
import type { Close } from '../../store/closes/closes.js';
import { putOptions } from '../../store/closes/remarks.js';
import type { CommandMark } from '../../store/closes/trail.js';
import { tidy } from '../fields.js';
import type { Services } from '../services.js';

export function optionsOfStep({ kinds }: Services, close: Close, stepId: string): Options {
  const { kind, settings } =
    kindOf(
      kinds,
      close.frozen.steps.find(({ id }) => id === stepId),
    ) ?? {};
  return kind?.options?.(settings) ?? {};
}

/** Stores what a person chose, less what is as usual. `unfit` says why it cannot be taken. */
export async function keepOptions(
  services: Services,
  close: Close,
  stepId: string,
  mark: CommandMark,
  typed: Typed = {},
): Promise<{ options: string; unfit?: Refusal }> {
  const offered = optionsOfStep(services, close, stepId);
  const chosen = Object.fromEntries(
    Object.entries(typed).flatMap(([key, value]) => {
      const text = tidy(value);
      return text === null || text === offered[key]?.usual ? [] : [[key, text]];
    }),
  );
  try {
    readOptions(offered, chosen);
  } catch (cause) {
    if (!(cause instanceof BadInput)) throw cause;
    return { options: '', unfit: { refused: 'input', message: cause.problems.join(' ') } };
  }
  return { options: await putOptions(services.store, mark.id, chosen) };
}
