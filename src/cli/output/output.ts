import type { Progress } from '../../domain/progress.js';
import type { JsonOutputs } from '../json-outputs.js';
import { Meter } from './meter.js';

let meter: Meter | undefined;

/** How long work is going. It is shown on standard error, until something else is written. */
export const progress: Progress = (...latest) => {
  (meter ??= new Meter(process.stderr, process.env)).report(...latest);
};

export function endProgress(): void {
  meter?.clear();
  meter = undefined;
}

/** What a command answers. */
export function print(text: string): void {
  meter?.clear();
  process.stdout.write(`${text.trimEnd()}\n`);
}

/** The answer to `--json`. Give it the type of the command's entry in `JsonOutputs`, which is what is promised. */
export function printJson(answer: JsonOutputs[keyof JsonOutputs]): void {
  print(JSON.stringify(answer, null, 2));
}

/** Remarks, kept apart so that a script can read the answer alone. */
export function say(text: string): void {
  meter?.clear();
  process.stderr.write(`${text}\n`);
}

export const EXIT = { fine: 0, errorsFound: 1, wrongCall: 2, fault: 3, away: 4, notAllowed: 5 } as const;

/** Ends a command with a message for the person, and a status of its own. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    ...lines: readonly string[]
  ) {
    super(lines.join('\n  '));
  }
}
